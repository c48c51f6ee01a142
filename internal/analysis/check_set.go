package analysis

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/suggest"
	"psetls/internal/syntax"
)

// checkSet checks a set of the subject, and its properties.
func (c *checker) checkSet(node *syntax.Node) {
	c.set = node.Key
	defer func() { c.set, c.property = "", "" }()

	set := c.Set(node.Key)
	// A misspelt set still has the values checked that the likely one knows.
	certain := set != nil
	switch {
	case onlyRemovals(node):
	case set == nil:
		meant := c.checkSetName(node)
		set, certain = c.Set(meant.name), meant.certain
	case c.subject.Class != nil:
		c.checkApplicability(node, set)
	}
	for entry := range node.Children() {
		c.property = entry.Key
		var definition *defs.Property
		if set != nil {
			if definition = set.Property(entry.Key); definition == nil && certain {
				definition = c.checkUnknownProperty(entry, set, nil)
			}
		}
		c.checkProperty(entry, definition)
	}
	if set != nil {
		c.checkContradictions(node.Key, set)
	}
}

// onlyRemovals reports whether a set only takes properties out of a model. Their names need not be right.
func onlyRemovals(set *syntax.Node) bool {
	for entry := range set.Children() {
		if !isRemoval(entry) {
			return false
		}
	}
	return set.First() != nil
}

func isRemoval(entry *syntax.Node) bool { return document.ValueOf(entry).Form == document.Removal }

// checkSetName checks the name of a set that has no definition, and returns the standard set that it stands for.
func (c *checker) checkSetName(node *syntax.Node) guess {
	name := node.Key
	switch {
	case c.Schema.Reserves(name):
		meant := c.guessSet(name)
		c.reportKey(node, UnknownSet, fmt.Sprintf("%s is not a set of %s%s", quote(name), c.Schema.Name,
			cmp.Or(meant.hint, "; give a set of your own a prefix of your own")), c.renameFix(node, meant))
		return meant
	case len(name) >= 4 && strings.EqualFold(name[:4], "pset"):
		meant := c.guessSet(name)
		// The name is valid as it stands, so changing it changes its meaning.
		meant.certain = false
		c.reportKey(node, ReservedPrefix, quote(name)+" starts like a standard set, but is none"+
			cmp.Or(meant.hint, "; give a set of your own a prefix of your own"), c.renameFix(node, meant))
	case len(c.Team.Sets) > 0:
		// Another case of a team's set would otherwise escape all its checks.
		if meant := c.guessAmong("team", name, c.teamSetNames()); meant.certain {
			c.reportKey(node, UnknownSet, quote(name)+" is not one of the team's sets"+meant.hint, c.renameFix(node, meant))
			return meant
		}
	}
	return guess{}
}

func (v *View) teamSetNames() []string { return slices.Sorted(maps.Keys(v.Team.Sets)) }

func (c *checker) guessSet(name string) guess {
	names := c.Schema.SetNames()
	return c.remember(c.Schema, name, len(names), func() guess {
		meant := guessName(name, names)
		if having := schemasWith(func(s *defs.Schema) bool { return s.Set(name) != nil }); having != "" && !meant.certain {
			meant.name = cmp.Or(meant.name, suggest.Reworded(name, names, 0.75))
			meant.hint = "; it is in " + having + didYouMean(meant.name)
		}
		return meant
	})
}

func (c *checker) checkApplicability(node *syntax.Node, set *defs.Set) {
	s := &c.subject
	var message string
	var meant guess
	switch fit := s.fit(set); {
	case fit == otherClass:
		message = fmt.Sprintf("%s does not apply to %s; it is for %s", quote(set.Name), quote(s.Class.Name), either(describe.Targets(set)))
		meant.name = c.commonSetFor(node)
	case fit == otherPredefinedType:
		message = fmt.Sprintf("%s does not apply to the predefined type %s; it is for %s", quote(set.Name), quote(s.Predefined()), either(describe.Targets(set)))
	case fit == occurrencesOnly:
		message = quote(set.Name) + " describes single elements, so it cannot sit on a type"
	// A property file may leave out what its model says, but a model has said all.
	case !c.IsModel():
		return
	case fit == mayApply:
		message = fmt.Sprintf("%s is for %s, but %s has no predefined type", quote(set.Name), either(describe.Targets(set)), quote(s.Key()))
	case set.TypeOnly && !set.Quantities && s.Class.Role == defs.Occurrence:
		message = quote(set.Name) + " describes types, so it cannot sit on a single element"
	default:
		return
	}
	c.reportKey(node, NotApplicable, message, c.renameFix(node, meant))
}

// commonSetFor returns the Common set of the subject's class if it has all the properties in node, or "".
func (c *checker) commonSetFor(node *syntax.Node) string {
	for class := counterpart(c.subject.Class, false); class != nil && node.First() != nil; class = class.Parent {
		set := c.Set("Pset_" + strings.TrimPrefix(class.Name, "Ifc") + "Common")
		if set == nil {
			continue
		}
		for entry := range node.Children() {
			if set.Property(entry.Key) == nil {
				return ""
			}
		}
		return set.Name
	}
	return ""
}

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
