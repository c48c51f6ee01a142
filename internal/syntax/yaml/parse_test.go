package yaml

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

// asSaved returns the ways in which editors save source.
func asSaved(source string) []string {
	return []string{source, source + "\n", strings.ReplaceAll(source+"\n", "\n", "\r\n"), byteOrderMark + source}
}

func TestValues(t *testing.T) {
	for source, want := range map[string]string{
		"":                 "{}",
		"# nothing":        "{}",
		"null":             "{}",
		"---\n...":         "{}",
		"%YAML 1.2\n---\n": "{}",
		"text":             "'text'",
		"[NO, yes, 2024-01-02, 1:30, 1_000, 0b1, 1e, .]": "['NO' 'yes' '2024-01-02' '1:30' '1_000' '0b1' '1e' '.']",
		"[007, -007, +1, -0, 0x1F, 0o17]":                "[7 -7 1 0 31 15]",
		"0x10000000000000000":                            "18446744073709551616",
		"[1., .5, +1e3, -.inf, .NaN]":                    "[1.f .5f 1e3f -inff nanf]",
		"[True, FALSE, tRue, ~, '']":                     "[true false 'tRue' null '']",
		"{007: a, true: b, ~: c, 1.0: d}":                "{007='a' true='b' ~='c' 1.0='d'}",
		"[!!str 1, !!float 1, !!int '2', ! 3]":           "['1' 1f 2 '3']",
		`"\ud83d\ude00 \u00e4"`:                          "'😀 ä'",
		"a: |\n  x\n   y\nb: >-\n  x\n  y":               "{a='x\n y\n' b='x y'}",
		"a: |\n  x":                                      "{a='x\n'}",
		"a: {\n  b: 1\n}":                                "{a={b=1}}",
		"a:\n  https://example.org":                      "{a='https://example.org'}",
		"a: x = 1":                                       "{a='x = 1'}",
		"a: 注意：防火":                                       "{a='注意：防火'}",

		"a: &a {x: 1, y: 1}\nb: {y: 2, <<: *a}":                    "{a={x=1 y=1} b={y=2 x=1}}",
		"a: &a {x: 1, y: 1}\nb:\n  <<: *a\n  y: 2":                 "{a={x=1 y=1} b={y=2 x=1}}",
		"a: &a {x: 1}\nb: &b {x: 2, y: 2}\nc:\n  <<: [*a, *b]":     "{a={x=1} b={x=2 y=2} c={x=1 y=2}}",
		"a: &a {x: 1}\nb: &b {<<: *a, y: 2}\nc: {<<: *b, z: 3}":    "{a={x=1} b={y=2 x=1} c={z=3 y=2 x=1}}",
		"a:\n  <<:\n    x: 1\n  '<<': 2":                           "{a={<<=2 x=1}}",
		"a: &x 1\nb: *x\nc: &x 2\nd: *x\n*x : 3":                   "{a=1 b=1 c=2 d=2 2=3}",
		"a: &a {x: 1}\nb:\n  <<:\n    - *a\n    - y: 2\n  z: null": "{a={x=1} b={z=null x=1 y=2}}",
	} {
		for _, saved := range asSaved(source) {
			tree := parse(t, saved)
			if got := dump(tree.Root); got != want || len(tree.Problems) > 0 {
				t.Errorf("%q: got %s, %v; want %s", saved, got, tree.Problems, want)
			}
		}
	}
}

func TestSpans(t *testing.T) {
	source := byteOrderMark + `# head
"防火": &x !!str 'a b' # tail
block:
  list:
  - 1
  - { k: [2] }
  none:   # nothing
  text: |
    # no comment

  alias: *x
# foot
copy:
  <<: { m: 175 mm }
`
	tree := parse(t, source)
	for _, c := range []struct {
		path       []string
		key, value string
		flags      syntax.Flags
	}{
		{[]string{"防火"}, `"防火"`, `'a b'`, syntax.Quoted | syntax.Anchored | syntax.Tagged},
		{[]string{"block", "list"}, "list", "- 1\n  - { k: [2] }", 0},
		{[]string{"block", "none"}, "none", "", 0},
		{[]string{"block", "text"}, "text", "|\n    # no comment", syntax.Quoted},
		{[]string{"block", "alias"}, "alias", `'a b'`, syntax.Quoted | syntax.Aliased | syntax.Tagged},
		{[]string{"block"}, "block", source[strings.Index(source, "list:"):strings.Index(source, "\n# foot")], 0},
		{[]string{"copy", "m"}, "m", "175 mm", syntax.Aliased},
	} {
		n := tree.Root.Get(c.path...)
		if key, value := tree.Raw(n.KeySpan), tree.Raw(n.Span); key != c.key || value != c.value || n.Flags != c.flags {
			t.Errorf("%v: got %q, %q, flags %b; want %q, %q, %b", c.path, key, value, n.Flags, c.key, c.value, c.flags)
		}
	}
	if none := tree.Root.Get("block", "none"); none.Span.Start != none.KeySpan.End+1 {
		t.Errorf("the absent value stands at %d, not after its colon", none.Span.Start)
	}
	if inline := tree.Root.Get("block", "list").Last(); tree.Raw(inline.Span) != "{ k: [2] }" || inline.Flags != syntax.Inline {
		t.Errorf("the flow table is %q with flags %b", tree.Raw(inline.Span), inline.Flags)
	}
	var comments []string
	for _, comment := range tree.Comments {
		comments = append(comments, tree.Raw(comment))
	}
	if want := []string{"# head", "# tail", "# nothing", "# foot"}; !slices.Equal(comments, want) {
		t.Errorf("the comments are %q, want %q", comments, want)
	}
}

// repeat joins count lines, in each of which № is its number and ← the one before.
func repeat(count int, line string) string {
	var out strings.Builder
	for i := 1; i <= count; i++ {
		out.WriteString(strings.ReplaceAll(strings.ReplaceAll(line, "№", strconv.Itoa(i)), "←", strconv.Itoa(i-1)))
	}
	return out.String()
}

func TestTooManyEntries(t *testing.T) {
	source := repeat(syntax.MaxEntries, "k№: 1\n")
	problems := Format{}.Parse(source + "last: 1").Problems
	if len(problems) != 1 || problems[0].Code != syntax.CodeLimit || problems[0].Span.Start != len(source) {
		t.Errorf("got %v, want a limit on the last line", problems)
	}
}

func TestLimits(t *testing.T) {
	var stairs strings.Builder
	for i := range 200 {
		stairs.WriteString(spaces(i) + "a:\n")
	}
	for name, source := range map[string]string{
		"brackets":        strings.Repeat("[", 100_000),
		"braces":          strings.Repeat("{a: ", 100_000),
		"pairs":           strings.Repeat("[a: ", 100_000),
		"dashes":          strings.Repeat("- ", 100_000),
		"explicit keys":   strings.Repeat("? ", 100_000),
		"merge keys":      strings.Repeat("{<<: ", 100_000),
		"blocks":          stairs.String(),
		"billion laughs":  "a0: &a0 [x]\n" + repeat(30, "a№: &a№ [*a←, *a←, *a←]\n"),
		"a long text":     "a: &a " + strings.Repeat("x", 1<<20) + "\n" + repeat(2000, "a№: *a\n"),
		"depth by alias":  "a0: &a0 [x]\n" + repeat(200, "a№: &a№ [*a←]\n"),
		"laughs by merge": "a0: &a0 {x: 1}\n" + repeat(40, "a№: &a№ {<<: [*a←, *a←]}\n"),
	} {
		if problems := parse(t, source).Problems; len(problems) != 1 || problems[0].Code != syntax.CodeLimit {
			t.Errorf("%s: got %d problems, want one limit: %v", name, len(problems), problems[:min(len(problems), 3)])
		}
	}
	for name, source := range map[string]string{
		"the deepest nesting": strings.Repeat("[", syntax.MaxDepth) + strings.Repeat("]", syntax.MaxDepth),
		"a shared anchor":     "base: &b {x: 1, y: {z: 2}}\n" + repeat(5000, "d№:\n  <<: *b\n  set: *b\n"),
		"a chain of merges":   "a0: &a0 {x: 1}\n" + repeat(150, "a№: &a№ {<<: *a←}\nb№: {<<: [*a№]}\n"),
		"a long key":          strings.Repeat("k", 3<<20) + ": 1",
	} {
		if problems := parse(t, source).Problems; len(problems) > 0 {
			t.Errorf("%s: %v", name, problems[0])
		}
	}
}

// faultyLines each cost one problem, however many follow each other.
var faultyLines = []string{
	"k№: \"x\n", "k№: 'x\n", "k№: [x\n", "k№: {x: [\n", "k№\n", "k№ = 1\n",
	"k№: *x\n", "k№: a: b\n", "first: 1\n", "<<<<<<< HEAD\n", "k№: \x00\n",
}

func TestFaultOnEveryLine(t *testing.T) {
	const count = 2000
	for _, line := range faultyLines {
		if got := len(parse(t, "first: 1\n"+repeat(count, line)).Problems); got != count {
			t.Errorf("%q: got %d problems, want %d", line, got, count)
		}
	}
}
