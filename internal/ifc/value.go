package ifc

import (
	"strconv"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
)

// ValueKind is the form that a value has in the file, whatever its type calls for.
type ValueKind uint8

// The kinds of value.
const (
	Absent    ValueKind = iota // $
	Text                       // in Text
	Boolean                    // in Bool
	Unknown                    // the third value of IfcLogical
	Integer                    // in Integer, and in Number too
	Real                       // in Number
	Numbers                    // in Numbers: IfcComplexNumber, IfcCompoundPlaneAngleMeasure
	Binary                     // in Text, as the digits between the quotes
	Malformed                  // in Text, as written
)

// Value is a value with its data type.
type Value struct {
	Kind ValueKind
	Bool bool
	// Type is nil if the value names none, or one that the schema lacks.
	// Keyword is the name in upper case, or empty.
	Type    *defs.DataType
	Keyword string
	Text    string
	Integer int64
	Number  float64
	Numbers []float64
	// Span covers the value with its type: IFCLABEL('x'). It is zero if the attribute is missing.
	Span step.Span
}

func (r *record) valueList(index int) []Value {
	var values []Value
	for item := range r.at(index).Items() {
		values = append(values, r.value(item))
	}
	return values
}

// value reads a value that should name its type.
func (r *record) value(v step.Value) Value {
	keyword, inner := v.Typed()
	value := r.typed(keyword, inner, v.Span())
	switch {
	case v.IsNull() || value.Kind == Malformed:
	case keyword == "":
		r.odd(BadValue, v, "the value %s names no data type such as `IFCLABEL(…)`", step.Excerpt(v.Raw))
	case value.Type == nil:
		r.odd(BadValue, v, "%s is not a data type of %s", step.Excerpt(keyword), r.Schema.Name)
	case value.Kind == Absent:
		r.odd(BadValue, v, "%s has a data type but no value", step.Excerpt(v.Raw))
	}
	return value
}

// measure reads the value of a quantity, whose type follows from its class.
func (r *record) measure(v step.Value, keyword string) Value {
	_, inner := v.Typed()
	value := r.typed(keyword, inner, v.Span())
	if value.Kind == Absent {
		r.odd(BadValue, v, "the quantity `#%d` has no value", r.ID)
	}
	return value
}

func (r *record) typed(keyword string, v step.Value, span step.Span) Value {
	value := Value{Keyword: keyword, Type: r.Schema.DataType(keyword), Span: span}
	switch v.Kind() {
	case step.Null, step.Derived:
	case step.String:
		value.Kind, value.Text = Text, r.textOf(v)
	case step.Integer, step.Real:
		value.setNumber(v)
	case step.Enum:
		value.setLogical(v.Enum())
	case step.Binary:
		value.Kind, value.Text = Binary, v.Raw[1:len(v.Raw)-1]
	case step.List:
		value.setNumbers(v)
	default:
		value.Kind = Malformed
	}
	if value.Kind == Malformed {
		value.Text = v.Raw
		r.odd(BadValue, v, "cannot read %s as a value", step.Excerpt(v.Raw))
	}
	return value
}

func (value *Value) setNumber(v step.Value) {
	value.Kind = Real
	value.Number, _ = v.Number()
	if v.Kind() == step.Integer {
		if integer, err := strconv.ParseInt(v.Raw, 10, 64); err == nil {
			value.Kind, value.Integer = Integer, integer
		}
	}
}

func (value *Value) setLogical(name string) {
	switch name {
	case "T", "TRUE":
		value.Kind, value.Bool = Boolean, true
	case "F", "FALSE":
		value.Kind = Boolean
	case "U", "UNKNOWN":
		value.Kind = Unknown
	default:
		value.Kind = Malformed
	}
}

func (value *Value) setNumbers(list step.Value) {
	value.Kind = Numbers
	for item := range list.Items() {
		number, ok := item.Number()
		if !ok {
			value.Kind, value.Numbers = Malformed, nil
			return
		}
		value.Numbers = append(value.Numbers, number)
	}
}
