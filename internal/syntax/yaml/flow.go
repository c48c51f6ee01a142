package yaml

import (
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// flowState belongs to the outermost open flow collection.
type flowState struct {
	parent         int // the indentation that its lines must exceed
	arrays, tables int // how many are open
	inKey          bool
	// abandoned is set once a line shows that the closing brackets are missing.
	// The parser then stands at that line's content.
	abandoned bool
	explained bool // a problem already accounts for missing brackets
	shallow   bool // its lack of indentation has been reported
}

func (f *flowState) open() bool { return f.arrays+f.tables > 0 }

func (f *flowState) counter(closer byte) *int {
	if closer == ']' {
		return &f.arrays
	}
	return &f.tables
}

func (p *parser) flowCollection(n *syntax.Node, parent int) {
	if !p.flow.open() {
		p.flow = flowState{parent: parent}
	}
	kind, closer := syntax.Table, byte('}')
	if p.peek() == '[' {
		kind, closer = syntax.Array, ']'
	}
	p.enter(n, kind)
	n.Flags |= syntax.Inline
	p.take(p.pos + 1)
	t, problemsBefore := table{Node: n}, len(p.problems)

	*p.flow.counter(closer)++
	for p.flowSpace() && !isCloser(p.peek()) {
		switch {
		case p.peek() == ',':
			p.failWith(p.character(p.pos), "found a `,` with nothing before it", likely("Delete it", p.character(p.pos), ""))
			p.take(p.pos + 1)
		case kind == syntax.Table:
			p.flowSeparator(n, p.flowEntry(&t))
		default:
			p.flowSeparator(n, p.flowItem(n))
		}
	}
	*p.flow.counter(closer)--
	p.closeFlow(n, closer, problemsBefore)
	p.closeTable(&t)
}

func (p *parser) closeFlow(n *syntax.Node, closer byte, problemsBefore int) {
	found := p.peek()
	switch {
	case !p.flow.abandoned && found == closer:
		p.take(p.pos + 1)
		return
	case !p.flow.abandoned && *p.flow.counter(found) == 0:
		where := p.character(p.pos)
		p.failWith(where, "found "+characterName(found)+", expected "+characterName(closer), likely("Write "+characterName(closer), where, string(closer)))
		p.take(p.pos + 1)
	case !p.flow.explained && !p.stopped:
		p.unclosedFlow(n, closer, problemsBefore)
	}
	n.Flags |= syntax.Damaged
}

// unclosedFlow withdraws the mistakes inside n, where block style may have been read as flow.
func (p *parser) unclosedFlow(n *syntax.Node, closer byte, problemsBefore int) {
	kept := slices.DeleteFunc(p.problems[problemsBefore:], func(problem syntax.Problem) bool {
		return problem.Code == syntax.CodeSyntax && problem.Message != syntax.ConflictMessage
	})
	p.problems = p.problems[:problemsBefore+len(kept)]
	missing := string(closer)
	if p.at(n.Span.Start+1) == ' ' {
		missing = " " + missing
	}
	p.report(syntax.Problem{
		Code: syntax.CodeSyntax, Span: p.character(n.Span.Start),
		Message: "this " + characterName(p.text[n.Span.Start]) + " is never closed: add " + characterName(closer),
		Remedy:  likely("Insert "+characterName(closer), span(p.end, p.end), missing),
	})
	p.flow.explained = p.flow.abandoned
}

// flowSpace moves to the next token, and reports whether it is still in the collection.
func (p *parser) flowSpace() bool {
	if p.flow.abandoned {
		return false
	}
	if p.pos = p.skipSpace(p.pos); !p.endsLine(p.pos) && !p.stopped {
		return true
	}
	p.advance(p.flow.parent)
	switch {
	case p.indent == outside:
		p.flow.abandoned = true
	case p.indent > p.flow.parent || p.flow.shallow || isCloser(p.peek()):
		// Like most parsers, accept a closing bracket below its key.
	case p.closesLater():
		p.fail(p.restOfLine(p.pos), "this line is inside brackets, so it must be indented further than their key")
		p.flow.shallow = true
	default:
		p.flow.abandoned = true
	}
	return !p.flow.abandoned
}

// closesLater reports whether the next bracket is one that closes an open collection and ends its line.
func (p *parser) closesLater() bool {
	i := strings.IndexAny(string(p.text[p.pos:]), "[]{}") + p.pos
	return i >= p.pos && isCloser(p.text[i]) && *p.flow.counter(p.text[i]) > 0 && p.endsLine(p.skipSpace(i+1))
}

// flowSeparator passes the comma after last, the latest value of the collection n.
func (p *parser) flowSeparator(n, last *syntax.Node) {
	if n.Kind == syntax.Table && last.Kind == syntax.Integer && last.Span.End == p.pos && p.peek() == ',' {
		p.decimalComma(last)
	}
	if !p.flowSpace() || isCloser(p.peek()) {
		return
	}
	if p.peek() != ',' && p.pos > p.end && p.peek() != ':' {
		p.failWith(span(p.pos, p.until(p.pos, blank|flowMark)), "missing `,` before this", likely("Insert `,`", span(p.end, p.end), ","))
		return
	}
	if p.peek() != ',' {
		rest := span(p.pos, p.strayEnd(p.pos))
		p.fail(rest, "found "+excerpt(p.raw(rest))+" after the end of a value: put `,` between values, and quotes around a whole text")
		p.take(rest.End)
		p.invalidate(last, span(p.aliasStart(last), rest.End))
		n.Flags |= syntax.Damaged
	}
	if p.flowSpace() && p.peek() == ',' {
		p.take(p.pos + 1)
	}
}

// decimalComma reports `{ a: 1,4 }`, which YAML would read as the number 1 and a key 4 without a value.
// The parser stands at the comma after whole.
func (p *parser) decimalComma(whole *syntax.Node) {
	comma := p.character(p.pos)
	if next := p.at(comma.End); next < '0' || next > '9' {
		return
	}
	end, stop := p.plainEnd(comma.End, flowStops)
	if p.at(stop) == ':' {
		return
	}
	number := span(whole.Span.Start, end)
	meant := strings.Replace(p.raw(number), ",", ".", 1)
	p.report(syntax.Problem{
		Code: syntax.CodeSyntax, Span: number,
		Message: excerpt(p.raw(number)) + " has a decimal comma, which in braces ends the value: write " + excerpt(meant) + syntax.OrThousands(p.raw(number)),
		Remedy:  likely("Change to "+excerpt(meant), comma, "."),
	})
	p.take(end)
	p.invalidate(whole, number)
}

// strayEnd returns the end of unreadable text in a flow collection.
func (t text) strayEnd(start int) int {
	i := start
	for depth := 0; !t.is(i, lineBreak) && (t[i] != '#' || !t.is(i-1, space)); i++ {
		switch {
		case isOpener(t[i]):
			depth++
		case depth == 0 && t.is(i, flowMark):
			return t.trimSpace(start, i)
		case isCloser(t[i]):
			depth--
		}
	}
	return t.trimSpace(start, i)
}
