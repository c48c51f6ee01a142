package toml

import (
	"strings"

	"psetls/internal/syntax"
)

// header reads `[key]` or `[[key]]` and starts its section.
func (p *parser) header() {
	start, closer := p.pos, "]"
	if p.pos++; p.peek() == '[' {
		p.pos, closer = p.pos+1, "]]"
	}
	p.space()
	if !p.readKey() {
		p.unreadableHeader(start)
		return
	}
	end, ok := p.closeHeader(start, closer)
	if ok {
		p.checkKey()
	}
	if !ok || p.keyMayLackDot() {
		p.loseHeader()
		return
	}
	if p.src[end-1] != ']' && closer == "]" && p.isDefined() {
		// It is more likely half-typed than repeated.
		p.loseHeader()
		return
	}
	p.openSection(span(start, end), closer == "]]")
	p.lostHeader = false
}

func (p *parser) unreadableHeader(start int) {
	if len(p.key) == 0 && (p.peek() == ']' || p.src.endsContent(p.pos)) {
		p.fail(span(start, p.character(p.pos).End), "expected the name of a table after `[`")
	} else {
		p.keyObstacle(start)
	}
	p.loseHeader()
}

// closeHeader reads the rest of a header after its key. It reports whether the meaning is clear.
func (p *parser) closeHeader(start int, closer string) (end int, ok bool) {
	missing := closer
	for end = p.key[len(p.key)-1].span.End; missing != "" && p.peek() == ']'; end = p.pos {
		missing = missing[1:]
		p.pos++
	}
	if p.space(); !p.src.endsContent(p.pos) {
		at := span(p.pos, p.src.trimEnd(p.pos, p.junkEnd(p.pos, place{})))
		switch {
		case p.controlIn(at):
		case missing == "":
			p.fail(at, "unexpected "+show(p.tree.Raw(at))+" after the header, which needs a line of its own")
		default:
			p.fail(at, "expected "+show(closer)+" to end the header, found "+show(p.tree.Raw(at)))
		}
		p.skipEntryAt(at.Start, place{})
		return end, false
	}
	if missing != "" {
		p.suggest(span(start, end), "this header lacks its closing "+show(missing),
			likely("Add "+show(missing), span(end, end), missing))
	}
	return end, true
}

// isDefined reports whether a header with p.key would repeat a definition.
func (p *parser) isDefined() bool {
	node := p.tree.Root
	for i := range p.key {
		if node = p.index.Find(node, p.key[i].name); node == nil {
			return false
		}
	}
	return !isOpenTable(node) || node.Is(syntax.Header|syntax.Dotted)
}

// keyMayLackDot reports whether p.key has a space that may stand for a dot.
func (p *parser) keyMayLackDot() bool {
	for i := range p.key {
		if p.key[i].form == needsQuotes && strings.ContainsAny(p.key[i].name, " \t") {
			return true
		}
	}
	return false
}

// loseHeader starts the section of a header that names no table.
func (p *parser) loseHeader() {
	p.damageAlongKey(p.tree.Root)
	p.lostHeader = true
	p.detachSection()
}

// detachSection sends the entries that follow to a table outside the tree.
func (p *parser) detachSection() { p.section = section{table: p.newNode(syntax.Table, 0)} }

// damageAlongKey marks the last existing table on the way of p.key down from table.
func (p *parser) damageAlongKey(table *syntax.Node) {
	from := table
	for i := range p.key {
		child := p.index.Find(table, p.key[i].name)
		if child == nil || child.Kind != syntax.Table || child.Is(syntax.Inline) {
			break
		}
		table = child
	}
	if table != from {
		table.Flags |= syntax.Damaged
	}
}
