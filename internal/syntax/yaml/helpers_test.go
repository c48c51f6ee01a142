package yaml

import (
	"strconv"
	"strings"

	"psetls/internal/syntax"
)

// tester is what testing.T and rapid.T share.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
}

// parse also checks what holds for the tree of any input.
func parse(t tester, source string) *syntax.Tree {
	t.Helper()
	tree := Format{}.Parse(source)
	check := func(what string, s syntax.Span) {
		if s.Start < 0 || s.Start > s.End || s.End > len(source) {
			t.Fatalf("%s has the span %v in %q", what, s, source)
		}
	}
	for _, problem := range tree.Problems {
		check(problem.Message, problem.Span)
		check(problem.Remedy.Title, problem.Remedy.Edit.Span)
		if len([]rune(problem.Message)) > 300 || strings.ContainsAny(problem.Message, "\r\n") {
			t.Fatalf("the message %q is no short line", problem.Message)
		}
	}
	done := 0
	for _, comment := range tree.Comments {
		check("a comment", comment)
		if comment.Start < done || source[comment.Start] != '#' || comment.End != text(source).lineEnd(comment.Start) {
			t.Fatalf("%v is not the next comment of %q", comment, source)
		}
		done = comment.End
	}
	var walk func(n *syntax.Node)
	walk = func(n *syntax.Node) {
		check("a key", n.KeySpan)
		check("a value", n.Span)
		if n.Is(syntax.Aliased) {
			return
		}
		for child := range n.Children() {
			if child.Parent != n {
				t.Fatalf("%q has a wrong parent in %q", child.Key, source)
			}
			walk(child)
		}
	}
	walk(tree.Root)
	return tree
}

// plainData returns n as encoding/json would decode it.
func plainData(n *syntax.Node) any {
	switch n.Kind {
	case syntax.Table:
		entries := map[string]any{}
		for child := range n.Children() {
			entries[child.Key] = plainData(child)
		}
		return entries
	case syntax.Array:
		items := []any{}
		for child := range n.Children() {
			items = append(items, plainData(child))
		}
		return items
	case syntax.Integer, syntax.Float:
		number, _ := strconv.ParseFloat(n.Text, 64)
		return number
	case syntax.Bool:
		return n.Text == "true"
	case syntax.Null:
		return nil
	}
	return n.Text
}

// dump shows a tree on one line: strings in quotes, ? for Invalid, ! after a Damaged collection.
func dump(n *syntax.Node) string {
	var parts []string
	for child := range n.Children() {
		if n.Kind == syntax.Table {
			parts = append(parts, child.Key+"="+dump(child))
		} else {
			parts = append(parts, dump(child))
		}
	}
	inner, damage := strings.Join(parts, " "), ""
	if n.Is(syntax.Damaged) {
		damage = "!"
	}
	switch n.Kind {
	case syntax.Table:
		return "{" + inner + "}" + damage
	case syntax.Array:
		return "[" + inner + "]" + damage
	case syntax.String:
		return "'" + n.Text + "'"
	case syntax.Float:
		return n.Text + "f"
	case syntax.Null:
		return "null"
	case syntax.Invalid:
		return "?"
	}
	return n.Text
}
