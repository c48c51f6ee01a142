package ids

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"
)

// A runeSet is a set of characters, as sorted ranges that do not touch. It never changes.
type runeSet []runeRange

type runeRange struct{ first, last rune }

func setOf(ranges ...runeRange) runeSet {
	sorted := slices.SortedFunc(slices.Values(ranges), func(a, b runeRange) int { return cmp.Compare(a.first, b.first) })
	var set runeSet
	for _, r := range sorted {
		if end := len(set) - 1; end >= 0 && r.first <= set[end].last+1 {
			set[end].last = max(set[end].last, r.last)
		} else {
			set = append(set, r)
		}
	}
	return set
}

func (s runeSet) union(other runeSet) runeSet { return setOf(slices.Concat(s, other)...) }

func (s runeSet) without(other runeSet) runeSet { return s.complement().union(other).complement() }

func (s runeSet) complement() runeSet {
	var gaps runeSet
	next := rune(0)
	for _, r := range s {
		if r.first > next {
			gaps = append(gaps, runeRange{next, r.first - 1})
		}
		next = r.last + 1
	}
	if next <= unicode.MaxRune {
		gaps = append(gaps, runeRange{next, unicode.MaxRune})
	}
	return gaps
}

// String writes the set in the syntax of package regexp.
func (s runeSet) String() string {
	if len(s) == 0 {
		return `[^\x00-\x{10FFFF}]`
	}
	text := []byte{'['}
	for _, r := range s {
		if text = fmt.Appendf(text, `\x{%X}`, r.first); r.last > r.first {
			text = fmt.Appendf(text, `-\x{%X}`, r.last)
		}
	}
	return string(append(text, ']'))
}

func setOfTables(tables ...*unicode.RangeTable) runeSet {
	var ranges []runeRange
	add := func(first, last, stride rune) {
		if stride == 1 {
			ranges = append(ranges, runeRange{first, last})
			return
		}
		for r := first; r <= last; r += stride {
			ranges = append(ranges, runeRange{r, r})
		}
	}
	for _, table := range tables {
		for _, r := range table.R16 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
		for _, r := range table.R32 {
			add(rune(r.Lo), rune(r.Hi), rune(r.Stride))
		}
	}
	return setOf(ranges...)
}

// wildcard is what a dot matches.
var wildcard = setOf(runeRange{'\n', '\n'}, runeRange{'\r', '\r'}).complement()

// shorthands holds what \s, \d, \w, \i and \c match. Their capitals match the rest.
var shorthands = sync.OnceValue(func() map[rune]runeSet {
	nameStart := runeSet{
		{':', ':'}, {'A', 'Z'}, {'_', '_'}, {'a', 'z'}, {0xC0, 0xD6}, {0xD8, 0xF6}, {0xF8, 0x2FF}, {0x370, 0x37D}, {0x37F, 0x1FFF},
		{0x200C, 0x200D}, {0x2070, 0x218F}, {0x2C00, 0x2FEF}, {0x3001, 0xD7FF}, {0xF900, 0xFDCF}, {0xFDF0, 0xFFFD}, {0x10000, 0xEFFFF},
	}
	return map[rune]runeSet{
		's': {{'\t', '\n'}, {'\r', '\r'}, {' ', ' '}},
		'd': setOfTables(unicode.Nd),
		'w': setOfTables(unicode.L, unicode.M, unicode.N, unicode.S),
		'i': nameStart,
		'c': nameStart.union(runeSet{{'-', '.'}, {'0', '9'}, {0xB7, 0xB7}, {0x300, 0x36F}, {0x203F, 0x2040}}),
	}
})

//go:embed blocks.tsv
var blockTable string

var blocks = sync.OnceValue(func() map[string]runeSet {
	byName := map[string]runeSet{}
	for line := range strings.Lines(blockTable) {
		if fields := strings.Fields(line); fields[0] != "#" {
			first, _ := strconv.ParseInt(fields[1], 16, 32)
			last, _ := strconv.ParseInt(fields[2], 16, 32)
			byName[fields[0]] = append(byName[fields[0]], runeRange{rune(first), rune(last)})
		}
	}
	return byName
})

// namedSet returns a general category such as Lu or a block such as IsCyrillic, or nil.
func namedSet(name string) runeSet {
	if block, ok := strings.CutPrefix(name, "Is"); ok {
		return blocks()[block]
	}
	if table := unicode.Categories[name]; table != nil {
		return setOfTables(table)
	}
	return nil
}
