package yaml

import (
	"strings"

	"psetls/internal/syntax"
)

// content reads a scalar, an alias or a flow collection, whose further lines
// must be indented beyond parent. A plain scalar is a String until finish.
func (p *parser) content(n *syntax.Node, parent int, stops class) {
	switch c := p.peek(); {
	case p.startsPlain(p.pos, stops):
		p.plain(n, parent, stops)
	case isQuote(c):
		p.quoted(n, parent, stops)
	case isOpener(c):
		p.flowCollection(n, parent)
	case c == '*':
		p.alias(n)
	default:
		p.reservedStart(n, stops)
	}
}

func (p *parser) reservedStart(n *syntax.Node, stops class) {
	end, _ := p.plainEnd(min(p.pos+1, len(p.text)), stops)
	where := span(p.pos, end)
	if p.marks(p.pos, '-') && end > p.pos+1 {
		p.fail(where, "a list with `-` starts on a line of its own, outside brackets; text that starts with `- ` needs quotes")
	} else {
		p.failWith(where, "text that starts with "+characterName(p.peek())+" needs quotes in YAML", p.addQuotes(where))
	}
	p.take(end)
	p.invalidate(n, where)
}

func characterName(c byte) string {
	if c == '`' {
		return "a backtick"
	}
	return "`" + string(rune(c)) + "`"
}

func (p *parser) plain(n *syntax.Node, parent int, stops class) {
	start := p.pos
	end, stop := p.plainEnd(start, stops)
	n.Kind, n.Text = syntax.String, p.slice(start, end)
	firstEnd := end
	for p.is(stop, lineBreak) {
		next := p.continuation(stop, parent)
		if next < 0 {
			break
		}
		nextEnd, nextStop := p.plainEnd(next, stops)
		if nextEnd == next || p.at(nextStop) == ':' && !p.flow.inKey {
			break // that line has a key of its own
		}
		end, stop = nextEnd, nextStop
	}
	if end > firstEnd {
		n.Text = fold(p.text[start:end])
	}
	n.Span = span(start, end)
	p.take(end)
}

// continuation returns where a plain scalar may go on after the line break at i, or -1.
func (t text) continuation(i, parent int) int {
	for i < len(t) {
		line := t.pastBreak(i)
		indented := t.skipIndent(line)
		if i = t.skipSpace(indented); t.is(i, lineBreak) {
			continue
		}
		if indented-line <= parent || t[i] == '#' || t.isDocumentMarker(line) || t.isConflictMarker(line) {
			break
		}
		return i
	}
	return -1
}

// fold joins the lines of a plain scalar.
func fold(t text) string {
	var out strings.Builder
	for i := 0; i < len(t); {
		end := t.lineEnd(i)
		out.WriteString(t.slice(i, t.trimSpace(i, end)))
		if i = end; i < len(t) {
			i = t.foldBreaks(&out, i, " ")
		}
	}
	return out.String()
}

// foldBreaks passes the line break at i and the blanks after it. It writes a
// line feed for each empty line, or else single.
func (t text) foldBreaks(out *strings.Builder, i int, single string) int {
	for i = t.skipSpace(t.pastBreak(i)); i < len(t) && t.is(i, lineBreak); i = t.skipSpace(t.pastBreak(i)) {
		out.WriteByte('\n')
		single = ""
	}
	out.WriteString(single)
	return i
}
