// Package document reads a syntax tree as a property file: its settings, types
// and elements, their sets and the forms of their values. It passes over what
// has the wrong shape and judges nothing. A model becomes a document through a
// tree whose spans point into the model's text.
package document

import (
	"iter"
	"strings"
	"sync"

	"psetls/internal/syntax"
)

// The keys at the top of a property file.
const (
	KeySchema   = "schema"
	KeyInclude  = "include"
	KeyModel    = "model"
	KeyUnits    = "units"
	KeyTypes    = "types"
	KeyElements = "elements"
)

// TopKeys lists the keys at the top of a property file, in their usual order.
var TopKeys = []string{KeySchema, KeyInclude, KeyModel, KeyUnits, KeyTypes, KeyElements}

// IsExtension reports whether a top-level key is the author's own, as a place for YAML anchors.
func IsExtension(key string) bool { return strings.HasPrefix(key, "x-") }

// A Document is an immutable view of a tree.
type Document struct {
	Tree *syntax.Tree
	// Format is nil for a model, whose text psetls does not edit in place.
	Format syntax.Format

	// Schema and Model are strings and Units is a table; each is nil otherwise.
	Schema, Model, Units *syntax.Node
	// Includes are the strings under include.
	Includes []*syntax.Node

	Types, Elements []*Object

	typesByKey    func() map[string]*Object
	objectsByGUID func() map[string]*Object
	mentions      func() map[*syntax.Node][]syntax.Span
}

// Parse reads the text of a property file.
func Parse(format syntax.Format, text string) *Document {
	return New(format, format.Parse(text))
}

// New reads a tree.
func New(format syntax.Format, tree *syntax.Tree) *Document {
	root := tree.Root
	d := &Document{
		Tree:     tree,
		Format:   format,
		Schema:   ofKind(root.Get(KeySchema), syntax.String),
		Model:    ofKind(root.Get(KeyModel), syntax.String),
		Units:    ofKind(root.Get(KeyUnits), syntax.Table),
		Types:    readObjects(ofKind(root.Get(KeyTypes), syntax.Table), true),
		Elements: readObjects(ofKind(root.Get(KeyElements), syntax.Table), false),
	}
	for item := range Items(root.Get(KeyInclude)) {
		if item.Kind == syntax.String {
			d.Includes = append(d.Includes, item)
		}
	}
	d.typesByKey = sync.OnceValue(d.indexTypes)
	d.objectsByGUID = sync.OnceValue(d.indexGUIDs)
	d.mentions = sync.OnceValue(d.indexMentions)
	return d
}

// IsModel reports whether the document comes from an IFC model.
func (d *Document) IsModel() bool { return d.Format == nil }

// Objects yields the types and then the elements.
func (d *Document) Objects() iter.Seq[*Object] {
	return func(yield func(*Object) bool) {
		for _, objects := range [][]*Object{d.Types, d.Elements} {
			for _, object := range objects {
				if !yield(object) {
					return
				}
			}
		}
	}
}

// Type returns the type with that key, or nil.
func (d *Document) Type(key string) *Object { return d.typesByKey()[key] }

// ByGUID returns the first type or element with that GlobalId, or nil.
func (d *Document) ByGUID(guid string) *Object { return d.objectsByGUID()[guid] }

// KeySpans returns every place where the key of node is written.
func (d *Document) KeySpans(node *syntax.Node) []syntax.Span {
	return append([]syntax.Span{node.KeySpan}, d.mentions()[node]...)
}

// Text returns a scalar as its author typed it, without quotes, and "" for anything else.
func (d *Document) Text(node *syntax.Node) string {
	switch {
	case node == nil || !node.IsScalar():
		return ""
	case node.Kind == syntax.String || d.IsModel():
		return node.Text
	}
	return d.Tree.Raw(node.Span)
}

func (d *Document) indexTypes() map[string]*Object {
	index := make(map[string]*Object, len(d.Types))
	for _, object := range d.Types {
		index[object.Key()] = object
	}
	return index
}

func (d *Document) indexGUIDs() map[string]*Object {
	index := make(map[string]*Object, len(d.Types)+len(d.Elements))
	for object := range d.Objects() {
		if guid := d.Text(object.GUID); guid != "" && index[guid] == nil {
			index[guid] = object
		}
	}
	return index
}

func (d *Document) indexMentions() map[*syntax.Node][]syntax.Span {
	index := map[*syntax.Node][]syntax.Span{}
	for _, mention := range d.Tree.Mentions {
		index[mention.Node] = append(index[mention.Node], mention.Span)
	}
	return index
}

// Items yields the items of an array, or else the node itself unless it is nil.
func Items(node *syntax.Node) iter.Seq[*syntax.Node] {
	return func(yield func(*syntax.Node) bool) {
		if node != nil && node.Kind == syntax.Array {
			node.Children()(yield)
		} else if node != nil {
			yield(node)
		}
	}
}

func ofKind(node *syntax.Node, kind syntax.Kind) *syntax.Node {
	if node == nil || node.Kind != kind {
		return nil
	}
	return node
}
