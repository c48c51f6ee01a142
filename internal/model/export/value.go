package export

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// A member is a property in its set or complex property.
type member struct {
	*ifc.Property
	amongQuantities bool
}

func membersOf(properties []ifc.Property, quantities bool) []member {
	members := make([]member, len(properties))
	for i := range properties {
		members[i] = member{&properties[i], quantities}
	}
	return members
}

// addMembers adds the first member of each name to table.
func (e *exporter) addMembers(table *syntax.Node, members []member, define func(name string) *defs.Property) {
	slices.SortStableFunc(members, func(a, b member) int { return cmp.Compare(a.Name, b.Name) })
	for i, m := range members {
		if i > 0 && m.Name == members[i-1].Name {
			e.note(m.Start, "left out the second of two properties of one name in one set")
		} else if obstacle := e.valueObstacle(m.Property); obstacle != "" {
			e.note(m.Start, "left out "+obstacle)
		} else {
			table.Append(e.value(m, define(m.Name)))
		}
	}
}

// valueObstacle says why a file cannot hold a property, or returns "".
func (e *exporter) valueObstacle(p *ifc.Property) string {
	if p.Referent != nil && p.Referent.Name == "" {
		return "a reference to an entity without a name"
	}
	return cmp.Or(e.listObstacle(model.Values(p), p.Unit), e.listObstacle(p.Defining, p.DefiningUnit))
}

func (e *exporter) listObstacle(values []ifc.Value, unit *ifc.Unit) string {
	for _, value := range values {
		_, convertible := model.UnitOf(e.model, value.Type, unit)
		switch {
		case value.Kind == ifc.Malformed || value.Kind == ifc.Absent:
			return "a value that cannot be read"
		case value.Type == nil:
			return "a value without a data type of " + e.model.Schema.Name
		case value.Type != values[0].Type:
			return "a property whose values have different data types"
		case !convertible:
			return "a value whose unit is of unknown size or measures something else"
		}
	}
	return ""
}

// value returns a property in the shortest form that means the same.
func (e *exporter) value(m member, definition *defs.Property) *syntax.Node {
	if m.Kind == defs.Complex {
		parts := syntax.NewInlineTable(document.KeyProperties)
		e.addMembers(parts, membersOf(m.Parts, m.Quantity), func(name string) *defs.Property { return model.PartOf(definition, name) })
		return syntax.NewInlineTable(m.Name, parts)
	}
	values := model.Values(m.Property)
	if m.Unit != nil && len(values) > 0 && model.KindOf(values[0].Type) == nil {
		e.note(m.Start, "wrote a number without its own unit, which its data type does not take; `apply` keeps that unit")
	}
	long := document.ValueOf(e.speller.Value(m.Property, definition))
	if !kindFits(m, definition) {
		return long.Node.Clone()
	}
	if len(values) == 0 && len(m.Defining) == 0 && m.Referent == nil && definition != nil {
		return syntax.NewInlineTable(m.Name)
	}
	value := syntax.NewInlineTable(m.Name)
	for entry := range long.Node.Children() {
		if !e.goesWithoutSaying(entry, long, definition) {
			value.Append(entry.Clone())
		}
	}
	if content := shortForm(document.ValueOf(value), definition); content != nil {
		value = content.Clone()
		value.Key = m.Name
	}
	return value
}

// kindFits reports whether a member is of the kind that its place calls for.
func kindFits(m member, definition *defs.Property) bool {
	return m.Quantity == m.amongQuantities &&
		(definition == nil || definition.Kind == m.Kind && definition.Set.Quantities == m.Quantity)
}

// goesWithoutSaying reports whether an entry of a long form states the data type that the value has anyway.
func (e *exporter) goesWithoutSaying(entry *syntax.Node, long document.Value, definition *defs.Property) bool {
	definition = cmp.Or(definition, &noDefinition)
	var implied *defs.DataType
	switch entry.Key {
	case document.KeyType:
		implied = cmp.Or(definition.Type, model.Implied(e.model.Schema, long.Scalars()))
	case document.KeyDefiningType:
		implied = cmp.Or(definition.DefiningType, model.Implied(e.model.Schema, slices.Collect(long.Node.Get(document.KeyDefining).Children())))
	}
	return implied != nil && implied.Name == entry.Text
}

var noDefinition defs.Property

// shortForm returns the part of a value that can stand for all of it, or nil.
func shortForm(value document.Value, definition *defs.Property) *syntax.Node {
	content := value.Content
	switch {
	case value.Node.Len() != 1:
		return nil
	case value.Form == document.Single && content.IsScalar(), value.Form == document.List && content.First() != nil:
		return content
	case definition == nil:
		return nil
	case value.Form == document.Quantity && content.IsScalar():
		return content
	case value.Form == document.Enumerated && content.Len() == 1 && content.First().IsScalar():
		return content.First()
	case value.Form == document.Enumerated:
		return content
	}
	return nil
}
