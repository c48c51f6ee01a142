package analysis_test

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/diff"
	"github.com/rogpeppe/go-internal/txtar"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ids"
	"psetls/internal/syntax"
	"psetls/internal/workspace"
)

// A marker test is a txtar archive under testdata/FEATURE. Its files form a
// workspace, all of it under the IDS files among them. In them, «text→code» marks a finding that check must report, one
// to one, and ▮ a cursor at which the feature is asked. The section "want"
// holds what the feature answers; -update rewrites it.

var update = flag.Bool("update", false, "rewrite the want sections and the rule reference")

var marker = regexp.MustCompile(`▮|«([^«»]*)→([a-z-]+)»`)

type fixture struct {
	*analysis.View
	name     string
	cursors  []int
	expected []string
}

func placed(text string, span syntax.Span, code string) string {
	return fmt.Sprintf("%d:%d «%s» %s", strings.Count(text[:span.Start], "\n")+1, span.Start, text[span.Start:span.End], code)
}

func (f *fixture) strip(marked string) string {
	text, done := "", 0
	for _, match := range marker.FindAllStringSubmatchIndex(marked, -1) {
		text, done = text+marked[done:match[0]], match[1]
		if match[2] < 0 {
			f.cursors = append(f.cursors, len(text))
			continue
		}
		start := len(text)
		text += marked[match[2]:match[3]]
		f.expected = append(f.expected, placed(text, syntax.Span{Start: start, End: len(text)}, marked[match[4]:match[5]]))
	}
	return text + marked[done:]
}

// open writes files into a new workspace and opens the property files and models among them.
func open(t testing.TB, files ...txtar.File) []*fixture {
	t.Helper()
	dir := t.TempDir()
	var fixtures []*fixture
	var requirements []*ids.Document
	for _, file := range files {
		f, path := &fixture{name: file.Name}, filepath.Join(dir, file.Name)
		if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, []byte(f.strip(string(file.Data))), 0o666); err != nil {
			t.Fatal(err)
		}
		if filepath.Ext(path) == ".ids" {
			requirements = append(requirements, parseRequirements(t, string(file.Data)))
		}
		if workspace.IsPropertyFile(path) || filepath.Ext(path) == ".ifc" {
			fixtures = append(fixtures, f)
		}
	}
	snapshot := new(workspace.Workspace).Snapshot(workspace.Settings{})
	for _, f := range fixtures {
		file, err := snapshot.Open(filepath.Join(dir, f.name))
		if err != nil {
			t.Fatal(err)
		}
		f.View = file.View
		f.Team.IDS = append(f.Team.IDS, requirements...)
		f.Neighbours = func() (others []*analysis.View) {
			for _, other := range fixtures {
				if other != f && !other.IsModel() {
					others = append(others, other.View)
				}
			}
			return others
		}
	}
	return fixtures
}

func openText(t testing.TB, name, text string) *fixture {
	t.Helper()
	return open(t, txtar.File{Name: name, Data: []byte(text)})[0]
}

func runMarkers(t *testing.T, feature string, answer func(t *testing.T, f *fixture, out *strings.Builder)) {
	paths, _ := filepath.Glob(filepath.Join("testdata", feature, "*.txtar"))
	if len(paths) == 0 {
		t.Fatal("no archives for", feature)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) {
			archive, err := txtar.ParseFile(path)
			if err != nil {
				t.Fatal(err)
			}
			var want []byte
			if last := len(archive.Files) - 1; archive.Files[last].Name == "want" {
				want, archive.Files = archive.Files[last].Data, archive.Files[:last]
			}
			var got strings.Builder
			for _, f := range open(t, archive.Files...) {
				answer(t, f, &got)
			}
			archive.Files = append(archive.Files, txtar.File{Name: "want", Data: []byte(got.String())})
			if *update {
				if err := os.WriteFile(path, txtar.Format(archive), 0o666); err != nil {
					t.Fatal(err)
				}
			} else if difference := diff.Diff("want", want, "got", []byte(got.String())); difference != nil {
				t.Errorf("%s", difference)
			}
		})
	}
}

// atCursors adapts an answer for one cursor, which it heads with the cursor's line.
func atCursors(answer func(f *fixture, offset int, out *strings.Builder)) func(*testing.T, *fixture, *strings.Builder) {
	return func(_ *testing.T, f *fixture, out *strings.Builder) {
		for _, offset := range f.cursors {
			fmt.Fprintf(out, "%s: %s\n", f.name, strings.TrimSpace(lineWith(f.Tree.Source, syntax.Span{Start: offset, End: offset}, "▮")))
			answer(f, offset, out)
		}
	}
}

// lineWith returns the line of span, with text in its place.
func lineWith(source string, span syntax.Span, text string) string {
	after, _, _ := strings.Cut(source[span.End:], "\n")
	return source[strings.LastIndex(source[:span.Start], "\n")+1:span.Start] + text + after
}

// printFix shows the lines that a fix changes, and fails if it breaks the syntax.
func printFix(out *strings.Builder, fix *analysis.Fix) {
	fmt.Fprintf(out, "  fix: %s\n", fix.Title)
	for _, change := range fix.Changes {
		before := change.File.Tree
		after := change.File.Format.Parse(syntax.Apply(before.Source, change.Edits))
		if len(after.Problems) > len(before.Problems) {
			panic(fmt.Sprintf("%q breaks the syntax: %v", fix.Title, after.Problems))
		}
		if len(change.Edits) == 1 && fix.Title == "Change to "+change.Edits[0].Text {
			continue
		}
		lines := strings.Split(string(diff.Diff("a", []byte(before.Source), "b", []byte(after.Source))), "\n")
		for _, line := range lines[min(3, len(lines)):] {
			if strings.HasPrefix(line, "+") || strings.HasPrefix(line, "-") {
				fmt.Fprintln(out, strings.TrimRight("    "+line, " "))
			}
		}
	}
}

var reader = describe.Reader{Library: defs.NewLibrary(""), Languages: []string{"en", "de"}}

func TestCheck(t *testing.T) {
	runMarkers(t, "check", func(t *testing.T, f *fixture, out *strings.Builder) {
		var found []string
		for _, d := range f.Check(t.Context()) {
			found = append(found, placed(f.Tree.Source, d.Span, d.Rule.Code))
			fmt.Fprintf(out, "%s:%s %s: %s\n", f.name, strings.Split(found[len(found)-1], ":")[0], d.Severity, d.Message)
			for _, fix := range d.Fixes() {
				if d.Fixable() {
					fix.Title += " (safe)"
					fmt.Fprintf(out, "  fix: %s\n", fix.Title)
				} else {
					printFix(out, fix)
				}
			}
			if !slices.ContainsFunc(f.CheckSpan(t.Context(), d.Span), func(other analysis.Diagnostic) bool { return other.Message == d.Message }) {
				t.Errorf("%s: CheckSpan misses %q", f.name, d.Message)
			}
		}
		if !f.IsModel() && len(f.Included) == 0 && f.Model == nil && len(f.Team.Sets) == 0 && len(f.Team.IDS) == 0 {
			checkOtherSpellings(t, f)
		}
		if !slices.Equal(found, f.expected) && !f.IsModel() {
			t.Errorf("%s: findings and markers differ:\n%s", f.name,
				diff.Diff("markers", []byte(strings.Join(f.expected, "\n")+"\n"), "findings", []byte(strings.Join(found, "\n")+"\n")))
		}
	})
}

func TestComplete(t *testing.T) {
	const shown = 8
	runMarkers(t, "complete", atCursors(func(f *fixture, offset int, out *strings.Builder) {
		completions := f.Complete(offset, reader)
		items, word := completions.Items, completions.Word
		if len(items) == 0 {
			return
		}
		var labels []string
		for i, item := range items {
			label := item.Label
			if item.Filter != "" {
				label += " as " + item.Filter
			}
			if item.Deprecated {
				label += " (deprecated)"
			}
			if i < shown-1 || i == len(items)-1 {
				labels = append(labels, label)
			} else if i == shown-1 {
				labels = append(labels, fmt.Sprintf("(%d more)", len(items)-shown))
			}
		}
		first := items[0]
		fmt.Fprintf(out, "  %s\n  first: %q", strings.Join(labels, ", "), strings.TrimLeft(lineWith(f.Tree.Source, word, first.Text), " "))
		if first.Snippet != "" {
			fmt.Fprintf(out, ", snippet %q", first.Snippet)
		}
		fmt.Fprintln(out, strings.TrimRight(" "+first.Detail, " "))
	}))
}

func TestHover(t *testing.T) {
	runMarkers(t, "hover", atCursors(func(f *fixture, offset int, out *strings.Builder) {
		if card, span := f.Hover(offset, reader); card != nil {
			fmt.Fprintf(out, "  on %s\n  %s\n", f.Tree.Raw(span), strings.ReplaceAll(strings.ReplaceAll(card.Markdown(), "\n\n", "\n"), "\n", "\n  "))
		}
	}))
}

func TestRefactor(t *testing.T) {
	runMarkers(t, "refactor", atCursors(func(f *fixture, offset int, out *strings.Builder) {
		for _, fix := range f.Refactorings(offset) {
			printFix(out, fix)
		}
	}))
}

func TestNavigate(t *testing.T) {
	show := func(at analysis.Location) string {
		if at.File == nil {
			return fmt.Sprintf("%s:%d", filepath.Base(at.Path), at.Line)
		}
		return filepath.Base(at.File.Path) + ":" + strings.Split(placed(at.File.Tree.Source, at.Span, ""), ":")[0]
	}
	runMarkers(t, "navigate", atCursors(func(f *fixture, offset int, out *strings.Builder) {
		if at, ok := f.Definition(offset); ok {
			fmt.Fprintln(out, "  definition:", show(at))
		}
		target, _, ok := f.TypeAt(offset)
		if !ok {
			return
		}
		for _, at := range f.References(target) {
			fmt.Fprintln(out, "  reference:", show(at))
		}
		for _, name := range []string{"Taken", "No. 1"} {
			if fix, err := f.Rename(target, name); err != nil {
				fmt.Fprintln(out, "  rename:", err)
			} else {
				fix.Title = "rename to " + name
				printFix(out, fix)
			}
		}
	}))
}

func TestHintsAndOutline(t *testing.T) {
	runMarkers(t, "outline", func(_ *testing.T, f *fixture, out *strings.Builder) {
		source := f.Tree.Source
		for _, hint := range f.Hints(syntax.Span{End: len(source)}) {
			fmt.Fprintf(out, "%s: %s\n", f.name, strings.TrimSpace(lineWith(source, syntax.Span{Start: hint.Offset, End: hint.Offset}, "‹"+hint.Label+"›")))
		}
		var show func(symbols []analysis.Symbol, indent string)
		show = func(symbols []analysis.Symbol, indent string) {
			for _, symbol := range symbols {
				fmt.Fprintf(out, "%s%s (%s) %d lines\n", indent, symbol.Name, symbol.Detail, strings.Count(f.Tree.Raw(symbol.Extent), "\n")+1)
				show(symbol.Children, indent+"  ")
			}
		}
		show(f.Outline(), "")
	})
}
