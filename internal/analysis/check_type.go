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
		scope := c.typeScope()
		if scope.unreadable {
			return
		}
		meant := c.guessAmong("types", node.Text, scope.keys)
		meant.certain = false
		c.reportValue(node, UnknownType, fmt.Sprintf("there is no type %s in this file or its includes%s%s", quote(node.Text), scope.hint, meant.hint),
			c.includeFix(node.Text), c.respellFix(node, meant), c.createTypeFix(node.Text, s.Class))
	case s.Class != nil && s.TypeClass != nil && !canType(s.TypeClass, s.Class):
		c.reportValue(node, UnknownType, fmt.Sprintf("%s is an %s, which cannot be the type of an %s", quote(node.Text), quote(s.TypeClass.Name), quote(s.Class.Name)))
	}
}

// A typeScope is what the findings on unknown types have in common.
type typeScope struct {
	keys []string
	// unreadable is set if an include is. The type may be in there, and the include has its own finding.
	unreadable bool
	// hint names an include whose syntax errors may hide the type.
	hint string
}

func (c *checker) typeScope() *typeScope {
	if c.scope != nil {
		return c.scope
	}
	c.scope = &typeScope{unreadable: slices.ContainsFunc(c.Includes, func(include *syntax.Node) bool { return c.Unreadable[include] != nil })}
	for _, declaration := range c.typesInScope() {
		c.scope.keys = append(c.scope.keys, declaration.Key())
	}
	if i := slices.IndexFunc(c.Included, func(file *File) bool { return len(file.Tree.Problems) > 0 }); i >= 0 {
		c.scope.hint = fmt.Sprintf(" (%s has syntax errors)", quote(filepath.Base(c.Included[i].Path)))
	}
	return c.scope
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
