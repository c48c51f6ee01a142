// Package analysis answers every question about a document: its findings and
// their fixes, completion, hover and navigation. It works on byte offsets,
// does no I/O, and knows neither the protocol nor TOML from YAML.
package analysis

import (
	"strconv"
	"sync"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/suggest"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// A File is a document with the schema and the units that give its values meaning.
type File struct {
	Path string
	*document.Document
	// Schema is the one that the file names, or else the fallback.
	Schema *defs.Schema

	units map[*units.Kind]units.Unit
	// unsure holds the kinds whose entry under units is faulty or lost, so that the
	// size of their bare numbers is unknown.
	unsure map[*units.Kind]bool
	// taken holds a bool for each claim that has been asked about.
	taken sync.Map
}

// NewFile returns the file for a document.
func NewFile(path string, doc *document.Document, fallback *defs.Schema) *File {
	f := &File{
		Path: path, Document: doc, Schema: fallback,
		units: map[*units.Kind]units.Unit{}, unsure: map[*units.Kind]bool{},
	}
	if named := f.namedSchema(); named != nil {
		f.Schema = named
	}
	for entry := range doc.Units.Children() {
		kind := units.KindNamed(entry.Key)
		if kind == nil {
			f.unsure[units.KindNamed(nearestUnitKind(entry.Key))] = true
		} else if unit, err := kind.In(entry.Text); err == nil && entry.Kind == syntax.String {
			f.units[kind] = unit
		} else {
			f.unsure[kind] = true
		}
	}
	if f.hasLostUnits() {
		for _, kind := range units.Kinds() {
			_, given := f.units[kind]
			f.unsure[kind] = !given
		}
	}
	return f
}

// hasLostUnits reports whether the file means to give units that cannot be read: a line of them is broken, or their key misspelt.
func (f *File) hasLostUnits() bool {
	if entry := f.Tree.Root.Get(document.KeyUnits); entry != nil {
		return entry.Is(syntax.Damaged) || entry.Kind != syntax.Table && entry.Kind != syntax.Null
	}
	for entry := range f.Tree.Root.Children() {
		if suggest.Nearest(entry.Key, []string{document.KeyUnits}) != "" {
			return true
		}
	}
	return false
}

func (f *File) namedSchema() *defs.Schema {
	if f.Document.Schema == nil {
		return nil
	}
	return defs.Lookup(f.Document.Schema.Text)
}

// Unit returns the unit of the file's bare numbers of a kind.
func (f *File) Unit(kind *units.Kind) units.Unit {
	if unit, ok := f.units[kind]; ok {
		return unit
	}
	return kind.SI
}

// A Measure is a number with its unit.
type Measure struct {
	Number float64
	Unit   units.Unit
}

// SI returns the measure in SI units.
func (m Measure) SI() float64 { return m.Unit.ToSI(m.Number) }

// Measure reads a bare number or a number with a unit as a value of dataType.
// If that is nil or has no unit, only a bare number will do.
func (f *File) Measure(node *syntax.Node, dataType *defs.DataType) (Measure, bool) {
	kind := kindOf(dataType)
	switch {
	case node == nil:
	case node.IsNumber():
		// A number too large for a float reads as infinite, which is out of every range.
		number, _ := strconv.ParseFloat(node.Text, 64)
		if kind == nil {
			return Measure{number, units.Unit{Factor: 1}}, true
		}
		return Measure{number, f.Unit(kind)}, true
	case node.Kind == syntax.String && kind != nil:
		if number, symbol, ok := units.Split(node.Text); ok && symbol != "" {
			unit, err := kind.In(symbol)
			return Measure{number, unit}, err == nil
		}
	}
	return Measure{}, false
}

// TypeOf returns the data type that a value states, or else that of its
// definition, which may be nil, as may the result.
func (f *File) TypeOf(value document.Value, definition *defs.Property) *defs.DataType {
	if value.Type != nil {
		if stated := f.Schema.DataType(value.Type.Text); stated != nil {
			return stated
		}
	}
	return definedType(definition, false)
}

func kindOf(dataType *defs.DataType) *units.Kind {
	if dataType == nil {
		return nil
	}
	return units.KindOf(dataType.Name)
}

// A View is a file with all that bears on it.
type View struct {
	*File
	// Included are the files that it includes, directly or not, nearest first.
	Included []*File
	// Linked is the model that the file names, or nil if that is not loaded.
	Linked *File
	// Unreadable holds, for an include or the model entry, why it or a file
	// behind it could not be read.
	Unreadable map[*syntax.Node]error
	// Neighbours returns the other property files of the workspace. It may be nil.
	Neighbours func() []*View

	Team Team
}

// Team holds the rules that a team adds to those of the standard.
type Team struct {
	// Sets are the team's own definitions, for the view's schema, by name.
	Sets map[string]*defs.Set
	// Levels overrides the severity of rules, by code.
	Levels map[string]Severity
	// IDS holds the information requirements that the file has to meet.
	IDS []*ids.Document //nolint:revive // The name of a standard, not the plural of ID.
}

// Catalogue returns the definitions that hold for the file.
func (v *View) Catalogue() Catalogue { return Catalogue{v.Schema, v.Team.Sets} }

// Set returns the definition of a set, or nil.
func (v *View) Set(name string) *defs.Set { return v.Catalogue().Set(name) }

// Property returns the definition of a property, or nil.
func (v *View) Property(set, name string) *defs.Property {
	if definition := v.Set(set); definition != nil {
		return definition.Property(name)
	}
	return nil
}

// withText returns the view as it would be if its file held text.
func (v *View) withText(text string) *View {
	changed := *v
	changed.File = NewFile(v.Path, document.Parse(v.Format, text), v.Schema)
	changed.Unreadable = nil
	return &changed
}
