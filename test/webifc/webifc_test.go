//go:build webifc

// Package webifc_test has an independent reader judge what apply writes. The script run starts it.
package webifc_test

import (
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"psetls/internal/reference"
)

// A reading is what read.js prints.
type reading struct {
	LengthUnit, Rest string
	Objects          []*object
}

type object struct {
	GUID, Class, Name string
	IsType            bool
	// Sets holds the class and values of each property of a name, by set and name.
	Sets map[string]map[string][]string
}

func output(t *testing.T, name string, args ...string) []byte {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), name, args...)
	cmd.Stderr = t.Output()
	out, err := cmd.Output()
	if err != nil {
		t.Fatalf("%s: %v", cmd, err)
	}
	return out
}

func decode(t *testing.T, printed []byte) (r reading) {
	t.Helper()
	if err := json.Unmarshal(printed, &r); err != nil {
		t.Fatal(err)
	}
	return r
}

// An editor writes a property file, and makes the same edits to a reading.
type editor struct {
	file strings.Builder
	// counts holds how many edits of each kind there are.
	counts map[string]int
}

// set gives a property a value in TOML, which web-ifc is to read as want; "" stands for no property.
func (e *editor) set(kind string, o *object, set, name, value, want string) {
	e.counts[kind]++
	fmt.Fprintf(&e.file, "%q.%q = %s\n", set, name, value)
	if o.Sets[set] == nil {
		o.Sets[set] = map[string][]string{}
	}
	o.Sets[set][name] = slices.Repeat([]string{want}, max(1, len(o.Sets[set][name])))
	if want == "" {
		delete(o.Sets[set], name)
	}
	if len(o.Sets[set]) == 0 {
		delete(o.Sets, set)
	}
}

const (
	single = "IFCPROPERTYSINGLEVALUE "
	text   = `Tür's \ 防火`
)

// change edits the values that an object has: it flips booleans, rewrites a vendor's labels and removes the last of the rest.
func (e *editor) change(o *object) {
	var lastSet, lastName string
	for _, set := range slices.Sorted(maps.Keys(o.Sets)) {
		for _, name := range slices.Sorted(maps.Keys(o.Sets[set])) {
			switch old := o.Sets[set][name][0]; {
			case strings.HasPrefix(old, single+"IFCBOOLEAN"):
				flipped := strconv.FormatBool(strings.HasSuffix(old, "(false)"))
				e.set("flipped", o, set, name, flipped, single+"IFCBOOLEAN("+flipped+")")
			case strings.HasPrefix(old, single+"IFCLABEL") && !strings.HasPrefix(set, "Pset_"):
				e.set("rewritten", o, set, name, strconv.Quote(text+o.GUID), single+"IFCLABEL("+text+o.GUID+")")
			default:
				lastSet, lastName = set, name
			}
		}
	}
	if lastSet != "" {
		e.set("removed", o, lastSet, lastName, "{ remove = true }", "")
	}
}

func (e *editor) add(o *object, sevenInches string) {
	for _, p := range [][3]string{
		{"Length", `{ value = "7 in", type = "IfcLengthMeasure" }`, single + "IFCLENGTHMEASURE(" + sevenInches + ")"},
		{"Unset", `{}`, strings.TrimSpace(single)},
		{"Choice", `{ enum = ["A", "B"] }`, "IFCPROPERTYENUMERATEDVALUE IFCLABEL(A) IFCLABEL(B)"},
		{"List", `[0, -2]`, "IFCPROPERTYLISTVALUE IFCINTEGER(0) IFCINTEGER(-2)"},
		{"Range", `{ lower = 0.5, upper = 1e21 }`, "IFCPROPERTYBOUNDEDVALUE IFCREAL(1e+21) IFCREAL(0.5)"},
		{"Table", `{ defining = [1], defined = ["a"] }`, "IFCPROPERTYTABLEVALUE IFCINTEGER(1) IFCLABEL(a)"},
		{"Complex", `{ properties = { Part = true } }`, "IFCCOMPLEXPROPERTY Part=" + single + "IFCBOOLEAN(true)"},
	} {
		e.set("added", o, "Acme_New", p[0], p[1], p[2])
	}
	e.set("added", o, "Acme_Quantities", "Depth", `{ quantity = "7 in" }`, "IFCQUANTITYLENGTH IFCLENGTHMEASURE("+sevenInches+")")
}

// edit changes every other object, so that those which share with it must stay as they are.
func (e *editor) edit(r reading, parity int) {
	slices.SortFunc(r.Objects, func(a, b *object) int { return strings.Compare(a.Class+a.GUID, b.Class+b.GUID) })
	for i := parity; i < len(r.Objects); i += 2 {
		o, table := r.Objects[i], "elements"
		if o.IsType {
			table = "types"
		}
		o.Name = text + strconv.Itoa(i)
		fmt.Fprintf(&e.file, "[%s.o%d]\nclass = %q\nguid = %q\nname = %q\n", table, i, o.Class, o.GUID, o.Name)
		e.change(o)
		e.add(o, map[string]string{"METRE": "0.1778", "MILLIMETRE": "177.8"}[r.LengthUnit])
	}
}

func verify(t *testing.T, binary, model string) {
	e := editor{counts: map[string]int{}}
	original := output(t, "node", "read.js", model)
	for parity := range 2 {
		want := decode(t, original)
		e.file.Reset()
		e.edit(want, parity)
		file, edited := filepath.Join(t.TempDir(), "edits.pset.toml"), filepath.Join(t.TempDir(), "edited.ifc")
		if err := os.WriteFile(file, []byte(e.file.String()), 0o666); err != nil {
			t.Fatal(err)
		}
		output(t, binary, "apply", file, "--model", model, "-o", edited)
		compare(t, decode(t, output(t, "node", "read.js", edited)), want)
	}
	if t.Log(e.counts); e.counts["added"] == 0 || e.counts["removed"] == 0 {
		t.Error("too few kinds of edit were made")
	}
}

func compare(t *testing.T, got, want reading) {
	if got.Rest != want.Rest || len(got.Objects) != len(want.Objects) {
		t.Fatal("entities other than properties, sets and their relationships have changed")
	}
	byGUID := map[string]*object{}
	for _, o := range got.Objects {
		byGUID[o.GUID] = o
	}
	for _, o := range want.Objects {
		if !reflect.DeepEqual(byGUID[o.GUID], o) {
			t.Fatalf("web-ifc reads\n%v\nwant\n%v", byGUID[o.GUID], o)
		}
	}
}

func TestWebIFCReadsTheEditsAndOnlyThose(t *testing.T) {
	binary := filepath.Join(t.TempDir(), "psetls.exe")
	output(t, "go", "build", "-o", binary, "psetls/cmd/psetls")
	t.Run("example", func(t *testing.T) { verify(t, binary, "../../examples/model/cabin.ifc") })
	t.Run("reference", func(t *testing.T) {
		models, err := filepath.Glob(reference.Path(t, "models", "*.ifc"))
		if len(models) == 0 {
			t.Fatal("no models", err)
		}
		for _, model := range models {
			t.Run(filepath.Base(model), func(t *testing.T) { verify(t, binary, model) })
		}
	})
}
