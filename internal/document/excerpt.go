package document

import (
	"slices"
	"sort"
	"strings"

	"psetls/internal/syntax"
)

// Blocks records on which lines of a text each element stands. After an edit,
// they allow to parse just the part of the new text that matters at a cursor.
type Blocks struct {
	format syntax.Format
	text   string
	blocks []block
}

// A block reaches from the start of an element's first line to the next block.
type block struct {
	key   string
	start int
	// loose is set if the block holds that element, whole and sound, and nothing that the rest depends on.
	loose bool
}

// Blocks returns those of the document, or nil if its layout has none.
func (d *Document) Blocks() *Blocks {
	source, table := d.Tree.Source, d.Tree.Root.Get(KeyElements)
	if len(d.Elements) == 0 || table.Is(syntax.Inline|syntax.Aliased|syntax.Anchored) {
		return nil
	}
	b := &Blocks{d.Format, source, make([]block, len(d.Elements))}
	reach := 0
	for i, element := range d.Elements {
		start := strings.LastIndexByte(source[:element.Node.KeySpan.Start], '\n') + 1
		if i > 0 {
			previous := &b.blocks[i-1]
			if start <= previous.start {
				return nil
			}
			previous.loose = previous.loose && reach <= start && d.Format.Isolated(source[previous.start:start])
		}
		b.blocks[i] = block{element.Key(), start, reach <= start && i < len(b.blocks)-1}
		reach = max(reach, element.Node.Extent().End)
	}
	for _, problem := range d.Tree.Problems {
		if problem.Code == syntax.CodeLimit || problem.Message == syntax.ConflictMessage {
			return nil
		}
		b.pin(problem.Span.Start)
	}
	b.pinOthers(d.Tree.Root, table)
	return b
}

// pinOthers pins the blocks in which anything but the entries of elements is written.
func (b *Blocks) pinOthers(node, elements *syntax.Node) {
	b.pin(node.KeySpan.Start)
	b.pin(node.Span.Start)
	if node != elements && !node.Is(syntax.Aliased) {
		for child := range node.Children() {
			b.pinOthers(child, elements)
		}
	}
}

func (b *Blocks) pin(offset int) {
	if i := b.at(offset); i >= 0 {
		b.blocks[i].loose = false
	}
}

// at returns the index of the block that holds offset, or -1 before the first.
func (b *Blocks) at(offset int) int {
	return sort.Search(len(b.blocks), func(i int) bool { return b.blocks[i].start > offset }) - 1
}

// Excerpt parses a later version of the text without the elements that are
// unchanged and away from offset. Offsets near that one are smaller by shift
// in the result. It is nil unless offset lies within an element, and the
// result is sure to have that element, the types and the settings as the whole text does.
func (b *Blocks) Excerpt(text string, offset int) (excerpt *Document, shift int) {
	same, growth := commonPrefix(b.text, text), len(text)-len(b.text)
	changed := syntax.Span{Start: same, End: len(b.text) - commonSuffix(b.text[same:], text[same:])}
	first, last, cursor := b.at(changed.Start), b.at(changed.End), b.at(offset)
	if offset > changed.Start {
		cursor = b.at(max(offset-growth, changed.Start))
	}
	if first < 0 {
		return nil, 0 // an edit above the elements can change how all of them are read
	}
	needed := func(i int) bool {
		return i < 0 || i >= len(b.blocks) || !b.blocks[i].loose || first <= i && i <= last || i == cursor
	}

	var kept strings.Builder
	var dropped []string
	// The element after a gap has to be found where it is expected: else an edit reaches into the gap.
	witnesses := map[string]int{}
	done := 0
	for i := 0; i < len(b.blocks); i++ {
		from := i
		for ; !needed(i-1) && !needed(i) && !needed(i+1); i++ {
			dropped = append(dropped, b.blocks[i].key)
		}
		if i == from {
			continue
		}
		gap := syntax.Span{Start: b.blocks[from].start, End: b.blocks[i].start}
		if from > last {
			gap = syntax.Span{Start: gap.Start + growth, End: gap.End + growth}
		}
		kept.WriteString(text[done:gap.Start])
		done, witnesses[b.blocks[i].key] = gap.End, kept.Len()
		if gap.End <= offset {
			shift += gap.End - gap.Start
		}
	}
	if kept.Len()+len(text)-done > len(text)/2 {
		return nil, 0
	}
	excerpt = Parse(b.format, kept.String()+text[done:])
	if !excerpt.standsAlone(offset-shift, witnesses, dropped) {
		return nil, 0
	}
	return excerpt, shift
}

// standsAlone reports whether offset is within an element, each witness is on
// the line that starts at its offset, and no dropped element is written to again.
func (d *Document) standsAlone(offset int, witnesses map[string]int, dropped []string) bool {
	path := d.Format.Locate(d.Tree, offset).Path
	if len(path) < 2 || path[0] != KeyElements {
		return false
	}
	present, found := map[string]bool{path[1]: true}, 0
	for _, element := range d.Elements {
		present[element.Key()] = true
		start, isWitness := witnesses[element.Key()]
		if isWitness && strings.LastIndexByte(d.Tree.Source[:element.Node.KeySpan.Start], '\n')+1 == start {
			found++
		}
	}
	return found == len(witnesses) && !slices.ContainsFunc(dropped, func(key string) bool { return present[key] })
}

// stride is how many bytes are compared at once, which the runtime does much faster than one by one.
const stride = 1024

func commonPrefix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+stride <= limit && a[n:n+stride] == b[n:n+stride] {
		n += stride
	}
	for n < limit && a[n] == b[n] {
		n++
	}
	return n
}

func commonSuffix(a, b string) int {
	n, limit := 0, min(len(a), len(b))
	for n+stride <= limit && a[len(a)-n-stride:len(a)-n] == b[len(b)-n-stride:len(b)-n] {
		n += stride
	}
	for n < limit && a[len(a)-n-1] == b[len(b)-n-1] {
		n++
	}
	return n
}
