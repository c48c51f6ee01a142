package describe

import (
	"maps"
	"slices"

	"psetls/internal/defs"
)

const english = "en"

// A Reader is someone for whom things are described.
type Reader struct {
	Library *defs.Library
	// Languages are the tags of the languages to show, in order. If there are
	// none, all are shown, the locale's first.
	Languages []string
	Locale    string
	// Brief limits a card to the first language that has a description.
	Brief bool
}

// languages returns the tags to look up, in order, for a definition that may be a team's own.
func (r Reader) languages(own *defs.Own) []string {
	available := slices.Clone(r.Library.Languages())
	if own != nil {
		available = append(available, slices.Sorted(maps.Keys(own.Texts))...)
	}
	wanted := r.Languages
	if len(wanted) == 0 {
		wanted = append([]string{r.Locale}, available...)
	}
	var tags []string
	for _, tag := range wanted {
		base := defs.BareLanguage(tag)
		known := slices.ContainsFunc(available, func(other string) bool { return defs.BareLanguage(other) == base })
		if known && !slices.Contains(tags, base) {
			tags = append(tags, base)
		}
	}
	return tags
}

// texts collects a thing's texts in the reader's languages. English steps in
// if none of them has a description.
func (r Reader) texts(own *defs.Own, lookup func(language string) defs.Text) []defs.Text {
	var texts []defs.Text
	described := false
	add := func(language string) {
		text := lookup(language)
		if text.Name != "" || text.Description != "" {
			text.Language = language
			texts, described = append(texts, text), described || text.Description != ""
		}
	}
	languages := r.languages(own)
	for _, language := range languages {
		if add(language); r.Brief && described {
			break
		}
	}
	if !described && !slices.Contains(languages, english) {
		add(english)
	}
	return texts
}

// SetTexts returns the names and descriptions of a set.
func (r Reader) SetTexts(set *defs.Set) []defs.Text {
	return r.texts(set.Own, func(language string) defs.Text { return r.Library.Set(set, language) })
}

// PropertyTexts returns the names and descriptions of a property.
func (r Reader) PropertyTexts(property *defs.Property) []defs.Text {
	return r.texts(property.Own, func(language string) defs.Text { return r.Library.Property(property, language) })
}

// EnumTexts returns the names and descriptions of an enumeration.
func (r Reader) EnumTexts(enum *defs.Enum) []defs.Text {
	return r.texts(nil, func(language string) defs.Text { return r.Library.Enum(enum, language) })
}

// Summary returns the first description among texts, or "".
func Summary(texts []defs.Text) string {
	for _, text := range texts {
		if text.Description != "" {
			return text.Description
		}
	}
	return ""
}
