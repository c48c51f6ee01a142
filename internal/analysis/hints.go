package analysis

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A Hint is a label that an editor shows after a value.
type Hint struct {
	Offset int
	Label  string
	// IsUnit tells a unit from a remark.
	IsUnit bool
}

// Hints returns, for the values in span, the unit of each bare number and what each override replaces.
func (v *View) Hints(span syntax.Span) []Hint {
	var hints []Hint
	seen := map[Hint]bool{}
	add := func(hint Hint) {
		if hint.Label != "" && span.Touches(hint.Offset) && !seen[hint] {
			hints, seen[hint] = append(hints, hint), true
		}
	}
	for object := range v.Objects() {
		if !reaches(object.Node, span) {
			continue
		}
		subject := v.Resolve(object)
		for _, value := range subject.OwnValues() {
			definition := v.Property(value.Set, value.Node.Key)
			v.unitHints(value.Value, definition, add)
			// Anchored text belongs to several elements, which need not have one type.
			if overridden, ok := subject.Type.Own(value.Set, value.Node.Key); ok && !value.Node.Shared() && value.Form != document.Unreadable {
				add(Hint{Offset: value.Node.Span.End, Label: overrideNote(value, overridden, definition)})
			}
		}
	}
	slices.SortStableFunc(hints, func(a, b Hint) int { return cmp.Compare(a.Offset, b.Offset) })
	return hints
}

func (v *View) unitHints(value document.Value, definition *defs.Property, add func(Hint)) {
	v.eachNumber(value, definition, func(number *syntax.Node, dataType *defs.DataType) {
		if !v.unsure[kindOf(dataType)] {
			add(Hint{Offset: number.Span.End, Label: describe.UnitOf(v.Unit).Symbol(dataType), IsUnit: true})
		}
	})
}

// eachNumber visits the bare numbers in a value, at any depth, with their data type, which may be nil.
func (f *File) eachNumber(value document.Value, definition *defs.Property, visit func(*syntax.Node, *defs.DataType)) {
	visitAll := func(nodes []*syntax.Node, dataType *defs.DataType) {
		for _, node := range nodes {
			if node.IsNumber() {
				visit(node, dataType)
			}
		}
	}
	visitAll(value.Scalars(), f.TypeOf(value, definition))
	switch value.Form {
	case document.Table:
		dataType := cmp.Or(f.Schema.DataType(f.Text(value.Node.Get(document.KeyDefiningType))), definedType(definition, true))
		visitAll(slices.Collect(value.Node.Get(document.KeyDefining).Children()), dataType)
	case document.Complex:
		for entry := range value.Content.Children() {
			var part *defs.Property
			if definition != nil {
				part = definition.Part(entry.Key)
			}
			f.eachNumber(document.ValueOf(entry), part, visit)
		}
	}
}
