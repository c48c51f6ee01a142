package report

import (
	"bufio"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/rivo/uniseg"

	"psetls/internal/analysis"
	"psetls/internal/describe"
)

// How many bytes of a source line are shown before, in and after the fault.
const (
	shownBefore = 100
	shownMarked = 100
	shownAfter  = 60
)

// listedRepeats is how many more elements of a model are named under a fault that they share.
const listedRepeats = 3

// Parameters of the escape sequence that styles text.
const (
	bold   = "1"
	red    = "1;31"
	green  = "1;32"
	yellow = "1;33"
	blue   = "1;34"
)

type textWriter struct {
	*bufio.Writer
	colour bool
}

func (t textWriter) paint(style, text string) string {
	if !t.colour {
		return text
	}
	return "\x1b[" + style + "m" + text + "\x1b[0m"
}

func writeText(w io.Writer, r *Report) error {
	t := textWriter{bufio.NewWriter(w), r.Colour}
	for _, group := range groupRepeats(r.Findings) {
		t.finding(group[0], group[1:])
	}
	t.summary(r.Summary())
	return t.Flush()
}

// groupRepeats puts together the findings of a model that say the same, in the order of their first.
func groupRepeats(findings []Finding) [][]*Finding {
	type fault struct{ file, code, set, property, message string }
	groups := make([][]*Finding, 0, len(findings))
	index := map[fault]int{}
	for i := range findings {
		f := &findings[i]
		if f.inModel {
			key := fault{f.File, f.Code, f.Set, f.Property, f.Message}
			if at, ok := index[key]; ok {
				groups[at] = append(groups[at], f)
				continue
			}
			index[key] = len(groups)
		}
		groups = append(groups, []*Finding{f})
	}
	return groups
}

func (t textWriter) finding(f *Finding, repeats []*Finding) {
	style := yellow
	if f.Severity == analysis.Error {
		style = red
	}
	number := strconv.Itoa(f.Line)
	margin, bar := strings.Repeat(" ", len(number)), t.paint(blue, "|")
	before, marked := shown(tail(f.before, shownBefore)), shown(head(f.marked, shownMarked))

	fmt.Fprintf(t, "%s%s\n", t.paint(style, string(f.Severity)+"["+f.Code+"]"), t.paint(bold, ": "+inert(f.Message)))
	fmt.Fprintf(t, "%s%s %s:%d:%d\n", margin, t.paint(blue, "-->"), inert(f.File), f.Line, f.Column)
	if line := before + marked + shown(head(f.after, shownAfter)); line != "" {
		fmt.Fprintf(t, "%s %s\n%s %s %s\n", margin, bar, t.paint(blue, number), bar, inert(line))
		fmt.Fprintf(t, "%s %s %s%s\n", margin, bar, strings.Repeat(" ", uniseg.StringWidth(before)),
			t.paint(style, strings.Repeat("^", max(uniseg.StringWidth(marked), 1))))
	}
	if f.inModel && f.GUID != "" {
		fmt.Fprintf(t, "%s %s on %s%s\n", margin, t.paint(blue, "="), inert(f.GUID), others(repeats))
	} else if len(repeats) > 0 {
		fmt.Fprintf(t, "%s %s here%s\n", margin, t.paint(blue, "="), others(repeats))
	}
	fmt.Fprintln(t)
}

func shown(source string) string { return inert(strings.ReplaceAll(source, "\t", "    ")) }

func others(repeats []*Finding) string {
	if len(repeats) == 0 {
		return ""
	}
	var places []string
	for _, f := range repeats[:min(len(repeats), listedRepeats)] {
		places = append(places, strings.TrimSpace(fmt.Sprintf("%s (line %d)", inert(f.GUID), f.Line)))
	}
	if len(repeats) > listedRepeats {
		places = append(places, "…")
	}
	return fmt.Sprintf(" and %d more: %s", len(repeats), strings.Join(places, ", "))
}

func (t textWriter) summary(s Summary) {
	if s.Fixed > 0 {
		fmt.Fprintf(t, "Fixed %s.\n", describe.Count(s.Fixed, "finding"))
	}
	var counts []string
	if s.Errors > 0 {
		counts = append(counts, t.paint(red, describe.Count(s.Errors, "error")))
	}
	if s.Warnings > 0 {
		counts = append(counts, t.paint(yellow, describe.Count(s.Warnings, "warning")))
	}
	if len(counts) == 0 {
		counts = append(counts, t.paint(green, "no findings"))
	}
	fmt.Fprintf(t, "Checked %s: %s.\n", describe.Count(s.Files, "file"), describe.Join(counts, "and"))
	if s.Fixable > 0 {
		fmt.Fprintf(t, "`psetls check --fix` can mend %d of them.\n", s.Fixable)
	}
}
