package analysis

import (
	"path/filepath"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A Location is a span in a property file or model, or else a line of another file.
type Location struct {
	File *File
	Span syntax.Span

	// Path and Line, from 1, are used if File is nil.
	Path string
	Line int
}

// Definition returns where the thing at offset is defined: a type, a team's
// set or property, an overridden value, an included file, or an element in the model.
func (v *View) Definition(offset int) (Location, bool) {
	p, ok := v.placeAt(offset)
	if !ok {
		return Location{}, false
	}
	if p.object == nil {
		for _, link := range v.Links() {
			if link.Span == p.span {
				return Location{Path: link.Path, Line: 1}, true
			}
		}
		return Location{}, false
	}
	s := v.Resolve(p.object)
	if target := typeAt(p, s); target.Object != nil {
		return Location{File: target.File, Span: target.Node.KeySpan}, true
	}
	if theirs, ok := v.inModel(&s); ok && p.attribute() == document.KeyGUID {
		return Location{File: v.Linked, Span: theirs.Node.KeySpan}, true
	}
	if p.set() == nil {
		return Location{}, false
	}
	var own *defs.Own
	node, property := v.propertyAt(p)
	if set := v.Set(p.set().Key); node == nil && set != nil {
		own = set.Own
	} else if property != nil {
		own = property.Own
	}
	if own != nil {
		return Location{Path: own.Path, Line: own.Line}, true
	}
	if node != nil {
		if inherited, ok := s.Type.Own(p.set().Key, node.Key); ok {
			return Location{File: s.Type.File, Span: inherited.Node.KeySpan}, true
		}
	}
	return Location{}, false
}

// typeAt returns the type whose key or reference is at the place, or none.
func typeAt(p place, s Subject) Declaration {
	switch {
	case s.IsType && len(p.chain) == 0:
		return s.Declaration
	case p.attribute() == document.KeyType && !p.onKey:
		return s.Type
	}
	return Declaration{}
}

// TypeAt returns the type that is declared or named at offset, and the span of its name there.
func (v *View) TypeAt(offset int) (Declaration, syntax.Span, bool) {
	p, ok := v.placeAt(offset)
	if !ok || p.object == nil {
		return Declaration{}, syntax.Span{}, false
	}
	target := typeAt(p, v.Resolve(p.object))
	return target, p.span, target.Object != nil
}

// seeing returns the views of the workspace in which the key of target means that type.
func (v *View) seeing(target Declaration) []*View {
	views := []*View{v}
	if v.Neighbours != nil {
		views = append(views, v.Neighbours()...)
	}
	// Each view has its own File for an include, but they share the document.
	return slices.DeleteFunc(views, func(view *View) bool { return view.FindType(target.Key()).Object != target.Object })
}

// usersOf returns the elements of a type, in all files.
func (v *View) usersOf(target Declaration) []Declaration {
	var users []Declaration
	for _, view := range v.seeing(target) {
		for _, element := range view.Elements {
			if element.Type != nil && element.Type.IsScalar() && view.Text(element.Type) == target.Key() {
				users = append(users, Declaration{view.File, element})
			}
		}
	}
	return users
}

// References returns the places that name a type, each once.
func (v *View) References(target Declaration) []Location {
	var locations []Location
	seen := map[Location]bool{}
	for _, user := range v.usersOf(target) {
		if location := (Location{File: user.File, Span: user.Type.Span}); !seen[location] {
			locations, seen[location] = append(locations, location), true
		}
	}
	return locations
}

// A Link is a path in a file that leads to another.
type Link struct {
	Span syntax.Span
	Path string
}

// Links returns the includes and the model.
func (f *File) Links() []Link {
	var links []Link
	for _, node := range append(slices.Clone(f.Includes), f.Model) {
		if node != nil && node.Text != "" {
			links = append(links, Link{node.Span, f.Locate(node.Text)})
		}
	}
	return links
}

// Locate returns the path that an include or model entry stands for. Either slash will do on any system.
func (f *File) Locate(reference string) string {
	reference = filepath.FromSlash(strings.ReplaceAll(reference, `\`, "/"))
	if filepath.IsAbs(reference) {
		return filepath.Clean(reference)
	}
	return filepath.Join(filepath.Dir(f.Path), reference)
}
