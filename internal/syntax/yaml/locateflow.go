package yaml

import "psetls/internal/syntax"

// A frame is a flow collection that is open on the way to the cursor.
type frame struct {
	isTable bool
	depth   int         // the length of the path to it
	last    syntax.Span // the latest scalar or collection since a comma or colon
	colon   int         // the end of the current entry's colon, or 0
}

// inFlow follows the flow collection that opens at i to the cursor.
func (l *locator) inFlow(i int) syntax.Cursor {
	var frames []frame
	for {
		if i = l.skipFlowSpace(i); i < 0 {
			return syntax.Cursor{}
		}
		if isOpener(l.at(i)) && i < l.offset {
			frames = append(frames, frame{isTable: l.text[i] == '{', depth: len(l.path)})
			i++
			continue
		}
		f := &frames[len(frames)-1]
		switch c := l.at(i); {
		case i >= l.offset:
			return l.flowCursor(f, l.offset)
		case isCloser(c):
			if frames = frames[:len(frames)-1]; len(frames) == 0 {
				return syntax.Cursor{}
			}
			l.path = l.path[:f.depth]
			frames[len(frames)-1].last = span(i, i+1)
			i++
		case c == ',':
			l.nextEntry(f)
			i++
		case c == ':' && f.colon == 0 && (f.last.End > 0 || l.is(i+1, blank|flowMark)):
			l.enterKey(f.last)
			i++
			f.last, f.colon = syntax.Span{}, i
		default:
			end := l.flowTokenEnd(f, i)
			if end >= l.offset {
				return l.flowCursor(f, i)
			}
			if !isProperty(c) {
				l.allowMissingComma(f, i)
				f.last = span(i, end)
			}
			i = end
		}
	}
}

// skipFlowSpace returns the next token's start, at most the cursor, or -1 if the cursor is in a comment.
func (l *locator) skipFlowSpace(i int) int {
	for i < l.offset {
		switch next := l.skipAnySpace(i); {
		case next > i:
			i = next
		case l.is(i, lineBreak):
			i++
		case l.text[i] == '#':
			if i = l.lineEnd(i); i >= l.offset {
				return -1
			}
		default:
			return i
		}
	}
	return l.offset
}

func (l *locator) flowTokenEnd(f *frame, i int) int {
	switch c := l.text[i]; {
	case isQuote(c):
		if closing, _ := l.closingQuote(i, outside, flowStops); closing >= 0 && l.mayFollowQuote(closing+1, flowStops) {
			return closing + 1
		}
		return l.until(i, lineBreak|flowMark)
	case isProperty(c) || c == '*':
		return l.nameEnd(i)
	}
	end, stop := l.plainEnd(i+1, flowStops)
	if f.isTable && f.colon == 0 && l.at(stop) != ':' && l.isMistypedEntry(i, end) {
		if separator, _ := l.wrongSeparator(i, end); l.text[separator.Start] == ':' {
			return separator.Start
		}
	}
	return end
}

func (l *locator) nextEntry(f *frame) {
	l.path = l.path[:f.depth]
	f.last, f.colon = syntax.Span{}, 0
}

// allowMissingComma takes a new line after a finished value for the start of the next.
func (l *locator) allowMissingComma(f *frame, i int) {
	if f.last.End > 0 && l.startsLine(i) {
		l.nextEntry(f)
	}
}

// flowCursor describes the cursor in the token of f from start on.
func (l *locator) flowCursor(f *frame, start int) syntax.Cursor {
	l.allowMissingComma(f, start)
	if f.last.End > 0 {
		return syntax.Cursor{}
	}
	if !f.isTable || f.colon > 0 {
		l.inArray = f.colon == 0
		return l.value(start, f.colon, flowStops)
	}
	cursor := l.word(syntax.KeyRole, start, flowStops)
	after := cursor.Word.End
	if cursor.Quote != 0 && !cursor.Unclosed {
		after++
	}
	if cursor.Role != syntax.NoRole && l.at(l.skipSpace(after)) != ':' {
		cursor.Assign, cursor.Open = ": ", ": "
	}
	return cursor
}
