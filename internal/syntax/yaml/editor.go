package yaml

import (
	"sort"
	"strings"

	"psetls/internal/syntax"
)

// An editor collects the edits of one change to a file.
type editor struct {
	text
	comments []syntax.Span
	newline  string
	edits    []syntax.Edit
}

func newEditor(tree *syntax.Tree) *editor {
	return &editor{text: text(tree.Source), comments: tree.Comments, newline: tree.Newline()}
}

func (e *editor) replace(where syntax.Span, replacement string) {
	e.edits = append(e.edits, syntax.Edit{Span: where, Text: replacement})
}

func (e *editor) insert(at int, addition string) { e.replace(span(at, at), addition) }

func (e *editor) done() ([]syntax.Edit, bool) {
	syntax.SortEdits(e.edits)
	return e.edits, true
}

// commentsIn returns the comments that start in where.
func (e *editor) commentsIn(where syntax.Span) []syntax.Span {
	from := func(offset int) int {
		return sort.Search(len(e.comments), func(i int) bool { return e.comments[i].Start >= offset })
	}
	return e.comments[from(where.Start):from(where.End)]
}

// tokenEndBefore returns the end of what precedes i, apart from blanks and comments.
func (e *editor) tokenEndBefore(i int) int {
	comments := e.commentsIn(span(0, i))
	for {
		for i > 0 && e.is(i-1, blank) {
			i--
		}
		if len(comments) == 0 || comments[len(comments)-1].End < i {
			return i
		}
		i, comments = comments[len(comments)-1].Start, comments[:len(comments)-1]
	}
}

// tokenAfter returns the start of what follows i, apart from blanks and comments.
func (t text) tokenAfter(i int) int {
	for i = t.skipSpace(i); i < len(t) && t.endsLine(i); {
		i = t.skipSpace(t.nextLine(i))
	}
	return i
}

// entryStart returns where an entry of a block table starts, with any "?", anchor or tag.
func (e *editor) entryStart(entry *syntax.Node) int {
	first := entry.Parent.Span.Start
	start := max(e.skipAnySpace(e.lineStart(entry.KeySpan.Start)), first)
	if before := e.tokenEndBefore(start); before > first && e.text[before-1] == '?' && (before-1 == first || e.startsLine(before-1)) {
		if e.column(before-1) < e.column(start) {
			return before - 1
		}
	}
	return start
}

// passComments returns the end of the line at i, or of the last comment line
// right below it that is indented by at least indent.
func (t text) passComments(i, indent int) int {
	for i = t.lineEnd(i); ; {
		line := t.pastBreak(i)
		content := t.skipIndent(line)
		if t.at(content) != '#' || content-line < indent {
			return i
		}
		i = t.lineEnd(content)
	}
}

// keepsBlankLines reports whether n ends in a block scalar whose value a blank line would change.
func (t text) keepsBlankLines(n *syntax.Node) bool {
	for n != nil && isBlock(n) && !n.Is(syntax.Aliased) {
		n = lastWritten(n)
	}
	return n != nil && n.Is(syntax.Quoted) && isBlockHeader(t.at(n.Span.Start)) &&
		strings.Contains(t.slice(n.Span.Start, t.until(n.Span.Start, blank)), "+")
}

// isMerged reports whether a merge key brought the entry in from elsewhere.
func isMerged(entry *syntax.Node) bool {
	return entry.Is(syntax.Aliased) && entry.Parent.Kind == syntax.Table &&
		(entry.KeySpan.Start < entry.Parent.Span.Start || entry.KeySpan.End <= entry.Span.Start)
}

// lastWritten returns the last child that no merge key brought in, or nil.
func lastWritten(n *syntax.Node) (last *syntax.Node) {
	for child := range n.Children() {
		if !isMerged(child) {
			last = child
		}
	}
	return last
}
