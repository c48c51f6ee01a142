package model

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"psetls/internal/defs"
	"psetls/internal/ifc"
)

const (
	maxStemLength = 72
	// guidTail is how many characters of a GlobalId tell namesakes apart. It is
	// the end, because some programs start all their GlobalIds alike.
	guidTail = 6
)

// Keys returns the key of every object and resource: unique among the types or
// among the elements, and independent of the file's order and entity numbers
// as long as the GlobalIds are unique.
func Keys(m *ifc.Model) map[*ifc.Object]string {
	keys := make(map[*ifc.Object]string, len(m.Objects)+len(m.Resources))
	var types, elements []*ifc.Object
	for _, objects := range [][]*ifc.Object{m.Objects, m.Resources} {
		for _, object := range objects {
			if object.Role == defs.TypeObject {
				types = append(types, object)
			} else {
				elements = append(elements, object)
			}
		}
	}
	assignKeys(keys, types)
	assignKeys(keys, elements)
	return keys
}

// suffixes are tried in turn. The last gives a key that no other object can have.
var suffixes = []func(*ifc.Object) string{
	func(*ifc.Object) string { return "" },
	func(o *ifc.Object) string { return guidSuffix(o.GlobalID[max(0, len(o.GlobalID)-guidTail):]) },
	func(o *ifc.Object) string { return guidSuffix(o.GlobalID) },
	func(o *ifc.Object) string { return fmt.Sprint("#", o.ID) },
}

func guidSuffix(part string) string {
	return strings.TrimSuffix("-"+slug(strings.ReplaceAll(part, "$", "S")), "-")
}

func assignKeys(keys map[*ifc.Object]string, pending []*ifc.Object) {
	claims := make(map[string]int, len(pending))
	for _, suffix := range suffixes {
		for _, object := range pending {
			keys[object] = stem(object) + suffix(object)
			claims[keys[object]]++
		}
		var contested []*ifc.Object
		for _, object := range pending {
			if claims[keys[object]] > 1 {
				contested = append(contested, object)
			}
		}
		pending = contested
	}
}

func stem(object *ifc.Object) string {
	return cmp.Or(slug(object.Name), strings.TrimPrefix(ClassName(object), "Ifc"))
}

// slug keeps the words of a name, in any script, and joins them with hyphens.
func slug(name string) string {
	var out strings.Builder
	length, gap := 0, false
	for _, r := range name {
		if !unicode.IsLetter(r) && !unicode.IsNumber(r) && !unicode.IsMark(r) && r != '_' {
			gap = length > 0
			continue
		}
		if length++; length > maxStemLength {
			break
		}
		if gap {
			out.WriteByte('-')
		}
		out.WriteRune(r)
		gap = false
	}
	return out.String()
}
