package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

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
		unclosed: map[int]bool{},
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
			if ctx.Err() != nil || c.exhausted() {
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
	found []Diagnostic
	// errors and warnings count those found, also past the limit.
	errors, warnings int
	ignored          ignoreComments
	// reported holds the findings in anchored YAML, which every alias leads to again.
	reported map[finding]bool
	// unclosed holds the offsets at which a closing bracket is missing. The word before one is still being typed.
	unclosed map[int]bool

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

func (c *checker) checkSyntax() {
	for i := range c.Tree.Problems {
		problem := &c.Tree.Problems[i]
		rule := RuleFor(problem.Code)
		d := Diagnostic{
			Span: problem.Span, Rule: rule, Severity: c.severityOf(rule), Message: problem.Message,
			Element: problem.Element, GUID: problem.GUID, Set: problem.Set,
		}
		if problem.Warning {
			d.Severity = cmp.Or(c.Team.Levels[rule.Code], Warning)
		}
		remedy := &problem.Remedy
		if remedy.Title != "" {
			d.fixers = []fixer{{remedy.Safe, func() *Fix { return c.fix(remedy.Title, remedy.Edit) }}}
		}
		if edit := remedy.Edit; c.keep(d) && edit.Span.Start == edit.Span.End && strings.ContainsAny(edit.Text, "]}") {
			c.unclosed[edit.Span.Start] = true
		}
	}
}

// expect reports whether node is of kind, and otherwise gives it the finding
// that it deserves. The shape describes the kind to the author.
func (c *checker) expect(node *syntax.Node, kind syntax.Kind, shape string) bool {
	switch {
	case node.Kind == kind:
		return kind != syntax.String || !c.checkPastedValue(node)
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
