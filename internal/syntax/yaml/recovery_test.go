package yaml

import (
	"strings"
	"testing"

	"psetls/internal/syntax"
)

// The source marks the problem's span with « and ». Mended is the tree after the remedy.
var mistakes = []struct{ source, message, tree, mended string }{
	{"s:\n  «Fire»\n  a: 1\nz: 2", "missing `:` after `Fire`", "{s={a=1}! z=2}", "{s={Fire=null a=1} z=2}"},
	{"s:\n  a: 1\n  «Fire» # c\n  b: 2", "missing `:`", "{s={a=1 b=2}!}", "{s={a=1 Fire=null b=2}}"},
	{"s:\n  a: 1\n  «防火»", "missing `:`", "{s={a=1}!}", "{s={a=1 防火=null}}"},
	{"«sche»\n\n# c\nz: 2", "missing `:`", "{z=2}!", "{sche=null z=2}"},
	{"«s»\n  a: &x 1\nz: *x", "missing `:`", "{z=1}!", "{s={a=1} z=1}"},
	{"a: 1\n«s»\n- x\nz: 2", "missing `:`", "{a=1 z=2}!", "{a=1 s=['x'] z=2}"},
	{"- «Fire»\n  a: 1\n- 2", "missing `:`", "[{a=1}! 2]", "[{Fire=null a=1} 2]"},
	{"s:\n  «\"Fire\"»\n  a: 1", "missing `:`", "{s={a=1}!}", "{s={Fire=null a=1}}"},
	{"s:\n  «\"Fire»\n  a: \"x\"", "missing closing quote", "{s={a='x'}!}", ""},

	{"a: «\"x»\nb: 1\nc: \"y\"", "missing closing quote `\"`", "{a=? b=1 c='y'}", "{a='x' b=1 c='y'}"},
	{"s:\n  a: «'x» # c\n  b: ''\nz: 2", "missing closing quote", "{s={a=? b=''} z=2}", "{s={a='x' b=''} z=2}"},
	{"a: «\"x»\n  more\nb: 7\"", "missing closing quote", "{a=? b='7\"'}", ""},
	{"- «\"x»\n- \"y\"", "missing closing quote", "[? 'y']", "['x' 'y']"},
	{"s: { a: «\"x», b: 1 }\nz: \"y\"", "missing closing quote", "{s={a=? b=1} z='y'}", "{s={a='x' b=1} z='y'}"},
	{"s: {\n  a: «\"x»,\n  b: \"y\"\n}", "missing closing quote", "{s={a=? b='y'}}", "{s={a='x' b='y'}}"},
	{"s: [«\"x»\nz: 2", "missing closing quote", "{s=[?]! z=2}", ""},
	{"a: \"x\n«y\"»\nz: 2", "must be indented further", "{a='x y' z=2}", ""},
	{"a: \"C:«\\U»sers\"\nz: 2", "Windows path", "{a=? z=2}", `{a='C:\Users' z=2}`},
	{"a: «\"C:\\\"»\nz: 2", "Windows path", "{a=? z=2}", `{a='C:\' z=2}`},
	{"a: 'it'«s'»\nz: 2", "after the end of the value", "{a=? z=2}", "{a=''it's'' z=2}"},

	{"s: «{» a: 1\nz: 2", "never closed", "{s={a=1}! z=2}", "{s={a=1} z=2}"},
	{"s: «[»1, 2 # c\nz: [3]", "never closed", "{s=[1 2]! z=[3]}", "{s=[1 2] z=[3]}"},
	{"s: «{» a: 1, Fi", "never closed", "{s={a=1}!}", "{s={a=1 Fi=null}}"},
	{"s: «{»\n  a: 1\n  b: 2\n  c: 3\nz: 2", "never closed", "{s={a=1 b=2 c=3}! z=2}", ""},
	{"s: { a: «[»1, 2 }\nz: 2", "never closed", "{s={a=[1 2]!} z=2}", "{s={a=[1 2]} z=2}"},
	{"s: { a: «[»1\nz: 2", "never closed", "{s={a=[1]!}! z=2}", ""},
	{"s: [1«}»\nz: 2", "expected `]`", "{s=[1]! z=2}", "{s=[1] z=2}"},
	{"s: [1]«]»\nz: 2", "stray", "{s=[1] z=2}", "{s=[1] z=2}"},
	{"s: { a: «1,4», b: 2 }", "decimal comma", "{s={a=? b=2}}", "{s={a=1.4f b=2}}"},
	{"s: {a: «17,5 cm»}", "write `17.5 cm`", "{s={a=?}}", "{s={a='17.5 cm'}}"},
	{"s: {a: 1,4: 2, b: [1,4], c: «-1,200»}", "sets off thousands", "{s={a=1 4=2 b=[1 4] c=?}}", ""},
	{"s: [1,«,» 2]", "nothing before it", "{s=[1 2]}", "{s=[1 2]}"},
	{"s: {\n  a: 1\n  «b:» 2\n}", "missing `,`", "{s={a=1 b=2}}", "{s={a=1 b=2}}"},
	{"s: { a: 1 b«: 2», c: 3 }", "put `,` between", "{s={a=? c=3}!}", ""},
	{"s: {\n«a: 1,»\nb: 2\n}\nz: 2", "inside brackets", "{s={a=1 b=2} z=2}", ""},

	{"s:\n  t:\n    a: 1\n«b»: 2\n    c: 3\n  u: 4", "expected 4", "{s={t={a=1 b=2 c=3}! u=4}}", "{s={t={a=1 b=2 c=3} u=4}}"},
	{"s:\n  t: 1\n«b»: 'x'\n  u:\n    c: 3", "expected 2", "{s={t=1 b='x' u={c=3}}!}", "{s={t=1 b='x' u={c=3}}}"},
	{"s:\n  t:\n    a: 1\n«Fire»\n    c: 3\n  u: 4", "missing `:`", "{s={t={a=1 c=3}! u=4}}", ""},
	{"s:\n  a: 1\n   «b»: 2\n  c: 3", "wrong indentation", "{s={a=1 b=2 c=3}!}", "{s={a=1 b=2 c=3}}"},
	{"s:\n  a: 1\n «b»: 2\n c: 3\nz: 2", "wrong indentation", "{s={a=1 b=2 c=3}! z=2}", ""},
	{"r:\n  s:\n     «a»: 1\n    b: 2\n    c: 3", "wrong indentation", "{r={s={a=1 b=2 c=3}!}}", "{r={s={a=1 b=2 c=3}}}"},
	{" «a»: 1\nz: 2", "wrong indentation", "{a=1 z=2}!", "{a=1 z=2}"},
	{"r:\n  s:\n    a: 1\n   «t»:\n    a: 2", "wrong indentation", "{r={s={a=1} t={a=2}}!}", "{r={s={a=1} t={a=2}}}"},
	{"r:\n  s:\n    a: 1\n «t»:\n    a: 2\n  u: 3", "wrong indentation", "{r={s={a=1} t={a=2} u=3}!}", "{r={s={a=1} t={a=2} u=3}}"},
	{"s:\n  - a\n «- b»\n  - c", "wrong indentation", "{s=['a' 'b' 'c']!}", "{s=['a' 'b' 'c']}"},
	{"s:\n  - a\n  «-b»\n  - c", "in a list", "{s=['a' 'c']!}", "{s=['a' 'b' 'c']}"},
	{"s:\n  a: 1\n  «- b»\n  - c\n  d: 2", "among keys", "{s={a=1 d=2}!}", ""},

	{"s:\n«\t»a:\n\t\tb: 1\n\tc: 2\nz:\n\td: 3", "and 3 more are indented with a tab", "{s={a={b=1} c=2} z={d=3}}", "{s={a={b=1} c=2} z={d=3}}"},
	{"r:\n  s:\n    a: 1\n«\t»b: 2\n    c: 3", "indented with a tab", "{r={s={a=1 b=2 c=3}}}", "{r={s={a=1 b=2 c=3}}}"},
	{"r:\n  s:\n«\t»a: 1\n    b: 2", "indented with a tab", "{r={s={a=1 b=2}}}", "{r={s={a=1 b=2}}}"},
	{"r:\n  s:\n    a: 1\n«\t»t:\n    b: 2", "indented with a tab", "{r={s={a=1} t={b=2}}}", "{r={s={a=1} t={b=2}}}"},
	{"s:\n«\t»a: |\n\t\tx\n\tb: [\n\t\t1\n\t]", "indented with a tab", "{s={a='x\n' b=[1]}}", "{s={a='x\n' b=[1]}}"},
	{"s:\n«\u00a0\u00a0»a: 1\n  b: 2", "a non-breaking space", "{s={a=1 b=2}}", "{s={a=1 b=2}}"},
	{"s:\n  a: 1\n«\u3000»b: 2", "a full-width space", "{s={a=1 b=2}}", "{s={a=1 b=2}}"},

	{"a: 1\nb«:»2\nc: 3", "missing space", "{a=1 b=2 c=3}", "{a=1 b=2 c=3}"},
	{"s:\n  Fire«:»EI30", "missing space", "{s={Fire='EI30'}}", "{s={Fire='EI30'}}"},
	{"s: { a«:»1, b: 2 }", "missing space", "{s={a=1 b=2}}", "{s={a=1 b=2}}"},
	{"a« = »\"x\"\nb: 2", "found `=`", "{a='x' b=2}", "{a='x' b=2}"},
	{"a: 1\n名前«：»x", "full-width colon", "{a=1 名前='x'}", "{a=1 名前='x'}"},
	{"s«：»\n  a: 1", "full-width colon", "{s={a=1}}", "{s={a=1}}"},
	{"s:\n  a«:\u00a0»1", "non-breaking space after", "{s={a=1}}", "{s={a=1}}"},
	{"z: 1\na«:\u3000»1", "full-width space after", "{z=1 a=1}", "{z=1 a=1}"},
	{"a: b«:» c\nz: 2", "second `:`", "{a=? z=2}", "{a='b: c' z=2}"},
	{"a: b«:»\n  c: 1\nz: 2", "second `:`", "{a=? z=2}", ""},
	{"a: «@x y»\nz: 2", "starts with `@`", "{a=? z=2}", "{a='@x y' z=2}"},
	{"a: [«%x», 1]", "starts with `%`", "{a=[? 1]}", "{a=['%x' 1]}"},
	{"a: «`x`»", "starts with a backtick", "{a=?}", "{a='`x`'}"},
	{"a: «> 5 mm»\nz: 2", "needs quotes", "{a=? z=2}", "{a='> 5 mm' z=2}"},
	{"a: «-»\nz: 2", "starts with `-`", "{a=? z=2}", "{a='-' z=2}"},
	{"a: x«\x00»y", "U+0000", "{a='x\x00y'}", "{a='xy'}"},
	{"a: 1\n«[types.x]»\nz: 2", "expected a key", "{a=1 z=2}!", ""},

	{"a: «*x»\nz: 2", "unknown alias `*x`", "{a=? z=2}", ""},
	{"a: «*see» note\nz: 2", "unknown alias", "{a=? z=2}", ""},
	{"a:\n  <<: «*x»\n  b: 1", "unknown alias", "{a={b=1}!}", ""},
	{"a: &a {b: «*a»}\nc: *a", "never end", "{a={b=?} c={b=?}}", ""},
	{"a: &a\n  <<: «*a»", "never end", "{a={}!}", ""},
	{"a:\n  «<<»: 1", "copies the entries", "{a={}!}", ""},
	{"a: «!mm» 5\nz: 2", "custom tag `!mm`", "{a=? z=2}", ""},
	{"a: «!!int» x", "does not fit", "{a=?}", ""},
	{"«[a]: 1»\nz: 2", "cannot be a key", "{z=2}!", ""},
	{"? «[a]»\n: 1\nz: 2", "cannot be a key", "{z=2}!", ""},
	{"a: 1\n«---»\nb: 2", "second YAML document", "{a=1}!", ""},
	{"z: 0\na: 1\n«'a'»: 2", "`a` is already defined on line 2", "{z=0 a=1}", ""},
	{"s: {a: 1, «a»: 2}", "already defined on line 1", "{s={a=1}}", ""},

	{"s:\n«<<<<<<< HEAD»\n  a: 1\n=======\n  a: 2\n>>>>>>> b\n  c: 3", syntax.ConflictMessage, "{s={a=1 c=3}}", ""},
	{"«<<<<<<< HEAD»\na: 1\n||||||| base\na: 0\n=======\na: 2\n>>>>>>> b", syntax.ConflictMessage, "{a=1}", ""},
	{"s: |\n«<<<<<<< HEAD»\n  x\n=======\n  y\n>>>>>>> b\nz: 2", syntax.ConflictMessage, "{s='x\n' z=2}", ""},
	{"s: [\n«<<<<<<< HEAD»\n  1,\n=======\n  2,\n>>>>>>> b\n]", syntax.ConflictMessage, "{s=[1]}", ""},
	{"a: 1\n«<<<<<<< HEAD»\nz: 2", syntax.ConflictMessage, "{a=1 z=2}", ""},
}

func TestOneMistakeGivesOneProblem(t *testing.T) {
	for _, c := range mistakes {
		for _, marked := range asSaved(c.source) {
			before, rest, _ := strings.Cut(marked, "«")
			faulty, after, _ := strings.Cut(rest, "»")
			tree := parse(t, before+faulty+after)
			if got := dump(tree.Root); len(tree.Problems) != 1 || got != c.tree {
				t.Errorf("%q: got %s, %v; want %s and one problem", marked, got, tree.Problems, c.tree)
				break
			}
			problem := tree.Problems[0]
			if problem.Span != span(len(before), len(before+faulty)) || !strings.Contains(problem.Message, c.message) {
				t.Errorf("%q: got %q at %q, want %q", marked, problem.Message, tree.Raw(problem.Span), c.message)
			}
			if isDuplicate := strings.Contains(c.message, "already"); isDuplicate != (problem.Code == syntax.CodeDuplicateKey) {
				t.Errorf("%q: got the code %s", marked, problem.Code)
			}
			if c.mended == "" {
				continue
			}
			mended := parse(t, syntax.Apply(tree.Source, []syntax.Edit{problem.Remedy.Edit}))
			if got := dump(mended.Root); got != c.mended || len(mended.Problems) > 0 {
				t.Errorf("%q: the remedy gives %q, want %s", marked, mended.Source, c.mended)
			}
		}
	}
}

func TestMistakesHideNoOthers(t *testing.T) {
	tree := parse(t, "a: \"x\nb:\n  Fire\n  c: [1\n\td: 1\n  e:2\n  e: *x\nf: [*y, *z]\n")
	var got []string
	for _, problem := range tree.Problems {
		got = append(got, tree.Raw(problem.Span))
	}
	if got, want := strings.Join(got, " "), "\"x Fire [ \t : e *x *y *z"; got != want {
		t.Errorf("got problems at %q, want %q", got, want)
	}
}
