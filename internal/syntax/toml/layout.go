package toml

import (
	"cmp"
	"slices"

	"psetls/internal/syntax"
)

// A layout says where the nodes of a tree are written.
type layout struct {
	tree    *syntax.Tree
	src     text
	newline string
}

func layoutOf(tree *syntax.Tree) layout { return layout{tree, text(tree.Source), tree.Newline()} }

// isValue reports whether node is written after `=` or as an item in brackets.
func isValue(node *syntax.Node) bool { return !isOpenTable(node) && !isTableArray(node) }

// holder returns the section or the brackets in which the entries of table are written.
func holder(table *syntax.Node) *syntax.Node {
	for table.Is(syntax.Dotted) {
		table = table.Parent
	}
	return table
}

// values returns the values of a collection, and those that dotted keys put
// below it, in the order of the source.
func values(collection *syntax.Node) []*syntax.Node {
	var found []*syntax.Node
	var visit func(*syntax.Node)
	visit = func(parent *syntax.Node) {
		for child := range parent.Children() {
			if child.Is(syntax.Dotted) {
				visit(child)
			} else if isValue(child) {
				found = append(found, child)
			}
		}
	}
	visit(collection)
	slices.SortFunc(found, func(a, b *syntax.Node) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return found
}

func lastValue(collection *syntax.Node) *syntax.Node {
	if all := values(collection); len(all) > 0 {
		return all[len(all)-1]
	}
	return nil
}

// keyBefore returns the place where table is named last before offset.
func (l layout) keyBefore(table *syntax.Node, offset int) syntax.Span {
	if n := mentionsBefore(l.tree, offset); n > 0 && l.tree.Mentions[n-1].Node == table {
		if mention := l.tree.Mentions[n-1].Span; mention.Start > table.KeySpan.Start {
			return mention
		}
	}
	return table.KeySpan
}

// keyOf returns the place of table in the dotted key that ends with the key of node, at last.
func (l layout) keyOf(table, node *syntax.Node, last syntax.Span) syntax.Span {
	for node != table {
		node = node.Parent
		last = l.keyBefore(node, last.Start)
	}
	return last
}

// start returns the offset of the entry that value ends, or of value if it is an item.
func (l layout) start(value *syntax.Node) int {
	if value.Parent.Kind == syntax.Array {
		return value.Span.Start
	}
	outermost := value
	for outermost.Parent.Is(syntax.Dotted) {
		outermost = outermost.Parent
	}
	return l.keyOf(outermost, value, value.KeySpan).Start
}

// prefix returns the dotted key of table, with a final dot, as the entry of value spells it.
func (l layout) prefix(table, value *syntax.Node) string {
	if !table.Is(syntax.Dotted) {
		return ""
	}
	return l.src.slice(l.start(value), l.keyOf(table, value, value.KeySpan).End) + "."
}

// commaAfter returns the offset of the comma that follows a value in brackets, or -1.
func (l layout) commaAfter(value *syntax.Node) int {
	i := l.src.skipSpace(value.Span.End)
	if l.src.endsContent(i) {
		i = l.src.nextContent(i)
	}
	if l.src.at(i) != ',' {
		return -1
	}
	return i
}

func (l layout) isBlankLine(start int) bool {
	return start < len(l.src) && l.src.endsLine(l.src.skip(start, &blanks))
}

// lineAbove returns the start of the line above the one at start, or start for the first.
func (l layout) lineAbove(start int) int {
	if start == l.src.start() {
		return start
	}
	return l.src.lineStart(start - 1)
}

// commentsFrom returns the comments that start at offset or later.
func (l layout) commentsFrom(offset int) []syntax.Span {
	n, _ := slices.BinarySearchFunc(l.tree.Comments, offset, func(comment syntax.Span, offset int) int {
		return cmp.Compare(comment.Start, offset)
	})
	return l.tree.Comments[n:]
}

func (l layout) isCommentLine(start int) bool {
	first := l.src.skip(start, &blanks)
	comments := l.commentsFrom(first)
	return len(comments) > 0 && comments[0].Start == first
}
