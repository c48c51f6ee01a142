package analysis

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/syntax"
)

// MaxFindings bounds the findings of one file, and with them the memory of a check.
const MaxFindings = 250_000

type finding struct {
	span syntax.Span
	rule *Rule
}

// reportKey reports a finding on the key of node.
func (c *checker) reportKey(node *syntax.Node, rule *Rule, message string, fixers ...fixer) {
	c.reportAt(node, node.KeySpan, rule, message, fixers)
}

// reportValue reports a finding on the value of node.
func (c *checker) reportValue(node *syntax.Node, rule *Rule, message string, fixers ...fixer) {
	c.reportAt(node, valueSpan(node), rule, message, fixers)
}

// valueSpan returns the span of a value, or of its key if it is absent or spread over lines without brackets.
func valueSpan(node *syntax.Node) syntax.Span {
	isBlock := node.Kind >= syntax.Array && !node.Is(syntax.Inline)
	if (node.Span.Start == node.Span.End || isBlock) && node.KeySpan != (syntax.Span{}) {
		return node.KeySpan
	}
	return node.Span
}

// severityOf returns the level that a rule has for what is being checked.
func (c *checker) severityOf(rule *Rule) Severity {
	if level := c.Team.Levels[rule.Code]; level != "" {
		return level
	}
	if c.IsModel() && c.subject.Object != nil && c.isTolerated(rule) {
		return Warning
	}
	return rule.Severity
}

// isTolerated reports whether a finding on a model's object lies outside what the
// standard's rules on sets cover: in its attributes, or in the sets of a material or profile.
func (c *checker) isTolerated(rule *Rule) bool {
	if class := c.subject.Class; class != nil && class.Role == defs.Resource {
		return rule != IDSRequirement && rule != MissingProperty
	}
	return c.set == "" && c.property == "" && slices.Contains([]*Rule{UnknownClass, UnknownPredefinedType, UnknownType, InvalidGUID, DuplicateGUID, OutOfRange}, rule)
}

func (c *checker) reportAt(node *syntax.Node, span syntax.Span, rule *Rule, message string, fixers []fixer) {
	if c.unclosed[span.End] {
		return
	}
	if len(c.found) <= MaxFindings && !c.IsModel() && node.Shared() {
		if c.reported[finding{span, rule}] {
			return
		}
		c.reported[finding{span, rule}] = true
	}
	c.report(span, rule, message, fixers...)
}

func (c *checker) report(span syntax.Span, rule *Rule, message string, fixers ...fixer) {
	severity := c.severityOf(rule)
	// A file that has not been read must not pass, whatever the team or a comment says.
	if rule == Limit || rule == Encoding {
		severity = Error
	} else if severity == Off || c.ignored.silence(span, rule) {
		return
	}
	if len(c.found) > MaxFindings {
		return
	}
	if len(c.found) == MaxFindings {
		rule, severity, fixers = Limit, Error, nil
		message = fmt.Sprintf("the file has more than %d findings, so the rest is not checked", MaxFindings)
	}
	d := Diagnostic{Span: span, Rule: rule, Severity: severity, Message: message, Set: c.set, Property: c.property}
	if c.subject.Object != nil {
		d.Element, d.GUID = c.subject.Key(), c.Text(c.subject.GUID)
	}
	if !c.IsModel() {
		d.fixers = fixers
	}
	c.found = append(c.found, d)
}
