package ifc

import (
	"psetls/internal/defs"
	"psetls/internal/ifc/step"
)

// SetTemplate is an IfcPropertySetTemplate: the definition of a set, held in a model.
type SetTemplate struct {
	Origin
	Name, Description string
	// TemplateType is as written, such as PSET_TYPEDRIVENOVERRIDE or QTO_OCCURRENCEDRIVEN, or empty.
	TemplateType string
	// ApplicableEntity is as written, such as "IfcDoor,IfcCovering/FLOORING".
	ApplicableEntity string
	Properties       []*PropertyTemplate
}

// PropertyTemplate is an IfcSimplePropertyTemplate or IfcComplexPropertyTemplate.
type PropertyTemplate struct {
	Origin
	Name, Description string
	// TemplateType is as written, such as P_SINGLEVALUE or Q_LENGTH, or empty. Kind follows from it.
	TemplateType string
	Kind         defs.Kind
	// The measure types are as written. For a table, the primary ones are of the defining values.
	PrimaryMeasureType, SecondaryMeasureType string
	PrimaryUnit                              *Unit
	Enumeration                              *Enumeration
	// Usage and Parts are those of a Complex. Parts are bounded as in [Property].
	Usage string
	Parts []*PropertyTemplate
}

var templateKinds = map[string]defs.Kind{
	"P_ENUMERATEDVALUE": defs.Enumerated,
	"P_LISTVALUE":       defs.List,
	"P_BOUNDEDVALUE":    defs.Bounded,
	"P_TABLEVALUE":      defs.Table,
	"P_REFERENCEVALUE":  defs.Reference,
}

const templatePartsIndex = 6

func (r *reader) readSetTemplate(e step.Entity) {
	rec := r.record(e)
	set := &SetTemplate{
		Origin: originOf(e), Name: rec.name(2), Description: rec.text(3),
		TemplateType: rec.at(4).Enum(), ApplicableEntity: rec.text(5),
	}
	for item := range rec.at(templatePartsIndex).Items() {
		if member, ok := rec.follow(item, templatePart, "a property template"); ok {
			set.Properties = append(set.Properties, r.readTemplate(member, 0))
		}
	}
	r.Templates = append(r.Templates, set)
}

func (r *reader) readTemplate(e step.Entity, depth int) *PropertyTemplate {
	if t := r.templates[e.ID]; t != nil {
		return t
	}
	rec := r.record(e)
	t := &PropertyTemplate{Origin: originOf(e), Name: rec.name(2), Description: rec.text(3)}
	r.templates[e.ID] = t
	if e.Keyword == "IFCCOMPLEXPROPERTYTEMPLATE" {
		t.Kind, t.Usage, t.TemplateType = defs.Complex, rec.text(4), rec.at(5).Enum()
		r.readNest(e, templatePartsIndex, depth, templatePart,
			func(member step.Entity) { r.readTemplate(member, depth+1) },
			func(member step.Entity) { t.Parts = append(t.Parts, r.templates[member.ID]) })
		return t
	}
	t.TemplateType = rec.at(4).Enum()
	t.Kind = templateKinds[t.TemplateType]
	t.PrimaryMeasureType, t.SecondaryMeasureType = rec.text(5), rec.text(6)
	t.Enumeration, t.PrimaryUnit = rec.enumeration(7), rec.unit(8)
	return t
}
