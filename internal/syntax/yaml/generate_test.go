package yaml

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"pgregory.net/rapid"

	"psetls/internal/syntax"
)

var awkward = []string{
	"a", "b", "Fire", "NO", "y", "null", "true", "0", "07", "1.5", "e3", "0x", "_", "2024-01-02", " ", " ", "\n", "\t", "\r",
	":", "#", "-", "?", ",", "[", "]", "{", "}", "&", "*", "!", "|", ">", "'", `"`, "%", "@", "`", `\`, "<<", "=", ".", "+", "~",
	"防", "😀", nonBreakingSpace, fullWidthSpace, fullWidthColon, byteOrderMark, "\x00", "\x7f", "\u0085", "\u2028",
}

func pick(t *rapid.T, count int) int { return rapid.IntRange(0, count-1).Draw(t, "choice") }

func anyString(t *rapid.T) string {
	pieces := awkward
	if pick(t, 2) == 0 {
		pieces = []string{"a", "b c", "Fire", " ", "\n"}
	}
	return strings.Join(rapid.SliceOfN(rapid.SampledFrom(pieces), 0, 4).Draw(t, "string"), "")
}

func anyValue(t *rapid.T, key string, depth int) *syntax.Node {
	switch choice := pick(t, 9); {
	case choice < 3 && depth > 0:
		return anyCollection(t, key, syntax.Table, depth)
	case choice == 3 && depth > 0:
		return anyCollection(t, key, syntax.Array, depth)
	case choice == 4:
		return syntax.NewScalar(key, syntax.Integer, strconv.Itoa(rapid.IntRange(-999, 999).Draw(t, "integer")))
	case choice == 5:
		return syntax.NewScalar(key, syntax.Float, strconv.FormatFloat(rapid.Float64().Draw(t, "float"), 'g', -1, 64))
	case choice == 6:
		return syntax.NewScalar(key, syntax.Bool, strconv.FormatBool(pick(t, 2) == 0))
	case choice == 7:
		return syntax.NewScalar(key, syntax.Null, "")
	}
	return syntax.NewString(key, anyString(t))
}

func anyCollection(t *rapid.T, key string, kind syntax.Kind, depth int) *syntax.Node {
	n := &syntax.Node{Key: key, Kind: kind}
	if pick(t, 3) == 2 {
		n.Flags = syntax.Inline
	}
	for range pick(t, 5) {
		if kind == syntax.Array {
			n.Append(anyValue(t, "", depth-1))
		} else if key := anyString(t); n.Get(key) == nil {
			n.Append(anyValue(t, key, depth-1))
		}
	}
	return n
}

// A speller writes a tree in one of the many ways that YAML allows.
type speller struct {
	strings.Builder
	t       *rapid.T
	aliases bool
	tables  []string // the anchors of finished tables
	scalars []string
}

func anyDocument(t *rapid.T, root *syntax.Node, aliases bool) string {
	s := speller{t: t, aliases: aliases}
	s.WriteString([]string{"", "---\n", "# c\n\n", "%YAML 1.1\n--- # c\n"}[pick(t, 4)])
	if isBlock(root) {
		s.block(root, 0)
	} else {
		s.flow(root, 0)
	}
	s.WriteString([]string{"\n", "\n...\n", "\n# c"}[pick(t, 3)])
	return asSaved(s.String())[pick(t, 4)]
}

func (s *speller) sometimes() bool { return pick(s.t, 5) == 4 }

func (s *speller) lineBreak(indent int) {
	if s.sometimes() {
		s.WriteString("\n# c")
	}
	s.WriteString("\n" + spaces(indent))
}

func (s *speller) comment() {
	if s.sometimes() {
		s.WriteString([]string{" # c: [", "  ", "\n"}[pick(s.t, 3)])
	}
}

func (s *speller) block(n *syntax.Node, indent int) {
	if n.Kind == syntax.Table && len(s.tables) > 0 && s.sometimes() {
		s.WriteString("<<: *" + rapid.SampledFrom(s.tables).Draw(s.t, "merge"))
		s.lineBreak(indent)
	}
	for child := range n.Children() {
		if child != n.First() {
			s.lineBreak(indent)
		}
		switch {
		case n.Kind == syntax.Array:
			s.WriteString("-")
		case s.sometimes():
			s.WriteString("? " + s.scalar(child.Key) + "\n" + spaces(indent) + ":")
		default:
			s.WriteString(s.scalar(child.Key) + ":")
		}
		s.blockValue(child, indent, n.Kind == syntax.Array)
	}
}

func (s *speller) blockValue(n *syntax.Node, indent int, isItem bool) {
	if len(s.scalars) > 0 && s.sometimes() {
		s.WriteString(" *" + rapid.SampledFrom(slices.Concat(s.scalars, s.tables)).Draw(s.t, "alias"))
		return
	}
	anchored := s.aliases && s.sometimes()
	if anchored {
		name, names := fmt.Sprint("a", s.Len()), &s.scalars
		if n.Kind == syntax.Table {
			names = &s.tables
		}
		s.WriteString(" &" + name)
		defer func() { *names = append(*names, name) }()
	}
	deeper := indent + 1 + pick(s.t, 4)
	switch {
	case isBlock(n) && isItem && !anchored && pick(s.t, 2) == 0:
		s.WriteString(" ")
		s.block(n, indent+2)
	case isBlock(n):
		if n.Kind == syntax.Array && !isItem && s.sometimes() {
			deeper = indent
		}
		s.comment()
		s.lineBreak(deeper)
		s.block(n, deeper)
	case n.Kind == syntax.Null && pick(s.t, 2) == 0:
		s.comment()
	case n.Kind == syntax.String && consistsOf(n.Text, "abcFire \n") && isLetter(n.Text[0]) && !strings.HasSuffix(n.Text, "\n"):
		header := []string{"|", "|-", ">", ">-", "|- # c", fmt.Sprint(">", deeper-indent)}[pick(s.t, 6)]
		s.WriteString(" " + header + strings.ReplaceAll("\n"+n.Text, "\n", "\n"+spaces(deeper)))
	default:
		if s.sometimes() {
			s.lineBreak(deeper)
		}
		s.WriteString(" ")
		s.flow(n, deeper)
		s.comment()
	}
}

func (s *speller) flow(n *syntax.Node, indent int) {
	gap := func() {
		if s.sometimes() {
			s.comment()
			s.lineBreak(indent)
		} else {
			s.WriteString(spaces(pick(s.t, 2)))
		}
	}
	switch {
	case n.Kind == syntax.String && isPlainSafe(n.Text) && s.sometimes():
		s.WriteString("!!str " + strings.Replace(n.Text, "b c", "b\n"+spaces(indent)+"c", 1))
	case n.Kind == syntax.String:
		s.WriteString(strings.Replace(s.scalar(n.Text), "b c", "b \n\n"+spaces(indent)+"c", pick(s.t, 2)))
	case n.Kind == syntax.Table || n.Kind == syntax.Array:
		brackets := bracketed(n.Kind, nil)
		s.WriteString(brackets[:1])
		for child := range n.Children() {
			gap()
			if n.Kind == syntax.Table {
				s.WriteString(s.scalar(child.Key) + ": ")
			}
			s.flow(child, indent)
			if child != n.Last() || s.sometimes() {
				gap()
				s.WriteString(",")
			}
		}
		gap()
		s.WriteString(brackets[1:])
	default:
		s.WriteString(Format{}.Value(n))
	}
}

func (s *speller) scalar(value string) string {
	switch choice := pick(s.t, 4); {
	case choice == 3:
		return strconv.QuoteToASCII(value)
	case choice == 2 && !strings.ContainsFunc(value, func(r rune) bool { return !strconv.IsPrint(r) }):
		return "'" + strings.ReplaceAll(value, "'", "''") + "'"
	}
	return spell(value)
}
