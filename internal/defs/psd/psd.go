// Package psd reads property set and quantity set definitions in buildingSMART's
// PSD XML, in the dialects of IFC2X3, IFC4 and IFC4X3. It reports what a file
// says, without the spaces around names, and resolves nothing against a schema.
package psd

import (
	"errors"
	"fmt"
	"strings"
)

// MaxSize bounds a file, in bytes. The largest official one is under 100 kB.
const MaxSize = 16 << 20

// Kind is the kind of a property.
type Kind string

// The kinds of property. A quantity is a Single value of its measure type.
const (
	Single     Kind = "single"
	Enumerated Kind = "enumerated"
	List       Kind = "list"
	Bounded    Kind = "bounded"
	Table      Kind = "table"
	Reference  Kind = "reference"
	Complex    Kind = "complex"
)

// An Entry is what sets, properties and constants have in common.
type Entry struct {
	Name string
	// Line, from 1, is where the definition starts.
	Line int
	// Definition is the description in the file's own language.
	Definition string
	// Names and Descriptions hold the translations that are not empty, by language tag as written.
	Names, Descriptions map[string]string
}

// A Set is a PropertySetDef or a QtoSetDef.
type Set struct {
	Entry
	Quantities bool
	// Version is the IFC version as written, such as "2x3 TC1" or "IFC4X3_ADD2".
	Version string
	// Module is the part of IFC2X3 that the set belongs to, such as IfcKernel.
	Module string
	// Template is the template type, such as PSET_OCCURRENCEDRIVEN, or empty.
	Template   string
	AppliesTo  []Applicability
	Properties []*Property
}

// OccurrenceOnly reports whether the set must not sit on a type.
func (s *Set) OccurrenceOnly() bool {
	return strings.HasSuffix(s.Template, "_OCCURRENCEDRIVEN") || strings.HasSuffix(s.Template, "_PERFORMANCEDRIVEN")
}

// TypeOnly reports whether the set is meant for types alone.
func (s *Set) TypeOnly() bool { return strings.HasSuffix(s.Template, "_TYPEDRIVENONLY") }

// All returns the properties of the set, each followed by its parts.
func (s *Set) All() []*Property { return appendAll(nil, s.Properties) }

func appendAll(all, properties []*Property) []*Property {
	for _, p := range properties {
		all = appendAll(append(all, p), p.Parts)
	}
	return all
}

// Applicability names a class, narrowed by a predefined type unless that is empty.
type Applicability struct {
	Class, PredefinedType string
}

// String returns the form IfcCovering/FLOORING.
func (a Applicability) String() string {
	if a.PredefinedType == "" {
		return a.Class
	}
	return a.Class + "/" + a.PredefinedType
}

// A Property is a PropertyDef or a QtoDef.
type Property struct {
	Entry
	Kind Kind
	// Type is the data type, or empty if the file gives none; for a Table, that of the defined values.
	Type         string
	DefiningType string
	// Enum is the name of the enumeration, which may be empty.
	Enum string
	// Members come from the EnumList, or from the ConstantList if that is empty. None occurs twice.
	Members []string
	// Constants describe members.
	Constants []Entry
	Referent  string
	Usage     string
	Parts     []*Property
}

// ErrNotPSD is the cause for an XML file of some other kind.
var ErrNotPSD = errors.New("not a property set definition")

// An Error is a fault in a file.
type Error struct {
	// Line counts from 1.
	Line int
	// Err says what is wrong, without the line.
	Err error
}

func (e *Error) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

func (e *Error) Unwrap() error { return e.Err }

func errorAt(line int, format string, args ...any) error {
	return &Error{Line: line, Err: fmt.Errorf(format, args...)}
}
