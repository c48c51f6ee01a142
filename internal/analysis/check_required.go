package analysis

import (
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// requiredSets returns the team's sets that require a property.
func (v *View) requiredSets() []*defs.Set {
	var sets []*defs.Set
	for _, name := range v.teamSetNames() {
		if set := v.Team.Sets[name]; slices.ContainsFunc(set.Properties, func(p *defs.Property) bool { return p.Required }) {
			sets = append(sets, set)
		}
	}
	return sets
}

// checkRequired reports the required properties that an element has no value for.
func (c *checker) checkRequired() {
	s := &c.subject
	if s.IsType || s.Class == nil || s.incomplete() {
		return
	}
	for _, set := range c.required {
		if s.fit(set) != applies {
			continue
		}
		for _, property := range set.Properties {
			if property.Required {
				c.checkPresent(property)
			}
		}
	}
}

// incomplete reports whether the subject may lack values because of a mistake that has its own finding.
func (s *Subject) incomplete() bool {
	return s.Node.Is(syntax.Damaged) || s.Object.Type != nil && s.Object.Type.Kind != syntax.Null && s.Type.Object == nil
}

func (c *checker) checkPresent(property *defs.Property) {
	s := &c.subject
	setName := property.Set.Name
	value, found := s.Lookup(setName, property.Name)
	if found && hasValue(value.Value) {
		return
	}
	at := s.Node
	for set := range s.Sets() {
		if !strings.EqualFold(set.Key, setName) {
			continue
		}
		if set.Key != setName || set.Is(syntax.Damaged) || c.hasMisspelt(set, property) {
			return
		}
		at = set
	}
	c.set, c.property = setName, property.Name
	// Every element that lacks it gets its own finding, even if they share an anchor.
	if at.Shared() {
		at = s.Node
	}
	c.report(at.KeySpan, MissingProperty, fmt.Sprintf("%s needs a value for %s", quote(s.Key()), quote(setName+"."+property.Name)),
		c.addPropertyFix(s.Object, setName, placeholder(property)))
	c.set, c.property = "", ""
}

// hasValue reports whether a value is more than `{}` or an empty long form. One that cannot be read counts.
func hasValue(value document.Value) bool {
	return value.Form == document.Reference || value.Form == document.Complex || len(value.Scalars()) > 0 || holdsUnreadable(value.Node)
}

// hasMisspelt reports whether set has an unknown property that was taken for this one.
func (c *checker) hasMisspelt(set *syntax.Node, property *defs.Property) bool {
	for entry := range set.Children() {
		if c.guesses[guessKey{set.Key, entry.Key}].name == property.Name {
			return true
		}
	}
	return false
}
