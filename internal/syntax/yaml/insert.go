package yaml

import (
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// Insert implements [syntax.Format].
func (Format) Insert(tree *syntax.Tree, table *syntax.Node, entries ...*syntax.Node) ([]syntax.Edit, bool) {
	return extend(tree, table, syntax.Table, entries)
}

// Append implements [syntax.Format].
func (Format) Append(tree *syntax.Tree, array *syntax.Node, items ...*syntax.Node) ([]syntax.Edit, bool) {
	return extend(tree, array, syntax.Array, items)
}

func extend(tree *syntax.Tree, n *syntax.Node, kind syntax.Kind, children []*syntax.Node) ([]syntax.Edit, bool) {
	if n == nil || n.Kind != kind && n.Kind != syntax.Null || n.Is(syntax.Aliased|syntax.Damaged) {
		return nil, false
	}
	if len(children) == 0 {
		return nil, true
	}
	e := newEditor(tree)
	if n.First() == nil {
		e.dropNullTag(n)
	}
	inBlock := n.Parent == nil || !n.Parent.Is(syntax.Inline)
	switch raw := e.raw(n.Span); {
	case n.Kind == syntax.Null && (!inBlock || kind == syntax.Array):
		e.fillInline(n, bracketed(kind, children))
	case n.Parent == nil && n.First() == nil && isNull(raw):
		e.fillRoot(n, children)
	case n.Kind == syntax.Null, raw == "{}" && inBlock && slices.ContainsFunc(children, isBlockTable):
		e.fillBlock(n, children)
	case n.Is(syntax.Inline):
		e.extendFlow(n, children)
	case n.Parent == nil && kind == syntax.Table:
		e.extendRoot(n, children)
	default:
		e.extendBlock(n, children)
	}
	return e.done()
}

func isNull(raw string) bool {
	kind, _ := resolve(raw)
	return kind == syntax.Null
}

func (e *editor) dropNullTag(n *syntax.Node) {
	const tag = "!!null"
	if end := e.tokenEndBefore(n.Span.Start); end > n.KeySpan.End && strings.HasSuffix(e.slice(0, end), tag) {
		e.replace(span(end-len(tag), end), "")
	}
}

// lines spells children of n, each line after a line break.
func (e *editor) lines(n *syntax.Node, children []*syntax.Node, indent int, spaced bool) string {
	kind, spacedLevels := n.Kind, 0
	if kind == syntax.Null {
		kind = syntax.Table
	}
	if n.Parent == nil {
		spacedLevels = 2
	} else if spaced {
		spacedLevels = 1
	}
	w := blockWriter{newline: e.newline, step: e.indentStep()}
	w.children(kind, children, indent, spacedLevels)
	return w.String()
}

func isTopLevel(n *syntax.Node) bool { return n.Parent != nil && n.Parent.Parent == nil }

// vacate returns the text to drop for a value to take the place of the empty n, and any colon that its key lacks.
func (e *editor) vacate(n *syntax.Node) (where syntax.Span, colon string) {
	start := e.tokenEndBefore(n.Span.Start)
	if len(e.commentsIn(span(start, n.Span.Start))) > 0 {
		start = e.trimSpace(0, n.Span.Start)
	}
	if n.Parent != nil && n.Parent.Kind == syntax.Table && n.Span.End == n.KeySpan.End {
		switch {
		case !n.Parent.Is(syntax.Inline):
			colon = e.newline + spaces(e.column(n.Parent.Span.Start)) + ":"
		case n.Key == "" || e.text[n.KeySpan.Start] == '*':
			colon = " :" // or it would be part of a name
		default:
			colon = ":"
		}
	}
	return span(start, n.Span.End), colon
}

func (e *editor) fillInline(n *syntax.Node, value string) {
	where, colon := e.vacate(n)
	if e.startsLine(where.Start) {
		e.replace(n.Span, value)
	} else {
		e.replace(where, colon+" "+value)
	}
}

func (e *editor) fillBlock(n *syntax.Node, entries []*syntax.Node) {
	if n.Parent == nil {
		e.fillRoot(n, entries)
		return
	}
	column := e.column(n.Parent.Span.Start)
	where, colon := e.vacate(n)
	if where.Start < where.End || colon != "" {
		e.replace(where, colon)
	}
	e.insert(e.passComments(n.Span.End, column+1), e.lines(n, entries, column+e.indentStep(), isTopLevel(n)))
}

func (e *editor) fillRoot(root *syntax.Node, entries []*syntax.Node) {
	lines, where := e.lines(root, entries, 0, true), root.Span
	switch {
	case !e.startsLine(where.Start):
		e.replace(span(e.trimSpace(0, where.Start), where.End), lines)
	case where.Start < where.End:
		e.replace(span(e.lineStart(where.Start), where.End), lines[len(e.newline):])
	default:
		e.replace(span(e.lineStart(where.Start), where.End), lines[len(e.newline):]+e.newline)
	}
}

// extendRoot puts values above the first block table, where a reader looks for them.
func (e *editor) extendRoot(root *syntax.Node, entries []*syntax.Node) {
	var previous, firstBlock *syntax.Node
	for child := range root.Children() {
		if isBlockTable(child) && !child.Is(syntax.Aliased) {
			firstBlock = child
			break
		}
		previous = child
	}
	if firstBlock == nil {
		e.extendBlock(root, entries)
		return
	}
	var values, tables []*syntax.Node
	for _, entry := range entries {
		if entry.Kind == syntax.Table {
			tables = append(tables, entry)
		} else {
			values = append(values, entry)
		}
	}
	if len(values) > 0 {
		e.insertAbove(firstBlock, previous, e.lines(root, values, e.column(root.Span.Start), true))
	}
	if len(tables) > 0 {
		e.extendBlock(root, tables)
	}
}

// insertAbove puts lines between two entries of the root, of which previous may be nil.
func (e *editor) insertAbove(entry, previous *syntax.Node, lines string) {
	start := e.entryStart(entry)
	if previous != nil {
		e.insert(e.passComments(max(e.tokenEndBefore(start), previous.Span.End), e.column(start)+1), lines)
		return
	}
	// Comments right above the entry are its own, unless they head the file.
	line := e.lineStart(start)
	above := line
	for above > e.top() && e.at(e.skipSpace(e.previousLine(above))) == '#' {
		above = e.previousLine(above)
	}
	if above > e.top() {
		line = above
	}
	e.insert(line, lines[len(e.newline):]+e.newline+e.newline)
}

func (e *editor) extendBlock(n *syntax.Node, children []*syntax.Node) {
	column, last := e.column(n.Span.Start), lastWritten(n)
	spaced := n.Kind == syntax.Table && last != nil && (n.Parent == nil || isTopLevel(n) && e.isSpaced(last))
	lines := e.lines(n, children, column, spaced)
	if spaced && (isBlockTable(last) || isBlockTable(children[0])) && !e.keepsBlankLines(last) {
		lines = e.newline + lines
	}
	e.insert(e.passComments(n.Span.End, max(column, 1)), lines)
}

// isSpaced reports whether entry is the first of its table or has a blank line above it.
func (e *editor) isSpaced(entry *syntax.Node) bool {
	start := e.entryStart(entry)
	if start == entry.Parent.Span.Start {
		return true
	}
	for line := e.nextLine(e.tokenEndBefore(start)); line < start; line = e.nextLine(line) {
		if e.is(e.skipSpace(line), lineBreak) {
			return true
		}
	}
	return false
}

// hasBrackets is false for the table that "key: value" makes in a flow array.
func (t text) hasBrackets(n *syntax.Node) bool { return isOpener(t.at(n.Span.Start)) }

func (e *editor) extendFlow(n *syntax.Node, children []*syntax.Node) {
	addition := joined(n.Kind, children, ", ")
	if !e.hasBrackets(n) {
		e.insert(n.Span.Start, "{ ")
		e.insert(n.Span.End, e.commaAt(n.Span.End)+" "+addition+" }")
		return
	}
	closer := n.Span.End - 1
	end := e.tokenEndBefore(closer)
	isEmpty := end == n.Span.Start+1
	switch {
	case e.startsLine(closer):
		e.extendFlowLines(n, end, children)
	case isEmpty:
		e.replace(n.Span, bracketed(n.Kind, children))
	case e.text[end-1] == ',':
		e.insert(end, " "+addition+",")
	default:
		e.insert(end, e.commaAt(end)+" "+addition)
	}
}

// commaAt keeps a comma off a colon, which older parsers would take for text.
func (t text) commaAt(i int) string {
	if t[i-1] == ':' {
		return " ,"
	}
	return ","
}

// extendFlowLines adds lines to a collection whose last token ends at end, above its closing bracket.
func (e *editor) extendFlowLines(n *syntax.Node, end int, children []*syntax.Node) {
	closer := n.Span.End - 1
	first := e.tokenAfter(n.Span.Start + 1)
	indent := e.column(first)
	if first == closer || !e.startsLine(first) {
		line := e.lineStart(n.Span.Start)
		indent = max(e.skipIndent(line)-line, e.blockColumn(n)) + e.indentStep()
	}
	lead := e.newline + spaces(indent)
	lines := lead + joined(n.Kind, children, ","+lead)
	if e.text[end-1] == ',' {
		lines += ","
	} else if first != closer {
		e.insert(end, e.commaAt(end))
	}
	e.insert(e.beforeBreak(e.lineStart(closer)), lines)
}

// blockColumn returns the indentation of the block collection around n.
func (t text) blockColumn(n *syntax.Node) int {
	for ; n != nil; n = n.Parent {
		if !n.Is(syntax.Inline) {
			return t.column(n.Span.Start)
		}
	}
	return 0
}
