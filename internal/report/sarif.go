package report

import (
	"io"
	"net/url"
	"path/filepath"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/lazy"
)

const sarifSchema = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json"

type sarifMessage struct {
	Text     string `json:"text"`
	Markdown string `json:"markdown,omitempty"`
}

type sarifRule struct {
	ID               string       `json:"id"`
	ShortDescription sarifMessage `json:"shortDescription"`
	FullDescription  sarifMessage `json:"fullDescription"`
	Help             sarifMessage `json:"help"`
	Default          struct {
		Level analysis.Severity `json:"level"`
	} `json:"defaultConfiguration"`
}

type sarifResult struct {
	RuleID       string            `json:"ruleId"`
	RuleIndex    int               `json:"ruleIndex"`
	Level        analysis.Severity `json:"level"`
	Message      sarifMessage      `json:"message"`
	Locations    [1]sarifLocation  `json:"locations"`
	Fingerprints struct {
		Finding string `json:"psetlsFinding/v1"`
	} `json:"partialFingerprints"`
}

type sarifLocation struct {
	Physical struct {
		Artifact struct {
			URI string `json:"uri"`
		} `json:"artifactLocation"`
		Region sarifRegion `json:"region"`
	} `json:"physicalLocation"`
}

type sarifRegion struct {
	StartLine   int `json:"startLine"`
	StartColumn int `json:"startColumn"`
	EndLine     int `json:"endLine"`
	EndColumn   int `json:"endColumn"`
}

// writeSARIF writes a SARIF 2.1.0 log of one run.
func writeSARIF(w io.Writer, r *Report) error {
	j, paths, seen := newJSONWriter(w), newCheckoutPaths(gitHubRoot), fingerprints{}
	j.value("{\n  \"$schema\": ", sarifSchema)
	j.value(",\n  \"version\": \"2.1.0\",\n  \"runs\": [{\n    \"tool\": {\"driver\": {\"name\": \"psetls\", \"version\": ", r.Version)
	j.raw(`, "rules": `)
	ruleIndex := map[string]int{}
	j.array("    ", len(analysis.Rules), func(i int) any {
		ruleIndex[analysis.Rules[i].Code] = i
		return newSARIFRule(analysis.Rules[i])
	})
	j.raw("}},\n    \"columnKind\": \"unicodeCodePoints\",\n    \"results\": ")
	j.array("    ", len(r.Findings), func(i int) any {
		f := r.Findings[i]
		f.File = paths.of(f.File)
		result := &sarifResult{RuleID: f.Code, RuleIndex: ruleIndex[f.Code], Level: f.Severity, Message: sarifMessage{Text: sarifText(f.messageWithElement())}}
		location := &result.Locations[0].Physical
		location.Artifact.URI, location.Region = fileURI(f.File), sarifRegion{f.Line, f.Column, f.EndLine, f.EndColumn}
		result.Fingerprints.Finding = seen.next(&f)
		return result
	})
	return j.finish("\n  }]\n}")
}

func newSARIFRule(rule *analysis.Rule) *sarifRule {
	full := strings.TrimSpace(rule.Summary + " " + rule.Details)
	help := full
	if rule.Example != "" {
		help += "\n\n```toml\n" + rule.Example + "```"
	}
	described := &sarifRule{
		ID: rule.Code, ShortDescription: sarifMessage{Text: sarifText(rule.Summary)}, FullDescription: sarifMessage{Text: sarifText(full)},
		Help: sarifMessage{Text: sarifText(full), Markdown: help},
	}
	described.Default.Level = rule.Severity
	return described
}

var (
	placeholder  = lazy.Regexp(`\{\d+\}|\{\{|\}\}`)
	sarifBraces  = strings.NewReplacer("{", "{{", "}", "}}")
	sarifSquares = strings.NewReplacer(`\`, `\\`, "[", `\[`, "]", `\]`)
)

// sarifText keeps a text from being read as a placeholder, {0}, or as a link, [text](target).
// It escapes only then, because viewers that know neither would show the escapes.
func sarifText(text string) string {
	if strings.ContainsAny(text, "{}") && placeholder().MatchString(text) {
		text = sarifBraces.Replace(text)
	}
	if strings.Contains(text, "](") {
		text = sarifSquares.Replace(text)
	}
	return text
}

// fileURI returns a relative reference for a relative path, and otherwise a file URI.
func fileURI(path string) string {
	if !filepath.IsAbs(filepath.FromSlash(path)) {
		// A colon in the first segment would pass for a scheme.
		return strings.ReplaceAll((&url.URL{Path: path}).EscapedPath(), ":", "%3A")
	}
	if !strings.HasPrefix(path, "/") {
		path = "/" + path // before a drive letter
	}
	return (&url.URL{Scheme: "file", Path: path}).String()
}
