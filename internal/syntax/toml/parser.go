// Package toml reads and writes property files in TOML. It accepts TOML 1.0
// and 1.1, recovers from mistakes, and writes TOML 1.0.
package toml

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"psetls/internal/syntax"
)

// Format is the TOML [syntax.Format].
type Format struct{}

var _ syntax.Format = Format{}

// Parse implements [syntax.Format].
func (Format) Parse(source string) *syntax.Tree {
	p := newParser(source)
	if tree := p.file(); !p.hasDoubtfulProblem() {
		return tree
	}
	p = newParser(source)
	p.refuseDoubtfulClosers = true
	return p.file()
}

// Isolated implements [syntax.Format]. Triple quotes could close a string that is opened far above.
func (Format) Isolated(lines string) bool {
	return !strings.Contains(lines, `"""`) && !strings.Contains(lines, "'''")
}

// A parser reads statements: headers, and entries outside any brackets.
type parser struct {
	src     text
	pos     int
	tree    *syntax.Tree
	arena   syntax.Arena
	index   syntax.Index
	key     []keyPart // the dotted key that was read last
	counted int       // towards syntax.MaxNodes

	section  section
	conflict conflict
	brackets brackets

	// repeated is the table whose header came twice, while the headers that follow are below it.
	repeated *syntax.Node
	// lostHeader is set if the last header was unreadable.
	lostHeader bool
	// unclosed is set once the statement has been blamed for a missing quote or bracket.
	unclosed bool

	// A string that lacks its closing triple quotes ends at the opening ones of
	// the next. That is legal, so only problems in what would be the next
	// string, whose places are doubtful, give it away and call for a second pass.
	doubtful              []syntax.Span
	refuseDoubtfulClosers bool

	muted      bool // problems would only be consequences of one that is reported
	stopped    bool // a limit was passed
	misencoded bool
	lineStarts []int // made on demand
}

// A section is the table that the entries below a header go to.
type section struct {
	table    *syntax.Node
	depth    int
	repeated bool
}

// A conflict is the git merge conflict that the parser is in, if open.
type conflict struct {
	open, laterSide bool
	before          section
}

func newParser(source string) *parser {
	root := &syntax.Node{Kind: syntax.Table}
	return &parser{
		src:     text(source),
		pos:     text(source).start(),
		tree:    &syntax.Tree{Source: source, Root: root},
		section: section{table: root},
	}
}

func (p *parser) file() *syntax.Tree {
	p.checkEncoding()
	for p.pos < len(p.src) && !p.stopped {
		p.statement()
	}
	slices.SortStableFunc(p.tree.Problems, func(a, b syntax.Problem) int {
		return cmp.Compare(a.Span.Start, b.Span.Start)
	})
	return p.tree
}

func (p *parser) peek() byte { return p.src.at(p.pos) }

// statement reads from the start of a line to the start of a later one.
func (p *parser) statement() {
	p.unclosed = false
	p.space()
	switch {
	case p.src.endsContent(p.pos):
	case p.peek() == '[':
		p.header()
	case !bareKey[p.peek()] && p.conflictMarker():
	default:
		p.sectionEntry()
	}
	if p.peek() == '\n' {
		p.pos = min(p.pos+1, len(p.src))
		return
	}
	p.skipToComment()
	p.comment()
	p.pos = p.src.nextLine(p.pos)
}

func (p *parser) sectionEntry() {
	table, start := p.section.table, p.pos
	end := p.entry(table, place{depth: p.section.depth})
	if p.section.repeated || p.section.table != table {
		return
	}
	if table.Span.End == 0 {
		table.Span.Start = start
	}
	table.Span.End = end
	if array := table.Parent; array != nil && array.Kind == syntax.Array {
		array.Span.End = end
	}
}

func (p *parser) space() {
	p.pos = p.src.skip(p.pos, &blanks)
	if p.peek() >= utf8.RuneSelf {
		p.oddSpace()
	}
}

// comment reads the comment at the position, if there is one.
func (p *parser) comment() {
	if p.peek() != '#' {
		return
	}
	start := p.pos
	if p.pos = p.src.skip(start, &printable); !p.src.endsLine(p.pos) {
		p.controlCharacter(p.pos)
		p.pos = p.src.lineEnd(p.pos)
	}
	p.count()
	p.tree.Comments = append(p.tree.Comments, span(start, p.pos))
}

// skipToComment passes over the rest of a line that has had its problem.
func (p *parser) skipToComment() { p.pos = p.junkEnd(p.pos, place{}) }

// conflictMarker reads the marker line of a merge conflict, if one is at the position.
func (p *parser) conflictMarker() bool {
	if !p.src.startsLine(p.pos) || !syntax.IsConflictMarker(string(p.src[p.pos:])) {
		return false
	}
	marker, end := p.peek(), p.src.lineEnd(p.pos)
	if !p.conflict.open {
		p.fail(span(p.pos, end), syntax.ConflictMessage)
		p.conflict = conflict{open: true, before: p.section}
	}
	switch marker {
	case '=', '|':
		if p.section != p.conflict.before {
			// The lines after the conflict continue this section as well.
			p.section.table.Flags |= syntax.Damaged
		}
		p.section, p.conflict.laterSide = p.conflict.before, true
	case '>':
		p.conflict = conflict{}
	}
	p.pos = end
	return true
}

// count takes note of one more node, comment or mention.
func (p *parser) count() {
	if p.counted++; p.counted > syntax.MaxNodes {
		p.tooMany(syntax.MaxNodes, "values, repeated keys and comments")
	}
}

func (p *parser) newNode(kind syntax.Kind, flags syntax.Flags) *syntax.Node {
	p.count()
	node := p.arena.New()
	node.Kind, node.Flags = kind, flags
	return node
}

func span(start, end int) syntax.Span { return syntax.Span{Start: start, End: end} }
