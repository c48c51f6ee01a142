package defs

import (
	"cmp"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"sync"
	"time"

	"psetls/internal/defs/store"
)

// InstallDir returns this user's folder for the official texts, or "" if the user has no home.
func InstallDir() string {
	if dir := os.Getenv("PSETLS_DATA_DIR"); dir != "" {
		return dir
	}
	if dir := os.Getenv("XDG_DATA_HOME"); filepath.IsAbs(dir) {
		return filepath.Join(dir, "psetls")
	}
	if dir := os.Getenv("LOCALAPPDATA"); dir != "" && runtime.GOOS == "windows" {
		return filepath.Join(dir, "psetls")
	}
	home, err := os.UserHomeDir()
	switch {
	case err != nil:
		return ""
	case runtime.GOOS == "darwin":
		return filepath.Join(home, "Library", "Application Support", "psetls")
	}
	return filepath.Join(home, ".local", "share", "psetls")
}

// An install is the content of an install folder at one time.
type install struct {
	parts     map[store.Part]func() store.Texts
	languages []string
	err       error
}

func readInstall(dir string) *install {
	file, err := store.Read(dir)
	if errors.Is(err, fs.ErrNotExist) {
		return &install{}
	}
	in := &install{parts: map[store.Part]func() store.Texts{}, err: err}
	for part := range file {
		in.parts[part] = sync.OnceValue(func() store.Texts { return file.Texts(part) })
		in.languages = append(in.languages, part.Language)
	}
	return in
}

// text returns an official text. IFC4's translations serve the other schemas, which have none.
func (in *install) text(schema *Schema, language, key string) store.Text {
	if schema == nil {
		return store.Text{}
	}
	text := in.lookup(schema, language, key)
	if language != english {
		return cmp.Or(text, in.lookup(ifc4, language, key))
	}
	return text
}

func (in *install) lookup(schema *Schema, language, key string) store.Text {
	if load := in.parts[store.Part{Schema: schema.Name, Language: language}]; load != nil {
		return load()[key]
	}
	return store.Text{}
}

const recheckInterval = time.Second

// An installWatcher notices a new install by looking at its file now and then.
type installWatcher struct {
	dir string

	mu      sync.Mutex // guards the rest
	checked time.Time
	file    fs.FileInfo // nil if there was none
	install *install
}

func (w *installWatcher) current() *install {
	if w.dir == "" {
		return &install{}
	}
	w.mu.Lock()
	defer w.mu.Unlock()
	if w.install != nil && time.Since(w.checked) < recheckInterval {
		return w.install
	}
	// Whatever keeps Stat from the file keeps readInstall from it too, which reports it.
	file, _ := os.Stat(store.Path(w.dir))
	if !unchanged(w.file, file) {
		w.install = readInstall(w.dir)
	}
	w.file, w.checked = file, time.Now()
	return w.install
}

func unchanged(a, b fs.FileInfo) bool {
	return a != nil && b != nil && os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}
