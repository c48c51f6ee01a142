package lsptest

import (
	"encoding/json"
	"net/url"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf16"
)

// A Position is a line and a column in UTF-16 code units, from 0.
type Position struct {
	Line      int `json:"line"`
	Character int `json:"character"`
}

// A Range is half open.
type Range struct {
	Start Position `json:"start"`
	End   Position `json:"end"`
}

// A TextEdit replaces a range.
type TextEdit struct {
	Range   Range
	NewText string
}

// A Diagnostic is a published finding.
type Diagnostic struct {
	Range           Range
	Severity        int
	Code            any
	CodeDescription struct{ Href string }
	Message         string
	Tags            []int
}

// Published is the payload of textDocument/publishDiagnostics.
type Published struct {
	URI         string
	Version     *int
	Diagnostics []Diagnostic
}

// URI returns the URI of an absolute path.
func URI(path string) string {
	return (&url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/")}).String()
}

// PositionOf returns the position of a byte offset in a text with LF or CRLF line ends.
func PositionOf(text string, offset int) Position {
	before := text[:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return Position{strings.Count(before, "\n"), len(utf16.Encode([]rune(line)))}
}

// OffsetOf is the inverse of [PositionOf].
func OffsetOf(text string, position Position) int {
	start := 0
	for range position.Line {
		start += strings.IndexByte(text[start:], '\n') + 1
	}
	line, _, _ := strings.Cut(text[start:], "\n")
	return start + len(string(utf16.Decode(utf16.Encode([]rune(line))[:position.Character])))
}

// Apply makes edits that are in the order of their positions.
func Apply(text string, edits ...TextEdit) string {
	for _, edit := range slices.Backward(edits) {
		text = text[:OffsetOf(text, edit.Range.Start)] + edit.NewText + text[OffsetOf(text, edit.Range.End):]
	}
	return text
}

// At returns the params of a request at a position.
func At(uri string, position Position) Object {
	return Object{"textDocument": Object{"uri": uri}, "position": position}
}

// Open opens a document at version 1.
func (c *Client) Open(uri, text string) error {
	language := strings.TrimPrefix(filepath.Ext(uri), ".")
	return c.Notify("textDocument/didOpen", Object{"textDocument": Object{"uri": uri, "languageId": language, "version": 1, "text": text}})
}

// Change replaces a range of a document.
func (c *Client) Change(uri string, version int, at Range, text string) error {
	return c.Notify("textDocument/didChange", Object{
		"textDocument":   Object{"uri": uri, "version": version},
		"contentChanges": []Object{{"range": at, "text": text}},
	})
}

// Diagnostics waits until the server publishes, for uri, what is wanted.
func (c *Client) Diagnostics(uri string, wanted func(Published) bool) (Published, error) {
	var published Published
	_, err := c.Await(func(m Message) bool {
		published = Published{}
		return m.Method == "textDocument/publishDiagnostics" && json.Unmarshal(m.Params, &published) == nil &&
			published.URI == uri && wanted(published)
	})
	return published, err
}
