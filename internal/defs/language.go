package defs

import (
	"slices"
	"strings"
)

const english = "en"

// LanguageName returns a language's name for itself, or the tag if that is not known.
func LanguageName(tag string) string {
	bare := BareLanguage(tag)
	for _, entry := range languageNames {
		if entry.tag == bare {
			return entry.name
		}
	}
	return tag
}

// languageNames stands in for x/text's display package, whose tables would add megabytes to the program.
var languageNames = []struct{ tag, name string }{
	{"ar", "العربية"}, {"cs", "Čeština"}, {"da", "Dansk"}, {"de", "Deutsch"}, {"el", "Ελληνικά"},
	{"en", "English"}, {"es", "Español"}, {"et", "Eesti"}, {"fi", "Suomi"}, {"fr", "Français"},
	{"hu", "Magyar"}, {"it", "Italiano"}, {"ja", "日本語"}, {"ko", "한국어"}, {"nb", "Norsk bokmål"},
	{"nl", "Nederlands"}, {"no", "Norsk"}, {"pl", "Polski"}, {"pt", "Português"}, {"ro", "Română"},
	{"ru", "Русский"}, {"sv", "Svenska"}, {"tr", "Türkçe"}, {"uk", "Українська"}, {"zh", "中文"},
}

// normalTag returns de-at for de-AT and de_AT.UTF-8@euro.
func normalTag(tag string) string {
	if i := strings.IndexAny(tag, ".@"); i >= 0 {
		tag = tag[:i]
	}
	return strings.ReplaceAll(strings.ToLower(strings.TrimSpace(tag)), "_", "-")
}

// BareLanguage returns de for de-AT and de_DE.UTF-8.
func BareLanguage(tag string) string {
	bare, _, _ := strings.Cut(normalTag(tag), "-")
	return bare
}

// bestMatch returns the candidate that is the tag, else its bare language, else the first variety of that.
func bestMatch(candidates []string, tag string) string {
	bare := BareLanguage(tag)
	for _, wanted := range []string{normalTag(tag), bare} {
		if i := slices.IndexFunc(candidates, func(c string) bool { return normalTag(c) == wanted }); i >= 0 {
			return candidates[i]
		}
	}
	if i := slices.IndexFunc(candidates, func(c string) bool { return BareLanguage(c) == bare }); i >= 0 {
		return candidates[i]
	}
	return ""
}

// sortLanguages sorts tags in place, English first, and removes duplicates.
func sortLanguages(tags []string) []string {
	rank := func(tag string) string {
		if tag == english {
			return ""
		}
		return tag
	}
	slices.SortFunc(tags, func(a, b string) int { return strings.Compare(rank(a), rank(b)) })
	return slices.Compact(tags)
}
