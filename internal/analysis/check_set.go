package analysis

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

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
			definition = set.Property(entry.Key)
		}
		switch {
		case definition != nil:
		case !certain:
			c.checkPastedKey(entry)
		default:
			// Nothing more is said of a set that is indented too far, or of a key in braces that is still being typed.
			if definition = c.checkUnknownProperty(entry, set, nil); c.isNestedSet(entry) || isBareKey(entry) {
				continue
			}
		}
		c.checkProperty(entry, definition)
	}
	if set != nil {
		c.checkContradictions(node.Key, set)
	}
}

func (c *checker) isNestedSet(entry *syntax.Node) bool {
	return entry.Kind == syntax.Table && c.Set(entry.Key) != nil
}

// isBareKey reports whether an entry has neither a colon nor a value, as YAML allows in braces.
func isBareKey(entry *syntax.Node) bool {
	return entry.Kind == syntax.Null && entry.Span.End == entry.KeySpan.End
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
	if meant := c.checkPastedKey(node); meant != "" {
		return guess{name: meant}
	}
	name := node.Key
	switch {
	case c.Schema.Reserves(name):
		meant := c.guessSet(name)
		c.reportKey(node, UnknownSet, fmt.Sprintf("%s is not a set of %s%s", quote(name), c.Schema.Name,
			cmp.Or(meant.hint, "; give a set of your own a prefix of your own")), c.renameFix(node, meant))
		return meant
	case c.looksStandard(name):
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

// looksStandard reports whether a set of the author's own would be taken for one of the standard.
func (c *checker) looksStandard(name string) bool {
	visible := strings.TrimLeftFunc(name, func(r rune) bool { return r == ' ' || !unicode.IsPrint(r) })
	switch prefix := visible[:min(len(visible), 4)]; {
	case strings.EqualFold(prefix, "pset"):
		return true
	case strings.EqualFold(prefix, "qto_"):
		return c.guessSet(visible).certain
	}
	return false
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
