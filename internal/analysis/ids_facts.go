package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
)

// An examiner answers the questions of IDS facets about one subject after another.
type examiner struct {
	*View
	subject Subject
	entity  ids.Entity
	// own is nil until a facet needs it.
	own *inventory
	// obstacle says what last kept a facet from being judged. It is empty if that has a finding of its own.
	obstacle string

	types    map[*document.Object]*inventory
	covering map[[2]string][]*ids.Specification
	capitals map[string]string
	hiding   map[*ids.Facet]bool
	index    *instances
}

func (v *View) newExaminer() *examiner {
	return &examiner{
		View: v, types: map[*document.Object]*inventory{}, covering: map[[2]string][]*ids.Specification{},
		capitals: map[string]string{}, hiding: map[*ids.Facet]bool{},
	}
}

func (v *View) specifications() []*ids.Specification {
	var all []*ids.Specification
	for _, file := range v.Team.IDS {
		all = append(all, file.Specifications...)
	}
	return all
}

// examine turns to a subject and returns the specifications that its class may fall under.
func (e *examiner) examine(s Subject) []*ids.Specification {
	// A model's object is what it says even if the schema lacks its class.
	if s.Class == nil && (!e.IsModel() || e.Text(s.Object.Class) == "") {
		return nil
	}
	e.subject, e.own = s, nil
	e.entity = ids.Entity{Class: e.inCapitals(e.Text(s.Object.Class)), Own: s.statedPredefined(), OfType: s.Type.statedPredefined()}
	if s.TypeClass != nil && e.Schema.Name == "IFC2X3" {
		e.entity.Alias = ids.Alias(e.entity.Class, e.inCapitals(s.TypeClass.Name))
	}
	key := [2]string{e.entity.Class, e.entity.Alias}
	covering, known := e.covering[key]
	if !known {
		covering = slices.DeleteFunc(e.specifications(), func(spec *ids.Specification) bool { return !spec.Covers(key[0], key[1]) })
		e.covering[key] = covering
	}
	return covering
}

func (e *examiner) inCapitals(name string) string {
	if e.capitals[name] == "" {
		e.capitals[name] = strings.ToUpper(name)
	}
	return e.capitals[name]
}

func (d Declaration) statedPredefined() ids.Predefined {
	if d.Object == nil {
		return ids.Predefined{}
	}
	return ids.Predefined{Type: d.File.Text(d.PredefinedType), UserName: d.File.Text(d.ObjectType)}
}

func (e *examiner) Entity() ids.Entity { return e.entity }

// heldAttributes gives the key for each attribute of IFC that a document holds.
var heldAttributes = map[string]string{
	"GlobalId": document.KeyGUID, "Name": document.KeyName, "Description": document.KeyDescription,
	"PredefinedType": document.KeyPredefinedType, "ObjectType": document.KeyObjectType,
	"ElementType": document.KeyObjectType, "ProcessType": document.KeyObjectType, "ResourceType": document.KeyObjectType,
}

func (e *examiner) AttributeNames() []string {
	if e.subject.Class == nil {
		return e.Schema.Class("IfcObject").Attributes
	}
	return e.subject.Class.Attributes
}

// attributeKey returns the key under which the subject holds an attribute of its class, or "".
func (e *examiner) attributeKey(name string) string {
	key := heldAttributes[name]
	if key == document.KeyObjectType && e.subject.IsType == (name == "ObjectType") {
		return ""
	}
	return key
}

func (e *examiner) Attribute(name string, facet *ids.Facet) ids.Datum {
	key := e.attributeKey(name)
	if e.IsModel() && (key == "" || e.subject.Class != nil && e.subject.Class.Role == defs.Resource) {
		return e.modelAttribute(name, facet)
	}
	if key == "" {
		return e.unseen("the attribute " + quote(name) + ", which a property file does not hold")
	}
	switch node := e.subject.Node.Get(key); {
	case node == nil || node.Kind == syntax.Null:
		return ids.Datum{}
	case !node.IsScalar():
		return e.unseen("")
	default:
		return ids.Datum{State: ids.Present, Values: []ids.Value{{Text: e.Text(node)}}}
	}
}

func (e *examiner) unseen(obstacle string) ids.Datum {
	e.obstacle = cmp.Or(obstacle, e.obstacle)
	return ids.Datum{State: ids.Unseen}
}

// An inventory indexes the values that an object itself gives.
type inventory struct {
	sets []string
	// names lists the properties of each set.
	names  map[string][]string
	values map[propertyKey]*syntax.Node
}

func inventoryOf(d Declaration) *inventory {
	in := &inventory{names: map[string][]string{}, values: map[propertyKey]*syntax.Node{}}
	if d.Object == nil {
		return in
	}
	for set := range d.Sets() {
		if onlyRemovals(set) {
			continue
		}
		names, known := in.names[set.Key]
		if !known {
			in.sets = append(in.sets, set.Key)
		}
		for node := range set.Children() {
			key := propertyKey{set.Key, node.Key}
			if _, counts := d.effective(set.Key, node); counts && in.values[key] == nil {
				in.values[key], names = node, append(names, node.Key)
			}
		}
		in.names[set.Key] = names
	}
	return in
}

func (in *inventory) hasSet(name string) bool {
	_, has := in.names[name]
	return has
}

func (e *examiner) inventories() (own, inherited *inventory) {
	if e.own == nil {
		e.own = inventoryOf(e.subject.Declaration)
	}
	typ := e.subject.Type
	if e.types[typ.Object] == nil {
		e.types[typ.Object] = inventoryOf(typ)
	}
	return e.own, e.types[typ.Object]
}

func (e *examiner) Sets(names *ids.Constraint) []string {
	own, inherited := e.inventories()
	if name, ok := names.Only(); ok {
		if own.hasSet(name) || inherited.hasSet(name) {
			return names.Choices
		}
		return nil
	}
	return append(names.Among(own.sets), slices.DeleteFunc(names.Among(inherited.sets), own.hasSet)...)
}

func (e *examiner) Properties(set string, names *ids.Constraint) []string {
	if name, ok := names.Only(); ok {
		if _, has := e.lookup(set, name); has {
			return names.Choices
		}
		return nil
	}
	own, inherited := e.inventories()
	overridden := func(name string) bool { return own.values[propertyKey{set, name}] != nil }
	return append(names.Among(own.names[set]), slices.DeleteFunc(names.Among(inherited.names[set]), overridden)...)
}

// lookup is [Subject.Lookup] in constant time.
func (e *examiner) lookup(set, name string) (Effective, bool) {
	own, inherited := e.inventories()
	if node := own.values[propertyKey{set, name}]; node != nil {
		return e.subject.effective(set, node)
	}
	return e.subject.Type.effective(set, inherited.values[propertyKey{set, name}])
}

func (e *examiner) Property(set, name string, facet *ids.Facet) ids.Datum {
	value, _ := e.lookup(set, name)
	return e.datumOf(value, facet)
}
