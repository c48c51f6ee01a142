package analysis

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// This file reads from a model's text what IDS can ask for and its document leaves out.

// instances indexes all instances of a model.
type instances struct {
	*step.File
	// counts holds their number for each class, by its name in capitals.
	counts map[string]int
}

// instances builds the index when it is first needed. Most specifications do without.
func (e *examiner) instances() *instances {
	if e.index == nil {
		file, err := step.Parse(e.Tree.Source, nil)
		if err != nil {
			// Unreachable, since the document was read from this text.
			file = &step.File{}
		}
		e.index = &instances{file, map[string]int{}}
		for instance := range file.Entities(nil) {
			e.index.counts[instance.Keyword]++
		}
	}
	return e.index
}

func (e *examiner) modelHas(class *defs.Class) bool {
	return e.instances().counts[e.inCapitals(class.Name)] > 0
}

// modelAttribute reads an attribute from the subject's instance.
func (e *examiner) modelAttribute(name string, facet *ids.Facet) ids.Datum {
	text := e.Tree.Source[e.subject.Node.Span.Start:]
	number := text[:len(text)-len(strings.TrimLeft(text, "#0123456789"))]
	instance, _ := e.instances().Entity(step.Value{Raw: number}.Ref())
	attributes, names := slices.Collect(instance.Attributes()), e.AttributeNames()
	// With too few or too many attributes, a position means nothing.
	if e.subject.Class == nil || len(attributes) != len(names) {
		return e.unseen("the attribute " + quote(name) + " of an object that does not follow the schema")
	}
	_, written := attributes[slices.Index(names, name)].Typed()
	value := ids.Value{Kind: ids.Opaque, Text: written.Raw}
	switch written.Kind() {
	case step.Null, step.Derived:
		return ids.Datum{}
	case step.Malformed:
		return e.unseen("a value that cannot be read")
	case step.String:
		value.Kind = ids.Text
		value.Text, _ = written.Text()
	case step.Enum:
		value = enumValue(written.Enum())
	case step.Integer:
		value.Kind = ids.Integer
		value.Number, _ = written.Number()
	case step.Real:
		// The catalogue does not say which measure an attribute is.
		if facet.Value != nil {
			return e.unseen("the number in the attribute " + quote(name) + ", whose unit psetls does not know")
		}
	case step.List:
		if slices.Collect(written.Items()) == nil {
			return ids.Datum{State: ids.Present}
		}
	}
	return ids.Datum{State: ids.Present, Values: []ids.Value{value}}
}

func enumValue(name string) ids.Value {
	switch name {
	case "T":
		return ids.Value{Kind: ids.Boolean, Text: "true"}
	case "F":
		return ids.Value{Kind: ids.Boolean, Text: "false"}
	case "U":
		return ids.Value{Kind: ids.Unknown, Text: unknown}
	}
	return ids.Value{Text: name}
}

// auditBareResources checks the materials and profiles of a model that have no set, and so are not in its document.
func (c *checker) auditBareResources(ctx context.Context) {
	classes := map[string]*defs.Class{}
	specifications := c.specifications()
	for _, class := range c.Schema.Classes() {
		if class.Role == defs.Resource && slices.ContainsFunc(specifications, func(spec *ids.Specification) bool { return c.audit.covers(spec, class) }) {
			classes[c.audit.inCapitals(class.Name)] = class
		}
	}
	if len(classes) == 0 {
		return
	}
	held := map[int]bool{}
	for object := range c.Objects() {
		held[object.Node.Span.Start] = true
	}
	defer func() { c.subject = Subject{} }()
	for instance := range c.audit.instances().Entities(func(keyword string) bool { return classes[keyword] != nil }) {
		if ctx.Err() != nil || c.exhausted() {
			return
		}
		if !held[instance.Start] {
			c.subject = c.bareSubject(instance, classes[instance.Keyword])
			c.checkSpecifications()
		}
	}
}

func (f *File) bareSubject(instance step.Entity, class *defs.Class) Subject {
	span := syntax.Span(instance.Span)
	object := &document.Object{
		Node:  &syntax.Node{Key: fmt.Sprintf("#%d", instance.ID), Kind: syntax.Table, KeySpan: span, Span: span},
		Class: &syntax.Node{Key: document.KeyClass, Kind: syntax.String, Text: class.Name, KeySpan: span, Span: span},
	}
	return Subject{Declaration: Declaration{f, object}, Class: class}
}
