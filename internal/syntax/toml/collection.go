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
	// indent is that of its first line, once measured. flush is set if its
	// later lines have no more than that.
	indent          int
	measured, flush bool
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
			if !p.src.isStrayCloser(p.pos, l.in.closer) {
				p.closeList(l)
				return true
			}
			if at := p.character(p.pos); !l.forgiving {
				p.suggest(at, "this "+show(string(c))+" closes nothing", likely("Remove "+show(string(c)), at, ""))
			}
			p.pos++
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

// isStrayCloser reports whether the bracket at i is not the expected one, nor meant to be.
func (t text) isStrayCloser(i int, expected byte) bool {
	next := t.at(t.skipSpace(i + 1))
	return t[i] != expected && (next == ',' || next == expected)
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
	if l.wantsComma && !l.forgiving && (l.node.Kind == syntax.Array || p.src.isEntry(p.pos)) {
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
	for ; p.pos < next; p.space() {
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
	isArray := l.node.Kind == syntax.Array
	switch {
	case isArray && p.src.isEntry(next), p.src.isHeader(next, isArray && !l.wantsComma):
		return false
	case p.isClosed(l.node.Span.Start):
		return true
	}
	// What is in unclosed brackets differs from what follows only by its layout.
	if !l.measured {
		l.indent, l.measured = len(p.src.indent(l.node.Span.Start)), true
	}
	indent := len(p.src.indent(next))
	switch {
	case oneOf("]}", p.src[next]):
		return p.src[next] == l.in.closer && indent >= l.indent
	case isArray:
		return indent >= l.indent
	case p.src[next] == '[':
		return false
	case indent > l.indent:
		return true
	case l.node.Span.Start != p.brackets.outermost || l.wantsComma:
		return false
	}
	l.flush = l.flush || p.endsInComma(next)
	return l.flush
}

func (p *parser) unclosedList(l *list) {
	l.node.Flags |= syntax.Damaged
	explained := p.unclosed || l.forgiving && p.src.skipSpace(p.lastProblem().End) >= l.end // a half-typed item
	if p.unclosed = true; explained {
		return
	}
	opener, closer := p.character(l.node.Span.Start), string(l.in.closer)
	addition := closer
	if isBlank(p.src.at(opener.End)) && l.end > opener.End {
		addition = " " + closer
	}
	p.suggest(opener, "this "+show(p.tree.Raw(opener))+" is never closed: add "+show(closer),
		likely("Add "+show(closer), span(l.end, l.end), addition))
}
