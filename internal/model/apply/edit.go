package apply

import (
	"fmt"
	"slices"
	"strings"

	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
)

// An edit adds, changes or removes one member of a set or complex property.
type edit struct {
	// set holds old, unless that is a part. Both are zero for an addition.
	set *ifc.Set
	old step.ID
	// draft is nil for a removal.
	draft *draft
}

// A draft is a property as it is to be.
type draft struct {
	class, name string
	// attributes hold the values. The others stay as they are.
	attributes []attribute
	// parts are the edits to a complex property, and usage is what a new one is for.
	parts []edit
	usage string
	// material names the one that a reference points at, if the model has to get it first.
	material string
}

type attribute struct {
	name  string
	value step.Literal
}

// fingerprint is equal for lists of edits with the same effect.
func fingerprint(edits []edit) string {
	prints := make([]string, len(edits))
	for i, e := range edits {
		prints[i] = fmt.Sprint(e.old)
		if d := e.draft; d != nil {
			prints[i] += fmt.Sprintf("%s%q%s%q(%s)", d.class, d.name, d.attributes, d.material, fingerprint(d.parts))
		}
	}
	slices.Sort(prints)
	return strings.Join(prints, ",")
}

// growth returns by how many members edits make a list longer.
func growth(edits []edit) (count int) {
	for _, e := range edits {
		if e.old == 0 {
			count++
		} else if e.draft == nil {
			count--
		}
	}
	return count
}
