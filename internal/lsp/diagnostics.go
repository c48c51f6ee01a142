package lsp

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"sync"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"psetls/internal/analysis"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

// maxPublished bounds the findings that one file shows: editors slow down with more, and nobody reads them.
const maxPublished = 1000

// diagnostics converts the findings of a file. If there are too many, it keeps those around cursor.
func (r *request) diagnostics(file *workspace.File, findings []analysis.Diagnostic, cursor int) []protocol.Diagnostic {
	total := len(findings)
	if total > maxPublished {
		at, _ := slices.BinarySearchFunc(findings, cursor, func(d analysis.Diagnostic, offset int) int { return cmp.Compare(d.Span.Start, offset) })
		first := min(max(at-maxPublished/2, 0), total-maxPublished)
		findings = findings[first : first+maxPublished]
	}
	diagnostics := make([]protocol.Diagnostic, 0, len(findings)+1)
	for i := range findings {
		diagnostics = append(diagnostics, r.diagnostic(file, &findings[i]))
	}
	if total > maxPublished {
		note := r.diagnostic(file, &analysis.Diagnostic{
			Rule:    analysis.Limit,
			Message: fmt.Sprintf("only %d of this file's %d findings are shown, those nearest to the last edit; `psetls check` lists all", maxPublished, total),
		})
		note.Severity = protocol.DiagnosticSeverityInformation
		diagnostics = append(diagnostics, note)
	}
	return diagnostics
}

func (r *request) diagnostic(file *workspace.File, finding *analysis.Diagnostic) protocol.Diagnostic {
	d := protocol.Diagnostic{
		Range:    r.mapper(file.File).rangeOf(finding.Span),
		Severity: protocol.DiagnosticSeverityWarning,
		Code:     protocol.String(finding.Rule.Code),
		Source:   protocol.NewOptional("psetls"),
		Message:  protocol.String(finding.Message),
	}
	if finding.Severity == analysis.Error {
		d.Severity = protocol.DiagnosticSeverityError
	}
	support := r.client.TextDocument.PublishDiagnostics
	if finding.Rule == analysis.Deprecated && support.TagSupport != nil {
		d.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagDeprecated)
	}
	if support.CodeDescriptionSupport {
		d.CodeDescription.Href = rulePages()[finding.Rule]
	}
	return d
}

// rulePages writes the explanation of each rule into the user's cache, so that
// a finding can link to it offline. A rule whose page cannot be written has no link.
var rulePages = sync.OnceValue(func() map[*analysis.Rule]uri.URI {
	cache, err := os.UserCacheDir()
	dir := filepath.Join(cache, "psetls", "rules")
	if err != nil || os.MkdirAll(dir, 0o777) != nil {
		return nil
	}
	pages := map[*analysis.Rule]uri.URI{}
	for _, rule := range analysis.Rules {
		path, text := filepath.Join(dir, rule.Code+".md"), rule.Markdown(1)
		if old, _ := textfile.Read(path, int64(len(text))); old == text || textfile.WriteBytes(path, []byte(text)) == nil {
			pages[rule] = uri.File(path)
		}
	}
	return pages
})
