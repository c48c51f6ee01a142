package team

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
)

// tighten returns a copy of a standard set with the team's rules added, or nil for nil.
func (s *set) tighten(standard *defs.Set) *defs.Set {
	if standard == nil {
		return nil
	}
	tight := *standard
	tight.OccurrenceOnly = tight.OccurrenceOnly || s.occurrenceOnly
	tight.Own = ownAt(s.name, withBuiltinTexts(s.texts, func(l *defs.Library, language string) defs.Text { return l.Set(standard, language) }))
	if s.appliesTo != nil {
		tight.AppliesTo = nil
		for _, target := range s.appliesTo {
			if narrowed := narrowing(standard, targetIn(standard.Schema, target)); narrowed != nil {
				tight.AppliesTo = append(tight.AppliesTo, *narrowed)
			}
		}
		if tight.AppliesTo == nil {
			return nil
		}
	}
	tight.Properties = copyProperties(standard.Properties, &tight)
	for _, p := range s.properties {
		if copied := tight.Property(p.name.Text); copied != nil {
			p.tighten(copied, standard.Property(p.name.Text))
		}
	}
	findReplacements(tight.Properties)
	return &tight
}

func copyProperties(properties []*defs.Property, owner *defs.Set) []*defs.Property {
	var copies []*defs.Property
	for _, p := range properties {
		copied := *p
		copied.Set, copied.Parts = owner, copyProperties(p.Parts, owner)
		copies = append(copies, &copied)
	}
	return copies
}

func (p *property) tighten(tight, original *defs.Property) {
	c := &p.checked
	tight.Own = ownAt(p.name, withBuiltinTexts(p.texts, func(l *defs.Library, language string) defs.Text { return l.Property(original, language) }))
	tight.Required, tight.Deprecation = c.Required, cmp.Or(c.Deprecation, original.Deprecation)
	if stated := nearestType(original.Set.Schema, c.Type); (p.dataType.Text != "" || p.enum != nil) && stated != nil && narrows(stated, original.Type) {
		tight.Type = stated
	}
	// The standard has changed the data type of some properties.
	if !sameValues(tight.Type, c.Type) {
		return
	}
	tight.Min, tight.Max, tight.Pattern = c.Min, c.Max, c.Pattern
	switch {
	case c.Enum == nil:
	case original.Enum == nil:
		tight.Enum = c.Enum
	default:
		narrowed := *original.Enum
		narrowed.Members = slices.DeleteFunc(slices.Clone(c.Enum.Members), func(member string) bool { return !original.Enum.Has(member) })
		if len(narrowed.Members) > 0 {
			tight.Enum = &narrowed
		}
	}
}

// withBuiltinTexts completes a team's texts for something of the standard, because own texts hide all others.
func withBuiltinTexts(texts map[string]defs.Text, builtin func(*defs.Library, string) defs.Text) map[string]defs.Text {
	if len(texts) == 0 {
		return nil
	}
	library, all := defs.NewLibrary(""), map[string]defs.Text{}
	for _, language := range library.Languages() {
		text := builtin(library, language)
		addText(all, language, text.Name, text.Description)
	}
	for language, text := range texts {
		addText(all, language, text.Name, text.Description)
	}
	return all
}
