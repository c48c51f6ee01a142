package ifc

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
	"psetls/internal/units"
)

// Model is what an IFC file says about properties. Its lists are in file order.
type Model struct {
	// File gives the text, its line numbers, and every entity that the model leaves out.
	File *step.File
	// Schema is the one that the file is read with, and SchemaSpan the place of FILE_SCHEMA.
	Schema     *defs.Schema
	SchemaSpan step.Span

	// Objects holds occurrences, types and contexts, with or without sets.
	Objects []*Object
	// Resources holds the materials and profiles that have sets.
	Resources []*Object
	// Sets holds every set once, attached or not. Predefined sets such as
	// IfcDoorLiningProperties are not among them.
	Sets      []*Set
	Templates []*SetTemplate
	// Units holds the project's units.
	Units map[*units.Kind]*Unit

	// Oddities holds the first thousand of each kind.
	Oddities []Oddity

	archive      string // the bytes of the .ifczip
	ownerHistory step.ID
	classes      map[string]*classInfo // by keyword
	units        map[step.ID]*Unit
	enumerations map[step.ID]*Enumeration
	parts        map[step.ID][]Property // of each complex property

	sortOnce   sync.Once
	byGlobalID []*Object
}

// Origin is the entity that something was read from.
type Origin struct {
	ID step.ID
	step.Span
}

func originOf(e step.Entity) Origin { return Origin{e.ID, e.Span} }

func (o *Origin) start() int { return o.Start }

// Object is something that can have sets. A text that is $ reads as empty.
type Object struct {
	Origin
	// Class is nil if the schema lacks it. Keyword is its name in upper case, and
	// Role is then a guess from that name.
	Class   *defs.Class
	Keyword string
	Role    defs.Role
	// GlobalID is as written, valid or not. A resource has none.
	GlobalID          string
	Name, Description string
	// PredefinedType is the object's own, not its type's. UserType is the name that
	// goes with USERDEFINED: ObjectType, ElementType, ProcessType or ResourceType.
	PredefinedType, UserType string
	// Type is nil for an occurrence without one, and for anything else.
	Type *Object
	// Sets are the object's own, each once. Two may have the same name.
	Sets []*Set
}

// Set is an IfcPropertySet, an IfcElementQuantity, or the properties of a material or profile.
type Set struct {
	Origin
	Class *defs.Class
	// GlobalID is empty for the set of a material or profile.
	GlobalID, Name string
	// Quantities is set for an IfcElementQuantity.
	Quantities          bool
	MethodOfMeasurement string
	// Relationships are the IfcRelDefinesByProperties that attach the set.
	Relationships []*Relationship
	// Owners are attached without a relationship: the types that list the set in
	// HasPropertySets, or the resource that the set names.
	Owners []*Object

	model *Model
	info  *classInfo
}

// Attached reports whether any object has the set.
func (s *Set) Attached() bool {
	return len(s.Owners) > 0 || slices.ContainsFunc(s.Relationships, func(r *Relationship) bool { return len(r.Objects) > 0 })
}

// Relationship is an IfcRelDefinesByProperties.
type Relationship struct {
	Origin
	// Objects and Sets leave out what is dangling or of another class.
	Objects []*Object
	Sets    []*Set
	// Definitions counts all that RelatingPropertyDefinition names. It is above 1
	// only for an IfcPropertySetDefinitionSet.
	Definitions int
}

// The indexes of the lists that attach sets, which all schemas share.
const (
	RelatedObjectsIndex  = 4 // of a relationship
	HasPropertySetsIndex = 5 // of a type
)

// Object returns the one of Objects with this ID, or nil.
func (m *Model) Object(id step.ID) *Object { return find(m.File, m.Objects, id) }

// Set returns the one of Sets with this ID, or nil.
func (m *Model) Set(id step.ID) *Set { return find(m.File, m.Sets, id) }

// find searches a list in file order, which spares a map for each list.
func find[T interface{ start() int }](file *step.File, list []T, id step.ID) (found T) {
	e, ok := file.Entity(id)
	i := sort.Search(len(list), func(i int) bool { return list[i].start() >= e.Start })
	if ok && i < len(list) && list[i].start() == e.Start {
		return list[i]
	}
	return found
}

// WithGlobalID returns the objects that have a GlobalId: one, in a sound model.
func (m *Model) WithGlobalID(globalID string) []*Object {
	m.sortOnce.Do(func() {
		m.byGlobalID = slices.SortedFunc(slices.Values(m.Objects), func(a, b *Object) int {
			return cmp.Or(cmp.Compare(a.GlobalID, b.GlobalID), cmp.Compare(a.Start, b.Start))
		})
	})
	list := m.byGlobalID
	start := sort.Search(len(list), func(i int) bool { return list[i].GlobalID >= globalID })
	end := sort.Search(len(list), func(i int) bool { return list[i].GlobalID > globalID })
	return list[start:end:end]
}
