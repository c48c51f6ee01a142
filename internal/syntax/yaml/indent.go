package yaml

import (
	"fmt"
	"strings"

	"psetls/internal/syntax"
)

// An oddLine is indented with something other than spaces. Such lines form one
// run, and get one problem, until a line that is indented with spaces.
type oddLine struct {
	indentation syntax.Span
	meant       int
	startsRun   bool
}

func (p *parser) noteOddLine(line, meant int) {
	p.oddLines = append(p.oddLines, oddLine{span(line, p.pos), meant, !p.inOddRun})
}

// width measures indentation of any kind in spaces.
func width(indentation string, tab int) int {
	total := 0
	for _, r := range indentation {
		switch r {
		case '\t':
			total += tab
		case '\u3000':
			total += 2
		default:
			total++
		}
	}
	return total
}

// guessIndent returns the indentation that an odd line is meant to have. The
// first of a run is fitted to its neighbours, and the others to the first.
func (p *parser) guessIndent(line int) int {
	measured := width(p.slice(line, p.pos), p.indentStep())
	if !p.inOddRun {
		p.oddShift = p.fitIndent(measured) - measured
	}
	meant := max(measured+p.oddShift, 0)
	p.noteOddLine(line, meant)
	p.inOddRun = true
	return meant
}

func (p *parser) fitIndent(measured int) int {
	nextLine, next := p.nextContent(p.nextLine(p.pos))
	below := p.skipIndent(nextLine) - nextLine
	belowIsSound := next == nextLine+below
	switch {
	case p.end == 0:
		return 0
	case p.flow.open():
		return max(p.indent, p.flow.parent+p.indentStep())
	case p.opensBlock(p.skipAnySpace(p.line)):
		if belowIsSound && below > p.indent && !p.opensBlock(p.pos) {
			return below
		}
		return p.indent + p.indentStep()
	case !p.opensBlock(p.pos):
		return p.indent
	case belowIsSound && below > 0:
		return max(below-p.indentStep(), 0)
	}
	return min(measured, p.indent)
}

func (p *parser) reportOddLines() {
	for lines := p.oddLines; len(lines) > 0 && !p.stopped; {
		count := 1
		for count < len(lines) && !lines[count].startsRun {
			count++
		}
		p.reportOddRun(lines[:count])
		lines = lines[count:]
	}
}

func (p *parser) reportOddRun(run []oddLine) {
	first := run[0].indentation
	found := "a tab"
	if strings.Contains(p.raw(first), nonBreakingSpace) {
		found = "a non-breaking space"
	} else if strings.Contains(p.raw(first), fullWidthSpace) {
		found = "a full-width space"
	}
	subject := "this line is"
	if len(run) > 1 {
		subject = fmt.Sprintf("this line and %d more are", len(run)-1)
	}
	var mended strings.Builder
	done := first.Start
	for _, line := range run {
		mended.WriteString(p.slice(done, line.indentation.Start))
		mended.WriteString(spaces(min(line.meant, widestRemedy)))
		done = line.indentation.End
	}
	p.report(syntax.Problem{
		Code: syntax.CodeSyntax, Span: first,
		Message: subject + " indented with " + found + ", but YAML indents with ordinary spaces only",
		Remedy:  likely("Indent with spaces", span(first.Start, done), mended.String()),
	})
}

// widestRemedy keeps one absurdly indented line from inflating the remedy of every other.
const widestRemedy = 256

func spaces(count int) string { return strings.Repeat(" ", count) }

// misindented reports the line whose content starts at content.
func (p *parser) misindented(content, found, expected int) {
	where := p.restOfLine(content)
	if colon := p.keyColon(content); colon > content {
		where.End = colon
	}
	p.failWith(where,
		fmt.Sprintf("wrong indentation: %s is indented by %d, expected %d to line up with its neighbours", excerpt(p.raw(where)), found, expected),
		likely("Line it up", span(p.lineStart(content), content), spaces(min(expected, widestRemedy))))
}

// belongsAbove decides about a line that is indented beyond parent but less
// than indent: whether it fits the parent's collection better than the child's.
func (p *parser) belongsAbove(parent, indent int) bool {
	if parent == outside {
		return false
	}
	nextLine, next := p.nextContent(p.nextLine(p.pos))
	below := next - nextLine
	if p.opensBlock(p.pos) {
		return below <= indent
	}
	return below != indent && p.indent-parent < indent-p.indent
}

// firstIsAstray reports whether the only entry of table, rather than the current line, breaks the file's pattern.
func (p *parser) firstIsAstray(table *syntax.Node, parent int) bool {
	expected := 0
	if parent != outside {
		expected = parent + p.indentStep()
	}
	return p.indent == expected && table.First() == table.Last() && !table.Is(syntax.Damaged) && p.startsLine(table.Span.Start)
}

// interrupts reports whether the current line, which is indented too little for
// a table at indent, has slipped out of it: the table goes on right below, and
// cannot belong to this line. Ending the table would make a mistake of each later line.
func (p *parser) interrupts(indent int) bool {
	if p.indent == outside {
		return false
	}
	nextLine, next := p.nextContent(p.nextLine(p.pos))
	if next-nextLine < indent || p.keyColon(next) < 0 || p.is(p.pos, indicator) {
		return false
	}
	colon := p.keyColon(p.pos)
	if colon < 0 {
		// One step deeper, those lines are rather the block of a key that lacks its colon.
		return next-nextLine == indent && indent > p.indent+p.indentStep()
	}
	value := p.skipSpace(colon + 1)
	isFinished := !p.endsLine(value) && !p.is(value, indicator) || isQuote(p.at(value)) && p.at(p.quoteEnd(value+1, p.at(value))) == p.at(value)
	// With only one line below, that one may as well be the slip.
	laterLine, later := p.nextContent(p.nextLine(next))
	return isFinished && later-laterLine > p.indent
}
