//go:build unix

package workspace

import (
	"errors"
	"syscall"
	"testing"

	"psetls/internal/textfile"
)

func TestPipesAreNotRead(t *testing.T) {
	p := newProject(t, "a.pset.toml", "include = ['pipe.pset.toml']", "b.pset.toml", "model = 'pipe.ifc'", "team/c.pset.toml", "")
	for _, name := range []string{"pipe.pset.toml", "pipe.ifc", "team/psetls.toml"} {
		if err := syscall.Mkfifo(p.path(name), 0o666); err != nil {
			t.Skip("no pipes here:", err)
		}
	}
	s := p.Snapshot(Settings{})
	if _, err := s.Open(p.path("pipe.pset.toml")); !errors.Is(err, textfile.ErrIrregular) {
		t.Errorf("a named pipe gives %v", err)
	}
	if found, err := s.Find(t.Context(), p.root); len(found) != 3 || err != nil {
		t.Errorf("found %q, %v; want the three regular files", found, err)
	}
	p.wantFindings("a.pset.toml", "structure: cannot include `pipe.pset.toml`: not a regular file")
	if file := p.open(s, "b.pset.toml"); file.Unreadable[file.Model] == nil {
		t.Error("a pipe passes for a model")
	}
	if faults := p.open(s, "team/c.pset.toml").Faults; len(faults) != 1 {
		t.Errorf("a pipe as the configuration gives %v", faults)
	}
}
