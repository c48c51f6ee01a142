// Package yaml reads and edits YAML 1.2 with the core schema.
//
// The parser descends recursively over the bytes, without tokens. A function
// that reads a block construct returns at the content of the next line. After a
// mistake it reads on as the author most likely meant, and marks what may be
// incomplete as Invalid or Damaged.
package yaml

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// Format is YAML as a [syntax.Format].
type Format struct{}

var _ syntax.Format = Format{}

// outside is the indentation of the root's parent, and of the document's end.
const outside = -1

type parser struct {
	text
	progress

	arena   syntax.Arena
	index   syntax.Index
	anchors map[string]*anchor
	handles map[string]string // of %TAG directives
	merging *syntax.Node      // the value of the merge key being read
	missing []*syntax.Node    // scratch space of a merge
	flow    flowState

	lastAlias int // where it starts

	depth   int
	deepest int // the greatest depth since the innermost open anchor, with aliases expanded
	stopped bool

	step       int   // the file's indentation step, once needed
	lineStarts []int // once needed
}

// progress is the part of a parser that goes back when a line is read a second time.
type progress struct {
	pos    int
	line   int // where the last line that seek found starts
	indent int // that line's indentation
	end    int // where the last token ends

	values      int // with aliases expanded
	anchorCount int
	problems    []syntax.Problem
	comments    []syntax.Span
	quietUntil  int // the end of the last line that had a mistake

	oddLines   []oddLine
	inOddRun   bool
	oddShift   int
	inConflict bool
}

// Parse implements [syntax.Format].
func (Format) Parse(source string) *syntax.Tree {
	p := &parser{text: text(source)}
	p.pos, p.quietUntil = p.top(), -1
	root := p.document()
	p.reportOddLines()
	p.reportControlCharacters()
	slices.SortStableFunc(p.problems, func(a, b syntax.Problem) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return &syntax.Tree{Source: source, Root: root, Problems: p.problems, Comments: p.comments}
}

func (p *parser) peek() byte { return p.at(p.pos) }

// take ends a token at end.
func (p *parser) take(end int) { p.pos, p.end = end, end }

func (p *parser) node(parent *syntax.Node) *syntax.Node {
	p.count(1, span(p.pos, p.pos))
	n := p.arena.New()
	n.Parent = parent
	return n
}

func (p *parser) count(values int, where syntax.Span) {
	if p.values += values; p.values > syntax.MaxNodes {
		p.stop(where, fmt.Sprintf("the file holds more than %d values and comments, counting all that aliases repeat: split it into several files", syntax.MaxNodes))
	}
}

func (p *parser) reach(depth int, where syntax.Span) {
	p.deepest = max(p.deepest, depth)
	if depth > syntax.MaxDepth {
		p.stop(where, fmt.Sprintf("tables and lists are nested more than %d deep", syntax.MaxDepth))
	}
}

// enter makes n a collection that starts here. Its reader must check for a stop, and call leave.
func (p *parser) enter(n *syntax.Node, kind syntax.Kind) {
	n.Kind, n.Span.Start = kind, p.pos
	p.depth++
	p.reach(p.depth, span(p.pos, min(p.pos+1, len(p.text))))
}

func (p *parser) leave(n *syntax.Node) {
	p.depth--
	n.Span.End = max(n.Span.Start, p.end)
	if p.stopped {
		n.Flags |= syntax.Damaged
	}
}

// invalidate makes n an unreadable value, which the caller has reported.
func (p *parser) invalidate(n *syntax.Node, where syntax.Span) {
	anchored := n.Flags & syntax.Anchored
	n.Mirror(&syntax.Node{Text: p.raw(where), Span: where}) // also drops its children
	n.Flags = anchored
}

func (p *parser) indentStep() int {
	if p.step == 0 {
		p.step = p.text.indentStep()
	}
	return p.step
}

// Isolated implements [syntax.Format]. Anchors and aliases reach across entries,
// and an explicit key can start on an earlier line than its text.
func (Format) Isolated(lines string) bool {
	return !strings.Contains(lines, "&") && !strings.Contains(lines, "*") && !strings.Contains(lines, "?")
}
