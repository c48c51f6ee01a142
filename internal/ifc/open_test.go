package ifc

import (
	"archive/zip"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/ifc/step"
	"psetls/internal/reference"
	"psetls/internal/textfile"
	"psetls/internal/units"
)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// zipped packs pairs of a name and a content.
func zipped(t testing.TB, entries ...string) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	for entry := range slices.Chunk(entries, 2) {
		w, err := archive.Create(entry[0])
		must(t, err)
		_, err = io.WriteString(w, entry[1])
		must(t, err)
	}
	must(t, archive.Close())
	return out.String()
}

// claiming returns an archive whose model is said to unpack to a size.
func claiming(t *testing.T, size uint64) string {
	var out strings.Builder
	archive := zip.NewWriter(&out)
	w, err := archive.CreateRaw(&zip.FileHeader{Name: "a.ifc", CompressedSize64: uint64(len(house)), UncompressedSize64: size})
	must(t, err)
	_, err = io.WriteString(w, house)
	must(t, errors.Join(err, archive.Close()))
	return out.String()
}

func written(t *testing.T, edit *Edit) string {
	t.Helper()
	var out strings.Builder
	must(t, edit.Write(&out))
	return out.String()
}

// entryOf returns the name of a model in its archive, or "".
func entryOf(m *Model) string {
	if _, entry, err := openArchive(m.archive); err == nil {
		return entry.Name
	}
	return ""
}

// expectWholeEntities holds the catalogue's attributes and those of a model against each other.
func expectWholeEntities(t *testing.T, m *Model) {
	t.Helper()
	for e := range m.File.Entities(func(keyword string) bool { return m.classes[keyword].part&(ignored|unknown) == 0 }) {
		if got, want := len(slices.Collect(e.Attributes())), len(m.Schema.Class(e.Keyword).Attributes); got != want {
			t.Errorf("#%d has %d attributes, want %d", e.ID, got, want)
		}
	}
}

func isLimit(err error) bool {
	_, ok := errors.AsType[*LimitError](err)
	return ok
}

func TestRefusedInput(t *testing.T) {
	var objects, sets, data strings.Builder
	for id := 2; id < 2500; id += 2 {
		fmt.Fprintf(&objects, "#%d,", id)
		fmt.Fprintf(&sets, "#%d,", id+1)
		fmt.Fprintf(&data, "#%d=IFCWALL();#%d=IFCPROPERTYSET();", id, id+1)
	}
	fmt.Fprintf(&data, "#1=IFCRELDEFINESBYPROPERTIES($,$,$,$,(%s),(%s));", &objects, &sets)
	for _, c := range []struct {
		data, want string
		limit      bool
	}{
		{claiming(t, 1<<30), "over 200 times its size", true},
		{claiming(t, 1<<40), "limit of 4 GiB", true},
		{document("IFC4", data.String()), "more often than it has bytes", true},
		{claiming(t, 10), "cannot unpack `a.ifc`", false},
		{zipped(t, "a.ifc", house)[:200], "damaged or cut off", false},
		{zipped(t), "holds no `.ifc` file", false},
		{zipped(t, "a.ifc", house, "b.IFC", house), "both `a.ifc` and `b.IFC`", false},
		{zipped(t, "a.ifc", strings.Repeat("x", 5000)), "line 1: not an IFC model", false},
		{house[:300], "line 7: the file is cut off", false},
	} {
		_, err := Read(t.Context(), c.data, Options{})
		if _, malformed := errors.AsType[*step.Error](err); err == nil || !strings.Contains(err.Error(), c.want) || isLimit(err) != c.limit || malformed == c.limit {
			t.Errorf("got %v, want %s", err, c.want)
		}
	}
	folder := t.TempDir()
	_, err := Open(t.Context(), folder, Options{})
	expect(t, errors.Is(err, textfile.ErrIrregular), true)
	_, err = Open(t.Context(), filepath.Join(folder, "none.ifc"), Options{})
	expect(t, errors.Is(err, fs.ErrNotExist), true)
}

func TestProgressAndCancellation(t *testing.T) {
	path := generate(t, 4<<20, 8)
	var shares []float64
	_, err := Open(t.Context(), path, Options{Progress: func(share float64) { shares = append(shares, share) }})
	must(t, err)
	if len(shares) < 8 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
		t.Errorf("got the shares %v", shares)
	}
	for _, stop := range []float64{0, 0.3, 0.65} {
		ctx, cancel := context.WithCancel(t.Context())
		last := 0.0
		_, err := Open(ctx, path, Options{Progress: func(share float64) {
			if last = share; share > stop {
				cancel()
			}
		}})
		cancel()
		expect(t, errors.Is(err, context.Canceled) && last < stop+0.2, true)
	}
}

func TestSaveKeepsTheRestOfAnArchive(t *testing.T) {
	original := zipped(t, "notes.txt", "keep", "model/a.ifc", house, "__MACOSX/model/._a.ifc", "fork")
	path := filepath.Join(t.TempDir(), "out.ifczip")
	edit := read(t, original).Edit()
	must(t, edit.Save(path))
	saved, err := os.ReadFile(path)
	must(t, err)
	expect(t, string(saved) == original, true)

	edit.Update(10, "Name", step.StringOf("Gate"))
	must(t, edit.Save(path))
	m, err := Open(t.Context(), path, Options{})
	must(t, err)
	expect(t, entryOf(m)+" "+m.Object(10).Name, "model/a.ifc Gate")
	archive, err := zip.OpenReader(path)
	must(t, err)
	defer archive.Close()
	notes, err := fs.ReadFile(archive, "notes.txt")
	must(t, err)
	expect(t, fmt.Sprint(string(notes), len(archive.File)), "keep3")
}

func TestSaveChoosesTheFormatByName(t *testing.T) {
	for name, entry := range map[string]string{"b.ifc": "", "b.IFCZIP": "b.ifc"} {
		path := filepath.Join(t.TempDir(), name)
		must(t, read(t, house).Edit().Save(path))
		m, err := Open(t.Context(), path, Options{})
		must(t, err)
		expect(t, entryOf(m) == entry && m.File.Text == house, true)
	}
}

func TestCreateFollowsTheSchema(t *testing.T) {
	for schema, count := range map[string]int{"IFC2X3": 9, "IFC4": 4} {
		edit := read(t, document(schema, "#1=IFCPROJECT(@,$,$,$,$,$,$,$);\n")).Edit()
		quantity := edit.Create("IfcQuantityLength", Attributes{"Name": "'L'", "LengthValue": step.RealOf(2)})
		set := edit.Create("IfcElementQuantity", Attributes{"Name": "'Q'", "Quantities": step.RefsOf(quantity)})
		copied := edit.Copy(set)
		m := read(t, written(t, edit))
		expect(t, oddities(m), "[]")
		expectWholeEntities(t, m)
		expect(t, len(slices.Collect(m.File.Entities(nil))), count)
		expect(t, show(m.Set(copied).Properties()), "L=IfcLengthMeasure(2.)")
		expect(t, m.Set(copied).GlobalID == m.Set(set).GlobalID, false)
		e, _ := m.File.Entity(copied)
		history, _ := m.File.Entity(e.Attribute(1).Ref())
		expect(t, history.Keyword == "IFCOWNERHISTORY", schema == "IFC2X3")
	}
}

func TestCopyOfASloppyEntityIsValid(t *testing.T) {
	edit := read(t, document("IFC2X3", `
#1=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,0);
#2=IFCOWNERHISTORY($,$,$,.ADDED.,$,$,$,1);
#3=IFCPROPERTYSINGLEVALUE('short');
#4=IFCQUANTITYLENGTH('long',$,$,2.,$);
#5=IFCPROPERTYSET(@,'none',$,(#3));
#6=IFCPROPERTYSET('',#99,'dangling',$,(#3));
#7=IFCPROPERTYSET('',#2,'own',$,(#3));
`)).Edit()
	var copies []string
	for id := step.ID(3); id <= 7; id++ {
		copied, _ := edit.Entity(edit.Copy(id))
		var attributes []string
		for value := range copied.Attributes() {
			attributes = append(attributes, value.Raw)
		}
		if copied.Keyword == "IFCPROPERTYSET" {
			expect(t, len(attributes[0]), len("''")+globalIDLength)
			attributes = attributes[1:]
		}
		copies = append(copies, strings.Join(attributes, ","))
	}
	expect(t, strings.Join(copies, " "), "'short',$,$,$ 'long',$,$,2. #1,'none',$,(#3) #1,'dangling',$,(#3) #2,'own',$,(#3)")
}

func TestFailedEditWritesNothing(t *testing.T) {
	for want, change := range map[string]func(*Edit){
		"cannot create an `IfcQuantityNumber` in IFC4": func(e *Edit) { e.Create("IfcQuantityNumber", nil) },
		"`IfcDoor` has no attribute `Colour` in IFC4":  func(e *Edit) { e.Update(10, "Colour", step.Unset) },
	} {
		edit, path := read(t, house).Edit(), filepath.Join(t.TempDir(), "out.ifc")
		change(edit)
		expect(t, fmt.Sprint(edit.Save(path)), want)
		_, err := os.Stat(path)
		expect(t, errors.Is(err, fs.ErrNotExist), true)
	}
}

func TestRealModels(t *testing.T) {
	for name, schema := range map[string]string{
		"AC20-FZK-Haus.ifc": "IFC4", "duplex.ifc": "IFC2X3", "tested_sample_project.ifc": "IFC2X3", "linear-placement-of-signal.ifc": "IFC4X3",
	} {
		path := reference.Path(t, "models", name)
		m, err := Open(t.Context(), path, Options{})
		must(t, err)
		data, err := os.ReadFile(path)
		must(t, err)
		text := string(data)
		expect(t, m.Schema.Name, schema)
		expect(t, oddities(m), "[]")
		expectWholeEntities(t, m)
		expect(t, m.Units[units.KindNamed("length")].Unit.Symbol, "m")
		expect(t, written(t, m.Edit()) == text, true)

		// Counting keywords in the text is a check that shares nothing with the reader.
		count := func(keywords ...string) (n int) {
			for _, keyword := range keywords {
				n += strings.Count(text, keyword)
			}
			return n
		}
		expect(t, len(slices.Collect(m.File.Entities(nil))), count("\n#"))
		expect(t, len(m.Sets), count("IFCPROPERTYSET(", "IFCELEMENTQUANTITY(", "IFCMATERIALPROPERTIES("))
		reached := make(map[step.ID]bool)
		var reach func([]Property)
		reach = func(properties []Property) {
			for _, p := range properties {
				reached[p.ID] = true
				reach(p.Parts)
			}
		}
		for _, set := range m.Sets {
			reach(set.Properties())
		}
		expect(t, len(reached), count("IFCPROPERTYSINGLEVALUE(", "IFCPROPERTYENUMERATEDVALUE(", "IFCCOMPLEXPROPERTY(",
			"IFCQUANTITY", "IFCPHYSICALCOMPLEXQUANTITY("))
	}
}
