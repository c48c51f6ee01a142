package ifc

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
)

// A reader builds a Model in a few passes over the index, none of which touches geometry.
type reader struct {
	decoder
	progress func(share float64) error
	err      error

	project     *Object
	resources   map[step.ID]*Object
	nests       map[step.ID]nest
	longParts   map[step.ID]Property
	templates   map[step.ID]*PropertyTemplate
	assignments []step.Entity
	// attachments counts the pairs of an object and a set, which the file can square.
	attachments int
}

func build(file *step.File, progress func(float64) error) (*Model, error) {
	m := &Model{
		File:         file,
		classes:      make(map[string]*classInfo),
		units:        make(map[step.ID]*Unit),
		enumerations: make(map[step.ID]*Enumeration),
		parts:        make(map[step.ID][]Property),
	}
	r := &reader{
		decoder: decoder{m, new([oddityKinds]int)}, progress: progress,
		resources: make(map[step.ID]*Object), longParts: make(map[step.ID]Property),
		nests: make(map[step.ID]nest), templates: make(map[step.ID]*PropertyTemplate),
	}
	if err := r.readSchema(); err != nil {
		return nil, err
	}
	for _, e := range file.Shadowed {
		if e.ID == 0 {
			r.note(BadReference, 0, e.Span, "`#0` is not read: entity numbers start at 1")
			continue
		}
		r.note(DuplicateID, e.ID, e.Span, "`#%d` is defined again further down; only the last one is read", e.ID)
	}
	r.pass(unitPart|unitAssignmentPart|ownerHistoryPart, 0, 0, r.readUnitOrHistory)
	r.pass(enumerationPart, 0, 0, r.readEnumeration)
	r.pass(objectPart|unknown|setPart|propertyPart|setTemplatePart, 0, 0.8, r.readDefinition)
	r.readTypeSets()
	r.pass(relationshipPart|typingPart, 0.8, 1, r.readLink)
	if r.err != nil {
		return nil, r.err
	}
	r.readProjectUnits()
	for _, object := range m.Objects {
		object.Sets = unique(object.Sets)
	}
	slices.SortFunc(m.Resources, func(a, b *Object) int { return cmp.Compare(a.Start, b.Start) })
	slices.SortStableFunc(m.Oddities, func(a, b Oddity) int { return cmp.Compare(a.Span.Start, b.Span.Start) })
	return m, progress(1)
}

// pass visits the entities that play one of the parts, while progress goes from one share to another.
func (r *reader) pass(parts part, from, to float64, visit func(step.Entity, part)) {
	const interval = 1 << 20
	reported := 0
	for e := range r.File.Entities(func(keyword string) bool { return r.classOf(keyword).part&parts != 0 }) {
		if r.err == nil && e.Start-reported > interval {
			reported = e.Start
			r.err = r.progress(from + (to-from)*float64(e.Start)/float64(len(r.File.Text)))
		}
		if r.err != nil {
			return
		}
		visit(e, r.classes[e.Keyword].part)
	}
}

func (r *reader) classOf(keyword string) *classInfo {
	if r.classes[keyword] == nil {
		r.classes[keyword] = classify(r.Schema, keyword)
	}
	return r.classes[keyword]
}

// nearestSchemas serve the releases that have no catalogue, by the start of their name.
var nearestSchemas = [][2]string{
	{"IFC2X3", "IFC2X3"}, {"IFC2X4", "IFC4"}, {"IFC4X1", "IFC4"}, {"IFC4X", "IFC4X3"}, {"IFC4", "IFC4"},
}

func (r *reader) readSchema() error {
	const expected = "expected `IFC2X3`, `IFC4` or `IFC4X3`"
	names, entity := r.File.Schemas()
	if len(names) == 0 {
		return r.File.ErrorAt(entity.Start, "the header names no schema in `FILE_SCHEMA`; %s", expected)
	}
	stated := names[0]
	r.SchemaSpan = entity.Span
	if r.Schema = defs.Lookup(stated); r.Schema != nil {
		return nil
	}
	name := strings.ToUpper(strings.TrimSpace(stated))
	for _, nearest := range nearestSchemas {
		if strings.HasPrefix(name, nearest[0]) {
			r.Schema = defs.Lookup(nearest[1])
			r.note(OtherSchema, 0, entity.Span, "the schema %s is read as `%s`", step.Excerpt(stated), nearest[1])
			return nil
		}
	}
	if strings.HasPrefix(name, "IFC") {
		return r.File.ErrorAt(entity.Start, "the schema %s is not supported; %s", step.Excerpt(stated), expected)
	}
	return r.File.ErrorAt(entity.Start, "not an IFC model: the STEP file has the schema %s; %s", step.Excerpt(stated), expected)
}

func (r *reader) readUnitOrHistory(e step.Entity, p part) {
	switch {
	case p == unitPart:
		r.readUnit(e, 0)
	case p == unitAssignmentPart:
		r.assignments = append(r.assignments, e)
	case r.ownerHistory == 0:
		r.ownerHistory = e.ID
	}
}

func (r *reader) readDefinition(e step.Entity, p part) {
	switch p {
	case propertyPart:
		r.readParts(e, 0)
		r.property(e) // for its oddities
	case setPart:
		r.readSet(e)
	case objectPart:
		r.readObject(e, r.classes[e.Keyword].class.Role)
	case setTemplatePart:
		r.readSetTemplate(e)
	default:
		r.readUnknown(e)
	}
}

func (r *reader) readObject(e step.Entity, role defs.Role) {
	rec := r.record(e)
	object := rec.object(role)
	object.GlobalID = rec.text(0)
	r.Objects = append(r.Objects, object)
	if r.project == nil && e.Keyword == "IFCPROJECT" {
		r.project = object
	}
}

func (r *record) object(role defs.Role) *Object {
	info := r.info
	object := &Object{
		Origin: originOf(r.Entity), Class: info.class, Keyword: r.Keyword, Role: role,
		Name: r.text(info.name), Description: r.text(info.description),
		PredefinedType: r.at(info.predefinedType).Enum(), UserType: r.text(info.userType),
	}
	if v := r.at(info.predefinedType); object.PredefinedType == "" && !v.IsNull() {
		r.odd(BadValue, v, "expected a predefined type such as `.NOTDEFINED.` but found %s", step.Excerpt(v.Raw))
	}
	return object
}

// readUnknown keeps an entity of a class that the schema lacks if it looks like an object.
func (r *reader) readUnknown(e step.Entity) {
	if e.Keyword == "" {
		for _, part := range e.Parts() {
			if class := r.Schema.Class(part.Keyword); class != nil && class.Role != defs.NoProperties {
				r.note(Unsupported, e.ID, e.Span, "`#%d` is a complex instance of several classes, which is not read", e.ID)
				break
			}
		}
		return
	}
	isRelationship := strings.HasPrefix(e.Keyword, "IFCREL") || strings.HasSuffix(e.Keyword, "PROPERTIES")
	if id, _ := e.Attribute(0).Text(); len(id) != globalIDLength || isRelationship || e.Attribute(4).Raw == "" {
		return
	}
	if strings.HasSuffix(e.Keyword, "TYPE") || strings.HasSuffix(e.Keyword, "STYLE") {
		r.readObject(e, defs.TypeObject)
	} else {
		r.readObject(e, defs.Occurrence)
	}
}

func (r *reader) readSet(e step.Entity) {
	rec := r.record(e)
	info := rec.info
	set := &Set{
		Origin: originOf(e), Class: info.class, Name: rec.text(info.name),
		Quantities: info.method >= 0, MethodOfMeasurement: rec.text(info.method), model: r.Model, info: info,
	}
	r.Sets = append(r.Sets, set)
	for member := range rec.at(info.list).Items() {
		rec.follow(member, propertyPart, "a property or quantity")
	}
	if info.owner < 0 {
		set.GlobalID = rec.text(0)
	} else if owner, ok := rec.follow(rec.at(info.owner), resourcePart, "a material or profile"); ok {
		resource := r.resource(owner)
		resource.Sets = append(resource.Sets, set)
		set.Owners = []*Object{resource}
	}
}

func (r *reader) resource(e step.Entity) *Object {
	if r.resources[e.ID] == nil {
		rec := r.record(e)
		r.resources[e.ID] = rec.object(defs.Resource)
		r.Resources = append(r.Resources, r.resources[e.ID])
	}
	return r.resources[e.ID]
}
