package document

import (
	"iter"
	"sync"

	"psetls/internal/syntax"
)

// The attributes of an element or type. Any other table under one is a set.
const (
	KeyClass          = "class"
	KeyPredefinedType = "predefined_type"
	KeyObjectType     = "object_type"
	KeyType           = "type"
	KeyGUID           = "guid"
	KeyName           = "name"
	KeyDescription    = "description"
)

// AttributeKeys lists the attributes in their usual order.
var AttributeKeys = []string{KeyClass, KeyPredefinedType, KeyObjectType, KeyType, KeyGUID, KeyName, KeyDescription}

// An Object is an element or a type.
type Object struct {
	// Node is the entry under elements or types, of whatever kind.
	Node   *syntax.Node
	IsType bool

	// The attributes, of whatever kind; nil if absent.
	Class, PredefinedType, ObjectType, Type, GUID, Name, Description *syntax.Node

	// index is set for a large type, in which each of its elements looks things up.
	index func() map[[2]string]*syntax.Node
}

// largeType is the number of sets and properties from which a type gets an index.
const largeType = 64

// Key is the name under which the file lists the object.
func (o *Object) Key() string { return o.Node.Key }

// Sets yields the object's sets. Their children are the properties.
func (o *Object) Sets() iter.Seq[*syntax.Node] {
	return func(yield func(*syntax.Node) bool) {
		for entry := range ofKind(o.Node, syntax.Table).Children() {
			if entry.Kind == syntax.Table && !IsAttribute(entry.Key) && !yield(entry) {
				return
			}
		}
	}
}

// Property returns the object's own entry for a property, or nil. An element
// of a model can have two sets of one name, so all of them are searched.
func (o *Object) Property(set, name string) *syntax.Node {
	if o.index != nil {
		return o.index()[[2]string{set, name}]
	}
	for entry := range o.Sets() {
		if entry.Key == set {
			if property := entry.Get(name); property != nil {
				return property
			}
		}
	}
	return nil
}

func (o *Object) size() int {
	size := 0
	for set := range o.Sets() {
		size += 1 + set.Len()
	}
	return size
}

func (o *Object) indexProperties() map[[2]string]*syntax.Node {
	index := map[[2]string]*syntax.Node{}
	for set := range o.Sets() {
		for property := range set.Children() {
			if key := [2]string{set.Key, property.Key}; index[key] == nil {
				index[key] = property
			}
		}
	}
	return index
}

// IsAttribute reports whether key, under an element or type, is not the name of a set.
func IsAttribute(key string) bool { return new(Object).attribute(key) != nil }

func (o *Object) attribute(key string) **syntax.Node {
	switch key {
	case KeyClass:
		return &o.Class
	case KeyPredefinedType:
		return &o.PredefinedType
	case KeyObjectType:
		return &o.ObjectType
	case KeyType:
		return &o.Type
	case KeyGUID:
		return &o.GUID
	case KeyName:
		return &o.Name
	case KeyDescription:
		return &o.Description
	}
	return nil
}

func readObjects(table *syntax.Node, areTypes bool) []*Object {
	slab := make([]Object, table.Len())
	objects := make([]*Object, 0, len(slab))
	for node := range table.Children() {
		object := &slab[len(objects)]
		object.Node, object.IsType = node, areTypes
		for entry := range ofKind(node, syntax.Table).Children() {
			if attribute := object.attribute(entry.Key); attribute != nil {
				*attribute = entry
			}
		}
		if areTypes && object.size() >= largeType {
			object.index = sync.OnceValue(object.indexProperties)
		}
		objects = append(objects, object)
	}
	return objects
}
