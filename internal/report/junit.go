package report

import (
	"bufio"
	"encoding/xml"
	"fmt"
	"io"
	"strings"

	"psetls/internal/analysis"
)

// writeJUnit writes a suite for each file, with a case for each finding, or one that passes if it has none.
// A warning that does not fail the check is a skipped case, so that the report agrees with the exit status.
func writeJUnit(w io.Writer, r *Report) error {
	j := junitWriter{bufio.NewWriter(w), r.Strict}
	suites, total := make([][]Finding, len(r.Files)), junitCounts{}
	rest := r.Findings
	for i, name := range r.Files {
		count := 0
		for count < len(rest) && rest[count].File == name {
			count++
		}
		suites[i], rest = rest[:count], rest[count:]
		j.count(&total, suites[i])
	}
	fmt.Fprintf(j, "%s<testsuites name=\"psetls\" %s>\n", xml.Header, total)
	for i, name := range r.Files {
		j.suite(name, suites[i])
	}
	fmt.Fprintln(j, "</testsuites>")
	return j.Flush()
}

type junitWriter struct {
	*bufio.Writer
	strict bool
}

type junitCounts struct{ tests, failures, skipped int }

func (c junitCounts) String() string {
	return fmt.Sprintf(`tests="%d" failures="%d" errors="0" skipped="%d"`, c.tests, c.failures, c.skipped)
}

func (j junitWriter) fails(f *Finding) bool { return j.strict || f.Severity == analysis.Error }

func (j junitWriter) count(counts *junitCounts, findings []Finding) {
	counts.tests += max(len(findings), 1)
	for i := range findings {
		if j.fails(&findings[i]) {
			counts.failures++
		} else {
			counts.skipped++
		}
	}
}

func (j junitWriter) suite(name string, findings []Finding) {
	var counts junitCounts
	j.count(&counts, findings)
	file := xmlText(name)
	fmt.Fprintf(j, "  <testsuite name=\"%s\" %s>\n", file, counts)
	if len(findings) == 0 {
		fmt.Fprintf(j, "    <testcase classname=\"%s\" name=\"no findings\" file=\"%[1]s\"/>\n", file)
	}
	// Viewers keep only one case of a name, and compare runs by name.
	seen := map[string]int{}
	for i := range findings {
		f := &findings[i]
		title := caseName(f)
		if seen[title]++; seen[title] > 1 {
			title += fmt.Sprintf(" (%d)", seen[title])
		}
		fmt.Fprintf(j, "    <testcase classname=\"%s\" name=\"%s\" file=\"%[1]s\" line=\"%[3]d\">\n", file, xmlText(title), f.Line)
		message := xmlText(f.messageWithElement())
		details := fmt.Sprintf("%s:%d:%d: %s[%s]: %s", file, f.Line, f.Column, f.Severity, f.Code, message)
		if j.fails(f) {
			fmt.Fprintf(j, "      <failure type=\"%s\" message=\"%s\">%s</failure>\n", f.Code, message, details)
		} else {
			fmt.Fprintf(j, "      <skipped message=\"%s\"/>\n      <system-out>%s</system-out>\n", message, details)
		}
		fmt.Fprintln(j, "    </testcase>")
	}
	fmt.Fprintln(j, "  </testsuite>")
}

// caseName says what a finding is about. It ends in the code, so that no name looks like the repeat of another.
func caseName(f *Finding) string {
	var parts []string
	for _, part := range []string{f.Element, f.Set, f.Property, f.Code} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return inert(strings.Join(parts, " / "))
}

// xmlText escapes a text for an attribute or an element. What XML cannot hold is spelt out.
func xmlText(text string) string {
	var escaped strings.Builder
	_ = xml.EscapeText(&escaped, []byte(withoutControls(text))) // a Builder takes everything
	return escaped.String()
}
