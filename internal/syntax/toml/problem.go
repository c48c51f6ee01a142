package toml

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"psetls/internal/syntax"
)

func (p *parser) report(problem syntax.Problem) {
	switch {
	case p.muted || p.stopped:
	case p.misencoded && !utf8.ValidString(p.tree.Raw(problem.Span)):
	case len(p.tree.Problems) == syntax.MaxProblems:
		p.tooMany(syntax.MaxProblems, "mistakes")
	default:
		p.tree.Problems = append(p.tree.Problems, problem)
	}
}

func (p *parser) fail(at syntax.Span, message string) { p.suggest(at, message, syntax.Remedy{}) }

func (p *parser) suggest(at syntax.Span, message string, remedy syntax.Remedy) {
	p.report(syntax.Problem{Code: syntax.CodeSyntax, Span: at, Message: message, Remedy: remedy})
}

// lastProblem returns the place of the problem that was reported last, if any.
func (p *parser) lastProblem() syntax.Span {
	if n := len(p.tree.Problems); n > 0 {
		return p.tree.Problems[n-1].Span
	}
	return syntax.Span{}
}

// likely returns a remedy that the author should look at.
func likely(title string, at syntax.Span, replacement string) syntax.Remedy {
	return syntax.Remedy{Title: title, Edit: syntax.Edit{Span: at, Text: replacement}}
}

// safe returns a remedy that cannot change what the author meant.
func safe(title string, at syntax.Span, replacement string) syntax.Remedy {
	remedy := likely(title, at, replacement)
	remedy.Safe = true
	return remedy
}

func (p *parser) stop(message string) {
	if !p.stopped {
		p.stopped = true
		p.tree.Root.Flags |= syntax.Damaged
		p.section.table.Flags |= syntax.Damaged
		p.tree.Problems = append(p.tree.Problems, syntax.Problem{
			Code: syntax.CodeLimit, Span: p.character(p.pos), Message: message + "; the rest of the file is not read",
		})
	}
}

func (p *parser) tooMany(limit int, things string) {
	p.stop(fmt.Sprintf("more than %d %s in one file", limit, things))
}

// tooDeep stops the parser if a collection at depth is past the limit.
func (p *parser) tooDeep(depth int) bool {
	if depth <= syntax.MaxDepth {
		return false
	}
	p.stop(fmt.Sprintf("tables and lists are nested more than %d deep", syntax.MaxDepth))
	return true
}

// character covers the character at i, or nothing at the end of a line.
func (p *parser) character(i int) syntax.Span {
	if p.src.endsLine(i) {
		return span(i, i)
	}
	_, size := utf8.DecodeRuneInString(string(p.src[i:]))
	return span(i, i+size)
}

// line returns the number, from 1, of the line that holds offset.
func (p *parser) line(offset int) int {
	if p.lineStarts == nil {
		for i := 0; i < len(p.src); i = p.src.nextLine(i) {
			p.lineStarts = append(p.lineStarts, i)
		}
	}
	line, _ := slices.BinarySearch(p.lineStarts, offset+1)
	return line
}

func (p *parser) checkEncoding() {
	if utf8.ValidString(string(p.src)) {
		return
	}
	for i, r := range p.src {
		if r == utf8.RuneError && !p.src.has(i, "\uFFFD") {
			p.report(syntax.Problem{
				Code: syntax.CodeEncoding, Span: span(i, i+1),
				Message: fmt.Sprintf("the byte 0x%02X is not UTF-8: save the file with the encoding UTF-8", p.src[i]),
			})
			break
		}
	}
	p.misencoded = true
}

// oddSpace reads spaces that TOML does not know as if they were plain ones.
func (p *parser) oddSpace() {
	start := p.pos
	if p.pos = p.src.skipSpace(start); p.pos == start {
		return
	}
	r, _ := utf8.DecodeRuneInString(string(p.src[start:]))
	name := "an unusual space"
	switch r {
	case '\u00A0', '\u202F', '\u2007':
		name = "a non-breaking space"
	case '\u3000':
		name = "a full-width space"
	case '\u200B', '\u2060', '\uFEFF':
		name = "an invisible character"
	}
	at := span(start, p.pos)
	p.suggest(at, fmt.Sprintf("found %s (%U): write a plain space", name, r), safe("Replace with a plain space", at, " "))
}

func (p *parser) controlCharacter(i int) {
	message := fmt.Sprintf("found the invisible control character %U: delete it", p.src[i])
	if p.src[i] == '\r' {
		message = "found a carriage return without a line feed: save the file with LF or CRLF line ends"
	}
	p.fail(span(i, i+1), message)
}

// controlIn reports the first control character in at, if there is one.
func (p *parser) controlIn(at syntax.Span) bool {
	i := p.src[:at.End].skip(at.Start, &printable)
	if i < at.End {
		p.controlCharacter(i)
	}
	return i < at.End
}

// show quotes the start of a user's text for a message.
func show(s string) string {
	const limit = 60
	var out strings.Builder
	out.WriteByte('`')
	count := 0
	for _, r := range s {
		if count++; count > limit {
			out.WriteRune('…')
			break
		}
		if unicode.IsControl(r) {
			r = ' '
		}
		out.WriteRune(r)
	}
	out.WriteByte('`')
	return out.String()
}
