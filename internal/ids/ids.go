// Package ids reads buildingSMART's Information Delivery Specification 1.0 and
// judges its facets against the [Facts] of one object. It knows neither
// property files nor models. All that it returns is immutable.
package ids

// A Document is one IDS file.
type Document struct {
	Path           string
	Specifications []*Specification
	// Classes are those that the applicabilities name, and DataTypes those of all facets.
	// It is for the caller to check them, since this package knows no schema.
	Classes, DataTypes []Mention
}

// A Mention is a name as the file writes it, and its line.
type Mention struct {
	Name string
	Line int
}

// A Specification says what is required of the objects that it applies to.
type Specification struct {
	// Path and Line, from 1, locate it.
	Path string
	Line int

	Name, Instructions string
	// Versions are the schemas that it was written for, as the file names them.
	// The standard makes them a note that changes no verdict.
	Versions []string
	// Cardinality says whether a model must, may or must not have an object that it applies to.
	Cardinality Cardinality
	// Applicability selects the objects that meet all its facets.
	Applicability []*Facet
	// Requirements is empty for a prohibited specification.
	Requirements []*Facet
}

// Cardinality says whether something must, may or must not be there.
type Cardinality uint8

// The cardinalities.
const (
	Required Cardinality = iota
	Optional
	Prohibited
)

// Kind is the kind of a facet, named as its XML element.
type Kind string

// The kinds of facet. The last three are never judged.
const (
	EntityFacet         Kind = "entity"
	AttributeFacet      Kind = "attribute"
	PropertyFacet       Kind = "property"
	ClassificationFacet Kind = "classification"
	MaterialFacet       Kind = "material"
	PartOfFacet         Kind = "partOf"
)

// A Facet is one condition on an object.
type Facet struct {
	Kind         Kind
	Cardinality  Cardinality
	Instructions string

	// Set is that of a property.
	Set *Constraint
	// Name is that of the class, the attribute or the property.
	Name *Constraint
	// Value is the value, or an entity's predefined type; nil if any will do.
	Value *Constraint
	// DataType is that of a property, in upper case; empty if any will do.
	DataType string
}

// A Mistake is one in an IDS file.
type Mistake struct {
	// Line counts from 1.
	Line    int
	Message string
}
