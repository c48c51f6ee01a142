package toml

import (
	"psetls/internal/syntax"
)

// value reads the value that follows into node, which stays Invalid if it is unreadable.
func (p *parser) value(node *syntax.Node, in place) {
	before := p.pos
	p.space()
	switch c := p.peek(); {
	case isQuote(c):
		p.string(node, in)
	case c == '[' || c == '{':
		p.collection(node, in)
	case p.endsValue(p.pos, in):
		p.missingValue(node, span(node.KeySpan.Start, before), in)
	default:
		p.bareValue(node, in)
	}
}

// skipValue passes over a value that has had its problem, and may go on for lines.
func (p *parser) skipValue(in place) {
	muted := p.muted
	p.muted = true
	p.value(p.newNode(syntax.Invalid, 0), in)
	p.muted = muted
}

// bareValue reads a number, a boolean or a date.
func (p *parser) bareValue(node *syntax.Node, in place) {
	start := p.pos
	end := p.src.skip(start, &bareValue)
	if end-start == len(dateLayout) && p.src.at(end) == ' ' && isDigit(p.src.at(end+1)) && isDate(p.src.slice(start, end)) {
		end = p.src.skip(end+1, &bareValue)
	}
	kind, decoded := classify(p.src.slice(start, end))
	if kind != syntax.Invalid && p.standsAlone(end, in) {
		node.Kind, node.Text, node.Span, p.pos = kind, decoded, span(start, end), end
		return
	}
	p.pos = p.junkEnd(p.src.curlyEnd(start), in)
	for p.isDecimalComma(p.pos, in) {
		p.pos = p.junkEnd(p.pos+1, in)
	}
	p.pos = p.src.trimEnd(start, p.pos)
	node.Span.Start = start
	p.invalidate(node, p.pos)
	p.explainValue(node.Span)
}

// standsAlone reports whether the scalar that ends at end is the whole value,
// rather than the start of something like `175 mm` or `1,4`.
func (p *parser) standsAlone(end int, in place) bool {
	if p.src.at(end) == '\n' {
		return true
	}
	if p.isDecimalComma(end, in) {
		return false
	}
	next := p.src.skipSpace(end)
	switch {
	case p.endsValue(next, in):
		return true
	case in.closer != 0:
		return next > end && p.startsNext(next, in)
	case p.src[next] == ',':
		return !isDigit(p.src.at(next + 1))
	}
	return oneOf(";}]", p.src[next]) || next > end && (p.src.isEntry(next) || p.src.has(next, "//"))
}

// isDecimalComma reports whether a comma at i in braces lies within a number.
func (p *parser) isDecimalComma(i int, in place) bool {
	return in.closer == '}' && p.src.at(i) == ',' && isDigit(p.src.at(i-1)) && isDigit(p.src.at(i+1)) && !p.src.isEntry(i+1)
}

// invalidate makes node an unreadable value that reaches to end.
func (p *parser) invalidate(node *syntax.Node, end int) {
	if node.Kind == syntax.Table || node.Kind == syntax.Array {
		return
	}
	node.Kind, node.Flags, node.Span.End = syntax.Invalid, 0, end
	node.Text = p.tree.Raw(node.Span)
}
