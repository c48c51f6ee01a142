package analysis

import (
	"fmt"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// maxQuoted is how many characters of a user's text a message repeats.
const maxQuoted = 60

// quote sets off a name or value in a message, on one line and of bounded length.
// It names a character that makes the text other than it looks.
func quote(text string) string {
	quoted := "`" + describe.Excerpt(text, maxQuoted) + "`"
	if character := unseen(text[:min(len(text), maxQuoted)]); character != "" {
		return quoted + " (with " + character + ")"
	}
	return quoted
}

// titleText is a text of bounded length on one line, for a title or a table.
func titleText(text string) string { return describe.Excerpt(text, maxQuoted) }

// keyTitle is a titleText that is never blank.
func keyTitle(key string) string {
	if strings.TrimSpace(key) == "" {
		return `"` + titleText(key) + `"`
	}
	return titleText(key)
}

// either lists alternatives: "`a`, `b` or `c`".
func either(names []string) string { return eitherOf(names, 40) }

// eitherOf names at most so many of the alternatives, and counts the rest.
func eitherOf(names []string, most int) string {
	quoted := make([]string, 0, min(len(names), most)+1)
	for _, name := range names[:min(len(names), most)] {
		quoted = append(quoted, quote(name))
	}
	if len(names) > most {
		quoted = append(quoted, fmt.Sprintf("one of %d more", len(names)-most))
	}
	return describe.Join(quoted, "or")
}

func didYouMean(name string) string {
	if name == "" {
		return ""
	}
	return "; did you mean " + quote(name) + "?"
}

// notAMember puts the remedy before the list of members, because editors cut long messages short.
func notAMember(text, what string, enum *defs.Enum, meant guess) string {
	if meant.hint == "" {
		return fmt.Sprintf("%s is not a %s; expected %s", quote(text), what, either(enum.Members))
	}
	return fmt.Sprintf("%s is not a %s%s (expected %s)", quote(text), what, meant.hint, either(enum.Members))
}

// nameOf names the entry that node is, or is an item of.
func nameOf(node *syntax.Node) string {
	if node.Parent != nil && node.Parent.Kind == syntax.Array {
		return "an item of " + nameOf(node.Parent)
	}
	return quote(node.Key)
}

// describeFound names the value that a message complains about: "the number `60`".
func (f *File) describeFound(node *syntax.Node) string {
	switch node.Kind {
	case syntax.Bool:
		return quote(f.Text(node))
	case syntax.Integer, syntax.Float:
		return "the number " + quote(f.Text(node))
	case syntax.String:
		if node.Text == "" {
			return "an empty text"
		}
		return "the text " + quote(node.Text)
	case syntax.DateTime:
		return "the date or time " + quote(node.Text)
	case syntax.Array:
		return "a list"
	case syntax.Table:
		return "a table"
	}
	return "nothing"
}

func formatNumber(number float64) string {
	if text := strconv.FormatFloat(number, 'f', -1, 64); len(text) < 20 {
		return text
	}
	return strconv.FormatFloat(number, 'g', -1, 64)
}

func (m Measure) String() string {
	if m.Unit.Symbol == "" || m.Unit == units.Ratio.SI {
		return formatNumber(m.Number)
	}
	return formatNumber(m.Number) + " " + m.Unit.Symbol
}
