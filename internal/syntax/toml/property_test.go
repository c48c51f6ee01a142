package toml

import (
	"flag"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	burntsushi "github.com/BurntSushi/toml"
	"pgregory.net/rapid"

	"psetls/internal/syntax"
)

func TestMain(m *testing.M) {
	for name, value := range map[string]string{"rapid.seed": "1", "rapid.checks": "500", "rapid.nofailfile": "true"} {
		if err := flag.Set(name, value); err != nil {
			panic(err)
		}
	}
	os.Exit(m.Run())
}

// reference is plain for what BurntSushi/toml reads.
func reference(source string) (any, error) {
	var root map[string]any
	_, err := burntsushi.Decode(source, &root)
	return fromDecoded(root), err
}

func fromDecoded(value any) any {
	switch value := value.(type) {
	case map[string]any:
		table := map[string]any{}
		for key, entry := range value {
			table[key] = fromDecoded(entry)
		}
		return table
	case []any, []map[string]any:
		array := []any{}
		for _, item := range reflect.ValueOf(value).Seq2() {
			array = append(array, fromDecoded(item.Interface()))
		}
		return array
	case time.Time:
		layout, isLocal := map[string]string{
			"datetime-local": "2006-01-02T15:04:05.000", "date-local": time.DateOnly, "time-local": "15:04:05.000",
		}[value.Location().String()]
		if !isLocal {
			layout = time.RFC3339Nano
		}
		return canonical(syntax.DateTime, value.Format(layout))
	}
	kinds := map[reflect.Kind]syntax.Kind{
		reflect.String: syntax.String, reflect.Int64: syntax.Integer, reflect.Float64: syntax.Float, reflect.Bool: syntax.Bool,
	}
	return canonical(kinds[reflect.TypeOf(value).Kind()], fmt.Sprint(value))
}

// confusesReference reports whether a key names an array in one item of an
// array and a table in another. BurntSushi/toml 1.6 then loses entries of the table.
func confusesReference(tree *syntax.Tree) bool {
	kinds := map[string]syntax.Kind{}
	for _, node := range descendants(tree.Root)[1:] {
		if node.Parent.Kind != syntax.Table || node.IsScalar() {
			continue
		}
		path := fmt.Sprintf("%q", pathOf(node))
		if kind, ok := kinds[path]; ok && kind != node.Kind {
			return true
		}
		kinds[path] = node.Kind
	}
	return false
}

// readsAs checks that both parsers read source as want.
func readsAs(t *rapid.T, source string, want any) *syntax.Tree {
	tree := Format{}.Parse(source)
	if got := plain(tree.Root); len(tree.Problems) > 0 || !reflect.DeepEqual(got, want) {
		t.Fatalf("%s\n%v\n got %v\nwant %v", source, tree.Problems, got, want)
	}
	if confusesReference(tree) {
		return tree
	}
	if got, err := reference(source); err != nil || !reflect.DeepEqual(got, want) {
		t.Fatalf("%s\nBurntSushi/toml: %v\n got %v\nwant %v", source, err, got, want)
	}
	return tree
}

func TestEverySpellingReadsTheSame(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		root, source := drawDocument(t)
		tree := readsAs(t, source, plain(root))
		for _, node := range descendants(tree.Root) {
			if isValue(node) {
				readsAs(t, "v = "+tree.Raw(node.Span), map[string]any{"v": plain(node)})
			}
		}
	})
}

func TestWriteAndValueReadBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		root, key := drawTable(t, 4), "k"+someText.Draw(t, "key")
		readsAs(t, Format{}.Write(root), plain(root))
		readsAs(t, Format{}.Key(key)+" = "+Format{}.Value(root), map[string]any{key: plain(root)})
	})
}

func descendants(node *syntax.Node) []*syntax.Node {
	nodes := []*syntax.Node{node}
	for child := range node.Children() {
		nodes = append(nodes, descendants(child)...)
	}
	return nodes
}

// drawTree returns a parsed document, in a random spelling or in that of Write.
func drawTree(t *rapid.T) *syntax.Tree {
	root, source := drawDocument(t)
	return Format{}.Parse(pick(t, source, source, Format{}.Write(root)))
}

func TestLocateFindsEveryKey(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := drawTree(t)
		for _, node := range descendants(tree.Root)[1:] {
			if node.Parent.Kind != syntax.Table {
				continue
			}
			keys := []syntax.Span{node.KeySpan}
			for _, mention := range tree.Mentions {
				if mention.Node == node {
					keys = append(keys, mention.Span)
				}
			}
			for _, key := range keys {
				if isQuote(tree.Source[key.Start]) {
					key = span(key.Start+1, key.End-1)
				}
				if c := (Format{}).Locate(tree, key.End); c.Role != syntax.KeyRole || c.Word != key || !slices.Equal(c.Path, pathOf(node.Parent)) {
					t.Fatalf("%s▮%s\ngot %+v", tree.Source[:key.End], tree.Source[key.End:], c)
				}
			}
		}
	})
}

func checkEdits(t *rapid.T, tree *syntax.Tree, edits []syntax.Edit, ok bool, want any) {
	t.Logf("before:\n%s", tree.Source)
	if !ok {
		t.Fatal("refused")
	}
	after := readsAs(t, syntax.Apply(tree.Source, edits), want)
	comments := func(tree *syntax.Tree) (all []string) {
		for _, comment := range tree.Comments {
			all = append(all, tree.Raw(comment))
		}
		return all
	}
	if !slices.Equal(comments(tree), comments(after)) {
		t.Fatalf("the comments changed:\n%s", after.Source)
	}
	if tree.Newline() == "\r\n" && strings.Count(after.Source, "\n") != strings.Count(after.Source, "\r\n") {
		t.Fatalf("mixed line ends: %q", after.Source)
	}
}

// changed is plain, without the removed nodes and with the added ones in target.
func changed(root, target *syntax.Node, added, removed []*syntax.Node) any {
	var rebuild func(node *syntax.Node) *syntax.Node
	rebuild = func(node *syntax.Node) *syntax.Node {
		clone := syntax.NewScalar(node.Key, node.Kind, node.Text)
		children := slices.Collect(node.Children())
		if node == target {
			children = append(children, added...)
		}
		for _, child := range children {
			if !slices.Contains(removed, child) {
				clone.Append(rebuild(child))
			}
		}
		return clone
	}
	return plain(rebuild(root))
}

func TestAddingChangesOnlyTheTarget(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := drawTree(t)
		target := pick(t, slices.DeleteFunc(descendants(tree.Root), (*syntax.Node).IsScalar)...)
		add, draw := Format{}.Insert, drawValue
		if target.Kind == syntax.Array {
			add = Format{}.Append
		}
		if isTableArray(target) {
			draw = drawTable
		}
		var added []*syntax.Node
		for i := range pick(t, 1, 2, 3) {
			added = append(added, draw(t, 2))
			added[i].Key = fmt.Sprint("new ", i)
		}
		edits, ok := add(tree, target, added...)
		checkEdits(t, tree, edits, ok, changed(tree.Root, target, added, nil))
	})
}

func TestRemoveChangesOnlyTheEntries(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		tree := drawTree(t)
		var removed []*syntax.Node
		var choose func(*syntax.Node)
		choose = func(parent *syntax.Node) {
			for child := range parent.Children() {
				if parent.Kind == syntax.Table && pick(t, false, false, true) {
					removed = append(removed, child)
				} else {
					choose(child)
				}
			}
		}
		choose(tree.Root)
		edits, ok := Format{}.Remove(tree, removed...)
		checkEdits(t, tree, edits, ok, changed(tree.Root, nil, nil, removed))
	})
}
