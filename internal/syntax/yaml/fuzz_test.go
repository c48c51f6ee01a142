package yaml

import (
	"reflect"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"psetls/internal/syntax"
)

func addSeeds(f *testing.F) {
	for _, c := range mistakes {
		f.Add(strings.NewReplacer("«", "", "»", "").Replace(c.source))
	}
	f.Add("%TAG !e! tag:yaml.org,2002:\n--- !!map\n? a\n: - b: >2+\n       x\n\n    c: [d: 1, ? e, {f, \"g\":!e!int 2}] # h\n...\n")
	f.Add(": {&0}")
	f.Add("!!null ~")
	f.Add("a: &a\r\n  b: 'c\r\n\r\n    d'\r\n  e: {\r\n    f: ~, # g\r\n  }\r\nh:\r\n  <<: [*a]\r\n  i:\r\n")
}

func FuzzParse(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, source string) {
		tree := parse(t, source)
		for offset := text(source).top(); offset <= min(len(source), 500); offset++ {
			locate(t, tree, offset)
		}
	})
}

// FuzzEdit changes each place of a sound file, and expects that change alone.
func FuzzEdit(f *testing.F) {
	addSeeds(f)
	f.Fuzz(func(t *testing.T, source string) {
		tree := parse(t, source)
		if len(tree.Problems) > 0 || len(source) > 500 || !utf8.ValidString(source) || strings.ContainsAny(source, "*<") || strings.Contains(dump(tree.Root), "nanf") {
			return
		}
		check := func(edits []syntax.Edit, want *syntax.Node) {
			after := parse(t, syntax.Apply(source, edits))
			if len(after.Problems) > 0 || !reflect.DeepEqual(plainData(after.Root), plainData(want)) {
				t.Fatalf("%q becomes %q: %v, want %s", source, after.Source, after.Problems, dump(want))
			}
		}
		addition := []*syntax.Node{syntax.NewTable("new", syntax.NewString("k", "v"))}
		for _, n := range slices.DeleteFunc(descendants(tree.Root), func(n *syntax.Node) bool { return n.Get("new") != nil }) {
			if edits, ok := (Format{}).Insert(tree, n, addition...); ok {
				check(edits, changed(tree.Root, n, addition, nil))
			} else if edits, ok := (Format{}).Append(tree, n, addition...); ok {
				check(edits, changed(tree.Root, n, addition, nil))
			}
			if edits, ok := (Format{}).Remove(tree, n); ok {
				check(edits, changed(tree.Root, nil, nil, []*syntax.Node{n}))
			}
		}
	})
}
