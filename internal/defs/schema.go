package defs

import (
	_ "embed"
	"slices"
	"strings"
	"sync"
)

//go:generate go run ./generate

var (
	//go:embed tables/IFC2X3.tsv
	ifc2x3Table string
	//go:embed tables/IFC4.tsv
	ifc4Table string
	//go:embed tables/IFC4X3.tsv
	ifc4x3Table string
)

// A Schema is an edition of IFC. It decodes its classes on first use and each
// set on its own first use; later look-ups take no lock and allocate nothing.
// The slices that it returns are shared and must not be changed.
type Schema struct {
	// Name is IFC2X3, IFC4 or IFC4X3.
	Name string

	table    string
	loadOnce sync.Once
	index    *index
	setsOnce sync.Once
	sets     []*Set
}

var (
	ifc2x3  = &Schema{Name: "IFC2X3", table: ifc2x3Table}
	ifc4    = &Schema{Name: "IFC4", table: ifc4Table}
	ifc4x3  = &Schema{Name: "IFC4X3", table: ifc4x3Table}
	schemas = []*Schema{ifc2x3, ifc4, ifc4x3}
)

// Schemas returns all schemas, oldest first.
func Schemas() []*Schema { return slices.Clone(schemas) }

// Default returns the schema of a file that names none.
func Default() *Schema { return ifc4x3 }

// Lookup returns the schema of a name in any case, with or without the suffix
// of a release (ifc4.3, IFC4X3_ADD2, IFC2x3 TC1), or nil.
func Lookup(name string) *Schema {
	words := strings.FieldsFunc(strings.ToUpper(name), func(r rune) bool { return r == '_' || r == ' ' || r == '-' })
	for len(words) > 1 && isRelease(words[len(words)-1]) {
		words = words[:len(words)-1]
	}
	switch strings.Join(words, " ") {
	case "IFC2X3", "IFC 2X3", "IFC2.3", "IFC 2.3":
		return ifc2x3
	case "IFC4", "IFC 4", "IFC4.0", "IFC 4.0":
		return ifc4
	case "IFC4X3", "IFC 4X3", "IFC4.3", "IFC 4.3", "IFC4 3":
		return ifc4x3
	}
	return nil
}

// isRelease reports whether a word is a suffix such as ADD2, TC1 or RC4.
func isRelease(word string) bool {
	stem := strings.TrimRight(word, "0123456789")
	return word == "FINAL" || stem != word && (stem == "ADD" || stem == "TC" || stem == "RC")
}

func (s *Schema) load() *index {
	s.loadOnce.Do(func() { s.index = newIndex(s.table) })
	return s.index
}

// Class returns the class of a name in any case, or nil.
func (s *Schema) Class(name string) *Class { return s.load().classByName.get(name) }

// Classes returns all entities of the schema, sorted by name.
func (s *Schema) Classes() []*Class { return s.load().classes }

// DataType returns the data type of a name in any case, or nil.
func (s *Schema) DataType(name string) *DataType { return s.load().typeByName.get(name) }

// DataTypes returns the defined types that a value can have, sorted by name.
func (s *Schema) DataTypes() []*DataType { return s.load().types }

// Set returns the set of exactly this name, or nil.
func (s *Schema) Set(name string) *Set {
	x := s.load()
	slot := x.setByName[name]
	if slot == nil {
		return nil
	}
	slot.once.Do(func() { slot.set = x.decodeSet(s, slot.rows) })
	return slot.set
}

// SetNames returns the names of all sets, sorted, without decoding any.
func (s *Schema) SetNames() []string { return s.load().setNames }

// Sets returns all sets, sorted by name.
func (s *Schema) Sets() []*Set {
	s.setsOnce.Do(func() {
		s.sets = make([]*Set, len(s.SetNames()))
		for i, name := range s.SetNames() {
			s.sets[i] = s.Set(name)
		}
	})
	return s.sets
}

// Reserves reports whether a set's name has a prefix that only the standard may use.
func (s *Schema) Reserves(setName string) bool {
	return strings.HasPrefix(setName, "Pset_") || s != ifc2x3 && strings.HasPrefix(setName, "Qto_")
}

// A foldedMap is keyed by ASCII names in any case.
type foldedMap[T any] map[string]*T

// maxNameLength is above the length of any class or type name.
const maxNameLength = 64

func (m foldedMap[T]) put(name string, value *T) { m[strings.ToUpper(name)] = value }

func (m foldedMap[T]) get(name string) *T {
	var upper [maxNameLength]byte
	if len(name) > len(upper) {
		return nil
	}
	for i := range len(name) {
		c := name[i]
		if 'a' <= c && c <= 'z' {
			c -= 'a' - 'A'
		}
		upper[i] = c
	}
	return m[string(upper[:len(name)])]
}
