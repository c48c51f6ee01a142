package lsp

import (
	"go.lsp.dev/protocol"

	"psetls/internal/analysis"
)

// maxSearchResults bounds a search of the workspace; typing on narrows it.
const maxSearchResults = 500

var symbolKinds = map[analysis.SymbolKind]protocol.SymbolKind{
	analysis.TypeSymbol:     protocol.SymbolKindClass,
	analysis.ElementSymbol:  protocol.SymbolKindVariable,
	analysis.SetSymbol:      protocol.SymbolKindModule,
	analysis.PropertySymbol: protocol.SymbolKindProperty,
}

func (r *request) documentSymbols(params *protocol.DocumentSymbolParams) (any, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	if r.client.TextDocument.DocumentSymbol.HierarchicalDocumentSymbolSupport {
		return nestedSymbols(r.mapper(file.File), file.Outline()), nil
	}
	return r.flatSymbols(nil, file.File, file.Outline()), nil
}

func nestedSymbols(m mapper, symbols []analysis.Symbol) []protocol.DocumentSymbol {
	var nested []protocol.DocumentSymbol
	for _, symbol := range symbols {
		nested = append(nested, protocol.DocumentSymbol{
			Name: symbol.Name, Detail: &symbol.Detail, Kind: symbolKinds[symbol.Kind],
			SelectionRange: m.rangeOf(symbol.Span), Children: nestedSymbols(m, symbol.Children), Range: m.rangeOf(symbol.Extent),
		})
	}
	return nested
}

func (r *request) flatSymbols(flat []protocol.SymbolInformation, file *analysis.File, symbols []analysis.Symbol) []protocol.SymbolInformation {
	address, m := r.uriOf(file.Path), r.mapper(file)
	var add func(symbols []analysis.Symbol, container string)
	add = func(symbols []analysis.Symbol, container string) {
		for _, symbol := range symbols {
			entry := protocol.SymbolInformation{Location: protocol.Location{URI: address, Range: m.rangeOf(symbol.Extent)}}
			entry.Name, entry.Kind = symbol.Name, symbolKinds[symbol.Kind]
			if entry.ContainerName = &container; container == "" {
				entry.ContainerName = &symbol.Detail
			}
			flat = append(flat, entry)
			add(symbol.Children, symbol.Name)
		}
	}
	add(symbols, "")
	return flat
}

func (r *request) workspaceSymbols(params *protocol.WorkspaceSymbolParams) ([]protocol.SymbolInformation, error) {
	var found []protocol.SymbolInformation
	for _, view := range r.views(r.workspaceFiles(), "") {
		found = r.flatSymbols(found, view.File, view.Search(params.Query, maxSearchResults-len(found)))
	}
	return found, nil
}

func (r *request) foldingRanges(params *protocol.FoldingRangeParams) ([]protocol.FoldingRange, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	m := r.mapper(file.File)
	var folds []protocol.FoldingRange
	for _, span := range file.Folds() {
		fold := protocol.FoldingRange{StartLine: m.position(span.Start).Line, EndLine: m.position(span.End).Line}
		switch last := len(folds) - 1; {
		case fold.EndLine == fold.StartLine:
		case last >= 0 && folds[last].StartLine == fold.StartLine:
			// A line folds once, and a TOML header folds the table that it names last.
			folds[last] = fold
		default:
			folds = append(folds, fold)
		}
	}
	if limit := r.client.TextDocument.FoldingRange.RangeLimit; limit > 0 && len(folds) > limit {
		folds = folds[:limit]
	}
	return folds, nil
}
