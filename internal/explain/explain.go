// Package explain looks up a name of any sort, for people and for programs.
package explain

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/suggest"
)

// An Explanation is the answer for one name. Its JSON form is public.
type Explanation struct {
	Name string `json:"name"`
	// What is set, property, class, enum, rule or search.
	What   string `json:"what"`
	Schema string `json:"schema,omitempty"`
	Set    string `json:"set,omitempty"`
	// Text is keyed by language.
	Text       map[string]Text `json:"text"`
	Deprecated string          `json:"deprecated,omitempty"`
	URL        string          `json:"url,omitempty"`

	// Of a property.
	Kind  string   `json:"kind,omitempty"`
	Type  string   `json:"type,omitempty"`
	Range string   `json:"range,omitempty"`
	Unit  string   `json:"unit,omitempty"`
	Enum  []string `json:"enum,omitempty"`

	// Of a set.
	AppliesTo []string `json:"applies_to,omitempty"`
	// Properties are those of a set, the parts of a complex property, or the matches of a search.
	Properties []*Explanation `json:"properties,omitempty"`

	// Of a class.
	Parent          string   `json:"parent,omitempty"`
	PredefinedTypes []string `json:"predefined_types,omitempty"`
	Sets            []string `json:"sets,omitempty"`

	// Of a rule.
	Severity analysis.Severity `json:"severity,omitempty"`
	Example  string            `json:"example,omitempty"`

	card *describe.Card
}

// A Text is a name and a description in one language.
type Text struct {
	Name        string      `json:"name"`
	Description string      `json:"description"`
	Source      defs.Source `json:"source"`
}

// Plain lays the explanation out for a terminal of that width, or without wrapping if it is 0.
func (e *Explanation) Plain(width int) string {
	text := e.card.Plain(width)
	if e.Example != "" {
		text += "\n\nExample:\n\n    " + strings.ReplaceAll(strings.TrimSpace(e.Example), "\n", "\n    ")
	}
	return text
}

type explainer struct {
	analysis.Catalogue
	reader describe.Reader
}

// Explain explains a set, a Set.Property, a class, an enumeration or a rule code, in any case,
// or else lists the properties that match name.
func Explain(catalogue analysis.Catalogue, reader describe.Reader, name string) (*Explanation, error) {
	x := explainer{catalogue, reader}
	name = strings.TrimSpace(name)
	if rule := analysis.RuleFor(name); rule != nil {
		return explainRule(rule), nil
	}
	if set := x.findSet(name); set != nil {
		return x.set(set), nil
	}
	if class := x.Schema.Class(name); class != nil {
		return x.class(class), nil
	}
	if enum := x.findEnum(name); enum != nil {
		return x.enum(enum), nil
	}
	if setName, propertyName, ok := strings.Cut(name, "."); ok && x.findSet(setName) != nil {
		return x.propertyIn(x.findSet(setName), propertyName)
	}
	setName, _, _ := strings.Cut(name, ".")
	having := describe.SchemasWith(func(schema *defs.Schema) bool { return schema.Set(setName) != nil || schema.Class(name) != nil })
	if len(having) > 0 {
		return nil, fmt.Errorf("`%s` is not in %s; try --schema %s", setName, x.Schema.Name, having[len(having)-1])
	}
	if found := x.search(name); found != nil {
		return found, nil
	}
	return nil, fmt.Errorf("nothing in %s is called `%s`%s", x.Schema.Name, describe.Excerpt(name, 60), describe.DidYouMean(setName, x.names()))
}

func (x explainer) setNames() []string {
	var names []string
	for _, set := range x.Sets() {
		names = append(names, set.Name)
	}
	return names
}

func (x explainer) findSet(name string) *defs.Set {
	if set := x.Set(name); set != nil {
		return set
	}
	return x.Set(suggest.SameLetters(name, x.setNames()))
}

// names returns every name that has an explanation.
func (x explainer) names() []string {
	names := slices.Concat(analysis.RuleCodes(), x.setNames())
	for _, class := range x.Schema.Classes() {
		names = append(names, class.Name)
	}
	for _, set := range x.Sets() {
		names = append(names, defs.Names(set.Properties)...)
	}
	return names
}

func fromCard(what string, card *describe.Card) *Explanation {
	e := &Explanation{Name: card.Title, What: what, Text: map[string]Text{}, Deprecated: card.Notice, URL: card.Link, card: card}
	for _, text := range card.Texts {
		e.Text[text.Language] = Text{text.Name, text.Description, text.Source}
	}
	return e
}

func explainRule(rule *analysis.Rule) *Explanation {
	card := &describe.Card{Title: rule.Code, Subtitle: string(rule.Severity)}
	card.Add("When", rule.Summary)
	card.Add("Note", rule.Details)
	e := fromCard("rule", card)
	e.Text["en"] = Text{rule.Code, rule.Summary + " " + rule.Details, defs.Builtin}
	e.Severity, e.Example = rule.Severity, rule.Example
	return e
}

func (x explainer) class(class *defs.Class) *Explanation {
	e := fromCard("class", x.ClassCard(class, x.reader, math.MaxInt))
	e.Schema = x.Schema.Name
	if class.Parent != nil {
		e.Parent = class.Parent.Name
	}
	if class.PredefinedTypes != nil {
		e.PredefinedTypes = class.PredefinedTypes.Members
	}
	for _, set := range x.SetsFor(class) {
		e.Sets = append(e.Sets, set.Name)
	}
	return e
}

func (x explainer) set(set *defs.Set) *Explanation {
	card := x.reader.Set(set)
	card.Facts = slices.DeleteFunc(card.Facts, func(fact describe.Fact) bool { return fact.Label == "Properties" })
	card.Table = &describe.Table{Heading: []string{"Property", "Takes", "Description"}}
	e := fromCard("set", card)
	e.Schema, e.AppliesTo = x.Schema.Name, describe.Targets(set)
	for _, property := range set.Properties {
		entry := x.property(property)
		e.Properties = append(e.Properties, entry)
		card.Table.Rows = append(card.Table.Rows, x.rows(entry, property.Name, describe.Signature(property, describe.SI))...)
	}
	return e
}

// rows shows a property in a table: in each language that was asked for, or else in the reader's first.
func (x explainer) rows(e *Explanation, cells ...string) [][]string {
	var lines []string
	for _, text := range e.card.Texts {
		line := text.Description
		if text.Language != "en" {
			line = strings.Trim(text.Name+": "+line, ": ")
		}
		if text.Description != "" || len(x.reader.Languages) > 0 && line != "" {
			if lines = append(lines, line); len(x.reader.Languages) == 0 {
				break
			}
		}
	}
	if e.Deprecated != "" {
		lines = append(lines, e.Deprecated+".")
	}
	if len(lines) == 0 {
		lines = []string{""}
	}
	var rows [][]string
	for _, line := range lines {
		rows, cells = append(rows, append(cells, line)), make([]string, len(cells))
	}
	return rows
}

func (x explainer) propertyIn(set *defs.Set, name string) (*Explanation, error) {
	property := set.Property(name)
	if property == nil {
		property = set.Property(suggest.SameLetters(name, defs.Names(set.Properties)))
	}
	if property == nil {
		return nil, fmt.Errorf("`%s` has no property `%s` in %s%s", set.Name, describe.Excerpt(name, 60), x.Schema.Name, describe.DidYouMean(name, defs.Names(set.Properties)))
	}
	e := x.property(property)
	e.Schema = x.Schema.Name
	return e, nil
}

func (x explainer) property(property *defs.Property) *Explanation {
	e := fromCard("property", x.reader.Property(property, describe.SI))
	e.Set, e.Kind = property.Set.Name, describe.KindName(property)
	if property.Type != nil {
		e.Type, e.Range, e.Unit = property.Type.Name, property.Type.Range(), describe.UnitOf(describe.SI).Symbol(property.Type)
	}
	if property.Enum != nil {
		e.Enum = property.Enum.Members
	}
	for _, part := range property.Parts {
		e.Properties = append(e.Properties, x.property(part))
	}
	return e
}
