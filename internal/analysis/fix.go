package analysis

import (
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// The fixes in this file change one key or one value.

func (f *File) fix(title string, edits ...syntax.Edit) *Fix {
	return &Fix{Title: title, Changes: []Change{{f, edits}}}
}

// renameFix gives an entry the key that was meant, wherever that key is written.
func (f *File) renameFix(node *syntax.Node, meant guess) fixer {
	if meant.name == "" {
		return fixer{}
	}
	return fixer{meant.certain, func() *Fix {
		wanted := claim{node.Parent, meant.name}
		if f.isTaken(wanted) {
			return nil
		}
		fix := f.fix("Change to "+titleText(meant.name), f.renameEdits(node, meant.name)...)
		fix.claim = wanted
		return fix
	}}
}

// isTaken reports whether a table has a key. It remembers, because many entries of a large table may want one key.
func (f *File) isTaken(wanted claim) bool {
	taken, known := f.taken.Load(wanted)
	if !known {
		taken, _ = f.taken.LoadOrStore(wanted, wanted.table.Get(wanted.key) != nil)
	}
	return taken.(bool)
}

func (f *File) renameEdits(node *syntax.Node, key string) []syntax.Edit {
	var edits []syntax.Edit
	for _, span := range f.KeySpans(node) {
		edits = append(edits, f.keepQuotes(span, key, f.Format.Key(key)))
	}
	return edits
}

// keepQuotes replaces a key or string with text, inside the quotes that it has
// if text needs no escape there, and otherwise with spelled.
func (f *File) keepQuotes(span syntax.Span, text, spelled string) syntax.Edit {
	raw := f.Tree.Raw(span)
	if len(raw) >= 2 && strings.ContainsAny(raw[:1], `"'`) && raw[len(raw)-1] == raw[0] &&
		strconv.Quote(text) == `"`+text+`"` && !strings.Contains(text, "'") {
		spelled = raw[:1] + text + raw[:1]
	}
	return syntax.Edit{Span: span, Text: spelled}
}

// respellFix replaces a value with the text that was meant.
func (f *File) respellFix(node *syntax.Node, meant guess) fixer {
	if meant.name == "" {
		return fixer{}
	}
	return f.replaceFix(node, syntax.NewString("", meant.name), meant.certain)
}

// quoteFix turns a scalar into the text that was typed.
func (f *File) quoteFix(node *syntax.Node) fixer {
	return f.replaceFix(node, syntax.NewString("", f.Text(node)), true)
}

// replaceFix replaces the value of node, if that stands on one line and no tag holds it to another kind.
func (f *File) replaceFix(node, replacement *syntax.Node, safe bool) fixer {
	// An anchored value may be right where it is used for another property.
	safe = safe && !node.Is(syntax.Anchored|syntax.Aliased)
	return fixer{safe, func() *Fix {
		raw := f.Tree.Raw(node.Span)
		if strings.Contains(raw, "\n") || !node.IsScalar() && !node.Is(syntax.Inline) || node.Is(syntax.Tagged) && node.Kind != replacement.Kind {
			return nil
		}
		edit := f.valueEdit(node, replacement)
		if edit.Text == raw {
			return nil
		}
		return f.fix("Change to "+titleText(edit.Text), edit)
	}}
}

func (f *File) valueEdit(node, replacement *syntax.Node) syntax.Edit {
	spelled := f.Format.Value(replacement)
	if replacement.Kind == syntax.String && node.Kind == syntax.String {
		return f.keepQuotes(node.Span, replacement.Text, spelled)
	}
	return syntax.Edit{Span: node.Span, Text: spelled}
}

// emptyFix turns a null into a property that is present without a value.
func (f *File) emptyFix(node *syntax.Node) fixer {
	return fixer{build: func() *Fix {
		edit := syntax.Edit{Span: node.Span, Text: "{}"}
		if !strings.HasSuffix(f.Tree.Source[:node.Span.Start], " ") {
			edit.Text = " {}"
		}
		if node.Is(syntax.Aliased) || !strings.Contains(f.Tree.Source[node.KeySpan.End:node.Span.Start], ":") {
			return nil
		}
		return f.fix("Keep it without a value: {}", edit)
	}}
}

// reshapeFix gives a short value the shape of its kind of property.
func (f *File) reshapeFix(value document.Value, kind defs.Kind) fixer {
	item := value.Node
	if value.Form == document.Array && item.Len() == 1 {
		item = item.First()
	} else if value.Form != document.Scalar {
		return fixer{}
	}
	if !item.IsScalar() {
		return fixer{}
	}
	reshaped := item.Clone()
	switch kind {
	case defs.Single:
	case defs.List:
		reshaped = syntax.NewArray("", reshaped)
	case defs.Bounded:
		reshaped.Key = document.KeySetpoint
		reshaped = syntax.NewInlineTable("", reshaped)
	case defs.Reference:
		reshaped = syntax.NewInlineTable("", syntax.NewString(document.KeyReference, f.Text(item)))
	default:
		return fixer{}
	}
	return f.replaceFix(value.Node, reshaped, false)
}

// removeFix takes an entry out of its table.
func (f *File) removeFix(node *syntax.Node) fixer {
	return fixer{build: func() *Fix {
		if node.Parent == nil || node.Parent.Kind != syntax.Table {
			return nil
		}
		return f.draft().remove(pathOf(node)).fix("Remove " + titleText(node.Key))
	}}
}

// insertFix adds an entry to a table that lacks its key.
func (f *File) insertFix(title string, table, entry *syntax.Node) fixer {
	return fixer{build: func() *Fix { return f.draft().insert(pathOf(table), entry).fix(title) }}
}
