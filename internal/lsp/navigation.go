package lsp

import (
	"errors"
	"strings"

	"go.lsp.dev/protocol"

	"psetls/internal/analysis"
	"psetls/internal/syntax"
)

var errNoType = errors.New("only a type can be renamed: put the cursor on its key or on a `type` value")

func (r *request) location(at analysis.Location) protocol.Location {
	if at.File == nil {
		start := protocol.Position{Line: uint32(max(at.Line-1, 0))}
		return protocol.Location{URI: r.uriOf(at.Path), Range: protocol.Range{Start: start, End: start}}
	}
	return protocol.Location{URI: r.uriOf(at.File.Path), Range: r.mapper(at.File).rangeOf(at.Span)}
}

func (r *request) definition(params *protocol.DefinitionParams) ([]protocol.Location, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	if at, ok := file.Definition(r.mapper(file.File).offset(params.Position)); ok {
		return []protocol.Location{r.location(at)}, nil
	}
	return nil, nil
}

func (r *request) references(params *protocol.ReferenceParams) ([]protocol.Location, error) {
	r.scan = true
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	target, _, ok := file.TypeAt(r.mapper(file.File).offset(params.Position))
	if !ok {
		return nil, nil
	}
	var locations []protocol.Location
	if params.Context.IncludeDeclaration {
		locations = append(locations, r.location(analysis.Location{File: target.File, Span: target.Node.KeySpan}))
	}
	for _, at := range file.References(target) {
		locations = append(locations, r.location(at))
	}
	return locations, nil
}

func (r *request) prepareRename(params *protocol.PrepareRenameParams) (*protocol.PrepareRenamePlaceholder, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	m := r.mapper(file.File)
	target, span, ok := file.TypeAt(m.offset(params.Position))
	if !ok {
		return nil, nil
	}
	return &protocol.PrepareRenamePlaceholder{Range: m.rangeOf(span), Placeholder: target.Key()}, nil
}

func (r *request) rename(params *protocol.RenameParams) (*protocol.WorkspaceEdit, error) {
	r.scan = true
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	target, _, ok := file.TypeAt(r.mapper(file.File).offset(params.Position))
	if !ok {
		return nil, errNoType
	}
	fix, err := file.Rename(target, params.NewName)
	if err != nil {
		return nil, err
	}
	return r.workspaceEdit(fix), nil
}

func (r *request) documentLinks(params *protocol.DocumentLinkParams) ([]protocol.DocumentLink, error) {
	file, err := r.open(params.TextDocument)
	if file == nil {
		return nil, err
	}
	var links []protocol.DocumentLink
	for _, link := range file.Links() {
		span := link.Span
		if raw := file.Tree.Raw(span); len(raw) > 2 && strings.ContainsAny(raw[:1], `"'`) {
			span = syntax.Span{Start: span.Start + 1, End: span.End - 1}
		}
		links = append(links, protocol.DocumentLink{Range: r.mapper(file.File).rangeOf(span), Target: new(r.uriOf(link.Path))})
	}
	return links, nil
}
