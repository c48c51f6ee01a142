package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"psetls/internal/model/modeltest"
)

// linkedFile is a property file whose model loads in the background.
type linkedFile struct {
	*testing.T
	space  *Workspace
	dir    string
	loaded chan struct{}
}

func newLinkedFile(t *testing.T) *linkedFile {
	f := &linkedFile{T: t, dir: t.TempDir(), loaded: make(chan struct{}, 100)}
	f.space = &Workspace{OnModel: func() { f.loaded <- struct{}{} }}
	f.write("a.pset.toml", "schema = 'IFC4'\nmodel = 'm.ifc'\n")
	return f
}

func (f *linkedFile) write(name, text string) {
	if err := os.WriteFile(filepath.Join(f.dir, name), []byte(text), 0o666); err != nil {
		f.Fatal(err)
	}
	f.space.Forget(filepath.Join(f.dir, name))
}

func (f *linkedFile) writeWall(name string) {
	f.write("m.ifc", modeltest.Text("IFC4", "#1=IFCWALL('@1',$,'"+name+"',$,$,$,$,$,$);\n"+strings.Repeat("/* padding */\n", 20_000)))
}

func (f *linkedFile) open() *File {
	file, err := f.space.Snapshot(Settings{}).Open(filepath.Join(f.dir, "a.pset.toml"))
	if err != nil {
		f.Fatal(err)
	}
	return file
}

// settled opens the file after each notice, until the model has loaded or failed to.
func (f *linkedFile) settled() *File {
	for {
		select {
		case <-f.loaded:
		case <-time.After(time.Minute):
			f.Fatal("no notice that the model has loaded")
		}
		if file := f.open(); file.Linked != nil || file.Unreadable[file.Model] != nil {
			return file
		}
	}
}

func TestModelLoadsInTheBackground(t *testing.T) {
	f := newLinkedFile(t)
	f.writeWall("W")
	before := f.open()
	if before.Linked != nil || len(before.Check(t.Context())) > 0 {
		t.Error("the first opening has the model, or a finding")
	}
	after := f.settled()
	if after.Linked.ByGUID(modeltest.GUID(1)) == nil || slices.Equal(before.Inputs, after.Inputs) {
		t.Errorf("the model is missing, or the inputs %v have not changed", after.Inputs)
	}
	if again := f.open(); again.Linked.Document != after.Linked.Document || !slices.Equal(again.Inputs, after.Inputs) {
		t.Error("the model was read again")
	}
}

func TestOnlyTheLatestModelCounts(t *testing.T) {
	f := newLinkedFile(t)
	for _, name := range strings.Fields("A B C D E Latest") {
		f.writeWall(name)
		f.open()
	}
	if file := f.settled(); file.Linked == nil || file.Linked.Elements[0].Key() != "Latest" {
		t.Errorf("a stale model is linked, or none: %v", file.Unreadable)
	}
}

func TestBrokenModelIsAFindingOnceItHasLoaded(t *testing.T) {
	f := newLinkedFile(t)
	f.write("m.ifc", "ISO-10303-21;\nHEADER;\n")
	f.open()
	if found := f.settled().Check(t.Context()); len(found) != 1 || found[0].Rule.Code != "model-mismatch" {
		t.Errorf("got %v", found)
	}
}
