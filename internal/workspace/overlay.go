package workspace

import (
	"sync/atomic"

	"psetls/internal/document"
)

// largeText is the size from which parsing all of a text makes completion lag.
const largeText = 128 << 10

// An Overlay is a text that stands in for a file: an editor's buffer, or standard input. It is immutable.
type Overlay struct {
	Path, Text string

	realPath string
	input    *input
	// blocks holds those of the latest large text that has been parsed, among this one and the ones before it.
	blocks *atomic.Pointer[document.Blocks]
}

// NewOverlay returns an overlay for the file at an absolute path, which need not exist.
func NewOverlay(path, text string) *Overlay {
	return &Overlay{Path: path, Text: text, realPath: RealPath(path), input: newInput(stamp{}), blocks: new(atomic.Pointer[document.Blocks])}
}

// Edited returns the overlay that follows this one.
func (o *Overlay) Edited(text string) *Overlay {
	next := *o
	next.Text, next.input = text, newInput(stamp{})
	return &next
}

// NewPipedOverlay is [NewOverlay] for the bytes of a property file, in any encoding.
func NewPipedOverlay(path, data string) (*Overlay, error) {
	format := FormatOf(path)
	if format == nil {
		return nil, ErrUnknownFormat
	}
	overlay := NewOverlay(path, data)
	_, err := resolve(overlay.input, func() (*source, error) { return parseSource(format, data), nil })
	return overlay, err
}

// parse leaves the text as it is, even with a byte-order mark, so that offsets are the editor's.
func (o *Overlay) parse() (*source, error) {
	format := FormatOf(o.Path)
	if len(o.Text) > MaxFileSize {
		return parseSource(format, o.Text), nil
	}
	parsed := document.Parse(format, o.Text)
	if len(o.Text) >= largeText {
		o.blocks.Store(parsed.Blocks())
	}
	return &source{document: parsed}, nil
}

// OpenExcerpt is a quick [Snapshot.Open] for a question about one element of a
// large overlay that has just been edited: see [document.Blocks.Excerpt]. It
// returns nil if the whole file has to be opened, or is ready anyway.
func (s *Snapshot) OpenExcerpt(overlay *Overlay, offset int) (file *File, shift int) {
	blocks := overlay.blocks.Load()
	if blocks == nil || overlay.input.done.Load() || len(overlay.Text) > MaxFileSize {
		return nil, 0
	}
	excerpt, shift := blocks.Excerpt(overlay.Text, offset)
	if excerpt == nil {
		return nil, 0
	}
	return (&loader{Snapshot: s}).assemble(overlay.Path, &source{document: excerpt}), shift
}
