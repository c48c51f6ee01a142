package defs

import (
	"slices"
	"strings"
)

// Property returns the property of exactly this name, or nil.
func (s *Set) Property(name string) *Property { return findProperty(s.Properties, name) }

// Part returns the part of a complex property that has exactly this name, or nil.
func (p *Property) Part(name string) *Property { return findProperty(p.Parts, name) }

func findProperty(properties []*Property, name string) *Property {
	for _, p := range properties {
		if p.Name == name {
			return p
		}
	}
	return nil
}

// Has reports whether the enum has exactly this member. A nil enum has none.
func (e *Enum) Has(member string) bool { return e != nil && slices.Contains(e.Members, member) }

var kindNames = []string{
	Single: "single value", Enumerated: "enumerated value", List: "list", Bounded: "bounded value",
	Table: "table", Reference: "reference", Complex: "complex property",
}

// String returns the kind's name in a message, such as "bounded value".
func (k Kind) String() string { return kindNames[k] }

// kindKeys names each Kind in a table.
var kindKeys = []string{
	Single: "single", Enumerated: "enumerated", List: "list", Bounded: "bounded",
	Table: "table", Reference: "reference", Complex: "complex",
}

func (x *index) decodeSet(schema *Schema, rows string) *Set {
	head, rows, _ := strings.Cut(rows, "\n")
	name, r := cutName(head)
	set := &Set{Name: name, Schema: schema}
	for key, value := range r.fields {
		switch key {
		case "quantities":
			set.Quantities = true
		case "occurrence-only":
			set.OccurrenceOnly = true
		case "type-only":
			set.TypeOnly = true
		case "module":
			set.module = value
		case "applies":
			for item := range strings.SplitSeq(value, ",") {
				class, predefinedType, _ := strings.Cut(item, "/")
				set.AppliesTo = append(set.AppliesTo, Applicability{x.classByName.get(class), predefinedType})
			}
		}
	}
	set.Properties, _ = x.decodeProperties(set, rows, "\t")
	return set
}

// decodeProperties decodes the leading rows that have the indent, with their parts, and returns the rest.
func (x *index) decodeProperties(set *Set, rows, indent string) ([]*Property, string) {
	var properties []*Property
	for strings.HasPrefix(rows, indent) {
		var row string
		row, rows, _ = strings.Cut(rows[len(indent):], "\n")
		p := x.decodeProperty(cutName(row))
		p.Set = set
		if p.Kind == Complex {
			p.Parts, rows = x.decodeProperties(set, rows, indent+"\t")
		}
		properties = append(properties, p)
	}
	return slices.Clip(properties), rows
}

func (x *index) decodeProperty(name string, r record) *Property {
	p := &Property{Name: name, Deprecation: x.deprecations[name]}
	for key, value := range r.fields {
		switch key {
		case "kind":
			p.Kind = Kind(slices.Index(kindKeys, value))
		case "type":
			p.Type = x.typeByName.get(value)
		case "defining":
			p.DefiningType = x.typeByName.get(value)
		case "referent":
			p.Referent = value
		case "usage":
			p.Usage = value
		case "enum":
			members := r.get("members")
			shared, _ := x.enums.LoadOrStore([2]string{value, members}, x.newEnum(value, members))
			p.Enum = shared.(*Enum)
		}
	}
	return p
}
