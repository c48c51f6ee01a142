package team

import (
	"cmp"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
)

// checkProperty fills in p.checked. The original is the standard's property that p tightens, or nil.
func (f *faults) checkProperty(p *property, original *defs.Property) {
	c := &p.checked
	*c = defs.Property{
		Name: p.name.Text, Kind: p.impliedKind(), Usage: p.usage, Required: p.required, Deprecation: p.deprecation,
		Type: f.checkDataType(p.dataType), DefiningType: f.checkDataType(p.definingType),
	}
	if c.Type == nil && p.dataType.Text != "" {
		return
	}
	if original != nil {
		f.checkNarrows(p, original)
	} else if c.Type == nil {
		c.Type = defs.Default().DataType(p.impliedType())
	}
	if !f.checkKind(p) {
		return
	}
	if p.referent.Text != "" {
		if class := f.checkClass(p.referent); class != nil {
			c.Referent = class.Name
		}
	}
	c.Min, c.Max, c.Pattern = f.checkBound(p.min, c.Type), f.checkBound(p.max, c.Type), f.checkPattern(p.pattern, c.Type)
	if c.Min != nil && c.Max != nil && *c.Min > *c.Max {
		f.add(p.min.Place, "`min`, %s, is above `max`, %s", describe.Quote(p.min.Text), describe.Quote(p.max.Text))
		c.Min, c.Max = nil, nil
	}
	f.checkEnum(p, original)
	if original == nil {
		f.checkParts(p)
	}
}

func (f *faults) checkParts(p *property) {
	p.parts = f.distinct(p.parts)
	for _, part := range p.parts {
		if f.checkProperty(part, nil); part.required {
			f.add(part.name.Place, "only a whole property can be `required`, not its part %s", describe.Quote(part.name.Text))
		}
	}
}

func (p *property) impliedKind() defs.Kind {
	switch {
	case p.kindAt != nil:
		return p.kind
	case p.parts != nil:
		return defs.Complex
	case p.referent.Text != "":
		return defs.Reference
	case p.definingType.Text != "":
		return defs.Table
	case p.enum != nil:
		return defs.Enumerated
	}
	return defs.Single
}

// impliedType returns the data type of a property that states none, or "" if any will do.
func (p *property) impliedType() string {
	has := func(is func(any) bool) bool {
		return slices.ContainsFunc(p.enum, func(member literal) bool { return is(member.value) })
	}
	switch {
	case p.pattern.Text != "" || has(isA[string]):
		return "IfcLabel"
	case p.min != nil || p.max != nil || has(isA[float64]):
		return "IfcReal"
	case has(isA[int64]):
		return "IfcInteger"
	case has(isA[bool]):
		return "IfcBoolean"
	case p.enum != nil:
		return "IfcDate"
	}
	return ""
}

func isA[T any](value any) bool {
	_, ok := value.(T)
	return ok
}

func (f *faults) checkDataType(name Word) *defs.DataType {
	if name.Text == "" {
		return nil
	}
	dataType := inAnySchema(func(schema *defs.Schema) *defs.DataType { return schema.DataType(name.Text) })
	if dataType == nil {
		f.add(name.Place, "%s is not a data type of any IFC schema%s", describe.Quote(name.Text),
			cmp.Or(f.hint(name.Text, dataTypeNames()), "; expected one such as `IfcLabel`, `IfcBoolean` or `IfcLengthMeasure`"))
	}
	return dataType
}

func dataTypeNames() []string {
	var names []string
	for _, dataType := range defs.Default().DataTypes() {
		names = append(names, dataType.Name)
	}
	return names
}

// checkNarrows gives p the kind and the data type of the standard's property, which it may state again or narrow.
func (f *faults) checkNarrows(p *property, original *defs.Property) {
	c := &p.checked
	if p.kindAt != nil && p.kind != original.Kind {
		f.add(*p.kindAt, "the standard makes %s %s, not %s", describe.Quote(c.Name), describe.Article(original.Kind.String()), describe.Article(p.kind.String()))
	}
	if c.Type != nil && !narrows(original.Set.Schema.DataType(c.Type.Name), original.Type) {
		f.add(p.dataType.Place, "the standard gives %s the data type %s, not %s", describe.Quote(c.Name), describe.Quote(original.Type.Name), describe.Quote(c.Type.Name))
		c.Type = nil
	}
	c.Kind, c.Type = original.Kind, cmp.Or(c.Type, original.Type)
}

func narrows(dataType, original *defs.DataType) bool {
	return original == nil || dataType.IsA(original)
}

// checkKind reports whether all that the property states goes with its kind.
func (f *faults) checkKind(p *property) bool {
	kind := p.checked.Kind
	hasValues := kind != defs.Reference && kind != defs.Complex
	for _, key := range []struct {
		name          string
		present, fits bool
	}{
		{"type", p.dataType.Text != "", hasValues},
		{"enum", p.enum != nil, hasValues},
		{"min", p.min != nil, hasValues},
		{"max", p.max != nil, hasValues},
		{"pattern", p.pattern.Text != "", hasValues},
		{"defining_type", p.definingType.Text != "", kind == defs.Table},
		{"refers_to", p.referent.Text != "", kind == defs.Reference},
		{"properties", p.parts != nil, kind == defs.Complex},
	} {
		if key.present && !key.fits {
			f.add(p.name.Place, "%s is %s, which has no `%s`", describe.Quote(p.name.Text), describe.Article(kind.String()), key.name)
			return false
		}
	}
	return true
}
