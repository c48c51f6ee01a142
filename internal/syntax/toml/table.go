package toml

import (
	"fmt"

	"psetls/internal/syntax"
)

func isTableArray(node *syntax.Node) bool {
	return node.Kind == syntax.Array && !node.Is(syntax.Inline)
}

// isOpenTable reports whether node is a table without braces.
func isOpenTable(node *syntax.Node) bool { return node.Kind == syntax.Table && !node.Is(syntax.Inline) }

// openSection makes the table that p.key names the current section.
func (p *parser) openSection(header syntax.Span, isArray bool) {
	repeated := p.repeated
	p.repeated = nil
	parent, depth := p.headerParent(repeated)
	if isArray {
		depth++
	}
	if parent == nil || p.tooDeep(depth+1) {
		p.detachSection()
		return
	}
	part := &p.key[len(p.key)-1]
	node := p.index.Find(parent, part.name)
	switch {
	case node == nil && isArray:
		node = p.add(parent, part, syntax.Array, 0)
		node.Span = header
	case node == nil:
		node = p.add(parent, part, syntax.Table, 0)
	case isArray && isTableArray(node), !isArray && isOpenTable(node) && !node.Is(syntax.Header|syntax.Dotted):
		p.mention(node, part)
	default:
		p.repeatHeader(node, part, depth+1, isArray)
		return
	}
	if isArray {
		node.Span.End = header.End
		node.Append(p.newNode(syntax.Table, 0))
		node = node.Last()
	}
	node.Flags |= syntax.Header
	node.Span = header
	p.section = section{table: node, depth: depth + 1}
}

// headerParent follows all but the last part of p.key from the root, making
// tables on the way. It returns nil if a value is in the way.
func (p *parser) headerParent(repeated *syntax.Node) (table *syntax.Node, depth int) {
	table = p.tree.Root
	for i := range len(p.key) - 1 {
		part := &p.key[i]
		child := p.index.Find(table, part.name)
		switch {
		case child == nil:
			child = p.add(table, part, syntax.Table, 0)
			if p.lostHeader {
				child.Flags |= syntax.Damaged
			}
		case isOpenTable(child) || isTableArray(child):
			p.mention(child, part)
		default:
			p.duplicate(child, part, "")
			return nil, 0
		}
		if child == repeated {
			p.repeated = repeated
		}
		if depth++; child.Kind == syntax.Array {
			child, depth = child.Last(), depth+1
		}
		table = child
	}
	return table, depth
}

// repeatHeader deals with a header for something that is already defined. A
// block that was copied with its sub-tables is one mistake.
func (p *parser) repeatHeader(first *syntax.Node, part *keyPart, depth int, isArray bool) {
	if p.repeated == nil {
		p.duplicate(first, part, "")
		p.repeated = first
	}
	if isArray || !isOpenTable(first) {
		p.detachSection()
		return
	}
	p.mention(first, part)
	p.section = section{table: first, depth: depth, repeated: true}
}

// define adds the entry that p.key names below table. If that cannot be, it
// returns a node outside the tree.
func (p *parser) define(table *syntax.Node) *syntax.Node {
	// The entries below a repeated header are likely to repeat as well.
	quiet := p.section.repeated && table == p.section.table
	for i := 0; ; i++ {
		part, isLast := &p.key[i], i == len(p.key)-1
		child := p.index.Find(table, part.name)
		switch {
		case child == nil && isLast:
			return p.add(table, part, syntax.Invalid, 0)
		case child == nil:
			child = p.add(table, part, syntax.Table, syntax.Dotted)
		case !isLast && isOpenTable(child) && !child.Is(syntax.Header):
			if !child.Is(syntax.Dotted) {
				child.Flags, child.Span = child.Flags|syntax.Dotted, part.span
			}
			p.mention(child, part)
		default:
			if !quiet {
				p.duplicate(child, part, dottedAdvice(child, isLast))
			}
			node := p.newNode(syntax.Invalid, 0)
			node.Key, node.KeySpan = part.name, part.span
			return node
		}
		table = child
	}
}

func dottedAdvice(first *syntax.Node, isLast bool) string {
	if !isLast && first.Is(syntax.Header) {
		return "write this entry below that header"
	}
	return ""
}

func (p *parser) add(table *syntax.Node, part *keyPart, kind syntax.Kind, flags syntax.Flags) *syntax.Node {
	node := p.newNode(kind, flags)
	node.Key, node.KeySpan, node.Span = part.name, part.span, part.span
	if !p.index.Append(table, node) {
		p.stop(fmt.Sprintf("more than %d keys in one table", syntax.MaxEntries))
	}
	return node
}

func (p *parser) mention(node *syntax.Node, part *keyPart) {
	p.count()
	p.tree.Mentions = append(p.tree.Mentions, syntax.Mention{Node: node, Span: part.span})
}

func (p *parser) duplicate(first *syntax.Node, part *keyPart, advice string) {
	if p.conflict.laterSide {
		return
	}
	offset := first.KeySpan.Start
	if first.Is(syntax.Header | syntax.Dotted) {
		offset = first.Span.Start
	}
	switch {
	case advice != "":
	case first.Kind == syntax.Table && first.Is(syntax.Inline):
		advice = "keep all of its entries within those braces"
	default:
		advice = "rename or remove one of the two"
	}
	p.report(syntax.Problem{
		Code: syntax.CodeDuplicateKey, Span: part.span,
		Message: fmt.Sprintf("%s is already defined on line %d: %s", show(part.name), p.line(offset), advice),
	})
}
