package lsp

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"net/url"
	"path/filepath"
	"slices"
	"strings"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"psetls/internal/defs"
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

// uriOf returns the URI of a file as the client spells it, or would.
func (n *session) uriOf(path string) uri.URI {
	if b := n.buffers[path]; b != nil {
		return uri.URI(b.uri)
	}
	if dir, relative := n.folderOf(path); dir != "" {
		return uri.URI(n.folders[dir] + strings.TrimPrefix(string(uri.FileFor(uri.PlatformPOSIX, "/"+filepath.ToSlash(relative))), "file://"))
	}
	return uri.File(path)
}

func fileURI(path string) string { return string(uri.File(path)) }

// pathOf returns the path that all spellings of a URI share. A document that
// is no file, such as an unsaved one, gets a path where no file is.
func pathOf[U ~string](address U) string {
	parsed, err := uri.Parse(string(address))
	if err != nil {
		return ""
	}
	if parsed.IsFile() {
		return filepath.Clean(parsed.FsPath())
	}
	return filepath.Join(string(filepath.Separator), url.QueryEscape(parsed.Scheme()+":"+parsed.Authority()+"?"+parsed.Query()), parsed.Path())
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

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	s.configure(json.RawMessage(params.Settings))
	return nil
}

// configure takes the settings from an object that holds them, as it is or under "psetls".
func (s *server) configure(raw json.RawMessage) {
	var outer map[string]json.RawMessage
	if json.Unmarshal(raw, &outer) != nil {
		return
	}
	if inner := outer["psetls"]; inner != nil {
		raw = inner
	} else if outer["languages"] == nil && outer["schema"] == nil {
		return // these are the settings of some other tool
	}
	var settings struct {
		Languages []string
		Schema    string
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal(raw, &settings)); ok && mismatch.Field != "" {
		s.warn("the setting `languages` takes a list of language tags, and `schema` one name")
	}
	schema := defs.Lookup(settings.Schema)
	if schema == nil && settings.Schema != "" {
		s.warn(fmt.Sprintf("the setting `schema` has to be IFC2X3, IFC4 or IFC4X3, not %q", settings.Schema))
	}
	s.update(func(next *session) { next.languages, next.settings.FallbackSchema = settings.Languages, schema })
}
