// Package defs is the catalogue: the classes, data types, property sets and
// quantity sets of each IFC schema, with their names and descriptions in
// several languages. All that it returns is immutable and safe to share.
package defs

import "regexp"

// Kind is the kind of a property, which decides the shape of its value.
type Kind uint8

// The kinds of property. A quantity is a Single value of its measure type.
const (
	Single Kind = iota
	Enumerated
	List
	Bounded
	Table
	Reference
	Complex
)

// A Set is the definition of a property set or quantity set.
type Set struct {
	Name string
	// Schema is nil for a team's own set.
	Schema     *Schema
	Quantities bool
	AppliesTo  []Applicability
	// OccurrenceOnly is set if the set must not sit on a type.
	OccurrenceOnly bool
	// TypeOnly is set if the standard means the set for types alone.
	TypeOnly   bool
	Properties []*Property
	// Own is nil for a set of the standard.
	Own *Own

	// module is the folder of an IFC2X3 set's official page, if it is known.
	module string
}

// Applicability names a class that a set applies to, with its subclasses.
type Applicability struct {
	Class *Class
	// PredefinedType, unless empty, narrows the class.
	PredefinedType string
}

// A Property is the definition of a property or quantity.
type Property struct {
	Name string
	Set  *Set
	Kind Kind
	// Type is the data type of the values; for a Table, of the defined ones.
	// It is nil for Reference and Complex, and where any type will do.
	Type *DataType
	// DefiningType is the data type of a Table's defining values.
	DefiningType *DataType
	// Enum is set for Enumerated, and for a team's property with fixed values.
	Enum *Enum
	// Referent is the class that a Reference points at.
	Referent string
	// Parts are the properties inside a Complex, and Usage is its usage name.
	Parts []*Property
	Usage string

	Deprecation *Deprecation

	// Only a team's own definitions have the rest. Min and Max are inclusive
	// and in SI units, and Pattern is anchored.
	Required bool
	Min, Max *float64
	Pattern  *regexp.Regexp
	Own      *Own
}

// Own holds what a team's definition file says beyond the facts.
type Own struct {
	// Path and Line, from 1, locate the definition.
	Path string
	Line int
	// Texts is keyed by language tag.
	Texts map[string]Text
}

// An Enum lists the values that a property may take.
type Enum struct {
	Name    string
	Members []string
	// Deprecated is keyed by member.
	Deprecated map[string]*Deprecation
}

// A Deprecation says that something should no longer be used.
type Deprecation struct {
	// Since is the schema that deprecates it; empty for a team's definition.
	Since string
	// Replacement is a name that can stand in the same place, if there is one.
	Replacement string
	// Advice is a clause that says what to do, such as "use IfcWall", or empty.
	Advice string
}

// Base is the EXPRESS type beneath a data type.
type Base uint8

// The bases of data types.
const (
	String Base = iota
	Boolean
	Logical
	Integer
	Real
	Number // an integer or a real
	Date
	Time
	DateTime
	Duration
	Binary
	Aggregate // several numbers, as in IfcComplexNumber
)

// A DataType is a defined type that a value can have, such as IfcLabel.
type DataType struct {
	Name string
	// Parent is the defined type that this one narrows, or nil.
	Parent *DataType
	Base   Base
	// Min and Max are the bounds of a number, inherited ones included; nil if there is none.
	Min, Max *Bound
	// MaxLength bounds a string, in characters; 0 if nothing does.
	MaxLength int
	// Element is the base of an Aggregate's items, which number MinItems to MaxItems.
	Element            Base
	MinItems, MaxItems int
}

// A Bound is one end of a range of numbers.
type Bound struct {
	Value     float64
	Exclusive bool
}

// Role is the part that a class can play in a property file.
type Role uint8

// The roles of classes.
const (
	NoProperties Role = iota // geometry, relationships and the like
	Occurrence               // an object or a context
	TypeObject               // IfcTypeObject or a subclass
	Resource                 // a material or a profile: it has properties but no GlobalId
)

// A Class is an entity of a schema.
type Class struct {
	Name     string
	Parent   *Class
	Abstract bool
	Role     Role
	// Attributes are the explicit attributes, inherited ones first, as a STEP instance lists them.
	Attributes []string
	// PredefinedTypes are the values of the class's PredefinedType attribute; nil if it has none.
	PredefinedTypes *Enum
	// Occurrence is, for a type class, the class that it types: IfcDoor for
	// IfcDoorType and IfcDoorStyle. It is the nearest one where the schema has
	// no namesake, such as IfcFlowTerminal for IFC2X3's IfcAirTerminalType.
	Occurrence *Class
	// TypeClass is, for an occurrence class, the class to give a new type; nil if there is none.
	TypeClass   *Class
	Deprecation *Deprecation
}

// Source says who wrote a description.
type Source string

// The sources of descriptions.
const (
	Builtin  Source = "builtin"
	Official Source = "official"
	Team     Source = "team"
)

// A Text is a name and a description in one language. Either may be empty.
type Text struct {
	Language    string
	Name        string
	Description string
	Source      Source
}
