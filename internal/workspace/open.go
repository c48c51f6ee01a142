package workspace

import (
	"cmp"
	"io/fs"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
)

// A File is a property file or model, ready for analysis.
type File struct {
	*analysis.View
	Encoding textfile.Encoding
	// Inputs identifies the state of all that went into the view: if it is
	// equal for two files, and the settings are, so are their findings.
	Inputs []uint64
}

// A loader puts one file together, and keeps track of what it has looked at.
type loader struct {
	*Snapshot
	inputs []uint64
}

func (l *loader) track(in *input) *input {
	l.inputs = append(l.inputs, in.id)
	return in
}

// input returns the state of the file at path, in a role.
func (l *loader) input(role, path string) *input {
	return l.track(l.onDisk(inputKey{role, RealPath(path)}))
}

// A limitError is an error that passes for [analysis.ErrLimit].
type limitError struct{ error }

func (limitError) Is(target error) bool { return target == analysis.ErrLimit }

// Open returns the property file at an absolute path. It fails only if that
// file cannot be read at all; anything else is left for the findings.
func (s *Snapshot) Open(path string) (*File, error) {
	l := &loader{Snapshot: s}
	source, err := l.source(path)
	if err != nil {
		return nil, &fs.PathError{Op: "read", Path: path, Err: err}
	}
	fallback := cmp.Or(s.settings.Schema, s.settings.FallbackSchema, defs.Default())
	view := &analysis.View{
		File:       analysis.NewFile(path, source.document, fallback),
		Unreadable: map[*syntax.Node]error{},
	}
	l.attach(view)
	return &File{View: view, Encoding: source.encoding, Inputs: l.inputs}, nil
}
