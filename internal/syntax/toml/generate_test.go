package toml

import (
	"fmt"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"psetls/internal/syntax"
)

var (
	someKey  = rapid.SampledFrom([]string{"a", "b", "c", "D-1", "1", "true", "x y", "Tür", "a.b", "it's", "#", "[k]"})
	someText = rapid.OneOf(rapid.String(), rapid.StringOf(rapid.SampledFrom([]rune("a =\"'\\#[]{},\n\t防"))))
)

func pick[T any](t *rapid.T, choices ...T) T { return rapid.SampledFrom(choices).Draw(t, "choice") }

func drawTable(t *rapid.T, depth int) *syntax.Node {
	table := syntax.NewTable("")
	for _, key := range rapid.SliceOfNDistinct(someKey, 0, 4, rapid.ID).Draw(t, "keys") {
		entry := drawValue(t, depth-1)
		entry.Key = key
		table.Append(entry)
	}
	return table
}

func drawValue(t *rapid.T, depth int) *syntax.Node {
	switch kind := pick(t, "table", "table", "table", "array", "tables", "scalar", "scalar"); {
	case depth <= 0 || kind == "scalar":
		return drawScalar(t)
	case kind == "table":
		table := drawTable(t, depth)
		table.Flags = pick(t, 0, 0, syntax.Inline)
		return table
	default:
		array, draw := syntax.NewArray(""), drawValue
		if kind == "tables" {
			array.Flags, draw = 0, drawTable
		}
		for range pick(t, 0, 1, 2, 3) {
			array.Append(draw(t, depth-1))
		}
		return array
	}
}

func drawScalar(t *rapid.T) *syntax.Node {
	switch kind := pick(t, syntax.String, syntax.Integer, syntax.Float, syntax.Bool, syntax.DateTime); kind {
	case syntax.Integer:
		return syntax.NewScalar("", kind, fmt.Sprint(rapid.Int64().Draw(t, "integer")))
	case syntax.Float:
		return syntax.NewScalar("", kind, fmt.Sprint(rapid.Float64().Draw(t, "float")))
	case syntax.Bool:
		return syntax.NewScalar("", kind, pick(t, "true", "false"))
	case syntax.DateTime:
		return syntax.NewScalar("", kind, pick(t, "2024-02-29", "17:30:00", "17:30", "2024-12-31 17:30:01.5", "2024-12-31t17:30:00+05:30"))
	}
	return syntax.NewString("", someText.Draw(t, "text"))
}

// A speller writes a tree in any of the ways that TOML 1.1 allows.
type speller struct {
	t     *rapid.T
	lines []string
}

// drawDocument returns a tree and one spelling of it.
func drawDocument(t *rapid.T) (*syntax.Node, string) {
	root, s := drawTable(t, 4), speller{t: t}
	s.body(root, "")
	source := strings.Join(s.lines, "\n") + pick(t, "\n", "")
	return root, pick(t, "", byteOrderMark) + strings.ReplaceAll(source, "\n", pick(t, "\n", "\r\n"))
}

func (s *speller) space() string { return pick(s.t, "", " ", "\t ") }
func (s *speller) gap() string   { return pick(s.t, " ", "", "\n", "\n  ", " # ]}'\"\n") }

func (s *speller) line(content string) {
	s.lines = append(s.lines, pick(s.t, "", "", "\n", "# [a]\n")+s.space()+content+pick(s.t, "", "", " ", " # a = {"))
}

func (s *speller) key(name string) string {
	return s.space() + pick(s.t, spellKey(name), strconv.Quote(name)) + s.space()
}

func (s *speller) body(table *syntax.Node, path string) {
	var sections []func()
	for _, entry := range s.entries(table, "", path, &sections) {
		s.line(entry)
	}
	for _, section := range sections {
		section()
	}
}

// entries spells the entries of table. It may leave some to sections, unless that is nil.
func (s *speller) entries(table *syntax.Node, prefix, path string, sections *[]func()) (spelled []string) {
	for entry := range table.Children() {
		key := s.key(entry.Key)
		switch style := pick(s.t, "section", "section", "dotted", "inline"); {
		case style == "section" && sections != nil && isSection(entry):
			*sections = append(*sections, func() { s.section(entry, path+key) })
		case style == "dotted" && entry.Kind == syntax.Table && entry.First() != nil:
			spelled = append(spelled, s.entries(entry, prefix+key+".", path+key+".", sections)...)
		default:
			spelled = append(spelled, prefix+key+"="+s.space()+s.value(entry))
		}
	}
	return spelled
}

func (s *speller) section(node *syntax.Node, path string) {
	if node.Kind == syntax.Table {
		s.line("[" + path + "]")
		s.body(node, path+".")
		return
	}
	for item := range node.Children() {
		s.line("[[" + path + "]]")
		s.body(item, path+".")
	}
}

func (s *speller) value(node *syntax.Node) string {
	switch node.Kind {
	case syntax.Table:
		return "{" + s.list(s.entries(node, "", "", nil)) + "}"
	case syntax.Array:
		return "[" + s.list(spellEach(node.Children(), s.value)) + "]"
	case syntax.String:
		escaped := ""
		for _, r := range node.Text {
			escaped += fmt.Sprintf(`\U%08x`, r)
		}
		return pick(s.t, quote(node.Text), `"`+escaped+`"`, "\"\"\"\n"+escaped+"\\\n  \"\"\"")
	case syntax.Integer:
		if n, _ := strconv.Atoi(node.Text); n >= 0 {
			return fmt.Sprintf(pick(s.t, "%d", "+%d", "0x%X", "0o%o", "0b0_%b"), n)
		}
	case syntax.DateTime:
		return node.Text
	}
	return spellValue(node)
}

func (s *speller) list(items []string) string {
	out := s.gap()
	for i, item := range items {
		if out += item + s.gap(); i < len(items)-1 || pick(s.t, false, true) {
			out += "," + s.gap()
		}
	}
	return out
}
