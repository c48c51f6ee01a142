package describe

import (
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/units"
)

// UnitOf gives the unit of bare numbers of a kind.
type UnitOf func(*units.Kind) units.Unit

// SI is the [UnitOf] a file that sets no units.
func SI(kind *units.Kind) units.Unit { return kind.SI }

// Symbol returns the unit in which a data type's bare numbers are, or "" if they have none.
func (unitOf UnitOf) Symbol(dataType *defs.DataType) string {
	if dataType == nil {
		return ""
	}
	if kind := units.KindOf(dataType.Name); kind != nil && kind != units.Ratio {
		return unitOf(kind).Symbol
	}
	return ""
}

// Signature says in a few words what a property takes: "IfcPositiveLengthMeasure [mm]".
func Signature(property *defs.Property, unitOf UnitOf) string {
	typed := func(dataType *defs.DataType) string {
		if dataType == nil {
			return "any type"
		}
		if symbol := unitOf.Symbol(dataType); symbol != "" {
			return dataType.Name + " [" + symbol + "]"
		}
		return dataType.Name
	}
	switch property.Kind {
	case defs.Enumerated:
		if property.Enum != nil && property.Enum.Name != "" {
			return property.Enum.Name
		}
	case defs.List:
		return "list of " + typed(property.Type)
	case defs.Bounded:
		return "range of " + typed(property.Type)
	case defs.Table:
		return "table of " + typed(property.Type) + " by " + typed(property.DefiningType)
	case defs.Reference:
		return strings.TrimSuffix("reference to "+property.Referent, " to ")
	case defs.Complex:
		return property.Kind.String()
	}
	return typed(property.Type)
}

// KindName names the kind of a property.
func KindName(property *defs.Property) string {
	if property.Set.Quantities {
		return "quantity"
	}
	return property.Kind.String()
}

// Property describes a property.
func (r Reader) Property(property *defs.Property, unitOf UnitOf) *Card {
	set := property.Set
	card := &Card{
		Title: property.Name, Subtitle: KindName(property) + " in " + set.Name,
		Notice: Notice(property.Deprecation), Texts: r.PropertyTexts(property), Link: set.URL(),
	}
	addType(card, "Defining type", "Defining unit", property.DefiningType, unitOf)
	addType(card, "Type", "Unit", property.Type, unitOf)
	if property.Enum != nil {
		if property.Type != nil {
			// The members say more than the range of their type.
			card.Facts[0].Remark = ""
		}
		card.Add("Values", "", property.Enum.Members...)
	}
	if property.Referent != "" {
		card.Add("Refers to", "", property.Referent)
	}
	for _, part := range property.Parts {
		card.Add("Part", Signature(part, unitOf), part.Name)
	}
	addTeamRules(card, property)
	if set.Schema != nil && !r.Brief {
		card.Add("Schemas", strings.Join(SchemasWith(func(schema *defs.Schema) bool {
			other := schema.Set(set.Name)
			return other != nil && slices.ContainsFunc(other.Properties, func(p *defs.Property) bool {
				return p.Name == property.Name || p.Part(property.Name) != nil
			})
		}), ", "))
	}
	return card
}

func addType(card *Card, label, unitLabel string, dataType *defs.DataType, unitOf UnitOf) {
	if dataType == nil {
		return
	}
	remark := dataType.Range()
	if remark != "" {
		remark = "(" + remark + ")"
	}
	card.Add(label, remark, dataType.Name)
	if symbol := unitOf.Symbol(dataType); symbol != "" {
		card.Add(unitLabel, "", symbol)
	}
}

func addTeamRules(card *Card, property *defs.Property) {
	bound := func(label string, value *float64) {
		if value != nil {
			card.Add(label, joinPresent(" ", strconv.FormatFloat(*value, 'g', -1, 64), UnitOf(SI).Symbol(property.Type)))
		}
	}
	bound("At least", property.Min)
	bound("At most", property.Max)
	if property.Pattern != nil {
		card.Add("Pattern", "", Pattern(property))
	}
	if property.Required {
		card.Add("Required", "of every element that the set applies to")
	}
	addOrigin(card, property.Own)
}

func addOrigin(card *Card, own *defs.Own) {
	if own != nil {
		card.Add("Defined in", fmt.Sprintf("%s, line %d", filepath.Base(own.Path), own.Line))
	}
}

// Pattern returns a property's pattern as its author wrote it, without the anchors.
func Pattern(property *defs.Property) string {
	return strings.TrimSuffix(strings.TrimPrefix(property.Pattern.String(), "^(?:"), ")$")
}

// Set describes a set.
func (r Reader) Set(set *defs.Set) *Card {
	card := &Card{Title: set.Name, Subtitle: "property set", Texts: r.SetTexts(set), Link: set.URL()}
	if set.Quantities {
		card.Subtitle = "quantity set"
	}
	remark := ""
	if set.OccurrenceOnly {
		remark = "(not on types)"
	}
	card.Add("Applies to", remark, Targets(set)...)
	card.Add("Properties", "", defs.Names(set.Properties)...)
	addOrigin(card, set.Own)
	if set.Schema != nil && !r.Brief {
		card.Add("Schemas", strings.Join(SchemasWith(func(schema *defs.Schema) bool { return schema.Set(set.Name) != nil }), ", "))
	}
	return card
}

// Targets names what a set applies to, such as IfcCovering/FLOORING. A type
// class is left out where its occurrence class stands for it.
func Targets(set *defs.Set) []string {
	var names []string
	for _, target := range set.AppliesTo {
		if !slices.Contains(set.AppliesTo, defs.Applicability{Class: target.Class.Occurrence, PredefinedType: target.PredefinedType}) {
			names = append(names, joinPresent("/", target.Class.Name, target.PredefinedType))
		}
	}
	return names
}

var roleNames = map[defs.Role]string{
	defs.NoProperties: "class without properties", defs.Occurrence: "class",
	defs.TypeObject: "type class", defs.Resource: "material or profile class",
}

// universal holds the ancestors that say nothing about a class.
var universal = []string{"IfcObject", "IfcTypeObject", "IfcObjectDefinition", "IfcRoot"}

// Class describes a class of a schema.
func (r Reader) Class(class *defs.Class, schema *defs.Schema) *Card {
	card := &Card{
		Title: class.Name, Subtitle: roleNames[class.Role] + " in " + schema.Name,
		Notice: Notice(class.Deprecation), Link: class.URL(schema),
	}
	if class.Abstract {
		card.Subtitle = "abstract " + card.Subtitle
	}
	var ancestors []string
	for parent := class.Parent; parent != nil && !slices.Contains(universal, parent.Name); parent = parent.Parent {
		ancestors = append(ancestors, parent.Name)
	}
	card.Add("A kind of", "", ancestors...)
	if class.TypeClass != nil {
		card.Add("Type class", "", class.TypeClass.Name)
	}
	if class.Occurrence != nil {
		card.Add("Type of", "", class.Occurrence.Name)
	}
	if class.PredefinedTypes != nil {
		card.Add("Predefined types", "", class.PredefinedTypes.Members...)
	}
	if !r.Brief {
		card.Add("Schemas", strings.Join(SchemasWith(func(s *defs.Schema) bool { return s.Class(class.Name) != nil }), ", "))
	}
	return card
}

// Member describes a value of an enumeration, which owner takes.
func (r Reader) Member(enum *defs.Enum, member, owner string) *Card {
	card := &Card{
		Title: member, Subtitle: "value of " + owner, Notice: Notice(enum.Deprecated[member]),
		Texts: r.texts(nil, func(language string) defs.Text { return r.Library.Member(enum, member, language) }),
	}
	if Summary(card.Texts) == "" {
		card.Texts = nil
	}
	if !r.Brief {
		card.Add("Values", "", enum.Members...)
	}
	return card
}

// Notice words a deprecation, which may be nil.
func Notice(deprecation *defs.Deprecation) string {
	if deprecation == nil {
		return ""
	}
	return joinPresent(": ", joinPresent(" since ", "Deprecated", deprecation.Since), deprecation.Advice)
}

// SchemasWith names the schemas for which has is true, oldest first.
func SchemasWith(has func(*defs.Schema) bool) []string {
	var names []string
	for _, schema := range defs.Schemas() {
		if has(schema) {
			names = append(names, schema.Name)
		}
	}
	return names
}
