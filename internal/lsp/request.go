package lsp

import (
	"context"
	"maps"
	"slices"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"psetls/internal/analysis"
	"psetls/internal/describe"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

// A request is one piece of work on one state of the files. It belongs to one goroutine.
type request struct {
	*session
	ctx      context.Context
	server   *server
	client   *client
	snapshot *workspace.Snapshot
	// scan makes the request list the folders afresh, instead of trusting the last scan.
	scan    bool
	mappers map[*syntax.Tree]mapper
	// shown remembers the answers of bufferOf.
	shown map[string]*buffer
}

func (s *server) newRequest(ctx context.Context) *request {
	session := s.current()
	var overlays []*workspace.Overlay
	for _, path := range slices.Sorted(maps.Keys(session.buffers)) {
		overlays = append(overlays, session.buffers[path].Overlay)
	}
	return &request{
		session: session, ctx: ctx, server: s, client: &s.client,
		snapshot: s.space.Snapshot(session.settings, overlays...), mappers: map[*syntax.Tree]mapper{}, shown: map[string]*buffer{},
	}
}

// open returns the property file behind a document, or nil if it is none or cannot be read.
func (r *request) open(document protocol.TextDocumentIdentifier) (*workspace.File, error) {
	if document.URI == "" {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "the params name no document")
	}
	path := pathOf(document.URI)
	if !workspace.IsPropertyFile(path) {
		return nil, nil
	}
	// A file that is gone has nothing to answer with, which is no failure of the request.
	file, _ := r.snapshot.Open(path)
	if file != nil {
		file.Neighbours = sync.OnceValue(func() []*analysis.View { return r.neighbours(file) })
	}
	return file, nil
}

// neighbours returns the other files of the workspace, and those that file includes.
func (r *request) neighbours(file *workspace.File) []*analysis.View {
	paths := r.workspaceFiles()
	for _, included := range file.Included {
		paths = append(paths, included.Path)
	}
	if dir, _ := r.folderOf(file.Path); dir == "" {
		paths = append(paths, workspace.Beside(file.Path)...)
	}
	return r.views(paths, file.Path)
}

// workspaceFiles returns the paths of the open files and then of those in the workspace folders.
func (r *request) workspaceFiles() []string {
	paths := slices.Sorted(maps.Keys(r.buffers))
	if r.scan {
		return append(paths, r.findFiles()...)
	}
	return append(paths, r.server.scanner.files(r.ctx)...)
}

// findFiles lists the property files in the workspace folders.
func (r *request) findFiles() []string {
	var paths []string
	for _, dir := range slices.Sorted(maps.Keys(r.folders)) {
		// A folder that cannot be read is no business of the editor's user; check reports it.
		found, _ := r.snapshot.Find(r.ctx, dir)
		paths = append(paths, found...)
	}
	return paths
}

// views opens each of the files once, except the one at skip.
func (r *request) views(paths []string, skip string) []*analysis.View {
	seen := map[string]bool{workspace.RealPath(skip): true}
	var views []*analysis.View
	for _, path := range paths {
		if identity := workspace.RealPath(path); !seen[identity] && r.ctx.Err() == nil {
			seen[identity] = true
			if file, err := r.snapshot.Open(path); err == nil {
				views = append(views, file.View)
			}
		}
	}
	return views
}

// reader prefers a person's own choice of languages to the team's.
func (r *request) reader(file *workspace.File) describe.Reader {
	languages := r.languages
	if len(languages) == 0 {
		languages = file.Languages
	}
	return describe.Reader{Library: r.server.library, Languages: languages, Locale: r.client.locale}
}

func (r *request) markup(card *describe.Card, formats []protocol.MarkupKind) *protocol.MarkupContent {
	if wantsMarkdown(formats) {
		card.Typeset = r.client.General.Markdown.Parser != ""
		return &protocol.MarkupContent{Kind: protocol.MarkupKindMarkdown, Value: card.Markdown()}
	}
	return &protocol.MarkupContent{Kind: protocol.MarkupKindPlainText, Value: card.Plain(0)}
}

// A mapper converts between the offsets of a file and the protocol's UTF-16 positions.
type mapper struct{ *textfile.Mapper }

func newMapper(text string) mapper { return mapper{textfile.NewMapper(text, textfile.UTF16)} }

func (r *request) mapper(file *analysis.File) mapper {
	if _, ok := r.mappers[file.Tree]; !ok {
		r.mappers[file.Tree] = newMapper(file.Tree.Source)
	}
	return r.mappers[file.Tree]
}

func (m mapper) offset(p protocol.Position) int {
	return m.Offset(textfile.Position{Line: int(p.Line), Column: int(p.Character)})
}

func (m mapper) span(r protocol.Range) syntax.Span {
	start, end := m.offset(r.Start), m.offset(r.End)
	return syntax.Span{Start: min(start, end), End: max(start, end)}
}

func (m mapper) position(offset int) protocol.Position {
	p := m.Position(offset)
	return protocol.Position{Line: uint32(p.Line), Character: uint32(p.Column)}
}

func (m mapper) rangeOf(span syntax.Span) protocol.Range {
	return protocol.Range{Start: m.position(span.Start), End: m.position(span.End)}
}
