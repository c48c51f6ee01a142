package team

import (
	"maps"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/defs/psd"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/suggest"
)

// A definition serves files of every schema, so a name in it is right if any schema has it.

// inAnySchema returns the first thing that find finds, trying the newest schema first.
func inAnySchema[T any](find func(*defs.Schema) *T) *T {
	for _, schema := range slices.Backward(defs.Schemas()) {
		if found := find(schema); found != nil {
			return found
		}
	}
	return nil
}

// checkSets checks the sets of a file, and returns them without the parts that are of no use.
func (f *faults) checkSets(sets []*set) []*set {
	return slices.DeleteFunc(sets, func(s *set) bool {
		if !f.checkName(s.name, "set") {
			return true
		}
		s.standard = inAnySchema(func(schema *defs.Schema) *defs.Set { return schema.Set(s.name.Text) }) != nil
		if !s.standard && !f.checkOwnName(s.name) {
			return true
		}
		forAll := len(s.appliesTo) == 0
		s.appliesTo = slices.DeleteFunc(s.appliesTo, func(target Word) bool { return !f.checkTarget(s, target) })
		f.checkProperties(s)
		// A set that lost all its classes would apply to everything.
		return len(s.appliesTo) == 0 && !forAll
	})
}

func (f *faults) checkName(name Word, what string) bool {
	if strings.TrimSpace(name.Text) == "" {
		f.add(name.Place, "the %s has no name", what)
		return false
	}
	return true
}

// checkOwnName reports a name that no file could use, and a slip for that of a standard set, which would tighten nothing.
func (f *faults) checkOwnName(name Word) bool {
	if document.IsAttribute(name.Text) {
		f.add(name.Place, "a set cannot be named %s, which is a key of every element; give it a prefix of your own", describe.Quote(name.Text))
		return false
	}
	lower := strings.ToLower(name.Text)
	if !strings.HasPrefix(lower, "pset") && !strings.HasPrefix(lower, "qto") || len(*f) > maxFaults {
		return true
	}
	for _, schema := range slices.Backward(defs.Schemas()) {
		if meant := suggest.Nearest(name.Text, schema.SetNames()); meant != "" {
			f.add(name.Place, "%s is not a standard set; did you mean %s? If not, give it a prefix of your own", describe.Quote(name.Text), describe.Quote(meant))
			return false
		}
	}
	return true
}

func (f *faults) checkClass(name Word) *defs.Class {
	class := inAnySchema(func(schema *defs.Schema) *defs.Class { return schema.Class(name.Text) })
	if class == nil {
		f.add(name.Place, "%s is not a class of any IFC schema%s", describe.Quote(name.Text), f.hint(name.Text, classNames()))
	}
	return class
}

func classNames() []string {
	var names []string
	for _, class := range defs.Default().Classes() {
		names = append(names, class.Name)
	}
	return names
}

func (f *faults) checkTarget(s *set, target Word) bool {
	written := psd.ParseApplicability(target.Text)
	class := f.checkClass(Word{written.Class, target.Place})
	if class == nil {
		return false
	}
	resolved := inAnySchema(func(schema *defs.Schema) *defs.Applicability { return targetIn(schema, target) })
	switch {
	case resolved == nil && !holdsProperties(class):
		f.add(target.Place, "%s cannot have property sets", describe.Quote(class.Name))
	case resolved == nil:
		f.add(target.Place, "%s is not a predefined type of %s%s", describe.Quote(written.PredefinedType), describe.Quote(class.Name),
			f.hint(written.PredefinedType, predefinedTypes(class)))
	case s.standard && inAnySchema(func(schema *defs.Schema) *defs.Applicability {
		return narrowing(schema.Set(s.name.Text), targetIn(schema, target))
	}) == nil:
		f.add(target.Place, "the standard does not apply %s to %s; a team can only narrow a standard set", describe.Quote(s.name.Text), describe.Quote(target.Text))
	default:
		return true
	}
	return false
}

func holdsProperties(class *defs.Class) bool {
	return class.Role != defs.NoProperties || class.Name == "IfcRoot" || class.Name == "IfcObjectDefinition"
}

// predefinedTypes includes those of the type class, which alone has them for many classes of IFC2X3.
func predefinedTypes(class *defs.Class) []string {
	for _, holder := range []*defs.Class{class, class.TypeClass} {
		if holder != nil && holder.PredefinedTypes != nil {
			return holder.PredefinedTypes.Members
		}
	}
	return nil
}

// targetIn resolves IfcCovering or IfcCovering/FLOORING in a schema, or returns nil.
func targetIn(schema *defs.Schema, target Word) *defs.Applicability {
	written := psd.ParseApplicability(target.Text)
	class, predefined := schema.Class(written.Class), strings.ToUpper(written.PredefinedType)
	if class == nil || !holdsProperties(class) || predefined != "" && !slices.Contains(predefinedTypes(class), predefined) {
		return nil
	}
	return &defs.Applicability{Class: class, PredefinedType: predefined}
}

// narrowing returns what is left of a target within a standard set's own, or nil. Either may be nil.
func narrowing(standard *defs.Set, target *defs.Applicability) *defs.Applicability {
	if standard == nil || target == nil {
		return nil
	}
	for _, allowed := range standard.AppliesTo {
		switch {
		case !target.Class.IsA(allowed.Class) && !target.Class.Occurrence.IsA(allowed.Class):
		case allowed.PredefinedType == "":
			return target
		case target.PredefinedType == "" || target.PredefinedType == allowed.PredefinedType:
			return &defs.Applicability{Class: target.Class, PredefinedType: allowed.PredefinedType}
		}
	}
	return nil
}

func (f *faults) checkProperties(s *set) {
	s.properties = f.distinct(s.properties)
	if len(s.properties) == 0 && !s.standard && !s.damaged {
		f.add(s.name.Place, "%s defines no properties", describe.Quote(s.name.Text))
	}
	for _, p := range s.properties {
		if s.standard {
			f.checkTightened(s, p)
			continue
		}
		f.checkProperty(p, nil)
		if s.quantities && !isQuantity(&p.checked) {
			f.add(p.name.Place, "the quantity %s has to be a single length, area, volume, mass, time, count or number, such as `IfcLengthMeasure`", describe.Quote(p.name.Text))
		}
	}
}

func isQuantity(p *defs.Property) bool {
	for dataType := p.Type; dataType != nil; dataType = dataType.Parent {
		if slices.Contains(slices.Collect(maps.Values(quantityTypes)), dataType.Name) {
			return p.Kind == defs.Single
		}
	}
	return false
}

// distinct drops the properties without a name, and the second of one name.
func (f *faults) distinct(properties []*property) []*property {
	lines := map[string]int{}
	return slices.DeleteFunc(properties, func(p *property) bool {
		if line, seen := lines[p.name.Text]; seen {
			f.add(p.name.Place, "%s is already defined on line %d", describe.Quote(p.name.Text), line)
			return true
		}
		lines[p.name.Text] = p.name.Line
		return !f.checkName(p.name, "property")
	})
}

// checkTightened checks a property of a standard set against the first schema that it suits.
func (f *faults) checkTightened(s *set, p *property) {
	var names []string
	var first faults
	for _, schema := range slices.Backward(defs.Schemas()) {
		standard := schema.Set(s.name.Text)
		if standard == nil {
			continue
		}
		names = append(names, defs.Names(standard.Properties)...)
		if original := standard.Property(p.name.Text); original != nil {
			var found faults
			if found.checkProperty(p, original); len(found) == 0 {
				return
			} else if first == nil {
				first = found
			}
		}
	}
	if first == nil {
		slices.Sort(names)
		hint := f.hint(p.name.Text, slices.Compact(names))
		if !strings.HasSuffix(hint, "?") {
			hint = "; put a property of your own in a set of your own"
		}
		f.add(p.name.Place, "the standard set %s has no property %s%s", describe.Quote(s.name.Text), describe.Quote(p.name.Text), hint)
	}
	for _, fault := range first {
		f.add(fault.Place, "%s", fault.Message)
	}
}
