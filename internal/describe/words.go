package describe

import (
	"strconv"
	"strings"
	"unicode"

	"psetls/internal/suggest"
)

// Join lists words as prose does: "a, b or c".
func Join(words []string, conjunction string) string {
	if len(words) < 2 {
		return strings.Join(words, "")
	}
	return strings.Join(words[:len(words)-1], ", ") + " " + conjunction + " " + words[len(words)-1]
}

// Article puts "a" or "an" before a noun.
func Article(noun string) string {
	if noun != "" && strings.ContainsAny(noun[:1], "aeiou") {
		return "an " + noun
	}
	return "a " + noun
}

// Count writes a number with its regular noun: "1 file", "2 files".
func Count(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}

// Excerpt returns the first characters of text, at most limit and then an ellipsis, made [Visible].
func Excerpt(text string, limit int) string {
	for i := range text {
		if limit--; limit < 0 {
			return Visible(text[:i]) + "…"
		}
	}
	return Visible(text)
}

// Quote sets off a name or value from a file in a message, cut to a readable length.
func Quote(text string) string { return "`" + Excerpt(text, 80) + "`" }

// DidYouMean ends a message about an unknown name with the nearest of the candidates, if one is near.
func DidYouMean(name string, candidates []string) string {
	if meant := suggest.Nearest(name, candidates); meant != "" {
		return "; did you mean " + Quote(meant) + "?"
	}
	return ""
}

// Visible writes as escapes the characters that would steer a terminal, break
// a line or not be seen, such as a non-breaking space.
func Visible(text string) string {
	isHidden := func(r rune) bool { return !unicode.IsPrint(r) && r != '\u3000' && r != '\u200d' }
	if !strings.ContainsFunc(text, isHidden) {
		return strings.ToValidUTF8(text, "\uFFFD")
	}
	var out strings.Builder
	for _, r := range text {
		if isHidden(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// OneLine collapses each run of white space to one space, and makes the rest [Visible].
func OneLine(text string) string { return Visible(strings.Join(strings.Fields(text), " ")) }
