package analysis_test

import (
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/txtar"

	"psetls/internal/analysis"
	"psetls/internal/ids"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
	"psetls/internal/workspace"
)

// FuzzAtAnyOffset asks for every feature at one offset of any text.
func FuzzAtAnyOffset(f *testing.F) {
	var requirements []*ids.Document
	paths, _ := filepath.Glob("testdata/*/*.txtar")
	for _, path := range paths {
		archive, err := txtar.ParseFile(path)
		if err != nil {
			f.Fatal(err)
		}
		for _, file := range archive.Files {
			if filepath.Ext(file.Name) == ".ids" {
				requirements = append(requirements, parseRequirements(f, string(file.Data)))
			}
			if workspace.IsPropertyFile(file.Name) {
				var marked fixture
				text := marked.strip(string(file.Data))
				for _, offset := range append(marked.cursors, len(text)/2) {
					f.Add(text, uint(offset), strings.HasSuffix(file.Name, ".yaml"))
				}
			}
		}
	}
	empty := openText(f, "a.pset.toml", "").View
	empty.Team.IDS = requirements
	f.Fuzz(func(t *testing.T, text string, position uint, isYAML bool) {
		offset := int(position % uint(len(text)+1))
		if !utf8.ValidString(text[:offset]) || !utf8.ValidString(text[offset:]) {
			t.Skip()
		}
		var format syntax.Format = toml.Format{}
		if isYAML {
			format = yaml.Format{}
		}
		view := respelled(empty, format, text)

		if c := view.Complete(offset, reader); len(c.Items) > 0 && (!c.Word.Touches(offset) || strings.ContainsAny(view.Tree.Raw(c.Word), "\r\n")) {
			t.Errorf("completion at %d replaces %v", offset, c.Word)
		}
		if card, span := view.Hover(offset, reader); card != nil && (!span.Touches(offset) || card.Markdown() == "") {
			t.Errorf("hover at %d covers %v", offset, span)
		}
		view.Definition(offset)
		view.Hints(syntax.Span{End: len(text)})
		view.Folds()
		expectNested(t, view.Outline(), syntax.Span{End: len(text)})

		fixes := view.Refactorings(offset)
		if target, _, ok := view.TypeAt(offset); ok {
			if fix, err := view.Rename(target, "new name"); err == nil {
				fixes = append(fixes, fix)
			}
		}
		for _, d := range view.Check(t.Context()) {
			if !utf8.ValidString(view.Tree.Raw(d.Span)) || strings.ContainsAny(d.Message, "\r\n") {
				t.Errorf("finding %q at %v", d.Message, d.Span)
			}
			if d.Span.Touches(offset) {
				fixes = append(fixes, d.Fixes()...)
			}
		}
		for _, fix := range fixes {
			for _, change := range fix.Changes {
				fixed := syntax.Apply(text, change.Edits)
				if problems := format.Parse(fixed).Problems; len(view.Tree.Problems) == 0 && len(problems) > 0 {
					t.Errorf("%q breaks the syntax: %q: %v", fix.Title, fixed, problems[0].Message)
				}
			}
		}

		edits, _ := view.FixAll(t.Context())
		if again, _ := respelled(empty, format, syntax.Apply(text, edits)).FixAll(t.Context()); len(again) > 0 {
			t.Errorf("a second FixAll makes %v", again)
		}
	})
}

func expectNested(t *testing.T, symbols []analysis.Symbol, outer syntax.Span) {
	within := func(inner, outer syntax.Span) bool { return outer.Start <= inner.Start && inner.End <= outer.End }
	for _, symbol := range symbols {
		if !within(symbol.Span, symbol.Extent) || !within(symbol.Span, outer) {
			t.Errorf("symbol %q: key %v, extent %v, parent %v", symbol.Name, symbol.Span, symbol.Extent, outer)
		}
		expectNested(t, symbol.Children, symbol.Extent)
	}
}
