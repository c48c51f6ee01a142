package apply_test

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/ifc"
	"psetls/internal/model/modeltest"
	shared "psetls/internal/reference"
	"psetls/internal/report"
	"psetls/internal/syntax/toml"
	"psetls/internal/workspace"
)

// TestArchives applies each NAME.pset.* of an archive, with any NAME+….pset.*, to its
// model. NAME.out holds the findings and, without faults, the changes and the lines that differ. Files that
// start with _ are only for inclusion, and export.toml is the expected export.
func TestArchives(t *testing.T) {
	modeltest.Each(t, func(t *testing.T, a *modeltest.Archive) {
		m, err := ifc.Open(t.Context(), filepath.Join(a.Dir, "model.ifc"), ifc.Options{})
		must(t, err)
		expectRoundTrip(t, m, nil)
		if slices.Contains(a.Names, "export.toml") {
			a.Expect(t, "export.toml", "", exported(t, m, toml.Format{}, nil).Tree.Source)
		}
		snapshot := new(workspace.Workspace).Snapshot(workspace.Settings{FallbackSchema: m.Schema})
		for _, name := range a.Names {
			stem, _, isCase := strings.Cut(name, ".pset.")
			if !isCase || strings.HasPrefix(stem, "_") || strings.Contains(stem, "+") {
				continue
			}
			t.Run(stem, func(t *testing.T) {
				var views []*analysis.View
				last := name
				for _, other := range a.Names {
					if other == name || strings.HasPrefix(other, stem+"+") {
						file, err := snapshot.Open(filepath.Join(a.Dir, other))
						must(t, err)
						views, last = append(views, file.View), other
					}
				}
				a.Expect(t, stem+".out", last, outcome(t, m, views...))
			})
		}
	})
}

// outcome describes what applying the files does, and holds it to the promises that every run keeps.
func outcome(t *testing.T, m *ifc.Model, views ...*analysis.View) string {
	var out strings.Builder
	p := plan(t, m, views...)
	for _, found := range slices.Concat(p.Faults, p.Warnings) {
		for _, f := range report.Locate(filepath.Base(found.File.Path), found.File, found.Diagnostics) {
			fmt.Fprintf(&out, "%s:%d %s: %s\n", f.File, f.Line, f.Code, f.Message)
		}
	}
	if len(p.Faults) > 0 {
		if p.Edit().Err() == nil {
			t.Error("a plan with faults can be written")
		}
		return out.String()
	}
	for _, c := range p.Changes {
		fmt.Fprintf(&out, "%s %s: %s -> %s\n", c.Element, c.Path, cmp.Or(c.Old, "absent"), cmp.Or(c.New, "absent"))
	}
	after := read(t, written(t, p))
	expectNoNewDamage(t, m, after)
	expectNoChange(t, after, views...)
	expectRoundTrip(t, after, views[0].Team.Sets)
	return out.String() + linesOnlyIn(m, after, "- ") + linesOnlyIn(after, m, "+ ")
}

func linesOnlyIn(m, other *ifc.Model, mark string) string {
	var out strings.Builder
	others := slices.Collect(strings.Lines(other.File.Text))
	for line := range strings.Lines(m.File.Text) {
		if !slices.Contains(others, line) {
			out.WriteString(mark + line)
		}
	}
	return out.String()
}

func TestRoundTripOfRealModels(t *testing.T) {
	paths, err := filepath.Glob(shared.Path(t, "models", "*.ifc"))
	if len(paths) == 0 {
		t.Fatal("no models", err)
	}
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			data, err := os.ReadFile(path)
			must(t, err)
			m := read(t, string(data))
			for _, format := range formats {
				view := exported(t, m, format, nil)
				if written(t, plan(t, m, view)) != string(data) {
					t.Errorf("%T: the model has changed", format)
				}
				if exported(t, m, format, nil).Tree.Source != view.Tree.Source {
					t.Errorf("%T: two exports differ", format)
				}
			}
		})
	}
}

func TestTeamDefinitions(t *testing.T) {
	m := read(t, modeltest.Text("IFC4", `#1=IFCDOOR('@1',$,'D',$,$,$,$,$,$,$,$,$,$);
#2=IFCPROPERTYSET('@2',$,'Acme',$,(#3));
#3=IFCPROPERTYSINGLEVALUE('Gap',$,IFCREAL(0.5),$);
#4=IFCRELDEFINESBYPROPERTIES('@4',$,$,$,(#1),#2);
`))
	set := &defs.Set{Name: "Acme", Own: new(defs.Own)}
	set.Properties = []*defs.Property{
		{Name: "Gap", Set: set, Type: m.Schema.DataType("IfcLengthMeasure"), Required: true},
		{Name: "Keys", Set: set, Type: m.Schema.DataType("IfcIdentifier"), Enum: &defs.Enum{Members: []string{"A", "B"}}},
	}
	team := map[string]*defs.Set{set.Name: set}
	expectRoundTrip(t, m, team)
	for values, want := range map[string]string{
		`Gap = "4 mm"`:            "+ #3=IFCPROPERTYSINGLEVALUE('Gap',$,IFCLENGTHMEASURE(0.004),$);",
		`Keys = "B"`:              "+ #5=IFCPROPERTYSINGLEVALUE('Keys',$,IFCIDENTIFIER('B'),$);",
		`Gap = { remove = true }`: "values:1 missing-property",
		`Keys = "C"`:              "values:1 invalid-enum",
	} {
		view := viewOf(toml.Format{}, modeltest.Expand(`elements.D = { class = "IfcDoor", guid = "@1", Acme = { `+values+` } }`), m.Schema)
		view.Team.Sets = team
		if got := outcome(t, m, view); !strings.Contains(got, want) {
			t.Errorf("%s gives\n%swant %s", values, got, want)
		}
	}
}

func TestOwnerHistoryIsMadeWhereIFC2X3HasNone(t *testing.T) {
	m := read(t, modeltest.Text("IFC2X3", "#1=IFCDOOR('@1',$,'D',$,$,$,$,$,$,$);\n"))
	view := viewOf(toml.Format{}, modeltest.Expand(`elements.D = { class = "IfcDoor", guid = "@1", A = { X = 1 }, B = { X = 1 } }`), m.Schema)
	if got := outcome(t, m, view); strings.Count(got, "IFCOWNERHISTORY") != 1 {
		t.Errorf("want one new owner history in\n%s", got)
	}
}
