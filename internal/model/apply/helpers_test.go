package apply_test

import (
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/model/apply"
	"psetls/internal/model/export"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
)

// tester is what testing.TB and rapid.T have in common.
type tester interface {
	Helper()
	Fatalf(format string, args ...any)
	Context() context.Context
}

var formats = []syntax.Format{toml.Format{}, yaml.Format{}}

func must(t tester, err error) {
	t.Helper()
	if err != nil {
		t.Fatalf("%v", err)
	}
}

func read(t tester, text string) *ifc.Model {
	t.Helper()
	m, err := ifc.Read(t.Context(), text, ifc.Options{})
	must(t, err)
	return m
}

func viewOf(format syntax.Format, text string, schema *defs.Schema) *analysis.View {
	return &analysis.View{File: analysis.NewFile("values", document.Parse(format, text), schema)}
}

func exported(t tester, m *ifc.Model, format syntax.Format, team map[string]*defs.Set) *analysis.View {
	t.Helper()
	result, err := export.Model(m, export.Options{Team: team, Model: "model.ifc"})
	must(t, err)
	view := viewOf(format, format.Write(result.Root), defs.Default())
	view.Team.Sets = team
	return view
}

func plan(t tester, m *ifc.Model, views ...*analysis.View) *apply.Plan {
	t.Helper()
	p, err := apply.New(t.Context(), m, views, nil)
	must(t, err)
	return p
}

func written(t tester, p *apply.Plan) string {
	t.Helper()
	if len(p.Faults) > 0 {
		fault := p.Faults[0].Diagnostics[0]
		t.Fatalf("%s, at %q", fault.Message, p.Faults[0].File.Tree.Raw(fault.Span))
	}
	var out strings.Builder
	must(t, p.Edit().Write(&out))
	return out.String()
}

func expectNoChange(t tester, m *ifc.Model, views ...*analysis.View) {
	t.Helper()
	p := plan(t, m, views...)
	if written(t, p) != m.File.Text || len(p.Changes) > 0 {
		t.Fatalf("the model has changed: %v", p.Changes)
	}
}

func expectRoundTrip(t tester, m *ifc.Model, team map[string]*defs.Set) {
	t.Helper()
	for _, format := range formats {
		expectNoChange(t, m, exported(t, m, format, team))
	}
}

var (
	reference = regexp.MustCompile(`[(,]#(\d+)`)
	globalID  = regexp.MustCompile(`^'[0-3][\w$]{21}'$`)
)

// damage lists what a careless edit leaves behind: faults of the file, and entities that nothing uses.
func damage(m *ifc.Model) map[string]bool {
	found := map[string]bool{}
	for _, oddity := range m.Oddities {
		found[oddity.Message] = true
	}
	used := map[step.ID]bool{}
	for _, match := range reference.FindAllStringSubmatch(m.File.Text, -1) {
		id, _ := strconv.Atoi(match[1])
		if used[step.ID(id)] = true; !exists(m, step.ID(id)) {
			found["dangling #"+match[1]] = true
		}
	}
	guids := map[string]bool{}
	for e := range m.File.Entities(nil) {
		number, class := strconv.Itoa(int(e.ID)), m.Schema.Class(e.Keyword)
		if _, isProperty := m.Property(e.ID); (isProperty || m.Set(e.ID) != nil) && !used[e.ID] {
			found["unused #"+number] = true
		}
		for attribute := range e.Attributes() {
			if attribute.Raw == "()" {
				found["empty list in #"+number] = true
			}
		}
		if class != nil && len(slices.Collect(e.Attributes())) != len(class.Attributes) {
			found["wrong number of attributes in #"+number] = true
		}
		if class != nil && class.Attribute("GlobalId") == 0 {
			if !globalID.MatchString(e.Attribute(0).Raw) {
				found["malformed GlobalId of #"+number] = true
			}
			if guid := e.Attribute(0).Raw; guids[guid] {
				found["repeated GlobalId "+guid] = true
			}
			guids[e.Attribute(0).Raw] = true
			if m.Schema.Name == "IFC2X3" && e.Attribute(1).IsNull() {
				found["no owner history in #"+number] = true
			}
		}
	}
	for _, set := range m.Sets {
		if m.Schema.Name == "IFC2X3" && (len(set.Relationships) > 1 || len(set.Owners) > 1) {
			found["attached twice: "+set.GlobalID] = true
		}
	}
	return found
}

func exists(m *ifc.Model, id step.ID) bool {
	_, ok := m.File.Entity(id)
	return ok
}

func expectNoNewDamage(t tester, before, after *ifc.Model) {
	t.Helper()
	known := damage(before)
	for fault := range damage(after) {
		if !known[fault] {
			t.Fatalf("%s\n%s", fault, after.File.Text)
		}
	}
}
