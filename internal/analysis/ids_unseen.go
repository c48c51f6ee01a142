package analysis

import (
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/ids"
)

// This file decides what a specification may apply to beyond the objects and sets that a document holds.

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
			return e.isPredefinedSet(class) && facet.Name.Among(class.Attributes[rootAttributes:]) != nil && (!e.IsModel() || e.countOf(class) > 0)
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

// beyondReach says why a specification may apply to something that is not among the document's objects, or returns "".
func (e *examiner) beyondReach(spec *ids.Specification) string {
	covered := func(class *defs.Class) bool { return !class.Abstract && spec.Covers(e.inCapitals(class.Name), "") }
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

// mayMatchUnheld reports whether the model has instances of a class that are no
// objects of the document, and that the specification may select. They have no sets.
func (e *examiner) mayMatchUnheld(spec *ids.Specification, class *defs.Class) bool {
	if class.Role != defs.NoProperties && class.Role != defs.Resource {
		return false
	}
	for _, facet := range spec.Applicability {
		if facet.Kind == ids.PropertyFacet || facet.Kind == ids.AttributeFacet && facet.Name.Among(class.Attributes) == nil {
			return false
		}
	}
	return e.countOf(class) > 0
}

// countOf returns at least the number of a class's instances that the model has and the document lacks.
func (e *examiner) countOf(class *defs.Class) int {
	if e.instances == nil {
		e.instances = countKeywords(e.Tree.Source)
		for object := range e.Objects() {
			e.instances[e.inCapitals(e.Text(object.Class))]--
		}
	}
	return e.instances[e.inCapitals(class.Name)]
}

// countKeywords counts the words of a model's text that start with IFC, by
// their capitals. A word in a string or comment counts too, which errs on the safe side.
func countKeywords(text string) map[string]int {
	spellings := map[string]int{}
	for i := 0; i+3 < len(text); i++ {
		if text[i]|' ' != 'i' || text[i+1]|' ' != 'f' || text[i+2]|' ' != 'c' {
			continue
		}
		start := i
		for i < len(text) && ('a' <= text[i]|' ' && text[i]|' ' <= 'z' || '0' <= text[i] && text[i] <= '9') {
			i++
		}
		spellings[text[start:i]]++
	}
	counts := make(map[string]int, len(spellings))
	for word, count := range spellings {
		counts[strings.ToUpper(word)] += count
	}
	return counts
}
