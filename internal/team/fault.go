// Package team reads what a team adds to the standard: its configuration, and
// its own definitions in TOML, PSD XML and IFC. A reader never fails: it
// returns what it could understand, and a fault for each mistake. It opens no file.
package team

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"psetls/internal/describe"
	"psetls/internal/suggest"
)

// maxFaults bounds the faults of one file, and with them the searches for a suggestion.
const maxFaults = 100

// A Fault is a mistake in a configuration, or in a file that it names.
type Fault struct {
	Place
	Message string
}

func (f Fault) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", f.Path, f.Line, f.Column, f.Message)
}

// A Place is a stretch of one line. Lines and columns count from 1, in characters, and EndColumn is just past it.
type Place struct {
	Path                    string
	Line, Column, EndColumn int
}

// LineOf returns the place that stands for a line whose columns are not known.
func LineOf(path string, line int) Place { return Place{path, max(line, 1), 1, 1} }

// Fault returns a fault at the place.
func (p Place) Fault(format string, args ...any) Fault {
	return Fault{p, fmt.Sprintf(format, args...)}
}

// A Word is a text, and the place where it is written.
type Word struct {
	Text string
	Place
}

// faults collects the mistakes of one file.
type faults []Fault

func (f *faults) add(at Place, format string, args ...any) {
	if len(*f) < maxFaults {
		*f = append(*f, at.Fault(format, args...))
	} else if len(*f) == maxFaults {
		*f = append(*f, at.Fault("the file has more than %d mistakes; the others are not shown", maxFaults))
	}
}

func (f faults) sorted() []Fault {
	slices.SortStableFunc(f, func(a, b Fault) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return f
}

// hint ends a message about an unknown name with the likely one, or else with the choices if they are few.
func (f faults) hint(name string, choices []string) string {
	if len(f) >= maxFaults {
		return ""
	}
	if meant := cmp.Or(suggest.Nearest(name, choices), withPrefix(name, choices)); meant != "" {
		return "; did you mean " + describe.Quote(meant) + "?"
	}
	if len(choices) == 0 || len(choices) > 14 {
		return ""
	}
	return "; expected " + anyOf(choices)
}

func anyOf(choices []string) string {
	quoted := make([]string, len(choices))
	for i, choice := range choices {
		quoted[i] = describe.Quote(choice)
	}
	return describe.Join(quoted, "or")
}

// withPrefix returns the choice that is name after `Ifc`, in any case, or "".
func withPrefix(name string, choices []string) string {
	if i := slices.IndexFunc(choices, func(choice string) bool { return strings.EqualFold(choice, "Ifc"+name) }); i >= 0 {
		return choices[i]
	}
	return ""
}
