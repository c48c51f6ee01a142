package lsp

import (
	"fmt"

	"go.lsp.dev/protocol"

	"psetls/internal/analysis"
	"psetls/internal/describe"
	"psetls/internal/syntax"
	"psetls/internal/workspace"
)

var itemKinds = map[analysis.ItemKind]protocol.CompletionItemKind{
	analysis.KeywordItem:  protocol.CompletionItemKindKeyword,
	analysis.ClassItem:    protocol.CompletionItemKindClass,
	analysis.SetItem:      protocol.CompletionItemKindModule,
	analysis.PropertyItem: protocol.CompletionItemKindProperty,
	analysis.MemberItem:   protocol.CompletionItemKindEnum,
	analysis.ValueItem:    protocol.CompletionItemKindValue,
	analysis.UnitItem:     protocol.CompletionItemKindUnit,
	analysis.ObjectItem:   protocol.CompletionItemKindReference,
	analysis.FileItem:     protocol.CompletionItemKindFile,
	analysis.FormItem:     protocol.CompletionItemKindSnippet,
}

// atCursor puts a question to an excerpt of a document if that is quicker, and
// to the whole unless ask reports that the excerpt had all that it needed. The
// span that ask returns becomes a range. If there is no such file, ask is not called.
func (r *request) atCursor(at protocol.TextDocumentPositionParams, ask func(file *workspace.File, offset int) (syntax.Span, bool)) (protocol.Range, error) {
	if b := r.buffers[pathOf(at.TextDocument.URI)]; b != nil {
		m := newMapper(b.Text)
		offset := m.offset(at.Position)
		if excerpt, shift := r.snapshot.OpenExcerpt(b.Overlay, offset); excerpt != nil {
			if span, enough := ask(excerpt, offset-shift); enough {
				return m.rangeOf(syntax.Span{Start: span.Start + shift, End: span.End + shift}), nil
			}
		}
	}
	file, err := r.open(at.TextDocument)
	if file == nil {
		return protocol.Range{}, err
	}
	m := r.mapper(file.File)
	span, _ := ask(file, m.offset(at.Position))
	return m.rangeOf(span), nil
}

func (r *request) completion(params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	var found *analysis.Completions
	word, err := r.atCursor(params.TextDocumentPositionParams, func(file *workspace.File, offset int) (syntax.Span, bool) {
		found = new(file.Complete(offset, r.reader(file)))
		return found.Word, !found.Borrowed
	})
	if found == nil {
		return nil, err
	}
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(found.Items))}
	for i, item := range found.Items {
		list.Items[i] = r.completionItem(item, word)
		list.Items[i].SortText.Set(fmt.Sprintf("%04d", i))
	}
	return list, nil
}

func (r *request) completionItem(item analysis.Item, word protocol.Range) protocol.CompletionItem {
	support := r.client.TextDocument.Completion.CompletionItem
	edit := &protocol.TextEdit{Range: word, NewText: item.Text}
	result := protocol.CompletionItem{Label: item.Label, Kind: itemKinds[item.Kind], TextEdit: edit, InsertTextFormat: protocol.InsertTextFormatPlainText}
	if item.Snippet != "" && support.SnippetSupport {
		edit.NewText, result.InsertTextFormat = item.Snippet, protocol.InsertTextFormatSnippet
	}
	if item.Detail != "" {
		result.Detail.Set(item.Detail)
	}
	if aside := item.Aside(); aside != "" && support.LabelDetailsSupport {
		result.LabelDetails = &protocol.CompletionItemLabelDetails{Description: &aside}
	}
	if item.Filter != "" {
		result.FilterText.Set(item.Filter)
	}
	if item.Card != nil && len(support.DocumentationFormat) > 0 {
		result.Documentation = r.markup(item.Card, support.DocumentationFormat)
	} else if item.Card != nil {
		result.Documentation = protocol.String(item.Card.Plain(0))
	}
	if item.Deprecated && support.TagSupport != nil {
		result.Tags = []protocol.CompletionItemTag{protocol.CompletionItemTagDeprecated}
	} else if item.Deprecated && support.DeprecatedSupport {
		result.Deprecated.Set(true) //nolint:staticcheck // for clients that know no tags
	}
	if item.Continues && r.client.suggestCommand != "" {
		result.Command = protocol.Command{Title: "Suggest", Command: r.client.suggestCommand}
	}
	return result
}

func (r *request) hover(params *protocol.HoverParams) (*protocol.Hover, error) {
	var card *describe.Card
	word, err := r.atCursor(params.TextDocumentPositionParams, func(file *workspace.File, offset int) (span syntax.Span, enough bool) {
		card, span = file.Hover(offset, r.reader(file))
		return span, true
	})
	if card == nil {
		return nil, err
	}
	return &protocol.Hover{Contents: r.markup(card, r.client.TextDocument.Hover.ContentFormat), Range: &word}, nil
}

func (r *request) inlayHints(params *protocol.InlayHintParams) ([]protocol.InlayHint, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	m := r.mapper(file.File)
	var hints []protocol.InlayHint
	for _, hint := range file.Hints(m.span(params.Range)) {
		converted := protocol.InlayHint{Position: m.position(hint.Offset), Label: protocol.String(hint.Label), PaddingLeft: new(true)}
		if hint.IsUnit {
			converted.Kind = protocol.InlayHintKindType
		}
		hints = append(hints, converted)
	}
	return hints, nil
}
