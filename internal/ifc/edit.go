package ifc

import (
	"io"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"psetls/internal/defs"
	"psetls/internal/ifc/step"
	"psetls/internal/textfile"
)

// Edit collects changes to a model. As with a [step.Patch], a call that cannot be
// carried out makes Err and all writing fail.
type Edit struct {
	*step.Patch
	model        *Model
	ownerHistory step.ID
}

// Attributes gives values by the schema's names for them.
type Attributes map[string]step.Literal

// Edit returns an empty edit.
func (m *Model) Edit() *Edit {
	return &Edit{Patch: m.File.Patch(), model: m, ownerHistory: m.ownerHistory}
}

// Create adds an entity with the attributes that its class has in the model's schema,
// $ for those not given.
func (e *Edit) Create(className string, attributes Attributes) step.ID {
	class := e.model.Schema.Class(className)
	if class == nil || class.Abstract {
		e.Fail("cannot create an `%s` in %s", className, e.model.Schema.Name)
		return 0
	}
	values := slices.Repeat([]step.Literal{step.Unset}, len(class.Attributes))
	for _, name := range slices.Sorted(maps.Keys(attributes)) {
		if index := e.index(class, name); index >= 0 {
			values[index] = attributes[name]
		}
	}
	id := e.Add(class.Name, values...)
	e.identify(id, class)
	return id
}

// identify gives a new IfcRoot a GlobalId and, in IFC2X3, which requires one, an owner history.
func (e *Edit) identify(id step.ID, class *defs.Class) {
	const globalID, ownerHistory = 0, 1
	if class.Attribute("GlobalId") != globalID {
		return
	}
	e.Set(id, globalID, step.StringOf(newGlobalID()))
	if e.model.Schema.Name != "IFC2X3" {
		return
	}
	if entity, _ := e.Entity(id); e.Keyword(entity.Attribute(ownerHistory).Ref()) != "IFCOWNERHISTORY" {
		e.Set(id, ownerHistory, step.RefOf(e.history()))
	}
}

// Update replaces one attribute of an entity, by its name in the model's schema.
// For a class that the schema lacks, use Set with an index.
func (e *Edit) Update(id step.ID, attribute string, value step.Literal) {
	if class := e.classOf(id); class == nil {
		e.Fail("cannot change `%s` of `#%d`: it is not an entity of %s", attribute, id, e.model.Schema.Name)
	} else {
		e.Set(id, e.index(class, attribute), value)
	}
}

// Copy adds a copy of an entity, with the changes made to it so far. The copy is whole
// even if the original lacks attributes. What it refers to is not copied.
func (e *Edit) Copy(id step.ID) step.ID {
	class := e.classOf(id)
	if class == nil {
		original, _ := e.Entity(id)
		return e.Patch.Copy(id, len(slices.Collect(original.Attributes())))
	}
	copied := e.Patch.Copy(id, len(class.Attributes))
	e.identify(copied, class)
	return copied
}

// Save writes the changed model atomically: as an archive if the path ends in
// .ifczip or .zip, and otherwise as text. The path may be the one it was read from.
func (e *Edit) Save(path string) error {
	if err := e.Err(); err != nil {
		return err
	}
	extension := filepath.Ext(path)
	if !strings.EqualFold(extension, ".ifczip") && !strings.EqualFold(extension, ".zip") {
		return textfile.WriteAtomic(path, e.Write)
	}
	name := strings.TrimSuffix(strings.TrimSuffix(filepath.Base(path), extension), ".ifc") + ".ifc"
	return textfile.WriteAtomic(path, func(w io.Writer) error { return e.writeArchive(w, name) })
}

func (e *Edit) classOf(id step.ID) *defs.Class { return e.model.Schema.Class(e.Keyword(id)) }

func (e *Edit) index(class *defs.Class, attribute string) int {
	index := class.Attribute(attribute)
	if index < 0 {
		e.Fail("`%s` has no attribute `%s` in %s", class.Name, attribute, e.model.Schema.Name)
	}
	return index
}

// history returns the model's first owner history, or else makes the least that IFC2X3 allows.
func (e *Edit) history() step.ID {
	if e.ownerHistory != 0 {
		return e.ownerHistory
	}
	name := step.StringOf("psetls")
	person := step.RefOf(e.Create("IfcPerson", Attributes{"FamilyName": step.StringOf("")}))
	organization := step.RefOf(e.Create("IfcOrganization", Attributes{"Name": name}))
	user := e.Create("IfcPersonAndOrganization", Attributes{"ThePerson": person, "TheOrganization": organization})
	application := e.Create("IfcApplication", Attributes{
		"ApplicationDeveloper": organization, "Version": step.StringOf(""),
		"ApplicationFullName": name, "ApplicationIdentifier": name,
	})
	e.ownerHistory = e.Create("IfcOwnerHistory", Attributes{
		"OwningUser": step.RefOf(user), "OwningApplication": step.RefOf(application),
		"ChangeAction": step.EnumOf("ADDED"), "CreationDate": step.IntegerOf(time.Now().Unix()),
	})
	return e.ownerHistory
}
