package ifc

import "psetls/internal/defs"

// A part is what a class means to the reader.
type part uint16

const (
	ignored part = 1 << iota
	unknown
	objectPart
	resourcePart
	setPart
	predefinedSetPart
	propertyPart
	enumerationPart
	relationshipPart
	typingPart
	unitPart
	unitAssignmentPart
	setTemplatePart
	templatePart
	ownerHistoryPart

	anyPart = ^part(0)
)

// These classes are read in any schema, since exporters do not keep to one.
var partsByKeyword = map[string]part{
	"IFCPROPERTYSET":                   setPart,
	"IFCELEMENTQUANTITY":               setPart,
	"IFCPROPERTYENUMERATION":           enumerationPart,
	"IFCRELDEFINESBYPROPERTIES":        relationshipPart,
	"IFCRELOVERRIDESPROPERTIES":        relationshipPart,
	"IFCRELDEFINESBYTYPE":              typingPart,
	"IFCSIUNIT":                        unitPart,
	"IFCCONVERSIONBASEDUNIT":           unitPart,
	"IFCCONVERSIONBASEDUNITWITHOFFSET": unitPart,
	"IFCCONTEXTDEPENDENTUNIT":          unitPart,
	"IFCDERIVEDUNIT":                   unitPart,
	"IFCMONETARYUNIT":                  unitPart,
	"IFCUNITASSIGNMENT":                unitAssignmentPart,
	"IFCPROPERTYSETTEMPLATE":           setTemplatePart,
	"IFCSIMPLEPROPERTYTEMPLATE":        templatePart,
	"IFCCOMPLEXPROPERTYTEMPLATE":       templatePart,
	"IFCOWNERHISTORY":                  ownerHistoryPart,
}

// classInfo holds, for a keyword, what would otherwise be looked up for each instance.
type classInfo struct {
	class *defs.Class // nil if the schema lacks it
	part  part
	form  propertyForm

	// The indexes of attributes, or -1.
	name, description, predefinedType, userType, list, owner, method int
}

func classify(schema *defs.Schema, keyword string) *classInfo {
	class := schema.Class(keyword)
	index := func(names ...string) int {
		for _, name := range names {
			if class != nil && class.Attribute(name) >= 0 {
				return class.Attribute(name)
			}
		}
		return -1
	}
	info := &classInfo{
		class:          class,
		part:           partsByKeyword[keyword],
		name:           index("Name", "ProfileName", "LayerSetName", "Identification", "FamilyName"),
		description:    index("Description"),
		predefinedType: index("PredefinedType"),
		userType:       index("ObjectType", "ElementType", "ProcessType", "ResourceType"),
		list:           index("HasProperties", "Quantities", "Properties", "ExtendedProperties"),
		owner:          index("Material", "ProfileDefinition"),
		method:         index("MethodOfMeasurement"),
	}
	form, isProperty := propertyForms[keyword]
	switch {
	case info.part != 0:
	case isProperty:
		info.part, info.form = propertyPart, form
	case class == nil:
		info.part, info.name, info.description = unknown, 2, 3
	case class.Role == defs.Occurrence || class.Role == defs.TypeObject:
		info.part = objectPart
	case info.list >= 0 && info.owner >= 0:
		info.part = setPart
	case class.Role == defs.Resource, class.IsA(schema.Class("IfcMaterial")):
		info.part = resourcePart
	case class.IsA(schema.Class("IfcPropertySetDefinition")):
		info.part = predefinedSetPart
	default:
		info.part = ignored
	}
	return info
}
