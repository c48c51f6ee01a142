package yaml

import (
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// A locator reads the text, not the tree, which is least reliable where a
// person is typing. It finds the lines that enclose the cursor by their
// indentation, and follows them down.
type locator struct {
	text
	offset int
	line   int // where the cursor's line starts
	step   int

	path    []string
	inArray bool
}

// Locate implements [syntax.Format].
func (Format) Locate(tree *syntax.Tree, offset int) syntax.Cursor {
	t := text(tree.Source)
	if offset < 0 || offset > len(t) || t.at(offset-1) == '\r' && offset < len(t) && t[offset] == '\n' {
		return syntax.Cursor{}
	}
	offset = max(offset, t.top())
	l := locator{text: t, offset: offset, line: t.lineStart(offset), step: t.indentStep()}
	if l.isDocumentMarker(l.line) && !tree.Root.Is(syntax.Inline) || l.isConflictMarker(l.line) {
		return syntax.Cursor{}
	}
	if root := tree.Root; root.Is(syntax.Inline) && root.Span.Start < offset {
		return l.inFlow(root.Span.Start)
	}
	for _, content := range l.ancestors() {
		if cursor, isFinal := l.descend(content); isFinal {
			return cursor
		}
	}
	return l.onLine()
}

// ancestors returns the content of each line that encloses the cursor's, from the top.
func (l *locator) ancestors() (found []int) {
	content := min(l.skipAnySpace(l.line), l.offset)
	indent := width(l.slice(l.line, content), l.step)
	// A dash or a closing bracket may stand at the indentation of its key.
	hangs := func(i int) bool { return l.marks(i, '-') || isCloser(l.at(i)) }
	hanging := hangs(content)
	for line, top := l.line, l.top(); line > top && (indent > 0 || hanging); {
		line = l.previousLine(line)
		if l.skipIndent(line)-line > indent {
			continue
		}
		content = l.skipAnySpace(line)
		if l.endsLine(content) || isCloser(l.at(content)) || l.isConflictMarker(line) || l.isDocumentMarker(line) {
			continue
		}
		if own := width(l.slice(line, content), l.step); own < indent || own == indent && hanging && !hangs(content) {
			found = append(found, content)
			indent, hanging = own, hangs(content)
		}
	}
	slices.Reverse(found)
	return found
}

// descend follows an enclosing line. It reports true if that settles the cursor.
func (l *locator) descend(i int) (cursor syntax.Cursor, isFinal bool) {
	isItem := false
	for ; l.marks(i, '-'); i = l.skipSpace(i + 1) {
		l.inArray, isItem = true, true
	}
	colon := l.keyColon(i)
	switch {
	case colon >= 0 && isItem && !l.leadsThrough(i):
		return cursor, false // the item's first key is a sibling
	case colon >= 0:
		l.enterKey(span(l.skipProperties(i), colon))
		i = l.skipSpace(colon + 1)
	case !isItem && !isProperty(l.at(i)) && !l.is(i, indicator):
		l.enterKey(span(i, l.contentEnd(i))) // its colon is missing
		return cursor, false
	}
	if i = l.skipProperties(i); l.endsLine(i) {
		_, i = l.nextContent(l.nextLine(i))
		if i >= l.offset || !isOpener(l.at(i)) && !isBlockHeader(l.at(i)) {
			return cursor, false
		}
	}
	if isOpener(l.at(i)) {
		cursor = l.inFlow(i)
	}
	return cursor, true
}

// leadsThrough reports whether the way to the cursor leads through the value of the key at i.
func (l *locator) leadsThrough(i int) bool {
	column := l.column(i)
	for line, content := l.nextContent(l.nextLine(i)); line < l.line; line, content = l.nextContent(l.nextLine(content)) {
		if content-line <= column && !l.marks(content, '-') {
			return false
		}
	}
	content := min(l.skipAnySpace(l.line), l.offset)
	return content-l.line > column || content-l.line == column && l.marks(content, '-')
}

func (l *locator) enterKey(key syntax.Span) {
	key.End = l.trimSpace(key.Start, key.End)
	l.inArray = false
	if l.raw(key) != mergeKey {
		l.path = append(l.path, l.keyText(key))
	}
}

// onLine reads the cursor's own line in block style.
func (l *locator) onLine() syntax.Cursor {
	i := l.skipAnySpace(l.line)
	if l.offset < i {
		if !l.endsLine(i) {
			return syntax.Cursor{}
		}
		return l.blockKey(l.offset, -1)
	}
	isItem := false
	for ; l.marks(i, '-') && i < l.offset; i = l.skipSpace(i + 1) {
		l.inArray, isItem = true, true
		if l.skipSpace(i+1) > l.offset {
			return l.blockValue(i + 1)
		}
	}
	colon := l.keyColon(i)
	if colon < 0 && !isItem && l.startsPlain(i, blockStops) {
		if tight := strings.IndexByte(l.slice(i, l.contentEnd(i)), ':'); tight >= 0 {
			colon = i + tight
		}
	}
	switch start := l.skipProperties(i); {
	case colon >= 0 && colon < l.offset:
		l.enterKey(span(start, colon))
		return l.blockValue(colon + 1)
	case colon < 0 && (isItem || isOpener(l.at(start))):
		return l.blockValue(l.trimSpace(l.line, i))
	default:
		return l.blockKey(start, colon)
	}
}

// blockKey describes the cursor in a key from start on, whose colon is -1 if it has none yet.
func (l *locator) blockKey(start, colon int) syntax.Cursor {
	cursor := l.word(syntax.KeyRole, start, blockStops)
	if cursor.Role == syntax.NoRole {
		return cursor
	}
	if cursor.Quote == 0 && colon >= 0 {
		cursor.Word.End = min(cursor.Word.End, colon)
	}
	if colon < 0 {
		cursor.Assign, cursor.Open = ": ", ":\n"+spaces(l.step)
	}
	return cursor
}

// blockValue describes the cursor in the value after an indicator that ends at after.
func (l *locator) blockValue(after int) syntax.Cursor {
	start := l.skipProperties(l.skipAnySpace(after))
	switch {
	case start < l.offset && isOpener(l.at(start)):
		return l.inFlow(start)
	case start > l.offset && l.endsLine(start) && (l.offset == after || l.is(l.offset-1, space)):
		start = l.offset
	case start > after && start == l.offset && !l.is(start-1, space) && l.at(start-1) < 0x80:
		return syntax.Cursor{} // at the end of an anchor or a tag
	}
	return l.value(start, after, blockStops)
}

func (l *locator) value(start, after int, stops class) syntax.Cursor {
	cursor := l.word(syntax.ValueRole, start, stops)
	if cursor.Role == syntax.NoRole {
		return cursor
	}
	cursor.InArray = l.inArray
	if start == after && cursor.Quote == 0 && (l.at(after-1) == ':' || l.at(after-1) == '-') {
		cursor.Lead = " "
	}
	return cursor
}

// word describes the cursor if it is in the scalar at start, which may be empty.
func (l *locator) word(role syntax.Role, start int, stops class) syntax.Cursor {
	cursor := syntax.Cursor{Role: role, Path: l.path, Word: span(start, start)}
	switch c := l.at(start); {
	case start < l.line:
		return syntax.Cursor{}
	case isQuote(c):
		cursor.Quote = c
		cursor.Word, cursor.Unclosed = l.quotedWord(start, stops)
	case l.startsPlain(start, stops):
		cursor.Word.End, _ = l.plainEnd(start, stops)
	case !l.is(start, blank|stops&flowMark|plainMark) || isOpener(c):
		return syntax.Cursor{}
	}
	if !cursor.Word.Touches(l.offset) {
		return syntax.Cursor{}
	}
	cursor.Prefix = l.slice(cursor.Word.Start, l.offset)
	return cursor
}

// quotedWord returns the text after the quote at start, up to its partner or to where that is missing.
func (l *locator) quotedWord(start int, stops class) (word syntax.Span, unclosed bool) {
	quote := l.text[start]
	if end := l.quoteEnd(start+1, quote); l.at(end) == quote && (end < l.offset || l.mayFollowQuote(end+1, stops)) {
		return span(start+1, end), false
	}
	from := start + 1
	if start >= l.line {
		from = max(from, l.offset)
	}
	end, _ := l.plainEnd(from, stops)
	return span(start+1, end), true
}
