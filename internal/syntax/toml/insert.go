package toml

import (
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// Insert implements [syntax.Format]. A table that only its sub-tables' headers
// name gets a header of its own above them, if it needs one.
func (Format) Insert(tree *syntax.Tree, table *syntax.Node, entries ...*syntax.Node) ([]syntax.Edit, bool) {
	if table == nil || table.Kind != syntax.Table || table.Is(syntax.Damaged) {
		return nil, false
	}
	l := layoutOf(tree)
	switch {
	case len(entries) == 0:
		return nil, true
	case table.Is(syntax.Inline):
		return l.addInBrackets(table, lastValue(table), spellEach(slices.Values(entries), spellEntry)), true
	case table.Is(syntax.Dotted):
		return l.addDotted(table, entries)
	}
	var plain, sections []*syntax.Node
	for _, entry := range entries {
		if isSection(entry) {
			sections = append(sections, entry)
		} else {
			plain = append(plain, entry)
		}
	}
	var edits []syntax.Edit
	if plain != nil {
		edits = append(edits, l.addEntries(table, spellEach(slices.Values(plain), spellEntry)))
	}
	if sections != nil {
		edits = append(edits, l.addSections(table, plain != nil, func(w *writer, at heading) {
			for _, section := range sections {
				w.section(section, at.child(section.Key))
			}
		}))
	}
	return edits, true
}

// Append implements [syntax.Format]. An array of [[headers]] takes only tables.
func (Format) Append(tree *syntax.Tree, array *syntax.Node, items ...*syntax.Node) ([]syntax.Edit, bool) {
	if array == nil || array.Kind != syntax.Array || array.Is(syntax.Damaged) {
		return nil, false
	}
	l := layoutOf(tree)
	switch {
	case len(items) == 0:
		return nil, true
	case array.Is(syntax.Inline):
		return l.addInBrackets(array, array.Last(), spellEach(slices.Values(items), spellValue)), true
	case slices.ContainsFunc(items, func(item *syntax.Node) bool { return item.Kind != syntax.Table }):
		return nil, false
	}
	return []syntax.Edit{l.addSections(array, false, func(w *writer, at heading) {
		for _, item := range items {
			w.item(item, at)
		}
	})}, true
}

func insertion(offset int, content string) syntax.Edit {
	return syntax.Edit{Span: span(offset, offset), Text: content}
}

// addLines inserts the lines of w at the start of a line, or at the end of a
// file that lacks its final newline and goes on lacking it.
func (l layout) addLines(offset int, w *writer) syntax.Edit {
	if l.src.startsLine(offset) {
		return insertion(offset, w.out.String())
	}
	return insertion(offset, w.newline+strings.TrimSuffix(w.out.String(), w.newline))
}

func (l layout) lines(indent string, lines []string) *writer {
	w := &writer{newline: l.newline, indent: indent}
	for _, line := range lines {
		w.line(line)
	}
	return w
}

// addBelow adds lines below the entry or item of value, indented like it.
func (l layout) addBelow(value *syntax.Node, lines []string) syntax.Edit {
	return l.addLines(l.src.nextLine(value.Span.End), l.lines(l.src.indent(l.start(value)), lines))
}

func (l layout) addDotted(table *syntax.Node, entries []*syntax.Node) ([]syntax.Edit, bool) {
	last, outer := lastValue(table), holder(table)
	if last == nil || outer.Is(syntax.Inline) && outer.Is(syntax.Damaged) {
		return nil, false
	}
	spelled := dottedEntries(nil, l.prefix(table, last), slices.Values(entries))
	if outer.Is(syntax.Inline) {
		return l.addInBrackets(outer, last, spelled), true
	}
	return []syntax.Edit{l.addBelow(last, spelled)}, true
}

// addEntries adds lines to the section of table, which it starts if there is none.
func (l layout) addEntries(table *syntax.Node, lines []string) syntax.Edit {
	if last := lastValue(table); last != nil {
		return l.addBelow(last, lines)
	}
	if table.Is(syntax.Header) {
		return l.addLines(l.src.nextLine(table.Span.End), l.lines(l.src.indent(table.Span.Start), lines))
	}
	if table.Parent != nil {
		at := headingOf(table)
		w := l.lines(l.src.indent(table.KeySpan.Start), append([]string{"[" + at.key + "]"}, lines...))
		if at.depth < paragraphDepth {
			w.out.WriteString(w.newline)
		}
		return l.addLines(l.aboveComments(table.KeySpan.Start), w)
	}
	if first := l.firstStatement(); first < len(l.src) {
		return l.addLines(l.aboveComments(first), l.lines("", append(lines, "")))
	}
	return l.addLines(len(l.src), l.lines("", lines))
}

func (l layout) firstStatement() int {
	first := l.src.skipSpace(l.src.start())
	if l.src.endsContent(first) {
		return l.src.nextContent(first)
	}
	return first
}

// aboveComments returns the start of the comments that lie right above the
// line that holds offset. A directive such as `#:schema` has to stay on top.
func (l layout) aboveComments(offset int) int {
	start := l.src.lineStart(offset)
	for above := l.lineAbove(start); above < start && l.isCommentLine(above) && !l.src.has(above, "#:"); above = l.lineAbove(start) {
		start = above
	}
	return start
}

// addSections lets write add sections after the last one that belongs to
// parent. With afterEntries, another edit adds lines above them.
func (l layout) addSections(parent *syntax.Node, afterEntries bool, write func(*writer, heading)) syntax.Edit {
	offset := len(l.src)
	w := &writer{newline: l.newline}
	if parent.Parent != nil {
		offset, w.indent = l.sectionEnd(parent.Extent().End), l.src.indent(lastHeader(parent))
	}
	w.afterText = afterEntries || offset > l.src.start() && !l.isBlankLine(l.lineAbove(offset))
	write(w, headingOf(parent))
	return l.addLines(offset, w)
}

// lastHeader returns the offset of the last header at or below node, or 0.
func lastHeader(node *syntax.Node) int {
	last := 0
	if node.Is(syntax.Header) {
		last = node.Span.Start
	}
	for child := range node.Children() {
		if !isValue(child) {
			last = max(last, lastHeader(child))
		}
	}
	return last
}

// sectionEnd returns the start of the line after the section whose last entry
// ends at offset. Comments right below it belong to it, unless a header follows them.
func (l layout) sectionEnd(offset int) int {
	end := l.src.nextLine(offset)
	next := end
	for next < len(l.src) && l.isCommentLine(next) {
		next = l.src.nextLine(next)
	}
	if next == len(l.src) || l.isBlankLine(next) {
		return next
	}
	return end
}

// addInBrackets adds items to an array or inline table after last, which is nil if it is empty.
func (l layout) addInBrackets(collection, last *syntax.Node, items []string) []syntax.Edit {
	if last == nil {
		return []syntax.Edit{l.fill(collection, items)}
	}
	end, comma := last.Span.End, l.commaAfter(last)
	rest := l.src.skipSpace(end)
	if rest == comma {
		rest = l.src.skipSpace(comma + 1)
	}
	if !l.src.leadsLine(l.start(last)) || !l.src.endsContent(rest) || comma > rest {
		return []syntax.Edit{insertion(end, ", "+strings.Join(items, ", "))}
	}
	if comma >= 0 {
		return []syntax.Edit{l.addBelow(last, withCommas(items))}
	}
	withCommas(items[:len(items)-1])
	return []syntax.Edit{insertion(end, ","), l.addBelow(last, items)}
}

func withCommas(items []string) []string {
	for i := range items {
		items[i] += ","
	}
	return items
}

// fill puts the first items into a pair of brackets.
func (l layout) fill(collection *syntax.Node, items []string) syntax.Edit {
	inside := span(collection.Span.Start+1, collection.Span.End-1)
	if l.src.leadsLine(inside.End) {
		return l.addLines(l.src.lineStart(inside.End), l.lines(l.src.indent(inside.End)+"  ", withCommas(items)))
	}
	content := strings.Join(items, ", ")
	if collection.Kind == syntax.Table {
		content = " " + content + " "
	}
	if l.src.skipSpace(inside.Start) < inside.End {
		return insertion(inside.End, content)
	}
	return syntax.Edit{Span: inside, Text: content}
}
