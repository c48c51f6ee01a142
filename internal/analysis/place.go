package analysis

import (
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A place is the key or scalar value under a cursor.
type place struct {
	// object is nil outside the types and elements.
	object *document.Object
	// chain leads to the node: from the object's entry (a set or an attribute)
	// if there is an object, and is then empty on the object's own key; else
	// from the top-level entry.
	chain []*syntax.Node
	onKey bool
	span  syntax.Span
}

// attribute returns the key of the attribute at the place, or "".
func (p place) attribute() string {
	if p.object != nil && len(p.chain) == 1 && document.IsAttribute(p.chain[0].Key) {
		return p.chain[0].Key
	}
	return ""
}

// set returns the set in which the place lies, or nil.
func (p place) set() *syntax.Node {
	if p.object != nil && len(p.chain) > 0 && !document.IsAttribute(p.chain[0].Key) {
		return p.chain[0]
	}
	return nil
}

// placeAt finds what is at offset. Anchored text counts as part of its first use.
func (f *File) placeAt(offset int) (place, bool) {
	var mention syntax.Mention
	for _, candidate := range f.Tree.Mentions {
		if candidate.Span.Touches(offset) {
			mention = candidate
			break
		}
	}
	var found place
	var search func(node *syntax.Node) bool
	search = func(node *syntax.Node) bool {
		switch {
		case node == mention.Node:
			found.onKey, found.span = true, mention.Span
			return true
		case node.KeySpan.End > 0 && node.KeySpan.Touches(offset):
			found.onKey, found.span = true, node.KeySpan
			return true
		case node.IsScalar():
			found.span = node.Span
			return node.Span.Touches(offset)
		}
		for child := range node.Children() {
			found.chain = append(found.chain, child)
			if search(child) {
				return true
			}
			found.chain = found.chain[:len(found.chain)-1]
		}
		return false
	}
	for object := range f.Objects() {
		if search(object.Node) {
			found.object = object
			return found, true
		}
	}
	for entry := range f.Tree.Root.Children() {
		if entry.Key == document.KeyTypes || entry.Key == document.KeyElements {
			continue
		}
		if found.chain = append(found.chain[:0], entry); search(entry) {
			return found, true
		}
	}
	return place{}, false
}

// propertyAt returns the innermost property at a place, with its definition
// if it has one, or nil if the place is in none.
func (v *View) propertyAt(p place) (*syntax.Node, *defs.Property) {
	if p.set() == nil || len(p.chain) < 2 {
		return nil, nil
	}
	node, definition := p.chain[1], v.Property(p.chain[0].Key, p.chain[1].Key)
	for rest := p.chain[2:]; len(rest) >= 2 && rest[0].Key == document.KeyProperties; rest = rest[2:] {
		if node = rest[1]; definition != nil {
			definition = definition.Part(node.Key)
		}
	}
	return node, definition
}

// firstUse returns the path that one within anchored text has in the first
// element or type that takes that text in, or nil if none does.
func (f *File) firstUse(at path) path {
	for end := len(at); end > 0; end-- {
		anchored := f.Tree.Root.Get(at[:end]...)
		if anchored == nil || !anchored.Is(syntax.Anchored) {
			continue
		}
		keys := map[syntax.Span]bool{}
		for entry := range anchored.Children() {
			keys[entry.KeySpan] = anchored.Kind == syntax.Table && !entry.Is(syntax.Aliased)
		}
		for object := range f.Objects() {
			if below, ok := useBelow(object.Node, anchored.Span, keys); ok {
				return slices.Concat(pathOf(object.Node), below, at[end:])
			}
		}
	}
	return nil
}

// useBelow returns the way from node to an alias of the value at span, or to a table that has merged one of its keys.
func useBelow(node *syntax.Node, span syntax.Span, keys map[syntax.Span]bool) (path, bool) {
	if node.Span == span {
		return nil, true
	}
	if node.Kind != syntax.Table {
		return nil, false
	}
	for entry := range node.Children() {
		if keys[entry.KeySpan] {
			return nil, true
		}
		if below, ok := useBelow(entry, span, keys); ok {
			return path{entry.Key}.to(below...), true
		}
	}
	return nil, false
}
