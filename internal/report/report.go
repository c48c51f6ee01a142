// Package report writes the findings of a check, for people and for programs.
package report

import (
	"io"
	"unicode/utf8"

	"psetls/internal/analysis"
	"psetls/internal/textfile"
)

// A Report is the outcome of a check.
type Report struct {
	// Files are all that were checked, as they are shown, in order.
	Files []string
	// Findings are in the order of the files, and within one of their positions.
	Findings []Finding
	// Fixed counts the findings that were mended, which are not among Findings.
	Fixed int
	// Strict is set if warnings fail the check.
	Strict bool
	// Version is that of psetls.
	Version string
	// Colour allows escape sequences in the text format.
	Colour bool
}

// A Finding is a diagnostic that no longer needs its file. Lines and columns
// count from 1, in characters, and the end is just past the fault.
type Finding struct {
	File      string            `json:"file"`
	Line      int               `json:"line"`
	Column    int               `json:"column"`
	EndLine   int               `json:"end_line"`
	EndColumn int               `json:"end_column"`
	Severity  analysis.Severity `json:"severity"`
	Code      string            `json:"code"`
	Message   string            `json:"message"`
	Element   string            `json:"element"`
	Set       string            `json:"set"`
	Property  string            `json:"property"`
	GUID      string            `json:"guid"`
	Fixable   bool              `json:"fixable"`

	inModel bool
	// The source line, cut around the fault if it is long.
	before, marked, after string
}

// messageWithElement adds the GlobalId for a model, whose line alone tells nobody which element is meant.
func (f *Finding) messageWithElement() string {
	if f.inModel && f.GUID != "" {
		return f.Message + " (on " + f.GUID + ")"
	}
	return f.Message
}

// Locate turns the diagnostics of a file, shown under name, into findings.
func Locate(name string, file *analysis.File, diagnostics []analysis.Diagnostic) []Finding {
	if len(diagnostics) == 0 {
		return nil
	}
	source := file.Tree.Source
	mapper := textfile.NewMapper(source, textfile.Characters)
	findings := make([]Finding, len(diagnostics))
	for i := range diagnostics {
		d := &diagnostics[i]
		start, end := mapper.Position(d.Span.Start), mapper.Position(d.Span.End)
		lineStart, line := mapper.Line(start.Line)
		from, to := min(d.Span.Start-lineStart, len(line)), min(d.Span.End-lineStart, len(line))
		findings[i] = Finding{
			File: name, Line: start.Line + 1, Column: start.Column + 1, EndLine: end.Line + 1, EndColumn: end.Column + 1,
			Severity: d.Severity, Code: d.Rule.Code, Message: d.Message,
			Element: boundedName(d.Element), Set: boundedName(d.Set), Property: boundedName(d.Property), GUID: boundedName(d.GUID), Fixable: d.Fixable(),
			inModel: file.IsModel(), before: line[:from], marked: line[from:to], after: line[to:],
		}
	}
	return findings
}

// boundedName bounds a name, which every finding below it repeats.
func boundedName(name string) string { return head(name, 4*255) }

// head returns at most the first size bytes of text, and an ellipsis for the rest.
func head(text string, size int) string {
	if len(text) <= size {
		return text
	}
	for size > 0 && !utf8.RuneStart(text[size]) {
		size--
	}
	return text[:size] + "…"
}

// tail is like head, for the last bytes.
func tail(text string, size int) string {
	if len(text) <= size {
		return text
	}
	start := len(text) - size
	for start < len(text) && !utf8.RuneStart(text[start]) {
		start++
	}
	return "…" + text[start:]
}

// A Summary counts what a report holds.
type Summary struct {
	Files    int `json:"files"`
	Errors   int `json:"errors"`
	Warnings int `json:"warnings"`
	Fixable  int `json:"fixable"`
	Fixed    int `json:"fixed"`
}

// Summary counts the files and findings.
func (r *Report) Summary() Summary {
	summary := Summary{Files: len(r.Files), Fixed: r.Fixed}
	for i := range r.Findings {
		if r.Findings[i].Severity == analysis.Error {
			summary.Errors++
		} else {
			summary.Warnings++
		}
		if r.Findings[i].Fixable {
			summary.Fixable++
		}
	}
	return summary
}

// Failed reports whether the findings fail the check.
func (r *Report) Failed() bool {
	summary := r.Summary()
	return summary.Errors > 0 || r.Strict && summary.Warnings > 0
}

// A Format writes a report.
type Format struct {
	Name  string
	Write func(io.Writer, *Report) error
}

// Formats lists the formats, the default first.
var Formats = []Format{
	{"text", writeText},
	{"json", writeJSON},
	{"sarif", writeSARIF},
	{"github", writeGitHub},
	{"gitlab", writeGitLab},
	{"junit", writeJUnit},
}
