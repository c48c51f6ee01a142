package export

import (
	"errors"
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
)

// choose returns the objects that the options ask for, and their types.
func (e *exporter) choose() ([]*ifc.Object, error) {
	classes, err := e.classes()
	if err = errors.Join(err, e.checkSetNames()); err != nil {
		return nil, err
	}
	chosen := map[*ifc.Object]bool{}
	for _, object := range e.model.Objects {
		ofClass := len(classes) == 0 || slices.ContainsFunc(classes, object.Class.IsA)
		if ofClass && (len(e.options.Sets) == 0 || e.hasWantedSet(object) || e.hasWantedSet(object.Type)) {
			chosen[object], chosen[object.Type] = true, true
		}
	}
	if len(chosen) == 0 && len(classes)+len(e.options.Sets) > 0 {
		return nil, errors.New("no element or type of the model has the chosen classes and sets")
	}
	var objects []*ifc.Object
	for _, object := range e.model.Objects {
		if !chosen[object] {
			continue
		}
		if obstacle := e.obstacle(object); obstacle != "" {
			e.note(object.Start, "left out an element or type "+obstacle)
		} else {
			objects = append(objects, object)
		}
	}
	return objects, nil
}

// obstacle says why a file could not name the object, or returns "".
func (e *exporter) obstacle(object *ifc.Object) string {
	switch {
	case object.GlobalID == "":
		return "without a GlobalId"
	case len(e.model.WithGlobalID(object.GlobalID)) > 1:
		return "whose GlobalId another one has too"
	}
	return ""
}

func (e *exporter) wants(set *ifc.Set) bool {
	return len(e.options.Sets) == 0 || slices.Contains(e.options.Sets, set.Name)
}

func (e *exporter) hasWantedSet(object *ifc.Object) bool {
	return object != nil && slices.ContainsFunc(object.Sets, e.wants)
}

func (e *exporter) classes() ([]*defs.Class, error) {
	schema := e.model.Schema
	var classes []*defs.Class
	for _, name := range e.options.Classes {
		class := schema.Class(name)
		if class == nil {
			var names []string
			for _, known := range schema.Classes() {
				names = append(names, known.Name)
			}
			return nil, fmt.Errorf("%s is not a class of %s%s", describe.Quote(name), schema.Name, describe.DidYouMean(name, names))
		}
		classes = append(classes, class)
	}
	return classes, nil
}

func (e *exporter) checkSetNames() error {
	for _, name := range e.options.Sets {
		if slices.ContainsFunc(e.model.Sets, func(set *ifc.Set) bool { return set.Name == name }) {
			continue
		}
		var names []string
		for _, set := range e.model.Sets {
			names = append(names, set.Name)
		}
		slices.Sort(names)
		return fmt.Errorf("the model has no set %s%s", describe.Quote(name), describe.DidYouMean(name, slices.Compact(names)))
	}
	return nil
}
