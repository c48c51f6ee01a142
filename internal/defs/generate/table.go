package main

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"psetls/internal/defs/psd"
)

// A table is the file of one schema in the making. It gathers faults, so that one run reports all.
type table struct {
	*express
	schema string
	// valueTypes are the defined types that a property's value can have, sorted.
	valueTypes []string
	text       strings.Builder
	faults     []error
}

func schemaTable(schema string, x *express, sets []*psd.Set, deprecations string) (string, error) {
	t := &table{express: x, schema: schema}
	t.valueTypes = slices.Compact(slices.Sorted(slices.Values(x.leaves(anyType))))
	t.text.WriteString(header)
	t.writeTypes()
	t.writePredefinedTypes()
	t.writeClasses()
	t.writeDeprecations(deprecations, sets)
	t.writeSets(sets)
	return t.text.String(), errors.Join(t.faults...)
}

func (t *table) section(name string) { t.text.WriteString("\n[" + name + "]\n") }

// row writes a line: a name, then those of the fields that are not empty.
func (t *table) row(name string, fields ...string) {
	t.text.WriteString(name)
	for _, field := range fields {
		if strings.ContainsAny(field, "\t\n") {
			t.fail(name, "%q holds a tab or line break", field)
		}
		if field != "" {
			t.text.WriteString("\t" + field)
		}
	}
	t.text.WriteByte('\n')
}

func (t *table) fail(subject, format string, args ...any) {
	t.faults = append(t.faults, fmt.Errorf("%s %s: %s", t.schema, subject, fmt.Sprintf(format, args...)))
}

// field returns key=value,value, or nothing if there is no value.
func field(key string, values ...string) string {
	if joined := strings.Join(values, ","); joined != "" {
		return key + "=" + joined
	}
	return ""
}

func flag(name string, set bool) string {
	if set {
		return name
	}
	return ""
}

// namesTable lists the official translated names, a line for each property that has any.
func namesTable(sets []*psd.Set) string {
	var t table
	t.text.WriteString(header)
	written := map[string]bool{}
	for _, set := range sets {
		for _, p := range set.All() {
			var fields []string
			for _, language := range slices.Sorted(maps.Keys(p.Names)) {
				if language != "en" {
					fields = append(fields, field(language, p.Names[language]))
				}
			}
			if key := set.Name + "." + p.Name; fields != nil && !written[key] {
				written[key] = true
				t.row(key, fields...)
			}
		}
	}
	return t.text.String()
}
