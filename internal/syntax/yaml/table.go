package yaml

import (
	"fmt"

	"psetls/internal/syntax"
)

const collectionAsKey = "a list or table cannot be a key here: write a name, in quotes if it has brackets"

// A table is a mapping under construction, in either style.
type table struct {
	*syntax.Node
	merges []*syntax.Node // the values of its merge keys
}

// An entry has its key and awaits its value.
type entry struct {
	*syntax.Node
	isMerge     bool
	unusable    bool // its key has been reported
	anchorCount int  // before its value
}

func (p *parser) begin(n *syntax.Node, isMerge bool) entry {
	if isMerge {
		p.merging = n
	}
	return entry{Node: n, isMerge: isMerge, anchorCount: p.anchorCount}
}

// aliasStart returns where n, the last node that was read, is written.
func (p *parser) aliasStart(n *syntax.Node) int {
	if n.Is(syntax.Aliased) {
		return p.lastAlias
	}
	return n.Span.Start
}

// keyed starts the entry whose key has just been read as a value.
func (p *parser) keyed(t *table, key *syntax.Node, start int) entry {
	where := span(start, max(start, p.end))
	name, isPlain := key.Text, !key.Is(syntax.Quoted|syntax.Aliased)
	if key.Kind != syntax.String && !key.Is(syntax.Quoted) {
		name = p.raw(key.Span)
	}
	isCollection := key.Kind == syntax.Table || key.Kind == syntax.Array
	if isCollection {
		p.fail(span(start, p.until(start, blank)), collectionAsKey)
	}
	unusable := isCollection || key.Kind == syntax.Invalid

	n := key
	if isCollection || key.Is(syntax.Anchored) {
		n = p.arena.New()
	}
	*n = syntax.Node{Key: name, KeySpan: where, Parent: t.Node, Flags: key.Flags & syntax.Anchored}
	e := p.begin(n, isPlain && name == mergeKey)
	e.unusable = unusable
	return e
}

func (p *parser) add(t *table, e entry) {
	switch {
	case e.unusable:
		t.Flags |= syntax.Damaged
	case e.isMerge:
		if len(t.merges) > 0 {
			p.duplicate(e.Node, t.merges[0], "write one `<<: [*first, *second]`")
		}
		t.merges = append(t.merges, e.Node)
		if p.anchorCount > e.anchorCount {
			t.Flags |= syntax.Anchored // the anchor itself is on no node of the tree
		}
	default:
		if first := p.index.Find(t.Node, e.Key); first != nil {
			p.duplicate(e.Node, first, "keep one of the two")
		} else {
			p.attach(t.Node, e.Node)
		}
	}
}

func (p *parser) duplicate(second, first *syntax.Node, advice string) {
	p.report(syntax.Problem{
		Code: syntax.CodeDuplicateKey, Span: second.KeySpan,
		Message: fmt.Sprintf("%s is already defined on line %d: %s", excerpt(second.Key), p.lineNumber(first.KeySpan.Start), advice),
	})
}

// closeTable merges last, so that local keys win wherever they stand.
func (p *parser) closeTable(t *table) {
	for _, value := range t.merges {
		if value.Kind != syntax.Array {
			p.merge(t.Node, value, value.KeySpan)
			continue
		}
		for item := range value.Children() {
			p.merge(t.Node, item, value.KeySpan)
		}
	}
	p.leave(t.Node)
}

func (p *parser) merge(into, from *syntax.Node, where syntax.Span) {
	if from.Kind != syntax.Table || p.stopped {
		if from.Kind != syntax.Invalid {
			p.fail(where, "`<<` copies the entries of a table: write `<<: *name`, where `&name` marks a table")
		}
		into.Flags |= syntax.Damaged
		return
	}
	into.Flags |= from.Flags & syntax.Damaged
	// Appending afterwards keeps a small table that takes in a large one from being hashed.
	p.missing = p.missing[:0]
	for original := range from.Children() {
		if local := p.index.Find(into, original.Key); local != nil {
			local.Flags |= syntax.Overriding
		} else {
			p.missing = append(p.missing, original)
		}
	}
	for _, original := range p.missing {
		n := p.arena.New()
		n.Key, n.KeySpan = original.Key, original.KeySpan
		n.Mirror(original)
		p.attach(into, n)
	}
}

func (p *parser) attach(table, entry *syntax.Node) {
	if !p.index.Append(table, entry) {
		p.stop(entry.KeySpan, fmt.Sprintf("a table has more than %d keys: split it over several files", syntax.MaxEntries))
	}
}
