package yaml

import (
	"strings"

	"psetls/internal/syntax"
)

func (p *parser) blockTable(n *syntax.Node, parent, indent int) {
	p.enter(n, syntax.Table)
	t := table{Node: n}
	for own, tolerated := indent, indent; !p.stopped; own = max(indent, p.indent) {
		p.blockEntry(&t, own)
		if p.indent == indent {
			tolerated = indent
			continue
		}
		if p.indent <= parent {
			if !p.interrupts(indent) {
				break
			}
			if p.keyColon(p.pos) >= 0 {
				p.misindented(p.pos, p.indent, indent)
			}
			n.Flags |= syntax.Damaged
			continue
		}
		if p.firstIsAstray(n, parent) {
			p.misindented(n.Span.Start, indent, p.indent)
			indent = p.indent
		} else if p.indent != tolerated {
			if p.indent < indent && p.belongsAbove(parent, indent) {
				break
			}
			p.misindented(p.pos, p.indent, indent)
		}
		tolerated = p.indent
		n.Flags |= syntax.Damaged
	}
	p.closeTable(&t)
}

func (p *parser) blockEntry(t *table, indent int) {
	start := p.pos
	if !p.is(start, indicator) {
		if end, stop := p.plainEnd(start, blockStops); p.at(stop) == ':' {
			n := p.node(t.Node)
			n.Key, n.KeySpan = p.slice(start, end), span(start, end)
			p.take(stop + 1)
			p.entryValue(t, p.begin(n, n.Key == mergeKey), indent, afterKey)
			return
		}
	}
	switch {
	case p.marks(start, '?'):
		p.explicitEntry(t, indent)
	case p.keyColon(start) >= 0:
		e := p.implicitKey(t, indent)
		p.take(p.keyColon(start) + 1)
		p.entryValue(t, e, indent, afterKey)
	default:
		p.notAnEntry(t, indent)
	}
}

func (p *parser) entryValue(t *table, e entry, indent int, at place) {
	p.blockValue(e.Node, indent, at)
	p.add(t, e)
}

// implicitKey reads the key of a line that has its colon.
func (p *parser) implicitKey(t *table, indent int) entry {
	key := p.node(t.Node)
	var props properties
	p.properties(key, &props)
	if p.marks(p.pos, ':') {
		key.Kind, key.Span = syntax.Null, span(p.pos, p.pos)
	} else {
		p.content(key, indent, blockStops)
	}
	start := p.aliasStart(key)
	p.finish(key, props)
	return p.keyed(t, key, start)
}

func (p *parser) explicitEntry(t *table, indent int) {
	key := p.node(t.Node)
	p.take(p.pos + 1)
	p.blockValue(key, indent, afterExplicit)
	e := p.keyed(t, key, p.aliasStart(key))
	if p.indent == indent && p.marks(p.pos, ':') {
		p.take(p.pos + 1)
		p.entryValue(t, e, indent, afterExplicit)
		return
	}
	e.Kind, e.Span = syntax.Null, span(p.end, p.end)
	p.add(t, e)
}

// notAnEntry reads a line of a table that does not start with a key and a colon.
func (p *parser) notAnEntry(t *table, indent int) {
	rest := p.restOfLine(p.pos)
	shown := excerpt(p.raw(rest))
	switch c := p.peek(); {
	case p.marks(p.pos, '-'):
		p.fail(rest, "found the list item "+shown+" among keys: put it below a key that has no other value, or remove the `-`")
		t.Flags |= syntax.Damaged
		p.blockArray(p.node(t.Node), indent, indent)
		return
	case isOpener(p.at(p.skipProperties(p.pos))) && (strings.Contains(p.raw(rest), "]:") || strings.Contains(p.raw(rest), "}:")):
		p.fail(rest, collectionAsKey)
	case isQuote(c) && p.at(p.quoteEnd(p.pos+1, c)) != c:
		p.fail(rest, missingQuote(c))
	case !isQuote(c) && !p.startsPlain(p.pos, blockStops):
		p.fail(rest, "found "+shown+", expected a key and `:`; a key that starts with "+characterName(c)+" needs quotes")
	case p.mistypedEntry(t, indent, rest):
		return
	default:
		p.failWith(rest, "missing `:` after "+shown+": write `key: value`", likely("Insert `:`", span(rest.End, rest.End), ":"))
	}
	t.Flags |= syntax.Damaged
	p.take(rest.End)
	p.advance(indent)
	p.discardBelow(indent)
}

// mistypedEntry reads a line like "key:value" as the entry that it is meant to be.
func (p *parser) mistypedEntry(t *table, indent int, line syntax.Span) bool {
	e, ok := p.mistypedKey(t, line)
	if ok {
		p.entryValue(t, e, indent, afterKey)
	}
	return ok
}

// mistypedKey reads a key and reports its wrong separator, if within has one.
func (p *parser) mistypedKey(t *table, within syntax.Span) (entry, bool) {
	separator, ok := p.wrongSeparator(within.Start, within.End)
	if !ok {
		return entry{}, false
	}
	n := p.node(t.Node)
	n.KeySpan = span(within.Start, separator.Start)
	n.Key = p.keyText(n.KeySpan)

	message := "missing space after the `:` of " + excerpt(n.Key)
	switch found := p.raw(separator); {
	case strings.Contains(found, "="):
		message = "found `=` after " + excerpt(n.Key) + ", but YAML writes `key: value`"
	case strings.Contains(found, fullWidthColon):
		message = "found the full-width colon `：` after " + excerpt(n.Key) + ": write an ordinary `:` and a space"
	case strings.Contains(found, nonBreakingSpace):
		message = "found a non-breaking space after the `:` of " + excerpt(n.Key) + ": write an ordinary space"
	case strings.Contains(found, fullWidthSpace):
		message = "found a full-width space after the `:` of " + excerpt(n.Key) + ": write an ordinary space"
	}
	replacement := ": "
	if p.is(separator.End, lineBreak) {
		replacement = ":"
	}
	p.failWith(separator, message, likely("Write `: `", separator, replacement))
	p.take(separator.End)
	return p.begin(n, false), true
}
