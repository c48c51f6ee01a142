package report

import (
	"encoding/json"
	"encoding/xml"
	"net/url"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"psetls/internal/analysis"
)

func write(t *testing.T, format string, r *Report) string {
	t.Helper()
	var out strings.Builder
	if err := Formats[slices.IndexFunc(Formats, func(f Format) bool { return f.Name == format })].Write(&out, r); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func finding(file, message string, line int) Finding {
	return Finding{File: file, Line: line, Column: 2, EndLine: line, EndColumn: 5, Severity: analysis.Error, Code: "structure", Message: message}
}

func reportOf(findings ...Finding) *Report {
	r := &Report{Findings: findings, Version: "1.2.3"}
	for _, f := range findings {
		r.Files = append(r.Files, f.File)
	}
	r.Files = slices.Compact(r.Files)
	return r
}

func decode[T any](t *testing.T, unmarshal func([]byte, any) error, text string) (value T) {
	t.Helper()
	if err := unmarshal([]byte(text), &value); err != nil {
		t.Fatalf("%v in %s", err, text)
	}
	return value
}

type sarifLog struct {
	Runs []struct {
		Tool       struct{ Driver struct{ Rules []sarifRule } }
		ColumnKind string
		Results    []sarifResult
	}
}

type junitLog struct {
	Tests    int `xml:"tests,attr"`
	Failures int `xml:"failures,attr"`
	Skipped  int `xml:"skipped,attr"`
	Cases    []struct {
		Name    string `xml:"name,attr"`
		Failure *struct {
			Message string `xml:"message,attr"`
		} `xml:"failure"`
	} `xml:"testsuite>testcase"`
}

var workflowCommand = regexp.MustCompile(`(?m)^\s*::`)

func TestTextStaysText(t *testing.T) {
	entries := map[string]func(string) int{
		"text":   func(out string) int { return strings.Count("\n"+out, "\nerror[") },
		"github": func(out string) int { return strings.Count(out, "\n") },
		"json": func(out string) int {
			return len(decode[struct{ Diagnostics []any }](t, json.Unmarshal, out).Diagnostics)
		},
		"sarif":  func(out string) int { return len(decode[sarifLog](t, json.Unmarshal, out).Runs[0].Results) },
		"gitlab": func(out string) int { return len(decode[[]gitLabIssue](t, json.Unmarshal, out)) },
		"junit":  func(out string) int { return len(decode[junitLog](t, xml.Unmarshal, out).Cases) },
	}
	for _, text := range []string{
		"a\n::error::x", "a\r::error::x", "::error::x", "a\nerror[x]: y", "%0A::error::x", "a,line=9::b", "##[error]x", "###[error]x", "##vso[task.complete]",
		"\"/><testcase name=\"x\"/>", "]]><!--&", "\x1b[2J\x1b]0;x\a", "\u009b2J\u0085", "\x00\x08\uFFFE", "\xff", "\u2028",
	} {
		f := finding(text, text, 1)
		f.Element, f.Set, f.Property, f.GUID, f.inModel, f.before, f.marked, f.after = text, text, text, text, true, "#", text, text
		straddling := finding("a", "b", 1)
		straddling.before, straddling.marked = "#", "#[error]"
		for _, format := range Formats {
			out := write(t, format.Name, reportOf(f, straddling))
			commands := 0
			if format.Name == "github" {
				commands = 2
			}
			if entries[format.Name](out) != 2 || len(workflowCommand.FindAllString(out, -1)) != commands || !utf8.ValidString(out) ||
				strings.Contains(out, "##[") || strings.Contains(out, "##vso[") || strings.ContainsFunc(out, func(r rune) bool { return r != '\n' && unicode.IsControl(r) }) {
				t.Errorf("%q in %s gives\n%s", text, format.Name, out)
			}
		}
		if line := LogLine(text); workflowCommand.MatchString(line) || strings.Contains(line, "##[") {
			t.Errorf("LogLine(%q) = %q", text, line)
		}
	}
}

func TestEscapesReadBack(t *testing.T) {
	const message = "`<a & \"b\">]]>` 100% ° ## 扉"
	r := reportOf(finding("a", message, 1))
	if got := decode[junitLog](t, xml.Unmarshal, write(t, "junit", r)).Cases[0].Failure.Message; got != message {
		t.Errorf("junit: %q", got)
	}
	if got := decode[[]gitLabIssue](t, json.Unmarshal, write(t, "gitlab", r))[0].Description; got != message {
		t.Errorf("gitlab: %q", got)
	}
}

func TestGitHub(t *testing.T) {
	t.Setenv(gitHubRoot, "")
	long := finding("b", "x", 3)
	long.EndLine, long.Severity = 4, analysis.Warning
	const want = "::error file=50%25%2C a%3Ab,line=1,endLine=1,col=2,endColumn=5,title=psetls (structure)::50%25, a:b:1:2: 5%25, a::b\n" +
		"::warning file=b,line=3,endLine=4,title=psetls (structure)::b:3:2: x\n"
	if got := write(t, "github", reportOf(finding("50%, a:b", "5%, a::b", 1), long)); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestPathsStartAtTheCheckout(t *testing.T) {
	root := t.TempDir()
	t.Setenv(gitLabRoot, filepath.Dir(root))
	t.Chdir(root)
	for _, name := range []string{"a/b", filepath.ToSlash(root) + "/a/b"} {
		issues := decode[[]gitLabIssue](t, json.Unmarshal, write(t, "gitlab", reportOf(finding(name, "x", 1))))
		if got := issues[0].Location.Path; got != filepath.Base(root)+"/a/b" {
			t.Errorf("%s gives %s", name, got)
		}
	}
}

func TestSARIF(t *testing.T) {
	t.Setenv(gitHubRoot, "")
	const name = "a:b c/扉 #1?%.pset.toml"
	run := decode[sarifLog](t, json.Unmarshal, write(t, "sarif", reportOf(finding(name, "{0} [a](b)", 7), finding(name, "`{}` [1]", 8)))).Runs[0]
	result, location := run.Results[0], run.Results[0].Locations[0].Physical
	if uri, err := url.Parse(location.Artifact.URI); err != nil || uri.Path != name || strings.ContainsAny(location.Artifact.URI, " 扉") {
		t.Errorf("uri %s", location.Artifact.URI)
	}
	if run.Tool.Driver.Rules[result.RuleIndex].ID != "structure" || run.ColumnKind != "unicodeCodePoints" || location.Region != (sarifRegion{7, 2, 7, 5}) {
		t.Errorf("got %+v", result)
	}
	if first, second := result.Message.Text, run.Results[1].Message.Text; first != `{{0}} \[a\](b)` || second != "`{}` [1]" {
		t.Errorf("messages %s and %s", first, second)
	}
}

func TestFingerprints(t *testing.T) {
	prints := func(findings ...Finding) (all []string) {
		for _, issue := range decode[[]gitLabIssue](t, json.Unmarshal, write(t, "gitlab", reportOf(findings...))) {
			all = append(all, issue.Fingerprint)
		}
		return all
	}
	other := finding("a", "x", 1)
	other.Element = "D-1"
	before := prints(finding("a", "as on line 1", 2), finding("a", "as on line 1", 3), finding("b", "as on line 1", 2))
	after := prints(other, finding("a", "as on line 11", 12), finding("a", "as on line 11", 13), finding("b", "as on line 1", 2))
	if !slices.Equal(before, after[1:]) || len(slices.Compact(slices.Sorted(slices.Values(after)))) != 4 {
		t.Errorf("%v, then %v", before, after)
	}
}

func TestJUnitAgreesWithTheExitStatus(t *testing.T) {
	warning := finding("b", "x", 2)
	warning.Severity = analysis.Warning
	r := reportOf(finding("b", "x", 1), warning)
	r.Files = []string{"a", "b", "c"}
	for strict, failures := range map[bool]int{false: 1, true: 2} {
		r.Strict = strict
		log := decode[junitLog](t, xml.Unmarshal, write(t, "junit", r))
		if log.Tests != 4 || len(log.Cases) != 4 || log.Failures != failures || log.Skipped != 2-failures ||
			log.Cases[0].Failure != nil || (log.Cases[2].Failure != nil) != strict || log.Cases[1].Name == log.Cases[2].Name {
			t.Errorf("strict %v: %+v", strict, log)
		}
	}
}

func TestCleanReports(t *testing.T) {
	r := &Report{Files: []string{"a"}}
	if write(t, "github", r) != "" || write(t, "gitlab", r) != "[]\n" || !strings.Contains(write(t, "sarif", r), `"results": []`) {
		t.Error("a clean report has entries, or lacks its empty list")
	}
}
