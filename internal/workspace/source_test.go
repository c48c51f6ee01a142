package workspace

import (
	"encoding/binary"
	"slices"
	"testing"

	"psetls/internal/syntax"
	"psetls/internal/textfile"
)

func TestFixesKeepTheEncoding(t *testing.T) {
	text := func(value string) string {
		return "elements:\r\n  Tür😀: { class: IfcDoor, Pset_DoorCommon: { Status: " + value + " } }"
	}
	for _, order := range []textfile.ByteOrder{nil, binary.LittleEndian, binary.BigEndian} {
		for _, marked := range []bool{false, true} {
			encoding := textfile.Encoding{UTF16: order, BOM: marked}
			p := newProject(t, "a.pset.yaml", string(encoding.Encode(text("new"))))
			file := p.open(p.Snapshot(Settings{}), "a.pset.yaml")
			edits, _ := file.FixAll(t.Context())
			if got := file.Encoding.Encode(syntax.Apply(file.Tree.Source, edits)); !slices.Equal(got, encoding.Encode(text("NEW"))) {
				t.Errorf("%v: got %q", encoding, got)
			}
		}
	}
}

func TestALegacyCodePageIsNotFixed(t *testing.T) {
	p := newProject(t, "a.pset.yaml", "elements:\n  T\xFCr: { class: IfcDoor, Pset_DoorCommon: { Status: new } }")
	if edits, _ := p.open(p.Snapshot(Settings{}), "a.pset.yaml").FixAll(t.Context()); len(edits) > 0 {
		t.Errorf("got %v", edits)
	}
}
