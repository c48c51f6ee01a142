package yaml

import (
	"strings"

	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

const secondDocument = "a second YAML document starts here, but a file holds only one: join the two, or move this one to a file of its own"

var supportedVersion = lazy.Regexp(`^1\.[0-9]+$`)

func (p *parser) document() *syntax.Node {
	root := p.node(nil)
	p.seek(outside)
	for p.atMarker("...") {
		p.passEndMarker()
	}
	p.directives()
	if p.atMarker("---") {
		p.take(p.pos + 3)
		p.blockValue(root, outside, afterKey)
	} else {
		p.valueBelow(root, outside, afterKey, properties{})
	}
	if root.Kind == syntax.Null {
		root.Kind, root.Text = syntax.Table, ""
		if root.Span.Start == root.Span.End {
			root.Span = span(p.pos, p.pos)
		}
	}
	p.afterRoot(root)
	return root
}

func (p *parser) atMarker(marker string) bool {
	return p.indent == outside && !p.stopped && p.has(p.pos, marker)
}

func (p *parser) passEndMarker() {
	p.pos = p.skipSpace(p.pos + 3)
	if !p.endsLine(p.pos) {
		p.fail(p.restOfLine(p.pos), "nothing may follow `...`, which ends the document")
	}
	p.advance(outside)
}

func (p *parser) afterRoot(root *syntax.Node) {
	if p.indent != outside {
		rest := p.restOfLine(p.pos)
		p.fail(rest, "found "+excerpt(p.raw(rest))+" after the end of the file's top-level value")
	}
	for p.atMarker("...") {
		p.passEndMarker()
	}
	if p.pos < len(p.text) && !p.stopped {
		p.fail(p.restOfLine(p.pos), secondDocument)
		if root.Kind == syntax.Table {
			root.Flags |= syntax.Damaged
		}
	}
}

func (p *parser) directives() {
	var last syntax.Span
	hasVersion := false
	for p.indent == 0 && p.peek() == '%' {
		last = p.restOfLine(p.pos)
		switch words := strings.Fields(p.raw(last)); words[0] {
		case "%YAML":
			if hasVersion || len(words) != 2 || !supportedVersion().MatchString(words[1]) {
				p.fail(last, "found "+excerpt(p.raw(last))+", expected at most one line `%YAML 1.2`")
			}
			hasVersion = true
		case "%TAG":
			p.tagDirective(words[1:], last)
		}
		p.advance(outside)
	}
	if last.End > 0 && !p.atMarker("---") {
		p.fail(last, "a line that starts with `%` is a directive, and needs a line `---` after it; a comment starts with `#`")
	}
}

func (p *parser) tagDirective(words []string, where syntax.Span) {
	if len(words) != 2 {
		p.fail(where, "`%TAG` needs a handle and a prefix")
		return
	}
	if p.handles == nil {
		p.handles = map[string]string{}
	}
	p.handles[words[0]] = words[1]
}
