package workspace

import (
	"io/fs"
	"path/filepath"

	"psetls/internal/analysis"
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

	// Languages are those that its configuration asks for, if any.
	Languages []string
	// Excluded is set if its configuration leaves it out.
	Excluded bool
	// Faults are the mistakes in its configuration and in the files that this
	// names. The view then holds as much of the team's rules as could be read.
	Faults []Fault

	// own names the inputs that hold the file itself.
	own []inputKey
}

// A loader puts one file together, and keeps track of what it has looked at.
type loader struct {
	*Snapshot
	inputs []uint64
	// own names the inputs of the file itself. Those that come once it is attaching others are shared.
	own       []inputKey
	attaching bool
}

func (l *loader) track(in *input) *input {
	l.inputs = append(l.inputs, in.id)
	return in
}

// input returns the state of the file at path, in a role.
func (l *loader) input(role, path string) *input {
	key := inputKey{role, RealPath(path)}
	in := l.onDisk(key)
	if l.attaching {
		in.shared.Store(true)
	} else {
		l.own = append(l.own, key)
	}
	return l.track(in)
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
	return l.assemble(path, source), nil
}

func (l *loader) assemble(path string, source *source) *File {
	rules := l.Rules(filepath.Dir(path))
	l.track(rules.state)
	view := &analysis.View{
		File:       analysis.NewFile(path, source.document, rules.Schema),
		Unreadable: map[*syntax.Node]error{},
	}
	view.Team = rules.Team(view.Schema)
	l.attaching = true
	l.attach(view)
	return &File{
		View: view, Encoding: source.encoding, Inputs: l.inputs, own: l.own,
		Languages: rules.Languages, Excluded: l.Excluded(path), Faults: rules.Faults,
	}
}
