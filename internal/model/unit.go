package model

import (
	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// KindOf returns the kind of unit that the numbers of a data type are in, or
// nil if there is none or the type is nil.
func KindOf(dataType *defs.DataType) *units.Kind {
	if dataType == nil || dataType.Base == defs.Aggregate {
		return nil
	}
	return units.KindOf(dataType.Name)
}

// UnitOf returns the unit in which a model holds numbers of a data type, given
// the property's own unit or nil. It reports false if they cannot be converted.
func UnitOf(m *ifc.Model, dataType *defs.DataType, own *ifc.Unit) (units.Unit, bool) {
	switch kind := KindOf(dataType); {
	case kind == nil:
		return units.Unit{Factor: 1}, true
	case own != nil:
		return own.Unit, own.Known && own.Unit.Dimension == kind.SI.Dimension
	default:
		return m.UnitOf(kind)
	}
}

// Units returns the table of the project's units. It leaves out a unit without
// a spelling, whose numbers the speller gives in SI; one of unknown size is Invalid.
func (s *Speller) Units() *syntax.Node {
	table := s.node(document.KeyUnits, syntax.Table, "", s.model.SchemaSpan)
	for _, kind := range units.Kinds() {
		switch unit := s.model.Units[kind]; {
		case unit == nil:
		case !unit.Known:
			table.Append(s.node(kind.Name, syntax.Invalid, "", unit.Span))
		case unit.Unit.Symbol != "":
			table.Append(s.text(kind.Name, unit.Unit.Symbol, unit.Span))
		}
	}
	return table
}

// measure returns a number of the model as a file has it: bare in the unit that
// [Speller.Units] gives, or with the symbol of its own unit.
func (s *Speller) measure(value *ifc.Value, own *ifc.Unit) (number float64, symbol string) {
	kind := KindOf(value.Type)
	unit, convertible := UnitOf(s.model, value.Type, own)
	if kind == nil || !convertible {
		return value.Number, ""
	}
	if own != nil {
		if spelt, err := kind.In(unit.Symbol); err == nil && spelt.Factor == unit.Factor && spelt.Offset == unit.Offset {
			return value.Number, unit.Symbol
		}
	}
	bare, known := s.model.UnitOf(kind)
	if !known || bare.Symbol == "" {
		bare = kind.SI
	}
	return units.Convert(value.Number, unit, bare), ""
}
