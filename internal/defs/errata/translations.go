package errata

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"psetls/internal/defs/psd"
	"psetls/internal/lazy"
)

// placeholder matches what the authoring tool left where no translation was
// entered: German-description-2, German-name-7, Property Set Definition in Chinese.
var placeholder = lazy.Regexp(`(?i)^(\w+-(name|description)-\d+|[\w ]*definition in \w+\.?)$`)

// tidy keys an entry's translations by bare language (de for de-DE). It drops
// placeholders, and translations that only repeat the English.
func tidy(e *psd.Entry) {
	e.Names = translations(e.Names, e.Name)
	for language, name := range e.Names {
		e.Names[language] = strings.Join(strings.Fields(name), " ")
	}
	e.Descriptions = translations(e.Descriptions, e.Definition)
}

func translations(aliases map[string]string, english string) map[string]string {
	kept := map[string]string{}
	for _, tag := range slices.Sorted(maps.Keys(aliases)) {
		language, _, _ := strings.Cut(strings.ToLower(strings.ReplaceAll(tag, "_", "-")), "-")
		text := aliases[tag]
		if bare := letters(text); kept[language] == "" && bare != "" && bare != letters(english) && !placeholder().MatchString(text) {
			kept[language] = text
		}
	}
	return kept
}

// letters returns the letters and digits of a text, in lower case.
func letters(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) {
			return unicode.ToLower(r)
		}
		return -1
	}, text)
}
