package toml

import (
	"reflect"
	"strings"
	"testing"
	"unicode/utf8"

	"psetls/internal/syntax"
)

func seed(f *testing.F) {
	for _, mistake := range mistakes {
		f.Add("[s.t]\nx.y = 1\n" + mistake.source + "\n[[u]]\n")
	}
	for path, source := range suite(f) {
		if strings.HasSuffix(path, ".toml") && len(source) < 300 {
			f.Add(source)
		}
	}
}

// longestFuzzInput keeps the checks at every offset quick, and BurntSushi/toml within bounds.
const longestFuzzInput = 1000

func FuzzParse(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, source string) {
		if len(source) > longestFuzzInput {
			t.Skip()
		}
		tree := Format{}.Parse(source)
		checkSpans(t, tree)
		for offset := range len(source) + 1 {
			checkCursor(t, tree, offset)
		}
		if len(tree.Problems) > 0 || confusesReference(tree) {
			return
		}
		got := plain(tree.Root)
		if want, err := reference(source); err == nil && !reflect.DeepEqual(got, want) {
			t.Errorf("got %v, BurntSushi/toml %v", got, want)
		}
	})
}

func checkSpans(t *testing.T, tree *syntax.Tree) {
	check := func(at syntax.Span, from int) int {
		if at.Start < from || at.End < at.Start || at.End > len(tree.Source) {
			t.Fatalf("span %v is out of range or order", at)
		}
		if utf8.ValidString(tree.Source) && !utf8.ValidString(tree.Raw(at)) {
			t.Fatalf("span %v splits a character", at)
		}
		return at.End
	}
	for _, node := range descendants(tree.Root) {
		check(node.KeySpan, 0)
		check(node.Span, 0)
	}
	for _, problem := range tree.Problems {
		check(problem.Span, 0)
		check(problem.Remedy.Edit.Span, 0)
		if !utf8.ValidString(problem.Message) || strings.ContainsAny(problem.Message, "\r\n") {
			t.Fatalf("message %q", problem.Message)
		}
	}
	commentsEnd, mentionsEnd := 0, 0
	for _, comment := range tree.Comments {
		commentsEnd = check(comment, commentsEnd)
	}
	for _, mention := range tree.Mentions {
		mentionsEnd = check(mention.Span, mentionsEnd)
	}
}

func checkCursor(t *testing.T, tree *syntax.Tree, offset int) {
	c := Format{}.Locate(tree, offset)
	if c.Role == syntax.NoRole {
		return
	}
	if !c.Word.Touches(offset) || strings.ContainsAny(tree.Raw(c.Word), "\r\n") || c.Prefix != tree.Source[c.Word.Start:offset] ||
		c.Quote != 0 && tree.Source[c.Word.Start-1] != c.Quote {
		t.Fatalf("at %d: %+v", offset, c)
	}
}

// FuzzEdit edits every node. In a broken file the edits only have to apply.
func FuzzEdit(f *testing.F) {
	seed(f)
	f.Fuzz(func(t *testing.T, source string) {
		if len(source) > longestFuzzInput || strings.Contains(source, "added") {
			t.Skip()
		}
		tree := Format{}.Parse(source)
		added := []*syntax.Node{syntax.NewTable("added"), syntax.NewInlineTable("added too")}
		check := func(edits []syntax.Edit, ok bool, want any) {
			after := Format{}.Parse(syntax.Apply(source, edits))
			if ok && len(tree.Problems) == 0 && len(source) < 2*syntax.MaxDepth &&
				(len(after.Problems) > 0 || !reflect.DeepEqual(plain(after.Root), want)) {
				t.Fatalf("got %q, want %v", after.Source, want)
			}
		}
		for _, node := range descendants(tree.Root) {
			edits, ok := Format{}.Insert(tree, node, added...)
			if !ok {
				edits, ok = Format{}.Append(tree, node, added...)
			}
			check(edits, ok, changed(tree.Root, node, added, nil))
			edits, ok = Format{}.Remove(tree, node)
			check(edits, ok, changed(tree.Root, nil, nil, []*syntax.Node{node}))
		}
	})
}
