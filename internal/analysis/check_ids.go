package analysis

import (
	"cmp"
	"context"
	"fmt"

	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
)

// A demand is a requirement with its specification.
type demand struct {
	*ids.Facet
	spec *ids.Specification
}

// An audit is the state of checking one file against the team's IDS files.
type audit struct {
	*examiner
	// applied holds the specifications that apply to some object, or may.
	applied map[*ids.Specification]bool
	// obstacles holds the first reason why a specification could not be judged.
	obstacles map[*ids.Specification]string
	// blamed holds the values that have failed a facet, which other elements may share or inherit.
	blamed map[blame]bool
}

type blame struct {
	span  syntax.Span
	facet *ids.Facet
}

// newAudit returns nil if there is nothing to check: no IDS, or a model that could not be read.
func (v *View) newAudit() *audit {
	if len(v.Team.IDS) == 0 || v.IsModel() && v.Document.Schema == nil {
		return nil
	}
	return &audit{v.newExaminer(), map[*ids.Specification]bool{}, map[*ids.Specification]string{}, map[blame]bool{}}
}

// head is the place of the findings about a whole file: its schema, or else its first key.
func (f *File) head() syntax.Span {
	if f.Document.Schema != nil {
		return f.Document.Schema.Span
	}
	if first := f.Tree.Root.First(); first != nil {
		return first.KeySpan
	}
	return syntax.Span{}
}

// bearsOn returns whether checking an object can give a finding of IDS that
// touches span although the object does not: at the head, or in its type.
func (v *View) bearsOn(span syntax.Span) func(*document.Object) bool {
	if len(v.Team.IDS) == 0 || v.head().Overlaps(span) {
		return func(*document.Object) bool { return len(v.Team.IDS) > 0 }
	}
	touched := map[string]bool{}
	for _, object := range v.Types {
		if reaches(object.Node, span) {
			touched[object.Key()] = true
		}
	}
	return func(object *document.Object) bool { return touched[v.Text(object.Type)] }
}

// checkSpecifications checks the subject against each specification that applies to it.
func (c *checker) checkSpecifications() {
	a := c.audit
	if a == nil {
		return
	}
	for _, spec := range a.examine(c.subject) {
		a.obstacle = ""
		verdict, open := spec.Applies(a)
		if verdict == ids.Fail {
			continue
		}
		a.applied[spec] = true
		switch {
		case verdict == ids.NotJudged:
			a.giveUp(spec, open)
		case spec.Cardinality == ids.Prohibited:
			c.report(c.subject.Node.KeySpan, IDSRequirement,
				fmt.Sprintf("%s forbids any object %s, and %s is one", specificationName(spec), c.selectionWords(spec), quote(c.subject.Key())))
		default:
			c.checkRequirements(spec)
		}
	}
}

func (c *checker) checkRequirements(spec *ids.Specification) {
	for _, facet := range spec.Requirements {
		c.audit.obstacle = ""
		verdict, failures := facet.Judge(c.audit)
		if verdict == ids.NotJudged {
			c.audit.giveUp(spec, facet)
		}
		for _, failure := range failures {
			switch d := (demand{facet, spec}); facet.Kind {
			case ids.EntityFacet:
				c.reportEntity(d, failure)
			case ids.AttributeFacet:
				c.reportAttribute(d, failure)
			default:
				c.reportProperty(d, failure)
			}
		}
	}
}

func (a *audit) giveUp(spec *ids.Specification, facet *ids.Facet) {
	a.obstacles[spec] = cmp.Or(a.obstacles[spec], unjudgedFacets[facet.Kind], a.obstacle)
}

// concludeAudit reports on whole specifications, once all objects have been checked.
func (c *checker) concludeAudit(ctx context.Context) {
	a := c.audit
	if a == nil {
		return
	}
	if c.IsModel() {
		c.auditBareResources(ctx)
	}
	for _, spec := range c.specifications() {
		obstacle := a.obstacles[spec]
		if obstacle == "" {
			obstacle = a.beyondReach(spec)
		}
		switch {
		case obstacle != "":
			c.report(c.head(), IDSNotJudged, specificationName(spec)+" is not fully checked: it depends on "+obstacle)
		// A property file holds only a part of a project, so the object may be in another.
		case spec.Cardinality == ids.Required && !a.applied[spec] && c.IsModel():
			c.report(c.head(), IDSRequirement,
				fmt.Sprintf("%s requires at least one object %s, but the model has none%s", specificationName(spec), c.selectionWords(spec), c.versionHint(spec)))
		}
	}
}

// reportUnmet reports a value of the file. In a property file it does so once, however many elements have the value.
func (c *checker) reportUnmet(d demand, node *syntax.Node, message string, fixers ...fixer) {
	span := valueSpan(node)
	if !c.IsModel() {
		if c.audit.blamed[blame{span, d.Facet}] {
			return
		}
		c.audit.blamed[blame{span, d.Facet}] = true
	}
	c.report(span, IDSRequirement, message, fixers...)
}

func (c *checker) reportEntity(d demand, failure ids.Failure) {
	s, entity := &c.subject, c.audit.entity
	message := fmt.Sprintf("%s requires %s to be %s, but ", specificationName(d.spec), quote(s.Key()), c.entityWords(d.Facet))
	predefined := entity.Predefined()
	switch name := cmp.Or(predefined.UserName, predefined.Type); {
	case failure.Reason == ids.WrongClass:
		c.reportUnmet(d, s.Object.Class, message+"its class is "+quote(entity.Class))
	case s.incomplete() || c.hasAttributeError(s.PredefinedType):
	case name == "":
		c.report(s.Node.KeySpan, IDSRequirement, message+"it has no predefined type", c.addPredefinedFix(d))
	case predefined.Type != entity.Own.Type || predefined.UserName != "" && predefined.UserName != entity.Own.UserName:
		c.report(s.Node.KeySpan, IDSRequirement, fmt.Sprintf("%sit has %s from the type %s", message, quote(name), quote(s.Type.Key())))
	case predefined.UserName != "":
		c.reportUnmet(d, s.ObjectType, message+"it has "+quote(name), c.choiceFixes(d, s.ObjectType, nil)...)
	default:
		c.reportUnmet(d, s.PredefinedType, message+"it has "+quote(name))
	}
}

func (c *checker) reportAttribute(d demand, failure ids.Failure) {
	s := &c.subject
	message := c.demandWords(d, failure, nil)
	key := c.audit.attributeKey(failure.Name)
	switch {
	case failure.Reason != ids.Missing:
		c.reportAttributeValue(d, failure, key, message)
	case d.Name.Among(c.audit.AttributeNames()) == nil:
		c.report(s.Node.KeySpan, IDSRequirement, fmt.Sprintf("%s, but an %s has no such attribute", message, quote(c.Text(s.Object.Class))))
	case key == "" || c.IsModel():
		c.report(s.Node.KeySpan, IDSRequirement, fmt.Sprintf("%s, but %s has none", message, quote(s.Key())))
	case !s.Node.Is(syntax.Damaged):
		c.report(s.Node.KeySpan, IDSRequirement, fmt.Sprintf("%s, but %s has no %s", message, quote(s.Key()), quote(key)), c.addAttributeFix(d, key))
	}
}

func (c *checker) reportAttributeValue(d demand, failure ids.Failure, key, message string) {
	datum := c.audit.Attribute(failure.Name, d.Facet)
	found := "empty"
	switch {
	case failure.Reason == ids.Forbidden:
		found = "set to " + quote(datum.Values[0].Text)
	case failure.Reason != ids.NoValue:
		found = quote(datum.Values[0].Text) + valueHint(d.Facet, datum)
	}
	message += ", but it is " + found
	switch node := c.subject.Node.Get(key); {
	case key == "" || node == nil:
		c.report(c.subject.Node.KeySpan, IDSRequirement, message)
	case c.hasAttributeError(node):
	case failure.Reason == ids.Forbidden:
		c.reportUnmet(d, node, message, c.removeFix(node))
	default:
		c.reportUnmet(d, node, message, c.choiceFixes(d, node, nil)...)
	}
}

// hasAttributeError reports whether an attribute of the subject, which may be nil, has an error of its own.
func (c *checker) hasAttributeError(node *syntax.Node) bool {
	return node != nil && c.findsError(c.File, func(trial *checker) { trial.checkAttribute(node) })
}

// findsError reports whether a check of something in file gives an error, without reporting it.
func (c *checker) findsError(file *File, check func(trial *checker)) bool {
	view := *c.View
	view.File = file
	// Without effort to spend, it looks for no suggestions.
	trial := &checker{
		View: &view, subject: c.subject, set: c.set, property: c.property,
		reported: map[finding]bool{}, guesses: map[guessKey]guess{},
	}
	if file == c.File {
		trial.ignored = c.ignored
	}
	check(trial)
	for _, d := range trial.found {
		if d.Severity == Error && d.Rule != Deprecated {
			return true
		}
	}
	return false
}
