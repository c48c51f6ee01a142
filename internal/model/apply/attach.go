package apply

import (
	"psetls/internal/defs"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/model"
)

// relatingIndex is the attribute of a relationship that names its sets.
const relatingIndex = ifc.RelatedObjectsIndex + 1

// A link attaches a set to objects.
type link struct {
	// relationship is nil where a type lists the set itself.
	relationship *ifc.Relationship
	// objects counts those that it still has.
	objects int
}

func (w *writer) createSet(r *revision) {
	members := make([]step.ID, len(r.edits))
	for i, e := range r.edits {
		members[i] = w.create(e.draft)
	}
	class, attributes := "IfcPropertySet", ifc.Attributes{"Name": step.StringOf(r.name)}
	if r.quantities {
		class, attributes["Quantities"] = "IfcElementQuantity", step.RefsOf(members...)
	} else {
		attributes["HasProperties"] = step.RefsOf(members...)
	}
	if r.quantities && r.standard {
		attributes["MethodOfMeasurement"] = step.StringOf(model.BaseQuantities)
	}
	w.attach(w.Create(class, attributes), r.objects)
}

// reviseSet edits a set in place if the revision is for all that still have it, and otherwise gives those a copy.
func (w *writer) reviseSet(r *revision) {
	set := r.set
	members := distinct(set.Properties())
	forAll := len(r.objects) == len(w.attachmentsOf(set))
	switch {
	case len(members)+growth(r.edits) == 0:
		// IFC has no empty sets.
		w.detach(set, r.objects)
		if forAll && !w.pinned[set.ID] {
			w.Delete(set.ID)
			for _, member := range members {
				w.release(member.ID)
			}
		}
	case forAll:
		w.rewrite(set.ID, set.ListIndex(), r.edits)
	default:
		copied := w.Copy(set.ID)
		for _, member := range members {
			w.holders[member.ID]++
		}
		w.rewrite(copied, set.ListIndex(), r.edits)
		w.detach(set, r.objects)
		w.attach(copied, r.objects)
	}
}

func (w *writer) attach(set step.ID, objects []*ifc.Object) {
	var occurrences []step.ID
	for _, object := range objects {
		if object.Role == defs.TypeObject {
			w.AddRef(object.ID, ifc.HasPropertySetsIndex, set)
		} else {
			occurrences = append(occurrences, object.ID)
		}
	}
	if len(occurrences) > 0 {
		w.Create("IfcRelDefinesByProperties", ifc.Attributes{
			"RelatedObjects": step.RefsOf(occurrences...), "RelatingPropertyDefinition": step.RefOf(set),
		})
	}
}

// attachmentsOf returns the links of every entity that still has the set, be it one that the reader knows or not.
func (w *writer) attachmentsOf(set *ifc.Set) map[step.ID][]*link {
	if known := w.attachments[set]; known != nil {
		return known
	}
	links := map[step.ID][]*link{}
	for _, owner := range set.Owners {
		links[owner.ID] = []*link{{}}
	}
	for _, relationship := range set.Relationships {
		l := &link{relationship: relationship}
		entity, _ := w.model.File.Entity(relationship.ID)
		for item := range entity.Attribute(ifc.RelatedObjectsIndex).Items() {
			if others := links[item.Ref()]; len(others) == 0 || others[len(others)-1] != l {
				links[item.Ref()] = append(others, l)
				l.objects++
			}
		}
	}
	if len(links) > 1 {
		w.attachments[set] = links
	}
	return links
}

func (w *writer) detach(set *ifc.Set, objects []*ifc.Object) {
	links := w.attachmentsOf(set)
	for _, object := range objects {
		for _, l := range links[object.ID] {
			if l.relationship == nil {
				w.RemoveRef(object.ID, ifc.HasPropertySetsIndex, set.ID)
				w.bereft[object.ID] = true
			} else if l.objects--; l.objects > 0 {
				w.RemoveRef(w.relationshipFor(l.relationship, set), ifc.RelatedObjectsIndex, object.ID)
			} else {
				w.Delete(w.relationshipFor(l.relationship, set))
			}
		}
		delete(links, object.ID)
	}
}

// relationshipFor returns a relationship that attaches only this set. It splits
// one that attaches several, so that an object can leave one and keep the others.
func (w *writer) relationshipFor(relationship *ifc.Relationship, set *ifc.Set) step.ID {
	id := relationship.ID
	if relationship.Definitions <= 1 {
		return id
	}
	if w.splits[[2]step.ID{id, set.ID}] == 0 {
		entity, _ := w.model.File.Entity(id)
		w.splits[[2]step.ID{id, set.ID}] = id
		w.Set(id, relatingIndex, step.RefOf(set.ID))
		_, definitions := entity.Attribute(relatingIndex).Typed()
		for item := range definitions.Items() {
			if key := [2]step.ID{id, item.Ref()}; item.Ref() != 0 && w.splits[key] == 0 {
				w.splits[key] = w.Copy(id)
				w.Set(w.splits[key], relatingIndex, step.RefOf(item.Ref()))
			}
		}
	}
	return w.splits[[2]step.ID{id, set.ID}]
}

// unsetEmptyLists writes $ for the sets of a type that has none left.
func (w *writer) unsetEmptyLists() {
	for id := range w.bereft {
		if entity, _ := w.Entity(id); entity.Attribute(ifc.HasPropertySetsIndex).Raw == "()" {
			w.Set(id, ifc.HasPropertySetsIndex, step.Unset)
		}
	}
}
