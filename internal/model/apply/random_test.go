package apply_test

import (
	"flag"
	"fmt"
	"maps"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"psetls/internal/defs"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/model/modeltest"
	"psetls/internal/syntax"
)

func TestMain(m *testing.M) {
	// A default that the command line can override.
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
	os.Exit(m.Run())
}

var (
	setNames      = []string{"Acme", "Other", "Third"}
	propertyNames = []string{"A", "B", "Größe"}
)

// A tangle is a random model in millimetres whose objects share sets, and whose sets share properties.
type tangle struct {
	strings.Builder
	last int
}

func (g *tangle) add(format string, args ...any) string {
	g.last++
	fmt.Fprintf(g, "#%d=%s;\n", g.last, strings.ReplaceAll(fmt.Sprintf(format, args...), "ROOT", fmt.Sprintf("'@%d',#1", g.last)))
	return fmt.Sprint("#", g.last)
}

func someOf(t *rapid.T, items []string, least int) []string {
	return rapid.SliceOfNDistinct(rapid.SampledFrom(items), least, len(items), rapid.ID).Draw(t, "some")
}

func drawModel(t *rapid.T) *ifc.Model {
	var g tangle
	g.add("IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0)")
	g.add("IFCPROJECT(ROOT,'P',$,$,$,$,$,%s)", g.add("IFCUNITASSIGNMENT((%s))", g.add("IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.)")))
	schema := rapid.SampledFrom([]string{"IFC2X3", "IFC4", "IFC4X3"}).Draw(t, "schema")
	pool := map[string][]string{}
	for _, name := range propertyNames {
		part := func(name string) string { return g.add("IFCPROPERTYSINGLEVALUE('%s',$,IFCINTEGER(1),$)", name) }
		pool[name] = []string{
			g.add("IFCPROPERTYSINGLEVALUE('%s',$,IFCLABEL('old'),$)", name),
			g.add("IFCPROPERTYLISTVALUE('%s',$,(IFCINTEGER(1),IFCINTEGER(2)),$)", name),
			g.add("IFCCOMPLEXPROPERTY('%s',$,'use',(%s,%s))", name, part("kept"), part("part")),
		}
	}
	set := func() string {
		var members []string
		for _, name := range someOf(t, propertyNames, 1) {
			members = append(members, rapid.SampledFrom(pool[name]).Draw(t, "member"))
		}
		return g.add("IFCPROPERTYSET(ROOT,'%s',$,(%s))", rapid.SampledFrom(setNames[:2]).Draw(t, "set"), strings.Join(members, ","))
	}
	var walls []string
	for range 4 {
		walls = append(walls, g.add("IFCWALL(ROOT,'W',$,$,$,$,$%s)", map[bool]string{true: ",$"}[schema != "IFC2X3"]))
	}
	sets := []string{set(), set(), set(), set()}
	for _, own := range sets[:2] {
		if schema != "IFC2X3" {
			own = strings.Join(someOf(t, sets, 1), ",")
		}
		g.add("IFCWALLTYPE(ROOT,'T',$,$,(%s),$,$,$,.NOTDEFINED.)", own)
	}
	for _, attached := range sets {
		if several := someOf(t, sets, 1); schema != "IFC2X3" && rapid.Bool().Draw(t, "several") {
			attached = "IFCPROPERTYSETDEFINITIONSET((" + strings.Join(several, ",") + "))"
		}
		g.add("IFCRELDEFINESBYPROPERTIES(ROOT,$,$,(%s),%s)", strings.Join(someOf(t, walls, 1), ","), attached)
	}
	return read(t, modeltest.Text(schema, g.String()))
}

// contents describes every property of a model: by "guid set property", one text for each of that name.
func contents(m *ifc.Model) map[string][]string {
	found := map[string][]string{}
	for _, object := range m.Objects {
		for _, set := range object.Sets {
			for _, p := range set.Properties() {
				key := object.GlobalID + " " + set.Name + " " + p.Name
				found[key] = append(found[key], content(&p))
				slices.Sort(found[key])
			}
		}
	}
	return found
}

func content(p *ifc.Property) string {
	var words []string
	for _, v := range model.Values(p) {
		words = append(words, fmt.Sprintf("%s(%q %v %.12g)", v.Keyword, v.Text, v.Bool, v.Number))
	}
	for _, part := range p.Parts {
		words = append(words, part.Name+"="+content(&part))
	}
	slices.Sort(words)
	return p.Kind.String() + " " + strings.Join(words, " ")
}

func scalar(keyword, text string, truth bool, number float64) string {
	return fmt.Sprintf("%s(%q %v %.12g)", keyword, text, truth, number)
}

// drawValue returns a value, and what becomes of a property with the old content, which is "" for none.
func drawValue(t *rapid.T, name string) (*syntax.Node, func(old string) string) {
	always := func(content string) func(string) string { return func(string) string { return content } }
	long := func(entries ...*syntax.Node) *syntax.Node { return syntax.NewInlineTable(name, entries...) }
	whole := rapid.IntRange(2, 3).Draw(t, "whole")
	integer := func(key string) *syntax.Node { return syntax.NewScalar(key, syntax.Integer, strconv.Itoa(whole)) }
	wholeContent := scalar("IFCINTEGER", "", false, float64(whole))
	switch rapid.IntRange(0, 7).Draw(t, "form") {
	case 0:
		text := rapid.OneOf(rapid.StringN(0, 12, -1), rapid.SampledFrom([]string{"NO", "007", "“x”", `Tür's \ 😀`, "a\nb"})).Draw(t, "text")
		return syntax.NewString(name, text), always("single value " + scalar("IFCLABEL", text, false, 0))
	case 1:
		truth := rapid.Bool().Draw(t, "truth")
		return syntax.NewScalar(name, syntax.Bool, strconv.FormatBool(truth)), always("single value " + scalar("IFCBOOLEAN", "", truth, 0))
	case 2:
		inches := math.Round(rapid.Float64Range(1, 1e4).Draw(t, "inches")*8) / 8
		return long(syntax.NewString("value", fmt.Sprint(inches, " in")), syntax.NewString("type", "IfcLengthMeasure")),
			always("single value " + scalar("IFCLENGTHMEASURE", "", false, inches*25.4))
	case 3:
		return syntax.NewArray(name, integer("")), always(defs.List.String() + " " + wholeContent)
	case 4:
		return long(integer("upper")), always("bounded value " + wholeContent)
	case 5:
		return long(syntax.NewInlineTable("properties", integer("part"))), func(old string) string {
			kept := "kept=single value " + scalar("IFCINTEGER", "", false, 1) + " "
			if !strings.Contains(old, kept) {
				kept = ""
			}
			return defs.Complex.String() + " " + kept + "part=single value " + wholeContent
		}
	}
	return long(syntax.NewScalar("remove", syntax.Bool, "true")), always("")
}

// TestRandomEdits checks that a model gets exactly the edits, however its sets and properties are shared.
func TestRandomEdits(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		m := drawModel(t)
		want := contents(m)
		tables := map[defs.Role]*syntax.Node{defs.TypeObject: syntax.NewTable("types"), defs.Occurrence: syntax.NewTable("elements")}
		for _, object := range m.Objects {
			table := syntax.NewTable(fmt.Sprint("o", object.ID), syntax.NewString("class", object.Keyword), syntax.NewString("guid", object.GlobalID))
			tables[object.Role].Append(table)
			for _, setName := range someOf(t, setNames, 0) {
				table.Append(syntax.NewTable(setName))
				for _, name := range someOf(t, propertyNames, 1) {
					node, become := drawValue(t, name)
					table.Last().Append(node)
					key := object.GlobalID + " " + setName + " " + name
					if want[key] = edited(want[key], become); want[key][0] == "" {
						delete(want, key)
					}
				}
			}
		}
		format := rapid.SampledFrom(formats).Draw(t, "format")
		view := viewOf(format, format.Write(syntax.NewTable("", tables[defs.TypeObject], tables[defs.Occurrence])), m.Schema)
		after := read(t, written(t, plan(t, m, view)))
		if got := contents(after); !maps.EqualFunc(got, want, slices.Equal) {
			t.Fatalf("got  %q\nwant %q\n%s\n%s\n%s", got, want, view.Tree.Source, m.File.Text, after.File.Text)
		}
		expectNoNewDamage(t, m, after)
		expectNoChange(t, after, view)
		expectRoundTrip(t, after, nil)
	})
}

func edited(olds []string, become func(string) string) []string {
	if len(olds) == 0 {
		olds = []string{""}
	}
	for i := range olds {
		olds[i] = become(olds[i])
	}
	slices.Sort(olds)
	return olds
}
