package apply

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// same reports whether a property of the model is what the file wishes. It
// compares meanings, not spellings, and holds for faulty values as well.
func (c *comparison) same(w *wish, old *ifc.Property) bool {
	if w.kind != old.Kind || !w.fitsQuantity(old) {
		return false
	}
	switch w.kind {
	case defs.Reference:
		return w.referentName() == model.ReferentName(old) && (w.Form == document.Reference || old.Referent == nil)
	case defs.Bounded:
		for i, bound := range model.Bounds(old) {
			if (w.bound(i) == nil) != (bound.Kind == ifc.Absent) {
				return false
			}
		}
	}
	values := w.values
	if values.origin == defined && model.IsStandardChoice(old, w.definition) {
		values.origin = implied
	}
	return c.sameColumn(values, model.Values(old), old.Unit, old.Quantity) && c.sameColumn(w.defining, old.Defining, old.DefiningUnit, false)
}

func (w *wish) referentName() string {
	if w.Form != document.Reference {
		return ""
	}
	return w.Content.Text
}

// fitsQuantity reports whether the value's form allows that old is a quantity, or is none.
func (w *wish) fitsQuantity(old *ifc.Property) bool {
	switch w.Form {
	case document.Quantity:
		return old.Quantity || !w.quantities && w.definition != nil && w.definition.Set.Quantities
	case document.Scalar:
		return old.Quantity == w.quantities
	}
	return !old.Quantity || w.quantities
}

func (c *comparison) sameColumn(wanted column, values []ifc.Value, unit *ifc.Unit, quantity bool) bool {
	return slices.EqualFunc(wanted.items, values, func(node *syntax.Node, value ifc.Value) bool {
		return wanted.admits(value.Type, quantity) && c.sameScalar(node, &value, unit)
	})
}

// admits reports whether a data type of the model will do for the column.
func (c column) admits(dataType *defs.DataType, quantity bool) bool {
	switch {
	case dataType == nil:
		return false
	case c.origin > defined || quantity && c.dataType.IsA(dataType):
		return true
	case c.origin == defined:
		return dataType.IsA(c.dataType)
	}
	return dataType == c.dataType
}

func (c *comparison) sameScalar(node *syntax.Node, value *ifc.Value, own *ifc.Unit) bool {
	switch value.Kind {
	case ifc.Text:
		return (node.Kind == syntax.String || node.Kind == syntax.DateTime) && (node.Text == value.Text || textOf(node, value.Type) == value.Text)
	case ifc.Binary:
		return node.Kind == syntax.String && strings.EqualFold(node.Text, value.Text)
	case ifc.Boolean:
		return node.Kind == syntax.Bool && node.Text == strconv.FormatBool(value.Bool)
	case ifc.Unknown:
		return node.Kind == syntax.String && node.Text == model.Unknown
	case ifc.Integer, ifc.Real:
		return c.sameNumber(node, value, own)
	case ifc.Numbers:
		return node.Kind == syntax.Array && slices.EqualFunc(slices.Collect(node.Children()), value.Numbers, func(item *syntax.Node, number float64) bool {
			measure, ok := c.entry.File.Measure(item, nil)
			return ok && measure.Number == number
		})
	}
	return false
}

// conversionNoise bounds the relative error of converting a number there and back.
const conversionNoise = 1e-12

func (c *comparison) sameNumber(node *syntax.Node, value *ifc.Value, own *ifc.Unit) bool {
	measure, ok := c.measure(node, value.Type)
	unit, convertible := model.UnitOf(c.model, value.Type, own)
	if !ok || !convertible {
		return false
	}
	if measure.Unit.Factor != unit.Factor || measure.Unit.Offset != unit.Offset {
		size := max(math.Abs(value.Number), math.Abs(measure.Unit.Offset-unit.Offset)/unit.Factor)
		return math.Abs(units.Convert(measure.Number, measure.Unit, unit)-value.Number) <= conversionNoise*size
	}
	if whole, err := strconv.ParseInt(node.Text, 10, 64); err == nil && value.Kind == ifc.Integer {
		return whole == value.Integer
	}
	return measure.Number == value.Number
}
