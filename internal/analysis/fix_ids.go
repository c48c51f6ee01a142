package analysis

import (
	"cmp"
	"slices"
	"strings"
	"sync"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
)

// maxChoiceFixes bounds the allowed values that a finding offers as fixes.
const maxChoiceFixes = 5

// allowedNodes returns the values that a facet lists, as the file would write
// them for a data type, which may be nil. It leaves out those that the type cannot have.
func (f *File) allowedNodes(facet *ids.Facet, dataType *defs.DataType) []*syntax.Node {
	if facet.Value == nil || facet.Cardinality == ids.Prohibited {
		return nil
	}
	var nodes []*syntax.Node
	for _, choice := range facet.Value.Choices {
		if node := f.literalNode(choice, dataType); dataType == nil || f.canBe(node, dataType) {
			nodes = append(nodes, node)
		}
	}
	return nodes
}

// literalNode turns a value of an IDS into one of the file, in its units.
func (f *File) literalNode(literal string, dataType *defs.DataType) *syntax.Node {
	if number, ok := ids.ParseNumber(literal); ok && isNumeric(dataType) {
		if kind := kindOf(dataType); kind != nil {
			number = f.Unit(kind).FromSI(number)
		}
		return numberOrText(formatNumber(number))
	}
	if truth, ok := ids.ParseBoolean(literal); ok && dataType != nil && (dataType.Base == defs.Boolean || dataType.Base == defs.Logical) {
		return syntax.NewScalar("", syntax.Bool, truth)
	}
	return syntax.NewString("", literal)
}

// choiceFixes replaces a scalar with each of the first allowed values, or with the one that differs only in case.
func (f *File) choiceFixes(d demand, node *syntax.Node, dataType *defs.DataType) []fixer {
	allowed := sync.OnceValue(func() []*syntax.Node {
		nodes := f.allowedNodes(d.Facet, dataType)
		if i := slices.IndexFunc(nodes, func(n *syntax.Node) bool { return strings.EqualFold(n.Text, node.Text) }); i >= 0 {
			return nodes[i : i+1]
		}
		return nodes
	})
	fixers := make([]fixer, maxChoiceFixes)
	for i := range fixers {
		fixers[i].build = func() *Fix {
			if i >= len(allowed()) {
				return nil
			}
			return f.replaceFix(node, allowed()[i], false).build()
		}
	}
	return fixers
}

// addRequiredFix adds a missing property, if the facet names it exactly and the file may have it.
func (c *checker) addRequiredFix(d demand, failure ids.Failure, definition *defs.Property) fixer {
	if failure.Set == "" || failure.Name == "" || definition == nil && !c.isFreeSet(failure.Set) {
		return fixer{}
	}
	view, object := c.View, c.subject.Object
	return fixer{build: func() *Fix {
		return view.addPropertyFix(object, failure.Set, view.requiredEntry(d.Facet, failure.Name, definition)).build()
	}}
}

// isFreeSet reports whether a set of that name may have any property.
func (v *View) isFreeSet(name string) bool {
	return v.Set(name) == nil && !v.Schema.Reserves(name) && !document.IsAttribute(name)
}

// requiredEntry returns a property with the first value that a facet allows, or else a blank to fill in.
func (v *View) requiredEntry(facet *ids.Facet, name string, definition *defs.Property) *syntax.Node {
	property := cmp.Or(definition, &defs.Property{Name: name, Type: v.Schema.DataType(facet.DataType)})
	entry := placeholder(property)
	if allowed := v.allowedNodes(facet, property.Type); len(allowed) > 0 && entry.IsScalar() {
		entry = allowed[0]
	}
	entry.Key = name
	return entry
}

func (c *checker) addAttributeFix(d demand, key string) fixer {
	value := ""
	if d.Value != nil && len(d.Value.Choices) > 0 {
		value = d.Value.Choices[0]
	} else if key == document.KeyGUID || key == document.KeyPredefinedType {
		return fixer{}
	}
	return c.insertFix("Add "+key, c.subject.Node, syntax.NewString(key, value))
}

// addPredefinedFix gives the subject the first predefined type that a facet allows, as a user-defined one if the class lacks it.
func (c *checker) addPredefinedFix(d demand) fixer {
	view, s := c.View, c.subject
	if len(d.Value.Choices) == 0 || s.Class == nil {
		return fixer{}
	}
	wanted := d.Value.Choices[0]
	return fixer{build: func() *Fix {
		entries := []*syntax.Node{syntax.NewString(document.KeyPredefinedType, wanted)}
		if !s.Class.PredefinedTypes.Has(wanted) {
			if !s.Class.PredefinedTypes.Has(ids.UserDefined) {
				return nil
			}
			entries = []*syntax.Node{syntax.NewString(document.KeyPredefinedType, ids.UserDefined), syntax.NewString(document.KeyObjectType, wanted)}
		}
		return view.draft().insert(pathOf(s.Node), entries...).fix("Add the predefined type " + titleText(wanted))
	}}
}
