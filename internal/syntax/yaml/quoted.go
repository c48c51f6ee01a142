package yaml

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"psetls/internal/syntax"
)

const backslashAdvice = "in double quotes a backslash starts an escape, so write a Windows path in single quotes or with `/`"

var escapes = map[byte]rune{
	'0': 0, 'a': '\a', 'b': '\b', 't': '\t', '\t': '\t', 'n': '\n', 'v': '\v', 'f': '\f', 'r': '\r', 'e': 0x1b,
	' ': ' ', '"': '"', '/': '/', '\\': '\\', 'N': 0x85, '_': 0xa0, 'L': 0x2028, 'P': 0x2029,
}

var hexDigits = map[byte]int{'x': 2, 'u': 4, 'U': 8}

func (p *parser) quoted(n *syntax.Node, parent int, stops class) {
	start := p.pos
	closing, shallow := p.closingQuote(start, parent, stops)
	if closing < 0 {
		p.unclosedQuote(n, stops)
		return
	}
	if shallow > 0 {
		p.fail(p.restOfLine(shallow), "this line continues a text in quotes, so it must be indented further than the text's key")
	}
	where := span(start, closing+1)
	p.take(where.End)
	value, bad := unquote(p.text[start+1:closing], p.text[start])
	if bad >= 0 {
		at := start + 1 + bad
		escape := span(at, p.character(at+1).End)
		p.failWith(escape, "unknown escape "+excerpt(p.raw(escape))+": "+backslashAdvice, p.singleQuotes(where))
		p.invalidate(n, where)
		return
	}
	n.Kind, n.Text, n.Span = syntax.String, value, where
	n.Flags |= syntax.Quoted
}

// closingQuote returns the partner of the quote at start, or -1. One on a later
// line counts only if the lines between can be text and the value can end there.
// Of these lines, shallow is the content of the first that lacks indentation.
func (t text) closingQuote(start, parent int, stops class) (closing, shallow int) {
	quote := t[start]
	i := t.quoteEnd(start+1, quote)
	if t.at(i) == quote {
		return i, 0
	}
	for i < len(t) && t[i] != quote {
		line := t.pastBreak(i)
		content := t.skipSpace(line)
		if t.isDocumentMarker(line) || t.isConflictMarker(line) {
			return -1, 0
		}
		if t.skipIndent(line)-line <= parent && !t.is(content, lineBreak) {
			if t[content] == '#' || t.startsBlock(content) {
				return -1, 0
			}
			if shallow == 0 {
				shallow = content
			}
		}
		i = t.quoteEnd(content, quote)
	}
	if i == len(t) || !t.mayFollowQuote(i+1, stops) || stops == blockStops && t.at(t.skipSpace(i+1)) == ':' {
		return -1, 0
	}
	return i, shallow
}

func missingQuote(quote byte) string { return "missing closing quote " + characterName(quote) }

func (p *parser) unclosedQuote(n *syntax.Node, stops class) {
	quote := p.peek()
	end := p.until(p.pos, lineBreak|stops&flowMark)
	if stops == blockStops {
		end = p.contentEnd(p.pos)
	}
	where := span(p.pos, p.trimSpace(p.pos, end))
	if quote == '"' && strings.HasSuffix(p.raw(where), `\"`) {
		p.failWith(where, missingQuote(quote)+": "+backslashAdvice, p.singleQuotes(where))
	} else {
		p.failWith(where, missingQuote(quote), likely("Close the quote", span(where.End, where.End), string(quote)))
	}
	p.flow.explained = true
	p.take(where.End)
	p.invalidate(n, where)
}

func (p *parser) singleQuotes(where syntax.Span) syntax.Remedy {
	inner := p.slice(where.Start+1, where.End-1)
	return likely("Use single quotes", where, "'"+strings.ReplaceAll(inner, "'", "''")+"'")
}

// unquote decodes what stands between quotes. It also returns the offset of an unknown escape, or -1.
func unquote(t text, quote byte) (value string, bad int) {
	special := byte('\'')
	if quote == '"' {
		special = '\\'
	}
	var out strings.Builder
	for i := 0; ; {
		start := i
		for i < len(t) && t[i] != special && !t.is(i, lineBreak) {
			i++
		}
		switch {
		case i == len(t) && start == 0:
			return string(t), -1
		case i == len(t):
			return out.String() + t.slice(start, i), -1
		case t[i] != special:
			out.WriteString(t.slice(start, t.trimSpace(start, i)))
			i = t.foldBreaks(&out, i, " ")
		case special == '\'':
			out.WriteString(t.slice(start, i+1))
			i = min(i+2, len(t))
		case t.is(i+1, lineBreak):
			out.WriteString(t.slice(start, i))
			i = t.foldBreaks(&out, i+1, "")
		default:
			r, end := t.escape(i)
			if !utf8.ValidRune(r) {
				return "", i
			}
			out.WriteString(t.slice(start, i))
			out.WriteRune(r)
			i = end
		}
	}
}

// escape decodes the escape at i, or a surrogate pair of two as JSON writes it.
func (t text) escape(i int) (r rune, end int) {
	if r, ok := escapes[t[i+1]]; ok {
		return r, i + 2
	}
	r, end = t.hexEscape(i)
	if utf16.IsSurrogate(r) && t.has(end, `\u`) {
		low, pairEnd := t.hexEscape(end)
		if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
			return pair, pairEnd
		}
	}
	return r, end
}

func (t text) hexEscape(i int) (r rune, end int) {
	end = i + 2 + hexDigits[t[i+1]]
	if end > len(t) {
		return -1, i
	}
	code, err := strconv.ParseUint(t.slice(i+2, end), 16, 31)
	if err != nil {
		return -1, i
	}
	return rune(code), end
}

// keyText decodes a key that stands on one line.
func (t text) keyText(where syntax.Span) string {
	raw := t[where.Start:where.End]
	if len(raw) >= 2 && isQuote(raw[0]) && raw[len(raw)-1] == raw[0] {
		if value, bad := unquote(raw[1:len(raw)-1], raw[0]); bad < 0 {
			return value
		}
	}
	return string(raw)
}
