package team

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	regexpsyntax "regexp/syntax"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/units"
)

// unknown is the third value of IfcLogical.
const unknown = "UNKNOWN"

// maxPatternLength bounds a pattern, in bytes.
const maxPatternLength = 4096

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
		f.add(p.min.Place, "`min`, %s, is above `max`, %s", quote(p.min.Text), quote(p.max.Text))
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
			f.add(part.name.Place, "only a whole property can be `required`, not its part %s", quote(part.name.Text))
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
		var names []string
		for _, dataType := range defs.Default().DataTypes() {
			names = append(names, dataType.Name)
		}
		f.add(name.Place, "%s is not a data type of any IFC schema%s", quote(name.Text),
			cmp.Or(f.hint(name.Text, names), "; expected one such as `IfcLabel`, `IfcBoolean` or `IfcLengthMeasure`"))
	}
	return dataType
}

// checkNarrows gives p the kind and the data type of the standard's property, which it may state again or narrow.
func (f *faults) checkNarrows(p *property, original *defs.Property) {
	c := &p.checked
	if p.kindAt != nil && p.kind != original.Kind {
		f.add(*p.kindAt, "the standard makes %s %s, not %s", quote(c.Name), describe.Article(original.Kind.String()), describe.Article(p.kind.String()))
	}
	if c.Type != nil && !narrows(original.Set.Schema.DataType(c.Type.Name), original.Type) {
		f.add(p.dataType.Place, "the standard gives %s the data type %s, not %s", quote(c.Name), quote(original.Type.Name), quote(c.Type.Name))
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
			f.add(p.name.Place, "%s is %s, which has no `%s`", quote(p.name.Text), describe.Article(kind.String()), key.name)
			return false
		}
	}
	return true
}

func isNumeric(dataType *defs.DataType) bool {
	return dataType != nil && (dataType.Base == defs.Integer || dataType.Base == defs.Real || dataType.Base == defs.Number)
}

func typeName(dataType *defs.DataType) string {
	if dataType == nil {
		return "a property without a `type`"
	}
	return quote(dataType.Name)
}

func (f *faults) checkBound(bound *literal, dataType *defs.DataType) *float64 {
	if bound == nil {
		return nil
	}
	if !isNumeric(dataType) {
		f.add(bound.Place, "`min` and `max` are for numbers, not for %s", typeName(dataType))
		return nil
	}
	return f.checkNumber(*bound, dataType)
}

// checkNumber returns a number in SI units, or nil.
func (f *faults) checkNumber(l literal, dataType *defs.DataType) *float64 {
	switch value := l.value.(type) {
	case int64:
		return new(float64(value))
	case float64:
		if !math.IsNaN(value) && !math.IsInf(value, 0) {
			return &value
		}
	case string:
		number, symbol, ok := units.Split(strings.TrimSpace(value))
		if ok && symbol != "" {
			return f.checkMeasure(l, number, symbol, dataType)
		}
		if ok {
			f.add(l.Place, "%s is a text; write the number without quotes", quote(value))
			return nil
		}
		if strings.Contains(value, ",") {
			f.add(l.Place, "%s is not a number; write it with a decimal point instead of a decimal comma, and without thousands separators", quote(value))
			return nil
		}
	}
	f.add(l.Place, "%s is not a finite number, which %s needs", quote(l.Text), typeName(dataType))
	return nil
}

func (f *faults) checkMeasure(l literal, number float64, symbol string, dataType *defs.DataType) *float64 {
	kind := units.KindOf(dataType.Name)
	if kind == nil {
		f.add(l.Place, "%s has a unit, but %s takes none; give the property a `type` such as `IfcLengthMeasure`", quote(l.Text), quote(dataType.Name))
		return nil
	}
	unit, err := kind.In(symbol)
	if err != nil {
		f.add(l.Place, "%v", err)
		return nil
	}
	l.value = units.Convert(number, unit, kind.SI)
	return f.checkNumber(l, dataType)
}

func formatNumber(number float64) string { return strconv.FormatFloat(number, 'f', -1, 64) }

func (f *faults) checkPattern(pattern Word, dataType *defs.DataType) *regexp.Regexp {
	switch {
	case pattern.Text == "":
		return nil
	case dataType == nil || dataType.Base != defs.String:
		f.add(pattern.Place, "`pattern` is for texts, not for %s", typeName(dataType))
		return nil
	case len(pattern.Text) > maxPatternLength:
		f.add(pattern.Place, "the pattern is longer than the limit of %d bytes", maxPatternLength)
		return nil
	}
	// On its own first, so that `a)|(b` cannot break out of the anchors.
	_, err := regexpsyntax.Parse(pattern.Text, regexpsyntax.Perl)
	var anchored *regexp.Regexp
	if err == nil {
		anchored, err = regexp.Compile("^(?:" + pattern.Text + ")$")
	}
	if failure, ok := errors.AsType[*regexpsyntax.Error](err); ok {
		f.add(pattern.Place, "the pattern is not a valid regular expression: %s in %s", failure.Code, quote(failure.Expr))
	}
	return anchored
}

func (f *faults) checkEnum(p *property, original *defs.Property) {
	c := &p.checked
	if c.Type == nil && p.enum != nil {
		c.Type = defs.Default().DataType(p.impliedType())
	}
	enum := &defs.Enum{Name: p.enumName}
	seen := map[string]bool{}
	for _, l := range p.enum {
		switch member, ok := f.checkMember(l, c); {
		case !ok || seen[member]:
		case original != nil && original.Enum != nil && !original.Enum.Has(member):
			f.add(l.Place, "the standard does not allow %s for %s%s", quote(member), quote(c.Name), f.hint(member, original.Enum.Members))
		default:
			seen[member] = true
			enum.Members = append(enum.Members, member)
		}
	}
	if enum.Members != nil {
		c.Enum = enum
	} else if p.enum == nil && original == nil && c.Kind == defs.Enumerated {
		f.add(p.name.Place, "%s is an enumerated value, but lists no values", quote(c.Name))
	}
}

// checkMember returns a value of an enum as the catalogue spells it, a number in SI units.
func (f *faults) checkMember(l literal, c *defs.Property) (string, bool) {
	text, isText := l.value.(string)
	fits := isText
	switch c.Type.Base {
	case defs.Integer, defs.Real, defs.Number:
		number := f.checkNumber(l, c.Type)
		if number == nil {
			return "", false
		}
		text, fits = formatNumber(*number), c.Type.Contains(*number) && (c.Type.Base != defs.Integer || *number == math.Trunc(*number))
	case defs.Boolean, defs.Logical:
		text, fits = l.Text, isA[bool](l.value) || c.Type.Base == defs.Logical && text == unknown
	case defs.Date, defs.Time, defs.DateTime:
		text, fits = l.Text, !isA[bool](l.value) && !isA[int64](l.value) && !isA[float64](l.value)
	case defs.Aggregate:
		fits = false
	}
	if !fits {
		hint := ""
		if c.Type.Base == defs.String {
			hint = "; write it in quotes"
		}
		f.add(l.Place, "%s is not a value of %s%s", quote(l.Text), quote(c.Type.Name), hint)
	}
	return text, fits
}
