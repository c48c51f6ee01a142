package apply

import (
	"cmp"
	"context"
	"slices"

	"psetls/internal/analysis"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A touch is a value of a file that would change the model.
type touch struct {
	set, value *syntax.Node
	// judged is a copy of the value that belongs to no table yet.
	judged *syntax.Node
	// fault says why it cannot be written, if it cannot.
	fault               *fault
	newSet, newProperty bool
}

// A findingKey names what a finding is about. Only a property's has a name.
type findingKey struct {
	guid string
	valueKey
}

// review has the rules judge an excerpt of the file, which as far as possible
// lacks the values that the model has already: they cannot stop the plan, so they need cost no time.
func (s *source) review(ctx context.Context) {
	if len(s.entries) == 0 && len(s.Types)+len(s.Elements) > 0 {
		return // nothing of this include is used
	}
	touches := map[findingKey]*touch{}
	for _, e := range s.entries {
		for i := range e.touched {
			t := &e.touched[i]
			touches[findingKey{e.target.GlobalID, valueKey{t.set.Key, t.value.Key}}] = t
			touches[findingKey{e.target.GlobalID, valueKey{set: t.set.Key}}] = t
		}
	}
	found := slices.DeleteFunc(s.excerpt().Check(ctx), func(d analysis.Diagnostic) bool { return d.Rule == analysis.NotApplicable })
	for _, d := range append(found, s.misplacedSets(ctx)...) {
		t := touches[findingKey{d.GUID, valueKey{d.Set, d.Property}}]
		if !s.concerns(&d, t) {
			continue
		}
		if d.Severity != analysis.Error {
			s.warnings = append(s.warnings, d)
			continue
		}
		s.report(d.Span, d.Rule, d.Message)
		if t != nil && d.Property != "" {
			t.fault = nil // one mistake, one finding
		}
	}
	for object := range s.Objects() {
		for _, t := range cmp.Or(s.entries[object], new(entry)).touched {
			if t.fault != nil {
				s.report(t.fault.span, t.fault.rule, t.fault.message)
			}
		}
	}
}

// doubts are the rules whose findings outside the sets leave unclear what a file means.
var doubts = []*analysis.Rule{analysis.Syntax, analysis.DuplicateKey, analysis.Structure, analysis.InvalidUnit}

// concerns reports whether a finding bears on what would be written. The touch is that of its value or set, or nil.
func (s *source) concerns(d *analysis.Diagnostic, t *touch) bool {
	switch {
	case d.Rule == analysis.Limit:
		return true
	case d.Set == "" && d.Property == "":
		return slices.Contains(doubts, d.Rule) || s.newTexts[d.Span]
	case t == nil:
		return false
	case d.Property == "":
		return t.newSet
	case d.Rule == analysis.UnknownProperty:
		return t.newProperty || s.Property(d.Set, d.Property) != nil
	}
	return true
}

// excerpt returns the view of a copy of the file's tree for judging the touched
// values. It shares no nodes, so a fault in a YAML anchor shows at each use.
func (s *source) excerpt() *analysis.View {
	root := s.Tree.Root
	if root.Kind == syntax.Table {
		root = shell(root)
		for node := range s.Tree.Root.Children() {
			switch {
			case node.Key == document.KeyTypes && node.Kind == syntax.Table:
				root.Append(s.excerptOf(node, s.Types))
			case node.Key == document.KeyElements && node.Kind == syntax.Table:
				root.Append(s.excerptOf(node, s.Elements))
			case !document.IsExtension(node.Key):
				root.Append(node.Clone())
			}
		}
	}
	view := *s.View
	view.File = analysis.NewFile(s.Path, document.New(s.Format, &syntax.Tree{Source: s.Tree.Source, Root: root, Comments: s.Tree.Comments}), s.Schema)
	view.Linked, view.Unreadable = nil, map[*syntax.Node]error{}
	for i, include := range view.Includes {
		view.Unreadable[include] = s.Unreadable[s.Includes[i]]
	}
	return &view
}

func (s *source) excerptOf(table *syntax.Node, objects []*document.Object) *syntax.Node {
	excerpt := shell(table)
	for _, object := range objects {
		if e := s.entries[object]; e != nil {
			excerpt.Append(e.excerpt())
		}
	}
	return excerpt
}

func (e *entry) excerpt() *syntax.Node {
	if e.Node.Kind != syntax.Table {
		return e.Node.Clone()
	}
	// A team's rules judge one value by others, an element's type's included.
	team := e.source.Team
	whole := (len(team.Sets) > 0 || len(team.IDS) > 0) && (e.IsType || len(e.touched) > 0)
	table, touched := shell(e.Node), e.touched
	for node := range e.Node.Children() {
		if node.Kind != syntax.Table || document.IsAttribute(node.Key) {
			table.Append(node.Clone())
			continue
		}
		if !whole && (len(touched) == 0 || touched[0].set != node) {
			continue
		}
		table.Append(shell(node))
		for value := range node.Children() {
			if len(touched) > 0 && touched[0].set == node && touched[0].value == value {
				table.Last().Append(touched[0].judged)
				touched = touched[1:]
			} else if whole {
				table.Last().Append(value.Clone())
			}
		}
	}
	if e.PredefinedType == nil && e.target != nil && e.target.PredefinedType != "" {
		table.Append(syntax.NewString(document.KeyPredefinedType, e.target.PredefinedType))
	}
	return table
}
