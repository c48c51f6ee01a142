package step

import (
	"bufio"
	"cmp"
	"io"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"psetls/internal/textfile"
)

// A splice puts text in the place of a span.
type splice struct {
	Span
	text string
}

// Empty reports whether writing the patch would give the file as it is.
func (p *Patch) Empty() bool { return p.err == nil && len(p.splices()) == 0 }

// Write streams the changed file to w.
func (p *Patch) Write(w io.Writer) error {
	if p.err != nil {
		return p.err
	}
	out := encoder{bufio.NewWriterSize(w, 1<<16), textfile.Encoding{UTF16: p.file.Encoding.UTF16}}
	if p.file.Encoding.BOM {
		out.write(textfile.BOM)
	}
	done := 0
	for _, s := range p.splices() {
		out.write(p.file.Text[done:s.Start])
		out.write(s.text)
		done = s.End
	}
	out.write(p.file.Text[done:])
	return out.Flush()
}

func (p *Patch) splices() []splice {
	var splices []splice
	var added []string
	for _, id := range slices.Sorted(maps.Keys(p.changes)) {
		c := p.changes[id]
		switch isNew := id > p.file.maxID; {
		case c.deleted && isNew:
		case c.deleted:
			splices = append(splices, splice{Span: p.file.withLine(c.entity.Span)})
		case isNew:
			added = append(added, c.current().text)
		default:
			if text := c.current().text; text != c.entity.text {
				splices = append(splices, splice{c.entity.Span, text})
			}
		}
	}
	// A shadowed instance would otherwise take the place of the deleted one.
	for _, e := range p.file.Shadowed {
		if c := p.changes[e.ID]; c != nil && c.deleted {
			splices = append(splices, splice{Span: p.file.withLine(e.Span)})
		}
	}
	if len(added) > 0 {
		splices = append(splices, p.file.appendix(added))
	}
	slices.SortFunc(splices, func(a, b splice) int { return cmp.Compare(a.Start, b.Start) })
	return splices
}

// lineStart returns the start of an offset's line, if only blanks come before it there.
func (f *File) lineStart(offset int) (int, bool) {
	before := strings.TrimRight(f.Text[:offset], " \t")
	return len(before), strings.HasSuffix(before, "\n") || strings.HasSuffix(before, "\r")
}

// withLine widens a span to whole lines if nothing else stands on them.
func (f *File) withLine(span Span) Span {
	if start, first := f.lineStart(span.Start); first {
		after := strings.TrimLeft(f.Text[span.End:], " \t")
		for _, ending := range [...]string{"\r\n", "\n", "\r"} {
			if strings.HasPrefix(after, ending) {
				return Span{start, len(f.Text) - len(after) + len(ending)}
			}
		}
	}
	return span
}

// appendix puts instances before the last ENDSEC, one a line.
func (f *File) appendix(instances []string) splice {
	ending := lineEnding(f.Text[:f.dataEnd])
	text := strings.Join(instances, ending) + ending
	start, first := f.lineStart(f.dataEnd)
	if !first {
		start, text = f.dataEnd, ending+text
	}
	return splice{Span{start, start}, text}
}

// An encoder leaves errors to Flush, where its bufio.Writer reports the first.
type encoder struct {
	*bufio.Writer
	encoding textfile.Encoding
}

func (e encoder) write(text string) {
	if e.encoding.UTF16 == nil {
		_, _ = e.WriteString(text)
		return
	}
	for text != "" {
		end := min(len(text), e.Size())
		for end < len(text) && !utf8.RuneStart(text[end]) {
			end++
		}
		_, _ = e.Write(e.encoding.Encode(text[:end]))
		text = text[end:]
	}
}
