package syntax

import (
	"cmp"
	"slices"
	"strings"
)

// An Edit replaces a span of the source with Text.
type Edit struct {
	Span Span
	Text string
}

// SortEdits orders edits by position. Insertions at one place keep their order.
func SortEdits(edits []Edit) {
	slices.SortStableFunc(edits, func(a, b Edit) int {
		return cmp.Or(cmp.Compare(a.Span.Start, b.Span.Start), cmp.Compare(a.Span.End, b.Span.End))
	})
}

// Apply returns source with the edits made. They must not overlap.
func Apply(source string, edits []Edit) string {
	edits = slices.Clone(edits)
	SortEdits(edits)
	var out strings.Builder
	out.Grow(len(source))
	done := 0
	for _, edit := range edits {
		out.WriteString(source[done:edit.Span.Start])
		out.WriteString(edit.Text)
		done = edit.Span.End
	}
	out.WriteString(source[done:])
	return out.String()
}
