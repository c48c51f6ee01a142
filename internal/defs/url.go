package defs

import "strings"

const (
	releases    = "https://standards.buildingsmart.org/IFC/RELEASE/"
	ifc2x3Pages = releases + "IFC2x3/TC1/HTML/"
	ifc4Pages   = releases + "IFC4/ADD2_TC1/HTML/"
	ifc4x3Pages = releases + "IFC4_3/HTML/"
)

// URL returns the official page of a class of the schema. For IFC2X3 it is the
// list of classes, because a page's address holds a module that EXPRESS does not give.
func (c *Class) URL(schema *Schema) string {
	if schema == ifc2x3 {
		return ifc2x3Pages + "alphabeticalorder_entities.htm"
	}
	return schema.page(c.Name)
}

// URL returns the official page of a set, or "" for a team's own.
func (s *Set) URL() string {
	switch {
	case s.Schema != ifc2x3:
		return s.Schema.page(s.Name)
	case s.module == "":
		return ifc2x3Pages + "psd/psd_index.htm"
	}
	return ifc2x3Pages + "psd/" + s.module + "/" + s.Name + ".xml"
}

func (s *Schema) page(name string) string {
	switch s {
	case ifc4:
		return ifc4Pages + "link/" + strings.ToLower(name) + ".htm"
	case ifc4x3:
		return ifc4x3Pages + "lexical/" + name + ".htm"
	}
	return ""
}
