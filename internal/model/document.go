// Package model says in the terms of a property file what an IFC model holds,
// so that one rule engine checks both. Its subpackages export and apply carry
// values from a model into a file and back.
package model

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// Document returns a model as a document whose spans point into the model's
// text. Every value is in the long form. Materials and profiles with sets are
// elements without a guid; so is each set that is attached to nothing, under
// its entity number and with an Invalid class.
func Document(m *ifc.Model) *document.Document {
	b := &builder{
		Speller: NewSpeller(m), keys: Keys(m),
		sets: make(map[*ifc.Set]builtSet, len(m.Sets)), properties: map[propertyUse]*syntax.Node{},
	}
	root := b.node("", syntax.Table, "", m.SchemaSpan)
	root.Append(b.text(document.KeySchema, m.Schema.Name, m.SchemaSpan))
	root.Append(b.Units())
	types := b.node(document.KeyTypes, syntax.Table, "", m.SchemaSpan)
	elements := b.node(document.KeyElements, syntax.Table, "", m.SchemaSpan)
	root.Append(types)
	root.Append(elements)
	for _, objects := range [][]*ifc.Object{m.Objects, m.Resources} {
		for _, object := range objects {
			if object.Role == defs.TypeObject {
				types.Append(b.object(object))
			} else {
				elements.Append(b.object(object))
			}
		}
	}
	for _, set := range m.Sets {
		if !set.Attached() && !document.IsAttribute(set.Name) {
			elements.Append(b.orphan(set))
		}
	}
	b.reportOddities()
	return document.New(nil, &syntax.Tree{Source: m.File.Text, Root: root, Problems: b.problems})
}

type builder struct {
	*Speller
	keys map[*ifc.Object]string
	// sets and properties hold the first node of each, which later uses mirror.
	sets       map[*ifc.Set]builtSet
	properties map[propertyUse]*syntax.Node

	problems []syntax.Problem
	kept     map[problemKind]int
	// element and guid are those of the object being built.
	element, guid string
}

// A builtSet is the first node of a set, with the problems that each use of it has.
type builtSet struct {
	node     *syntax.Node
	problems []syntax.Problem
}

// A propertyUse holds all that a property's node depends on.
type propertyUse struct {
	id         step.ID
	definition *defs.Property
}

// ClassName returns the name of an object's class, in capitals if the schema lacks it.
func ClassName(object *ifc.Object) string {
	if object.Class == nil {
		return object.Keyword
	}
	return object.Class.Name
}

// Attributes returns an object's table with those of its attributes that are
// set. The key of its type is left out if it is empty.
func (s *Speller) Attributes(object *ifc.Object, key, typeKey string) *syntax.Node {
	table := s.node(key, syntax.Table, "", object.Span)
	entity, _ := s.model.File.Entity(object.ID)
	add := func(key, text string, attributes ...string) {
		if text != "" || slices.ContainsFunc(attributes, func(name string) bool { return isEmptyText(entity, object.Class, name) }) {
			table.Append(s.text(key, text, object.Span))
		}
	}
	add(document.KeyClass, ClassName(object))
	add(document.KeyPredefinedType, object.PredefinedType)
	add(document.KeyObjectType, object.UserType, "ObjectType", "ElementType", "ProcessType", "ResourceType")
	add(document.KeyType, typeKey)
	add(document.KeyGUID, object.GlobalID)
	add(document.KeyName, object.Name, "Name")
	add(document.KeyDescription, object.Description, "Description")
	return table
}

// isEmptyText reports whether an attribute is a text without characters, as against unset.
func isEmptyText(entity step.Entity, class *defs.Class, attribute string) bool {
	return class != nil && class.Attribute(attribute) >= 0 && entity.Attribute(class.Attribute(attribute)).Raw == "''"
}

func (b *builder) object(object *ifc.Object) *syntax.Node {
	b.element, b.guid = b.keys[object], object.GlobalID
	table := b.Attributes(object, b.element, b.keys[object.Type])
	for _, set := range object.Sets {
		// Such a name has no definition, and would be taken for the attribute.
		if !document.IsAttribute(set.Name) {
			table.Append(b.set(set))
		}
	}
	b.checkNamesakes(object)
	return table
}

func (b *builder) orphan(set *ifc.Set) *syntax.Node {
	b.element, b.guid = fmt.Sprint("#", set.ID), set.GlobalID
	table := b.node(b.element, syntax.Table, "", set.Span)
	table.Append(b.node(document.KeyClass, syntax.Invalid, "", set.Span))
	table.Append(b.set(set))
	return table
}

func (b *builder) set(set *ifc.Set) *syntax.Node {
	table := b.node(set.Name, syntax.Table, "", set.Span)
	if first, built := b.sets[set]; built {
		table.Mirror(first.node)
		b.add(first.problems...)
		return table
	}
	definition, properties, before := b.model.Schema.Set(set.Name), set.Properties(), len(b.problems)
	misfiled := b.checkSet(set, definition, properties)
	b.sets[set] = builtSet{table, slices.Clone(b.problems[before:])}
	for i := range properties {
		property := &properties[i]
		use := propertyUse{property.ID, PropertyOf(definition, property.Name)}
		if misfiled {
			// The set has the finding, which its members need not repeat.
			property.Quantity = false
			table.Append(b.Value(property, use.definition))
		} else {
			table.Append(b.property(property, use))
		}
	}
	return table
}

func (b *builder) property(property *ifc.Property, use propertyUse) *syntax.Node {
	first := b.properties[use]
	if first == nil {
		b.properties[use] = b.Value(property, use.definition)
		return b.properties[use]
	}
	node := b.node(property.Name, syntax.Table, "", property.Span)
	node.Mirror(first)
	return node
}

// PropertyOf returns the definition of a property of a set, which may be nil, or nil.
func PropertyOf(set *defs.Set, name string) *defs.Property {
	if set == nil {
		return nil
	}
	return set.Property(name)
}

// PartOf is [PropertyOf] for the part of a complex property.
func PartOf(property *defs.Property, name string) *defs.Property {
	if property == nil {
		return nil
	}
	return property.Part(name)
}
