package analysis

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// checkObject checks one type or element with all its sets.
func (c *checker) checkObject(object *document.Object) {
	c.subject = c.Resolve(object)
	defer func() { c.subject = Subject{} }()

	node := object.Node
	if node.Kind != syntax.Null && !c.expect(node, syntax.Table, "a table with a `class`") {
		return
	}
	c.checkPastedKey(node)
	c.checkClass()
	for entry := range node.Children() {
		switch {
		case document.IsAttribute(entry.Key):
			c.checkAttribute(entry)
		case entry.Kind == syntax.Table:
			c.checkSet(entry)
		default:
			c.checkStrayEntry(entry)
		}
	}
	c.checkRequired()
	c.checkSpecifications()
	c.checkAgainstModel()
}

func (c *checker) reportDeprecated(node *syntax.Node, span syntax.Span, name string, deprecation *defs.Deprecation, fixers ...fixer) {
	message := quote(name) + " is deprecated"
	if deprecation.Since != "" {
		message += " since " + deprecation.Since
	}
	if deprecation.Advice != "" {
		message += "; " + deprecation.Advice
	}
	c.reportAt(node, span, Deprecated, message, fixers)
}

func (c *checker) checkAttribute(entry *syntax.Node) {
	if entry.Key == document.KeyClass {
		return
	}
	if entry.Key == document.KeyType && c.subject.IsType {
		c.reportKey(entry, Structure, "a type cannot have a `type` of its own", c.removeFix(entry))
		return
	}
	if !c.expect(entry, syntax.String, "a text") {
		return
	}
	switch entry.Key {
	case document.KeyPredefinedType:
		c.checkPredefinedType(entry)
	case document.KeyType:
		c.checkTypeReference(entry)
	case document.KeyGUID:
		c.checkGUID(entry)
	case document.KeyName, document.KeyObjectType:
		c.checkLength(entry, entry.Key, c.Schema.DataType("IfcLabel"))
	}
}

func (c *checker) checkPredefinedType(node *syntax.Node) {
	class := c.subject.Class
	if class == nil {
		return
	}
	switch enum := class.PredefinedTypes; {
	case enum == nil:
		c.reportValue(node, UnknownPredefinedType, fmt.Sprintf("%s has no predefined types in %s", quote(class.Name), c.Schema.Name), c.removeFix(node))
	case !enum.Has(node.Text):
		meant := c.guessAmong(enum, node.Text, enum.Members)
		c.reportValue(node, UnknownPredefinedType, notAMember(node.Text, "predefined type of "+quote(class.Name), enum, meant), c.respellFix(node, meant))
	case !c.isGivenByModel():
		c.checkDeprecatedMember(node, enum)
	}
}

// isGivenByModel reports whether the subject's class and predefined type are a model's, which psetls does not change.
func (c *checker) isGivenByModel() bool {
	return c.IsModel() || c.Model != nil && c.subject.GUID != nil
}

func (c *checker) checkDeprecatedMember(node *syntax.Node, enum *defs.Enum) {
	deprecation := enum.Deprecated[node.Text]
	if deprecation == nil {
		return
	}
	var replacement guess
	if enum.Has(deprecation.Replacement) {
		replacement.name = deprecation.Replacement
	}
	c.reportDeprecated(node, node.Span, node.Text, deprecation, c.respellFix(node, replacement))
}

// checkStrayEntry explains an entry of an object that is neither an attribute nor a table.
func (c *checker) checkStrayEntry(entry *syntax.Node) {
	if entry.Kind == syntax.Invalid {
		return
	}
	meant := c.guessAmong("attributes", entry.Key, document.AttributeKeys)
	if c.Set(entry.Key) != nil || entry.Kind == syntax.Null && meant.name == "" {
		c.expect(entry, syntax.Table, "a table of properties")
		return
	}
	if homes := c.setsWithProperty(entry.Key); len(homes) > 0 && !meant.certain {
		var moves []fixer
		for _, set := range homes {
			moves = append(moves, c.moveToSetFix(c.subject.Object, entry, set))
		}
		c.reportKey(entry, Structure, fmt.Sprintf("%s is a property, so it belongs in a set: %s", quote(entry.Key), either(homes)), moves...)
		return
	}
	switch {
	case meant.name != "":
	case slices.Contains(document.TopKeys, entry.Key):
		meant.hint = "; it belongs at the top of the file"
	default:
		meant.hint = "; expected a set, or " + either(document.AttributeKeys)
	}
	c.reportKey(entry, Structure, "unknown key "+quote(entry.Key)+meant.hint, c.renameFix(entry, meant))
}
