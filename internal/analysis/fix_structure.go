package analysis

import (
	"path/filepath"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// The fixes in this file add and move entries.

// moveToSetFix moves a property of object, from wherever it is, into a set.
func (v *View) moveToSetFix(object *document.Object, entry *syntax.Node, set string) fixer {
	return fixer{build: func() *Fix {
		d := v.draft()
		if entry.Parent == object.Node {
			d.remove(pathOf(entry))
		} else {
			d.removeProperties(entry)
		}
		return d.insert(pathOf(object.Node).to(set), entry.Clone()).fix("Move to " + set)
	}}
}

// addPropertyFix adds a property to object.
func (v *View) addPropertyFix(object *document.Object, set string, entry *syntax.Node) fixer {
	return fixer{build: func() *Fix {
		return v.draft().insert(pathOf(object.Node).to(set), entry.Clone()).fix("Add " + titleText(set+"."+entry.Key))
	}}
}

// placeholder returns an entry for the author to fill in: the first value that
// the property allows, or else an obvious blank of its type.
func placeholder(property *defs.Property) *syntax.Node {
	name := property.Name
	switch {
	case property.Enum != nil && len(property.Enum.Members) > 0:
		return memberNode(name, property.Enum.Members[0], property.Type)
	case property.Kind != defs.Single || property.Type == nil:
		if example := exampleOf(property.Kind); example != nil {
			example.Key = name
			return example
		}
	case property.Type.Base == defs.Boolean || property.Type.Base == defs.Logical:
		return syntax.NewScalar(name, syntax.Bool, "false")
	case isNumeric(property.Type):
		return syntax.NewScalar(name, syntax.Integer, "0")
	}
	return syntax.NewString(name, "")
}

// memberNode returns a member of an enum as a value of its data type. Numbers are in SI units.
func memberNode(key, member string, dataType *defs.DataType) *syntax.Node {
	node := syntax.NewString("", member)
	if kind := kindOf(dataType); kind != nil && kind != units.Ratio {
		node.Text += " " + kind.SI.Symbol
	} else if isNumeric(dataType) {
		node = numberOrText(member)
	}
	node.Key = key
	return node
}

func (c *checker) deprecatedPropertyFix(node *syntax.Node, definition *defs.Property) fixer {
	if definition.Name == "Reference" && definition.Own == nil {
		return c.referenceFix(c.subject, node)
	}
	if definition.Set.Property(definition.Deprecation.Replacement) == nil {
		return fixer{}
	}
	return c.renameFix(node, guess{name: definition.Deprecation.Replacement})
}

// referenceFix moves the value of a Reference to the name of the subject's type, which it creates if there is none.
func (v *View) referenceFix(s Subject, node *syntax.Node) fixer {
	return fixer{build: func() *Fix {
		text := v.Text(document.ValueOf(node).Scalar())
		if text == "" || s.incomplete() {
			return nil
		}
		var changes drafts
		own := changes.of(v.File).removeProperties(node)
		name := syntax.NewString(document.KeyName, text)
		target := s.Type
		if s.IsType {
			target = s.Declaration
		} else if target.Object == nil {
			own.insert(pathOf(s.Node), syntax.NewString(document.KeyType, text))
			if target = v.FindType(text); target.Object == nil {
				return own.addType(text, s.Class, name).fix("Move to the name of a new type")
			}
			if class := v.Schema.Class(target.File.Text(target.Class)); class == nil || s.Class == nil || !canType(class, s.Class) {
				return nil
			}
		}
		switch {
		case target.Name == nil:
			changes.of(target.File).insert(pathOf(target.Node), name)
			return changes.fix("Move to the name of the type " + titleText(target.Key()))
		case target.File.Text(target.Name) == text:
			return changes.fix("Remove it: the type " + titleText(target.Key()) + " has that name")
		}
		return nil
	}}
}

// addType adds a type for elements of class, which may be nil.
func (d *draft) addType(key string, class *defs.Class, more ...*syntax.Node) *draft {
	if class == nil || class.TypeClass == nil {
		return d.apply(nil, false)
	}
	entries := append([]*syntax.Node{syntax.NewString(document.KeyClass, class.TypeClass.Name)}, more...)
	return d.insert(path{document.KeyTypes}, syntax.NewTable(key, entries...))
}

func (v *View) createTypeFix(key string, class *defs.Class) fixer {
	return fixer{build: func() *Fix { return v.draft().addType(key, class).fix("Create the type " + titleText(key)) }}
}

// includeFix includes the nearest file of the workspace that has the type.
func (v *View) includeFix(key string) fixer {
	if v.Neighbours == nil {
		return fixer{}
	}
	return fixer{build: func() *Fix {
		nearest := ""
		for _, file := range v.Neighbours() {
			if relative := v.relative(file.File); file.Type(key) != nil && (nearest == "" || len(relative) < len(nearest)) {
				nearest = relative
			}
		}
		if nearest == "" {
			return nil
		}
		d, item := v.draft(), syntax.NewString("", nearest)
		if list := v.Tree.Root.Get(document.KeyInclude); list != nil {
			d.apply(v.Format.Append(v.Tree, list, item))
		} else {
			d.insert(nil, syntax.NewArray(document.KeyInclude, item))
		}
		return d.fix("Include " + titleText(nearest))
	}}
}

// relative returns the path by which the file would include other.
func (f *File) relative(other *File) string {
	relative, err := filepath.Rel(filepath.Dir(f.Path), other.Path)
	if err != nil {
		relative = other.Path
	}
	return filepath.ToSlash(relative)
}
