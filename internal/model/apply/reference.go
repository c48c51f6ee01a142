package apply

import (
	"slices"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
)

// referableClasses are those that a reference property can point at and that have a name.
var referableClasses = []string{
	"IfcMaterial", "IfcMaterialDefinition", "IfcOrganization", "IfcExternalReference", "IfcTimeSeries", "IfcAppliedValue", "IfcTable",
}

// A referent is an entity that a reference property can point at.
type referent struct {
	id    step.ID
	class *defs.Class
}

// reference points at the first entity of the wished name and a fitting class. Of
// the entities that a model may lack, only a material needs nothing but its name.
func (c *comparison) reference(w *wish, old, p *ifc.Property) (*draft, *fault) {
	schema, name := c.model.Schema, w.referentName()
	d := &draft{class: "IfcPropertyReferenceValue", name: p.Name, attributes: []attribute{{"PropertyReference", step.Unset}}}
	if name == "" {
		return d, nil
	}
	p.Referent = &ifc.Referent{Name: name}
	var class *defs.Class
	if w.definition != nil {
		class = schema.Class(w.definition.Referent)
	} else if old.Referent != nil {
		class = old.Referent.Class
	}
	for _, candidate := range c.referentsNamed(name) {
		if class == nil || candidate.class.IsA(class) {
			d.attributes[0].value = step.RefOf(candidate.id)
			return d, nil
		}
	}
	if class == nil || schema.Class("IfcMaterial").IsA(class) {
		d.material = name
		return d, nil
	}
	return nil, &fault{w.Content.Span, analysis.ModelMismatch,
		"the model has no " + describe.Quote(class.Name) + " named " + describe.Quote(name) + " for " + describe.Quote(p.Name) + " to refer to"}
}

func (p *planner) referentsNamed(name string) []referent {
	if p.referents == nil {
		p.referents = map[string][]referent{}
		schema := p.model.Schema
		isReferable := func(keyword string) bool {
			return slices.ContainsFunc(referableClasses, func(name string) bool { return schema.Class(keyword).IsA(schema.Class(name)) })
		}
		for entity := range p.model.File.Entities(isReferable) {
			if class := schema.Class(entity.Keyword); class.Attribute("Name") >= 0 {
				text, _ := entity.Attribute(class.Attribute("Name")).Text()
				p.referents[text] = append(p.referents[text], referent{entity.ID, class})
			}
		}
	}
	return p.referents[name]
}
