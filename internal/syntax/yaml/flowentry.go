package yaml

import "psetls/internal/syntax"

// flowMarks reports whether the indicator c stands here, and no plain scalar that starts with it.
func (p *parser) flowMarks(c byte) bool { return p.peek() == c && p.is(p.pos+1, blank|flowMark) }

// flowValue reads a value, which may be absent.
func (p *parser) flowValue(n *syntax.Node, isKey bool) {
	var props properties
	for p.flowSpace() && isProperty(p.peek()) {
		p.properties(n, &props)
	}
	if p.flow.abandoned || p.peek() == ',' || isCloser(p.peek()) || p.flowMarks(':') {
		n.Kind, n.Span = syntax.Null, span(p.end, p.end)
		if p.flow.abandoned {
			n.Kind = syntax.Invalid
		}
	} else {
		p.flow.inKey = isKey
		p.content(n, p.flow.parent, flowStops)
		p.flow.inKey = false
	}
	p.finish(n, props)
}

// atFlowColon reports whether the colon after key stands here. After quotes or brackets it needs no space.
func (p *parser) atFlowColon(key *syntax.Node) bool {
	return p.flowMarks(':') || p.peek() == ':' && key.Is(syntax.Quoted|syntax.Inline)
}

// flowEntry reads an entry of t and returns it.
func (p *parser) flowEntry(t *table) *syntax.Node {
	if p.flowMarks('?') {
		p.take(p.pos + 1)
	} else if e, ok := p.mistypedFlowKey(t); ok {
		p.flowValue(e.Node, false)
		p.add(t, e)
		return e.Node
	}
	key := p.node(t.Node)
	p.flowValue(key, true)
	return p.flowPair(t, key, p.flowSpace() && p.atFlowColon(key))
}

func (p *parser) mistypedFlowKey(t *table) (entry, bool) {
	if !p.isMistypedEntry(p.pos, len(p.text)) {
		return entry{}, false
	}
	end, stop := p.plainEnd(p.pos, flowStops)
	if p.at(stop) == ':' {
		return entry{}, false
	}
	return p.mistypedKey(t, span(p.pos, end))
}

// flowPair reads what follows key and returns the entry.
func (p *parser) flowPair(t *table, key *syntax.Node, hasColon bool) *syntax.Node {
	e := p.keyed(t, key, p.aliasStart(key))
	if hasColon {
		p.take(p.pos + 1)
		p.flowValue(e.Node, false)
	} else {
		e.Kind, e.Span = syntax.Null, span(p.end, p.end)
		e.unusable = e.unusable || p.flow.abandoned // half typed
	}
	p.add(t, e)
	return e.Node
}

// flowItem reads an item of array and returns it. "key: value" there is a table without braces.
func (p *parser) flowItem(array *syntax.Node) *syntax.Node {
	start, line := p.pos, p.line
	item := p.node(array)
	isPair := p.flowMarks('?')
	if isPair {
		p.take(p.pos + 1)
	}
	p.flowValue(item, isPair)
	hasColon := p.flowSpace() && p.atFlowColon(item)
	if isPair || hasColon && p.line == line {
		key := item
		item = p.node(array)
		p.enter(item, syntax.Table)
		item.Span.Start = start
		item.Flags |= syntax.Inline
		t := table{Node: item}
		p.flowPair(&t, key, hasColon)
		p.closeTable(&t)
	}
	array.Append(item)
	return item
}
