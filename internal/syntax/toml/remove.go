package toml

import "psetls/internal/syntax"

// Remove implements [syntax.Format]. It also reports false for a node that is
// no entry, or that stands in braces which the parser could not read whole.
func (Format) Remove(tree *syntax.Tree, entries ...*syntax.Node) ([]syntax.Edit, bool) {
	r := removal{
		layout:  layoutOf(tree),
		removed: make(map[*syntax.Node]bool, len(entries)),
		seen:    map[*syntax.Node]bool{},
		spared:  map[*syntax.Node]bool{},
		gone:    map[*syntax.Node]bool{},
	}
	for _, entry := range entries {
		if entry == nil || entry.Parent == nil || entry.Parent.Kind != syntax.Table {
			return nil, false
		}
		if outer := holder(entry.Parent); outer.Is(syntax.Inline) && outer.Is(syntax.Damaged) {
			return nil, false
		}
		r.removed[entry] = true
	}
	for _, entry := range entries {
		r.keepIfEmptied(entry.Parent)
	}
	for _, entry := range entries {
		r.take(entry)
	}
	for _, table := range r.braces {
		r.takeFromBraces(table)
	}
	return r.finish(), true
}

// A removal collects the text to cut for a set of entries.
type removal struct {
	layout
	removed map[*syntax.Node]bool // the entries that were asked for
	seen    map[*syntax.Node]bool // the tables that they are in
	spared  map[*syntax.Node]bool // nodes whose text now stands for an emptied table
	gone    map[*syntax.Node]bool // values to cut out of braces

	braces []*syntax.Node // the inline tables that hold those
	cuts   []syntax.Span
	edits  []syntax.Edit
}

// keepIfEmptied makes sure that a table which exists only through its entries outlives them.
func (r *removal) keepIfEmptied(table *syntax.Node) {
	outer := holder(table)
	if outer.Is(syntax.Inline) && !r.seen[outer] {
		r.seen[outer] = true
		r.braces = append(r.braces, outer)
	}
	if r.seen[table] || table.Parent == nil || table.Is(syntax.Header) {
		return
	}
	r.seen[table] = true
	for entry := range table.Children() {
		if !r.removed[entry] {
			return
		}
	}
	if table.Is(syntax.Dotted) {
		r.keepDotted(table)
	} else {
		r.keepImplicit(table)
	}
}

// keepDotted turns the first `table.key = value` into `table = {}`.
func (r *removal) keepDotted(table *syntax.Node) {
	all := values(table)
	if len(all) == 0 {
		return
	}
	first := all[0]
	r.spared[first] = true
	rest := span(r.keyOf(table, first, first.KeySpan).End, first.Span.End)
	if comments := r.commentsIn(rest); comments != "" {
		start := r.start(first)
		r.edits = append(r.edits, insertion(start, comments+r.newline+r.ownIndent(start)))
	}
	r.edits = append(r.edits, syntax.Edit{Span: rest, Text: " = {}"})
}

// keepImplicit turns the first `[table.key]` into `[table]`.
func (r *removal) keepImplicit(table *syntax.Node) {
	first := table
	for first != nil && !first.Is(syntax.Header) {
		first = first.First()
	}
	if first == nil {
		return
	}
	r.spared[first] = true
	r.edits = append(r.edits, syntax.Edit{Span: r.headerOf(first), Text: "[" + headingOf(table).key + "]"})
}

// headerOf covers the header of table, without any comment.
func (r *removal) headerOf(table *syntax.Node) syntax.Span {
	start := table.Span.Start
	end := r.src.lineEnd(start)
	if comments := r.commentsFrom(start); len(comments) > 0 {
		end = min(end, comments[0].Start)
	}
	return span(start, r.src.trimEnd(start, end))
}

// take cuts all that is written for node.
func (r *removal) take(node *syntax.Node) {
	switch {
	case r.spared[node]:
	case node.Is(syntax.Header):
		r.cuts = append(r.cuts, r.headerOf(node))
	case !isValue(node):
	case holder(node.Parent).Is(syntax.Inline):
		r.gone[node] = true
	default:
		r.cuts = append(r.cuts, span(r.start(node), node.Span.End))
	}
	if !isValue(node) {
		for child := range node.Children() {
			r.take(child)
		}
	}
}

// takeFromBraces cuts values out of an inline table, with one comma for each.
func (r *removal) takeFromBraces(table *syntax.Node) {
	all := values(table)
	var lastKept *syntax.Node
	for _, value := range all {
		if !r.gone[value] {
			lastKept = value
		}
	}
	if lastKept == nil && r.commentsIn(table.Span) == "" {
		r.edits = append(r.edits, syntax.Edit{Span: table.Span, Text: "{}"})
		return
	}
	for _, value := range all {
		if r.gone[value] {
			r.cuts = append(r.cuts, span(r.start(value), value.Span.End))
			r.takeComma(value)
		}
	}
	if last := all[len(all)-1]; lastKept != nil && lastKept != last && r.commaAfter(last) < 0 {
		r.takeComma(lastKept)
	}
}

func (r *removal) takeComma(value *syntax.Node) {
	comma := r.commaAfter(value)
	if comma < 0 {
		return
	}
	cut := span(max(r.src.skipBack(comma, &blanks), value.Span.End), r.src.skip(comma+1, &blanks))
	if r.src.at(cut.End) == '#' {
		cut.End = comma + 1
	}
	r.cuts = append(r.cuts, cut)
}
