// Package export turns a model's values into the tree of a property file.
// Applying that file to the model changes nothing.
package export

import (
	"cmp"
	"maps"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// Options say what to export. The zero value exports everything.
type Options struct {
	// Classes and Sets, unless empty, name the classes and the sets to keep.
	Classes, Sets []string
	// Model, unless empty, is the path that the file names as its model.
	Model string
	// Team holds the team's own definitions by name, which decide what a short form means.
	Team map[string]*defs.Set
	// Progress, unless nil, is told how many objects are done.
	Progress func(done, total int)
}

// An Export is a property file and what it lacks.
type Export struct {
	Root                    *syntax.Node
	Types, Elements, Values int
	Notes                   []*Note
}

// A Note says what the file cannot express.
type Note struct {
	Message string
	// Line is that of the first of Count places in the model.
	Line, Count int
}

type exporter struct {
	*Export
	options Options
	model   *ifc.Model
	speller *model.Speller
	notes   map[string]*Note
}

// Model exports a model. It fails if the options name what the model lacks.
func Model(m *ifc.Model, options Options) (*Export, error) {
	e := &exporter{Export: new(Export), options: options, model: m, speller: model.NewSpeller(m), notes: map[string]*Note{}}
	objects, err := e.choose()
	if err != nil {
		return nil, err
	}
	keys := model.Keys(m)
	slices.SortFunc(objects, func(a, b *ifc.Object) int {
		return cmp.Or(cmp.Compare(a.Keyword, b.Keyword), cmp.Compare(keys[a], keys[b]))
	})
	types, elements := syntax.NewTable(document.KeyTypes), syntax.NewTable(document.KeyElements)
	for i, object := range objects {
		var typeKey string
		if object.Type != nil && e.obstacle(object.Type) == "" {
			typeKey = keys[object.Type]
		}
		if table := e.object(object, keys[object], typeKey); object.Role == defs.TypeObject {
			types.Append(table)
		} else {
			elements.Append(table)
		}
		if options.Progress != nil {
			options.Progress(i+1, len(objects))
		}
	}
	e.Types, e.Elements = types.Len(), elements.Len()
	e.Root = syntax.NewTable("", syntax.NewString(document.KeySchema, m.Schema.Name))
	if options.Model != "" {
		e.Root.Append(syntax.NewString(document.KeyModel, options.Model))
	}
	for _, table := range []*syntax.Node{e.units(), types, elements} {
		if table.First() != nil {
			e.Root.Append(table)
		}
	}
	e.noteUnreachable()
	return e.Export, nil
}

func (e *exporter) note(offset int, message string) {
	if e.notes[message] == nil {
		e.notes[message] = &Note{Message: message, Line: e.model.File.Line(offset)}
		e.Notes = append(e.Notes, e.notes[message])
	}
	e.notes[message].Count++
}

func (e *exporter) units() *syntax.Node {
	table := syntax.NewTable(document.KeyUnits)
	for entry := range e.speller.Units().Children() {
		if entry.Kind == syntax.String {
			table.Append(entry.Clone())
		}
	}
	return table
}

// noteUnreachable notes the values that belong to no element or type.
func (e *exporter) noteUnreachable() {
	if len(e.options.Classes) > 0 {
		return
	}
	for _, set := range e.model.Sets {
		switch {
		case !e.wants(set):
		case !set.Attached():
			e.note(set.Start, "left out a set that is attached to nothing")
		case len(set.Owners) > 0 && set.Owners[0].Role == defs.Resource:
			e.note(set.Start, "left out a set of a material or profile, which has no GlobalId")
		}
	}
	for _, oddity := range e.model.Oddities {
		switch oddity.Kind {
		case ifc.DuplicateID, ifc.BadReference, ifc.BadNesting, ifc.Unsupported:
			e.note(oddity.Span.Start, "left out a part of the model that cannot be read, for a reason that `psetls check` gives")
		}
	}
}

// object returns an object with its sets, of which those of one name become one.
// Sets and properties are sorted, because their order in a model means nothing.
func (e *exporter) object(object *ifc.Object, key, typeKey string) *syntax.Node {
	table := syntax.NewTable(key)
	for attribute := range e.speller.Attributes(object, key, typeKey).Children() {
		if attribute.Text != "" {
			table.Append(attribute.Clone())
		}
	}
	byName := map[string][]member{}
	for _, set := range object.Sets {
		switch {
		case !e.wants(set):
		case document.IsAttribute(set.Name):
			e.note(set.Start, "left out a set named "+describe.Quote(set.Name)+", which is a key of the element itself")
		default:
			byName[set.Name] = append(byName[set.Name], membersOf(set.Properties(), set.Quantities)...)
		}
	}
	for _, name := range slices.Sorted(maps.Keys(byName)) {
		definition := cmp.Or(e.options.Team[name], e.model.Schema.Set(name))
		set := syntax.NewTable(name)
		e.addMembers(set, byName[name], func(name string) *defs.Property { return model.PropertyOf(definition, name) })
		if set.First() != nil {
			e.Values += set.Len()
			table.Append(set)
		}
	}
	return table
}
