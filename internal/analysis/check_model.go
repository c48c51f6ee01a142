package analysis

import (
	"fmt"
	"path/filepath"

	"psetls/internal/defs"
	"psetls/internal/syntax"
)

func (c *checker) checkLinkedModel(entry *syntax.Node) {
	if !c.expect(entry, syntax.String, "the path of an IFC model") {
		return
	}
	c.checkReadable(entry, ModelMismatch, "cannot read the model")
	if c.Linked == nil || c.Linked.Schema == c.Schema {
		return
	}
	theirs := c.Linked.Schema.Name
	message := fmt.Sprintf("the model is in %s, but this file is in %s", theirs, c.Schema.Name)
	if c.namedSchema() != nil {
		c.reportValue(c.Document.Schema, ModelMismatch, message, c.respellFix(c.Document.Schema, guess{name: theirs}))
	} else if c.Tree.Root.Get("schema") == nil {
		c.reportValue(entry, ModelMismatch, message, c.insertFix("Set the schema to "+theirs, c.Tree.Root, syntax.NewString("schema", theirs)))
	}
}

// inModel returns the subject's counterpart in the linked model.
func (v *View) inModel(s *Subject) (Subject, bool) {
	if v.Linked == nil {
		return Subject{}, false
	}
	object := v.Linked.ByGUID(s.File.Text(s.GUID))
	if object == nil {
		return Subject{}, false
	}
	return (&View{File: v.Linked}).Resolve(object), true
}

func (c *checker) checkAgainstModel() {
	s := &c.subject
	if c.Linked == nil || s.GUID == nil || s.GUID.Kind != syntax.String || guidFault(s.GUID.Text) != "" {
		return
	}
	theirs, ok := c.inModel(s)
	switch {
	case !ok:
		c.reportValue(s.GUID, ModelMismatch, fmt.Sprintf("%s has no element or type with the GlobalId %s", quote(filepath.Base(c.Linked.Path)), quote(s.GUID.Text)))
	case s.Class != nil && theirs.Class != nil && s.Class.Name != theirs.Class.Name:
		var meant guess
		if s.IsType == (theirs.Class.Role == defs.TypeObject) {
			meant.name = theirs.Class.Name
		}
		c.reportValue(s.Object.Class, ModelMismatch, fmt.Sprintf("in the model, %s is an %s, not an %s", quote(s.GUID.Text), quote(theirs.Class.Name), quote(s.Class.Name)),
			c.respellFix(s.Object.Class, meant))
	}
}
