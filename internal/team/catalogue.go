package team

import (
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"unicode"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/units"
)

// A Catalogue holds the definitions of all of a team's files. It is safe for concurrent use.
type Catalogue struct {
	// Faults are those of the files, and the sets that are defined twice.
	Faults []Fault

	bySchema map[*defs.Schema]func() map[string]*defs.Set
}

// NewCatalogue puts files together. Of two sets with one name, the first counts.
func NewCatalogue(files []*Definitions) *Catalogue {
	c := &Catalogue{bySchema: map[*defs.Schema]func() map[string]*defs.Set{}}
	sets := map[string]*set{}
	for _, file := range files {
		var twice faults
		for _, s := range file.sets {
			if first := sets[s.name.Text]; first != nil {
				twice.add(s.name.Place, "%s is already defined in %s, line %d", describe.Quote(s.name.Text), describe.Quote(filepath.Base(first.name.Path)), first.name.Line)
			} else {
				sets[s.name.Text] = s
			}
		}
		c.Faults = append(append(c.Faults, file.Faults...), twice...)
	}
	for _, schema := range defs.Schemas() {
		c.bySchema[schema] = sync.OnceValue(func() map[string]*defs.Set {
			resolved := map[string]*defs.Set{}
			for name, s := range sets {
				if definition := s.in(schema); definition != nil {
					resolved[name] = definition
				}
			}
			return resolved
		})
	}
	return c
}

// Sets returns the sets as they hold in a schema, by name. The map is shared.
func (c *Catalogue) Sets(schema *defs.Schema) map[string]*defs.Set { return c.bySchema[schema]() }

// in returns the set for a schema, or nil if it tightens one that the schema lacks.
func (s *set) in(schema *defs.Schema) *defs.Set {
	if s.standard {
		return s.tighten(schema.Set(s.name.Text))
	}
	definition := &defs.Set{
		Name: s.name.Text, Quantities: s.quantities, OccurrenceOnly: s.occurrenceOnly, TypeOnly: s.typeOnly,
		Own: ownAt(s.name, s.texts),
	}
	seen := map[defs.Applicability]bool{}
	for _, target := range s.appliesTo {
		resolved := targetIn(schema, target)
		if resolved == nil {
			// The class of another schema matches nothing here, and still names what the set is for.
			resolved = inAnySchema(func(other *defs.Schema) *defs.Applicability { return targetIn(other, target) })
		}
		if !seen[*resolved] {
			seen[*resolved] = true
			definition.AppliesTo = append(definition.AppliesTo, *resolved)
		}
	}
	definition.Properties = propertiesIn(schema, definition, s.properties)
	return definition
}

func propertiesIn(schema *defs.Schema, owner *defs.Set, properties []*property) []*defs.Property {
	var resolved []*defs.Property
	for _, p := range properties {
		c := p.checked
		c.Set, c.Own, c.Parts = owner, ownAt(p.name, p.texts), propertiesIn(schema, owner, p.parts)
		c.Type, c.DefiningType = nearestType(schema, c.Type), nearestType(schema, c.DefiningType)
		if !sameValues(c.Type, p.checked.Type) {
			c.Min, c.Max, c.Pattern = nil, nil, nil
		}
		resolved = append(resolved, &c)
	}
	findReplacements(resolved)
	return resolved
}

// nearestType returns a data type, or else the nearest more general one that the schema has. It is nil if any value has to do.
func nearestType(schema *defs.Schema, dataType *defs.DataType) *defs.DataType {
	for general := dataType; general != nil; general = general.Parent {
		if found := schema.DataType(general.Name); found != nil {
			return found
		}
	}
	if dataType != nil && dataType.Base == defs.String {
		return schema.DataType("IfcText")
	}
	return nil
}

// sameValues reports whether a limit that was written for one data type means the same for the other.
func sameValues(a, b *defs.DataType) bool {
	if isNumeric(a) && isNumeric(b) {
		return units.KindOf(a.Name) == units.KindOf(b.Name)
	}
	return a != nil && b != nil && a.Base == b.Base
}

// findReplacements gives each of the team's deprecations the one other property that its advice names.
func findReplacements(properties []*defs.Property) {
	current := map[string]bool{}
	for _, p := range properties {
		current[p.Name] = p.Deprecation == nil
	}
	for _, p := range properties {
		if p.Deprecation == nil || p.Deprecation.Since != "" {
			continue
		}
		advice := p.Deprecation.Advice
		words := strings.FieldsFunc(advice, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) && r != '_' })
		// A name may have spaces or signs in it.
		if whole := strings.Trim(strings.TrimSuffix(strings.TrimPrefix(advice, "use "), " instead"), "`'\""); current[whole] {
			words = []string{whole}
		}
		if words = slices.Compact(slices.DeleteFunc(words, func(word string) bool { return !current[word] })); len(words) == 1 {
			if advice == words[0] {
				advice = "use " + advice
			}
			p.Deprecation = &defs.Deprecation{Advice: advice, Replacement: words[0]}
		}
	}
}
