package analysis_test

import (
	"slices"
	"strings"
	"testing"

	"psetls/internal/analysis"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
)

// respelled returns the view with another text, and all else the same.
func respelled(view *analysis.View, format syntax.Format, text string) *analysis.View {
	other := *view
	other.File = analysis.NewFile(view.Path, document.Parse(format, text), view.Schema)
	return &other
}

func codesOf(t *testing.T, view *analysis.View) []string {
	var codes []string
	for _, d := range view.Check(t.Context()) {
		codes = append(codes, strings.Join([]string{d.Rule.Code, d.Element, d.Set, d.Property}, " "))
	}
	slices.Sort(codes)
	return codes
}

// checkOtherSpellings expects the same findings with other line ends, and of a TOML file also as YAML.
func checkOtherSpellings(t *testing.T, f *fixture) {
	t.Helper()
	if len(f.Includes) > 0 {
		return
	}
	want := codesOf(t, f.View)
	windows := "\uFEFF" + strings.ReplaceAll(strings.TrimSuffix(f.Tree.Source, "\n"), "\n", "\r\n")
	view := respelled(f.View, f.Format, windows)
	if got := codesOf(t, view); !slices.Equal(got, want) {
		t.Errorf("%s as Windows saves it: %q, want %q", f.name, got, want)
	}
	for _, d := range view.Check(t.Context()) {
		for _, fix := range d.Fixes() {
			fixed := syntax.Apply(windows, fix.Changes[0].Edits)
			if !strings.HasPrefix(fixed, "\uFEFF") || strings.Count(fixed, "\n") != strings.Count(fixed, "\r\n") {
				t.Errorf("%s: %q loses the byte-order mark or the line ends: %q", f.name, fix.Title, fixed)
			}
		}
	}
	if f.Format == (toml.Format{}) && len(f.Tree.Problems) == 0 && len(f.Tree.Comments) == 0 {
		if got := codesOf(t, respelled(f.View, yaml.Format{}, yaml.Format{}.Write(f.Tree.Root))); !slices.Equal(got, want) {
			t.Errorf("%s as YAML: %q, want %q", f.name, got, want)
		}
	}
}
