package apply

import (
	"math"
	"strconv"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/lazy"
	"psetls/internal/model"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// measure reads a number of the file as one of a data type.
func (c *comparison) measure(node *syntax.Node, dataType *defs.DataType) (analysis.Measure, bool) {
	if model.KindOf(dataType) == nil {
		dataType = nil
	}
	return c.entry.File.Measure(node, dataType)
}

// withoutSeconds matches a time that stops after its minutes.
var withoutSeconds = lazy.Regexp(`^([^:]*:\d\d)($|[-+Z])`)

// textOf returns a text as the model is to have it: a time in the one form of ISO 8601 that IFC uses.
func textOf(node *syntax.Node, dataType *defs.DataType) string {
	if dataType.Base != defs.DateTime && dataType.Base != defs.Time {
		return node.Text
	}
	return withoutSeconds().ReplaceAllString(strings.ToUpper(strings.Replace(node.Text, " ", "T", 1)), "$1:00$2")
}

// binaryPattern is STEP's notation, whose first digit counts the unused bits of the second.
var binaryPattern = lazy.Regexp(`^(0|[0-3][[:xdigit:]]+)$`)

// scalar converts a value of the file to a data type and a unit. It returns why it cannot, or "".
func (c *comparison) scalar(node *syntax.Node, dataType *defs.DataType, unit units.Unit) (ifc.Value, string) {
	value := ifc.Value{Type: dataType}
	fits := false
	switch dataType.Base {
	case defs.Boolean, defs.Logical:
		value.Kind, value.Bool, fits = ifc.Boolean, node.Text == "true", node.Kind == syntax.Bool
		if dataType.Base == defs.Logical && node.Text == model.Unknown {
			value.Kind, fits = ifc.Unknown, true
		}
	case defs.Integer, defs.Real, defs.Number:
		fits = c.setNumber(&value, node, unit)
	case defs.Aggregate:
		value.Kind, fits = ifc.Numbers, node.Kind == syntax.Array
		for item := range node.Children() {
			part := ifc.Value{Type: &defs.DataType{Base: dataType.Element}}
			fits = fits && c.setNumber(&part, item, unit)
			value.Numbers = append(value.Numbers, part.Number)
		}
	case defs.Binary:
		if !binaryPattern().MatchString(node.Text) {
			return value, "hexadecimal digits after one from 0 to 3 that counts the unused bits"
		}
		value.Kind, value.Text, fits = ifc.Binary, strings.ToUpper(node.Text), node.Kind == syntax.String
	default:
		value.Kind, value.Text, fits = ifc.Text, textOf(node, dataType), node.Kind == syntax.String || node.Kind == syntax.DateTime
	}
	if !fits {
		return value, "a value of the data type " + describe.Quote(dataType.Name)
	}
	return value, ""
}

// setNumber reports whether node is a number that a value of its data type can hold.
func (c *comparison) setNumber(value *ifc.Value, node *syntax.Node, unit units.Unit) bool {
	measure, ok := c.measure(node, value.Type)
	if !ok {
		return false
	}
	value.Kind, value.Number = ifc.Real, units.Convert(measure.Number, measure.Unit, unit)
	if value.Type.Base != defs.Integer {
		return !math.IsNaN(value.Number) && !math.IsInf(value.Number, 0)
	}
	value.Kind = ifc.Integer
	if whole, err := strconv.ParseInt(node.Text, 10, 64); err == nil && value.Number == measure.Number {
		value.Integer = whole
		return true
	}
	value.Integer = int64(value.Number)
	return value.Number == math.Trunc(value.Number) && math.Abs(value.Number) < 1<<53
}

// bare returns a value in STEP's notation, without its data type.
func bare(value *ifc.Value) step.Literal {
	switch value.Kind {
	case ifc.Text:
		return step.StringOf(value.Text)
	case ifc.Binary:
		return step.Literal(`"` + value.Text + `"`)
	case ifc.Boolean:
		return step.BooleanOf(value.Bool)
	case ifc.Unknown:
		return step.EnumOf("U")
	case ifc.Integer:
		return step.IntegerOf(value.Integer)
	case ifc.Real:
		return step.RealOf(value.Number)
	case ifc.Numbers:
		items := make([]step.Literal, len(value.Numbers))
		for i, number := range value.Numbers {
			if items[i] = step.RealOf(number); value.Type != nil && value.Type.Element == defs.Integer {
				items[i] = step.IntegerOf(int64(number))
			}
		}
		return step.ListOf(items...)
	}
	return step.Unset
}

func typed(value *ifc.Value) step.Literal {
	if value.Kind == ifc.Absent {
		return step.Unset
	}
	return step.TypedOf(value.Type.Name, bare(value))
}

// typedList gives $ for no values, because IFC has no empty lists.
func typedList(values []ifc.Value) step.Literal {
	if len(values) == 0 {
		return step.Unset
	}
	items := make([]step.Literal, len(values))
	for i := range values {
		items[i] = typed(&values[i])
	}
	return step.ListOf(items...)
}
