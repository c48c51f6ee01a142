package main

import (
	"slices"
	"strings"

	"psetls/internal/defs/psd"
)

// A deprecation is a row of deprecations.tsv.
type deprecation struct {
	since, kind, name, instead string
}

// writeDeprecations writes the rows that hold in this schema. A row must
// resolve in the schema that deprecates; a later one may have dropped its subject.
func (t *table) writeDeprecations(rows string, sets []*psd.Set) {
	t.section("deprecations")
	_, rows, _ = strings.Cut(rows, "\n")
	for row := range strings.Lines(rows) {
		columns := strings.Split(strings.TrimRight(row, "\r\n"), "\t")
		if len(columns) != 4 || !slices.Contains(schemaNames, columns[0]) {
			t.fail("deprecations.tsv", "expected a schema, kind, name and replacement in %q", row)
			continue
		}
		d := deprecation{columns[0], columns[1], columns[2], columns[3]}
		if slices.Index(schemaNames, d.since) > slices.Index(schemaNames, t.schema) {
			continue
		}
		exists := t.scope(d, sets)
		switch {
		case exists(d.name[strings.Index(d.name, "/")+1:]):
			t.row(d.name, field("since", d.since), field("replacement", flag(d.instead, exists(d.instead))), field("advice", d.advice()))
		case d.since == t.schema:
			t.fail(d.name, "is deprecated, but is no %s", d.kind)
		}
	}
}

// scope returns a test for the names that can stand where the deprecated one does.
func (t *table) scope(d deprecation, sets []*psd.Set) func(name string) bool {
	enum, _, _ := strings.Cut(d.name, "/")
	var names []string
	switch d.kind {
	case "class":
		return func(name string) bool { return t.entities[name] != nil }
	case "predefined_type":
		names = t.items(enum, "ENUMERATION")
	default:
		for _, set := range sets {
			for _, p := range set.Properties {
				if d.kind == "property" {
					names = append(names, p.Name)
				} else if d.kind == "enum" && p.Enum == enum {
					names = append(names, p.Members...)
				}
			}
		}
	}
	return func(name string) bool { return slices.Contains(names, name) }
}

func (d deprecation) advice() string {
	if d.instead == "" {
		return ""
	}
	// A remark in brackets marks a replacement that the schema does not have yet.
	if name, _, remark := strings.Cut(d.instead, " ("); remark {
		return "use " + name + " once the standard lists it"
	}
	return "use " + strings.Replace(d.instead, "/", " with the predefined type ", 1)
}
