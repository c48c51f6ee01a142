package explain

import (
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
)

// findEnum returns the first enumeration of that name in any case, or nil.
func (x explainer) findEnum(name string) *defs.Enum {
	for _, set := range x.Sets() {
		for _, property := range set.Properties {
			if property.Enum != nil && name != "" && strings.EqualFold(property.Enum.Name, name) {
				return property.Enum
			}
		}
	}
	return nil
}

func (x explainer) enum(enum *defs.Enum) *Explanation {
	card := &describe.Card{Title: enum.Name, Subtitle: "enumeration in " + x.Schema.Name, Texts: x.reader.EnumTexts(enum)}
	card.Table = &describe.Table{Heading: []string{"Value", "Description"}}
	for _, member := range enum.Members {
		card.Table.Rows = append(card.Table.Rows, x.rows(fromCard("member", x.reader.Member(enum, member, enum.Name)), member)...)
	}
	e := fromCard("enum", card)
	e.Schema, e.Enum = x.Schema.Name, enum.Members
	return e
}
