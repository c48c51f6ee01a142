package toml

import "psetls/internal/syntax"

// A list is an array or inline table that is being read.
type list struct {
	node *syntax.Node
	in   place
	// end is where its last token ends.
	end int
	// wantsComma is set after an item, and forgiving if a comma missing there
	// would be the consequence of another mistake.
	wantsComma, forgiving bool
	// continued is set once it has gone on to a second line.
	continued bool
}

func closerOf(opener byte) byte {
	if opener == '{' {
		return '}'
	}
	return ']'
}

// collection reads an array or an inline table.
func (p *parser) collection(node *syntax.Node, outer place) {
	node.Span = span(p.pos, p.pos+1)
	l := list{node: node, in: place{depth: outer.depth + 1, closer: closerOf(p.peek())}, end: p.pos + 1}
	if p.tooDeep(l.in.depth) {
		return
	}
	node.Kind, node.Flags = syntax.Array, syntax.Inline
	if l.in.closer == '}' {
		node.Kind = syntax.Table
	}
	if outer.closer == 0 {
		p.brackets.outermost = p.pos
	}
	p.pos++
	if !p.items(&l, outer) {
		p.unclosedList(&l)
	}
	node.Span.End = l.end
}

// items reads up to and including the closing bracket, and reports whether there is one.
func (p *parser) items(l *list, outer place) bool {
	for !p.stopped && p.nextToken(l) {
		switch c := p.peek(); c {
		case '}', ']':
			if c != l.in.closer && c == outer.closer {
				return false
			}
			p.closeList(l)
			return true
		case ',':
			if at := p.character(p.pos); !l.wantsComma && !l.forgiving {
				p.suggest(at, "found a comma with no value before it", likely("Remove the comma", at, ""))
			}
			p.pos++
			l.end, l.wantsComma, l.forgiving = p.pos, false, false
		default:
			p.item(l)
		}
	}
	return false
}

func (p *parser) closeList(l *list) {
	if at, closer := p.character(p.pos), string(l.in.closer); p.peek() != l.in.closer && !p.unclosed {
		p.unclosed = true
		p.suggest(at, "expected "+show(closer)+", found "+show(p.tree.Raw(at)), likely("Change to "+show(closer), at, closer))
	}
	p.pos++
	l.end = p.pos
}

func (p *parser) item(l *list) {
	if l.wantsComma && !l.forgiving {
		p.suggest(p.character(p.pos), "expected a comma before this", likely("Add a comma", span(l.end, l.end), ","))
	}
	problems := len(p.tree.Problems)
	if l.node.Kind == syntax.Table {
		l.end = p.entry(l.node, l.in)
	} else {
		item := p.newNode(syntax.Invalid, 0)
		l.node.Append(item)
		p.value(item, l.in)
		p.afterValue(l.node, item, l.in)
		l.end = item.Span.End
	}
	l.wantsComma, l.forgiving = true, len(p.tree.Problems) > problems
}

// nextToken moves to the list's next token. It reports false, and stays on
// the line, if what follows is not part of the list.
func (p *parser) nextToken(l *list) bool {
	if p.space(); !p.src.endsContent(p.pos) {
		return true
	}
	next := p.src.nextContent(p.pos)
	if next == len(p.src) || !p.continues(l, next) {
		return false
	}
	for l.continued = true; p.pos < next; p.space() {
		if p.conflictMarker() {
			l.forgiving = true
		}
		p.comment()
		p.pos = p.src.nextLine(p.pos)
	}
	return true
}

// nextContent returns the first token on a line after the one that holds i.
func (t text) nextContent(i int) int {
	for {
		start := t.nextLine(i)
		if i = t.skipSpace(start); i == len(t) || !t.endsContent(i) && !syntax.IsConflictMarker(string(t[start:])) {
			return i
		}
	}
}

// continues reports whether the line whose first token is at next belongs to the list.
func (p *parser) continues(l *list, next int) bool {
	open := l.node.Span.Start
	switch {
	case p.src[next] == l.in.closer:
		return true
	case l.node.Kind == syntax.Array && p.src.isEntry(next):
		return false
	case p.isClosed(open):
		return true
	case l.node.Kind == syntax.Array:
		return !p.src.isHeader(next, !l.wantsComma)
	case p.src[next] == '[':
		return false
	}
	// Entries in unclosed braces differ from those that follow only by their layout.
	lineEnd := p.src.trimEnd(next, p.junkEnd(next, place{}))
	return len(p.src.indent(next)) > len(p.src.indent(open)) || p.src.at(lineEnd-1) == ',' || l.continued && !l.wantsComma
}

func (p *parser) unclosedList(l *list) {
	l.node.Flags |= syntax.Damaged
	if p.unclosed {
		return
	}
	p.unclosed = true
	opener, closer := p.character(l.node.Span.Start), string(l.in.closer)
	addition := closer
	if isBlank(p.src.at(opener.End)) && l.end > opener.End {
		addition = " " + closer
	}
	p.suggest(opener, "this "+show(p.tree.Raw(opener))+" is never closed: add "+show(closer),
		likely("Add "+show(closer), span(l.end, l.end), addition))
}
