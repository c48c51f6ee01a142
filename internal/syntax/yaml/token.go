package yaml

import "psetls/internal/syntax"

func isQuote(c byte) bool { return c == '"' || c == '\'' }

func isOpener(c byte) bool { return c == '[' || c == '{' }

func isCloser(c byte) bool { return c == ']' || c == '}' }

func isProperty(c byte) bool { return c == '&' || c == '!' }

func isBlockHeader(c byte) bool { return c == '|' || c == '>' }

// startsPlain reports whether a plain scalar can start at i.
func (t text) startsPlain(i int, stops class) bool {
	if !t.is(i, indicator|blank) {
		return true
	}
	c := t.at(i)
	return (c == '-' || c == '?' || c == ':') && !t.is(i+1, blank|stops&flowMark)
}

// plainEnd returns where the plain scalar at start ends on its line, and the
// offset of what ends it.
func (t text) plainEnd(start int, stops class) (end, stop int) {
	for stop = t.until(start, stops); t.is(stop, plainMark); stop = t.until(stop+1, stops) {
		if t[stop] == ':' && t.is(stop+1, blank|stops&flowMark) || t[stop] == '#' && t.is(stop-1, blank) {
			break
		}
	}
	return t.trimSpace(start, stop), stop
}

// quoteEnd returns the offset of the closing quote from i on, or else of the line's end.
func (t text) quoteEnd(i int, quote byte) int {
	for ; !t.is(i, lineBreak); i++ {
		switch c := t[i]; {
		case c == '\\' && quote == '"' && !t.is(i+1, lineBreak), c == '\'' && quote == c && t.at(i+1) == c:
			i++
		case c == quote:
			return i
		}
	}
	return i
}

// mayFollowQuote reports whether what stands at i can come after a quoted scalar.
func (t text) mayFollowQuote(i int, stops class) bool {
	next := t.skipSpace(i)
	c := t.at(next)
	return t.is(next, lineBreak) || c == '#' && next > i || c == ':' ||
		stops == flowStops && (c == ',' || isCloser(c))
}

// nameEnd returns the end of the anchor, alias or tag at i.
func (t text) nameEnd(i int) int {
	if t.has(i, "!<") {
		for !t.is(i, blank) && t[i] != '>' {
			i++
		}
	}
	return t.until(i, blank|flowMark)
}

// skipProperties passes anchors and tags, and the spaces after them.
func (t text) skipProperties(i int) int {
	for isProperty(t.at(i)) {
		i = t.skipSpace(t.nameEnd(i))
	}
	return i
}

// keyColon returns the offset of the colon if a block entry with a scalar key starts at i, or -1.
func (t text) keyColon(i int) int {
	i = t.skipProperties(i)
	switch c := t.at(i); {
	case t.startsPlain(i, blockStops):
		_, i = t.plainEnd(i, blockStops)
	case c == '*':
		i = t.skipSpace(t.nameEnd(i))
	case isQuote(c):
		if i = t.quoteEnd(i+1, c); t.at(i) == c {
			i = t.skipSpace(i + 1)
		}
	}
	if t.marks(i, ':') {
		return i
	}
	return -1
}

func (t text) startsEntry(i int) bool { return t.marks(i, '?') || t.keyColon(i) >= 0 }

// startsBlock reports whether an entry or an item in block style starts at i.
func (t text) startsBlock(i int) bool { return t.marks(i, '-') || t.startsEntry(i) }

// opensBlock reports whether a key stands at i whose value is not on its line.
func (t text) opensBlock(i int) bool {
	colon := t.keyColon(i)
	return colon >= 0 && t.endsLine(t.skipProperties(t.skipSpace(colon+1)))
}

// wrongSeparator finds what was written in place of ": " in the text from start
// to end, as in "key:value" and "key = value". It covers the spaces around it.
func (t text) wrongSeparator(start, end int) (syntax.Span, bool) {
	i := start
	if c := t.at(i); isQuote(c) {
		i = t.quoteEnd(i+1, c)
	}
	for ; i < end; i++ {
		width := 1
		if t.has(i, fullWidthColon) {
			width = len(fullWidthColon)
		} else if t[i] != ':' && t[i] != '=' {
			continue
		}
		return span(t.trimSpace(start, i), t.skipAnySpace(i+width)), i > start
	}
	return syntax.Span{}, false
}

// isMistypedEntry reports whether the text from start to end, which YAML would
// take for one string, is all but surely a name and a value with a wrong separator.
func (t text) isMistypedEntry(start, end int) bool {
	i := start
	for i < end && (isLetter(t[i]) || i > start && (isDigit(t[i]) || t[i] == '_' || t[i] == '-')) {
		i++
	}
	if i == start || i == end {
		return false
	}
	if t[i] == ':' {
		next := t.at(i + 1)
		return next != '/' && next != '\\' && next != '#' // not an address or a path
	}
	return t.has(i, " = ") || t.has(i, fullWidthColon)
}

func isLetter(c byte) bool { return 'a' <= c && c <= 'z' || 'A' <= c && c <= 'Z' }

func isDigit(c byte) bool { return '0' <= c && c <= '9' }
