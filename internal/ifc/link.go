package ifc

import (
	"fmt"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
)

func (r *reader) readTypeSets() {
	for _, object := range r.Objects {
		if object.Role != defs.TypeObject {
			continue
		}
		e, _ := r.File.Entity(object.ID)
		rec := record{decoder: r.decoder, Entity: e}
		object.Sets, _ = rec.sets(e.Attribute(HasPropertySetsIndex))
		for _, set := range object.Sets {
			set.Owners = append(set.Owners, object)
		}
	}
}

func (r *reader) readLink(e step.Entity, p part) {
	rec := r.record(e)
	relating := rec.at(RelatedObjectsIndex + 1)
	if relating.IsNull() || rec.at(RelatedObjectsIndex).IsNull() {
		r.note(BadValue, e.ID, e.Span, "the relationship `#%d` has `$` for one of its ends", e.ID)
	}
	var objects []*Object
	for item := range rec.at(RelatedObjectsIndex).Items() {
		if object := rec.objectAt(item); object != nil {
			objects = append(objects, object)
		}
	}
	if p == typingPart {
		rec.assignType(unique(objects), relating)
	} else {
		r.attach(&rec, unique(objects), relating)
	}
}

func (r *reader) attach(rec *record, objects []*Object, relating step.Value) {
	if rec.Keyword == "IFCRELOVERRIDESPROPERTIES" {
		r.note(Unsupported, rec.ID, rec.Span, "the overriding properties of `#%d` are not read", rec.ID)
	}
	relationship := &Relationship{Origin: originOf(rec.Entity), Objects: objects}
	_, definitions := relating.Typed()
	relationship.Sets, relationship.Definitions = rec.sets(definitions)
	if r.attachments += len(objects) * len(relationship.Sets); r.attachments > max(len(r.File.Text), 1<<20) {
		r.err = &LimitError{fmt.Sprintf("line %d: the model attaches sets to objects more often than it has bytes", r.File.Line(rec.Start))}
		return
	}
	for _, set := range relationship.Sets {
		set.Relationships = append(set.Relationships, relationship)
	}
	for _, object := range objects {
		object.Sets = append(object.Sets, relationship.Sets...)
	}
}

func (r *record) assignType(objects []*Object, relating step.Value) {
	objectType := r.objectAt(relating)
	if objectType == nil {
		return
	}
	if objectType.Role != defs.TypeObject {
		r.odd(BadReference, relating, "expected a type but `%s` is an %s", relating.Raw, step.Excerpt(objectType.Keyword))
		return
	}
	for _, object := range objects {
		switch {
		case object.Role == defs.TypeObject:
			r.odd(BadReference, relating, "`#%d` is a type and cannot have one", object.ID)
		case object.Type != nil && object.Type != objectType:
			r.odd(BadReference, relating, "`#%d` has two types; only the first, `#%d`, is read", object.ID, object.Type.ID)
		default:
			object.Type = objectType
		}
	}
}

func (r *record) objectAt(v step.Value) *Object {
	object := r.Object(v.Ref())
	if object == nil {
		r.follow(v, 0, "an object or a type")
	}
	return object
}

// sets returns the sets in a list, and the length of that list.
func (r *record) sets(list step.Value) (sets []*Set, listed int) {
	for item := range list.Items() {
		listed++
		if set := r.Set(item.Ref()); set != nil && set.info.owner < 0 {
			sets = append(sets, set)
		} else {
			r.follow(item, predefinedSetPart, "a property set")
		}
	}
	return unique(sets), listed
}

// unique drops repeated items in place and keeps the order.
func unique[T comparable](list []T) []T {
	const short = 32
	var seen map[T]bool
	if len(list) > short {
		seen = make(map[T]bool, len(list))
	}
	kept := list[:0]
	for _, item := range list {
		if seen[item] || seen == nil && slices.Contains(kept, item) {
			continue
		}
		if kept = append(kept, item); seen != nil {
			seen[item] = true
		}
	}
	return kept
}
