package textfile

import (
	"sort"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Unit is what a column counts.
type Unit uint8

// The units of columns.
const (
	Characters Unit = iota
	UTF16           // code units, as editors count
)

// A Position is a line and a column, both from 0.
type Position struct{ Line, Column int }

// A Mapper converts between byte offsets and positions. It remembers where it
// was, so that offsets in ascending order cost linear time even on one huge
// line, and therefore is not safe for concurrent use.
type Mapper struct {
	text   string
	unit   Unit
	starts []int // of the lines found so far
	// scanned is how far text has been searched for line ends.
	scanned int
	hasCR   bool

	lastOffset   int
	lastPosition Position
}

// NewMapper returns a mapper for text, whose lines end in LF, CRLF or CR.
func NewMapper(text string, unit Unit) *Mapper {
	return &Mapper{text: text, unit: unit, starts: []int{0}, hasCR: strings.IndexByte(text, '\r') >= 0}
}

// Position returns the position of a byte offset.
func (m *Mapper) Position(offset int) Position {
	offset = min(max(offset, 0), len(m.text))
	for m.scanned <= offset && m.scanned < len(m.text) {
		m.scanLine()
	}
	line := sort.SearchInts(m.starts, offset+1) - 1
	position := m.lastPosition
	switch {
	case line != position.Line:
		position = Position{line, m.width(m.text[m.starts[line]:offset])}
	case offset >= m.lastOffset:
		position.Column += m.width(m.text[m.lastOffset:offset])
	default:
		position.Column -= m.width(m.text[offset:m.lastOffset])
	}
	m.lastOffset, m.lastPosition = offset, position
	return position
}

// Offset returns the byte offset of a position. One past the end of its line
// means that end, and one past the last line the end of the text.
func (m *Mapper) Offset(position Position) int {
	start, line := m.Line(position.Line)
	column := 0
	for i, r := range line {
		if column += m.runeWidth(r); column > position.Column {
			return start + i
		}
	}
	return start + len(line)
}

// Line returns the offset of a line and its text without the line end.
func (m *Mapper) Line(number int) (start int, text string) {
	for len(m.starts) <= number+1 && m.scanned < len(m.text) {
		m.scanLine()
	}
	if number >= len(m.starts) {
		return len(m.text), ""
	}
	start, end := m.starts[number], len(m.text)
	if number+1 < len(m.starts) {
		end = m.starts[number+1]
	}
	return start, strings.TrimRight(m.text[start:end], "\r\n")
}

// scanLine finds the start of one more line, if there is one.
func (m *Mapper) scanLine() {
	rest := m.text[m.scanned:]
	var end int
	if m.hasCR {
		end = strings.IndexAny(rest, "\r\n")
	} else {
		end = strings.IndexByte(rest, '\n')
	}
	if end < 0 {
		m.scanned = len(m.text)
		return
	}
	if strings.HasPrefix(rest[end:], "\r\n") {
		end++
	}
	m.scanned += end + 1
	m.starts = append(m.starts, m.scanned)
}

func (m *Mapper) width(text string) int {
	if m.unit == Characters {
		return utf8.RuneCountInString(text)
	}
	width := 0
	for _, r := range text {
		width += m.runeWidth(r)
	}
	return width
}

func (m *Mapper) runeWidth(r rune) int {
	if m.unit == UTF16 {
		return utf16.RuneLen(r)
	}
	return 1
}
