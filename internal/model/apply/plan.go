// Package apply writes the values of property files into a model. It first
// plans: it matches elements by GlobalId, compares each value with the model's
// and has the rules judge those that differ. Only a plan without faults is
// turned into an edit, which touches no more of the model than it must.
package apply

import (
	"cmp"
	"context"
	"slices"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/syntax"
)

// A Plan is what applying some files to a model would do.
type Plan struct {
	// Changes are in the order of the files.
	Changes []Change
	// Faults are the reasons not to write anything. Warnings are on what would be written.
	Faults, Warnings []Findings

	model      *ifc.Model
	attributes []attributeEdit
	revisions  []*revision
}

// A Change is one value that changes, shown for a reader.
type Change struct {
	// Element is the key in the file.
	Element, GUID string
	// Path is Set.Property, with the names of any parts, or the name of an attribute.
	Path string
	// Old is empty for a property that is added, and New for one that is removed.
	Old, New string
}

// Findings are those of one file, in the order of their positions.
type Findings struct {
	File        *analysis.File
	Diagnostics []analysis.Diagnostic
}

type attributeEdit struct {
	object step.ID
	index  int
	text   string
}

// A source is a property file that has values for the model.
type source struct {
	*analysis.View
	// entries holds the types and elements to apply. In a file that is only included, those are the types in use.
	entries map[*document.Object]*entry
	// newTexts holds the places of the names and descriptions that would change.
	newTexts map[syntax.Span]bool

	faults, warnings []analysis.Diagnostic
}

// An entry is a type or element of a source.
type entry struct {
	analysis.Subject
	source *source
	// target is its counterpart in the model, or nil.
	target *ifc.Object
	// touched are its values that would change, in order.
	touched []touch
}

type planner struct {
	*Plan
	sources []*source
	entries []*entry
	// groups finds the revision that makes certain edits to a set.
	groups    map[groupKey]*revision
	largeSets map[*ifc.Set]memberIndex
	referents map[string][]referent
}

// New plans to apply files to a model. Progress, unless nil, is told how many
// objects are done. It fails only if the context ends.
func New(ctx context.Context, m *ifc.Model, views []*analysis.View, progress func(done, total int)) (*Plan, error) {
	p := &planner{Plan: &Plan{model: m}, groups: map[groupKey]*revision{}, largeSets: map[*ifc.Set]memberIndex{}}
	p.gather(views)
	if p.checkSources() {
		targets, entries := p.match()
		for i, target := range targets {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			p.planObject(target, entries[target])
			if progress != nil {
				progress(i+1, len(targets))
			}
		}
		for _, s := range p.sources {
			s.review(ctx)
		}
	}
	for _, s := range p.sources {
		p.Faults, p.Warnings = s.appendFindings(p.Faults, s.faults), s.appendFindings(p.Warnings, s.warnings)
	}
	return p.Plan, ctx.Err()
}

func (s *source) appendFindings(list []Findings, found []analysis.Diagnostic) []Findings {
	if len(found) == 0 {
		return list
	}
	slices.SortStableFunc(found, func(a, b analysis.Diagnostic) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return append(list, Findings{s.File, found})
}

// gather lists the objects of the files, and the included types that their elements use.
func (p *planner) gather(views []*analysis.View) {
	sources := map[*document.Document]*source{}
	sourceOf := func(view *analysis.View) *source {
		if sources[view.Document] == nil {
			sources[view.Document] = &source{View: view, entries: map[*document.Object]*entry{}, newTexts: map[syntax.Span]bool{}}
			p.sources = append(p.sources, sources[view.Document])
		}
		return sources[view.Document]
	}
	for _, view := range views {
		s := sourceOf(view)
		for object := range view.Objects() {
			p.enter(s, object)
		}
	}
	for _, view := range views {
		for _, file := range view.Included {
			sourceOf(&analysis.View{File: file, Team: view.Team})
		}
	}
	for _, e := range p.entries {
		if e.Type.Object != nil {
			p.enter(sources[e.Type.File.Document], e.Type.Object)
		}
	}
}

func (p *planner) enter(s *source, object *document.Object) {
	if s.entries[object] == nil {
		s.entries[object] = &entry{Subject: s.Resolve(object), source: s}
		p.entries = append(p.entries, s.entries[object])
	}
}

// checkSources reports whether all files can be read as they stand, and in the model's schema.
func (p *planner) checkSources() bool {
	sound := true
	for _, s := range p.sources {
		for _, problem := range s.Tree.Problems {
			s.report(problem.Span, analysis.RuleFor(problem.Code), problem.Message)
		}
		if len(s.entries) > 0 && s.Schema != p.model.Schema {
			s.reportSchema(p.model.Schema)
		}
		sound = sound && len(s.faults) == 0
	}
	return sound
}

func (s *source) reportSchema(theirs *defs.Schema) {
	var span syntax.Span
	if named := s.Document.Schema; named != nil {
		span = named.Span
	}
	s.report(span, analysis.ModelMismatch, "the model is in "+theirs.Name+", but this file is in "+s.Schema.Name)
}

func (s *source) report(span syntax.Span, rule *analysis.Rule, message string) {
	s.faults = append(s.faults, analysis.Diagnostic{Span: span, Rule: rule, Severity: analysis.Error, Message: message})
}

// refuse reports that the entry asks for what cannot be done.
func (e *entry) refuse(span syntax.Span, message string) {
	e.source.report(span, analysis.ModelMismatch, message)
}

func (e *entry) text(node *syntax.Node) string { return e.File.Text(node) }
