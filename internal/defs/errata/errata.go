// Package errata corrects the defects of the official definitions. The generator
// of the catalogue and the installer of the official texts share its one table.
package errata

import (
	_ "embed"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs/psd"
)

//go:embed errata.tsv
var published string

// none stands for an absent value in the table, and wildcard for any set, property or text.
const (
	none     = "-"
	wildcard = "*"
)

type entry struct {
	line                  int
	schema, set, property string
	field, language       string
	found, corrected      string
	applied               bool
}

// A Table holds corrections and remembers which of them have applied.
type Table struct {
	entries []*entry
}

// Load returns the project's table.
func Load() (*Table, error) { return Parse(published) }

// Parse reads a table; errata.tsv describes the format.
func Parse(text string) (*Table, error) {
	table := &Table{}
	for i, line := range strings.Split(text, "\n") {
		if line == "" || line[0] == '#' {
			continue
		}
		columns := strings.Split(line, "\t")
		if len(columns) != 6 || slices.Contains(columns, "") {
			return nil, fmt.Errorf("errata.tsv:%d: expected six columns: schema, subject, field, found, corrected, reason", i+1)
		}
		e := &entry{line: i + 1, schema: columns[0], found: value(columns[3]), corrected: value(columns[4])}
		e.set, e.property, _ = strings.Cut(columns[1], ".")
		e.field, e.language, _ = strings.Cut(columns[2], ".")
		table.entries = append(table.entries, e)
	}
	return table, nil
}

func value(column string) string {
	if column == none {
		return ""
	}
	return column
}

// Apply corrects a set of the named schema in place. It also keys the
// translations by bare language and removes those that are none: see tidy.
func (t *Table) Apply(schema string, set *psd.Set) {
	properties := set.All()
	tidy(&set.Entry)
	for _, p := range properties {
		tidy(&p.Entry)
		for i := range p.Constants {
			tidy(&p.Constants[i])
		}
	}
	for _, e := range t.entries {
		if e.schema != schema || !matches(e.set, set.Name) {
			continue
		}
		if e.property == "" && e.correctSet(set) {
			e.applied = true
		}
		for _, p := range properties {
			if matches(e.property, p.Name) && e.correctProperty(p) {
				e.applied = true
			}
		}
	}
}

// Stale returns an error that lists the entries that have corrected nothing, or nil.
func (t *Table) Stale() error {
	var lines []int
	for _, e := range t.entries {
		if !e.applied {
			lines = append(lines, e.line)
		}
	}
	if lines == nil {
		return nil
	}
	return fmt.Errorf("errata.tsv: the entries on lines %v do not match the official data", lines)
}

func matches(pattern, name string) bool { return pattern == wildcard || pattern == name }

func (e *entry) correctSet(set *psd.Set) bool {
	switch e.field {
	case "class":
		var corrected []psd.Applicability
		for _, name := range e.list() {
			corrected = append(corrected, psd.ParseApplicability(name))
		}
		return replace(&set.AppliesTo, psd.ParseApplicability(e.found), corrected)
	case "template":
		return e.swap(&set.Template)
	case "module":
		return e.swap(&set.Module)
	}
	return e.correctText(&set.Entry)
}

func (e *entry) correctProperty(p *psd.Property) bool {
	switch e.field {
	case "type":
		return p.Kind == psd.Single && e.swap(&p.Type)
	case "referent":
		if p.Type != e.found {
			return false
		}
		p.Kind, p.Type, p.DefiningType, p.Referent = psd.Reference, "", "", e.corrected
		return true
	case "enum":
		return p.Kind == psd.Enumerated && e.swap(&p.Enum)
	case "member":
		return p.Kind == psd.Enumerated && replace(&p.Members, e.found, e.list())
	}
	return e.correctText(&p.Entry)
}

func (e *entry) correctText(subject *psd.Entry) bool {
	texts := map[string]map[string]string{"name": subject.Names, "description": subject.Descriptions}[e.field]
	text, present := texts[e.language]
	if !present || !matches(e.found, text) || text == e.corrected {
		return false
	}
	if texts[e.language] = e.corrected; e.corrected == "" {
		delete(texts, e.language)
	}
	return true
}

func (e *entry) swap(field *string) bool {
	if *field != e.found {
		return false
	}
	*field = e.corrected
	return true
}

func (e *entry) list() []string {
	return strings.FieldsFunc(e.corrected, func(r rune) bool { return r == ',' })
}

// replace puts corrected in the place of found, or at the end of the list if found is zero.
func replace[T comparable](list *[]T, found T, corrected []T) bool {
	var zero T
	if found == zero {
		if slices.ContainsFunc(corrected, func(item T) bool { return slices.Contains(*list, item) }) {
			return false
		}
		*list = append(*list, corrected...)
		return true
	}
	i := slices.Index(*list, found)
	if i >= 0 {
		*list = slices.Replace(*list, i, i+1, corrected...)
	}
	return i >= 0
}
