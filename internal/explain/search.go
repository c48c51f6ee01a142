package explain

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"psetls/internal/defs"
	"psetls/internal/describe"
)

// How well a property matches a word. Lower is better.
const (
	isItsName = iota
	inItsName
	inItsDescription
	noMatch
)

// search lists the properties that have word in a name in any language, or
// failing that in a description. It returns nil if there is none.
func (x explainer) search(word string) *Explanation {
	wanted := fold(word)
	if wanted == "" {
		return nil
	}
	type match struct {
		property *defs.Property
		quality  int
		// name is the translated name that matched, if one did.
		name string
	}
	var matches []match
	everyone := describe.Reader{Library: x.reader.Library}
	for _, set := range x.Sets() {
		for _, property := range set.Properties {
			best := match{property, matchName(property.Name, wanted), ""}
			for _, text := range slices.Concat(everyone.PropertyTexts(property), property.Names()) {
				if quality := matchName(text.Name, wanted); quality < best.quality {
					best.quality, best.name = quality, text.Name
				} else if best.quality == noMatch && strings.Contains(strings.ToLower(text.Description), strings.ToLower(word)) {
					best.quality = inItsDescription
				}
			}
			if best.quality != noMatch {
				matches = append(matches, best)
			}
		}
	}
	if len(matches) == 0 {
		return nil
	}
	slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(a.quality, b.quality) })
	if matches[0].quality < inItsDescription {
		matches = slices.DeleteFunc(matches, func(m match) bool { return m.quality == inItsDescription })
	}

	card := &describe.Card{Title: word, Subtitle: "matching properties in " + x.Schema.Name}
	card.Table = &describe.Table{Heading: []string{"Property", "Found as", "Description"}}
	e := fromCard("search", card)
	e.Schema = x.Schema.Name
	for _, m := range matches {
		entry := x.property(m.property)
		e.Properties = append(e.Properties, entry)
		card.Table.Rows = append(card.Table.Rows, x.rows(entry, entry.Set+"."+entry.Name, m.name)...)
	}
	if !slices.ContainsFunc(matches, func(m match) bool { return m.name != "" }) {
		card.Table.Heading = slices.Delete(card.Table.Heading, 1, 2)
		for i, row := range card.Table.Rows {
			card.Table.Rows[i] = slices.Delete(row, 1, 2)
		}
	}
	return e
}

func matchName(name, wanted string) int {
	switch name = fold(name); {
	case name == wanted:
		return isItsName
	case strings.Contains(name, wanted):
		return inItsName
	}
	return noMatch
}

// fold drops what people leave out when they search: case, spaces, punctuation and Latin accents.
func fold(text string) string {
	return norm.NFC.String(strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.IsPunct(r) || '\u0300' <= r && r <= '\u036f' {
			return -1
		}
		return unicode.ToLower(r)
	}, norm.NFKD.String(text)))
}
