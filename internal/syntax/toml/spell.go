package toml

import (
	"errors"
	"fmt"
	"iter"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"psetls/internal/syntax"
)

// Key implements [syntax.Format].
func (Format) Key(name string) string { return spellKey(name) }

// Value implements [syntax.Format]. TOML has no null, so that is spelled {}.
func (Format) Value(value *syntax.Node) string { return spellValue(value) }

func spellKey(name string) string {
	if isBareKey(name) {
		return name
	}
	return quote(name)
}

func spellValue(node *syntax.Node) string {
	switch node.Kind {
	case syntax.Null:
		return "{}"
	case syntax.Bool:
		return node.Text
	case syntax.Integer:
		if n, err := strconv.ParseInt(node.Text, 10, 64); err == nil {
			return strconv.FormatInt(n, 10)
		}
		return spellFloat(node.Text)
	case syntax.Float:
		return spellFloat(node.Text)
	case syntax.DateTime:
		return spellDateTime(node.Text)
	case syntax.Array:
		return "[" + strings.Join(spellEach(node.Children(), spellValue), ", ") + "]"
	case syntax.Table:
		if node.First() == nil {
			return "{}"
		}
		return "{ " + strings.Join(spellEach(node.Children(), spellEntry), ", ") + " }"
	}
	return quote(node.Text)
}

func spellEntry(entry *syntax.Node) string { return spellKey(entry.Key) + " = " + spellValue(entry) }

func spellEach(nodes iter.Seq[*syntax.Node], spell func(*syntax.Node) string) []string {
	var spelled []string
	for node := range nodes {
		spelled = append(spelled, spell(node))
	}
	return spelled
}

// spellFloat keeps a number as it is written if TOML reads that as a float.
func spellFloat(number string) string {
	f, err := strconv.ParseFloat(number, 64)
	switch {
	case errors.Is(err, strconv.ErrSyntax):
		return quote(number)
	case math.IsNaN(f):
		return "nan"
	case math.IsInf(f, 1):
		return "inf"
	case math.IsInf(f, -1):
		return "-inf"
	}
	switch decimalKind(text(number)) {
	case syntax.Float:
		return number
	case syntax.Integer:
		return number + ".0"
	}
	if size := math.Abs(f); size >= 1e21 || 0 < size && size < 1e-6 {
		return strconv.FormatFloat(f, 'e', -1, 64)
	}
	return spellFloat(strconv.FormatFloat(f, 'f', -1, 64))
}

// spellDateTime adds the seconds that TOML 1.0 requires.
func spellDateTime(value string) string {
	if !isDateTime(value) {
		return quote(value)
	}
	if colon := strings.IndexByte(value, ':'); colon >= 0 {
		if end := colon + len(":00"); text(value).at(end) != ':' {
			return value[:end] + ":00" + value[end:]
		}
	}
	return value
}

// fitsLiteral reports whether s can stand in single quotes.
func fitsLiteral(s string) bool {
	return text(s).skip(0, &printable) == len(s) && !strings.ContainsAny(s, "'\t") && utf8.ValidString(s)
}

// quote spells a string, in single quotes if that spares escapes.
func quote(s string) string {
	if strings.ContainsAny(s, `"\`) && fitsLiteral(s) {
		return "'" + s + "'"
	}
	out := append(make([]byte, 0, len(s)+2), '"')
	for _, r := range s {
		if r >= utf8.RuneSelf || stringText[r] && r != '\t' {
			out = utf8.AppendRune(out, r)
		} else if n := strings.IndexRune(escapedBytes[:len(escapedBytes)-1], r); n >= 0 {
			out = append(out, '\\', escapeLetters[n])
		} else if r == '\'' {
			out = append(out, '\'')
		} else {
			out = fmt.Appendf(out, `\u%04X`, r)
		}
	}
	return string(append(out, '"'))
}
