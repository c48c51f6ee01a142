package analysis

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/syntax"
)

// Bounds on the findings of one file, and with them on the memory of a check.
const (
	MaxErrors   = 250_000
	MaxWarnings = 100_000
)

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
	if !c.exhausted() && !c.IsModel() && node.Shared() {
		if c.reported[finding{span, rule}] {
			return
		}
		c.reported[finding{span, rule}] = true
	}
	c.report(span, rule, message, fixers...)
}

func (c *checker) report(span syntax.Span, rule *Rule, message string, fixers ...fixer) {
	d := Diagnostic{Span: span, Rule: rule, Severity: c.severityOf(rule), Message: message, Set: c.set, Property: c.property, fixers: fixers}
	if c.subject.Object != nil {
		d.Element, d.GUID = c.subject.Key(), c.Text(c.subject.GUID)
	}
	c.keep(d)
}

// keep adds a finding, and reports false if it is silenced or one too many.
func (c *checker) keep(d Diagnostic) bool {
	// A file that has not been read must not pass, whatever the team or a comment says.
	if d.Rule == Limit || d.Rule == Encoding {
		d.Severity = Error
	} else if d.Severity == Off || c.ignored.silence(d.Span, d.Rule) {
		return false
	}
	count, limit, rest := &c.errors, MaxErrors, "checked"
	if d.Severity == Warning {
		// A large model can have any number of warnings and still pass.
		count, limit, rest = &c.warnings, MaxWarnings, "listed"
	}
	if *count++; *count > limit {
		if *count == limit+1 {
			message := fmt.Sprintf("the file has more than %d %ss, so the rest is not %s", limit, d.Severity, rest)
			c.found = append(c.found, Diagnostic{Span: d.Span, Rule: Limit, Severity: d.Severity, Message: message})
		}
		return false
	}
	if c.IsModel() {
		d.fixers = nil
	}
	c.found = append(c.found, d)
	return true
}

// exhausted reports whether there are too many errors to go on.
func (c *checker) exhausted() bool { return c.errors > MaxErrors }
