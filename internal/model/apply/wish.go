package apply

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// A wish is a file's value, with the kind and the data types that it has in its slot.
type wish struct {
	document.Value
	slot
	kind defs.Kind
	// values are those in the property's own data type; defining are those of a table.
	values, defining column
}

// A column is some values of one data type.
type column struct {
	// items leave out what is written as {}.
	items []*syntax.Node
	// dataType is nil if there is no telling.
	dataType *defs.DataType
	origin   origin
}

// An origin is where a data type comes from.
type origin uint8

const (
	stated origin = iota
	defined
	// adopted is for a type that the rules have to be told: the model's, that of an IDS, or that of a quantity's unit.
	adopted
	implied
)

var kindOfForm = map[document.Form]defs.Kind{
	document.Single: defs.Single, document.Quantity: defs.Single, document.Enumerated: defs.Enumerated,
	document.List: defs.List, document.Bounded: defs.Bounded, document.Table: defs.Table,
	document.Reference: defs.Reference, document.Complex: defs.Complex,
}

// read decides what a value means. What it does not state comes from its
// definition, or else from the model's property old, which may be nil.
func (c *comparison) read(value document.Value, s slot, old *ifc.Property) *wish {
	usual := cmp.Or(s.definition, new(defs.Property))
	present := cmp.Or(old, new(ifc.Property))
	presentType := typeOf(model.Values(present))
	if present.Quantity {
		presentType = present.Value.Type
	}
	usualKind := present.Kind
	if s.definition != nil {
		usualKind = s.definition.Kind
	}
	w := &wish{Value: value, slot: s, kind: kindOf(value.Form, usualKind, cmp.Or(usual.Type, presentType))}
	w.values = c.column(w.items(), value.Type, usual.Type, presentType)
	if w.kind == defs.Table {
		items := given(slices.Collect(document.Items(value.Node.Get(document.KeyDefining)))...)
		w.defining = c.column(items, value.Node.Get(document.KeyDefiningType), usual.DefiningType, typeOf(present.Defining))
	}
	if s.quantities && w.values.origin == implied && len(w.values.items) == 1 {
		if measure := c.measureOfUnit(w.values.items[0]); measure != nil {
			w.values.dataType, w.values.origin = measure, adopted
		}
	}
	return w
}

func kindOf(form document.Form, usual defs.Kind, dataType *defs.DataType) defs.Kind {
	if kind, ok := kindOfForm[form]; ok {
		return kind
	}
	switch {
	case form == document.Empty || usual == defs.Enumerated:
		return usual
	case form == document.Scalar || usual == defs.Single && dataType != nil && dataType.Base == defs.Aggregate:
		return defs.Single
	}
	return defs.List
}

func typeOf(values []ifc.Value) *defs.DataType {
	if len(values) == 0 {
		return nil
	}
	return values[0].Type
}

func (w *wish) items() []*syntax.Node {
	switch w.kind {
	case defs.Single:
		return given(w.Content)
	case defs.Enumerated, defs.List:
		return given(slices.Collect(document.Items(w.Content))...)
	case defs.Bounded:
		return given(w.bound(0), w.bound(1), w.bound(2))
	case defs.Table:
		return given(slices.Collect(document.Items(w.Node.Get(document.KeyDefined)))...)
	}
	return nil
}

// bound returns the bound with an index of [model.BoundKeys], or nil if it is not given.
func (w *wish) bound(index int) *syntax.Node {
	if node := w.Node.Get(model.BoundKeys[index]); !isBlank(node) {
		return node
	}
	return nil
}

func isBlank(node *syntax.Node) bool {
	return node == nil || node.Kind == syntax.Table && node.First() == nil && node.Parent.Kind == syntax.Table
}

func given(nodes ...*syntax.Node) []*syntax.Node { return slices.DeleteFunc(nodes, isBlank) }

func (c *comparison) column(items []*syntax.Node, statement *syntax.Node, definition, present *defs.DataType) column {
	schema := c.model.Schema
	switch plain := model.Implied(schema, items); {
	case statement != nil:
		return column{items, schema.DataType(statement.Text), stated}
	case definition != nil:
		return column{items, definition, defined}
	case present != nil && !givesWay(present, plain):
		return column{items, present, adopted}
	default:
		return column{items, plain, implied}
	}
}

// givesWay reports whether the model's data type is one that a short form
// implies, and so follows the form: 2.5 in place of 2 makes it a real.
func givesWay(present, plain *defs.DataType) bool {
	switch present.Name {
	case "IfcLabel", "IfcBoolean", "IfcInteger":
		return plain != nil
	case "IfcReal":
		return plain != nil && plain.Base != defs.Integer
	}
	return false
}

// measureOfUnit returns the measure of a quantity that is written with a unit, or nil.
func (c *comparison) measureOfUnit(node *syntax.Node) *defs.DataType {
	if _, symbol, ok := units.Split(node.Text); !ok || symbol == "" {
		return nil
	}
	for _, class := range quantityClasses {
		measure := c.model.Schema.DataType(class.measure)
		if _, ok := c.entry.File.Measure(node, measure); ok {
			return measure
		}
	}
	return nil
}

// longKeys give the long form of the kinds that have a short one.
var longKeys = map[defs.Kind]string{defs.Single: document.KeyValue, defs.Enumerated: document.KeyEnum, defs.List: document.KeyList}

// restated returns a copy of the value that states the data types that it adopts.
func (w *wish) restated() *syntax.Node {
	node := w.Node.Clone()
	if w.values.origin == adopted && node.Kind != syntax.Table {
		content := node
		content.Key, node = longKeys[w.kind], shell(w.Node)
		node.Append(content)
	}
	if w.values.origin == adopted && len(w.values.items) > 0 {
		node.Append(syntax.NewString(document.KeyType, w.values.dataType.Name))
	}
	if w.defining.origin == adopted && len(w.defining.items) > 0 {
		node.Append(syntax.NewString(document.KeyDefiningType, w.defining.dataType.Name))
	}
	return node
}

// shell returns an empty table with the key and the place of node.
func shell(node *syntax.Node) *syntax.Node {
	return &syntax.Node{Key: node.Key, KeySpan: node.KeySpan, Span: node.Span, Kind: syntax.Table, Flags: node.Flags & syntax.Inline}
}
