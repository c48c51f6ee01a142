package analysis

import (
	"slices"

	"psetls/internal/defs"
	"psetls/internal/ids"
)

// This file decides what a specification may apply to beyond the objects and sets that psetls reads.

// rootAttributes is how many attributes every set has from IfcRoot.
const rootAttributes = 4

// MayHide looks for predefined sets such as IfcDoorPanelProperties, whose attributes IDS takes as properties.
func (e *examiner) MayHide(facet *ids.Facet) bool {
	hides, known := e.hiding[facet]
	if !known {
		set, _ := facet.Set.Only()
		// A property file has no such sets, and can stand in for one unless its data type is special.
		possible := e.Set(set) == nil && (e.IsModel() || facet.DataType != "" && e.Schema.DataType(facet.DataType) == nil)
		hides = possible && slices.ContainsFunc(e.Schema.Classes(), func(class *defs.Class) bool {
			return e.isPredefinedSet(class) && facet.Name.Among(class.Attributes[rootAttributes:]) != nil && (!e.IsModel() || e.modelHas(class))
		})
		e.hiding[facet] = hides
	}
	if hides {
		e.obstacle = "a predefined property set, which psetls does not read"
	}
	return hides
}

func (v *View) isPredefinedSet(class *defs.Class) bool {
	return class.Name != "IfcPropertySet" && class.Name != "IfcElementQuantity" && class.IsA(v.Schema.Class("IfcPropertySetDefinition"))
}

func (e *examiner) covers(spec *ids.Specification, class *defs.Class) bool {
	return !class.Abstract && spec.Covers(e.inCapitals(class.Name), "")
}

// beyondReach says why a specification may apply to something that is not among the document's objects, or returns "".
func (e *examiner) beyondReach(spec *ids.Specification) string {
	covered := func(class *defs.Class) bool { return e.covers(spec, class) }
	classes := e.Schema.Classes()
	first := slices.IndexFunc(classes, covered)
	switch {
	case first < 0:
		// In a model, a required specification fails instead.
		if e.IsModel() && spec.Cardinality == ids.Required || schemasWith(func(s *defs.Schema) bool { return slices.ContainsFunc(s.Classes(), covered) }) != "" {
			return ""
		}
		return "a class that no IFC object can have (IDS counts no subclasses)"
	case e.IsModel():
		first = slices.IndexFunc(classes, func(class *defs.Class) bool { return covered(class) && e.mayMatchUnheld(spec, class) })
	case slices.ContainsFunc(classes, func(class *defs.Class) bool { return class.Role != defs.NoProperties && covered(class) }):
		return ""
	}
	if first < 0 {
		return ""
	}
	return "objects of the class " + quote(classes[first].Name) + ", which psetls does not read"
}

// mayMatchUnheld reports whether the model has instances of a class that
// cannot have sets, and that the specification may select.
func (e *examiner) mayMatchUnheld(spec *ids.Specification, class *defs.Class) bool {
	if class.Role != defs.NoProperties {
		return false
	}
	for _, facet := range spec.Applicability {
		if facet.Kind == ids.PropertyFacet || facet.Kind == ids.AttributeFacet && facet.Name.Among(class.Attributes) == nil {
			return false
		}
	}
	return e.modelHas(class)
}
