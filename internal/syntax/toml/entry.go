package toml

import (
	"strings"

	"psetls/internal/syntax"
)

// A place is where an entry or a value stands.
type place struct {
	depth  int  // of the collection that holds it
	closer byte // that collection's closing bracket, or 0 in a section
}

// endsValue reports whether a value in that place may be followed by what is at i.
func (p *parser) endsValue(i int, in place) bool {
	c := p.src.at(i)
	return p.src.endsContent(i) || in.closer != 0 && (c == ',' || c == '}' || c == ']')
}

// entry reads `key = value` into table, and returns where it ends.
func (p *parser) entry(table *syntax.Node, in place) int {
	start := p.pos
	complete := p.readKey()
	if !complete || p.peek() != '=' {
		return p.brokenEntry(table, start, complete, in)
	}
	p.checkKey()
	if in.depth += len(p.key) - 1; p.tooDeep(in.depth) {
		return p.pos
	}
	node := p.define(table)
	p.pos++
	p.value(node, in)
	p.afterValue(table, node, in)
	for parent := node.Parent; parent != nil && parent != table; parent = parent.Parent {
		parent.Span.End = node.Span.End
	}
	return node.Span.End
}

// brokenEntry reports and skips an entry that lacks a readable `key =`.
func (p *parser) brokenEntry(table *syntax.Node, start int, complete bool, in place) int {
	if p.stopped {
		return p.pos
	}
	if complete && in.closer == 0 && p.peek() == ']' {
		p.suggest(span(start, p.pos+1), "this header lacks its opening `[`", likely("Add `[`", span(start, start), "["))
		p.loseHeader()
		return p.pos
	}
	if complete {
		p.missingEquals(start, in)
	} else {
		p.keyObstacle(start)
	}
	table.Flags |= syntax.Damaged
	p.damageAlongKey(table)
	if c := p.peek(); c == '=' || c == ':' {
		p.pos++
	}
	if next := p.src.skipSpace(p.pos); oneOf(`[{"'`, p.src.at(next)) {
		p.skipValue(in)
	}
	p.pos = p.junkEnd(p.pos, in)
	return p.src.trimEnd(start, p.pos)
}

func (p *parser) missingEquals(start int, in place) {
	at := span(start, p.key[len(p.key)-1].span.End)
	key := p.tree.Raw(at)
	switch {
	case p.controlAtPosition():
	case strings.HasPrefix(key, "//") || key[0] == ';':
		marker := span(start, start+len(key)-len(strings.TrimLeft(key, "/;")))
		p.suggest(marker, "a comment starts with `#` in TOML", likely("Start the comment with `#`", marker, "#"))
	case strings.Contains(key, "＝"):
		sign := p.character(start + strings.Index(key, "＝"))
		p.suggest(sign, "found the full-width `＝`: write a plain `=`", safe("Replace with `=`", sign, "="))
	case p.peek() == ':':
		gap := span(at.End, p.src.skip(p.pos+1, &blanks))
		p.suggest(p.character(p.pos), "TOML puts `=` between a key and its value: replace the `:` after "+show(key),
			likely("Replace `:` with `=`", gap, " = "))
	case p.endsValue(p.pos, in):
		p.fail(at, "expected `=` and a value after "+show(key))
	case isBlank(p.src.at(p.pos-1)) && oneOf(`[{"'`, p.peek()):
		p.suggest(at, "expected `=` between "+show(key)+" and its value", likely("Add `=`", span(at.End, p.pos), " = "))
	default:
		p.fail(at, "expected `=` after "+show(key)+", found "+show(p.tree.Raw(p.character(p.pos))))
	}
}

// afterValue reads the space after a value, and deals with anything but a separator there.
func (p *parser) afterValue(holder, value *syntax.Node, in place) {
	if p.peek() == '\n' || p.stopped {
		return
	}
	if p.space(); p.endsValue(p.pos, in) || in.closer != 0 && p.startsNext(p.pos, in) {
		return
	}
	start := p.pos
	p.pos = p.junkEnd(start, in)
	at := span(start, p.src.trimEnd(start, p.pos))
	junk := p.tree.Raw(at)
	switch {
	case p.unclosed, p.controlIn(at):
	case value.Is(syntax.Inline) && p.lastProblem().Start > value.Span.Start:
		// The mistake in the brackets has closed them too early.
		value.Flags |= syntax.Damaged
	case value.Is(syntax.Quoted) && start == value.Span.End && junk[0] != ',' && strings.IndexByte(junk, p.src[start-1]) >= 0:
		p.strayQuote(value, at.End, in)
		if in.closer != 0 {
			holder.Flags |= syntax.Damaged
		}
	case junk == "," || junk == ";":
		remedy := likely("Remove "+show(junk), at, "")
		remedy.Safe = in.closer == 0
		p.suggest(at, "unexpected "+show(junk)+" after the value: remove it", remedy)
	case p.src.isEntry(start) || junk[0] == ',' && p.src.isEntry(start+1):
		p.fail(at, "each entry needs a line of its own: move "+show(strings.TrimLeft(junk, ", "))+" to the next line")
		holder.Flags |= syntax.Damaged
		p.skipEntryAt(start, in)
	case junk[0] == ',':
		whole := span(value.Span.Start, at.End)
		p.suggest(whole, "several values need brackets: write "+show("["+p.tree.Raw(whole)+"]"),
			likely("Put the values in brackets", whole, "["+p.tree.Raw(whole)+"]"))
		p.invalidate(value, at.End)
	default:
		p.fail(at, "unexpected "+show(junk)+" after the value; a comment starts with `#`")
	}
}

// skipEntryAt passes over a misplaced entry, if one is at i, with all the lines of its value.
func (p *parser) skipEntryAt(i int, in place) {
	if p.src.isEntry(i) {
		p.pos = p.src.keyEnd(i) + 1
		p.skipValue(in)
		p.pos = p.junkEnd(p.pos, in)
	}
}

// startsNext reports whether the next entry or item of a collection starts at i.
func (p *parser) startsNext(i int, in place) bool {
	if in.closer == '}' {
		return isBlank(p.src.at(i-1)) && p.src.isEntry(i)
	}
	if c := p.src.at(i); c == '[' || c == '{' || isQuote(c) {
		return true
	}
	return isBlank(p.src.at(i-1)) && isScalar(p.src.slice(i, p.src.skip(i, &bareValue)))
}

// junkEnd returns the end of unreadable text that starts at i: the end of
// the line, a comment, or in a collection the next separator.
func (p *parser) junkEnd(i int, in place) int {
	for start, depth := i, 0; !p.src.endsLine(i); {
		switch c := p.src[i]; {
		case c == '#' && (i == start || isBlank(p.src[i-1])):
			return i
		case p.src.opensString(i):
			i, _ = p.src.stringEnd(i)
			continue
		case c == '[' || c == '{':
			depth++
		case depth > 0 && (c == ']' || c == '}'):
			depth--
		case depth == 0 && c != '#' && p.endsValue(i, in):
			return i
		}
		i++
	}
	return i
}
