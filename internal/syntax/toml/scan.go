package toml

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

const byteOrderMark = "\uFEFF"

// A class is a set of bytes.
type class [256]bool

func classOf(member func(c byte) bool) (set class) {
	for c := range set {
		set[c] = member(byte(c))
	}
	return set
}

func oneOf(chars string, c byte) bool { return strings.IndexByte(chars, c) >= 0 }
func isDigit(c byte) bool             { return '0' <= c && c <= '9' }
func isLetter(c byte) bool            { return 'a' <= c|0x20 && c|0x20 <= 'z' }
func isBlank(c byte) bool             { return c == ' ' || c == '\t' }
func isQuote(c byte) bool             { return c == '"' || c == '\'' }
func isControl(c byte) bool           { return c < ' ' && c != '\t' || c == 0x7f }

var (
	blanks     = classOf(isBlank)
	openers    = classOf(func(c byte) bool { return c == '[' })
	digits     = classOf(isDigit)
	bareKey    = classOf(func(c byte) bool { return isLetter(c) || isDigit(c) || c == '_' || c == '-' })
	bareValue  = classOf(func(c byte) bool { return bareKey[c] || oneOf("+.:", c) })
	printable  = classOf(func(c byte) bool { return !isControl(c) })
	stringText = classOf(func(c byte) bool { return !isControl(c) && !isQuote(c) && c != '\\' })
	// looseKey is what a person may mean as one key, had they put it in quotes.
	looseKey = classOf(func(c byte) bool { return !isControl(c) && !oneOf(`.=:,#"[]{}`, c) })
)

// A text is a source, with the ways to look ahead in it that change nothing.
type text string

// at returns the byte at i. The end of the text reads as a line feed.
func (t text) at(i int) byte {
	if uint(i) < uint(len(t)) {
		return t[i]
	}
	return '\n'
}

func (t text) slice(start, end int) string { return string(t[start:end]) }

func (t text) has(i int, prefix string) bool { return strings.HasPrefix(string(t[i:]), prefix) }

// start returns the offset of the first line, after any byte-order mark.
func (t text) start() int {
	if t.has(0, byteOrderMark) {
		return len(byteOrderMark)
	}
	return 0
}

func (t text) skip(i int, set *class) int {
	for i < len(t) && set[t[i]] {
		i++
	}
	return i
}

func (t text) skipBack(i int, set *class) int {
	for i > 0 && set[t[i-1]] {
		i--
	}
	return i
}

// isOddSpace reports whether r looks like a space, or like nothing, but is not TOML's.
func isOddSpace(r rune) bool {
	return r >= utf8.RuneSelf && (unicode.IsSpace(r) || r == '\u200B' || r == '\u2060' || r == '\uFEFF')
}

// skipSpace skips blanks and odd spaces.
func (t text) skipSpace(i int) int {
	for {
		if i = t.skip(i, &blanks); t.at(i) < utf8.RuneSelf {
			return i
		}
		r, size := utf8.DecodeRuneInString(string(t[i:]))
		if !isOddSpace(r) {
			return i
		}
		i += size
	}
}

// trimEnd moves end back over blanks and odd spaces, but not past start.
func (t text) trimEnd(start, end int) int {
	return start + len(strings.TrimRightFunc(t.slice(start, end), func(r rune) bool {
		return r == ' ' || r == '\t' || isOddSpace(r)
	}))
}

func (t text) endsLine(i int) bool {
	c := t.at(i)
	return c == '\n' || c == '\r' && i+1 < len(t) && t[i+1] == '\n'
}

// endsContent reports whether a comment or the end of the line is at i.
func (t text) endsContent(i int) bool { return t.endsLine(i) || t[i] == '#' }

func (t text) startsLine(i int) bool { return i <= t.start() || t[i-1] == '\n' }

// leadsLine reports whether only indentation stands before i.
func (t text) leadsLine(i int) bool { return t.startsLine(t.skipBack(i, &blanks)) }

func (t text) lineStart(i int) int {
	return max(strings.LastIndexByte(t.slice(0, i), '\n')+1, t.start())
}

// lineEnd returns the offset of the line break at or after i.
func (t text) lineEnd(i int) int {
	n := strings.IndexByte(string(t[i:]), '\n')
	switch {
	case n < 0:
		return len(t)
	case n > 0 && t[i+n-1] == '\r':
		return i + n - 1
	}
	return i + n
}

func (t text) nextLine(i int) int {
	if n := strings.IndexByte(string(t[i:]), '\n'); n >= 0 {
		return i + n + 1
	}
	return len(t)
}

// indent returns the indentation of the line that holds i.
func (t text) indent(i int) string {
	start := t.lineStart(i)
	return t.slice(start, t.skip(start, &blanks))
}

// opensString reports whether the byte at i is a quote, and not an apostrophe or an inch sign.
func (t text) opensString(i int) bool { return isQuote(t.at(i)) && !bareKey[t.at(i-1)] }

func (t text) isTriple(i int) bool { return t.at(i+1) == t[i] && t.at(i+2) == t[i] }

// stringEnd returns the offset after the one-line string that opens at i, or
// the end of the line if it is not closed.
func (t text) stringEnd(i int) (end int, closed bool) {
	quote := t[i]
	for i++; !t.endsLine(i); i++ {
		if t[i] == quote {
			return i + 1, true
		}
		if t[i] == '\\' && quote == '"' && !t.endsLine(i+1) {
			i++
		}
	}
	return i, false
}

// longStringEnd is stringEnd for a string in triple quotes.
func (t text) longStringEnd(open int) (end int, closed bool) {
	quote := t[open]
	for i := open + 3; i < len(t); i++ {
		if t[i] == '\\' && quote == '"' {
			i++
		} else if t[i] == quote && t.isTriple(i) {
			for end = i + 3; end < i+5 && t.at(end) == quote; {
				end++
			}
			return end, true
		}
	}
	return t.lineEnd(open), false
}

// keyEnd returns the offset of what follows the dotted key at i, or -1 if there is none.
func (t text) keyEnd(i int) int {
	for {
		start := t.skipSpace(i)
		if isQuote(t.at(start)) {
			i, _ = t.stringEnd(start)
		} else {
			for i = start; bareKey[t.at(i)] || t.at(i) >= utf8.RuneSelf; {
				i++
			}
		}
		if i == start {
			return -1
		}
		if i = t.skipSpace(i); t.at(i) != '.' {
			return i
		}
		i++
	}
}

// isEntry reports whether `key =` stands at i.
func (t text) isEntry(i int) bool { return t.at(t.keyEnd(i)) == '=' }

// isHeader reports whether the line at i is a header. Where an item of an
// array may stand, a line that can be one, such as `[1.5]`, is not.
func (t text) isHeader(i int, itemAllowed bool) bool {
	if t.at(i) != '[' {
		return false
	}
	i = t.skip(i, &openers)
	start, end := t.skipSpace(i), t.keyEnd(i)
	if t.at(end) != ']' {
		return false
	}
	if itemAllowed && t.isItem(start, t.trimEnd(start, end)) {
		return false
	}
	for t.at(end) == ']' {
		end++
	}
	return t.endsContent(t.skipSpace(end))
}

func (t text) isItem(start, end int) bool {
	if isQuote(t[start]) {
		stringEnd, _ := t.stringEnd(start)
		return stringEnd == end
	}
	return isScalar(t.slice(start, end))
}
