package analysis

import (
	"fmt"
	"path/filepath"
	"slices"

	"psetls/internal/syntax"
)

func (c *checker) checkTypeReference(node *syntax.Node) {
	s := c.subject
	switch {
	case s.Type.Object == nil:
		// A type that is missing because its file is has been reported with the include.
		if slices.ContainsFunc(c.Includes, func(include *syntax.Node) bool { return c.Unreadable[include] != nil }) {
			return
		}
		meant := c.guessAmong("types", node.Text, c.typeKeysInScope())
		meant.certain = false
		c.reportValue(node, UnknownType, fmt.Sprintf("there is no type %s in this file or its includes%s%s", quote(node.Text), c.brokenIncludeHint(), meant.hint),
			c.includeFix(node.Text), c.respellFix(node, meant), c.createTypeFix(node.Text, s.Class))
	case s.Class != nil && s.TypeClass != nil && !canType(s.TypeClass, s.Class):
		c.reportValue(node, UnknownType, fmt.Sprintf("%s is an %s, which cannot be the type of an %s", quote(node.Text), quote(s.TypeClass.Name), quote(s.Class.Name)))
	}
}

func (c *checker) brokenIncludeHint() string {
	for _, file := range c.Included {
		if len(file.Tree.Problems) > 0 {
			return fmt.Sprintf(" (%s has syntax errors)", quote(filepath.Base(file.Path)))
		}
	}
	return ""
}

func (c *checker) typeKeysInScope() []string {
	if c.typeKeys == nil {
		c.typeKeys = []string{}
		for _, declaration := range c.typesInScope() {
			c.typeKeys = append(c.typeKeys, declaration.Key())
		}
	}
	return c.typeKeys
}

// typesInScope returns the types that an element of the file can name.
func (v *View) typesInScope() []Declaration {
	var types []Declaration
	for _, file := range append([]*File{v.File}, v.Included...) {
		for _, object := range file.Types {
			if v.FindType(object.Key()).Object == object {
				types = append(types, Declaration{file, object})
			}
		}
	}
	return types
}
