package yaml

import (
	"fmt"
	"sort"
	"strings"
	"unicode"
	"unicode/utf8"

	"psetls/internal/syntax"
)

func (p *parser) report(problem syntax.Problem) {
	switch {
	case p.stopped:
	case len(p.problems) >= syntax.MaxProblems:
		p.stop(problem.Span, fmt.Sprintf("the file has more than %d syntax errors: is it YAML?", syntax.MaxProblems))
	default:
		p.problems = append(p.problems, problem)
	}
}

// stop reports a limit and ends the parse.
func (p *parser) stop(where syntax.Span, message string) {
	if !p.stopped {
		p.problems = append(p.problems, syntax.Problem{Code: syntax.CodeLimit, Span: where, Message: message})
		p.stopped = true
	}
}

// refuse reports something that is well-formed but cannot be used.
func (p *parser) refuse(where syntax.Span, message string) {
	p.report(syntax.Problem{Code: syntax.CodeSyntax, Span: where, Message: message})
}

func (p *parser) fail(where syntax.Span, message string) { p.failWith(where, message, syntax.Remedy{}) }

// failWith reports a mistake, unless it may follow from an earlier one on its line.
func (p *parser) failWith(where syntax.Span, message string, remedy syntax.Remedy) {
	if where.Start > p.quietUntil {
		p.quietUntil = p.lineEnd(where.End)
		p.report(syntax.Problem{Code: syntax.CodeSyntax, Span: where, Message: message, Remedy: remedy})
	}
}

func likely(title string, where syntax.Span, replacement string) syntax.Remedy {
	return syntax.Remedy{Title: title, Edit: syntax.Edit{Span: where, Text: replacement}}
}

func safe(title string, where syntax.Span, replacement string) syntax.Remedy {
	remedy := likely(title, where, replacement)
	remedy.Safe = true
	return remedy
}

func (p *parser) addQuotes(where syntax.Span) syntax.Remedy {
	return likely("Put the text in quotes", where, quote(p.raw(where)))
}

// restOfLine covers the content from start on.
func (p *parser) restOfLine(start int) syntax.Span { return span(start, p.contentEnd(start)) }

// excerpt shows the start of a user's text in a message.
func excerpt(s string) string {
	const longest = 60
	shown := make([]rune, 0, longest+1)
	for _, r := range s {
		if len(shown) == longest || unicode.IsControl(r) {
			shown = append(shown, '…')
			break
		}
		shown = append(shown, r)
	}
	return "`" + strings.ReplaceAll(string(shown), "`", "'") + "`"
}

func (p *parser) lineNumber(offset int) int {
	if p.lineStarts == nil {
		for line := 0; line < len(p.text); line = p.nextLine(line) {
			p.lineStarts = append(p.lineStarts, line)
		}
	}
	return sort.SearchInts(p.lineStarts, offset+1)
}

// character covers the character at i.
func (p *parser) character(i int) syntax.Span {
	_, width := utf8.DecodeRuneInString(string(p.text[i:]))
	return span(i, i+width)
}

// reportControlCharacters reports the first one on each line.
func (p *parser) reportControlCharacters() {
	for i := p.until(0, control); i < len(p.text) && !p.stopped; i = p.until(p.lineEnd(i), control) {
		p.report(syntax.Problem{
			Code: syntax.CodeSyntax, Span: p.character(i),
			Message: fmt.Sprintf("found the invisible control character U+%04X, which YAML does not allow: delete it", p.text[i]),
			Remedy:  likely("Delete the character", p.character(i), ""),
		})
	}
}
