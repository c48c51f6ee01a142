// Package step reads and patches exchange files of ISO 10303-21. It knows no schema.
//
// [Parse] scans the text once and keeps 16 bytes for each instance. An [Entity] and
// its attributes, each a [Value], are views of that text: they are taken apart only
// when asked, and without allocating. Positions are byte offsets into [File.Text].
//
// A [Patch] collects changes and writes the file out with them. Every byte that it
// need not touch passes through unchanged, as do the line ends and the encoding.
//
// A File never changes and is safe for concurrent use. A Patch is not.
package step

import (
	"cmp"
	"iter"
	"slices"
	"sort"
	"sync"

	"psetls/internal/textfile"
)

// MaxSize is the size in bytes of the largest text that [Parse] accepts.
const MaxSize = 1<<32 - 1

// ID is the number of an instance, the 12 of #12. Zero stands for none.
type ID int64

// Span is a range of bytes in [File.Text]; End is exclusive.
type Span struct{ Start, End int }

// File is an indexed exchange file.
type File struct {
	// Text is the whole file without a byte-order mark. UTF-16 has been turned
	// into UTF-8; any other bytes are as they were, valid or not.
	Text     string
	Encoding textfile.Encoding
	// Header holds the entities of the HEADER section. Their IDs are zero.
	Header []Entity
	// Shadowed holds the instances whose ID is given again further down, where the
	// last one counts, and any numbered 0, which is no ID. No method returns them.
	Shadowed []Entity

	keywords []string
	chunks   [][]entry // in file order; chunks spare the copies of a growing slice
	count    int
	maxID    ID
	dataEnd  int // the offset of the last DATA section's ENDSEC

	// One of these two leads from an ID to its entry.
	dense  []uint32 // by ID: the entry's position plus one
	sorted []uint32 // positions, ordered by ID

	linesOnce   sync.Once
	lineEnd     string
	linesBefore []int // for each block of lineBlock bytes
}

const (
	chunkSize   = 1 << 12
	keywordBits = 16
	maxID       = 1<<(64-keywordBits) - 1
	lineBlock   = 1 << 12
)

type entry struct {
	key        uint64 // the ID above the index of the keyword
	start, end uint32
}

func (e entry) id() ID       { return ID(e.key >> keywordBits) }
func (e entry) keyword() int { return int(uint16(e.key)) }

func (f *File) at(position int) entry { return f.chunks[position/chunkSize][position%chunkSize] }

func (f *File) add(id ID, keyword, start, end int) {
	if f.count%chunkSize == 0 {
		f.chunks = append(f.chunks, make([]entry, chunkSize))
	}
	f.chunks[f.count/chunkSize][f.count%chunkSize] = entry{uint64(id)<<keywordBits | uint64(keyword), uint32(start), uint32(end)}
	f.count++
	f.maxID = max(f.maxID, id)
}

func (f *File) view(e entry) Entity {
	return Entity{e.id(), Span{int(e.start), int(e.end)}, f.keywords[e.keyword()], f.Text[e.start:e.end]}
}

func (f *File) index() {
	if f.maxID < ID(2*f.count+1024) {
		f.indexDense()
	} else {
		f.indexSparse()
	}
	slices.SortFunc(f.Shadowed, func(a, b Entity) int { return cmp.Compare(a.Start, b.Start) })
}

func (f *File) indexDense() {
	f.dense = make([]uint32, f.maxID+1)
	for position := range f.count {
		slot := &f.dense[f.at(position).id()]
		if slot == &f.dense[0] {
			f.Shadowed = append(f.Shadowed, f.view(f.at(position)))
		} else if *slot != 0 {
			f.Shadowed = append(f.Shadowed, f.view(f.at(int(*slot-1))))
		}
		*slot = uint32(position + 1)
	}
}

func (f *File) indexSparse() {
	order := make([]uint32, f.count)
	for position := range order {
		order[position] = uint32(position)
	}
	slices.SortFunc(order, func(a, b uint32) int {
		return cmp.Or(cmp.Compare(f.at(int(a)).id(), f.at(int(b)).id()), cmp.Compare(a, b))
	})
	f.sorted = order[:0]
	for i, position := range order {
		if e := f.at(int(position)); e.id() == 0 || i+1 < len(order) && f.at(int(order[i+1])).id() == e.id() {
			f.Shadowed = append(f.Shadowed, f.view(e))
		} else {
			f.sorted = append(f.sorted, position)
		}
	}
}

func (f *File) find(id ID) (entry, bool) {
	if id <= 0 || id > f.maxID {
		return entry{}, false
	}
	if f.dense != nil {
		if f.dense[id] == 0 {
			return entry{}, false
		}
		return f.at(int(f.dense[id] - 1)), true
	}
	i := sort.Search(len(f.sorted), func(i int) bool { return f.at(int(f.sorted[i])).id() >= id })
	e := f.at(int(f.sorted[i]))
	return e, e.id() == id
}

// Entity returns the instance with this ID.
func (f *File) Entity(id ID) (Entity, bool) {
	if e, ok := f.find(id); ok {
		return f.view(e), true
	}
	return Entity{}, false
}

// Entities yields in file order the instances whose keyword passes the filter,
// which is asked once for each keyword. A nil filter passes all.
func (f *File) Entities(filter func(keyword string) bool) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		wanted := make([]bool, len(f.keywords))
		for i, keyword := range f.keywords {
			wanted[i] = filter == nil || filter(keyword)
		}
		shadowed := f.Shadowed
		for position := range f.count {
			switch e := f.at(position); {
			case len(shadowed) > 0 && shadowed[0].Start == int(e.start):
				shadowed = shadowed[1:]
			case wanted[e.keyword()] && !yield(f.view(e)):
				return
			}
		}
	}
}

// Referrers returns, for each of the targets that something refers to, the
// instances that do, each once. It takes one pass over the file, so ask for all at once.
func (f *File) Referrers(targets []ID) map[ID][]ID {
	wanted := make(map[ID]bool, len(targets))
	for _, id := range targets {
		wanted[id] = true
	}
	referrers := make(map[ID][]ID)
	for e := range f.Entities(nil) {
		for id := range references(e.text[1:]) {
			if !wanted[id] {
				continue
			}
			if known := referrers[id]; len(known) == 0 || known[len(known)-1] != e.ID {
				referrers[id] = append(known, e.ID)
			}
		}
	}
	return referrers
}

// Schemas returns the names in the header's FILE_SCHEMA, and that entity.
func (f *File) Schemas() ([]string, Entity) {
	for _, e := range f.Header {
		if e.Keyword != "FILE_SCHEMA" {
			continue
		}
		var names []string
		for item := range e.Attribute(0).Items() {
			if name, _ := item.Text(); name != "" {
				names = append(names, name)
			}
		}
		return names, e
	}
	return nil, Entity{}
}
