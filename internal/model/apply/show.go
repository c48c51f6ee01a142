package apply

import (
	"cmp"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/units"
)

// contrast shows a property before and after, each with its kind and data type if these change.
func (p *planner) contrast(old, changed *ifc.Property) (before, after string) {
	if old == nil {
		return "", p.show(changed)
	}
	before, after = p.show(old), p.show(changed)
	bothHaveValues := len(model.Values(old)) > 0 && len(model.Values(changed)) > 0
	if was, is := signature(old), signature(changed); was != is && (bothHaveValues || before == after) {
		return before + " (" + was + ")", after + " (" + is + ")"
	}
	return before, after
}

func signature(p *ifc.Property) string {
	words := []string{p.Kind.String()}
	if p.Quantity {
		words[0] = "quantity"
	}
	for _, values := range [][]ifc.Value{p.Defining, model.Values(p)} {
		if dataType := typeOf(values); dataType != nil {
			words = append(words, dataType.Name)
		}
	}
	return strings.Join(words, ", ")
}

// show spells a property much as a file does, with each number in the unit that the model has it in.
func (p *planner) show(property *ifc.Property) string {
	values := model.Values(property)
	switch {
	case property.Kind == defs.Complex:
		return "a complex property of " + describe.Count(len(property.Parts), "part")
	case property.Referent != nil:
		return "{ reference = " + strconv.Quote(property.Referent.Name) + " }"
	case len(values) == 0:
		return "{}"
	case property.Kind == defs.Bounded:
		var bounds []string
		for i, bound := range model.Bounds(property) {
			if bound.Kind != ifc.Absent {
				bounds = append(bounds, model.BoundKeys[i]+" = "+p.showValue(bound, property.Unit))
			}
		}
		return "{ " + strings.Join(bounds, ", ") + " }"
	case property.Kind == defs.Table:
		return "{ defining = [" + p.showValues(property.Defining, property.DefiningUnit) + "], defined = [" + p.showValues(values, property.Unit) + "] }"
	case property.Kind == defs.List || len(values) > 1:
		return "[" + p.showValues(values, property.Unit) + "]"
	}
	return p.showValue(&values[0], property.Unit)
}

func (p *planner) showValues(values []ifc.Value, own *ifc.Unit) string {
	shown := make([]string, len(values))
	for i := range values {
		shown[i] = p.showValue(&values[i], own)
	}
	return strings.Join(shown, ", ")
}

func (p *planner) showValue(value *ifc.Value, own *ifc.Unit) string {
	switch value.Kind {
	case ifc.Text, ifc.Binary, ifc.Malformed:
		return strconv.Quote(value.Text)
	case ifc.Boolean:
		return strconv.FormatBool(value.Bool)
	case ifc.Unknown:
		return model.Unknown
	case ifc.Integer:
		return strconv.FormatInt(value.Integer, 10) + p.showUnit(value.Type, own)
	case ifc.Real:
		return model.FormatNumber(value.Number) + p.showUnit(value.Type, own)
	}
	return string(bare(value))
}

func (p *planner) showUnit(dataType *defs.DataType, own *ifc.Unit) string {
	var symbol string
	if kind := model.KindOf(dataType); own != nil {
		symbol = cmp.Or(own.Unit.Symbol, own.Name)
	} else if kind != nil && kind != units.Ratio {
		unit, _ := p.model.UnitOf(kind)
		symbol = unit.Symbol
	}
	return strings.TrimRight(" "+symbol, " ")
}
