package model

import (
	"slices"
	"strings"
	"unicode/utf8"

	"psetls/internal/defs"
	"psetls/internal/syntax"
)

// labelLength bounds an IfcLabel from IFC4 on, and by convention before.
const labelLength = 255

// Implied returns the data type that scalars have when nothing else gives
// them one, or nil if there are none or they are no scalars.
func Implied(schema *defs.Schema, scalars []*syntax.Node) *defs.DataType {
	if len(scalars) == 0 {
		return nil
	}
	switch first := scalars[0]; first.Kind {
	case syntax.Bool:
		return schema.DataType("IfcBoolean")
	case syntax.Integer, syntax.Float:
		if slices.ContainsFunc(scalars, func(n *syntax.Node) bool { return n.Kind == syntax.Float }) {
			return schema.DataType("IfcReal")
		}
		return schema.DataType("IfcInteger")
	case syntax.DateTime:
		if temporal := schema.DataType(temporalType(first.Text)); temporal != nil {
			return temporal
		}
		return schema.DataType("IfcLabel")
	case syntax.String:
		if slices.ContainsFunc(scalars, func(n *syntax.Node) bool { return utf8.RuneCountInString(n.Text) > labelLength }) {
			return schema.DataType("IfcText")
		}
		return schema.DataType("IfcLabel")
	}
	return nil
}

func temporalType(text string) string {
	switch strings.IndexByte(text, ':') {
	case -1:
		return "IfcDate"
	case len("14"):
		return "IfcTime"
	}
	return "IfcDateTime"
}
