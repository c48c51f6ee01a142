package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// MaxFindings bounds the findings of one file, and with them the memory of a check.
const MaxFindings = 250_000

// Check returns the findings of the view's file, in the order of their
// positions. If ctx is cancelled they are incomplete.
func (v *View) Check(ctx context.Context) []Diagnostic {
	return v.check(ctx, func(*document.Object) bool { return true })
}

// CheckSpan returns the findings that touch span, at a fraction of the cost of all.
func (v *View) CheckSpan(ctx context.Context, span syntax.Span) []Diagnostic {
	bearsOn := v.bearsOn(span)
	found := v.check(ctx, func(object *document.Object) bool {
		return reaches(object.Node, span) || bearsOn(object)
	})
	return slices.DeleteFunc(found, func(d Diagnostic) bool { return !d.Span.Overlaps(span) })
}

// reaches reports whether the text of node, or of anything that it takes from an anchor, touches span.
func reaches(node *syntax.Node, span syntax.Span) bool {
	if node.KeySpan.Overlaps(span) || node.Span.Overlaps(span) {
		return true
	}
	for child := range node.Children() {
		if reaches(child, span) {
			return true
		}
	}
	return false
}

func (v *View) check(ctx context.Context, wanted func(*document.Object) bool) []Diagnostic {
	c := &checker{
		View:     v,
		ignored:  readIgnoreComments(v.Tree),
		reported: map[finding]bool{},
		guesses:  map[guessKey]guess{},
		pairs:    map[*defs.Set][]contradiction{},
		required: v.requiredSets(),
		effort:   maxEffort,
		audit:    v.newAudit(),
	}
	c.checkSyntax()
	// A parser that stopped at a limit leaves a tree with which little else can be judged.
	if !slices.ContainsFunc(v.Tree.Problems, func(p syntax.Problem) bool { return p.Code == syntax.CodeLimit }) {
		c.checkTop()
		c.checkIgnoreComments()
		for object := range v.Objects() {
			if ctx.Err() != nil || len(c.found) > MaxFindings {
				break
			}
			if wanted(object) {
				c.checkObject(object)
			}
		}
		if ctx.Err() == nil {
			c.concludeAudit(ctx)
		}
	}
	slices.SortStableFunc(c.found, func(a, b Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return c.found
}

// A checker collects the findings of one file.
type checker struct {
	*View
	found   []Diagnostic
	ignored ignoreComments
	// reported holds the findings in anchored YAML, which every alias leads to again.
	reported map[finding]bool

	// What is being checked.
	subject       Subject
	set, property string

	guesses  map[guessKey]guess
	pairs    map[*defs.Set][]contradiction
	required []*defs.Set
	// audit is nil without an IDS.
	audit *audit
	// effort is how many more names may be compared in search of suggestions.
	effort int
	// scope is nil until an unknown type has needed it.
	scope *typeScope
}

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

func (c *checker) checkSyntax() {
	for i := range c.Tree.Problems {
		problem := &c.Tree.Problems[i]
		var remedy fixer
		if problem.Remedy.Title != "" {
			remedy = fixer{problem.Remedy.Safe, func() *Fix { return c.fix(problem.Remedy.Title, problem.Remedy.Edit) }}
		}
		before := len(c.found)
		c.report(problem.Span, RuleFor(problem.Code), problem.Message, remedy)
		if len(c.found) > before {
			d := &c.found[before]
			d.Element, d.GUID, d.Set = problem.Element, problem.GUID, problem.Set
			if problem.Warning {
				d.Severity = Warning
			}
		}
	}
}

// expect reports whether node is of kind, and otherwise gives it the finding
// that it deserves. The shape describes the kind to the author.
func (c *checker) expect(node *syntax.Node, kind syntax.Kind, shape string) bool {
	switch {
	case node.Kind == kind:
		return kind != syntax.String || !c.checkCurlyQuotes(node)
	case node.Kind == syntax.Invalid:
	case node.Kind == syntax.Null:
		c.reportEmpty(node, shape)
	case kind == syntax.String && node.IsScalar() && c.subject.Object != nil:
		c.reportValue(node, Structure, fmt.Sprintf("%s takes %s, not %s; write it in quotes", nameOf(node), shape, c.describeFound(node)), c.quoteFix(node))
	default:
		c.reportValue(node, Structure, fmt.Sprintf("%s takes %s, not %s", nameOf(node), shape, c.describeFound(node)))
	}
	return false
}

func (c *checker) reportEmpty(node *syntax.Node, wanted string) {
	c.reportValue(node, EmptyValue, fmt.Sprintf("%s has no value; give it %s, or remove it", nameOf(node), wanted), c.removeFix(node))
}
