package apply

import (
	"strings"

	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
)

// A writer carries out a plan. It changes an entity in place where nothing
// else holds it, copies it otherwise, and deletes what nothing holds any more.
type writer struct {
	*ifc.Edit
	model *ifc.Model
	// holders counts the sets and complex properties that list a property, as the edit stands.
	holders map[step.ID]int
	// pinned holds the sets and properties that something else refers to, which have to stay.
	pinned    map[step.ID]bool
	materials map[string]step.ID

	attachments map[*ifc.Set]map[step.ID][]*link
	// splits gives the relationship that has taken over one set from one of several.
	splits map[[2]step.ID]step.ID
	// bereft are the types that have lost a set.
	bereft map[step.ID]bool
}

// Edit returns the model with the changes made. The plan must have no faults.
func (p *Plan) Edit() *ifc.Edit {
	w := &writer{
		Edit: p.model.Edit(), model: p.model,
		holders: map[step.ID]int{}, pinned: map[step.ID]bool{}, materials: map[string]step.ID{},
		attachments: map[*ifc.Set]map[step.ID][]*link{}, splits: map[[2]step.ID]step.ID{}, bereft: map[step.ID]bool{},
	}
	if len(p.Faults) > 0 {
		w.Fail("cannot apply files that have errors")
		return w.Edit
	}
	for _, a := range p.attributes {
		w.Set(a.object, a.index, step.StringOf(a.text))
	}
	w.countHolders(p.revisions)
	for _, r := range p.revisions {
		if r.set == nil {
			w.createSet(r)
		} else {
			w.reviseSet(r)
		}
	}
	w.unsetEmptyLists()
	return w.Edit
}

// countHolders looks up, in one pass over the model, what refers to the entities that may change or go.
func (w *writer) countHolders(revisions []*revision) {
	var targets []step.ID
	seen := map[step.ID]bool{}
	var visit func(p *ifc.Property)
	visit = func(p *ifc.Property) {
		if !seen[p.ID] {
			seen[p.ID], targets = true, append(targets, p.ID)
			for i := range p.Parts {
				visit(&p.Parts[i])
			}
		}
	}
	for _, r := range revisions {
		for _, e := range r.edits {
			if old, ok := w.model.Property(e.old); ok {
				visit(&old)
			}
		}
		if r.set != nil && growth(r.edits) < 0 {
			targets = append(targets, r.set.ID)
		}
	}
	if len(targets) == 0 {
		return
	}
	for id, referrers := range w.model.File.Referrers(targets) {
		if set := w.model.Set(id); set != nil {
			w.pinned[id] = len(referrers) > len(set.Relationships)+len(set.Owners)
			continue
		}
		for _, referrer := range referrers {
			if w.listsProperties(referrer) {
				w.holders[id]++
			} else {
				w.pinned[id] = true
			}
		}
	}
}

// listsProperties reports whether an entity is a set or a complex property, or may be one.
func (w *writer) listsProperties(id step.ID) bool {
	keyword := w.Keyword(id)
	_, isComplex := ifc.PartsIndex(keyword)
	return w.model.Set(id) != nil || isComplex || w.model.Schema.Class(keyword) == nil
}

// rewrite makes edits to the list in an attribute of a set or complex property that has no other use.
func (w *writer) rewrite(container step.ID, index int, edits []edit) {
	for _, e := range edits {
		switch {
		case e.old == 0:
			w.AddRef(container, index, w.create(e.draft))
			continue
		case e.draft == nil:
			w.RemoveRef(container, index, e.old)
		case !strings.EqualFold(e.draft.class, w.Keyword(e.old)):
			w.ReplaceRef(container, index, e.old, w.recreate(e))
		case w.holders[e.old] > 1:
			copied := w.copyProperty(e.old, e.draft.parts)
			w.update(copied, e.draft)
			w.ReplaceRef(container, index, e.old, copied)
		default:
			w.update(e.old, e.draft)
			continue
		}
		w.release(e.old)
	}
}

func (w *writer) update(id step.ID, d *draft) {
	for _, a := range d.attributes {
		if d.material != "" {
			a.value = step.RefOf(w.material(d.material))
		}
		w.Update(id, a.name, a.value)
	}
	if index, isComplex := ifc.PartsIndex(w.Keyword(id)); isComplex {
		w.rewrite(id, index, d.parts)
	}
}

func (w *writer) material(name string) step.ID {
	if w.materials[name] == 0 {
		w.materials[name] = w.Create("IfcMaterial", ifc.Attributes{"Name": step.StringOf(name)})
	}
	return w.materials[name]
}

// usageAttributes gives the attribute that says what a complex property or quantity is for.
var usageAttributes = map[string]string{"IfcComplexProperty": "UsageName", "IfcPhysicalComplexQuantity": "Discrimination"}

func (w *writer) create(d *draft) step.ID {
	attributes := ifc.Attributes{"Name": step.StringOf(d.name)}
	if usage := usageAttributes[d.class]; usage != "" {
		attributes[usage] = step.StringOf(d.usage)
	}
	id := w.Create(d.class, attributes)
	w.update(id, d)
	return id
}

// recreate returns a property of another class that has the description of the old one.
func (w *writer) recreate(e edit) step.ID {
	const description = 1
	id := w.create(e.draft)
	old, _ := w.model.File.Entity(e.old)
	if value := old.Attribute(description); value.Kind() == step.String {
		text, _ := value.Text()
		w.Set(id, description, step.StringOf(text))
	}
	return id
}

// copyProperty copies a property that is about to get edits to its parts. The
// other parts are copied too, because in IFC2X3 a part has only one whole.
func (w *writer) copyProperty(id step.ID, edits []edit) step.ID {
	edited := map[step.ID]bool{}
	for _, e := range edits {
		edited[e.old] = true
	}
	property, _ := w.model.Property(id)
	return w.copyWithParts(&property, edited)
}

func (w *writer) copyWithParts(p *ifc.Property, edited map[step.ID]bool) step.ID {
	copied := w.Copy(p.ID)
	index, _ := ifc.PartsIndex(p.Keyword)
	for _, part := range distinct(p.Parts) {
		if edited[part.ID] {
			w.holders[part.ID]++
		} else {
			w.ReplaceRef(copied, index, part.ID, w.copyWithParts(part, nil))
		}
	}
	return copied
}

// distinct returns each entity among properties once.
func distinct(properties []ifc.Property) []*ifc.Property {
	var unique []*ifc.Property
	seen := make(map[step.ID]bool, len(properties))
	for i := range properties {
		if p := &properties[i]; !seen[p.ID] {
			seen[p.ID], unique = true, append(unique, p)
		}
	}
	return unique
}

// release says that one holder of a property has let go of it.
func (w *writer) release(id step.ID) {
	if w.holders[id]--; w.holders[id] != 0 || w.pinned[id] {
		return
	}
	w.Delete(id)
	property, _ := w.model.Property(id)
	for _, part := range distinct(property.Parts) {
		w.release(part.ID)
	}
}
