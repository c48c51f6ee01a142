package main

import (
	"regexp"
	"slices"

	"psetls/internal/defs/psd"
)

// plainName matches a name that is safe in a table, an address and the key of a text.
var plainName = regexp.MustCompile(`^[\w-]+$`)

func (t *table) writeSets(sets []*psd.Set) {
	t.section("sets")
	for _, set := range sets {
		t.checkNames(set.Name, set.Name)
		t.row(set.Name, flag("quantities", set.Quantities), flag("occurrence-only", set.OccurrenceOnly()),
			flag("type-only", set.TypeOnly()), field("applies", t.applicability(set)...), field("module", set.Module))
		t.writeProperties(set.Name, "\t", set.Properties)
	}
}

func (t *table) applicability(set *psd.Set) []string {
	var list []string
	for _, a := range set.AppliesTo {
		switch {
		case t.role(a.Class) == "":
			t.fail(set.Name, "%s is not a class that can carry properties", a.Class)
		case a.PredefinedType != "" && !slices.Contains(t.predefinedTypes(a.Class), a.PredefinedType):
			t.fail(set.Name, "unknown predefined type %s", a)
		case !slices.Contains(list, a.String()):
			list = append(list, a.String())
		}
	}
	if len(set.AppliesTo) == 0 {
		t.fail(set.Name, "applies to no class")
	}
	return list
}

func (t *table) writeProperties(owner, indent string, properties []*psd.Property) {
	if len(properties) == 0 {
		t.fail(owner, "has no properties")
	}
	for _, p := range properties {
		subject := owner + "." + p.Name
		t.checkNames(subject, p.Name)
		t.row(indent+p.Name, append([]string{field("kind", string(p.Kind))}, t.propertyFields(subject, p)...)...)
		if p.Kind == psd.Complex {
			t.writeProperties(subject, indent+"\t", p.Parts)
		}
	}
}

func (t *table) propertyFields(subject string, p *psd.Property) []string {
	switch p.Kind {
	case psd.Enumerated:
		if len(p.Members) == 0 {
			t.fail(subject, "has no members")
		}
		t.checkNames(subject, append([]string{p.Enum}, p.Members...)...)
		// PSD gives enumerations no data type; models hold their members as labels.
		return []string{"type=IfcLabel", field("enum", p.Enum), field("members", p.Members...)}
	case psd.Reference:
		if t.entities[p.Referent] == nil {
			t.fail(subject, "refers to the unknown class %q", p.Referent)
		}
		return []string{field("referent", p.Referent)}
	case psd.Complex:
		return []string{field("usage", p.Usage)}
	case psd.Table:
		return []string{field("defining", t.valueType(subject, p.DefiningType)), field("type", t.valueType(subject, p.Type))}
	default:
		return []string{field("type", t.valueType(subject, p.Type))}
	}
}

// valueType checks a data type and returns its name, or nothing where any type will do.
func (t *table) valueType(subject, name string) string {
	if name == anyType {
		return ""
	}
	if !slices.Contains(t.valueTypes, name) {
		t.fail(subject, "unknown data type %q", name)
	}
	return name
}

func (t *table) checkNames(subject string, names ...string) {
	for _, name := range names {
		if !plainName.MatchString(name) {
			t.fail(subject, "odd name %q", name)
		}
	}
}
