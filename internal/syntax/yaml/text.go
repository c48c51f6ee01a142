package yaml

import (
	"strings"

	"psetls/internal/syntax"
)

const (
	byteOrderMark    = "\ufeff"
	nonBreakingSpace = "\u00a0"
	fullWidthSpace   = "\u3000"
	fullWidthColon   = "："
	mergeKey         = "<<"
)

// A class is a set of bytes.
type class uint8

const (
	space class = 1 << iota
	lineBreak
	flowMark    // structure inside brackets and braces
	plainMark   // ends a plain scalar if the right neighbour is beside it
	indicator   // cannot, or not always, start a plain scalar
	unusualLead // may start something other than ordinary content, first on a line
	typedLead   // may start a plain scalar that is no string
	control

	blank = space | lineBreak

	// What may end a plain scalar in either style.
	blockStops = lineBreak | plainMark
	flowStops  = blockStops | flowMark
)

var classes = func() (table [256]class) {
	for set, members := range map[class]string{
		space:       " \t",
		lineBreak:   "\r\n",
		flowMark:    ",[]{}",
		plainMark:   ":#",
		indicator:   "-?:,[]{}#&*!|>'\"%@`",
		unusualLead: "\t\r\n#-.<=>|" + nonBreakingSpace[:1] + fullWidthSpace[:1],
		typedLead:   "0123456789+-.~nNtTfF",
	} {
		for i := range len(members) {
			table[members[i]] |= set
		}
	}
	for c := range ' ' {
		if table[c]&blank == 0 {
			table[c] |= control
		}
	}
	return table
}()

// A text is a source, with the questions that parser, cursor and edits all ask
// of it. It reads as if a line break stood before and after it.
type text string

func (t text) at(i int) byte {
	if uint(i) < uint(len(t)) {
		return t[i]
	}
	return '\n'
}

func (t text) is(i int, set class) bool { return classes[t.at(i)]&set != 0 }

func (t text) has(i int, prefix string) bool { return strings.HasPrefix(string(t[i:]), prefix) }

func (t text) slice(start, end int) string { return string(t[start:end]) }

func (t text) raw(s syntax.Span) string { return string(t[s.Start:s.End]) }

func span(start, end int) syntax.Span { return syntax.Span{Start: start, End: end} }

// top is where the first line starts.
func (t text) top() int {
	if t.has(0, byteOrderMark) {
		return len(byteOrderMark)
	}
	return 0
}

// until returns the offset of the next byte in set, or the end of the text.
func (t text) until(i int, set class) int {
	for i < len(t) && classes[t[i]]&set == 0 {
		i++
	}
	return i
}

func (t text) skipSpace(i int) int {
	for i < len(t) && classes[t[i]]&space != 0 {
		i++
	}
	return i
}

// skipIndent passes spaces, but no tabs.
func (t text) skipIndent(i int) int {
	for i < len(t) && t[i] == ' ' {
		i++
	}
	return i
}

// skipAnySpace also passes the characters that only look like a space.
func (t text) skipAnySpace(i int) int {
	for {
		i = t.skipSpace(i)
		switch {
		case t.has(i, nonBreakingSpace):
			i += len(nonBreakingSpace)
		case t.has(i, fullWidthSpace):
			i += len(fullWidthSpace)
		default:
			return i
		}
	}
}

// trimSpace moves end back over spaces, but not past start.
func (t text) trimSpace(start, end int) int {
	for end > start && classes[t[end-1]]&space != 0 {
		end--
	}
	return end
}

func (t text) lineStart(i int) int {
	for i > 0 && classes[t[i-1]]&lineBreak == 0 {
		i--
	}
	if i == 0 {
		return t.top()
	}
	return i
}

func (t text) lineEnd(i int) int { return t.until(i, lineBreak) }

// pastBreak returns the start of the line after the one that ends at i.
func (t text) pastBreak(i int) int {
	if t.at(i) == '\r' && t.at(i+1) == '\n' {
		i++
	}
	return min(i+1, len(t))
}

// beforeBreak returns the end of the line before the one that starts at i.
func (t text) beforeBreak(i int) int {
	if t.at(i-1) == '\n' && t.at(i-2) == '\r' {
		i--
	}
	return i - 1
}

func (t text) nextLine(i int) int { return t.pastBreak(t.lineEnd(i)) }

func (t text) previousLine(line int) int { return t.lineStart(t.beforeBreak(line)) }

func (t text) column(i int) int { return i - t.lineStart(i) }

// startsLine reports whether only spaces stand before i on its line.
func (t text) startsLine(i int) bool {
	i = t.trimSpace(0, i)
	return i == t.top() || t.is(i-1, lineBreak)
}

// endsLine reports whether at most a comment stands at i.
func (t text) endsLine(i int) bool { return t.is(i, lineBreak) || t[i] == '#' }

// contentEnd returns where the line ends, without its comment and trailing spaces.
func (t text) contentEnd(start int) int {
	i := start
	for !t.is(i, lineBreak) && (t[i] != '#' || !t.is(i-1, space)) {
		i++
	}
	return t.trimSpace(start, i)
}

// nextContent returns the first line from line on that is neither blank nor a
// comment, and where its content starts. Both are len(t) if there is none.
func (t text) nextContent(line int) (start, content int) {
	for ; line < len(t); line = t.nextLine(line) {
		if content = t.skipAnySpace(line); !t.endsLine(content) {
			return line, content
		}
	}
	return len(t), len(t)
}

// marks reports whether the indicator c stands at i, with a blank after it.
func (t text) marks(i int, c byte) bool { return t.at(i) == c && t.is(i+1, blank) }

// isDocumentMarker reports whether the line starts with --- or ... .
func (t text) isDocumentMarker(line int) bool {
	return (t.has(line, "---") || t.has(line, "...")) && t.is(line+3, blank)
}

func (t text) isConflictMarker(line int) bool { return syntax.IsConflictMarker(string(t[line:])) }

// indentStep returns by how much the file indents a table's entries.
func (t text) indentStep() int {
	const usual, widest, linesToTry = 2, 8, 200
	line, content := t.nextContent(t.top())
	for range linesToTry {
		nextLine, next := t.nextContent(t.nextLine(content))
		step := (t.skipIndent(nextLine) - nextLine) - (content - line)
		if 0 < step && step <= widest && t.opensBlock(content) && !t.marks(next, '-') {
			return step
		}
		line, content = nextLine, next
	}
	return usual
}
