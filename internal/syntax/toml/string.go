package toml

import (
	"slices"
	"sort"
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
	if !closed || p.src[p.src.skipBack(end-3, &blanks)-1] != '=' || end <= p.src[:end].lineEnd(start) {
		return end, 3, closed
	}
	if nextEnd, ok := p.src.longStringEnd(end - 3); ok {
		if p.refuseDoubtfulClosers {
			return p.src.lineEnd(start), 3, false
		}
		p.doubtful = append(p.doubtful, span(end, nextEnd))
	}
	return end, 3, true
}

func (p *parser) hasDoubtfulProblem() bool {
	return slices.ContainsFunc(p.doubtful, func(at syntax.Span) bool {
		problems := p.tree.Problems
		i := sort.Search(len(problems), func(i int) bool { return problems[i].Span.Start >= at.Start })
		return i < len(problems) && problems[i].Span.Start < at.End || i > 0 && problems[i-1].Span.End > at.Start
	})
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
