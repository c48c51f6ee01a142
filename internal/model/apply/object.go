package apply

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/syntax"
)

// The places of two attributes of IfcRoot.
const (
	nameIndex        = 2
	descriptionIndex = 3
)

// A revision makes the same edits to one set for some of the objects that have it.
type revision struct {
	// set is nil for a new one, which then has this name and class.
	set                  *ifc.Set
	name                 string
	quantities, standard bool

	edits   []edit
	objects []*ifc.Object
}

type groupKey struct {
	set   *ifc.Set
	edits string
}

// An objectPlan collects what the entries of one object ask for.
type objectPlan struct {
	*planner
	target *ifc.Object
	sets   map[string][]*ifc.Set
	// revisions are in order; bySet and byNewName find them.
	revisions []*revision
	bySet     map[*ifc.Set]*revision
	byNewName map[string]*revision
	// claims is nil if the object has only one entry.
	claims map[valueKey]claim
}

// A valueKey names a property, or with an empty set and an attribute's key, that attribute.
type valueKey struct{ set, name string }

// A claim is what an entry wants of a value: outcome is equal for equal wishes.
type claim struct {
	by      *entry
	outcome string
}

func (p *planner) planObject(target *ifc.Object, entries []*entry) {
	o := &objectPlan{
		planner: p, target: target,
		sets: map[string][]*ifc.Set{}, bySet: map[*ifc.Set]*revision{}, byNewName: map[string]*revision{},
	}
	for _, set := range target.Sets {
		o.sets[set.Name] = append(o.sets[set.Name], set)
	}
	if len(entries) > 1 {
		o.claims = map[valueKey]claim{}
	}
	for _, e := range entries {
		o.planAttribute(e, e.Name, nameIndex, target.Name)
		o.planAttribute(e, e.Description, descriptionIndex, target.Description)
		for set := range e.Sets() {
			o.planSet(e, set)
		}
	}
	for _, r := range o.revisions {
		p.join(r, target)
	}
}

// join adds an object's revision to the plan. Objects that share a set and change it alike go on sharing it.
func (p *planner) join(r *revision, object *ifc.Object) {
	if r.set != nil {
		key := groupKey{r.set, fingerprint(r.edits)}
		if group := p.groups[key]; group != nil {
			group.objects = append(group.objects, object)
			return
		}
		p.groups[key] = r
	}
	r.objects = []*ifc.Object{object}
	p.revisions = append(p.revisions, r)
}

// isFirst reports whether no earlier entry has given the value, and refuses one that gave another.
func (o *objectPlan) isFirst(e *entry, set string, node *syntax.Node, outcome string) bool {
	key := valueKey{set, node.Key}
	earlier, given := o.claims[key]
	if !given {
		o.claims[key] = claim{e, outcome}
	} else if earlier.outcome != outcome {
		e.refuse(node.KeySpan, fmt.Sprintf("%s in %s is the same element, and gives %s another value; make the two agree",
			describe.Quote(earlier.by.Key()), describe.Quote(filepath.Base(earlier.by.File.Path)), describe.Quote(strings.TrimPrefix(set+"."+node.Key, "."))))
	}
	return !given
}

func (o *objectPlan) planAttribute(e *entry, node *syntax.Node, index int, old string) {
	if node == nil || !node.IsScalar() {
		return
	}
	text := e.text(node)
	if o.claims != nil && !o.isFirst(e, "", node, text) || text == old {
		return
	}
	e.source.newTexts[node.Span] = true
	o.attributes = append(o.attributes, attributeEdit{o.target.ID, index, text})
	change := Change{Element: e.Key(), GUID: o.target.GlobalID, Path: node.Key, New: strconv.Quote(text)}
	if old != "" {
		change.Old = strconv.Quote(old)
	}
	o.Changes = append(o.Changes, change)
}

func (o *objectPlan) planSet(e *entry, table *syntax.Node) {
	name, definition := table.Key, e.source.Set(table.Key)
	sets := o.sets[name]
	members := o.members(sets)
	for node := range table.Children() {
		home := o.home(table, definition, node)
		c := &comparison{planner: o.planner, entry: e}
		result, fault := c.member(node, slot{name + "." + node.Key, model.PropertyOf(definition, node.Key), home.quantities, name}, members[node.Key])
		if node.Kind == syntax.Null || fault == nil && o.claims != nil && !o.isFirst(e, name, node, fingerprint(result.edits)) {
			continue
		}
		if fault == nil && len(result.edits) == 0 {
			continue
		}
		if len(sets) == 0 {
			fault = cmp.Or(fault, c.checkName(table))
		}
		e.touched = append(e.touched, touch{table, node, result.judged, fault, len(sets) == 0, len(members[node.Key]) == 0})
		o.Changes = append(o.Changes, c.changes...)
		for _, edit := range result.edits {
			o.add(edit, home)
		}
	}
}

// home describes the set that a new property goes to: the first of that name which can hold it, or else a new one.
func (o *objectPlan) home(table *syntax.Node, definition *defs.Set, node *syntax.Node) revision {
	home := revision{name: table.Key, quantities: isQuantity(node)}
	if definition != nil {
		home.quantities, home.standard = definition.Quantities, definition.Own == nil
	} else if o.model.Schema.Name == "IFC2X3" && strings.HasPrefix(home.name, "Qto_") {
		home.quantities = true // The schema defines no such sets, but the name says what is meant.
	}
	if sets := o.sets[home.name]; len(sets) > 0 {
		home.set = sets[max(0, slices.IndexFunc(sets, func(set *ifc.Set) bool { return set.Quantities == home.quantities }))]
		home.quantities = home.set.Quantities
	} else if begun := o.byNewName[home.name]; begun != nil {
		home.quantities = begun.quantities
	}
	return home
}

// isQuantity reports whether a value says that it is a quantity, or made of them.
func isQuantity(node *syntax.Node) bool {
	value := document.ValueOf(node)
	if value.Form == document.Complex && value.Content.First() != nil {
		return isQuantity(value.Content.First())
	}
	return value.Form == document.Quantity
}

// add puts an edit into the revision of the set that has its property, or of home if it is new.
func (o *objectPlan) add(e edit, home revision) {
	if e.set != nil {
		home.set = e.set
	}
	r := o.bySet[home.set]
	if home.set == nil {
		r = o.byNewName[home.name]
	}
	if r == nil {
		r = &home
		o.revisions = append(o.revisions, r)
		if home.set == nil {
			o.byNewName[home.name] = r
		} else {
			o.bySet[home.set] = r
		}
	}
	r.edits = append(r.edits, e)
}
