package ifc

import (
	"psetls/internal/defs"
	"psetls/internal/ifc/step"
)

// Property is a property or quantity. Its Kind says which fields are in use.
// Sets that share it in the file each return a Property with the same ID.
type Property struct {
	Origin
	// Keyword is the class in upper case, such as IFCQUANTITYLENGTH.
	Keyword string
	Kind    defs.Kind
	// Quantity is set for a quantity, which is Single or Complex, whatever set it is in.
	Quantity bool
	Name     string

	// Value is that of a Single. A quantity's has its measure as Type.
	Value Value
	// Values are those of an Enumerated or a List, or the defined values of a Table.
	Values []Value
	// Defining are the defining values of a Table.
	Defining []Value
	// Bounds is set for a Bounded.
	Bounds *Bounds
	// Unit is the property's own, or nil for the project's. An Enumerated has that of
	// its Enumeration; a Table has Unit for Values and DefiningUnit for Defining.
	Unit, DefiningUnit *Unit
	// Enumeration is what an Enumerated chooses from, if it says.
	Enumeration *Enumeration
	// Referent is what a Reference points at, or nil.
	Referent *Referent
	// Parts are those of a Complex. They are shared: do not change them. A part that
	// would hold itself or nest beyond reason is left out, so walking them always ends soon.
	Parts []Property
}

// Bounds are the values of a bounded property.
type Bounds struct{ Lower, Upper, SetPoint Value }

// Enumeration is an IfcPropertyEnumeration.
type Enumeration struct {
	Origin
	Name   string
	Values []Value
	Unit   *Unit
}

// Referent is the entity that a reference property points at.
type Referent struct {
	Origin
	// Class is nil if the schema lacks it. Name is empty if the entity has none.
	Class         *defs.Class
	Keyword, Name string
}

// ListIndex returns the index of the attribute that lists the set's properties.
func (s *Set) ListIndex() int { return s.info.list }

// Properties decodes the set's properties, in the order of its list. Two may have
// the same name. References that are dangling or to something else are left out.
func (s *Set) Properties() []Property {
	e, _ := s.model.File.Entity(s.ID)
	list := e.Attribute(s.info.list)
	count := 0
	for range list.Items() {
		count++
	}
	properties := make([]Property, 0, count)
	for member := range list.Items() {
		if property, ok := s.model.Property(member.Ref()); ok {
			properties = append(properties, property)
		}
	}
	return properties
}

// Property decodes the property or quantity with this ID.
func (m *Model) Property(id step.ID) (Property, bool) {
	if e, ok := m.File.Entity(id); ok && m.classes[e.Keyword].part == propertyPart {
		return decoder{Model: m}.property(e), true
	}
	return Property{}, false
}

type propertyForm struct {
	kind     defs.Kind
	quantity bool
	measure  string
}

var propertyForms = map[string]propertyForm{
	"IFCPROPERTYSINGLEVALUE":     {kind: defs.Single},
	"IFCPROPERTYENUMERATEDVALUE": {kind: defs.Enumerated},
	"IFCPROPERTYLISTVALUE":       {kind: defs.List},
	"IFCPROPERTYBOUNDEDVALUE":    {kind: defs.Bounded},
	"IFCPROPERTYTABLEVALUE":      {kind: defs.Table},
	"IFCPROPERTYREFERENCEVALUE":  {kind: defs.Reference},
	"IFCCOMPLEXPROPERTY":         {kind: defs.Complex},
	"IFCPHYSICALCOMPLEXQUANTITY": {kind: defs.Complex, quantity: true},
	"IFCQUANTITYLENGTH":          {defs.Single, true, "IFCLENGTHMEASURE"},
	"IFCQUANTITYAREA":            {defs.Single, true, "IFCAREAMEASURE"},
	"IFCQUANTITYVOLUME":          {defs.Single, true, "IFCVOLUMEMEASURE"},
	"IFCQUANTITYWEIGHT":          {defs.Single, true, "IFCMASSMEASURE"},
	"IFCQUANTITYTIME":            {defs.Single, true, "IFCTIMEMEASURE"},
	"IFCQUANTITYCOUNT":           {defs.Single, true, "IFCCOUNTMEASURE"},
	"IFCQUANTITYNUMBER":          {defs.Single, true, "IFCNUMERICMEASURE"},
}

// PartsIndex returns the index of the attribute that lists the parts of a complex
// property or quantity, given its keyword. It reports false for any other class.
func PartsIndex(keyword string) (int, bool) {
	form := propertyForms[keyword]
	if form.quantity {
		return 2, form.kind == defs.Complex
	}
	return 3, form.kind == defs.Complex
}

// property relies on positions, which later schemas have only added to.
func (d decoder) property(e step.Entity) Property {
	r := d.record(e)
	form := r.info.form
	p := Property{Origin: originOf(e), Keyword: e.Keyword, Kind: form.kind, Quantity: form.quantity, Name: r.name(0)}
	switch form.kind {
	case defs.Single:
		if form.quantity {
			p.Unit, p.Value = r.unit(2), r.measure(r.at(3), form.measure)
		} else {
			p.Value, p.Unit = r.value(r.at(2)), r.unit(3)
		}
	case defs.Enumerated:
		if p.Values, p.Enumeration = r.valueList(2), r.enumeration(3); p.Enumeration != nil {
			p.Unit = p.Enumeration.Unit
		}
	case defs.List:
		p.Values, p.Unit = r.valueList(2), r.unit(3)
	case defs.Bounded:
		p.Bounds = &Bounds{Upper: r.value(r.at(2)), Lower: r.value(r.at(3)), SetPoint: r.value(r.at(5))}
		p.Unit = r.unit(4)
	case defs.Table:
		p.Defining, p.Values = r.valueList(2), r.valueList(3)
		p.DefiningUnit, p.Unit = r.unit(5), r.unit(6)
	case defs.Reference:
		p.Referent = r.referent(3)
	case defs.Complex:
		p.Parts = d.parts[e.ID]
	}
	return p
}

func (r *record) referent(index int) *Referent {
	target, ok := r.follow(r.at(index), anyPart, "an entity")
	if !ok {
		return nil
	}
	info := r.classes[target.Keyword]
	referent := &Referent{Origin: originOf(target), Class: info.class, Keyword: target.Keyword}
	if info.name >= 0 {
		referent.Name, _ = target.Attribute(info.name).Text()
	}
	return referent
}

func (r *record) enumeration(index int) *Enumeration {
	target, _ := r.follow(r.at(index), enumerationPart, "an enumeration")
	return r.enumerations[target.ID]
}

func (r *reader) readEnumeration(e step.Entity, _ part) {
	rec := r.record(e)
	r.enumerations[e.ID] = &Enumeration{originOf(e), rec.name(0), rec.valueList(1), rec.unit(2)}
}
