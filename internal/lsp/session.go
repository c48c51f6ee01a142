package lsp

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"psetls/internal/workspace"
)

// A session is all that the client has told the server. It is immutable: a change makes a copy.
type session struct {
	// buffers holds the open property files by path.
	buffers map[string]*buffer
	// folders holds the client's URI of each workspace folder, by path.
	folders   map[string]string
	settings  workspace.Settings
	languages []string
	// edits counts the changes to buffers.
	edits int
}

// A buffer is one version of an open file.
type buffer struct {
	*workspace.Overlay
	// uri is in the client's spelling.
	uri     string
	version int32
	// edit is the session's count at the last change, and cursor where that change was.
	edit, cursor int
}

func (s *server) current() *session {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.session
}

// update replaces the session with a changed copy, and has the diagnostics follow.
func (s *server) update(change func(next *session)) {
	next := *s.current()
	next.buffers = map[string]*buffer{}
	maps.Copy(next.buffers, s.current().buffers)
	change(&next)
	s.mu.Lock()
	s.session = &next
	s.mu.Unlock()
	s.publisher.restart()
}

func (n *session) put(b buffer) {
	n.edits++
	b.edit = n.edits
	n.buffers[b.Path] = &b
}

func (n *session) changeFolders(added, removed []folder) {
	folders := map[string]string{}
	maps.Copy(folders, n.folders)
	for _, f := range removed {
		delete(folders, pathOf(f.URI))
	}
	for _, f := range added {
		if strings.HasPrefix(strings.ToLower(f.URI), "file:") {
			folders[pathOf(f.URI)] = strings.TrimSuffix(f.URI, "/")
		}
	}
	n.folders = folders
}

// folderOf returns the workspace folder that holds path and the way from there, or "".
func (n *session) folderOf(path string) (dir, relative string) {
	for _, dir := range slices.Sorted(maps.Keys(n.folders)) {
		if relative, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(relative) {
			return dir, relative
		}
	}
	return "", ""
}

type didOpenParams struct {
	TextDocument struct {
		// URI is a string, because the library's type forgets how it was spelled.
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

func (s *server) didOpen(params *didOpenParams) error {
	document := params.TextDocument
	if path := pathOf(document.URI); workspace.IsPropertyFile(path) {
		s.startBackground()
		s.update(func(next *session) {
			next.put(buffer{Overlay: workspace.NewOverlay(path, document.Text), uri: document.URI, version: document.Version})
		})
	}
	return nil
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) error {
	old := s.current().buffers[pathOf(params.TextDocument.URI)]
	if old == nil {
		return nil
	}
	text, cursor := old.Text, old.cursor
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			span := newMapper(text).span(change.Range)
			text, cursor = text[:span.Start]+change.Text+text[span.End:], span.Start
		}
	}
	s.update(func(next *session) {
		next.put(buffer{Overlay: old.Edited(text), uri: old.uri, version: params.TextDocument.Version, cursor: cursor})
	})
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	s.update(func(next *session) { delete(next.buffers, pathOf(params.TextDocument.URI)) })
	return nil
}

func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) error {
	s.space.Forget(pathOf(params.TextDocument.URI))
	s.scanner.rescan()
	return nil
}

func (s *server) didChangeWatchedFiles(params *protocol.DidChangeWatchedFilesParams) error {
	for _, change := range params.Changes {
		s.space.Forget(pathOf(change.URI))
	}
	s.publisher.wake()
	s.scanner.rescan()
	return nil
}

type didChangeFoldersParams struct {
	Event struct {
		Added   []folder `json:"added"`
		Removed []folder `json:"removed"`
	} `json:"event"`
}

func (s *server) didChangeFolders(params *didChangeFoldersParams) error {
	s.update(func(next *session) { next.changeFolders(params.Event.Added, params.Event.Removed) })
	s.scanner.rescan()
	return nil
}
