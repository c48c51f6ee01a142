package yaml

import "psetls/internal/syntax"

// A place is what precedes a value in block style.
type place uint8

const (
	afterKey      place = iota // a list may follow at the key's own indentation
	afterDash                  // a collection may start on the same line
	afterExplicit              // "? " or its ": ", where both hold
)

// blockValue reads the value after an indicator in a collection that is indented by parent.
func (p *parser) blockValue(n *syntax.Node, parent int, at place) {
	gap := span(p.pos, p.skipSpace(p.pos))
	p.pos = gap.End
	if at != afterKey && !p.endsLine(p.pos) {
		column := p.indent + p.pos - p.skipAnySpace(p.line)
		if p.skipIndent(gap.Start) < gap.End && p.startsBlock(p.pos) {
			p.failWith(gap, "this is indented with a tab, but YAML indents with ordinary spaces only", likely("Indent with spaces", gap, " "))
		}
		if !isProperty(p.peek()) || p.startsEntry(p.pos) {
			p.anyValue(n, parent, column, at, properties{})
			return
		}
	}
	var props properties
	p.properties(n, &props)
	if p.endsLine(p.pos) {
		p.advance(parent)
		p.valueBelow(n, parent, at, props)
		return
	}
	p.lineValue(n, parent, props)
}

// valueBelow reads a value that starts on the current line, if that line is indented enough.
func (p *parser) valueBelow(n *syntax.Node, parent int, at place, props properties) {
	for p.indent > parent && isProperty(p.peek()) && p.endsLine(p.skipProperties(p.pos)) {
		p.properties(n, &props)
		p.advance(parent)
	}
	if p.indent > parent || p.indent == parent && parent != outside && at != afterDash && p.marks(p.pos, '-') {
		p.anyValue(n, parent, p.indent, at, props)
		return
	}
	n.Kind, n.Span = syntax.Null, span(p.end, p.end)
	p.finish(n, props)
}

// anyValue reads a value at a column where a block collection may start.
func (p *parser) anyValue(n *syntax.Node, parent, column int, at place, props properties) {
	switch {
	case p.marks(p.pos, '-'):
		p.blockArray(n, parent, column)
	case p.startsEntry(p.pos), at == afterKey && p.isMistypedEntry(p.pos, len(p.text)):
		p.blockTable(n, parent, column)
	case p.tryLineValue(n, parent, props):
		return
	default:
		p.blockTable(n, parent, column)
	}
	p.finish(n, props)
}

// tryLineValue reads a value that is no block collection. It goes back and
// reports false if that turns out to be the faulty first line of a table.
func (p *parser) tryLineValue(n *syntax.Node, parent int, props properties) bool {
	before, flags := p.progress, n.Flags
	p.properties(n, &props)
	if isBlockHeader(p.peek()) {
		p.lineValue(n, parent, props)
		return true
	}
	p.content(n, parent, blockStops)
	isTable := p.marks(p.skipSpace(p.pos), ':') && p.lineStart(p.pos) == before.line
	if !isTable {
		p.endValue(n, before.pos)
		isTable = p.indent > parent && p.startsEntry(p.pos) && (!n.Is(syntax.Inline) || p.indent == before.indent)
	}
	if isTable && !p.stopped {
		p.progress = before
		p.invalidate(n, syntax.Span{})
		n.Flags = flags
		return false
	}
	p.finish(n, props)
	return true
}

// lineValue reads a value that is no block collection.
func (p *parser) lineValue(n *syntax.Node, parent int, props properties) {
	if isBlockHeader(p.peek()) {
		p.blockScalar(n, parent)
	} else {
		start := p.pos
		p.content(n, parent, blockStops)
		p.endValue(n, start)
	}
	p.finish(n, props)
	if n.Kind == syntax.Invalid && p.indent > parent && parent != outside {
		p.discardBelow(parent)
	}
}

// endValue leaves the line on which the value from start on ends.
func (p *parser) endValue(n *syntax.Node, start int) {
	if p.flow.abandoned {
		p.flow.abandoned = false
		return
	}
	if p.pos = p.skipSpace(p.pos); !p.endsLine(p.pos) {
		p.textAfterValue(n, start)
	}
	p.advance(noValue)
}

func (p *parser) textAfterValue(n *syntax.Node, start int) {
	rest := p.restOfLine(p.pos)
	whole := span(start, rest.End)
	var remedy syntax.Remedy
	if p.lineEnd(start) >= rest.End {
		remedy = p.addQuotes(whole)
	}
	switch {
	case p.marks(p.pos, ':'):
		p.failWith(p.character(p.pos), "found a second `:` in "+excerpt(p.raw(whole))+": put the value in quotes, or start a new line for each key", remedy)
	case n.Is(syntax.Inline) && (isCloser(p.peek()) || p.peek() == ','):
		p.failWith(rest, "found a stray "+excerpt(p.raw(rest))+" after the closing bracket", likely("Delete it", rest, ""))
		p.take(rest.End)
		return
	default:
		p.failWith(rest, "found "+excerpt(p.raw(rest))+" after the end of the value: put the whole value in one pair of quotes", remedy)
	}
	p.take(rest.End)
	p.invalidate(n, whole)
}

// discardBelow reads what is indented below an unreadable line, for its anchors and comments.
func (p *parser) discardBelow(parent int) {
	holder := p.node(nil)
	p.enter(holder, syntax.Table)
	if !p.stopped {
		p.valueBelow(p.node(holder), parent, afterKey, properties{})
	}
	p.leave(holder)
}

func (p *parser) blockArray(n *syntax.Node, parent, indent int) {
	p.enter(n, syntax.Array)
	for own, tolerated := indent, indent; !p.stopped; own = max(indent, p.indent) {
		if p.marks(p.pos, '-') {
			item := p.node(n)
			p.take(p.pos + 1)
			p.blockValue(item, own, afterDash)
			n.Append(item)
		} else {
			p.notAnItem(n, own)
		}
		isItem := p.indent != outside && p.marks(p.pos, '-')
		if p.indent == indent && isItem {
			tolerated = indent
			continue
		}
		if p.indent <= parent || p.indent < indent && !isItem && parent != outside {
			break
		}
		if isItem && p.indent != tolerated {
			p.misindented(p.pos, p.indent, indent)
			n.Flags |= syntax.Damaged
			tolerated = p.indent
		}
	}
	p.leave(n)
}

// notAnItem passes the lines up to the next item of array.
func (p *parser) notAnItem(array *syntax.Node, indent int) {
	array.Flags |= syntax.Damaged
	rest := p.restOfLine(p.pos)
	var remedy syntax.Remedy
	if p.peek() == '-' {
		remedy = likely("Insert a space", span(p.pos+1, p.pos+1), " ")
	}
	p.failWith(rest, "found "+excerpt(p.raw(rest))+" in a list, where each item starts with `-` and a space", remedy)
	for first := p.indent; ; {
		p.take(p.contentEnd(p.pos))
		p.advance(noValue)
		if p.indent < first || p.indent <= indent && p.marks(p.pos, '-') {
			return
		}
	}
}
