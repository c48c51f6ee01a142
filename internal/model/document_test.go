package model_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/model/modeltest"
	"psetls/internal/report"
	"psetls/internal/workspace"
)

// TestFindings lists each finding of a model with the entity on its line.
func TestFindings(t *testing.T) {
	modeltest.Each(t, func(t *testing.T, a *modeltest.Archive) {
		file, err := new(workspace.Workspace).Snapshot(workspace.Settings{}).Open(filepath.Join(a.Dir, "model.ifc"))
		if err != nil {
			t.Fatal(err)
		}
		lines := strings.Split(file.Tree.Source, "\n")
		var got strings.Builder
		for _, f := range report.Locate("", file.File, file.Check(t.Context())) {
			entity, _, _ := strings.Cut(lines[f.Line-1], "=")
			fmt.Fprintf(&got, "%.8s %s[%s] on %s: %s\n", entity, f.Severity, f.Code, f.GUID, f.Message)
		}
		a.Expect(t, "findings", a.Names[0], got.String())
	})
}

func TestUnreadableModelHasOneFinding(t *testing.T) {
	for data, want := range map[string]string{
		"PK\x03\x04 and no more": "syntax: the archive is damaged or cut off",
		"\xff\xfeI\x00S\x00O":    "encoding: the file is not valid UTF-16; save it as UTF-8",
	} {
		path := filepath.Join(t.TempDir(), "model.ifc")
		if err := os.WriteFile(path, []byte(data), 0o666); err != nil {
			t.Fatal(err)
		}
		file, err := new(workspace.Workspace).Snapshot(workspace.Settings{}).Open(path)
		if err != nil {
			t.Fatal(err)
		}
		if found := file.Check(t.Context()); len(found) != 1 || found[0].Rule.Code+": "+found[0].Message != want {
			t.Errorf("got %v, want %s", found, want)
		}
	}
}

func TestKeys(t *testing.T) {
	cases := []struct{ entity, key string }{
		{`IFCDOOR('@1',$,'Door 1.01 (left)')`, "Door-1-01-left"},
		{`IFCDOORTYPE('@2',$,'Door 1.01 (left)')`, "Door-1-01-left"},
		{`IFCDOOR('@3',$,'\X2\7384\X0\ T\X\FCr')`, "玄-Tür"},
		{`IFCSLAB('@4',$,'***')`, "Slab"},
		{`IFCWALL('@5',$,'W')`, "W-000005"},
		{`IFCWALL('@6',$,'W')`, "W-000006"},
		{`IFCWALL('100000000000000000$007',$,'V')`, "V-100000000000000000S007"},
		{`IFCWALL('200000000000000000$007',$,'V')`, "V-200000000000000000S007"},
		{`IFCWALL('@8',$,'Twin')`, "Twin#9"},
		{`IFCWALL('@8',$,'Twin')`, "Twin#10"},
		{`IFCWALL('@9',$,'U')`, "U-0000000000000000000009"},
		{`IFCWALL('@10',$,'U')`, "U-000010"},
		{`IFCWALL('@11',$,'U 000009')`, "U-000009"},
		{`IFCWALL('@12',$,'` + strings.Repeat("x", 500) + `')`, strings.Repeat("x", 72)},
	}
	var lines []string
	for i, c := range cases {
		lines = append(lines, fmt.Sprintf("#%d=%s;\n", i+1, c.entity))
	}
	for range 2 {
		m, err := ifc.Read(t.Context(), modeltest.Text("IFC4", strings.Join(lines, "")), ifc.Options{})
		if err != nil || len(m.Objects) != len(cases) {
			t.Fatal(err)
		}
		for object, key := range model.Keys(m) {
			if c := cases[object.ID-1]; key != c.key {
				t.Errorf("%s has the key %q, want %q", c.entity, key, c.key)
			}
		}
		slices.Reverse(lines)
	}
}
