package toml

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

// outline spells a tree on one line, with ? for an Invalid value and ! after a Damaged collection.
func outline(node *syntax.Node) string {
	var out string
	switch node.Kind {
	case syntax.Invalid:
		return "?"
	case syntax.Table:
		out = "{" + strings.Join(spellEach(node.Children(), func(n *syntax.Node) string { return n.Key + "=" + outline(n) }), " ") + "}"
	case syntax.Array:
		out = "[" + strings.Join(spellEach(node.Children(), outline), " ") + "]"
	default:
		return node.Text
	}
	if node.Is(syntax.Damaged) {
		out += "!"
	}
	return out
}

func eachLineEnd(t *testing.T, name string, test func(t *testing.T, convert func(string) string)) {
	t.Helper()
	t.Run(name, func(t *testing.T) { test(t, func(s string) string { return s }) })
	t.Run(name+" CRLF BOM", func(t *testing.T) {
		test(t, func(s string) string { return byteOrderMark + strings.ReplaceAll(s, "\n", "\r\n") })
	})
}

func onlyProblem(t *testing.T, tree *syntax.Tree) syntax.Problem {
	t.Helper()
	if len(tree.Problems) != 1 {
		t.Fatalf("want one problem, got %d: %.600s", len(tree.Problems), fmt.Sprint(tree.Problems))
	}
	return tree.Problems[0]
}

// Each mistake stands in a section, above an entry and another section.
var mistakes = []struct {
	source, at, message string
	read                string // the outline of what it adds to the section, with a final ! if that is Damaged
	mended              string // the source after the remedy, with a leading ✓ if that is Safe
}{
	{`Fire`, `Fire`, "expected `=` and a value after `Fire`", `!`, ``},
	{`Fire Rating`, `Fire Rating`, "expected `=`", `!`, ``},
	{`Pset_DoorCommon.`, `Pset_DoorCommon.`, "expected a key after", `!`, ``},
	{`a..b = 1`, `a.`, "expected a key after", `!`, ``},
	{`= 1`, `=`, "expected a key before", `!`, ``},
	{`}`, `}`, "expected a key, found `}`", `!`, ``},
	{`a =`, `a =`, "expected a value", `a=?`, ``},
	{`a = # later`, `a =`, "expected a value", `a=?`, ``},
	{`a "x"`, `a`, "expected `=` between", `!`, `a = "x"`},
	{`a: "x"`, `:`, "replace the `:`", `!`, `a = "x"`},
	{"a: [\n1,\n]", `:`, "replace the `:`", `!`, "a = [\n1,\n]"},
	{`a == 1`, `=`, "second `=`", `a=?`, `a = 1`},
	{`a ＝ 1`, `＝`, "full-width", `!`, `✓a = 1`},
	{`// note`, `//`, "starts with `#`", `!`, `# note`},
	{`"a = 1`, `"a = 1`, "missing closing quote", `!`, ``},
	{`a = "EI30`, `"EI30`, "missing closing quote", `a=?`, `a = "EI30"`},
	{`a = 'x # note`, `'x`, "missing closing quote", `a=?`, `a = 'x' # note`},
	{`a = "x'`, `"x'`, "do not match", `a=?`, `a = "x"`},
	{`a = EI30"`, `EI30"`, "missing opening quote", `a=?`, `a = "EI30"`},
	{`a = "a "b" c"`, `"a "b" c"`, "quote within", `a=?`, `a = 'a "b" c'`},
	{"a = \"\"\"one\ntwo lines", `"""`, "missing closing quotes", `a=?`, ``},
	{"a = '''one\nb = '''\ntwo\n'''", `'''`, "missing closing quotes", "a=? b=two\n", ``},
	{"a = \"\"\"one\nb = \"\"\"two\"\"\"", `"""`, "missing closing quotes", `a=? b=two`, ``},
	{`a = EI30`, `EI30`, "text needs quotes: write `\"EI30\"`", `a=?`, `a = "EI30"`},
	{`a = it's so # note`, `it's so`, "text needs quotes", `a=?`, `a = "it's so" # note`},
	{`a = 175 mm`, `175 mm`, "unit", `a=?`, `a = "175 mm"`},
	{`a = 2O2Fr$t4X7Zf8NOew3FLOH`, `2O2Fr$t4X7Zf8NOew3FLOH`, "needs quotes", `a=?`, `a = "2O2Fr$t4X7Zf8NOew3FLOH"`},
	{`a = { b = 175 mm, c = 1 }`, `175 mm`, "unit", `a={b=? c=1}`, `a = { b = "175 mm", c = 1 }`},
	{`a = [NEW, "x"]`, `NEW`, "needs quotes", `a=[? x]`, `a = ["NEW", "x"]`},
	{`a = True`, `True`, "lower case", `a=?`, `✓a = true`},
	{`a = FALSE`, `FALSE`, "lower case", `a=?`, `✓a = false`},
	{`a = “EI 30”`, `“EI 30”`, "curly quotes", `a=?`, `✓a = "EI 30"`},
	{`a = "EI30”`, `"EI30”`, "curly quotes", `a=?`, `✓a = "EI30"`},
	{`a = { b = „x, y“, c = 1 }`, `„x, y“`, "curly quotes", `a={b=? c=1}`, `✓a = { b = "x, y", c = 1 }`},
	{`“a b” = 1`, `“a b”`, "curly quotes", `a b=1`, `✓"a b" = 1`},
	{"a =\u00A01", "\u00A0", "non-breaking space", `a=1`, `✓a = 1`},
	{"a\u00A0= 1", "\u00A0", "non-breaking space", `a=1`, `✓a = 1`},
	{"a = 1\u00A0", "\u00A0", "non-breaking space", `a=1`, `✓a = 1 `},
	{"\u3000\u3000a = 1", "\u3000\u3000", "full-width space", `a=1`, `✓ a = 1`},
	{`a = 1,4`, `1,4`, "decimal comma", `a=?`, `a = 1.4`},
	{`a = 1,4 m`, `1,4 m`, "decimal comma", `a=?`, `a = "1.4 m"`},
	{`a = { b = 1,4, c = 2,5 = 3 }`, `1,4`, "decimal comma", `a={b=? c=2 5=3}`, `a = { b = 1.4, c = 2,5 = 3 }`},
	{`a = 1.200,50`, `1.200,50`, "thousands", `a=?`, ``},
	{`a = { b = 1.200,50 }`, `1.200,50`, "thousands", `a={b=?}`, ``},
	{`a = .5`, `.5`, "digit on each side", `a=?`, `a = 0.5`},
	{`a = 007`, `007`, "leading zero", `a=?`, `a = "007"`},
	{`a = 99999999999999999999`, `99999999999999999999`, "too large", `a=?`, `a = "99999999999999999999"`},
	{`a = 31.12.2024`, `31.12.2024`, "ISO 8601", `a=?`, `a = 2024-12-31`},
	{`a = 12/31/2024`, `12/31/2024`, "ISO 8601", `a=?`, `a = 2024-12-31`},
	{`a = 1/2/2024`, `1/2/2024`, "`2024-02-01` or `2024-01-02`", `a=?`, ``},
	{`a = 2024-02-30`, `2024-02-30`, "not a valid date", `a=?`, ``},
	{`a = "C:\Users\me\x.ifc"`, `\U`, "single quotes", `a=?`, `a = 'C:\Users\me\x.ifc'`},
	{`a = "C:\models\"`, `\"`, "single quotes", `a=?`, `a = 'C:\models\'`},
	{`a = "it's \d"`, `\d`, "not a valid escape", `a=?`, `a = "it's \\d"`},
	{"a = \"\x01\"", "\x01", "control character U+0001", `a=?`, ``},
	{`Fire Rating = 1`, `Fire Rating`, "a key with a space", `Fire Rating=1`, `"Fire Rating" = 1`},
	{`Höhe = 1`, `Höhe`, "a key with `ö`", `Höhe=1`, `✓"Höhe" = 1`},
	{`a = 1,`, `,`, "remove it", `a=1`, `✓a = 1`},
	{`a = "x";`, `;`, "remove it", `a=x`, `✓a = "x"`},
	{`a = "x", "y"`, `"x", "y"`, "need brackets", `a=?`, `a = ["x", "y"]`},
	{`a = 1 b = 2`, `b = 2`, "line of its own", `a=1!`, ``},
	{`a = "x" mm`, `mm`, "unexpected `mm`", `a=x`, ``},
	{"a =\n  \"x\"", `a =`, "on the same line", `a=?`, `a = "x"`},
	{"a =\n[\n1,\n]", `a =`, "on the same line", `a=?`, "a = [\n1,\n]"},
	{"a = [\n  [1,\n  [2],\n]", `[`, "never closed", `a=[[1 [2]]!]`, "a = [\n  [1,\n  [2],]\n]"},
	{"a = {\n  b = { c = 1\n}", `{`, "never closed", `a={b={c=1}!}`, "a = {\n  b = { c = 1 }\n}"},
	{"a =\n  1, # note\n  2\n]", `a =`, "expected `[`", `a=?`, "a = [\n  1, # note\n  2\n]"},
	{`a = { b = 1], c = 2 }`, `]`, "closes nothing", `a={b=1 c=2}`, `a = { b = 1, c = 2 }`},
	{"a =\nb = [\n]", `a =`, "expected a value", `a=? b=[]`, ``},
	{`a = {`, `{`, "never closed", `a={}!`, `a = {}`},
	{`a = { b = 1`, `{`, "never closed", `a={b=1}!`, `a = { b = 1 }`},
	{`a = { b = 1, # note`, `{`, "never closed", `a={b=1}!`, `a = { b = 1, } # note`},
	{"a = { b = 1\nc = { d = 2 }", `{`, "never closed", `a={b=1}! c={d=2}`, "a = { b = 1 }\nc = { d = 2 }"},
	{"a = {\n  b = 1,\n  c = 2,", `{`, "never closed", `a={b=1 c=2}!`, "a = {\n  b = 1,\n  c = 2,}"},
	{"a = {\nb = 1,\nc = 2", `{`, "never closed", `a={b=1 c=2}!`, "a = {\nb = 1,\nc = 2}"},
	{"a = {\n  b = { c = 1,\n  d = 2,\n}", `{`, "never closed", `a={b={c=1}! d=2}`, "a = {\n  b = { c = 1, }\n  d = 2,\n}"},
	{`a = { b = [1, 2 }`, `[`, "never closed", `a={b=[1 2]!}`, `a = { b = [1, 2] }`},
	{`a = { b = "x }`, `"x`, "missing closing quote", `a={b=?}!`, `a = { b = "x" }`},
	{`a = { b = "x, c = "y" }`, `"x, c = "y"`, "missing closing quote", `a={b=?}!`, ``},
	{`a = ["x, "y"]`, `"x, "y"`, "missing closing quote", `a=[?]!`, ``},
	{"a = [\n  \"x,\n  \"y\",\n]", `"x`, "missing closing quote", `a=[? y]`, "a = [\n  \"x\",\n  \"y\",\n]"},
	{`a = [1, 2`, `[`, "never closed", `a=[1 2]!`, `a = [1, 2]`},
	{"a = [\n  [1],\n  [2],", `[`, "never closed", `a=[[1] [2]]!`, "a = [\n  [1],\n  [2],]"},
	{`a = [1, 2}`, `}`, "expected `]`", `a=[1 2]`, `a = [1, 2]`},
	{`a = [1 2]`, `2`, "expected a comma", `a=[1 2]`, `a = [1, 2]`},
	{`a = [1,, 2]`, `,`, "no value before", `a=[1 2]`, `a = [1, 2]`},
	{`a = { b = 1 c = 2 }`, `c`, "expected a comma", `a={b=1 c=2}`, `a = { b = 1, c = 2 }`},
	{`a = { Fi }`, `Fi`, "expected `=`", `a={}!`, ``},
	{`a = { b = , c = 1 }`, `b =`, "expected a value", `a={b=? c=1}`, ``},
	{"a = {\n  Fi\n  b = 1,\n}", `Fi`, "expected `=`", `a={b=1}!`, ``},
	{"a = {\n  b = 1\n  Fi\n}", `Fi`, "expected `=`", `a={b=1}!`, ``},
	{"a = 1\na = 2", `a`, "`a` is already defined on line 2", `a=1`, ``},
	{"a = { b = 1 }\na.c = 2", `a`, "within those braces", `a={b=1}`, ``},
	{"<<<<<<< HEAD\na = 1\n||||||| base\na = 0\n=======\na = 2\nb = 3\n>>>>>>> other", `<<<<<<< HEAD`, syntax.ConflictMessage, `a=1 b=3`, ``},
	{"a = [\n<<<<<<< HEAD\n1\n=======\n2\n>>>>>>> other\n]", `<<<<<<< HEAD`, syntax.ConflictMessage, `a=[1 2]`, ``},
	{"a = \"T\xfcr \xe4\"", "\xfc", "not UTF-8", "a=T\xfcr \xe4", ``},
}

func TestOneMistakeGivesOneProblem(t *testing.T) {
	const frame = "[s]\n%s\nz = 1\n[t]\nk = 2\n"
	for _, test := range mistakes {
		eachLineEnd(t, test.source, func(t *testing.T, convert func(string) string) {
			tree := Format{}.Parse(convert(fmt.Sprintf(frame, test.source)))
			problem := onlyProblem(t, tree)
			if at := tree.Raw(problem.Span); at != test.at || !strings.Contains(problem.Message, test.message) {
				t.Errorf("got %q at %q, want %q at %q", problem.Message, at, test.message, test.at)
			}
			read, damaged := test.read, ""
			if strings.HasSuffix(read, "!") && !strings.HasSuffix(read, "}!") && !strings.HasSuffix(read, "]!") {
				read, damaged = read[:len(read)-1], "!"
			}
			want := "{s={" + strings.TrimLeft(read+" z=1}", " ") + damaged + " t={k=2}}"
			if got := outline(tree.Root); got != want {
				t.Errorf("read %q, want %q", got, want)
			}
			mended, isSafe := strings.CutPrefix(test.mended, "✓")
			if (problem.Remedy.Title == "") != (mended == "") || problem.Remedy.Safe != isSafe {
				t.Fatalf("remedy %+v, want %q", problem.Remedy, test.mended)
			}
			if got := syntax.Apply(tree.Source, []syntax.Edit{problem.Remedy.Edit}); mended != "" && got != convert(fmt.Sprintf(frame, mended)) {
				t.Errorf("mended to %q, want %q", got, mended)
			}
		})
	}
}

func TestMistakesAroundHeaders(t *testing.T) {
	for _, test := range []struct{ source, message, read string }{
		{"[a.b\nx = 1", "lacks its closing `]`", "{a={b={x=1}}}"},
		{"[[a]\nx = 1", "lacks its closing `]`", "{a=[{x=1}]}"},
		{"[a]\n[\nx = 1\n[b]", "expected the name", "{a={} b={}}"},
		{"[a]\n[]\nx = 1", "expected the name", "{a={}}"},
		{"[a]\n[a.\nx = 1\n[b]", "expected a key after `[a.`", "{a={}! b={}}"},
		{"[a]\n[b.]\nx = 1", "expected a key after", "{a={}}"},
		{"[a]\nb.c]\nx = 1", "lacks its opening", "{a={}}"},
		{"[a]\n[b].c\nx = 1", "after the header", "{a={}}"},
		{"[a]\n[b.\"c]\nx = 1", "missing closing quote", "{a={}}"},
		{"[e.D 1]\nx = 1\n[e.\"D 1\".P]", "needs quotes", "{e={D 1={P={}}!}!}"},
		{"[e.Tür]\nx = 1", "needs quotes", "{e={Tür={x=1}}}"},
		{"a = [1,\n[e.D1]\nx = 1", "never closed", "{a=[1]! e={D1={x=1}}}"},
		{"a = [\n\n# note\n[[e]]\nx = 1", "never closed", "{a=[]! e=[{x=1}]}"},
		{"a = { b = 1,\n  [e]\n  x = { y = 1 }", "never closed", "{a={b=1}! e={x={y=1}}}"},
		{"a = [{ b = [", "never closed", "{a=[{b=[]!}!]!}"},
		{"[a]\nx = 1\n[b]\n[a]\nx = 2\ny = 3", "on line 1", "{a={x=1 y=3} b={}}"},
		{"[a.b]\n[a]\n[a]", "on line 2", "{a={b={}}}"},
		{"[e.D]\nx = 1\n[e.D.P]\ny = 1\n[e.D]\nx = 2\n[e.D.P]\ny = 2", "`D` is already", "{e={D={x=1 P={y=1}}}}"},
		{"a = 1\n[a.b]\nx = 1", "on line 1", "{a=1}"},
		{"[a.b]\n[a]\nb.x = 1", "below that header", "{a={b={}}}"},
		{"[a]\n<<<<<<< x\ni = 1\n[b]\nk = 1\n=======\nj = 1\n[b]\nk = 2\n>>>>>>> y\nm = 1", "merge conflict", "{a={i=1 j=1} b={k=1 m=1}!}"},
	} {
		eachLineEnd(t, test.source, func(t *testing.T, convert func(string) string) {
			tree := Format{}.Parse(convert(test.source))
			if got := onlyProblem(t, tree).Message; !strings.Contains(got, test.message) {
				t.Errorf("got %q, want %q", got, test.message)
			}
			if got := outline(tree.Root); got != test.read {
				t.Errorf("read %s, want %s", got, test.read)
			}
		})
	}
}

func TestMistakesHideNoOthers(t *testing.T) {
	source := "a = \"x\nb = {\nc = True\n[d\ne = 1\ne = \"\xff\"\n[f]\ng = { h = x, i = y }\n"
	var got []string
	for _, problem := range (Format{}).Parse(source).Problems {
		got = append(got, fmt.Sprint(1+strings.Count(source[:problem.Span.Start], "\n"), " ", problem.Code))
	}
	want := []string{"1 syntax", "2 syntax", "3 syntax", "4 syntax", "6 duplicate-key", "6 encoding", "8 syntax", "8 syntax"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
