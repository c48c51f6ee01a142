package official

import (
	"strings"
	"unicode"

	"psetls/internal/lazy"
)

var (
	// credit opens most of IFC2X3's descriptions of sets.
	credit = lazy.Regexp(`^Definition from (buildingSMART International|IAI) ?: *`)
	// referenceNotice is one sentence, whose content the catalogue has as a deprecation.
	referenceNotice = lazy.Regexp(`IFC[\d.]+ DEPRECATION +The Reference property [^.\n]*\.`)
	// history opens a remark that often goes on to say how to use the set, so it stays.
	history    = lazy.Regexp(`\s*\bHISTORY\b`)
	blankLines = lazy.Regexp(`\n{3,}`)
)

// cleanDescription removes boilerplate and stray white space. A blank line separates paragraphs.
func cleanDescription(text string) string {
	text = credit().ReplaceAllString(text, "")
	text = referenceNotice().ReplaceAllString(text, "\n\n")
	text = history().ReplaceAllString(text, "\n\nHISTORY")
	lines := strings.Split(text, "\n")
	for i, line := range lines {
		lines[i] = printable(line)
	}
	return strings.TrimSpace(blankLines().ReplaceAllString(strings.Join(lines, "\n"), "\n\n"))
}

// printable makes one line of a text, with single spaces and nothing that a terminal would obey.
func printable(text string) string {
	return strings.Join(strings.FieldsFunc(text, func(r rune) bool {
		return unicode.IsSpace(r) || unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r)
	}), " ")
}
