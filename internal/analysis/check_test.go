package analysis_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
)

func TestRuleExamples(t *testing.T) {
	for _, rule := range analysis.Rules {
		if rule.Example == "" {
			continue
		}
		if found := openText(t, "a.pset.toml", rule.Example).Check(t.Context()); len(found) != 1 || found[0].Rule != rule {
			t.Errorf("the example of %s gives %+v", rule.Code, found)
		}
	}
}

func TestRuleReferenceIsCurrent(t *testing.T) {
	const path = "../../docs/rules.md"
	want := `# Rules

<!-- Generated from internal/analysis/rules.go: go test ./internal/analysis -update -->

One mistake gives one finding, and hides no other. ` + "`psetls explain CODE`" + ` prints a rule's entry.
A team can change a rule's level or silence it on one line: see [teams.md](teams.md).

| Code | Level | When |
| --- | --- | --- |
`
	for _, rule := range analysis.Rules {
		want += fmt.Sprintf("| [`%s`](#%[1]s) | %s | %s |\n", rule.Code, rule.Severity, rule.Summary)
	}
	for _, rule := range analysis.Rules {
		want += "\n" + rule.Markdown(2)
	}
	if *update {
		if err := os.WriteFile(path, []byte(want), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s is stale (%v); run go test ./internal/analysis -update", path, err)
	}
}

func TestLabelLength(t *testing.T) {
	for _, test := range []struct {
		schema, label string
		want          []string
	}{
		{"IFC4", strings.Repeat("x", 255), nil},
		{"IFC4", strings.Repeat("x", 256), []string{"out-of-range D Pset_DoorCommon FireRating"}},
		{"IFC4X3", strings.Repeat("耐", 200), nil},
		{"IFC2X3", strings.Repeat("x", 256), nil},
	} {
		f := openText(t, "a.pset.yaml", fmt.Sprintf("schema: %s\nelements: {D: {class: IfcDoor, Pset_DoorCommon: {FireRating: %s}}}", test.schema, test.label))
		if got := codesOf(t, f.View); !slices.Equal(got, test.want) {
			t.Errorf("%s, %d bytes: %q, want %q", test.schema, len(test.label), got, test.want)
		}
	}
}

func TestManyElementsShareOneAnchor(t *testing.T) {
	var text strings.Builder
	text.WriteString("x-door: &door {class: IfcDoor, Pset_DoorCommon: {FireExit: true, IsExternal: false}}\nelements:\n")
	for i := range 5000 {
		fmt.Fprintf(&text, "  D%d: *door\n", i)
	}
	if got := codesOf(t, openText(t, "a.pset.yaml", text.String()).View); got != nil {
		t.Errorf("sound anchor: %q", got)
	}
	if got := codesOf(t, openText(t, "a.pset.yaml", strings.Replace(text.String(), "true", "1", 1)).View); len(got) != 1 {
		t.Errorf("faulty anchor: %d findings, want 1", len(got))
	}
}

// sample returns a sound value of a data type, or else one of another type.
func sample(key string, dataType *defs.DataType, sound bool) *syntax.Node {
	base := defs.String
	if dataType != nil {
		base = dataType.Base
	}
	switch {
	case !sound && base != defs.Boolean && base != defs.Logical:
		return syntax.NewScalar(key, syntax.Bool, "true")
	case !sound || base == defs.String:
		return syntax.NewString(key, "text")
	case base == defs.Boolean || base == defs.Logical:
		return syntax.NewScalar(key, syntax.Bool, "true")
	case base == defs.Aggregate:
		list := syntax.NewArray(key)
		for range dataType.MinItems {
			list.Append(syntax.NewScalar("", syntax.Integer, "1"))
		}
		return list
	}
	text, ok := map[defs.Base]string{defs.Date: "2031-12-24", defs.Time: "14:30:00", defs.DateTime: "2031-12-24T14:30:00Z", defs.Duration: "PT1H"}[base]
	if ok {
		return syntax.NewString(key, text)
	}
	return syntax.NewScalar(key, syntax.Integer, "1")
}

func sampleProperty(p *defs.Property, sound bool) *syntax.Node {
	switch p.Kind {
	case defs.Enumerated:
		if sound {
			return syntax.NewString(p.Name, p.Enum.Members[len(p.Enum.Members)-1])
		}
		return syntax.NewString(p.Name, "no such member")
	case defs.List:
		return syntax.NewArray(p.Name, sample("", p.Type, sound))
	case defs.Bounded:
		return syntax.NewInlineTable(p.Name, sample("upper", p.Type, sound))
	case defs.Table:
		return syntax.NewInlineTable(p.Name, syntax.NewArray("defining", sample("", p.DefiningType, true)), syntax.NewArray("defined", sample("", p.Type, sound)))
	case defs.Reference:
		return syntax.NewInlineTable(p.Name, sample("reference", nil, sound))
	case defs.Complex:
		return syntax.NewInlineTable(p.Name, syntax.NewInlineTable("properties", sampleProperty(p.Parts[0], sound)))
	}
	return sample(p.Name, p.Type, sound)
}

// Every property of every schema takes a sound value, and refuses another with exactly one error.
func TestWholeCatalogue(t *testing.T) {
	empty := openText(t, "a.pset.toml", "").View
	for _, schema := range defs.Schemas() {
		for _, sound := range []bool{true, false} {
			types, elements, want := syntax.NewTable("types"), syntax.NewTable("elements"), 0
			for _, set := range schema.Sets() {
				values := syntax.NewTable(set.Name)
				for _, property := range set.Properties {
					// The standard gives three properties of IFC4 no data type, so that any value will do.
					untyped := property.Type == nil && (property.Kind == defs.Single || property.Kind == defs.List)
					if values.Append(sampleProperty(property, sound)); !sound && !untyped {
						want++
					}
				}
				class := set.AppliesTo[0].Class
				object := syntax.NewTable(set.Name, syntax.NewString("class", class.Name), values)
				if class.Role == defs.TypeObject {
					types.Append(object)
				} else {
					elements.Append(object)
				}
			}
			root := syntax.NewTable("", syntax.NewString("schema", schema.Name), types, elements)
			for _, format := range []syntax.Format{toml.Format{}, yaml.Format{}} {
				errors := slices.DeleteFunc(respelled(empty, format, format.Write(root)).Check(t.Context()), func(d analysis.Diagnostic) bool {
					return d.Severity != analysis.Error
				})
				if len(errors) != want {
					t.Errorf("%s in %T, sound %v: %d errors, want %d; the first: %+v", schema.Name, format, sound, len(errors), want, errors[:min(len(errors), 1)])
				}
			}
		}
	}
}

func TestWarningsPastTheLimitHideNoError(t *testing.T) {
	var text strings.Builder
	text.WriteString("elements:\n  D:\n    class: IfcDoor\n    Own:\n")
	for i := range analysis.MaxWarnings + 10 {
		fmt.Fprintf(&text, "      P%d:\n", i)
	}
	text.WriteString("  Last: {}\n")
	found := respelled(openText(t, "a.pset.yaml", "").View, yaml.Format{}, text.String()).Check(t.Context())
	if len(found) != analysis.MaxWarnings+2 {
		t.Fatalf("%d findings", len(found))
	}
	note, last := found[len(found)-2], found[len(found)-1]
	if note.Rule != analysis.Limit || note.Severity != analysis.Warning || last.Element != "Last" || last.Severity != analysis.Error {
		t.Errorf("the findings end in %+v and %+v", note, last)
	}
}
