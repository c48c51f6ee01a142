package lsp

import (
	"fmt"

	"go.lsp.dev/protocol"

	"psetls/internal/analysis"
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

func (r *request) completion(params *protocol.CompletionParams) (*protocol.CompletionList, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	m := r.mapper(file.File)
	items, span := file.Complete(m.offset(params.Position), r.reader(file))
	word := m.rangeOf(span)
	list := &protocol.CompletionList{IsIncomplete: true, Items: make([]protocol.CompletionItem, len(items))}
	for i, item := range items {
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
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	m := r.mapper(file.File)
	card, span := file.Hover(m.offset(params.Position), r.reader(file))
	if card == nil {
		return nil, nil
	}
	return &protocol.Hover{Contents: r.markup(card, r.client.TextDocument.Hover.ContentFormat), Range: new(m.rangeOf(span))}, nil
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
