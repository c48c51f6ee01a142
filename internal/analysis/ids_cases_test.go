package analysis_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/analysis"
	"psetls/internal/ids"
	"psetls/internal/ifc"
	"psetls/internal/model/export"
	"psetls/internal/reference"
	"psetls/internal/team"
	"psetls/internal/workspace"
)

func parseRequirements(t testing.TB, text string) *ids.Document {
	t.Helper()
	read := team.ReadRequirements("test.ids", text)
	if read.Document == nil {
		t.Fatal(read.Faults)
	}
	return read.Document
}

// checkAgainst returns the findings of IDS on a property file or model.
func checkAgainst(t *testing.T, path, idsPath string) []analysis.Diagnostic {
	t.Helper()
	text, err := os.ReadFile(idsPath)
	if err != nil {
		t.Fatal(err)
	}
	file, err := new(workspace.Workspace).Snapshot(workspace.Settings{}).Open(path)
	if err != nil {
		t.Fatal(err)
	}
	view := *file.View
	view.Team.IDS = []*ids.Document{parseRequirements(t, string(text))}
	return slices.DeleteFunc(view.Check(t.Context()), func(d analysis.Diagnostic) bool { return !strings.HasPrefix(d.Rule.Code, "ids-") })
}

// exported returns the paths of a model's values as TOML and as YAML.
func exported(t *testing.T, model string) []string {
	t.Helper()
	dir := t.TempDir()
	paths := []string{filepath.Join(dir, "a.pset.toml"), filepath.Join(dir, "a.pset.yaml")}
	m, err := ifc.Open(t.Context(), model, ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	values, err := export.Model(m, export.Options{})
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range paths {
		if err := os.WriteFile(path, []byte(workspace.FormatOf(path).Write(values.Root)), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return paths
}

func verdictOf(found []analysis.Diagnostic) string {
	switch {
	case slices.ContainsFunc(found, func(d analysis.Diagnostic) bool { return d.Rule == analysis.IDSRequirement }):
		return "fail"
	case len(found) > 0:
		return "not judged"
	}
	return "pass"
}

// unjudgedCases lists by kind the official cases that psetls does not judge, by a part of their names.
var unjudgedCases = map[string]string{
	"predefined property sets": "predefined_properties_are_supported",
}

func TestOfficialCases(t *testing.T) {
	paths, _ := filepath.Glob(reference.Path(t, "ids", "cases", "*", "*.ids"))
	unjudged := 0
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".ids")
		want, _, _ := strings.Cut(strings.Replace(name, "invalid-", "fail-", 1), "-")
		for _, part := range unjudgedCases {
			if strings.Contains(name, part) {
				want = "not judged"
				unjudged++
			}
		}
		t.Run(name, func(t *testing.T) {
			model := strings.TrimSuffix(path, ".ids") + ".ifc"
			for _, file := range append(exported(t, model), model) {
				found := checkAgainst(t, file, path)
				for _, d := range found {
					t.Log(d.Message)
				}
				if got := verdictOf(found); got != want {
					t.Errorf("%s: %s, want %s", filepath.Ext(file), got, want)
				}
			}
		})
	}
	t.Logf("%d of %d cases are not judged", unjudged, len(paths))
	if 10*unjudged >= len(paths) {
		t.Errorf("want less than a tenth")
	}
}

func TestOfficialExamples(t *testing.T) {
	examples, _ := filepath.Glob(reference.Path(t, "ids", "examples", "*.ids"))
	models, _ := filepath.Glob(reference.Path(t, "models", "*.ifc"))
	if len(examples) == 0 || len(models) == 0 {
		t.Fatal("no examples or no models")
	}
	for _, example := range examples {
		for _, model := range models {
			found := checkAgainst(t, model, example)
			// Each example requires objects that it selects by material or classification.
			if verdictOf(found) == "pass" {
				t.Errorf("%s passes %s", filepath.Base(model), filepath.Base(example))
			}
			warned := map[string]bool{}
			for _, d := range found {
				if d.Rule == analysis.IDSNotJudged && warned[d.Message] {
					t.Errorf("%s has this twice: %s", filepath.Base(model), d.Message)
				}
				warned[d.Message] = true
			}
		}
	}
}
