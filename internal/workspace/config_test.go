package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/defs"
)

// A project is a folder of files, with the workspace that reads them.
type project struct {
	*testing.T
	Workspace
	root string
}

func newProject(t *testing.T, namesAndTexts ...string) *project {
	p := &project{T: t, root: t.TempDir()}
	for pair := range slices.Chunk(namesAndTexts, 2) {
		p.write(pair[0], pair[1])
	}
	return p
}

func (p *project) path(name string) string { return filepath.Join(p.root, name) }

func (p *project) write(name, text string) {
	if err := os.MkdirAll(filepath.Dir(p.path(name)), 0o777); err != nil {
		p.Fatal(err)
	}
	if err := os.WriteFile(p.path(name), []byte(text), 0o666); err != nil {
		p.Fatal(err)
	}
}

func (p *project) open(s *Snapshot, name string) *File {
	file, err := s.Open(p.path(name))
	if err != nil {
		p.Fatal(err)
	}
	return file
}

func TestSchemaPrecedence(t *testing.T) {
	p := newProject(t, "a/psetls.toml", "schema = 'IFC4'", "a/b/x.pset.toml", "", "a/named.pset.toml", "schema = 'IFC4X3'",
		"a/own/psetls.toml", "", "a/own/x.pset.toml", "")
	old := defs.Lookup("IFC2X3")
	for _, c := range []struct {
		name     string
		settings Settings
		want     string
	}{
		{"a/named.pset.toml", Settings{Schema: old}, "IFC4X3"},
		{"a/b/x.pset.toml", Settings{Schema: old}, "IFC2X3"},
		{"a/b/x.pset.toml", Settings{FallbackSchema: old}, "IFC4"},
		{"a/own/x.pset.toml", Settings{FallbackSchema: old}, "IFC2X3"},
		{"a/own/x.pset.toml", Settings{}, "IFC4X3"},
	} {
		if got := p.open(p.Snapshot(c.settings), c.name).Schema.Name; got != c.want {
			t.Errorf("%s with %+v: %s, want %s", c.name, c.settings, got, c.want)
		}
	}
}

func TestInputsFollowTheTeamsFiles(t *testing.T) {
	p := newProject(t, "a/x.pset.toml", "")
	open := func() *File {
		s := p.Snapshot(Settings{})
		defer s.Prune()
		return p.open(s, "a/x.pset.toml")
	}
	before := open()
	for _, step := range []struct {
		name, text   string
		sets, faults int
	}{
		{"psetls.toml", "definitions = ['defs']\nids = ['a.ids']", 0, 2},
		{"defs/a.toml", "sets.A.properties.P = {}", 1, 1},
		{"defs/more/b.toml", "sets.B.properties.P = {}", 2, 1},
		{"defs/a.toml", "sets.A.properties.P.type = 'Nothing'", 2, 2},
		{"a.ids", "<html/>", 2, 2},
		{"a/psetls.toml", "", 0, 0},
	} {
		p.write(step.name, step.text)
		after, again := open(), open()
		if slices.Equal(before.Inputs, after.Inputs) || len(after.Team.Sets) != step.sets || len(after.Faults) != step.faults {
			t.Errorf("after %s: inputs %v then %v, sets %v, faults %v", step.name, before.Inputs, after.Inputs, after.Team.Sets, after.Faults)
		}
		if !slices.Equal(after.Inputs, again.Inputs) || after.Team.Sets["A"] != again.Team.Sets["A"] {
			t.Errorf("after %s: unchanged files are read again", step.name)
		}
		before = after
	}
}

func TestOverlayOfConfiguration(t *testing.T) {
	p := newProject(t, "psetls.toml", "languages = ['de']", "x.pset.toml", "")
	s := p.Snapshot(Settings{}, NewOverlay(p.path("psetls.toml"), "languages = ['fr']\nexclude = ['x.*']\nslip = 1"))
	file, faults := p.open(s, "x.pset.toml"), s.Rules(p.root).Faults
	if !slices.Equal(file.Languages, []string{"fr"}) || !file.Excluded || len(faults) != 1 || faults[0].Line != 3 || !slices.Equal(faults, file.Faults) {
		t.Errorf("languages %v, excluded %v, faults %v", file.Languages, file.Excluded, faults)
	}
	if got := p.open(p.Snapshot(Settings{}), "x.pset.toml").Languages; !slices.Equal(got, []string{"de"}) {
		t.Errorf("without the overlay: %v", got)
	}
}

func TestDefinitionsByPattern(t *testing.T) {
	p := newProject(t, "[p]/psetls.toml", "definitions = ['**/*.toml', 'a.toml', '../shared/*.{toml,xml}', 'none/*.xml', 'psetls.toml/x']",
		"[p]/a.toml", "sets.A.properties.P = {}", "[p]/.git/b.toml", "nonsense", "[p]/x.pset.toml", "schema = 'IFC4'", "shared/c.toml", "sets.C.properties.P = {}")
	file := p.open(p.Snapshot(Settings{}), "[p]/x.pset.toml")
	if len(file.Team.Sets) != 2 || len(file.Faults) != 2 || !strings.Contains(file.Faults[0].Message, "`none/*.xml`") {
		t.Errorf("sets %v, faults %v", file.Team.Sets, file.Faults)
	}
}

func TestReleaseKeepsWhatIsIncluded(t *testing.T) {
	p := newProject(t, "a.pset.toml", "include = ['types.pset.toml']", "types.pset.toml", "")
	s := p.Snapshot(Settings{})
	a, types := p.open(s, "a.pset.toml"), p.open(s, "types.pset.toml")
	s.Release(a)
	s.Release(types)
	if p.open(s, "types.pset.toml").Document != types.Document {
		t.Error("an included file was freed")
	}
	if p.open(s, "a.pset.toml").Document == a.Document {
		t.Error("a released file was kept")
	}
}

func BenchmarkOpenUnchanged(b *testing.B) {
	path, err := filepath.Abs("../../examples/team/doors.pset.toml")
	if err != nil {
		b.Fatal(err)
	}
	var w Workspace
	for b.Loop() {
		if _, err := w.Snapshot(Settings{}).Open(path); err != nil {
			b.Fatal(err)
		}
	}
}
