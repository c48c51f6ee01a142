package team

import (
	"errors"
	"slices"
	"strings"

	burntsushi "github.com/BurntSushi/toml"

	"psetls/internal/describe"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/textfile"
)

// MaxTOMLSize bounds a configuration or a TOML file of definitions, in bytes.
const MaxTOMLSize = 4 << 20

// maxPathBytes bounds the full paths of all values together, because the decoder keeps each.
const maxPathBytes = 32 << 20

// An entry is a decoded value, with the node that says where it is written.
type entry struct {
	node  *syntax.Node
	value any
}

// A tomlFile hands out the values of a file, and notes those of the wrong type.
type tomlFile struct {
	faults
	path   string
	source string
	mapper *textfile.Mapper
	// broken holds the syntax errors. They stand in for all other faults, which may only follow from them.
	broken faults
}

// openTOML decodes the bytes of a file, as far as they can be read, and returns its root table.
func openTOML(path, data string) (*tomlFile, entry) {
	text, _, err := textfile.Decode(data)
	f := &tomlFile{path: path, source: text, mapper: textfile.NewMapper(text, textfile.Characters)}
	if failure, ok := errors.AsType[*textfile.EncodingError](err); ok {
		f.broken.add(f.place(syntax.Span{Start: failure.Offset, End: failure.Offset + len("\uFFFD")}), "%s", failure.Cause)
	}
	tree := toml.Format{}.Parse(text)
	for _, problem := range tree.Problems {
		if err == nil {
			f.broken.add(f.place(problem.Span), "%s", problem.Message)
		}
	}
	if slices.ContainsFunc(tree.Problems, func(p syntax.Problem) bool { return p.Code == syntax.CodeLimit }) {
		return f, entry{}
	}
	if pathBytes(tree.Root, 0) > maxPathBytes {
		f.broken.add(LineOf(path, 1), "the file is beyond the limit: too many values lie under long or deeply nested keys")
		return f, entry{}
	}
	if len(tree.Problems) > 0 {
		// The decoder stops at the first error, so it gets only what the tolerant parser could read.
		text = toml.Format{}.Write(readable(tree.Root))
	}
	var root map[string]any
	if _, err := burntsushi.Decode(text, &root); err != nil && len(f.broken) == 0 {
		failure, _ := errors.AsType[burntsushi.ParseError](err)
		f.broken.add(LineOf(path, failure.Position.Line), "%s", strings.TrimPrefix(err.Error(), "toml: "))
	}
	return f, entry{tree.Root, root}
}

func pathBytes(node *syntax.Node, above int) int {
	const perKey = 16
	own := above + len(node.Key) + perKey
	total := own
	for child := range node.Children() {
		total += pathBytes(child, own)
	}
	return total
}

// readable returns a copy of a node without the entries that could not be read. An array keeps its items up to the first such.
func readable(node *syntax.Node) *syntax.Node {
	copied := &syntax.Node{Key: node.Key, Kind: node.Kind, Text: node.Text}
	seen := map[string]bool{}
	for child := range node.Children() {
		if child.Kind == syntax.Invalid && node.Kind == syntax.Array {
			break
		}
		if child.Kind != syntax.Invalid && !seen[child.Key] {
			seen[child.Key] = node.Kind == syntax.Table
			copied.Append(readable(child))
		}
	}
	return copied
}

func (f *tomlFile) result() []Fault {
	if len(f.broken) > 0 {
		return f.broken.sorted()
	}
	return f.sorted()
}

func (f *tomlFile) place(span syntax.Span) Place {
	written := f.source[min(span.Start, len(f.source)):min(span.End, len(f.source))]
	if end := strings.IndexAny(written, "\r\n"); end >= 0 {
		span.End = span.Start + end
	}
	start := f.mapper.Position(span.Start)
	return Place{f.path, start.Line + 1, start.Column + 1, f.mapper.Position(span.End).Column + 1}
}

func (f *tomlFile) key(e entry) Word { return Word{e.node.Key, f.place(e.node.KeySpan)} }

func (f *tomlFile) at(e entry) Place { return f.place(e.node.Span) }

var kindNames = map[syntax.Kind]string{
	syntax.Bool: "a boolean", syntax.Integer: "a number", syntax.Float: "a number", syntax.String: "a text",
	syntax.DateTime: "a date or time", syntax.Array: "a list", syntax.Table: "a table",
}

func (f *tomlFile) mismatch(e entry, wanted string) {
	subject := describe.Quote(e.node.Key)
	if parent := e.node.Parent; parent.Kind == syntax.Array {
		subject = "an item of " + describe.Quote(parent.Key)
	}
	f.add(f.at(e), "%s has to be %s, not %s", subject, wanted, kindNames[e.node.Kind])
}

func (f *tomlFile) unknownKey(e entry, keys []string) {
	f.add(f.key(e).Place, "unknown key %s%s", describe.Quote(e.node.Key), f.hint(e.node.Key, keys))
}

// table returns the entries of a table, in the order of the file. If keys are given, it may have no others.
func (f *tomlFile) table(e entry, keys ...string) []entry {
	values, ok := e.value.(map[string]any)
	if !ok && e.node != nil {
		f.mismatch(e, "a table")
	}
	var entries []entry
	for node := range e.node.Children() {
		switch child := (entry{node, values[node.Key]}); {
		case child.value == nil:
		case keys != nil && !slices.Contains(keys, node.Key):
			f.unknownKey(child, keys)
		default:
			entries = append(entries, child)
		}
	}
	return entries
}

// list returns the items of an array. The example shows one, for the message if e is something else.
func (f *tomlFile) list(e entry, example string) []entry {
	values, ok := e.value.([]any)
	if !ok {
		f.mismatch(e, "a list such as `"+example+"`")
	}
	var items []entry
	for node := range e.node.Children() {
		if len(items) < len(values) {
			items = append(items, entry{node, values[len(items)]})
		}
	}
	return items
}

// word returns a text that is not blank, or else a word without text.
func (f *tomlFile) word(e entry) Word {
	text, ok := e.value.(string)
	if text = strings.TrimSpace(text); !ok {
		f.mismatch(e, "a text in quotes")
	} else if text == "" {
		f.add(f.at(e), "the text is empty; fill it in or remove it")
	}
	return Word{text, f.at(e)}
}

func (f *tomlFile) words(e entry, example string) []Word {
	var words []Word
	for _, item := range f.list(e, example) {
		if word := f.word(item); word.Text != "" {
			words = append(words, word)
		}
	}
	return words
}

func (f *tomlFile) flag(e entry) bool {
	value, ok := e.value.(bool)
	if !ok {
		f.mismatch(e, "`true` or `false`")
	}
	return value
}

// choice returns the index of the entry's text among choices, in any case, or -1.
func (f *tomlFile) choice(e entry, what string, choices []string) int {
	if e.node.Kind != syntax.String {
		f.mismatch(e, anyOf(choices)+" in quotes")
		return -1
	}
	word := f.word(e)
	index := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, word.Text) })
	if index < 0 && word.Text != "" {
		f.add(word.Place, "%s is not %s%s", describe.Quote(word.Text), what, f.hint(word.Text, choices))
	}
	return index
}
