package analysis

import (
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/suggest"
	"psetls/internal/syntax"
)

// checkClass forgets a class that cannot stand here, so that nothing more is concluded from it.
func (c *checker) checkClass() {
	s := &c.subject
	node := s.Object.Class
	if node == nil || node.Kind == syntax.Null {
		c.reportMissingClass()
		return
	}
	if !c.expect(node, syntax.String, "the name of a class") {
		return
	}
	class := s.Class
	switch {
	case class == nil:
		meant := c.guessClass(node.Text)
		c.reportValue(node, UnknownClass, fmt.Sprintf("%s is not a class of %s%s", quote(node.Text), c.Schema.Name, meant.hint), c.respellFix(node, meant))
	case class.Role == defs.NoProperties:
		c.reportValue(node, UnknownClass, quote(class.Name)+" cannot carry properties; expected a class such as `IfcDoor` or `IfcSpace`")
		s.Class = nil
	case s.IsType != (class.Role == defs.TypeObject):
		c.reportMisplacedClass(node, class)
		s.Class = nil
	case class.Deprecation != nil && !c.isGivenByModel():
		c.reportDeprecated(node, node.Span, class.Name, class.Deprecation, c.respellFix(node, guess{name: class.Deprecation.Replacement}))
	}
}

func (c *checker) reportMissingClass() {
	s := &c.subject
	if s.Node.Is(syntax.Damaged) {
		return
	}
	for entry := range s.Node.Children() {
		if entry.IsScalar() && entry.Key != document.KeyClass && suggest.Nearest(entry.Key, document.AttributeKeys) == document.KeyClass {
			return // the misspelt key gets the finding
		}
	}
	example := "IfcDoor"
	var add fixer
	if likely := c.likelyClass(); likely != nil {
		example = likely.Name
		add = c.insertFix("Add class "+likely.Name, s.Node, syntax.NewString(document.KeyClass, likely.Name))
	} else if s.IsType {
		example += "Type"
	}
	c.reportKey(s.Node, Structure, fmt.Sprintf("%s needs a `class`, such as %s", quote(s.Key()), quote(example)), add)
}

// likelyClass concludes the class of the subject from its type or its sets, or returns nil.
func (c *checker) likelyClass() *defs.Class {
	s := &c.subject
	if s.TypeClass != nil {
		return s.TypeClass.Occurrence
	}
	for entry := range s.Sets() {
		if set := c.Set(entry.Key); set != nil && len(set.AppliesTo) > 0 && !set.AppliesTo[0].Class.Abstract {
			return counterpart(set.AppliesTo[0].Class, s.IsType)
		}
	}
	return nil
}

// counterpart returns class or its partner, whichever can stand under types or under elements, or nil.
func counterpart(class *defs.Class, forType bool) *defs.Class {
	switch {
	case forType == (class.Role == defs.TypeObject):
		return class
	case forType:
		return class.TypeClass
	}
	return class.Occurrence
}

func (c *checker) reportMisplacedClass(node *syntax.Node, class *defs.Class) {
	message := quote(class.Name) + " is a type class, so it belongs under `types`"
	if c.subject.IsType {
		message = quote(class.Name) + " is not a type class, so it belongs under `elements`"
	}
	var meant guess
	if partner := counterpart(class, c.subject.IsType); partner != nil && !partner.Abstract {
		meant.name = partner.Name
	}
	c.reportValue(node, UnknownClass, message+didYouMean(meant.name), c.respellFix(node, meant))
}

func (c *checker) guessClass(name string) guess {
	forType := c.subject.IsType
	return c.remember(forType, name, len(c.Schema.Classes()), func() guess {
		if having := schemasWith(func(s *defs.Schema) bool { return s.Class(name) != nil }); having != "" {
			meant := c.successor(name)
			return guess{name: meant, hint: "; it is in " + having + didYouMean(meant)}
		}
		var names []string
		for _, class := range c.classesFor(forType) {
			names = append(names, class.Name)
		}
		if !strings.HasPrefix(strings.ToLower(name), "ifc") {
			name = "Ifc" + name
		}
		meant := suggest.Nearest(name, names)
		if meant == "" && forType {
			meant = suggest.Nearest(name+"Type", names)
		}
		return guess{name: meant, hint: didYouMean(meant)}
	})
}

// successor returns the class that replaces one of another schema in this one, or "".
func (v *View) successor(name string) string {
	for _, schema := range defs.Schemas() {
		if class := schema.Class(name); class != nil && class.Deprecation != nil && v.Schema.Class(class.Deprecation.Replacement) != nil {
			return class.Deprecation.Replacement
		}
	}
	return ""
}

// classesFor returns the classes that a type, or an element, can be given.
func (v *View) classesFor(types bool) []*defs.Class {
	return slices.DeleteFunc(slices.Clone(v.Schema.Classes()), func(class *defs.Class) bool {
		return class.Abstract || class.Role == defs.NoProperties || types != (class.Role == defs.TypeObject)
	})
}
