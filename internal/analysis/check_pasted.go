package analysis

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"psetls/internal/syntax"
)

// Text from a word processor brings curly quotes and non-breaking spaces, which
// YAML silently keeps as part of a key or text that has no quotes of its own.

const nonBreakingSpace = "\u00a0"

// unpasted returns text without the curly quotes or non-breaking spaces around it, and the message for them, if it has any.
func unpasted(text string) (inner, message string) {
	if text == "" || text[0] < utf8.RuneSelf && text[len(text)-1] < utf8.RuneSelf {
		return text, ""
	}
	if inner = strings.Trim(text, nonBreakingSpace+" "); inner != text {
		return inner, "a non-breaking space at the start or end would become part of the text; delete it"
	}
	const marks = syntax.CurlyQuotes + `"'`
	first, firstSize := utf8.DecodeRuneInString(text)
	last, lastSize := utf8.DecodeLastRuneInString(text[firstSize:])
	inner = text[firstSize : len(text)-lastSize]
	if !strings.ContainsRune(syntax.CurlyQuotes, first) || !strings.ContainsRune(marks, last) || strings.ContainsAny(inner, syntax.CurlyQuotes+`"`) {
		return text, ""
	}
	return inner, "curly quotes would become part of the text; use straight ones"
}

// checkPastedValue reports whether node is a bare text with such marks around it.
func (c *checker) checkPastedValue(node *syntax.Node) bool {
	if node.Kind != syntax.String || node.Is(syntax.Quoted) || c.IsModel() {
		return false
	}
	inner, message := unpasted(node.Text)
	if message == "" {
		return false
	}
	meant := syntax.NewString("", inner)
	// Without the space, true is a boolean again and 1.4 a number.
	if strings.HasPrefix(node.Text, nonBreakingSpace) || strings.HasSuffix(node.Text, nonBreakingSpace) {
		if meant = numberOrText(inner); inner == "true" || inner == "false" {
			meant.Kind = syntax.Bool
		}
	}
	c.reportValue(node, Syntax, message, c.replaceFix(node, meant, false))
	return true
}

// checkPastedKey is checkPastedValue for a name of the author's own, which no definition would correct.
// It returns the name that was meant, or "" if the key is sound.
func (c *checker) checkPastedKey(node *syntax.Node) string {
	inner, message := unpasted(node.Key)
	if message == "" || c.IsModel() || c.Tree.Raw(node.KeySpan) != node.Key {
		return ""
	}
	c.reportKey(node, Syntax, message, c.renameFix(node, guess{name: inner}))
	return inner
}

// unseen names the first character of text that a reader would overlook or not know by its escape, or returns "".
func unseen(text string) string {
	for i, r := range text {
		switch {
		case r < utf8.RuneSelf:
		case r == '\u00a0' || r == '\u202f':
			return "a non-breaking space"
		case unicode.Is(unicode.Cf, r) && r != '\u200d':
			return "an invisible character"
		case i == 0 && strings.ContainsRune(syntax.CurlyQuotes, r):
			return "curly quotes"
		}
	}
	return ""
}
