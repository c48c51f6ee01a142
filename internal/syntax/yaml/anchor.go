package yaml

import "psetls/internal/syntax"

// properties are the anchor and the tag before a value.
type properties struct {
	anchor *anchor
	tag    syntax.Span
}

// bytesPerValue makes a long text count as many values each time an alias repeats it.
const bytesPerValue = 256

// An anchor knows what an alias to it costs, so that none is ever expanded.
type anchor struct {
	node     *syntax.Node
	complete bool
	values   int // below the node
	height   int

	valuesBefore, deepestBefore int
}

// properties reads those that stand here, and the spaces after them.
func (p *parser) properties(n *syntax.Node, props *properties) {
	for isProperty(p.peek()) {
		where := span(p.pos, p.nameEnd(p.pos))
		switch isTag := p.peek() == '!'; {
		case isTag && props.tag.End == 0:
			props.tag = where
		case isTag || props.anchor != nil:
			p.fail(where, "found "+excerpt(p.raw(where))+", but a value takes only one anchor and one tag")
		case where.End == where.Start+1:
			p.fail(where, "`&` starts an anchor and needs a name; text that starts with `&` needs quotes")
		default:
			props.anchor = p.openAnchor(n, where)
		}
		if isOpener(p.at(where.End)) {
			p.fail(where, "missing space after "+excerpt(p.raw(where)))
		}
		p.take(where.End)
		p.pos = p.skipSpace(p.pos)
	}
}

func (p *parser) openAnchor(n *syntax.Node, name syntax.Span) *anchor {
	if p.anchors == nil {
		p.anchors = map[string]*anchor{}
	}
	a := &anchor{node: n, valuesBefore: p.values, deepestBefore: p.deepest}
	p.anchors[p.raw(name)[1:]] = a
	p.anchorCount++
	p.deepest = p.depth
	n.Flags |= syntax.Anchored
	return a
}

// finish gives a value that has been read its type, and completes its anchor.
func (p *parser) finish(n *syntax.Node, props properties) {
	switch {
	case n.Is(syntax.Aliased):
		if props != (properties{}) {
			p.fail(p.character(p.lastAlias), "an alias cannot have an anchor or a tag of its own")
		}
	case props.tag.End > 0:
		n.Flags |= syntax.Tagged
		p.applyTag(n, props.tag)
	case n.Kind == syntax.String && !n.Is(syntax.Quoted):
		n.Kind, n.Text = resolve(n.Text)
	}
	if a := props.anchor; a != nil {
		a.complete, a.height = true, p.deepest-p.depth
		a.values = p.values - a.valuesBefore + (n.Span.End-n.Span.Start)/bytesPerValue
		p.deepest = max(p.deepest, a.deepestBefore)
	}
}

func (p *parser) alias(n *syntax.Node) {
	where := span(p.pos, p.nameEnd(p.pos))
	p.lastAlias = p.pos
	p.take(where.End)
	name := p.raw(where)[1:]
	switch a := p.anchors[name]; {
	case a == nil:
		p.refuse(where, "unknown alias "+excerpt(p.raw(where))+": no anchor "+excerpt("&"+name)+" stands above it; text that starts with `*` needs quotes")
		if !p.flow.open() {
			p.quietUntil = max(p.quietUntil, p.lineEnd(p.pos))
		}
	case !a.complete:
		p.refuse(where, "the alias "+excerpt(p.raw(where))+" stands inside the value that it refers to, which would never end")
	default:
		p.count(a.values, where)
		p.reach(p.aliasDepth(n)+a.height, where)
		if !p.stopped {
			anchored := n.Flags & syntax.Anchored
			n.Mirror(a.node)
			n.Flags |= anchored
			return
		}
	}
	p.invalidate(n, where)
}

// aliasDepth returns the depth at which the value of n ends up: merging nests nothing.
func (p *parser) aliasDepth(n *syntax.Node) int {
	switch {
	case n == p.merging:
		return p.depth - 1
	case p.merging != nil && n.Parent == p.merging && n.Parent.Kind == syntax.Array && !n.Parent.Is(syntax.Anchored):
		return p.depth - 2
	}
	return p.depth
}
