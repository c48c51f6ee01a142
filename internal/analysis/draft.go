package analysis

import (
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// A draft is a file on its way through structural edits. It parses the text
// again after each, so that the steps cannot trip over each other. Once a step
// fails, the draft yields no fix.
type draft struct {
	file    *File
	rewrite *syntax.Rewrite
	// tree is nil while it is stale.
	tree   *syntax.Tree
	failed bool
}

// A path leads from the root to an entry.
type path []string

func pathOf(node *syntax.Node) path {
	var keys path
	for ; node.Parent != nil; node = node.Parent {
		keys = append(keys, node.Key)
	}
	slices.Reverse(keys)
	return keys
}

func (p path) to(keys ...string) path { return slices.Concat(p, keys) }

func (f *File) draft() *draft {
	return &draft{file: f, rewrite: syntax.NewRewrite(f.Tree.Source), tree: f.Tree}
}

func (d *draft) current() *syntax.Tree {
	if d.tree == nil {
		d.tree = d.file.Format.Parse(d.rewrite.Text())
	}
	return d.tree
}

func (d *draft) apply(edits []syntax.Edit, ok bool) *draft {
	if d.failed = d.failed || !ok; !d.failed {
		d.rewrite.Apply(edits)
		d.tree = nil
	}
	return d
}

// insert adds entries to the table at a path, creating the tables on the way.
// It fails if a key is taken, or the table is shared through an anchor.
func (d *draft) insert(at path, entries ...*syntax.Node) *draft {
	tree := d.current()
	table := tree.Root
	for len(at) > 0 && table.Get(at[0]) != nil {
		table, at = table.Get(at[0]), at[1:]
	}
	for _, key := range slices.Backward(at) {
		entries = []*syntax.Node{syntax.NewTable(key, entries...)}
	}
	if table.Shared() || slices.ContainsFunc(entries, func(entry *syntax.Node) bool { return table.Get(entry.Key) != nil }) {
		return d.apply(nil, false)
	}
	return d.apply(d.file.Format.Insert(tree, table, entries...))
}

// remove takes out the entry at a path. It fails if a merged one would take its place.
func (d *draft) remove(at path) *draft {
	entry := d.current().Root.Get(at...)
	if entry == nil || entry.Is(syntax.Overriding) {
		return d.apply(nil, false)
	}
	return d.apply(d.file.Format.Remove(d.current(), entry))
}

// replace gives the entry at a path the value of entry, which has the same key.
func (d *draft) replace(at path, entry *syntax.Node) *draft {
	old := d.current().Root.Get(at...)
	if old == nil || !old.IsScalar() || old.Shared() || old.Is(syntax.Tagged) || strings.Contains(d.current().Raw(old.Span), "\n") {
		return d.remove(at).insert(at[:len(at)-1], entry)
	}
	return d.apply([]syntax.Edit{{Span: old.Span, Text: d.file.Format.Value(entry)}}, true)
}

// removeProperties takes out entries of the current tree, and with them each set that they leave empty.
// Nothing that a merge key brings may come to light: such a set stays, and such a property fails the draft.
func (d *draft) removeProperties(properties ...*syntax.Node) *draft {
	leaving := map[*syntax.Node]int{}
	for _, property := range properties {
		if property.Is(syntax.Overriding) {
			return d.apply(nil, false)
		}
		leaving[property.Parent]++
	}
	emptied := map[*syntax.Node]bool{}
	var entries []*syntax.Node
	for _, property := range properties {
		set := property.Parent
		if _, known := emptied[set]; !known {
			if emptied[set] = leaving[set] == set.Len() && !set.Is(syntax.Damaged|syntax.Overriding); emptied[set] {
				entries = append(entries, set)
			}
		}
		if !emptied[set] {
			entries = append(entries, property)
		}
	}
	return d.apply(d.file.Format.Remove(d.current(), entries...))
}

func (d *draft) fix(title string) *Fix { return drafts{d}.fix(title) }

// drafts holds one draft for each file that a fix touches.
type drafts []*draft

func (ds *drafts) of(file *File) *draft {
	for _, d := range *ds {
		// Through a link, one document has several paths.
		if d.file.Document == file.Document {
			return d
		}
	}
	*ds = append(*ds, file.draft())
	return (*ds)[len(*ds)-1]
}

// fix returns the sum of the drafts, or nil if any has failed or would break the syntax.
func (ds drafts) fix(title string) *Fix {
	fix := &Fix{Title: title}
	for _, d := range ds {
		if d.failed || len(d.current().Problems) > len(d.file.Tree.Problems) {
			return nil
		}
		if edits := d.rewrite.Edits(); len(edits) > 0 {
			fix.Changes = append(fix.Changes, Change{d.file, edits})
		}
	}
	return fix
}
