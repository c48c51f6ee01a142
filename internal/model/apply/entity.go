package apply

import (
	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// quantityClasses gives the class of quantity for each measure, and the attribute of its value.
var quantityClasses = []struct{ measure, class, attribute string }{
	{"IfcLengthMeasure", "IfcQuantityLength", "LengthValue"},
	{"IfcAreaMeasure", "IfcQuantityArea", "AreaValue"},
	{"IfcVolumeMeasure", "IfcQuantityVolume", "VolumeValue"},
	{"IfcMassMeasure", "IfcQuantityWeight", "WeightValue"},
	{"IfcTimeMeasure", "IfcQuantityTime", "TimeValue"},
	{"IfcCountMeasure", "IfcQuantityCount", "CountValue"},
	{"IfcNumericMeasure", signedQuantity, "NumberValue"},
}

// signedQuantity is the only class of quantity that may be negative.
const signedQuantity = "IfcQuantityNumber"

func unitRef(unit *ifc.Unit) step.Literal {
	if unit == nil {
		return step.Unset
	}
	return step.RefOf(unit.ID)
}

func (c *comparison) property(p *ifc.Property) *draft {
	d := &draft{name: p.Name}
	unit := attribute{"Unit", unitRef(p.Unit)}
	switch p.Kind {
	case defs.Enumerated:
		choices := step.Unset
		if p.Enumeration != nil {
			choices = step.RefOf(p.Enumeration.ID)
		}
		d.class, d.attributes = "IfcPropertyEnumeratedValue", []attribute{{"EnumerationValues", typedList(p.Values)}, {"EnumerationReference", choices}}
	case defs.List:
		d.class, d.attributes = "IfcPropertyListValue", []attribute{{"ListValues", typedList(p.Values)}, unit}
	case defs.Bounded:
		d.class, d.attributes = "IfcPropertyBoundedValue", []attribute{{"LowerBoundValue", typed(&p.Bounds.Lower)}, {"UpperBoundValue", typed(&p.Bounds.Upper)}, unit}
		if setpoint := "SetPointValue"; c.model.Schema.Class(d.class).Attribute(setpoint) >= 0 {
			d.attributes = append(d.attributes, attribute{setpoint, typed(&p.Bounds.SetPoint)})
		}
	case defs.Table:
		d.class, d.attributes = "IfcPropertyTableValue", []attribute{
			{"DefiningValues", typedList(p.Defining)}, {"DefinedValues", typedList(p.Values)},
			{"DefiningUnit", unitRef(p.DefiningUnit)}, {"DefinedUnit", unit.value},
		}
	default:
		d.class, d.attributes = "IfcPropertySingleValue", []attribute{{"NominalValue", typed(&p.Value)}, unit}
	}
	return d
}

func (c *comparison) quantity(w *wish, p *ifc.Property) (*draft, *fault) {
	schema := c.model.Schema
	for _, q := range quantityClasses {
		if !p.Value.Type.IsA(schema.DataType(q.measure)) || schema.Class(q.class) == nil {
			continue
		}
		if p.Value.Number < 0 && q.class != signedQuantity {
			return nil, &fault{w.Content.Span, analysis.OutOfRange, "the quantity " + describe.Quote(p.Name) + " cannot be negative"}
		}
		return &draft{class: q.class, name: p.Name, attributes: []attribute{{q.attribute, bare(&p.Value)}, {"Unit", unitRef(p.Unit)}}}, nil
	}
	example := syntax.NewInlineTable("", syntax.NewScalar(document.KeyQuantity, syntax.Integer, "2"), syntax.NewString(document.KeyType, "IfcAreaMeasure"))
	return nil, mismatch(w.Node, "%s is in a quantity set, so it has to be a length, area, volume, mass, time or count; write it like `%s`",
		describe.Quote(p.Name), c.entry.File.Format.Value(example))
}
