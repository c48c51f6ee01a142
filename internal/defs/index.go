package defs

import (
	"slices"
	"strconv"
	"strings"
	"sync"
)

// An index holds a schema's decoded types and classes, and the place of each set in its table.
type index struct {
	types       []*DataType
	typeByName  foldedMap[DataType]
	classes     []*Class
	classByName foldedMap[Class]
	setNames    []string
	setByName   map[string]*setSlot
	// deprecations is keyed by class or property name; deprecatedMembers by enum, then member.
	deprecations      map[string]*Deprecation
	deprecatedMembers map[string]map[string]*Deprecation
	// enums lets properties share an *Enum. It is keyed by name and members,
	// because the older schemas use some names for two different lists.
	enums sync.Map
}

type setSlot struct {
	rows string
	once sync.Once
	set  *Set
}

func newIndex(table string) *index {
	types, table := cutSection(table)
	predefined, table := cutSection(table)
	classes, table := cutSection(table)
	deprecations, table := cutSection(table)
	_, sets, _ := strings.Cut(table, "]\n")

	x := &index{}
	x.decodeDeprecations(deprecations)
	x.decodeTypes(types)
	x.decodeClasses(classes, predefined)
	x.locateSets(sets)
	return x
}

func (x *index) decodeDeprecations(rows string) {
	x.deprecations = map[string]*Deprecation{}
	x.deprecatedMembers = map[string]map[string]*Deprecation{}
	for name, r := range records(rows) {
		d := &Deprecation{Since: r.get("since"), Replacement: r.get("replacement"), Advice: r.get("advice")}
		enum, member, isMember := strings.Cut(name, "/")
		switch {
		case !isMember:
			x.deprecations[name] = d
		case x.deprecatedMembers[enum] == nil:
			x.deprecatedMembers[enum] = map[string]*Deprecation{member: d}
		default:
			x.deprecatedMembers[enum][member] = d
		}
	}
}

func (x *index) newEnum(name, members string) *Enum {
	return &Enum{Name: name, Members: strings.Split(members, ","), Deprecated: x.deprecatedMembers[name]}
}

// baseKeys names each Base in a table.
var baseKeys = []string{
	String: "string", Boolean: "boolean", Logical: "logical", Integer: "integer", Real: "real", Number: "number",
	Date: "date", Time: "time", DateTime: "date-time", Duration: "duration", Binary: "binary", Aggregate: "aggregate",
}

func (x *index) decodeTypes(rows string) {
	x.typeByName = make(foldedMap[DataType], strings.Count(rows, "\n"))
	for name := range records(rows) {
		t := &DataType{Name: name}
		x.types = append(x.types, t)
		x.typeByName.put(name, t)
	}
	x.types = slices.Clip(x.types)
	for name, r := range records(rows) {
		t := x.typeByName.get(name)
		for key, value := range r.fields {
			switch key {
			case "base":
				t.Base = Base(slices.Index(baseKeys, value))
			case "parent":
				t.Parent = x.typeByName.get(value)
			case "min", "above":
				t.Min = newBound(value, key == "above")
			case "max", "below":
				t.Max = newBound(value, key == "below")
			case "length":
				t.MaxLength = r.integer(key)
			case "element":
				t.Element = Base(slices.Index(baseKeys, value))
				t.MinItems, t.MaxItems = r.integer("min-items"), r.integer("max-items")
			}
		}
	}
}

func newBound(number string, exclusive bool) *Bound {
	value, _ := strconv.ParseFloat(number, 64)
	return &Bound{Value: value, Exclusive: exclusive}
}

// roleKeys names each Role in a table.
var roleKeys = []string{Occurrence: "occurrence", TypeObject: "type", Resource: "resource"}

func (x *index) decodeClasses(rows, predefinedRows string) {
	predefined := make(map[string]*Enum, strings.Count(predefinedRows, "\n"))
	for name, r := range records(predefinedRows) {
		predefined[name] = x.newEnum(name, r.get("members"))
	}
	count := strings.Count(rows, "\n")
	classes := make([]Class, 0, count)
	x.classes, x.classByName = make([]*Class, 0, count), make(foldedMap[Class], count)
	pending := make(map[*Class]record, count)
	for name, r := range records(rows) {
		classes = append(classes, Class{Name: name, Deprecation: x.deprecations[name]})
		c := &classes[len(classes)-1]
		x.classes = append(x.classes, c)
		x.classByName.put(name, c)
		pending[c] = r
	}
	for _, c := range x.classes {
		x.decodeClass(c, pending, predefined)
	}
}

// decodeClass fills in a class that is still pending, after the ancestors that it inherits from.
func (x *index) decodeClass(c *Class, pending map[*Class]record, predefined map[string]*Enum) {
	r, isPending := pending[c]
	if !isPending {
		return
	}
	delete(pending, c)
	for key, value := range r.fields {
		switch key {
		case "parent": // comes first in a row
			c.Parent = x.classByName.get(value)
			x.decodeClass(c.Parent, pending, predefined)
			c.Attributes, c.PredefinedTypes = c.Parent.Attributes, c.Parent.PredefinedTypes
		case "abstract":
			c.Abstract = true
		case "role":
			c.Role = Role(slices.Index(roleKeys, value))
		case "occurrence":
			c.Occurrence = x.classByName.get(value)
		case "type":
			c.TypeClass = x.classByName.get(value)
		case "predefined":
			c.PredefinedTypes = predefined[value]
		case "attributes":
			all := make([]string, 0, len(c.Attributes)+strings.Count(value, ",")+1)
			c.Attributes = slices.AppendSeq(append(all, c.Attributes...), strings.SplitSeq(value, ","))
		}
	}
}

// locateSets finds the rows of each set: its own, and the indented ones below it.
func (x *index) locateSets(rows string) {
	var slots []setSlot
	start, end := 0, 0
	for row := range strings.Lines(rows) {
		end += len(row)
		if end == len(rows) || rows[end] != '\t' {
			slots = append(slots, setSlot{rows: rows[start:end]})
			start = end
		}
	}
	x.setNames, x.setByName = make([]string, len(slots)), make(map[string]*setSlot, len(slots))
	for i := range slots {
		x.setNames[i], _ = cutName(slots[i].rows)
		x.setByName[x.setNames[i]] = &slots[i]
	}
}
