// Package ifc reads the objects, property sets and units of an IFC model, and
// writes changes back without disturbing anything else. It never builds geometry.
//
// # Reading
//
// [Open] reads an .ifc or .ifczip file and [Read] its bytes. They fail with a
// [*LimitError] for input that is too large or not a regular file, and with a
// [*step.Error], for a file that is truncated, not IFC, a damaged archive or of an
// unknown schema. Whatever is wrong but clear in meaning is read; what bears on values is
// listed in [Model.Oddities]. The package judges no property: that is the rules' job.
//
//	for _, object := range model.Objects {
//		for _, set := range object.Sets { // object.Type.Sets holds the inherited ones
//			for _, property := range set.Properties() {
//				line := model.File.Line(property.Start)
//				...
//
// Objects and sets are built while reading. Properties, the bulk of the data, are
// decoded by each call of [Set.Properties], so that a model needs less than twice its
// file's size of memory. One set often serves many objects: range over [Model.Sets]
// to visit each once. Strings alias the file's text, so clone any that outlives the model.
//
// Numbers are as the file has them. They are in the property's own Unit if it has
// one, and otherwise in the unit that [Model.UnitOf] gives for units.KindOf(type).
//
// A Model never changes and is safe for concurrent use.
//
// # Writing
//
// An [Edit] is a [step.Patch] that also knows the schema. It changes only what it is
// told to, and the Model does not see the changes.
//
//	edit := model.Edit()
//	added := edit.Create("IfcPropertySingleValue", ifc.Attributes{
//		"Name":         step.StringOf("FireRating"),
//		"NominalValue": step.TypedOf("IfcLabel", step.StringOf("EI30")),
//	})
//	edit.AddRef(set.ID, set.ListIndex(), added)
//	err := edit.Save("out.ifc")
//
// Sharing is the caller's concern. [Set.Relationships] and [Set.Owners] say who else
// has a set, [step.File.Referrers] who else has a property, and [Edit.Copy] makes a
// private copy.
package ifc
