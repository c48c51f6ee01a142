package analysis

import (
	"strings"

	"psetls/internal/document"
	"psetls/internal/syntax"
)

// Beyond these numbers of objects, the outline stops at sets and then at
// objects: an editor asks for it after every edit, and nobody scrolls that far.
const (
	maxObjectsWithProperties = 1000
	maxObjectsWithSets       = 5000
)

// SymbolKind says what a symbol is.
type SymbolKind uint8

// The kinds of symbol.
const (
	TypeSymbol SymbolKind = iota
	ElementSymbol
	SetSymbol
	PropertySymbol
)

// A Symbol is an entry of a file's outline.
type Symbol struct {
	Name, Detail string
	Kind         SymbolKind
	// Extent covers the whole entry, and Span its key.
	Extent, Span syntax.Span
	Children     []Symbol
}

func newSymbol(node *syntax.Node, kind SymbolKind, detail string) Symbol {
	return Symbol{Name: keyTitle(node.Key), Detail: detail, Kind: kind, Extent: node.Extent(), Span: node.KeySpan}
}

func (f *File) objectSymbol(object *document.Object) Symbol {
	kind := ElementSymbol
	if object.IsType {
		kind = TypeSymbol
	}
	return newSymbol(object.Node, kind, titleText(strings.TrimSpace(f.Text(object.Class)+" "+f.Text(object.Name))))
}

// Outline returns the types and elements with the sets and properties that are written in them.
func (v *View) Outline() []Symbol {
	count := len(v.Types) + len(v.Elements)
	symbols := make([]Symbol, 0, count)
	for object := range v.Objects() {
		symbol := v.objectSymbol(object)
		for set := range object.Sets() {
			if count <= maxObjectsWithSets && symbol.holds(set) {
				symbol.Children = append(symbol.Children, v.setSymbol(object, set, count <= maxObjectsWithProperties))
			}
		}
		symbols = append(symbols, symbol)
	}
	return symbols
}

// holds reports whether node is written within the symbol, and not at some anchor.
func (s *Symbol) holds(node *syntax.Node) bool {
	return s.Extent.Start <= node.KeySpan.Start && node.KeySpan.End <= s.Extent.End
}

func (v *View) setSymbol(object *document.Object, set *syntax.Node, withProperties bool) Symbol {
	symbol := newSymbol(set, SetSymbol, "")
	for node := range set.Children() {
		if withProperties && symbol.holds(node) {
			value := Effective{Declaration{v.File, object}, set.Key, document.ValueOf(node)}
			symbol.Children = append(symbol.Children, newSymbol(node, PropertySymbol, value.Display(v.Property(set.Key, node.Key))))
		}
	}
	return symbol
}

// Search returns up to limit types and elements whose key, name or GlobalId
// contains query, in any case. A symbol's name holds the text that matched.
func (f *File) Search(query string, limit int) []Symbol {
	query = strings.ToLower(query)
	var symbols []Symbol
	for object := range f.Objects() {
		if len(symbols) >= limit {
			break
		}
		for i, text := range []string{object.Key(), f.Text(object.Name), f.Text(object.GUID)} {
			if strings.Contains(strings.ToLower(text), query) {
				symbol := f.objectSymbol(object)
				if i > 0 {
					symbol.Name += " (" + titleText(text) + ")"
				}
				symbols = append(symbols, symbol)
				break
			}
		}
	}
	return symbols
}

// Folds returns the extent of every table and array, outer ones before those inside them.
func (f *File) Folds() []syntax.Span {
	var folds []syntax.Span
	var visit func(*syntax.Node)
	visit = func(parent *syntax.Node) {
		for node := range parent.Children() {
			if node.First() != nil && !node.Is(syntax.Aliased) {
				folds = append(folds, node.Extent())
				visit(node)
			}
		}
	}
	visit(f.Tree.Root)
	return folds
}
