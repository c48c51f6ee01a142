package analysis

import (
	"cmp"
	"fmt"
	"maps"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
)

// A Catalogue is a schema with the sets that a team adds to it.
type Catalogue struct {
	Schema *defs.Schema
	// Own holds the team's sets by name. It may be nil.
	Own map[string]*defs.Set
}

// Set returns the definition of a set, the team's before the standard's, or nil.
func (c Catalogue) Set(name string) *defs.Set {
	if set := c.Own[name]; set != nil {
		return set
	}
	return c.Schema.Set(name)
}

// Sets returns the team's sets and then those of the standard.
func (c Catalogue) Sets() []*defs.Set {
	var sets []*defs.Set
	for _, name := range slices.Sorted(maps.Keys(c.Own)) {
		sets = append(sets, c.Own[name])
	}
	for _, set := range c.Schema.Sets() {
		if c.Own[set.Name] == nil {
			sets = append(sets, set)
		}
	}
	return sets
}

// SetsFor returns the sets that apply to a class whatever its predefined type, the most specific first.
func (c Catalogue) SetsFor(class *defs.Class) []*defs.Set {
	subject := Subject{Declaration: Declaration{Object: &document.Object{IsType: class.Role == defs.TypeObject}}, Class: class}
	return c.setsFitting(&subject, applies)
}

// setsFitting returns the sets that fit a subject at least so well, the likeliest first.
func (c Catalogue) setsFitting(s *Subject, atLeast fit) []*defs.Set {
	sets := slices.DeleteFunc(c.Sets(), func(set *defs.Set) bool { return s.fit(set) < atLeast })
	slices.SortStableFunc(sets, func(a, b *defs.Set) int {
		return cmp.Or(cmp.Compare(s.fit(b), s.fit(a)), cmp.Compare(s.rank(a), s.rank(b)))
	})
	return sets
}

// ClassCard describes a class, with at most limit of the sets that apply to it.
func (c Catalogue) ClassCard(class *defs.Class, reader describe.Reader, limit int) *describe.Card {
	card := reader.Class(class, c.Schema)
	var names []string
	for _, set := range c.SetsFor(class) {
		names = append(names, set.Name)
	}
	if len(names) > limit {
		card.Add("Sets", fmt.Sprintf("and %d more", len(names)-limit), names[:limit]...)
	} else {
		card.Add("Sets", "", names...)
	}
	return card
}
