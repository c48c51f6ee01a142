package yaml

import (
	"strings"
	"testing"

	"psetls/internal/syntax"
)

func find(tree *syntax.Tree, path string) *syntax.Node {
	n := tree.Root
	for key := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '/' }) {
		if n.Kind == syntax.Array {
			n = n.First()
		} else {
			n = n.Get(key)
		}
	}
	return n
}

// checkEdit expects the same change however the file is saved. An empty want stands for a refusal.
func checkEdit(t *testing.T, source, want string, edit func(*syntax.Tree) ([]syntax.Edit, bool)) {
	t.Helper()
	for i, saved := range asSaved(source) {
		edits, ok := edit(parse(t, saved))
		if got := syntax.Apply(saved, edits); ok != (want != "") || ok && got != asSaved(want)[i] {
			t.Errorf("%q: got %q, %t; want %q", saved, got, ok, asSaved(want)[i])
			return
		}
	}
}

func TestInsert(t *testing.T) {
	value := syntax.NewScalar("k", syntax.Integer, "1")
	block := syntax.NewTable("t", syntax.NewTable("u", syntax.NewString("k", "NO")))
	for _, c := range []struct {
		source, path string
		entry        *syntax.Node
		want         string
	}{
		{"s:\n  a: 1 # c\n  # d\n# e\nz: 2", "s", value, "s:\n  a: 1 # c\n  # d\n  k: 1\n# e\nz: 2"},
		{"r:\n    s:\n        a: 1", "r/s", block, "r:\n    s:\n        a: 1\n        t:\n            u:\n                k: \"NO\""},
		{"s:\n  a:\n    b: 1", "s", block, "s:\n  a:\n    b: 1\n\n  t:\n    u:\n      k: \"NO\""},
		{"s:\n  a:\n    b: 1\n  c:\n    d: 1", "s", block, "s:\n  a:\n    b: 1\n  c:\n    d: 1\n  t:\n    u:\n      k: \"NO\""},
		{"a: &a {x: 1}\ns:\n  <<: *a", "s", value, "a: &a {x: 1}\ns:\n  <<: *a\n  k: 1"},
		{"s:\n- a: |\n    x", "s/0", value, "s:\n- a: |\n    x\n  k: 1"},
		{"s: # c\nz: 2", "s", value, "s: # c\n  k: 1\nz: 2"},
		{"s: ~ # c", "s", value, "s: # c\n  k: 1"},
		{"s: {}", "s", value, "s: { k: 1 }"},
		{"s: {}", "s", block, "s:\n  t:\n    u:\n      k: \"NO\""},
		{"s: { a: 1 }", "s", block, "s: { a: 1, t: { u: { k: \"NO\" } } }"},
		{"s: {a: 1,}", "s", value, "s: {a: 1, k: 1,}"},
		{"s: { a }", "s/a", value, "s: { a: { k: 1 } }"},
		{"s: {\n  a: 1 # c\n}", "s", value, "s: {\n  a: 1, # c\n  k: 1\n}"},
		{"s: [a: 1]", "s/0", value, "s: [{ a: 1, k: 1 }]"},
		{"a: 1\n\n# c\ns:\n  b: 1", "", value, "a: 1\nk: 1\n\n# c\ns:\n  b: 1"},
		{"# head\n\n# c\ns:\n  b: 1", "", value, "# head\n\nk: 1\n\n# c\ns:\n  b: 1"},
		{"s:\n  b: 1", "", value, "k: 1\n\ns:\n  b: 1"},
		{"a: 1", "", block, "a: 1\n\nt:\n  u:\n    k: \"NO\""},
		{"# c", "", value, "# c\nk: 1"},
		{"---\n...", "", value, "---\nk: 1\n..."},
		{"--- null", "", value, "---\nk: 1"},
		{"a: &a {x: 1}\ns: *a", "s", value, ""},
		{"s:\n  a: 1\n  Fi", "s", value, ""},
		{"s: 1", "s", value, ""},
	} {
		checkEdit(t, c.source, c.want, func(tree *syntax.Tree) ([]syntax.Edit, bool) {
			return Format{}.Insert(tree, find(tree, c.path), c.entry)
		})
	}
	for source, want := range map[string]string{"": "k: 1\n", byteOrderMark: byteOrderMark + "k: 1\n"} {
		tree := parse(t, source)
		if edits, _ := (Format{}).Insert(tree, tree.Root, value); syntax.Apply(source, edits) != want {
			t.Errorf("%q: got %v, want %q", source, edits, want)
		}
	}
}

func TestAppend(t *testing.T) {
	for source, want := range map[string]string{
		"s: []":              "s: [x]",
		"s: [a] # c":         "s: [a, x] # c",
		"s: [\n    a,\n]":    "s: [\n    a,\n    x,\n]",
		"s: [ # c\n]":        "s: [ # c\n  x\n]",
		"s:\n- a # c\nz: 1":  "s:\n- a # c\n- x\nz: 1",
		"s:\n    - a":        "s:\n    - a\n    - x",
		"s:":                 "s: [x]",
		"s: [a":              "",
		"s: {}":              "",
		"a: &a [1]\ns: *a\n": "",
	} {
		checkEdit(t, source, want, func(tree *syntax.Tree) ([]syntax.Edit, bool) {
			return Format{}.Append(tree, tree.Root.Get("s"), syntax.NewString("", "x"))
		})
	}
}

func TestRemove(t *testing.T) {
	for _, c := range []struct{ source, paths, want string }{
		{"s:\n  a: 1\n  b: 2\n  c: 3", "s/b", "s:\n  a: 1\n  c: 3"},
		{"s:\n  a: 1\n  b: 2\n  c: 3", "s/c s/b", "s:\n  a: 1"},
		{"s:\n  a: 1\n  b: 2\nz: 3", "s/b z", "s:\n  a: 1"},
		{"s:\n  # c\n  a: # d\n    x: 1 # e\n  b: 2", "s/a", "s:\n  # c\n  # d\n  # e\n  b: 2"},
		{"s: # c\n  a: 1\nz: 2", "s/a", "s: {} # c\nz: 2"},
		{"a:\n  x: 1\n\nb:\n  x: 1\n\nc:\n  x: 1", "b", "a:\n  x: 1\n\nc:\n  x: 1"},
		{"a:\n  x: 1\n\nb:\n  x: 1\n\nc:\n  x: 1", "a c", "b:\n  x: 1"},
		{"a: &a {x: 1}\ns:\n  <<: *a\n  x: 2", "s/x", "a: &a {x: 1}\ns:\n  <<: *a"},
		{"a: &a 1\ns:\n  x: *a\nz: 2", "s", "a: &a 1\nz: 2"},
		{"s:\n- a: 1\n  b: 2", "s/0/a", "s:\n- b: 2"},
		{"s:\n- a: 1", "s/0/a", "s:\n- {}"},
		{"s: { a: 1, b: 2, c: 3 }", "s/b", "s: { a: 1, c: 3 }"},
		{"s: { a: 1, b: 2, c: 3 }", "s/a s/c", "s: { b: 2 }"},
		{"s: { a: 1, b: 2 }", "s/a s/b", "s: {}"},
		{"s: {\n  a: 1, # c\n  b: 2\n}", "s/b", "s: {\n  a: 1 # c\n}"},
		{"s: {\n  a: 1, # c\n  b: 2\n}", "s/a", "s: {\n  # c\n  b: 2\n}"},
		{"a: |+\n  x\n\nb: 1\n\nc: 2", "b", "a: |+\n  x\n\nc: 2"},
		{"--- !!map\na: 1", "a", "--- !!map {}"},
		{"...\na: 1", "a", "..."},
		{"s: &s\n  a: 1", "s/a", ""},
		{"s:\n  a: [&x 1]", "s", ""},
		{"s:\n  <<: &x {a: 1}", "s", ""},
		{"s:\n  <<: {a: 1}", "s/a", ""},
	} {
		checkEdit(t, c.source, c.want, func(tree *syntax.Tree) ([]syntax.Edit, bool) {
			var entries []*syntax.Node
			for path := range strings.FieldsSeq(c.paths) {
				entries = append(entries, find(tree, path))
			}
			return Format{}.Remove(tree, entries...)
		})
	}
}

func TestSpelling(t *testing.T) {
	for _, plain := range []string{"EI30", "175 mm", "D-101", "2O2Fr$t4X7Zf8NOew3FLOH", "防火", "it's", "5 kN/m²", "1F", `C\x`} {
		if got := (Format{}).Key(plain); got != plain {
			t.Errorf("%s is spelled %s", plain, got)
		}
	}
	for _, s := range []string{"", "NO", "yes", "y", "Off", "007", "1:30", "1_000", "0b1", "1e3", ".5", "null", "~", "<<", "=", "2024-01-02", " a", "a, b", "a #b", "*a", "- a", "---"} {
		if got := (Format{}).Key(s); got != `"`+s+`"` {
			t.Errorf("%q is spelled %s", s, got)
		}
	}
	for number, want := range map[string]string{"1": "1.0", "1.50": "1.50", "-.5": "-0.5", "1e3": "1.0e+3", "2E-7": "2.0e-7", "+Inf": ".inf", "nan": ".nan"} {
		if got := (Format{}).Value(syntax.NewScalar("", syntax.Float, number)); got != want {
			t.Errorf("%s is spelled %s, want %s", number, got, want)
		}
	}
}

func TestWrite(t *testing.T) {
	const source = `schema: IFC4
include: [a.pset.yaml]

units:
  length: mm
  area: m2

elements:
  D1:
    class: IfcDoor
    Pset_DoorCommon:
      FireRating: "NO"
      Range: { lower: 1, upper: 2.0 }
      Blank: {}

  D2:
    list:
      - a: 1
        b: null
      - - "two\nlines"
`
	if got := (Format{}).Write(parse(t, source).Root.Clone()); got != source {
		t.Errorf("got\n%s", got)
	}
}
