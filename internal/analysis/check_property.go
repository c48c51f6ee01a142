package analysis

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// setsWithProperty names a few sets that apply to the subject and have the property, the likeliest first.
func (c *checker) setsWithProperty(name string) []string {
	s := &c.subject
	if s.Class == nil {
		return nil
	}
	type scope struct {
		class, typeClass *defs.Class
		predefined       string
	}
	homes := c.remember(scope{s.Class, s.TypeClass, s.Predefined()}, name, len(c.Schema.SetNames()), func() guess {
		sets := slices.DeleteFunc(c.Catalogue().setsFitting(s, applies), func(set *defs.Set) bool { return set.Property(name) == nil })
		var found guess
		for _, set := range sets[:min(len(sets), 3)] {
			found.homes = append(found.homes, set.Name)
		}
		return found
	})
	return homes.homes
}

func (c *checker) guessPropertyOf(owner, name string, set *defs.Set, properties []*defs.Property) guess {
	return c.remember(owner, name, 10*len(properties), func() guess { return guessProperty(name, set, properties) })
}

// checkUnknownProperty reports a name that set lacks, or complex if that is not
// nil. It returns the definition if only the case is wrong.
func (c *checker) checkUnknownProperty(entry *syntax.Node, set *defs.Set, complexProperty *defs.Property) *defs.Property {
	if isRemoval(entry) {
		return nil
	}
	owner, properties := set.Name, set.Properties
	if complexProperty != nil {
		owner, properties = complexProperty.Name, complexProperty.Parts
	}
	meant := c.guessPropertyOf(owner, entry.Key, set, properties)
	message := fmt.Sprintf("%s has no property %s", quote(owner), quote(entry.Key))
	if set.Schema != nil {
		message += " in " + set.Schema.Name
	}
	fixers := []fixer{c.renameFix(entry, meant)}
	switch {
	case c.isNestedSet(entry):
		meant, fixers = guess{hint: "; it is a set, so it belongs beside " + quote(c.set) + " and not in it"}, nil
	case meant.name != "" || complexProperty != nil:
	case document.IsAttribute(entry.Key):
		meant.hint = "; it belongs to the element itself, outside its sets"
	default:
		if homes := c.setsWithProperty(entry.Key); len(homes) > 0 {
			meant.hint = "; it belongs in " + either(homes)
			fixers = append(fixers, c.moveToSetFix(c.subject.Object, entry, homes[0]))
		} else if meant.hint == "" && set.Schema != nil {
			meant.hint = "; put a property of your own in a set of your own"
		}
	}
	c.reportKey(entry, UnknownProperty, message+meant.hint, fixers...)
	if !meant.certain {
		return nil
	}
	return properties[slices.Index(defs.Names(properties), meant.name)]
}
