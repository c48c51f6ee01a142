package analysis

import "psetls/internal/syntax"

// A Diagnostic is one finding.
type Diagnostic struct {
	Span     syntax.Span
	Rule     *Rule
	Severity Severity
	Message  string
	// Element, Set and Property say what the finding is about, as far as they apply.
	Element, Set, Property string
	// GUID is the GlobalId of the element, if it has one.
	GUID string

	fixers []fixer
}

// A Fix is a change that mends a finding, or a refactoring.
type Fix struct {
	Title   string
	Changes []Change

	// claim is the key that the fix gives to an entry, which no second fix may take.
	claim claim
}

type claim struct {
	table *syntax.Node
	key   string
}

// A Change is the part of a fix that falls in one file.
type Change struct {
	File  *File
	Edits []syntax.Edit
}

// A fixer builds a fix when it is wanted. The zero value has none.
type fixer struct {
	// safe is set if the fix cannot change what the author meant.
	safe bool
	// build returns nil if the file does not allow the fix.
	build func() *Fix
}

// Fixes returns the remedies for the finding, the best first.
func (d *Diagnostic) Fixes() []*Fix {
	var fixes []*Fix
	for _, f := range d.fixers {
		if f.build == nil {
			continue
		}
		if fix := f.build(); fix != nil {
			fixes = append(fixes, fix)
		}
	}
	return fixes
}

// Fixable reports whether [View.FixAll] mends the finding.
func (d *Diagnostic) Fixable() bool { return d.safeFix() != nil }

func (d *Diagnostic) safeFix() *Fix {
	for _, f := range d.fixers {
		if f.safe {
			return f.build()
		}
	}
	return nil
}
