package toml

import (
	"slices"
	"sort"
	"strings"

	"psetls/internal/syntax"
)

// Locate implements [syntax.Format]. It parses again from the last header
// before offset. Below an unreadable header there is no role, since the table
// is unknown. A path does not say which item of an array it leads through.
func (Format) Locate(tree *syntax.Tree, offset int) syntax.Cursor {
	// A lone carriage return ends no line in TOML, but does in an editor.
	if cursor := locate(tree, offset); !strings.Contains(tree.Raw(cursor.Word), "\r") {
		return cursor
	}
	return syntax.Cursor{}
}

func locate(tree *syntax.Tree, offset int) syntax.Cursor {
	src := text(tree.Source)
	if offset < src.start() || offset > len(src) || src.at(offset-1) == '\r' {
		return syntax.Cursor{}
	}
	p := newParser(tree.Source)
	p.pos, p.muted, p.refuseDoubtfulClosers = headerBefore(tree, offset), true, hasUnclosedLongString(tree)
	start, table := p.statementAt(offset)
	if p.stopped {
		return syntax.Cursor{}
	}
	s := scanner{src: src, pos: src.skipSpace(start), offset: offset}
	if src.at(s.pos) == '[' {
		return s.header()
	}
	if s.path = pathOf(table); len(s.path) == 0 && table != p.tree.Root {
		return syntax.Cursor{}
	}
	s.pos = start
	return s.entry()
}

// headerBefore returns the start of the last line before that of offset on
// which the tree has a header, or else of the first line.
func headerBefore(tree *syntax.Tree, offset int) int {
	src := text(tree.Source)
	best, limit := src.start(), src.lineStart(offset)
	consider := func(key syntax.Span) bool {
		i := src.skipBack(key.Start, &blanks)
		if src.at(i-1) != '[' {
			return false
		}
		if i--; src.at(i-1) == '[' {
			i--
		}
		if !src.leadsLine(i) {
			return false
		}
		best = max(best, src.lineStart(i))
		return true
	}
	for i := mentionsBefore(tree, limit) - 1; i >= 0 && !consider(tree.Mentions[i].Span); {
		i--
	}
	for child := range tree.Root.Children() {
		if child.KeySpan.Start >= limit {
			break
		}
		consider(child.KeySpan)
	}
	return best
}

// mentionsBefore counts the mentions that start before offset.
func mentionsBefore(tree *syntax.Tree, offset int) int {
	return sort.Search(len(tree.Mentions), func(i int) bool { return tree.Mentions[i].Span.Start >= offset })
}

func hasUnclosedLongString(tree *syntax.Tree) bool {
	return slices.ContainsFunc(tree.Problems, func(problem syntax.Problem) bool {
		raw := tree.Raw(problem.Span)
		return raw == `"""` || raw == "'''"
	})
}

// statementAt reads up to the statement that holds offset, and returns its
// start and the table of its section.
func (p *parser) statementAt(offset int) (start int, table *syntax.Node) {
	unfinished := -1 // the last statement, if it lacks a closing bracket
	for {
		start, table = p.pos, p.section.table
		isEmpty := p.src.endsContent(p.src.skipSpace(start))
		p.statement()
		if p.stopped || p.pos > offset || start == len(p.src) || p.src[p.pos-1] != '\n' {
			if isEmpty && unfinished >= 0 && len(p.src.indent(start)) > len(p.src.indent(unfinished)) {
				start = unfinished
			}
			return start, table
		}
		if p.unclosed && !p.lostHeader {
			unfinished = start
		} else if !isEmpty {
			unfinished = -1
		}
	}
}

// pathOf returns the keys that lead from the root to node.
func pathOf(node *syntax.Node) []string {
	var path []string
	for ; node.Parent != nil; node = node.Parent {
		if node.Parent.Kind == syntax.Table {
			path = append(path, node.Key)
		}
	}
	slices.Reverse(path)
	return path
}
