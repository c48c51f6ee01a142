package team

import (
	"errors"
	"math"
	"regexp"
	regexpsyntax "regexp/syntax"
	"strconv"
	"strings"
	"time"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/units"
)

// unknown is the third value of IfcLogical.
const unknown = "UNKNOWN"

// maxPatternLength bounds a pattern, in bytes.
const maxPatternLength = 4096

func isNumeric(dataType *defs.DataType) bool {
	return dataType != nil && (dataType.Base == defs.Integer || dataType.Base == defs.Real || dataType.Base == defs.Number)
}

func typeName(dataType *defs.DataType) string {
	if dataType == nil {
		return "a property without a `type`"
	}
	return describe.Quote(dataType.Name)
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
			f.add(l.Place, "%s is a text; write the number without quotes", describe.Quote(value))
			return nil
		}
		if strings.Contains(value, ",") {
			f.add(l.Place, "%s is not a number; write it with a decimal point instead of a decimal comma, and without thousands separators", describe.Quote(value))
			return nil
		}
	}
	f.add(l.Place, "%s is not a finite number, which %s needs", describe.Quote(l.Text), typeName(dataType))
	return nil
}

func (f *faults) checkMeasure(l literal, number float64, symbol string, dataType *defs.DataType) *float64 {
	kind := units.KindOf(dataType.Name)
	if kind == nil {
		f.add(l.Place, "%s has a unit, but %s takes none; give the property a `type` such as `IfcLengthMeasure`", describe.Quote(l.Text), describe.Quote(dataType.Name))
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
		f.add(pattern.Place, "the pattern is not a valid regular expression: %s in %s", failure.Code, describe.Quote(failure.Expr))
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
			f.add(l.Place, "the standard does not allow %s for %s%s", describe.Quote(member), describe.Quote(c.Name), f.hint(member, original.Enum.Members))
		default:
			seen[member] = true
			enum.Members = append(enum.Members, member)
		}
	}
	if enum.Members != nil {
		c.Enum = enum
	} else if p.enum == nil && original == nil && c.Kind == defs.Enumerated {
		f.add(p.name.Place, "%s is an enumerated value, but lists no values", describe.Quote(c.Name))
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
		text, fits = l.Text, isMoment(l.Text, c.Type.Base)
	case defs.Aggregate:
		fits = false
	}
	if !fits {
		f.add(l.Place, "%s is not a value of %s%s", describe.Quote(l.Text), describe.Quote(c.Type.Name), spellingHints[c.Type.Base])
	}
	return text, fits
}

var spellingHints = map[defs.Base]string{
	defs.String: "; write it in quotes", defs.Date: "; write it in ISO 8601, such as `2030-01-31`",
	defs.Time: "; write it in ISO 8601, such as `14:30:00`", defs.DateTime: "; write it in ISO 8601, such as `2030-01-31T14:30:00`",
}

func isMoment(text string, base defs.Base) bool {
	layout := map[defs.Base]string{defs.Date: time.DateOnly, defs.Time: time.TimeOnly, defs.DateTime: "2006-01-02T15:04:05"}[base]
	_, local := time.Parse(layout, text)
	_, zoned := time.Parse(layout+"Z07:00", text)
	return local == nil || zoned == nil
}
