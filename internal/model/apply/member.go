package apply

import (
	"cmp"
	"fmt"
	"unicode/utf8"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// A slot is the place of a property.
type slot struct {
	path string
	// definition may be nil.
	definition *defs.Property
	// quantities is set where the members have to be quantities.
	quantities bool
	// set is the name of the set, and empty for a part.
	set string
}

// A fault says why a value cannot be written.
type fault struct {
	span    syntax.Span
	rule    *analysis.Rule
	message string
}

func mismatch(node *syntax.Node, format string, args ...any) *fault {
	return &fault{cmp.Or(node.KeySpan, node.Span), analysis.TypeMismatch, fmt.Sprintf(format, args...)}
}

// A comparison works out the edits for one value of an entry.
type comparison struct {
	*planner
	entry   *entry
	changes []Change
}

// An outcome is what a value asks for: nothing, if it has no edits.
type outcome struct {
	edits []edit
	// judged is a copy of the value for the rules, with what the model adds to its meaning.
	judged *syntax.Node
}

func (c *comparison) list(path, before, after string) {
	c.changes = append(c.changes, Change{c.entry.Key(), c.entry.target.GlobalID, path, before, after})
}

// member compares a value with the model's properties of that name. The first of
// them decides whether it differs; if so all get it, so that no reader finds the old one.
func (c *comparison) member(node *syntax.Node, s slot, olds []member) (result outcome, _ *fault) {
	value := document.ValueOf(node)
	switch {
	case value.Form == document.Null:
		return result, nil
	case !wellFormed(value):
		return outcome{judged: node.Clone()}, &fault{node.KeySpan, analysis.Structure, "the value of " + describe.Quote(node.Key) + " has none of the known forms"}
	case value.Form == document.Removal:
		for _, old := range olds {
			c.list(s.path, c.show(old.Property), "")
			result = outcome{append(result.edits, edit{set: old.set, old: old.ID}), node.Clone()}
		}
		return result, nil
	case len(olds) == 0:
		d, judged, failure := c.draft(value, s, nil)
		return outcome{[]edit{{draft: d}}, judged}, cmp.Or(failure, c.checkName(node))
	}
	for i, old := range olds {
		s.quantities = old.amongQuantities
		d, judged, failure := c.draft(value, s, old.Property)
		if failure != nil || d == nil && i == 0 {
			return outcome{judged: judged}, failure
		}
		if d != nil {
			result = outcome{append(result.edits, edit{old.set, old.ID, d}), cmp.Or(result.judged, judged)}
		}
	}
	return result, nil
}

// wellFormed reports whether the keys in a value's braces make one form.
func wellFormed(value document.Value) bool {
	if value.Node.Kind != syntax.Table {
		return value.Form != document.Unreadable
	}
	for entry := range value.Node.Children() {
		if form := document.FormOf(entry.Key); form != value.Form && form != document.Empty {
			return false
		}
	}
	switch value.Form {
	case document.Removal:
		return value.Content.Kind == syntax.Bool && value.Content.Text == "true"
	case document.Complex:
		return value.Content.Kind == syntax.Table
	case document.Reference:
		return value.Content.Kind == syntax.String
	}
	return true
}

// checkName refuses a name that is too long for a new set or property.
func (c *comparison) checkName(node *syntax.Node) *fault {
	limit := c.model.Schema.DataType("IfcLabel").MaxLength
	if length := utf8.RuneCountInString(node.Key); limit > 0 && length > limit {
		return &fault{node.KeySpan, analysis.OutOfRange, fmt.Sprintf("a name has at most %d characters, not %d", limit, length)}
	}
	return nil
}

// draft returns what is to stand in the place of old, which may be nil, and
// the value for the rules to judge. Both are nil if old has the value already.
func (c *comparison) draft(value document.Value, s slot, old *ifc.Property) (*draft, *syntax.Node, *fault) {
	w := c.read(value, s, old)
	if w.kind == defs.Complex {
		return c.complex(w, old)
	}
	if old != nil && c.same(w, old) {
		return nil, nil, nil
	}
	// Only now, because what an IDS asks for is no reason to touch a value that the file leaves as it is.
	if w.values.origin > defined && w.set != "" {
		if required := c.entry.source.RequiredType(&c.entry.Subject, w.set, w.Node.Key); required != nil {
			w.values.dataType, w.values.origin = required, adopted
		}
	}
	property, d, failure := c.convert(w, old)
	if failure != nil {
		return nil, w.restated(), failure
	}
	before, after := c.contrast(old, property)
	if d.material != "" {
		after += " (a new material)"
	}
	c.list(s.path, before, after)
	return d, w.restated(), nil
}

// complex treats the parts as the properties of a set: those that the file does not name stay.
func (c *comparison) complex(w *wish, old *ifc.Property) (*draft, *syntax.Node, *fault) {
	olds, quantities := memberIndex{}, w.quantities
	isComplex := old != nil && old.Kind == defs.Complex
	if isComplex {
		quantities = old.Quantity
		olds.add(old.Parts, nil, quantities)
	} else if old != nil {
		c.list(w.path, c.show(old), "")
	}
	d := &draft{class: "IfcComplexProperty", name: w.Node.Key, usage: w.Node.Key}
	if quantities {
		d.class = "IfcPhysicalComplexQuantity"
	}
	if w.definition != nil {
		d.usage = cmp.Or(w.definition.Usage, d.usage)
	}
	judged, judgedParts := shell(w.Node), syntax.NewInlineTable(document.KeyProperties)
	judged.Append(judgedParts)
	for node := range w.Content.Children() {
		result, failure := c.member(node, slot{w.path + "." + node.Key, model.PartOf(w.definition, node.Key), quantities, ""}, olds[node.Key])
		if result.judged != nil {
			judgedParts.Append(result.judged)
		}
		if failure != nil {
			return nil, judged, failure
		}
		d.parts = append(d.parts, result.edits...)
	}
	switch {
	case isComplex && len(d.parts) == 0 && (w.Form == document.Complex || len(olds) == 0):
		return nil, nil, nil
	case w.Form != document.Complex || olds.count()+growth(d.parts) == 0:
		return nil, judged, mismatch(w.Node, "the complex property %s needs at least one part; %s", describe.Quote(w.Node.Key), howToRemove)
	}
	return d, judged, nil
}

const howToRemove = "to take it out of the model, write `remove` with the value `true` in its braces"
