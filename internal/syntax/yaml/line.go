package yaml

import (
	"math"

	"psetls/internal/syntax"
)

// noValue is the parent's indentation to pass when no value can start on the next line.
const noValue = math.MaxInt

// advance leaves the line, whose content has been read or reported, and seeks the next one.
func (p *parser) advance(parent int) {
	if !p.is(p.pos, lineBreak) {
		if p.peek() != '#' {
			p.pos = p.skipSpace(p.contentEnd(p.pos))
		}
		p.comment()
	}
	p.pos = p.pastBreak(p.pos)
	p.seek(parent)
}

func (p *parser) comment() {
	if p.peek() != '#' {
		return
	}
	start := p.pos
	if !p.is(start-1, blank) && p.at(start-1) < 0x80 {
		p.failWith(p.character(start), "a comment needs a space before its `#`", safe("Insert a space", span(start, start), " "))
	}
	p.pos = p.lineEnd(start)
	p.count(1, span(start, p.pos))
	p.comments = append(p.comments, span(start, p.pos))
}

// seek moves from the start of a line to the next content and sets its
// indentation. A value that is indented beyond parent may start there.
func (p *parser) seek(parent int) {
	for p.pos < len(p.text) && !p.stopped {
		line := p.pos
		p.pos = p.skipIndent(line)
		indent := p.pos - line
		if p.is(p.pos, unusualLead) {
			var found bool
			if indent, found = p.unusualLine(line, parent); !found {
				continue
			}
		} else if indent > 0 {
			p.inOddRun = false
		}
		p.line, p.indent = line, indent
		return
	}
	p.pos, p.line, p.indent = len(p.text), len(p.text), outside
}

// unusualLine moves to the content of the line and returns its indentation,
// or else moves to the next line.
func (p *parser) unusualLine(line, parent int) (indent int, found bool) {
	spaces, afterTabs := p.pos-line, p.skipSpace(p.pos)
	p.pos = p.skipAnySpace(afterTabs)
	switch {
	case p.endsLine(p.pos):
		if p.pos > afterTabs {
			p.noteOddLine(line, 0)
		}
		p.comment()
		p.pos = p.pastBreak(p.pos)
		return 0, false
	case p.isDocumentMarker(line):
		return outside, true
	case p.isConflictMarker(line):
		p.pos = p.passConflictMarker(line)
		return 0, false
	case p.pos == line+spaces:
		return spaces, true
	case p.pos == afterTabs && spaces > parent && !p.inOddRun && (p.flow.open() || !p.startsBlock(p.pos)):
		return spaces, true // after enough spaces, a tab may precede a value
	}
	return p.guessIndent(line), true
}

// passConflictMarker returns the next line to read. Only the first side of a
// conflict is read, since it alone is sure to fit the lines around it.
func (p *parser) passConflictMarker(line int) int {
	marker, next := p.text[line], p.nextLine(line)
	if !p.inConflict || marker == '<' {
		p.refuse(span(line, p.lineEnd(line)), syntax.ConflictMessage)
	}
	p.inConflict = marker != '>'
	if marker == '<' || marker == '>' {
		return next
	}
	for other := next; other < len(p.text); other = p.nextLine(other) {
		if p.isConflictMarker(other) {
			if p.text[other] != '<' {
				return other
			}
			break
		}
	}
	return next
}
