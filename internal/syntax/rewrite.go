package syntax

import "slices"

// A Rewrite applies rounds of edits, each to the result of the last, and sums
// them up as edits of the original text.
type Rewrite struct {
	text   string
	length int // of the original
	pieces []piece
}

// A piece of the current text is either kept from the original or inserted.
type piece struct {
	text  string
	start int // in the original, or inserted
}

const inserted = -1

// NewRewrite starts from source.
func NewRewrite(source string) *Rewrite {
	return &Rewrite{text: source, length: len(source), pieces: []piece{{source, 0}}}
}

// Text returns the text after all rounds so far.
func (r *Rewrite) Text() string { return r.text }

// Apply makes edits, which must not overlap, to the current text.
func (r *Rewrite) Apply(edits []Edit) {
	edits = slices.Clone(edits)
	SortEdits(edits)
	var result []piece
	rest, position := r.pieces, 0
	advance := func(to int, keep bool) {
		for position < to {
			head := &rest[0]
			size := min(len(head.text), to-position)
			if keep && size > 0 {
				result = append(result, piece{head.text[:size], head.start})
			}
			position += size
			if head.start != inserted {
				head.start += size
			}
			if head.text = head.text[size:]; head.text == "" {
				rest = rest[1:]
			}
		}
	}
	for _, edit := range edits {
		advance(edit.Span.Start, true)
		advance(edit.Span.End, false)
		result = append(result, piece{edit.Text, inserted})
	}
	advance(len(r.text), true)
	r.text, r.pieces = Apply(r.text, edits), result
}

// Edits returns the edits that turn the original into the current text. They
// are in order and neither overlap nor touch.
func (r *Rewrite) Edits() []Edit {
	var edits []Edit
	var pending []byte
	position := 0
	flush := func(to int) {
		if to > position || len(pending) > 0 {
			edits = append(edits, Edit{Span{position, to}, string(pending)})
		}
		pending = pending[:0]
	}
	for _, p := range r.pieces {
		if p.start == inserted {
			pending = append(pending, p.text...)
			continue
		}
		flush(p.start)
		position = p.start + len(p.text)
	}
	flush(r.length)
	return edits
}
