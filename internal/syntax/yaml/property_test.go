package yaml

import (
	"flag"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	oracle "go.yaml.in/yaml/v4"
	"pgregory.net/rapid"

	"psetls/internal/syntax"
)

// TestMain sets defaults, which the command line overrides.
func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "1000", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

func withFloats(data any) any {
	switch data := data.(type) {
	case int:
		return float64(data)
	case []any:
		for i, item := range data {
			data[i] = withFloats(item)
		}
	case map[string]any:
		for key, value := range data {
			data[key] = withFloats(value)
		}
	}
	return data
}

// agreed returns the tree of source, which both parsers must read alike.
func agreed(t *rapid.T, source string) *syntax.Tree {
	t.Helper()
	var want any
	if err := oracle.Unmarshal([]byte(source), &want); err != nil {
		t.Fatalf("yaml/v4 refuses %q: %v", source, err)
	}
	tree := parse(t, source)
	if got := plainData(tree.Root); len(tree.Problems) > 0 || want != nil && !reflect.DeepEqual(got, withFloats(want)) {
		t.Fatalf("%q:\ngot  %#v, %v\nwant %#v", source, got, tree.Problems, want)
	}
	return tree
}

func expect(t *rapid.T, tree *syntax.Tree, want any) {
	t.Helper()
	if got := plainData(tree.Root); !reflect.DeepEqual(got, want) {
		t.Fatalf("%q:\ngot  %#v\nwant %#v", tree.Source, got, want)
	}
}

func TestReadsLikeYAMLv4(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		agreed(t, anyDocument(t, anyCollection(t, "", syntax.Table, 4), true))
	})
}

func TestReadsWhatYAMLv4Writes(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		source, err := oracle.Marshal(plainData(anyCollection(t, "", syntax.Table, 3)))
		if err != nil {
			t.Fatal(err)
		}
		if strings.ContainsAny(string(source), "\u0085\u2028"+nonBreakingSpace+fullWidthSpace+fullWidthColon+"=") {
			t.Skip("a line break of YAML 1.1, or what we report as a slip of the keyboard")
		}
		agreed(t, string(source))
	})
}

func TestWriteReadsBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		root := anyCollection(t, "", syntax.Table, 4)
		expect(t, agreed(t, Format{}.Write(root)), plainData(root))
	})
}

func TestValueReadsBackAnywhere(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		n := anyValue(t, anyString(t), 2)
		key, value, want := Format{}.Key(n.Key), Format{}.Value(n), plainData(n)
		entry := map[string]any{n.Key: want}
		tree := agreed(t, "- "+value+"\n- ["+value+"]\n- "+key+": "+value+"\n- {"+key+": "+value+"}\n")
		expect(t, tree, []any{want, []any{want}, entry, entry})
		if got := tree.Root.First().Kind; got != n.Kind {
			t.Fatalf("%s reads back as kind %d, not %d", value, got, n.Kind)
		}
	})
}

func descendants(n *syntax.Node) []*syntax.Node {
	nodes := []*syntax.Node{n}
	for child := range n.Children() {
		nodes = append(nodes, descendants(child)...)
	}
	return nodes
}

// changed copies n without the nodes in drop, and with additions in target.
func changed(n, target *syntax.Node, additions, drop []*syntax.Node) *syntax.Node {
	copied := &syntax.Node{Key: n.Key, Kind: n.Kind, Text: n.Text}
	for child := range n.Children() {
		if !slices.Contains(drop, child) {
			copied.Append(changed(child, target, additions, drop))
		}
	}
	if n == target {
		if n.Kind == syntax.Null {
			copied.Kind = syntax.Table
		}
		for _, addition := range additions {
			copied.Append(addition.Clone())
		}
	}
	return copied
}

func checkEdited(t *rapid.T, tree *syntax.Tree, edits []syntax.Edit, ok bool, want *syntax.Node) {
	t.Logf("before: %q", tree.Source)
	if !ok {
		t.Fatal("the edit is refused")
	}
	after := agreed(t, syntax.Apply(tree.Source, edits))
	expect(t, after, plainData(want))
	if len(after.Comments) != len(tree.Comments) {
		t.Fatalf("comments are lost in %q", after.Source)
	}
}

func TestAdditionsMatchTheTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := agreed(t, anyDocument(t, anyCollection(t, "", syntax.Table, 3), false))
		target := rapid.SampledFrom(slices.DeleteFunc(descendants(tree.Root), (*syntax.Node).IsScalar)).Draw(t, "target")
		additions := []*syntax.Node{anyValue(t, "new", 2), anyValue(t, "new: 2", 2)}[:1+pick(t, 2)]
		add := Format{}.Insert
		if target.Kind == syntax.Array {
			add = Format{}.Append
		}
		edits, ok := add(tree, target, additions...)
		checkEdited(t, tree, edits, ok, changed(tree.Root, target, additions, nil))
	})
}

func TestRemovalsMatchTheTree(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := agreed(t, anyDocument(t, anyCollection(t, "", syntax.Table, 3), false))
		var drop []*syntax.Node
		var choose func(n *syntax.Node)
		choose = func(n *syntax.Node) {
			for child := range n.Children() {
				if n.Kind == syntax.Table && pick(t, 3) == 1 {
					drop = append(drop, child)
				} else {
					choose(child)
				}
			}
		}
		choose(tree.Root)
		edits, ok := Format{}.Remove(tree, drop...)
		checkEdited(t, tree, edits, ok, changed(tree.Root, nil, nil, drop))
	})
}
