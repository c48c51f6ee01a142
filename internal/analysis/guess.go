package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/suggest"
)

// maxEffort bounds the names that one check compares in search of suggestions,
// so that a file of distinct mistakes still costs linear time.
const maxEffort = 3_000_000

// A guess is the name that the author most likely meant.
type guess struct {
	name string
	// certain is set if only the case differs.
	certain bool
	// hint ends the message: it starts with a semicolon, or is empty.
	hint string
	// homes are the sets in which a stray property belongs.
	homes []string
}

type guessKey struct {
	scope any
	name  string
}

// remember returns the guess for name within scope, finding it only once. The
// cost is the number of names that find compares.
func (c *checker) remember(scope any, name string, cost int, find func() guess) guess {
	key := guessKey{scope, name}
	found, known := c.guesses[key]
	if !known && c.effort > 0 {
		c.effort -= cost
		found = find()
		c.guesses[key] = found
	}
	return found
}

// guessAmong is the remembered [guessName]; scope stands for the candidates.
func (c *checker) guessAmong(scope any, name string, candidates []string) guess {
	return c.remember(scope, name, len(candidates), func() guess { return guessName(name, candidates) })
}

// guessName finds the candidate that name is a slip of case or spelling for.
func guessName(name string, candidates []string) guess {
	if meant := suggest.SameLetters(name, candidates); meant != "" {
		return guess{name: meant, certain: true, hint: "; write " + quote(meant) + ", as case matters"}
	}
	meant := suggest.Nearest(name, candidates)
	return guess{name: meant, hint: didYouMean(meant)}
}

// guessProperty finds the property among those of a set, or of a complex property, that name stands for.
func guessProperty(name string, set *defs.Set, properties []*defs.Property) guess {
	names := defs.Names(properties)
	spelled := guessName(name, names)
	if spelled.certain {
		return spelled
	}
	if renamed, ok := guessRenamed(name, set, names); ok {
		return renamed
	}
	if spelled.name != "" {
		return spelled
	}
	if translated, ok := guessTranslated(name, properties); ok {
		return translated
	}
	meant := cmp.Or(suggest.Reworded(name, names, 1), suggest.Reworded(name, names, 0.5))
	return guess{name: meant, hint: didYouMean(meant)}
}

// guessRenamed explains a name that the same set has in another schema.
func guessRenamed(name string, set *defs.Set, names []string) (guess, bool) {
	var having []string
	var theirs *defs.Set
	for _, schema := range defs.Schemas() {
		if other := schema.Set(set.Name); set.Schema != nil && other != nil && other.Property(name) != nil {
			having, theirs = append(having, schema.Name), other
		}
	}
	if theirs == nil {
		return guess{}, false
	}
	// The new name is one that the other schema lacks.
	names = slices.DeleteFunc(slices.Clone(names), func(ours string) bool { return theirs.Property(ours) != nil })
	schemas := describe.Join(having, "and")
	if meant := cmp.Or(suggest.Nearest(name, names), suggest.Reworded(name, names, 0.25)); meant != "" &&
		holdsTheSame(set.Property(meant), theirs.Property(name)) {
		return guess{name: meant, hint: "; that is its name in " + schemas + ", here it is " + quote(meant)}, true
	}
	return guess{hint: "; the set has it in " + schemas}, true
}

// holdsTheSame reports whether one property could be the other under a new name.
func holdsTheSame(a, b *defs.Property) bool {
	if a == nil || a.Type == nil || b.Type == nil {
		return a != nil && a.Kind == b.Kind
	}
	return kindOf(a.Type) == kindOf(b.Type) && isNumeric(a.Type) == isNumeric(b.Type) &&
		(a.Type.Base == defs.Boolean) == (b.Type.Base == defs.Boolean)
}

func guessTranslated(name string, properties []*defs.Property) (guess, bool) {
	var translations []string
	owners := map[string]*defs.Property{}
	for _, property := range properties {
		for _, text := range property.Names() {
			if owners[text.Name] == nil {
				translations, owners[text.Name] = append(translations, text.Name), property
			}
		}
	}
	owner := owners[suggest.Nearest(name, translations)]
	if owner == nil {
		// A person who translates from memory often stops short: Feuerwiderstand for Feuerwiderstandsklasse.
		i := slices.IndexFunc(translations, func(translation string) bool {
			return len(name) >= 6 && 2*len(name) >= len(translation) && strings.HasPrefix(strings.ToLower(translation), strings.ToLower(name))
		})
		if i < 0 {
			return guess{}, false
		}
		owner = owners[translations[i]]
	}
	return guess{name: owner.Name, hint: "; that is a translation, and files use the name " + quote(owner.Name)}, true
}

// schemasWith names the schemas for which has is true, or returns "".
func schemasWith(has func(*defs.Schema) bool) string {
	return describe.Join(describe.SchemasWith(has), "and")
}
