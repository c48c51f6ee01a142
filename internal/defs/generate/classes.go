package main

import (
	"maps"
	"slices"
	"strings"
)

const (
	occurrenceRole = "occurrence"
	typeRole       = "type"
	resourceRole   = "resource"
)

func (t *table) writePredefinedTypes() {
	t.section("predefined")
	used := map[string]bool{}
	for _, e := range t.entities {
		if e.predefined != "" {
			used[e.predefined] = true
		}
	}
	for _, name := range slices.Sorted(maps.Keys(used)) {
		members := t.items(name, "ENUMERATION")
		if members == nil {
			t.fail(name, "not an enumeration")
		}
		t.row(name, field("members", members...))
	}
}

func (t *table) writeClasses() {
	t.section("classes")
	for _, name := range slices.Sorted(maps.Keys(t.entities)) {
		e, counterpart := t.entities[name], ""
		switch t.role(name) {
		case occurrenceRole:
			counterpart = field("type", t.typeClass(name))
		case typeRole:
			counterpart = field("occurrence", t.occurrenceClass(name))
		}
		t.row(name, field("parent", e.parent), flag("abstract", e.abstract), field("role", t.role(name)),
			counterpart, field("predefined", e.predefined), field("attributes", e.attributes...))
	}
}

func (x *express) role(name string) string {
	switch {
	case x.isA(name, "IfcObject", "IfcContext"):
		return occurrenceRole
	case x.isA(name, "IfcTypeObject"):
		return typeRole
	case x.isA(name, "IfcMaterialDefinition", "IfcMaterial", "IfcProfileDef"):
		return resourceRole
	}
	return ""
}

// occurrenceClass returns the namesake of a type class, or that of its nearest ancestor with one.
func (x *express) occurrenceClass(name string) string {
	for e := x.entities[name]; e != nil; e = x.entities[e.parent] {
		namesake := strings.TrimSuffix(strings.TrimSuffix(e.name, "Type"), "Style")
		if rest, ok := strings.CutPrefix(e.name, "IfcType"); ok {
			namesake = "Ifc" + rest
		}
		if x.role(namesake) == occurrenceRole {
			return namesake
		}
	}
	return ""
}

// typeClass returns the namesake of an occurrence class, or that of its nearest
// ancestor with one, unless that is abstract.
func (x *express) typeClass(name string) string {
	for e := x.entities[name]; e != nil; e = x.entities[e.parent] {
		for _, namesake := range []string{e.name + "Type", e.name + "Style"} {
			if x.role(namesake) == typeRole {
				return flag(namesake, !x.entities[namesake].abstract)
			}
		}
	}
	return ""
}
