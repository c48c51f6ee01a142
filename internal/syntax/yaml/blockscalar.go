package yaml

import (
	"strings"

	"psetls/internal/syntax"
)

// A blockText collects the lines of a literal (|) or folded (>) scalar.
type blockText struct {
	folded bool
	chomp  byte // '+', '-' or 0
	indent int  // -1 until the first line of text sets it

	out      strings.Builder
	breaks   int  // line breaks that are not written yet
	foldable bool // the last line of text may be joined to the next
}

func (b *blockText) add(line string) {
	foldable := b.folded && classes[line[0]]&space == 0
	if foldable && b.foldable {
		if b.breaks--; b.breaks == 0 {
			b.out.WriteByte(' ')
		}
	}
	b.out.WriteString(strings.Repeat("\n", b.breaks))
	b.out.WriteString(line)
	b.breaks, b.foldable = 1, foldable
}

func (b *blockText) value() string {
	switch {
	case b.chomp == '+':
		b.out.WriteString(strings.Repeat("\n", b.breaks))
	case b.chomp == 0 && b.out.Len() > 0:
		b.out.WriteByte('\n')
	}
	return b.out.String()
}

// blockScalar reads the same whether or not the file has a final line break.
func (p *parser) blockScalar(n *syntax.Node, parent int) {
	start := p.pos
	var b blockText
	isSound := p.blockHeader(&b, parent)
	p.blockLines(&b, parent)
	n.Kind, n.Text, n.Span = syntax.String, b.value(), span(start, p.end)
	n.Flags |= syntax.Quoted
	if !isSound {
		p.invalidate(n, n.Span)
	}
	p.seek(noValue)
}

func (p *parser) blockHeader(b *blockText, parent int) bool {
	start := p.pos
	b.folded, b.indent = p.peek() == '>', -1
	for p.pos++; ; p.pos++ {
		if c := p.peek(); (c == '+' || c == '-') && b.chomp == 0 {
			b.chomp = c
		} else if '1' <= c && c <= '9' && b.indent < 0 {
			b.indent = max(parent, 0) + int(c-'0')
		} else {
			break
		}
	}
	p.take(p.pos)
	isSound := p.endsLine(p.skipSpace(p.pos))
	if !isSound {
		where := p.restOfLine(start)
		p.failWith(where, characterName(p.text[start])+" starts a block of text on the next line; other text that starts with it needs quotes", p.addQuotes(where))
		p.take(where.End)
	}
	p.pos = p.skipSpace(p.pos)
	p.comment()
	p.pos = p.pastBreak(p.pos)
	return isSound
}

func (p *parser) blockLines(b *blockText, parent int) {
	var widestBlank syntax.Span
	for p.pos < len(p.text) && !p.isDocumentMarker(p.pos) {
		line, content := p.pos, p.skipIndent(p.pos)
		indent, end := content-line, p.lineEnd(content)
		if parent != outside && p.isConflictMarker(line) {
			p.pos = p.passConflictMarker(line)
			continue
		}
		if b.indent < 0 && content < end && indent > parent {
			b.indent = indent
			if widestBlank.End-widestBlank.Start > indent {
				p.failWith(widestBlank, "this empty line has more spaces than the text below it", likely("Delete the spaces", widestBlank, ""))
			}
		}
		switch {
		case b.indent >= 0 && indent >= b.indent && end > line+b.indent:
			b.add(p.slice(line+b.indent, end))
			p.end = end
		case content == end:
			b.breaks++
			if b.chomp == '+' {
				p.end = end
			}
			if indent > widestBlank.End-widestBlank.Start {
				widestBlank = span(line, end)
			}
		case p.text[content] == '\t' && b.indent < 0 && p.tabsReachBeyond(line, parent):
			p.tabbedText(b, line, parent)
		default:
			return
		}
		p.pos = p.pastBreak(end)
	}
}

// tabbedText reads a line of a block scalar that is indented with tabs.
func (p *parser) tabbedText(b *blockText, line, parent int) {
	p.pos = p.skipSpace(line)
	p.noteOddLine(line, parent+p.indentStep())
	p.inOddRun = true
	if p.end = p.lineEnd(p.pos); p.end > p.pos {
		b.add(p.slice(p.pos, p.end))
	}
}

func (p *parser) tabsReachBeyond(line, parent int) bool {
	return !p.inOddRun || width(p.slice(line, p.skipSpace(line)), p.indentStep())+p.oddShift > parent
}
