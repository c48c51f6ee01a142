package analysis

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
)

// datumOf gives a value in the terms of IDS: typed, and in SI units.
func (e *examiner) datumOf(value Effective, facet *ids.Facet) ids.Datum {
	file, definition := value.From.File, e.View.Property(value.Set, value.Node.Key)
	datum := ids.Datum{State: ids.Present}
	scalars, dataType := value.Scalars(), file.TypeOf(value.Value, definition)
	switch {
	case value.Form == document.Reference || value.Form == document.Complex || isAggregate(dataType):
		return ids.Datum{State: ids.Unsupported}
	case holdsUnreadable(value.Node):
		return e.unreadable("a value that cannot be read")
	case facet.Value != nil && file.lacksUnit(e.readAs(file, dataType, facet)) && slices.ContainsFunc(scalars, (*syntax.Node).IsNumber):
		return e.unreadable("a unit that psetls cannot convert")
	case value.Form == document.Bounded:
		lower, upper := isGiven(value.Node.Get(document.KeyLower)), isGiven(value.Node.Get(document.KeyUpper))
		datum.OpenBelow, datum.OpenAbove = upper && !lower, lower && !upper
	case value.Form == document.Table:
		definingType := cmp.Or(file.Schema.DataType(file.Text(value.Node.Get(document.KeyDefiningType))), definedType(definition, true))
		for item := range document.Items(value.Node.Get(document.KeyDefining)) {
			if item.IsScalar() {
				datum.Values = append(datum.Values, e.valueOf(file, item, definingType, facet))
			}
		}
	}
	for _, scalar := range scalars {
		datum.Values = append(datum.Values, e.valueOf(file, scalar, dataType, facet))
	}
	return datum
}

// lacksUnit reports whether the size of the file's bare numbers of a data type is unknown.
func (f *File) lacksUnit(dataType *defs.DataType) bool {
	kind := kindOf(dataType)
	return kind != nil && f.unsure[kind]
}

func isGiven(node *syntax.Node) bool { return node != nil && node.IsScalar() }

func holdsUnreadable(node *syntax.Node) bool {
	for child := range node.Children() {
		if holdsUnreadable(child) {
			return true
		}
	}
	return node.Kind == syntax.Invalid
}

// unreadable is for a fault that is an error in a property file, but only a warning in a model.
func (e *examiner) unreadable(obstacle string) ids.Datum {
	if !e.IsModel() {
		obstacle = ""
	}
	return e.unseen(obstacle)
}

// readAs returns the data type that a value of file has, or else the one that it may be taken for, or nil.
func (v *View) readAs(file *File, dataType *defs.DataType, facet *ids.Facet) *defs.DataType {
	if dataType != nil || file.IsModel() {
		return dataType
	}
	return v.Schema.DataType(facet.DataType)
}

func (v *View) valueOf(file *File, node *syntax.Node, dataType *defs.DataType, facet *ids.Facet) ids.Value {
	if dataType == nil {
		if dataType = v.readAs(file, nil, facet); !file.canBe(node, dataType) {
			dataType = v.plainType(node)
		}
	}
	value := ids.Value{Text: file.Text(node), DataType: dataType.Name}
	measure, isMeasure := file.Measure(node, dataType)
	switch {
	case node.Kind == syntax.Bool:
		value.Kind, value.Text = ids.Boolean, node.Text
	case dataType.Base == defs.Logical && node.Text == unknown:
		value.Kind = ids.Unknown
	case isMeasure && dataType.Base == defs.Integer:
		value.Kind, value.Number = ids.Integer, measure.SI()
	case isMeasure:
		value.Kind, value.Number = ids.Real, measure.SI()
	}
	return value
}

// canBe reports whether a scalar is a sound value of a data type, which may be nil.
func (f *File) canBe(node *syntax.Node, dataType *defs.DataType) bool {
	if dataType == nil {
		return false
	}
	switch dataType.Base {
	case defs.Boolean, defs.Logical:
		return node.Kind == syntax.Bool || dataType.Base == defs.Logical && node.Text == unknown
	case defs.Integer, defs.Real, defs.Number:
		measure, ok := f.Measure(node, dataType)
		return ok && inRange(measure, dataType) && (dataType.Base != defs.Integer || node.Kind != syntax.Float)
	case defs.Date, defs.Time, defs.DateTime, defs.Duration:
		return isTemporal(node.Text, dataType.Base)
	}
	return node.Kind == syntax.String && dataType.Base != defs.Aggregate
}

// plainType returns the data type of a scalar about which nothing else is known.
func (v *View) plainType(node *syntax.Node) *defs.DataType {
	switch node.Kind {
	case syntax.Bool:
		return v.Schema.DataType("IfcBoolean")
	case syntax.Integer:
		return v.Schema.DataType("IfcInteger")
	case syntax.Float:
		return v.Schema.DataType("IfcReal")
	}
	return v.Schema.DataType("IfcLabel")
}
