package yaml

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

// typedElsewhere matches what YAML 1.1, or a parser that mixes the versions, reads as no string.
var typedElsewhere = lazy.Regexp(`^(?i:y|n|yes|no|on|off|true|false|null|=|<<` +
	`|[-+]?[0-9_.]+(e[-+]?[0-9_]+)?|[-+]?0_*[box][-+]?[0-9a-f_]+|[-+]?\.(inf|nan)|[0-9]{4}-[0-9]{1,2}-[0-9]{1,2})$`)

var shortEscapes = map[rune]string{'"': `\"`, '\\': `\\`, '\n': `\n`, '\r': `\r`, '\t': `\t`}

// Key implements [syntax.Format].
func (Format) Key(name string) string { return spell(name) }

// Value implements [syntax.Format].
func (Format) Value(value *syntax.Node) string {
	var out strings.Builder
	writeFlow(&out, value)
	return out.String()
}

// Write implements [syntax.Format].
func (f Format) Write(root *syntax.Node) string {
	if !isBlock(root) {
		if root.Kind == syntax.Table && !root.Is(syntax.Inline) {
			return ""
		}
		return f.Value(root) + "\n"
	}
	const step, spacedLevels = 2, 2
	w := blockWriter{newline: "\n", step: step}
	w.children(root.Kind, slices.Collect(root.Children()), 0, spacedLevels)
	return w.String()[1:] + "\n"
}

// spell writes a string so that it is one in any place and any version of YAML.
func spell(s string) string {
	if isPlainSafe(s) {
		return s
	}
	return quote(s)
}

func isPlainSafe(s string) bool {
	t := text(s)
	if t.is(0, indicator|blank) || t.is(len(s)-1, blank) || t.has(0, "...") || t.isConflictMarker(0) || t.isMistypedEntry(0, len(s)) {
		return false
	}
	if strings.ContainsAny(s, ",[]{}:?") || strings.Contains(s, " #") || strings.ContainsFunc(s, func(r rune) bool { return !unicode.IsPrint(r) }) {
		return false
	}
	// Bare text in curly quotes would look like a slip.
	if strings.TrimLeft(s, syntax.CurlyQuotes) != s {
		return false
	}
	kind, _ := resolve(s)
	mayBeTyped := !isLetter(s[0]) || len(s) <= len("false")
	return kind == syntax.String && (!mayBeTyped || !typedElsewhere().MatchString(s))
}

func quote(s string) string {
	var out strings.Builder
	out.WriteByte('"')
	for _, r := range s {
		switch escape, isShort := shortEscapes[r]; {
		case isShort:
			out.WriteString(escape)
		case unicode.IsGraphic(r):
			out.WriteRune(r)
		case r <= 0xffff:
			fmt.Fprintf(&out, `\u%04X`, r)
		default:
			fmt.Fprintf(&out, `\U%08X`, r)
		}
	}
	out.WriteByte('"')
	return out.String()
}

// spellFloat keeps the digits, and adds the point and the exponent's sign that YAML 1.1 wants.
func spellFloat(s string) string {
	switch value, _ := strconv.ParseFloat(s, 64); {
	case math.IsNaN(value):
		return ".nan"
	case math.IsInf(value, 1):
		return ".inf"
	case math.IsInf(value, -1):
		return "-.inf"
	}
	mantissa, exponent, hasExponent := strings.Cut(strings.ToLower(s), "e")
	whole, fraction, _ := strings.Cut(mantissa, ".")
	if trimSign(whole) == "" {
		whole += "0"
	}
	if fraction == "" {
		fraction = "0"
	}
	if !hasExponent {
		return whole + "." + fraction
	}
	if trimSign(exponent) == exponent {
		exponent = "+" + exponent
	}
	return whole + "." + fraction + "e" + exponent
}

func writeFlow(out *strings.Builder, n *syntax.Node) {
	switch n.Kind {
	case syntax.Null:
		out.WriteString("null")
	case syntax.Bool, syntax.Integer:
		out.WriteString(n.Text)
	case syntax.Float:
		out.WriteString(spellFloat(n.Text))
	case syntax.Array, syntax.Table:
		out.WriteString(bracketed(n.Kind, slices.Collect(n.Children())))
	default:
		out.WriteString(spell(n.Text))
	}
}

// joined spells the entries or items of a flow collection.
func joined(kind syntax.Kind, children []*syntax.Node, separator string) string {
	var out strings.Builder
	for i, child := range children {
		if i > 0 {
			out.WriteString(separator)
		}
		if kind == syntax.Table {
			out.WriteString(spell(child.Key) + ": ")
		}
		writeFlow(&out, child)
	}
	return out.String()
}

func bracketed(kind syntax.Kind, children []*syntax.Node) string {
	switch inner := joined(kind, children, ", "); {
	case kind == syntax.Array:
		return "[" + inner + "]"
	case inner == "":
		return "{}"
	default:
		return "{ " + inner + " }"
	}
}

// isBlock reports whether n is written on lines of its own.
func isBlock(n *syntax.Node) bool { return n.First() != nil && !n.Is(syntax.Inline) }

func isBlockTable(n *syntax.Node) bool { return n.Kind == syntax.Table && isBlock(n) }

// A blockWriter starts each line with a line break, and leaves the last one open.
type blockWriter struct {
	strings.Builder
	newline string
	step    int
}

// children writes entries or items. On the first spacedLevels levels, blank lines set block tables apart.
func (w *blockWriter) children(kind syntax.Kind, children []*syntax.Node, indent, spacedLevels int) {
	for i, child := range children {
		if i > 0 && kind == syntax.Table && spacedLevels > 0 && (isBlockTable(child) || isBlockTable(children[i-1])) {
			w.WriteString(w.newline)
		}
		w.WriteString(w.newline)
		w.WriteString(spaces(indent))
		if kind == syntax.Table {
			w.entry(child, indent, spacedLevels)
		} else {
			w.item(child, indent)
		}
	}
}

func (w *blockWriter) entry(n *syntax.Node, indent, spacedLevels int) {
	w.WriteString(spell(n.Key))
	w.WriteByte(':')
	if isBlock(n) {
		w.children(n.Kind, slices.Collect(n.Children()), indent+w.step, spacedLevels-1)
		return
	}
	w.WriteByte(' ')
	writeFlow(&w.Builder, n)
}

func (w *blockWriter) item(n *syntax.Node, indent int) {
	const dash = "- "
	w.WriteString(dash)
	if !isBlock(n) {
		writeFlow(&w.Builder, n)
		return
	}
	children := slices.Collect(n.Children())
	if indent += len(dash); n.Kind == syntax.Table {
		w.entry(children[0], indent, 0)
	} else {
		w.item(children[0], indent)
	}
	w.children(n.Kind, children[1:], indent, 0)
}
