package toml

import (
	"strings"
	"testing"

	"psetls/internal/syntax"
)

func TestWrite(t *testing.T) {
	table, str := syntax.NewTable, syntax.NewString
	root := table("",
		table("units", str("length", "mm")),
		str("schema", "IFC4"),
		table("elements",
			table("D 1", table("Pset_DoorCommon", syntax.NewScalar("U", syntax.Float, "1")), str("class", "IfcDoor")),
			table("D2", table("Empty"), table("Acme", syntax.NewInlineTable("Open"), syntax.NewArray("Tags", str("", `a\b`)))),
		))
	const want = `schema = "IFC4"

[units]
length = "mm"

[elements."D 1"]
class = "IfcDoor"
[elements."D 1".Pset_DoorCommon]
U = 1.0

[elements.D2.Empty]
[elements.D2.Acme]
Open = {}
Tags = ['a\b']
`
	if got := (Format{}).Write(root); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestValueIsTOML10(t *testing.T) {
	for _, test := range []struct {
		kind       syntax.Kind
		text, want string
	}{
		{syntax.Float, "1.", "1.0"}, {syntax.Float, "-.5", "-0.5"}, {syntax.Float, "1.E300", "1e+300"},
		{syntax.Float, "1.50", "1.50"}, {syntax.Float, "+Inf", "inf"}, {syntax.Float, "NaN", "nan"},
		{syntax.Integer, "007", "7"}, {syntax.Integer, "99999999999999999999", "99999999999999999999.0"},
		{syntax.DateTime, "2024-12-31T17:30+01:00", "2024-12-31T17:30:00+01:00"}, {syntax.DateTime, "17:30", "17:30:00"},
		{syntax.String, "it's \"\x1b\t\n", `"it's \"\u001B\t\n"`}, {syntax.Null, "", "{}"},
	} {
		if got := (Format{}).Value(syntax.NewScalar("", test.kind, test.text)); got != test.want {
			t.Errorf("%q: got %s, want %s", test.text, got, test.want)
		}
	}
}

func find(tree *syntax.Tree, path string) *syntax.Node {
	return tree.Root.Get(strings.FieldsFunc(path, func(r rune) bool { return r == '.' })...)
}

type editTest struct{ source, path, want string }

func testEdits(t *testing.T, tests []editTest, edit func(tree *syntax.Tree, path string) ([]syntax.Edit, bool)) {
	t.Helper()
	for _, test := range tests {
		eachLineEnd(t, test.source, func(t *testing.T, convert func(string) string) {
			source, want := convert(test.source), convert(test.want)
			if !strings.Contains(source, "\n") {
				want = strings.ReplaceAll(want, "\r", "")
			}
			got := "refused"
			if edits, ok := edit(Format{}.Parse(source), test.path); ok {
				got = syntax.Apply(source, edits)
			} else {
				want = test.want
			}
			if got != want {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestInsertValue(t *testing.T) {
	testEdits(t, []editTest{
		{"", "", "n = \"v\"\n"},
		{"a = 1", "", "a = 1\nn = \"v\""},
		{"# top\n\n# on a\n[a]\n", "", "# top\n\nn = \"v\"\n\n# on a\n[a]\n"},
		{"#:schema s\n[a]\n", "", "#:schema s\nn = \"v\"\n\n[a]\n"},
		{"[a]\n  x = [\n1] # c\n\n[b]\n", "a", "[a]\n  x = [\n1] # c\n  n = \"v\"\n\n[b]\n"},
		{"[a] # c\n[a.b]\n", "a", "[a] # c\nn = \"v\"\n[a.b]\n"},
		{"[e.D.P]\nx = 1\n", "e.D", "[e.D]\nn = \"v\"\n[e.D.P]\nx = 1\n"},
		{"[a]\n'P'.q.x = 1\ny = 2\n", "a.P", "[a]\n'P'.q.x = 1\n'P'.n = \"v\"\ny = 2\n"},
		{"a = {}", "a", "a = { n = \"v\" }"},
		{"a = { x = 1 } # c", "a", "a = { x = 1, n = \"v\" } # c"},
		{"a = { p.x = 1, y = 2 }", "a.p", "a = { p.x = 1, p.n = \"v\", y = 2 }"},
		{"a = {\n\tx = 1 # c\n}", "a", "a = {\n\tx = 1, # c\n\tn = \"v\"\n}"},
		{"a = {\n  x = 1,\n}", "a", "a = {\n  x = 1,\n  n = \"v\",\n}"},
		{"a = { # c\n}", "a", "a = { # c\n  n = \"v\",\n}"},
		{"[a]\nFire\n", "a", "refused"},
		{"a = { p.x = 1", "a.p", "refused"},
		{"a = 1", "a", "refused"},
	}, func(tree *syntax.Tree, path string) ([]syntax.Edit, bool) {
		return Format{}.Insert(tree, find(tree, path), syntax.NewString("n", "v"))
	})
}

func TestInsertTable(t *testing.T) {
	testEdits(t, []editTest{
		{"", "", "[N]\nn = \"v\"\n"},
		{"a = 1", "", "a = 1\n\n[N]\nn = \"v\""},
		{"[e.A]\n# x = 1\n\n[f]\n", "e", "[e.A]\n# x = 1\n\n[e.N]\nn = \"v\"\n\n[f]\n"},
		{"[e.A]\n[e.A.P]\nx = 1\n# on B\n[e.B]\n", "e.A", "[e.A]\n[e.A.P]\nx = 1\n[e.A.N]\nn = \"v\"\n# on B\n[e.B]\n"},
		{"[e.A]\n  [e.A.P]\n  Fire\n", "e.A", "[e.A]\n  [e.A.P]\n  Fire\n  [e.A.N]\n  n = \"v\"\n"},
		{"a.x = 1\n", "a", "a.x = 1\na.N.n = \"v\"\n"},
		{"a = { x = 1 }", "a", "a = { x = 1, N = { n = \"v\" } }"},
	}, func(tree *syntax.Tree, path string) ([]syntax.Edit, bool) {
		return Format{}.Insert(tree, find(tree, path), syntax.NewTable("N", syntax.NewString("n", "v")))
	})
}

func TestAppend(t *testing.T) {
	testEdits(t, []editTest{
		{"a = []", "a", `a = ["v", "w"]`},
		{"a = [1,]", "a", `a = [1, "v", "w",]`},
		{"a = [\n  1 # c\n]", "a", "a = [\n  1, # c\n  \"v\",\n  \"w\"\n]"},
		{"a = [1", "a", "refused"},
		{"[[a]]", "a", "refused"},
	}, func(tree *syntax.Tree, path string) ([]syntax.Edit, bool) {
		return Format{}.Append(tree, find(tree, path), syntax.NewString("", "v"), syntax.NewString("", "w"))
	})
}

func TestRemove(t *testing.T) {
	testEdits(t, []editTest{
		{"a = 1\n  b = 2\nc = 3", "b", "a = 1\nc = 3"},
		{"a = 1\nb = 2\nc = 3", "b c", "a = 1"},
		{"# above\n  a = 1 # beside\n", "a", "# above\n  # beside\n"},
		{"a = [ # one\n  1, # two\n] # three\n", "a", "# one\n# two\n# three\n"},
		{"[a]\nx = 1\n", "a.x", "[a]\n"},
		{"[a]\n\n[b]\nx = 1\n[b.c]\n\n[d]\n", "b", "[a]\n\n[d]\n"},
		{"[a]\n\n[b]\n\n[c]\n", "a c", "[b]\n"},
		{"[e.A] # c\nx = 1\n[[e.B]]\n", "e.A e.B", "[e] # c\n"},
		{"p.x = 1 # c\np.y = 2\n", "p.x p.y", "p = {} # c\n"},
		{"a = { x = 1, y = 2, z = 3 }", "a.x", "a = { y = 2, z = 3 }"},
		{"a = { x = 1, y = 2, z = 3 }", "a.y a.z", "a = { x = 1 }"},
		{"a = { x = 1 }", "a.x", "a = {}"},
		{"a = { p.x = 1, p.y = 2 }", "a.p.x a.p.y", "a = { p = {} }"},
		{"a = {\n  x = 1, # c\n  y = 2\n}", "a.y", "a = {\n  x = 1 # c\n}"},
		{"a = {\n  x = 1, # c\n  y = 2,\n}", "a.x", "a = {\n  # c\n  y = 2,\n}"},
		{"a = EI30\nb = 1\n", "a", "b = 1\n"},
		{"a = { x = 1", "a.x", "refused"},
	}, func(tree *syntax.Tree, paths string) ([]syntax.Edit, bool) {
		var entries []*syntax.Node
		for _, path := range strings.Fields(paths) {
			entries = append(entries, find(tree, path))
		}
		return Format{}.Remove(tree, entries...)
	})
}
