package toml

import (
	"strconv"
	"strings"
	"unicode/utf8"

	"psetls/internal/syntax"
)

// string reads a string in any of the four kinds of quotes.
func (p *parser) string(node *syntax.Node, in place) {
	start := p.pos
	if end := p.src.skip(start+1, &stringText); p.src.at(end) == p.src[start] && !p.src.isTriple(start) {
		p.pos = end + 1
		node.Kind, node.Flags, node.Text, node.Span = syntax.String, syntax.Quoted, p.src.slice(start+1, end), span(start, p.pos)
		return
	}
	end, width, closed := p.anyStringEnd(start)
	node.Span, p.pos = span(start, end), end
	if !closed {
		p.unclosedString(node.Span, width, in)
	} else if content, ok := p.stringContent(node.Span, width); ok {
		node.Kind, node.Flags, node.Text = syntax.String, syntax.Quoted, content
		return
	}
	p.invalidate(node, end)
}

// anyStringEnd finds the end of the string at start, and the width of its quotes.
func (p *parser) anyStringEnd(start int) (end, width int, closed bool) {
	if !p.src.isTriple(start) {
		end, closed = p.src.stringEnd(start)
		return end, 1, closed
	}
	end, closed = p.src.longStringEnd(start)
	if closed && p.src[p.src.skipBack(end-3, &blanks)-1] == '=' && strings.Contains(p.src.slice(start, end), "\n") {
		p.sawDoubtfulCloser = true
		if p.refuseDoubtfulClosers {
			return p.src.lineEnd(start), 3, false
		}
	}
	return end, 3, closed
}

// stringContent decodes the string at, or reports its first fault.
func (p *parser) stringContent(at syntax.Span, width int) (string, bool) {
	raw := p.src.slice(at.Start+width, at.End-width)
	content, fault := decode(raw, p.src[at.Start], width > 1)
	if fault < 0 {
		return content, true
	}
	i := at.Start + width + fault
	switch escape := span(i, p.character(i+1).End); {
	case p.src[i] != '\\':
		p.controlCharacter(i)
	case width == 1 && fitsLiteral(raw) && !strings.Contains(raw, `\"`):
		p.backslashes(escape, at, raw)
	default:
		p.suggest(escape, show(p.tree.Raw(escape))+" is not a valid escape: write `\\\\` for a backslash",
			likely("Double the backslash", span(i, i), `\`))
	}
	return "", false
}

func (p *parser) backslashes(escape, whole syntax.Span, raw string) {
	literal := "'" + raw + "'"
	p.suggest(escape, "a backslash in double quotes starts an escape, and "+show(p.tree.Raw(escape))+
		" is not meant as one: write a path in single quotes, "+show(literal), likely("Use single quotes", whole, literal))
}

func (p *parser) unclosedString(at syntax.Span, width int, in place) {
	p.unclosed = true
	closer := p.src.slice(at.Start, at.Start+width)
	end := p.src.trimEnd(at.Start, at.End)
	if before, _, found := strings.Cut(p.src.slice(at.Start, end), " #"); found {
		end = p.src.trimEnd(at.Start, at.Start+len(before))
	}
	raw := p.src.slice(at.Start+width, end)
	if in.closer != 0 {
		raw = strings.TrimRight(raw, " ,]}")
		end = at.Start + width + len(raw)
	}
	whole := span(at.Start, end)
	last, size := utf8.DecodeLastRuneInString(raw)
	switch {
	case width > 1:
		p.fail(span(at.Start, at.Start+width), "missing closing quotes: end the text with "+show(closer))
		p.skipLongString(in)
	case strings.ContainsRune(curlyQuoteMarks, last):
		p.curlyQuotes(whole, raw[:len(raw)-size])
	case strings.HasSuffix(raw, `\"`) && strings.Count(raw, `"`) == 1 && fitsLiteral(raw):
		p.backslashes(span(end-2, end), whole, raw[:len(raw)-1])
	case last < utf8.RuneSelf && isQuote(byte(last)) && strings.Count(raw, string(last)) == 1:
		p.suggest(whole, "the quotes do not match: end the text with "+show(closer), likely("Match the quotes", span(end-1, end), closer))
	default:
		p.suggest(whole, "missing closing quote: end the text with "+show(closer), likely("Add the closing quote", span(end, end), closer))
	}
}

// skipLongString passes over the lines of prose that follow unclosed triple quotes.
func (p *parser) skipLongString(in place) {
	for next := p.src.nextLine(p.pos); next < len(p.src); next = p.src.nextLine(next) {
		first := p.src.skipSpace(next)
		if p.src.isEntry(first) || p.src.isHeader(first, false) || in.closer != 0 && oneOf(`]}"'`, p.src.at(first)) {
			return
		}
		if !p.src.endsContent(first) {
			p.pos = p.src.lineEnd(first)
		}
	}
}

// strayQuote deals with a string that is followed at once by more text with a
// quote in it, up to end.
func (p *parser) strayQuote(value *syntax.Node, end int, in place) {
	mark := p.src.slice(value.Span.Start, value.Span.Start+1)
	content := strings.TrimSpace(value.Text)
	p.unclosed = true
	p.invalidate(value, end)
	if in.closer != 0 && (strings.HasSuffix(content, "=") || strings.HasSuffix(content, ",")) {
		p.fail(value.Span, "missing closing quote: end the first text with "+show(mark))
	} else if inner, ok := strings.CutSuffix(value.Text[1:], mark); ok && !p.src.isTriple(value.Span.Start) {
		p.suggestSpelling(value.Span, "a quote within the text ends it too early", quote(inner))
	} else {
		p.fail(value.Span, "a quote within the text ends it too early: use the other kind of quotes around it")
	}
}

// decode returns the content of a string from the text between its quotes,
// or else the offset of its first fault, which is otherwise -1.
func decode(raw string, quote byte, long bool) (content string, fault int) {
	t := text(raw)
	var out []byte
	done := 0
	if long && raw != "" && t.endsLine(0) {
		done = t.nextLine(0)
	}
	for i := done; i < len(t); {
		switch c := t[i]; {
		case c == '\\' && quote == '"':
			var end int
			if out, end = unescape(append(out, t[done:i]...), t, i, long); end < 0 {
				return "", i
			}
			i, done = end, end
		case isControl(c) && (!long || !t.endsLine(i)):
			return "", i
		case c == '\r':
			out = append(out, t[done:i]...)
			i, done = i+1, i+1
		default:
			i++
		}
	}
	if out == nil {
		return raw[done:], -1
	}
	return string(append(out, t[done:]...)), -1
}

// The escapes of one letter, and what they stand for. Only TOML 1.1 has the last.
const (
	escapeLetters = `btnfr"\e`
	escapedBytes  = "\b\t\n\f\r\"\\\x1b"
)

// unescape appends the meaning of the escape at i, and returns its end or -1.
func unescape(out []byte, t text, i int, long bool) ([]byte, int) {
	letter := t.at(i + 1)
	if n := strings.IndexByte(escapeLetters, letter); n >= 0 {
		return append(out, escapedBytes[n]), i + 2
	}
	if n := strings.IndexByte("xuU", letter); n >= 0 {
		end := i + 2 + 2<<n
		if end > len(t) {
			return out, -1
		}
		code, err := strconv.ParseUint(t.slice(i+2, end), 16, 31)
		if err != nil || !utf8.ValidRune(rune(code)) {
			return out, -1
		}
		return utf8.AppendRune(out, rune(code)), end
	}
	end := -1
	for next := t.skip(i+1, &blanks); long && next < len(t) && t.endsLine(next); next = end {
		end = t.skip(t.nextLine(next), &blanks)
	}
	return out, end
}
