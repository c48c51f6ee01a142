package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// Unknown is how a file writes the third value of IfcLogical.
const Unknown = "UNKNOWN"

// A Speller turns the parts of a model into nodes. It is not safe for concurrent use.
type Speller struct {
	model *ifc.Model
	arena syntax.Arena
	// judged holds the values whose unknown data type is left for the rules to report.
	judged map[step.Span]bool
}

// NewSpeller returns a speller for a model.
func NewSpeller(m *ifc.Model) *Speller { return &Speller{model: m, judged: map[step.Span]bool{}} }

func (s *Speller) node(key string, kind syntax.Kind, text string, span step.Span) *syntax.Node {
	node := s.arena.New()
	node.Key, node.Kind, node.Text = key, kind, text
	node.KeySpan, node.Span = syntax.Span(span), syntax.Span(span)
	return node
}

func (s *Speller) text(key, text string, span step.Span) *syntax.Node {
	node := s.node(key, syntax.String, text, span)
	node.Flags = syntax.Quoted
	return node
}

func (s *Speller) inline(key string, kind syntax.Kind, span step.Span) *syntax.Node {
	node := s.node(key, kind, "", span)
	node.Flags = syntax.Inline
	return node
}

// Values returns the values that a property holds in its own data type: not a
// table's defining values, and not those of a complex property's parts.
func Values(p *ifc.Property) []ifc.Value {
	values := p.Values
	switch p.Kind {
	case defs.Single:
		values = []ifc.Value{p.Value}
	case defs.Bounded:
		values = []ifc.Value{p.Bounds.Lower, p.Bounds.Upper, p.Bounds.SetPoint}
	default:
		return values
	}
	return slices.DeleteFunc(values, func(v ifc.Value) bool { return v.Kind == ifc.Absent })
}

// BoundKeys are the keys of a bounded value, in the order of [Bounds].
var BoundKeys = [...]string{document.KeyLower, document.KeyUpper, document.KeySetpoint}

// Bounds returns the values of a bounded property, absent ones too.
func Bounds(p *ifc.Property) [len(BoundKeys)]*ifc.Value {
	return [...]*ifc.Value{&p.Bounds.Lower, &p.Bounds.Upper, &p.Bounds.SetPoint}
}

// Value returns a property in the long form. The definition may be nil.
func (s *Speller) Value(p *ifc.Property, definition *defs.Property) *syntax.Node {
	table := s.inline(p.Name, syntax.Table, p.Span)
	values := Values(p)
	switch p.Kind {
	case defs.Single:
		if p.Quantity {
			table.Append(s.scalar(document.KeyQuantity, &p.Value, p.Unit, p.Span))
			values = []ifc.Value{p.Value}
		} else if len(values) > 0 || definition != nil && definition.Kind != defs.Single {
			table.Append(s.scalar(document.KeyValue, &p.Value, p.Unit, p.Span))
		}
	case defs.Enumerated:
		table.Append(s.array(document.KeyEnum, values, p.Unit, p.Span))
		if IsStandardChoice(p, definition) {
			return table
		}
	case defs.List:
		table.Append(s.array(document.KeyList, values, p.Unit, p.Span))
	case defs.Bounded:
		for i, bound := range Bounds(p) {
			if bound.Kind != ifc.Absent || i == 0 && len(values) == 0 {
				table.Append(s.scalar(BoundKeys[i], bound, p.Unit, p.Span))
			}
		}
	case defs.Table:
		table.Append(s.array(document.KeyDefining, p.Defining, p.DefiningUnit, p.Span))
		table.Append(s.array(document.KeyDefined, values, p.Unit, p.Span))
		s.stateType(table, document.KeyDefiningType, p.Defining, definition)
	case defs.Reference:
		table.Append(s.text(document.KeyReference, ReferentName(p), p.Span))
	case defs.Complex:
		parts := s.inline(document.KeyProperties, syntax.Table, p.Span)
		for i := range p.Parts {
			parts.Append(s.Value(&p.Parts[i], PartOf(definition, p.Parts[i].Name)))
		}
		table.Append(parts)
	}
	s.stateType(table, document.KeyType, values, definition)
	return table
}

// IsStandardChoice reports whether a property holds texts where the standard
// has an enumeration. The standard lists the members, but gives them no data type.
func IsStandardChoice(p *ifc.Property, definition *defs.Property) bool {
	return definition != nil && definition.Set.Own == nil && definition.Kind == defs.Enumerated && p.Kind == defs.Enumerated &&
		!slices.ContainsFunc(p.Values, func(v ifc.Value) bool { return v.Kind != ifc.Text })
}

// ReferentName returns the name of what a reference property points at, or "".
func ReferentName(p *ifc.Property) string {
	if p.Referent == nil {
		return ""
	}
	return p.Referent.Name
}

func (s *Speller) stateType(table *syntax.Node, key string, values []ifc.Value, definition *defs.Property) {
	if len(values) == 0 {
		return
	}
	switch first := &values[0]; {
	case first.Type != nil:
		table.Append(s.text(key, first.Type.Name, cmp.Or(first.Span, step.Span(table.Span))))
	case first.Keyword != "" && definition != nil:
		s.judged[first.Span] = true
		table.Append(s.text(key, first.Keyword, first.Span))
	}
}

func (s *Speller) array(key string, values []ifc.Value, unit *ifc.Unit, at step.Span) *syntax.Node {
	array := s.inline(key, syntax.Array, at)
	for i := range values {
		if values[i].Kind != ifc.Absent {
			array.Append(s.scalar("", &values[i], unit, at))
		}
	}
	return array
}

func (s *Speller) scalar(key string, value *ifc.Value, unit *ifc.Unit, at step.Span) *syntax.Node {
	at = cmp.Or(value.Span, at)
	switch value.Kind {
	case ifc.Absent:
		return s.inline(key, syntax.Table, at)
	case ifc.Text, ifc.Binary:
		return s.text(key, value.Text, at)
	case ifc.Boolean:
		return s.node(key, syntax.Bool, strconv.FormatBool(value.Bool), at)
	case ifc.Unknown:
		return s.text(key, Unknown, at)
	case ifc.Integer, ifc.Real:
		number, symbol := s.measure(value, unit)
		if symbol != "" {
			return s.text(key, FormatNumber(number)+" "+symbol, at)
		}
		if value.Kind == ifc.Integer && number == value.Number {
			return s.node(key, syntax.Integer, strconv.FormatInt(value.Integer, 10), at)
		}
		return s.number(key, number, value.Type, at)
	case ifc.Numbers:
		array := s.inline(key, syntax.Array, at)
		for _, number := range value.Numbers {
			array.Append(s.number("", number, value.Type, at))
		}
		return array
	}
	return s.node(key, syntax.Invalid, value.Text, at)
}

// number gives a whole number as an integer, except where only the point says that it is a real.
func (s *Speller) number(key string, number float64, dataType *defs.DataType, at step.Span) *syntax.Node {
	if number == math.Trunc(number) && math.Abs(number) < 1e15 && dataType != nil && dataType.Name != "IfcReal" {
		return s.node(key, syntax.Integer, strconv.FormatInt(int64(number), 10), at)
	}
	return s.node(key, syntax.Float, FormatNumber(number), at)
}

// FormatNumber returns the shortest text that reads back as exactly this number.
func FormatNumber(number float64) string {
	if size := math.Abs(number); size >= 1e15 || 0 < size && size < 1e-6 {
		return strconv.FormatFloat(number, 'e', -1, 64)
	}
	return strconv.FormatFloat(number, 'f', -1, 64)
}
