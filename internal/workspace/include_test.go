package workspace

import (
	"fmt"
	"os"
	"strings"
	"testing"
)

// wantFindings checks a file, and compares the start of each "code: message".
func (p *project) wantFindings(name string, want ...string) {
	p.Helper()
	var got []string
	for _, d := range p.open(p.Snapshot(Settings{}), name).Check(p.Context()) {
		got = append(got, d.Rule.Code+": "+d.Message)
	}
	for i := range max(len(got), len(want)) {
		if len(got) != len(want) || !strings.HasPrefix(got[i], want[i]) {
			p.Fatalf("%s: got %q, want %q", name, got, want)
		}
	}
}

func (p *project) symlink(target, name string) {
	if err := os.Symlink(target, p.path(name)); err != nil {
		p.Skip("no links here:", err)
	}
}

const (
	doorType = "types.T.class = 'IfcDoorType'\n"
	itsDoor  = "elements.D = { class = 'IfcDoor', type = 'T' }\n"
)

func TestIncludeDepth(t *testing.T) {
	p := newProject(t, fmt.Sprint(MaxIncludeDepth+1, ".toml"), doorType)
	for i := range MaxIncludeDepth + 1 {
		p.write(fmt.Sprint(i, ".toml"), fmt.Sprintf("include = ['%d.toml']\n", i+1)+itsDoor)
	}
	p.wantFindings("1.toml")
	p.wantFindings("0.toml", "limit: cannot include `1.toml`: includes are nested more than 64 deep")
}

func TestIncludeCount(t *testing.T) {
	p := newProject(t, "over.toml", "include = ['full.toml']")
	var names []string
	for i := range MaxIncludes {
		names = append(names, fmt.Sprint(i, ".toml"))
		p.write(names[i], "")
	}
	p.write("full.toml", "include = ['"+strings.Join(names, "', '")+"']")
	p.wantFindings("full.toml")
	p.wantFindings("over.toml", "limit: cannot include `full.toml`: more than 4096 files")
}

func TestCyclesThroughLinks(t *testing.T) {
	p := newProject(t, "a.pset.toml", "include = ['loop/b.pset.toml', 'self.pset.toml']\n"+itsDoor,
		"b.pset.toml", "include = ['loop/a.pset.toml', 'loop/b.pset.toml']\n"+doorType)
	p.symlink(".", "loop")
	p.symlink("self.pset.toml", "self.pset.toml")
	p.wantFindings("a.pset.toml", "structure: cannot include `self.pset.toml`")
	if included := p.open(p.Snapshot(Settings{}), "a.pset.toml").Included; len(included) != 1 {
		t.Errorf("%d files are included, want 1", len(included))
	}
	if found, err := p.Snapshot(Settings{}).Find(t.Context(), p.root); len(found) != 2 || err != nil {
		t.Errorf("found %q, %v; want the two files", found, err)
	}
}

func TestIncludeInALegacyCodePage(t *testing.T) {
	p := newProject(t, "a.toml", "include = ['b.toml']\n"+itsDoor, "b.toml", "# T\xFCr\n"+doorType)
	p.wantFindings("a.toml", "structure: cannot include `b.toml`: line 1: byte 0xFC is not UTF-8")
	p.wantFindings("b.toml", "encoding: byte 0xFC is not UTF-8")
}
