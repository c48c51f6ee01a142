package toml

import (
	"strings"

	"psetls/internal/syntax"
)

// A keyPart is one key of a dotted key.
type keyPart struct {
	name string
	span syntax.Span
	form keyForm
}

type keyForm uint8

const (
	wellFormed  keyForm = iota
	needsQuotes         // for its characters
	curlyQuoted
	badEscapes
)

// readKey reads a dotted key into p.key, and the space after it. It reports
// false, with the position at the obstacle, if a part is missing or unclosed.
// It leaves faults of the parts to checkKey, since text that turns out to be
// no key at all has a better explanation.
func (p *parser) readKey() bool {
	p.key = p.key[:0]
	for {
		start := p.pos
		end := p.src.skip(start, &bareKey)
		if next := p.src.at(end); end > start && (next == '.' || next == ']' || next == ' ' && p.src.at(end+1) == '=') {
			p.key = append(p.key, keyPart{name: p.src.slice(start, end), span: span(start, end)})
			p.pos = end
		} else if !p.unusualKeyPart() {
			return false
		}
		if p.space(); p.peek() != '.' {
			return true
		}
		if p.tooDeep(len(p.key)) {
			return false
		}
		p.pos++
		p.space()
	}
}

func (p *parser) unusualKeyPart() bool {
	start := p.pos
	var part keyPart
	if isQuote(p.peek()) {
		end, closed := p.src.stringEnd(start)
		if !closed {
			return false
		}
		var fault int
		part.span = span(start, end)
		if part.name, fault = decode(p.src.slice(start+1, end-1), p.peek(), false); fault >= 0 {
			part.name, part.form = p.src.slice(start+1, end-1), badEscapes
		}
	} else {
		part.span = span(start, p.src.trimEnd(start, p.src.skip(start, &looseKey)))
		if part.name = p.tree.Raw(part.span); part.name == "" {
			return false
		}
		if inner, ok := trimCurlyQuotes(part.name); ok {
			part.name, part.form = inner, curlyQuoted
		} else if !isBareKey(part.name) {
			part.form = needsQuotes
		}
	}
	p.key = append(p.key, part)
	p.pos = part.span.End
	return true
}

func isBareKey(name string) bool { return name != "" && text(name).skip(0, &bareKey) == len(name) }

// checkKey reports the parts of p.key that are readable but not TOML.
func (p *parser) checkKey() {
	for i := range p.key {
		switch part := &p.key[i]; part.form {
		case wellFormed:
		case needsQuotes:
			p.unquotedKey(part)
		case curlyQuoted:
			p.curlyQuotes(part.span, part.name)
		case badEscapes:
			p.stringContent(part.span, 1)
		}
	}
}

func (p *parser) unquotedKey(part *keyPart) {
	odd := p.character(p.src.skip(part.span.Start, &bareKey))
	cause := show(p.tree.Raw(odd))
	remedy := likely("Put the key in quotes", part.span, quote(part.name))
	if p.src.skipSpace(odd.Start) > odd.Start {
		cause = "a space"
	}
	remedy.Safe = strings.IndexFunc(part.name, isNoLetter) < 0
	p.suggest(part.span, "a key with "+cause+" in it needs quotes: write "+show(remedy.Edit.Text), remedy)
}

// keyObstacle explains why readKey failed on the key that starts at start.
func (p *parser) keyObstacle(start int) {
	switch {
	case isQuote(p.peek()):
		p.unclosed = true
		p.fail(span(p.pos, p.src.lineEnd(p.pos)), "missing closing quote: end the key with "+show(string(p.peek())))
	case p.controlAtPosition():
	case len(p.key) > 0:
		at := span(start, p.src.trimEnd(start, p.pos))
		p.fail(at, "expected a key after "+show(p.tree.Raw(at)))
	case p.peek() == '=':
		p.fail(p.character(p.pos), "expected a key before `=`")
	default:
		at := p.character(p.pos)
		p.fail(at, "expected a key, found "+show(p.tree.Raw(at)))
	}
}

func (p *parser) controlAtPosition() bool { return p.controlIn(p.character(p.pos)) }
