package yaml

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// Remove implements [syntax.Format].
func (Format) Remove(tree *syntax.Tree, entries ...*syntax.Node) ([]syntax.Edit, bool) {
	for _, entry := range entries {
		if entry == nil || entry.Parent == nil || entry.Parent.Kind != syntax.Table || entry.Shared() || holdsAnchor(entry) {
			return nil, false
		}
	}
	entries = slices.Clone(entries)
	slices.SortFunc(entries, func(a, b *syntax.Node) int {
		return cmp.Or(cmp.Compare(a.Parent.Span.Start, b.Parent.Span.Start), cmp.Compare(a.KeySpan.Start, b.KeySpan.Start))
	})
	entries = slices.Compact(entries)

	e := newEditor(tree)
	for len(entries) > 0 {
		table, count := entries[0].Parent, 1
		for count < len(entries) && entries[count].Parent == table {
			count++
		}
		if table.Is(syntax.Inline) {
			e.removeFromFlow(table, entries[:count])
		} else {
			e.removeFromBlock(table, entries[:count])
		}
		entries = entries[count:]
	}
	e.keepFileEnd()
	return e.done()
}

func holdsAnchor(n *syntax.Node) bool {
	if !n.Is(syntax.Aliased) {
		for child := range n.Children() {
			if holdsAnchor(child) {
				return true
			}
		}
	}
	return n.Is(syntax.Anchored)
}

// A run is the text of neighbouring entries that go, from the first's start to the last's end.
type run = syntax.Span

func (e *editor) removeFromBlock(table *syntax.Node, entries []*syntax.Node) {
	var runs []run
	for _, entry := range entries {
		start := e.entryStart(entry)
		if last := len(runs) - 1; last >= 0 && e.tokenAfter(runs[last].End) == start {
			runs[last].End = entry.Span.End
		} else {
			runs = append(runs, span(start, entry.Span.End))
		}
	}
	// An empty file is an empty table already, unless a tag is left in it.
	before := e.tokenEndBefore(table.Span.Start)
	if runs[0] == table.Span && (table.Parent != nil || before > e.top() && !e.isDocumentMarker(max(before-3, 0))) {
		e.insert(before, " {}")
	}
	var previous *syntax.Node
	for child := range table.Children() {
		if len(runs) > 0 && child.KeySpan.Start >= runs[0].Start {
			e.cutBlock(table, runs[0], e.keepsBlankLines(previous))
			runs = runs[1:]
		}
		previous = child
	}
}

// cutBlock leaves the comments of a run at the table's indentation, where they cannot join a block scalar above.
func (e *editor) cutBlock(table *syntax.Node, r run, blanksAboveAreText bool) {
	column := e.column(r.Start)
	end := e.passComments(r.End, column+1)
	var kept strings.Builder
	for _, comment := range e.commentsIn(span(r.Start, end)) {
		kept.WriteString(e.newline + spaces(column) + e.raw(comment))
	}
	if !e.startsLine(r.Start) { // after a dash
		next := e.tokenAfter(end)
		if r.End < table.Span.End && len(e.commentsIn(span(r.Start, next))) == 0 {
			e.replace(span(r.Start, next), "")
		} else {
			e.replace(span(e.trimSpace(0, r.Start), end), kept.String())
		}
		return
	}
	start := e.lineStart(r.Start)
	if kept.Len() > 0 {
		e.replace(span(start, end), kept.String()[len(e.newline):])
		return
	}
	// Of the blank lines around the run, keep those that separate what is left.
	end = e.pastBreak(end)
	switch {
	case blanksAboveAreText, r.End < table.Span.End && (r.Start == table.Span.Start || e.blankLinesAbove(start) < start):
		end = e.blankLinesFrom(end)
	case r.End == table.Span.End:
		start = e.blankLinesAbove(start)
	}
	e.replace(span(start, end), "")
}

func (t text) blankLinesFrom(line int) int {
	for line < len(t) && t.is(t.skipSpace(line), lineBreak) {
		line = t.nextLine(line)
	}
	return line
}

func (t text) blankLinesAbove(line int) int {
	for top := t.top(); line > top && t.startsLine(t.beforeBreak(line)); {
		line = t.previousLine(line)
	}
	return line
}

// keepFileEnd takes the line break before a last line that had none and goes.
func (e *editor) keepFileEnd() {
	syntax.SortEdits(e.edits)
	if e.is(len(e.text)-1, lineBreak) {
		return
	}
	var first *syntax.Edit
	for i, start := len(e.edits)-1, len(e.text); i >= 0 && e.edits[i].Span.End == start && e.edits[i].Text == ""; i-- {
		first = &e.edits[i]
		start = first.Span.Start
	}
	if first != nil && first.Span.Start > e.top() && e.is(first.Span.Start-1, lineBreak) {
		first.Span.Start = e.beforeBreak(first.Span.Start)
	}
}

// flowEntryStart returns where an entry of a flow table starts, with any "?" or tag.
func (e *editor) flowEntryStart(entry *syntax.Node) int {
	start := entry.KeySpan.Start
	for {
		before := e.tokenEndBefore(start)
		if before <= entry.Parent.Span.Start+1 || e.text[before-1] == ',' {
			return start
		}
		word := before - 1
		for word > 0 && !e.is(word-1, blank|flowMark) {
			word--
		}
		if c := e.text[word]; c != '?' && c != '!' {
			return start
		}
		start = word
	}
}

func (e *editor) removeFromFlow(table *syntax.Node, entries []*syntax.Node) {
	if !e.hasBrackets(table) {
		e.cutFlow(table.Span, "{}")
		return
	}
	var runs []run // each with the comma after it, if there is one
	for _, entry := range entries {
		start, end := e.flowEntryStart(entry), entry.Span.End
		if next := e.tokenAfter(end); e.at(next) == ',' && next < table.Span.End {
			end = next + 1
		}
		if last := len(runs) - 1; last >= 0 && e.tokenAfter(runs[last].End) == start {
			runs[last].End = end
		} else {
			runs = append(runs, span(start, end))
		}
	}
	for _, r := range runs {
		e.cutFlowRun(table, r)
	}
}

func (e *editor) cutFlowRun(table *syntax.Node, r run) {
	before, next := e.tokenEndBefore(r.Start), e.tokenAfter(r.End)
	isLast := next == table.Span.End-1 && e.text[next] == '}'
	if isLast && before == table.Span.Start+1 && len(e.commentsIn(table.Span)) == 0 {
		e.replace(table.Span, "{}")
		return
	}
	if isLast && e.text[before-1] == ',' && e.text[r.End-1] != ',' {
		e.replace(span(before-1, before), "")
	}
	after := e.skipSpace(r.End)
	switch ownsLine := e.startsLine(r.Start); {
	case len(e.commentsIn(r)) > 0:
		e.cutFlow(span(r.Start, after), "")
	case ownsLine && e.is(after, lineBreak):
		e.replace(span(e.beforeBreak(e.lineStart(r.Start)), after), "")
	case !ownsLine && (isLast || e.endsLine(after)):
		e.replace(span(e.trimSpace(0, r.Start), r.End), "")
	default:
		e.replace(span(r.Start, after), "")
	}
}

// cutFlow replaces text in a flow collection, and keeps its comments with the indentation after each.
func (e *editor) cutFlow(where syntax.Span, replacement string) {
	var kept strings.Builder
	kept.WriteString(replacement)
	comments := e.commentsIn(where)
	if len(comments) > 0 && (replacement != "" || !e.is(where.Start-1, blank)) {
		kept.WriteByte(' ')
	}
	for _, comment := range comments {
		next := e.tokenAfter(comment.Start)
		kept.WriteString(e.raw(comment) + e.newline + e.slice(e.lineStart(next), next))
	}
	e.replace(where, kept.String())
}
