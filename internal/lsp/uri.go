package lsp

import (
	"net/url"
	"path/filepath"
	"strings"

	"go.lsp.dev/uri"
)

// bufferOf returns the buffer whose text stands for the file at path, or nil.
// Through a link, the client may have it open under another name.
func (r *request) bufferOf(path string) *buffer {
	b, known := r.shown[path]
	if !known {
		if overlay := r.snapshot.Overlay(path); overlay != nil {
			b = r.buffers[overlay.Path]
		}
		r.shown[path] = b
	}
	return b
}

// uriOf returns the URI of a file as the client spells it, or would.
func (r *request) uriOf(path string) uri.URI {
	if b := r.bufferOf(path); b != nil {
		return uri.URI(b.uri)
	}
	if dir, relative := r.folderOf(path); dir != "" {
		return uri.URI(r.folders[dir] + strings.TrimPrefix(string(uri.FileFor(uri.PlatformPOSIX, "/"+filepath.ToSlash(relative))), "file://"))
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
