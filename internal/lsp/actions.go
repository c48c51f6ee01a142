package lsp

import (
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"psetls/internal/analysis"
	"psetls/internal/describe"
	"psetls/internal/syntax"
)

const (
	kindQuickFix protocol.CodeActionKind = "quickfix"
	kindRefactor protocol.CodeActionKind = "refactor.rewrite"
	kindFixAll   protocol.CodeActionKind = "source.fixAll"
)

// maxFixed bounds the findings in a selection that get quick fixes: a structural one parses the file.
const maxFixed = 50

func (r *request) codeActions(params *protocol.CodeActionParams) ([]protocol.CodeAction, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	only := params.Context.Only
	wants := func(kind protocol.CodeActionKind) bool {
		return len(only) == 0 || slices.ContainsFunc(only, func(wanted protocol.CodeActionKind) bool {
			return wanted == kind || wanted == kind+".psetls" || strings.HasPrefix(string(kind), string(wanted)+".")
		})
	}
	var actions []protocol.CodeAction
	add := func(kind protocol.CodeActionKind, fix *analysis.Fix) *protocol.CodeAction {
		actions = append(actions, protocol.CodeAction{Title: fix.Title, Kind: &kind, Edit: r.workspaceEdit(fix)})
		return &actions[len(actions)-1]
	}

	span := r.mapper(file.File).span(params.Range)
	var findings []analysis.Diagnostic
	if wants(kindQuickFix) {
		findings = file.CheckSpan(r.ctx, span)
	}
	fixable := false
	for i := range findings[:min(len(findings), maxFixed)] {
		if r.ctx.Err() != nil {
			break
		}
		fixable = fixable || findings[i].Fixable()
		for rank, fix := range findings[i].Fixes() {
			action := add(kindQuickFix, fix)
			action.Diagnostics, action.IsPreferred = []protocol.Diagnostic{r.diagnostic(file, &findings[i])}, new(rank == 0)
		}
	}
	if wants(kindRefactor) {
		for _, fix := range file.Refactorings(span.Start) {
			add(kindRefactor, fix)
		}
	}
	// Editors ask on every move of the cursor, so the whole file is looked at only on request, or where it is likely wanted.
	if wants(kindFixAll) && (len(only) > 0 || fixable || params.Context.TriggerKind != protocol.CodeActionTriggerKindAutomatic) {
		if edits, mended := file.FixAll(r.ctx); mended > 0 {
			add(kindFixAll, &analysis.Fix{
				Title:   "Fix all that is safe to fix (" + describe.Count(mended, "finding") + ")",
				Changes: []analysis.Change{{File: file.File, Edits: edits}},
			})
		}
	}
	return actions, nil
}

// workspaceEdit converts a fix. Where the client allows, it names the versions that the fix is for.
func (r *request) workspaceEdit(fix *analysis.Fix) *protocol.WorkspaceEdit {
	result := &protocol.WorkspaceEdit{}
	if !r.client.Workspace.WorkspaceEdit.DocumentChanges {
		result.Changes = map[uri.URI][]protocol.TextEdit{}
	}
	for _, change := range fix.Changes {
		m, address := r.mapper(change.File), r.uriOf(change.File.Path)
		versioned := &protocol.TextDocumentEdit{}
		versioned.TextDocument.URI = address
		if b := r.bufferOf(change.File.Path); b != nil {
			versioned.TextDocument.Version = &b.version
		}
		syntax.SortEdits(change.Edits)
		for _, edit := range change.Edits {
			converted := protocol.TextEdit{Range: m.rangeOf(edit.Span), NewText: edit.Text}
			if result.Changes != nil {
				result.Changes[address] = append(result.Changes[address], converted)
			}
			versioned.Edits = append(versioned.Edits, &converted)
		}
		if result.Changes == nil {
			result.DocumentChanges = append(result.DocumentChanges, versioned)
		}
	}
	return result
}
