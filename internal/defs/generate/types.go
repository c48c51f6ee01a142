package main

import (
	"regexp"
	"slices"
	"strings"
)

// anyType is the select of all the types that a value can have.
const anyType = "IfcValue"

// temporalBases are the strings that the standard's text, not its EXPRESS, holds to ISO 8601.
var temporalBases = map[string]string{"IfcDate": "date", "IfcTime": "time", "IfcDateTime": "date-time", "IfcDuration": "duration"}

var (
	simpleType    = regexp.MustCompile(`^(BINARY|BOOLEAN|INTEGER|LOGICAL|NUMBER|REAL|STRING)(?: ?\((\d+)\))?$`)
	aggregateType = regexp.MustCompile(`^(ARRAY|LIST) \[(\d+):(\d+)\] OF (INTEGER|REAL)$`)
	lowerBound    = regexp.MustCompile(`^SELF(>=?)([\d.]+)$`)
	interval      = regexp.MustCompile(`^\{([\d.]+)(<=?)SELF(<=?)([\d.]+)\}$`)
)

var (
	lowerKeys = map[string]string{">": "above", ">=": "min", "<": "above", "<=": "min"}
	upperKeys = map[string]string{"<": "below", "<=": "max"}
)

func (t *table) writeTypes() {
	t.section("types")
	for _, name := range t.valueTypes {
		definition := t.types[name]
		if definition == nil {
			t.fail(name, "unknown type")
			continue
		}
		parent := ""
		if slices.Contains(t.valueTypes, definition.underlying) {
			parent = definition.underlying
		}
		t.row(name, append(t.typeFields(name), field("parent", parent))...)
	}
}

// typeFields returns the base and the bounds of a type, inherited ones first.
func (t *table) typeFields(name string) []string {
	definition := t.types[name]
	if match := aggregateType.FindStringSubmatch(definition.underlying); match != nil {
		least := match[2]
		if match[1] == "ARRAY" {
			// An array's bounds are its first and last index, and IFC's first is always 1.
			least = match[3]
		}
		return []string{"base=aggregate", field("element", strings.ToLower(match[4])), field("min-items", least), field("max-items", match[3])}
	}
	var fields []string
	switch match := simpleType.FindStringSubmatch(definition.underlying); {
	case temporalBases[name] != "":
		fields = []string{field("base", temporalBases[name])}
	case match != nil:
		fields = []string{field("base", strings.ToLower(match[1])), field("length", match[2])}
	case t.types[definition.underlying] != nil:
		fields = t.typeFields(definition.underlying)
	default:
		t.fail(name, "cannot read the type %q", definition.underlying)
	}
	for _, rule := range definition.rules {
		fields = append(fields, t.bounds(name, rule)...)
	}
	return fields
}

func (t *table) bounds(name, rule string) []string {
	bound := func(key, number string) string {
		return field(key, strings.TrimSuffix(strings.TrimSuffix(number, ".0"), "."))
	}
	compact := strings.ReplaceAll(rule, " ", "")
	if match := lowerBound.FindStringSubmatch(compact); match != nil {
		return []string{bound(lowerKeys[match[1]], match[2])}
	}
	if match := interval.FindStringSubmatch(compact); match != nil {
		return []string{bound(lowerKeys[match[2]], match[1]), bound(upperKeys[match[3]], match[4])}
	}
	t.fail(name, "cannot read the rule %q", rule)
	return nil
}
