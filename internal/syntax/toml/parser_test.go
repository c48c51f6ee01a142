package toml

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

func TestSpansAndFlags(t *testing.T) {
	tree := Format{}.Parse(byteOrderMark + "'😀' = 0xFF # one\r\n[a.\"b c\"] # two\r\nd.e = [1_0.5, { f = '#' }]\r\nd.g = 1979-05-27 07:32\r\n\r\n[[a.h]]\r\ni = true\r\n")
	section := tree.Root.Get("a", "b c")
	for _, test := range []struct {
		node             *syntax.Node
		key, value, text string
		flags            syntax.Flags
	}{
		{tree.Root.Get("😀"), "'😀'", "0xFF", "255", 0},
		{tree.Root.Get("a"), "a", "a", "", 0},
		{section, `"b c"`, "[a.\"b c\"] # two\r\nd.e = [1_0.5, { f = '#' }]\r\nd.g = 1979-05-27 07:32", "", syntax.Header},
		{section.Get("d"), "d", "d.e = [1_0.5, { f = '#' }]\r\nd.g = 1979-05-27 07:32", "", syntax.Dotted},
		{section.Get("d", "e"), "e", "[1_0.5, { f = '#' }]", "", syntax.Inline},
		{section.Get("d", "e").First(), "", "1_0.5", "10.5", 0},
		{section.Get("d", "e").Last().Get("f"), "f", "'#'", "#", syntax.Quoted},
		{section.Get("d", "g"), "g", "1979-05-27 07:32", "1979-05-27 07:32", 0},
		{tree.Root.Get("a", "h"), "h", "[[a.h]]\r\ni = true", "", 0},
		{tree.Root.Get("a", "h").First(), "", "[[a.h]]\r\ni = true", "", syntax.Header},
	} {
		n := test.node
		if key, value := tree.Raw(n.KeySpan), tree.Raw(n.Span); key != test.key || value != test.value || n.Text != test.text || n.Flags != test.flags {
			t.Errorf("got %q %q %q %b, want %+v", key, value, n.Text, n.Flags, test)
		}
	}
	var others []string
	for _, comment := range tree.Comments {
		others = append(others, tree.Raw(comment))
	}
	for _, mention := range tree.Mentions {
		others = append(others, mention.Node.Key+":"+tree.Source[mention.Span.Start:mention.Span.End+2])
	}
	if want := []string{"# one", "# two", "d:d.g", "a:a.h"}; !slices.Equal(others, want) {
		t.Errorf("comments and mentions are %q, want %q", others, want)
	}
}

func TestEmptyFilesAreClean(t *testing.T) {
	for _, source := range []string{"", byteOrderMark, "\n\n", "# note", " \t\r\n"} {
		if tree := (Format{}).Parse(source); len(tree.Problems) > 0 || outline(tree.Root) != "{}" {
			t.Errorf("%q: %s %v", source, outline(tree.Root), tree.Problems)
		}
	}
}

func TestLimits(t *testing.T) {
	for name, nest := range map[string]func(depth int) string{
		"arrays": func(n int) string { return "a = " + strings.Repeat("[", n) + strings.Repeat("]", n) },
		"braces": func(n int) string { return "a = " + strings.Repeat("{a=", n) + "1" + strings.Repeat("}", n) },
		"dotted": func(n int) string { return strings.Repeat("a.", n) + "a = 1" },
		"header": func(n int) string { return "[" + strings.Repeat("a.", n-1) + "a]" },
		"mixed":  func(n int) string { return "[[a]]\n" + strings.Repeat("a.", n-3) + "a = []" },
	} {
		t.Run(name, func(t *testing.T) {
			if problems := (Format{}).Parse(nest(syntax.MaxDepth)).Problems; len(problems) > 0 {
				t.Errorf("at the limit: %v", problems)
			}
			for _, depth := range []int{syntax.MaxDepth + 1, 100_000} {
				if problem := onlyProblem(t, Format{}.Parse(nest(depth)+"\nunread")); problem.Code != syntax.CodeLimit {
					t.Errorf("at depth %d: %v", depth, problem)
				}
			}
		})
	}
	t.Run("entries", func(t *testing.T) {
		source := numbered("k%d=1\n", syntax.MaxEntries)
		if problem := onlyProblem(t, Format{}.Parse(source+"last=1")); problem.Code != syntax.CodeLimit || problem.Span.Start < len(source) {
			t.Errorf("got %v, want a limit on the last line", problem)
		}
	})
	t.Run("problems", func(t *testing.T) {
		p := newParser("a\nb\nc\n")
		p.tree.Problems = make([]syntax.Problem, syntax.MaxProblems-1, syntax.MaxProblems+2)
		if last := p.file().Problems[syntax.MaxProblems:]; len(last) != 1 || last[0].Code != syntax.CodeLimit {
			t.Errorf("got %v", last)
		}
	})
}

func numbered(format string, count int) string {
	var out strings.Builder
	for i := range count {
		fmt.Fprintf(&out, format, i)
	}
	return out.String()
}

// hostile returns files of about n lines or words that tempt a parser to read text again and again.
func hostile(n int) map[string]string {
	return map[string]string{
		"long key":         strings.Repeat("long key ", 3*n) + "= 1",
		"long value":       "a = " + strings.Repeat("word ", 6*n),
		"duplicates":       strings.Repeat("a = 1\n", n),
		"bare words":       numbered("k%d = 1,4\n", n),
		"quotes":           numbered("k%d = \"x\n", n),
		"triple quotes":    numbered("k%d = '''x\n", n),
		"brackets":         numbered("k%d = [\n", n),
		"braces":           numbered("k%d = { a = 1\n", n),
		"nested braces":    numbered("k%d = { a = [{\n", n),
		"headers":          strings.Repeat("[\n", n),
		"one line":         "a = {" + numbered("k%d = x, ", n) + "}",
		"no commas":        "a = [" + strings.Repeat("'x' ", n) + "]",
		"curly":            "a = [" + strings.Repeat("“x, ", n) + "]",
		"missing values":   numbered("k%d =\n", n),
		"empty values":     "a = {" + numbered("k%d = , ", n) + "}",
		"comments":         "a = [{\n" + strings.Repeat("# note\n", n),
		"indented":         strings.Repeat(" ", n) + "a = {\n" + numbered("k%d = 1,\n", n),
		"far bracket":      "a = [" + strings.Repeat("1, ", n) + "{\n" + numbered(" k%d = 1,\n", n),
		"conflicts":        strings.Repeat("<<<<<<<\na = [\n=======\n>>>>>>>\n", n/4),
		"carriage returns": strings.Repeat("a = 1\r", n),
	}
}

func TestHostileFilesGetShortMessages(t *testing.T) {
	for name, source := range hostile(5_000) {
		problems := Format{}.Parse(source).Problems
		if len(problems) == 0 {
			t.Errorf("%s: no problem", name)
		}
		for _, problem := range problems {
			if len(problem.Message)+len(problem.Remedy.Title) > 300 {
				t.Errorf("%s: %.400s", name, problem.Message)
				break
			}
		}
	}
}

func BenchmarkHostile(b *testing.B) {
	for name, source := range hostile(100_000) {
		b.Run(name, func(b *testing.B) { benchmarkParse(b, source) })
	}
}

// building returns a property file with eight values for each door.
func building(doors int) string {
	return "schema = \"IFC4X3\"\n" + numbered(`
[elements.D-%[1]d]
class = "IfcDoor"
guid = "2O2Fr$t4X7Zf8N%08[1]d"
[elements.D-%[1]d.Pset_DoorCommon]
Status = "NEW"
FireRating = "EI30"
AcousticRating = "Rw 32"
IsExternal = false
SelfClosing = true
SmokeStop = true
ThermalTransmittance = 1.4
GlazingAreaFraction = 0.25
`, doors)
}

func benchmarkParse(b *testing.B, source string) {
	b.SetBytes(int64(len(source)))
	b.ReportAllocs()
	for b.Loop() {
		Format{}.Parse(source)
	}
}

func BenchmarkParse(b *testing.B) { benchmarkParse(b, building(10_000)) }

func BenchmarkLocate(b *testing.B) {
	tree := Format{}.Parse(building(10_000))
	for b.Loop() {
		Format{}.Locate(tree, len(tree.Source))
	}
}

func BenchmarkRemove(b *testing.B) {
	for name, source := range map[string]string{
		"sections": building(10_000),
		"dotted":   numbered("elements.D%d.class = 'IfcDoor'\n", 10_000),
		"inline":   "elements = {" + numbered(" D%d.a = 1,", 10_000) + " last = 1 }",
	} {
		tree := Format{}.Parse(source)
		var entries []*syntax.Node
		for element := range tree.Root.Get("elements").Children() {
			if entry := element.Last(); entry != nil {
				entries = append(entries, entry)
			}
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				Format{}.Remove(tree, entries...)
			}
		})
	}
}
