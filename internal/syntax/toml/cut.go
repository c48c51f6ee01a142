package toml

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// commentsIn returns the comments within at, one a line.
func (r *removal) commentsIn(at syntax.Span) string {
	var lines []string
	for _, comment := range r.commentsFrom(at.Start) {
		if comment.Start >= at.End {
			break
		}
		lines = append(lines, r.tree.Raw(comment))
	}
	return strings.Join(lines, r.newline+r.ownIndent(at.Start))
}

// ownIndent returns the indentation before offset, if nothing else is before it.
func (r *removal) ownIndent(offset int) string {
	if r.src.leadsLine(offset) {
		return r.src.indent(offset)
	}
	return ""
}

// finish turns the cuts into edits that leave neither empty lines nor stray spaces.
func (r *removal) finish() []syntax.Edit {
	slices.SortFunc(r.cuts, func(a, b syntax.Span) int { return cmp.Compare(a.Start, b.Start) })
	var lines []syntax.Span
	for _, cut := range merged(r.cuts) {
		next := r.src.skip(cut.End, &blanks)
		switch comments := r.commentsIn(cut); {
		case comments != "":
			if !r.src.endsLine(next) {
				comments += r.newline + r.ownIndent(cut.Start)
			}
			r.edits = append(r.edits, syntax.Edit{Span: span(cut.Start, next), Text: comments})
		case !r.src.leadsLine(cut.Start):
			r.edits = append(r.edits, syntax.Edit{Span: cut})
		case r.src.endsLine(next):
			lines = append(lines, span(r.src.lineStart(cut.Start), r.src.nextLine(next)))
		default:
			r.edits = append(r.edits, syntax.Edit{Span: span(cut.Start, next)})
		}
	}
	for _, cut := range r.closeGaps(merged(lines)) {
		r.edits = append(r.edits, syntax.Edit{Span: cut})
	}
	syntax.SortEdits(r.edits)
	return r.edits
}

// closeGaps widens cuts of whole lines by the blank line that set them apart,
// and so that a file without a final newline does not get one.
func (r *removal) closeGaps(cuts []syntax.Span) []syntax.Span {
	for i := range cuts {
		cut := &cuts[i]
		above := r.lineAbove(cut.Start)
		if above < cut.Start && r.isBlankLine(above) && (cut.End == len(r.src) || r.isBlankLine(cut.End)) {
			cut.Start = above
		}
	}
	cuts = merged(cuts)
	if len(cuts) == 0 {
		return nil
	}
	if first := &cuts[0]; first.Start == r.src.start() && r.isBlankLine(first.End) && r.src.at(first.Start) == '[' {
		first.End = r.src.nextLine(first.End)
	}
	if last := &cuts[len(cuts)-1]; !r.src.startsLine(last.End) && last.Start > r.src.start() {
		last.Start = r.src.lineEnd(r.lineAbove(last.Start))
	}
	return merged(cuts)
}

// merged joins the spans, which are in order, that touch.
func merged(spans []syntax.Span) []syntax.Span {
	var joined []syntax.Span
	for _, next := range spans {
		if last := len(joined) - 1; last >= 0 && next.Start <= joined[last].End {
			joined[last].End = max(joined[last].End, next.End)
		} else {
			joined = append(joined, next)
		}
	}
	return joined
}
