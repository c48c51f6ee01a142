package defs

import (
	"iter"
	"strconv"
	"strings"
)

// The tables are generated and a test decodes all of them, so nothing that
// reads one reports an error. docs/catalogue.md describes the format.

// cutSection returns the rows of a table's next section, and the rest.
func cutSection(table string) (rows, rest string) {
	_, table, _ = strings.Cut(table, "]\n")
	rows, rest, _ = strings.Cut(table, "\n[")
	return rows, rest
}

// A record is what follows the name in a row: flags and key=value pairs, separated by tabs.
type record string

// records yields the name and the record of each row.
func records(rows string) iter.Seq2[string, record] {
	return func(yield func(string, record) bool) {
		for row := range strings.Lines(rows) {
			if !yield(cutName(row)) {
				return
			}
		}
	}
}

func cutName(row string) (string, record) {
	name, rest, _ := strings.Cut(strings.TrimSuffix(row, "\n"), "\t")
	return name, record(rest)
}

// fields yields each key with its value, which is empty for a flag.
func (r record) fields(yield func(key, value string) bool) {
	for field := range strings.SplitSeq(string(r), "\t") {
		if key, value, _ := strings.Cut(field, "="); !yield(key, value) {
			return
		}
	}
}

func (r record) get(wanted string) string {
	for key, value := range r.fields {
		if key == wanted {
			return value
		}
	}
	return ""
}

func (r record) integer(key string) int {
	n, _ := strconv.Atoi(r.get(key))
	return n
}
