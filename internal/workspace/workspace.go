// Package workspace finds and reads files, and puts each together with all
// that bears on it: includes, the linked model and the team's configuration.
// The command line and the language server share it, and so agree.
package workspace

import (
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"sync"
	"sync/atomic"
	"time"

	"psetls/internal/defs"
)

// A Workspace remembers what has been read from disk. The zero value is ready
// to use, and safe for concurrent use.
type Workspace struct {
	// OnModel, if it is set, makes linked models load in the background, and is called when one has.
	OnModel func()

	mu    sync.Mutex // guards known and loads
	known map[inputKey]*input
	// loads holds the latest running load of each model, by real path.
	loads map[string]*load
}

// Settings are the choices that come from outside the files.
type Settings struct {
	// Schema serves files that name none, even if a configuration does.
	Schema *defs.Schema
	// FallbackSchema serves files for which nothing else names one.
	FallbackSchema *defs.Schema
	// IDS holds the absolute paths of IDS files that count besides those of a configuration.
	IDS []string //nolint:revive // the standard's name, not a plural of ID
	// Unlinked leaves the models that files name unread.
	Unlinked bool
}

// A Snapshot is the workspace at one moment. It looks at each file on disk
// once, when first asked, and is safe for concurrent use.
type Snapshot struct {
	workspace *Workspace
	settings  Settings
	// overlays is keyed by path, and by real path where no overlay has that as its own.
	overlays map[string]*Overlay

	mu   sync.Mutex // guards seen
	seen map[inputKey]*input
	// configurations holds a func() *configuration for each folder that has been asked about.
	configurations sync.Map
}

// Snapshot returns the present state of the files, with the overlays in place of their files.
// If several stand for one file through links, each serves its own path, and the first any other.
func (w *Workspace) Snapshot(settings Settings, overlays ...*Overlay) *Snapshot {
	s := &Snapshot{workspace: w, settings: settings, overlays: map[string]*Overlay{}, seen: map[inputKey]*input{}}
	for _, overlay := range overlays {
		s.overlays[overlay.Path] = overlay
		if s.overlays[overlay.realPath] == nil {
			s.overlays[overlay.realPath] = overlay
		}
	}
	return s
}

// Overlay returns the overlay that stands in for the file at path, under whichever name, or nil.
func (s *Snapshot) Overlay(path string) *Overlay {
	if overlay := s.overlays[path]; overlay != nil || len(s.overlays) == 0 {
		return overlay
	}
	return s.overlays[RealPath(path)]
}

// Forget makes later snapshots read a file again, even if its size and time are the same.
func (w *Workspace) Forget(path string) {
	path = RealPath(path)
	w.mu.Lock()
	defer w.mu.Unlock()
	maps.DeleteFunc(w.known, func(key inputKey, _ *input) bool { return key.path == path })
}

// Prune frees what the workspace remembers of files that this snapshot has not needed.
func (s *Snapshot) Prune() {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.workspace.mu.Lock()
	defer s.workspace.mu.Unlock()
	maps.DeleteFunc(s.workspace.known, func(key inputKey, _ *input) bool { return s.seen[key] == nil })
}

// Release frees a file that the caller is done with, unless another has needed it.
// If one does later, the file is read again, and then stays.
func (s *Snapshot) Release(file *File) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.workspace.mu.Lock()
	defer s.workspace.mu.Unlock()
	for _, key := range file.own {
		if in := s.seen[key]; in != nil && !in.shared.Load() {
			delete(s.seen, key)
			delete(s.workspace.known, key)
		}
	}
}

// RealPath returns the path that all names of a file have in common.
func RealPath(path string) string {
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	if dir, err := filepath.EvalSymlinks(filepath.Dir(path)); err == nil {
		return filepath.Join(dir, filepath.Base(path))
	}
	return path
}

// An input is one state of one file, with what has been made of it.
type input struct {
	// id differs between any two inputs.
	id    uint64
	stamp stamp

	once  sync.Once
	value any
	err   error
	// started and done are for inputs that load in the background.
	started, done atomic.Bool
	// shared is set once a file has included or linked this one.
	shared atomic.Bool
}

// An inputKey names a file by its real path, and the role in which it is read.
type inputKey struct{ role, path string }

// A stamp changes when a file does. It is zero for a file that cannot be found.
type stamp struct {
	size     int64
	mode     os.FileMode
	modified time.Time
	// sources lists the inputs that a derived one is made of.
	sources string
}

var lastInputID atomic.Uint64

func newInput(stamp stamp) *input { return &input{id: lastInputID.Add(1), stamp: stamp} }

// onDisk returns the input for a file as this snapshot first saw it.
func (s *Snapshot) onDisk(key inputKey) *input {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.seen[key] == nil {
		var now stamp
		if info, err := os.Stat(key.path); err == nil {
			now = stamp{size: info.Size(), mode: info.Mode(), modified: info.ModTime()}
		}
		s.seen[key] = s.workspace.current(key, now)
	}
	return s.seen[key]
}

// derived returns the input for something that is made of other inputs, and changes when they do.
func (s *Snapshot) derived(key inputKey, sources []uint64) *input {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.seen[key] == nil {
		s.seen[key] = s.workspace.current(key, stamp{sources: fmt.Sprint(sources)})
	}
	return s.seen[key]
}

func (w *Workspace) current(key inputKey, now stamp) *input {
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.known == nil {
		w.known = map[inputKey]*input{}
	}
	if old := w.known[key]; old == nil || old.stamp != now {
		w.known[key] = newInput(now)
	}
	return w.known[key]
}

// resolve returns what read makes of the input, calling it at most once.
func resolve[T any](in *input, read func() (T, error)) (T, error) {
	in.once.Do(func() {
		in.value, in.err = read()
		in.done.Store(true)
	})
	value, _ := in.value.(T)
	return value, in.err
}
