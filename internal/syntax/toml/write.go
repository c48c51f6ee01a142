package toml

import (
	"iter"
	"strings"

	"psetls/internal/syntax"
)

// Write implements [syntax.Format].
func (Format) Write(root *syntax.Node) string {
	w := writer{newline: "\n"}
	w.body(root, heading{})
	return w.out.String()
}

// A heading is the dotted key of a header.
type heading struct {
	key   string
	depth int
}

func (h heading) child(key string) heading {
	if h.depth == 0 {
		return heading{spellKey(key), 1}
	}
	return heading{h.key + "." + spellKey(key), h.depth + 1}
}

func headingOf(table *syntax.Node) (h heading) {
	for _, key := range pathOf(table) {
		h = h.child(key)
	}
	return h
}

// paragraphDepth is the depth down to which a table starts after a blank line.
const paragraphDepth = 2

// A writer spells whole lines.
type writer struct {
	out             strings.Builder
	newline, indent string
	// afterText is set once there is a line above, and wantsGap if a blank one is due.
	afterText, wantsGap bool
}

func (w *writer) line(content string) {
	if w.wantsGap && w.afterText {
		w.out.WriteString(w.newline)
	}
	w.out.WriteString(w.indent)
	w.out.WriteString(content)
	w.out.WriteString(w.newline)
	w.afterText, w.wantsGap = true, false
}

// isSection reports whether node is written under a header.
func isSection(node *syntax.Node) bool {
	if !isTableArray(node) {
		return isOpenTable(node)
	}
	for item := range node.Children() {
		if item.Kind != syntax.Table {
			return false
		}
	}
	return node.First() != nil
}

func (w *writer) body(table *syntax.Node, at heading) {
	for entry := range table.Children() {
		if !isSection(entry) {
			w.line(spellEntry(entry))
		}
	}
	for entry := range table.Children() {
		if isSection(entry) {
			w.section(entry, at.child(entry.Key))
		}
	}
}

func (w *writer) section(node *syntax.Node, at heading) {
	if node.Kind == syntax.Array {
		for item := range node.Children() {
			w.item(item, at)
		}
		return
	}
	w.wantsGap = w.wantsGap || at.depth <= paragraphDepth
	if needsHeader(node) {
		w.line("[" + at.key + "]")
	}
	w.body(node, at)
}

// item writes one table of an array of tables.
func (w *writer) item(table *syntax.Node, at heading) {
	w.wantsGap = w.wantsGap || at.depth <= paragraphDepth
	w.line("[[" + at.key + "]]")
	w.body(table, at)
}

func needsHeader(table *syntax.Node) bool {
	for entry := range table.Children() {
		if !isSection(entry) {
			return true
		}
	}
	return table.First() == nil
}

// dottedEntries spells entries below prefix, with dotted keys for tables that are not Inline.
func dottedEntries(spelled []string, prefix string, entries iter.Seq[*syntax.Node]) []string {
	for entry := range entries {
		if isOpenTable(entry) && entry.First() != nil {
			spelled = dottedEntries(spelled, prefix+spellKey(entry.Key)+".", entry.Children())
		} else {
			spelled = append(spelled, prefix+spellEntry(entry))
		}
	}
	return spelled
}
