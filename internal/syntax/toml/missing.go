package toml

import (
	"strings"

	"psetls/internal/syntax"
)

// missingValue reports an entry that ends after its `=`.
func (p *parser) missingValue(node *syntax.Node, entry syntax.Span, in place) {
	node.Span = span(p.pos, p.pos)
	next, closer := len(p.src), -1
	if p.src.endsLine(p.pos) {
		next = p.src.skipSpace(p.src.nextLine(p.pos))
	}
	if next < len(p.src) && in.closer == 0 {
		closer = p.lonelyCloser(next)
	}
	switch {
	case closer >= 0:
		opener := map[byte]string{']': "[", '}': "{"}[p.src[closer]]
		p.suggest(entry, "expected "+show(opener)+" after `=`, to open the lines below", likely("Add "+show(opener), span(entry.End, p.pos), " "+opener))
		for p.pos = next; p.src.skipSpace(p.pos) < closer; p.pos = p.src.nextLine(p.pos) {
			p.skipToComment()
			p.comment()
		}
		p.pos = closer + 1
	case p.src.isStrayValue(next):
		p.suggest(entry, "a value starts on the same line as its key", likely("Join the lines", span(entry.End, next), " "))
		p.pos = next
		p.skipValue(in)
	default:
		p.fail(entry, "expected a value after `=`")
		return
	}
	node.Span.Start = next
	p.invalidate(node, p.pos)
}

// lonelyCloser returns the offset of the closing bracket below the lines from
// i on, if they are the items of a list that was never opened, or else -1.
func (p *parser) lonelyCloser(i int) int {
	for more := true; more && i < len(p.src); {
		if leavesOpen(p.src.slice(i, p.junkEnd(i, place{}))) {
			break
		}
		more = p.endsInComma(i)
		if i = p.src.nextContent(i); oneOf("]}", p.src.at(i)) {
			return i
		}
	}
	return -1
}

func leavesOpen(line string) bool {
	return strings.Count(line, "[")+strings.Count(line, "{") > strings.Count(line, "]")+strings.Count(line, "}")
}

func (p *parser) endsInComma(line int) bool {
	return p.src.at(p.src.trimEnd(line, p.junkEnd(line, place{}))-1) == ','
}

// isStrayValue reports whether the line at i can only be meant as a value.
func (t text) isStrayValue(i int) bool {
	if t.at(i) == '[' {
		first := t.skipSpace(t.skip(i, &openers))
		return t.endsContent(first) || !t.isHeader(i, true) && !isLetter(t[first])
	}
	return t.at(i) == '{' || !t.isEntry(i) && (isQuote(t.at(i)) || isScalar(t.slice(i, t.skip(i, &bareValue))))
}
