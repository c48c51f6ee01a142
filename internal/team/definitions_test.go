package team

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/reference"
)

func read(name, text string) *Definitions { return FormatOf(name).Read(name, text) }

func fixture(t testing.TB, name string) string {
	data, err := os.ReadFile(filepath.Join("testdata", name))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func setsOf(t *testing.T, name, text, schema string) map[string]*defs.Set {
	t.Helper()
	catalogue := NewCatalogue([]*Definitions{read(name, text)})
	if len(catalogue.Faults) > 0 {
		t.Fatal(catalogue.Faults)
	}
	return catalogue.Sets(defs.Lookup(schema))
}

// spell gives all the facts of a property on one line.
func spell(p *defs.Property) string {
	words := []string{kindKeys[p.Kind]}
	add := func(present bool, word func() any) {
		if present {
			words = append(words, fmt.Sprint(word()))
		}
	}
	add(p.DefiningType != nil, func() any { return p.DefiningType.Name })
	add(p.Type != nil, func() any { return p.Type.Name })
	add(p.Enum != nil, func() any { return p.Enum.Members })
	add(p.Min != nil, func() any { return fmt.Sprint("min=", *p.Min) })
	add(p.Max != nil, func() any { return fmt.Sprint("max=", *p.Max) })
	add(p.Pattern != nil, func() any { return p.Pattern })
	add(p.Referent != "", func() any { return p.Referent })
	add(p.Parts != nil, func() any { return defs.Names(p.Parts) })
	add(p.Required, func() any { return "required" })
	add(p.Deprecation != nil, func() any { return *p.Deprecation })
	return strings.Join(words, " ")
}

func want[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

func TestProperties(t *testing.T) {
	for _, c := range []struct{ keys, schema, want string }{
		{"", "IFC4", "single"},
		{"type = 'IFCLABEL', required = true", "IFC4", "single IfcLabel required"},
		{"enum = ['A', 'B', 'A']", "IFC4", "enumerated IfcLabel [A B]"},
		{"enum = [1, 0x10], kind = 'single'", "IFC4", "single IfcInteger [1 16]"},
		{"enum = [1, 2.5]", "IFC4", "enumerated IfcReal [1 2.5]"},
		{"enum = [true, 'UNKNOWN'], type = 'IfcLogical'", "IFC4", "enumerated IfcLogical [true UNKNOWN]"},
		{"enum = [2030-01-31], type = 'IfcDate'", "IFC4", "enumerated IfcDate [2030-01-31]"},
		{"enum = ['28 cm', 1], type = 'IfcLengthMeasure'", "IFC4", "enumerated IfcLengthMeasure [0.28 1]"},
		{"type = 'IfcLengthMeasure', kind = 'bounded', min = '900 mm', max = 2", "IFC4", "bounded IfcLengthMeasure min=0.9 max=2"},
		{"type = 'IfcThermodynamicTemperatureMeasure', min = '20 °C'", "IFC4", "single IfcThermodynamicTemperatureMeasure min=293.15"},
		{"kind = 'list', pattern = 'a|b '", "IFC4", "list IfcLabel ^(?:a|b )$"},
		{"defining_type = 'IfcInteger', type = 'IfcReal'", "IFC4", "table IfcInteger IfcReal"},
		{"refers_to = 'ifcmaterial'", "IFC4", "reference IfcMaterial"},
		{"properties.Part.type = 'IfcText'", "IFC4", "complex [Part]"},
		{"deprecated = true", "IFC4", "single {  }"},
		{"deprecated = false", "IFC4", "single"},
		{"deprecated = 'use `Next` from now on.'", "IFC4", "single { Next use `Next` from now on}"},
		{"deprecated = 'Next'", "IFC4", "single { Next use Next}"},
		{"deprecated = 'use Two words'", "IFC4", "single { Two words use Two words}"},
		{"deprecated = 'use Other'", "IFC4", "single {  use Other}"},
		{"type = 'IfcDate'", "IFC2X3", "single"},
		{"type = 'IfcNonNegativeLengthMeasure', max = 1", "IFC2X3", "single IfcLengthMeasure max=1"},
		{"type = 'IfcURIReference', pattern = 'https:.*'", "IFC2X3", "single IfcText ^(?:https:.*)$"},
	} {
		set := setsOf(t, "a.toml", "[sets.A.properties]\nNext = {}\n'Two words' = {}\nP = { "+c.keys+" }", c.schema)["A"]
		p := set.Property("P")
		want(t, c.keys, spell(p), c.want)
		if p.Set != set || p.Own.Line != 4 || p.Type != nil && p.Type != defs.Lookup(c.schema).DataType(p.Type.Name) {
			t.Errorf("%s: wrong set, line or schema in %+v", c.keys, p)
		}
	}
}

func TestPropertyFaults(t *testing.T) {
	for keys, want := range map[string]string{
		"requiired = true":                                 "2:1: unknown key `requiired`; did you mean `required`?",
		"required = 'yes'":                                 "2:12: `required` has to be `true` or `false`",
		"type = 'IfcLable'\nmin = 1":                       "2:8: `IfcLable` is not a data type of any IFC schema; did you mean `IfcLabel`?",
		"kind = 'lists'":                                   "2:8: `lists` is not a kind of property; did you mean `list`?",
		"kind = 'enumerated'":                              "1:20: `P` is an enumerated value, but lists no values",
		"kind = 'reference'\nmin = 1":                      "1:20: `P` is a reference, which has no `min`",
		"refers_to = 'IfcMateral'":                         "2:13: `IfcMateral` is not a class",
		"enum = []":                                        "2:8: `enum` is empty",
		"enum = ['A', 1]":                                  "2:14: `1` is not a value of `IfcLabel`; write it in quotes",
		"enum = ['A', ['B']]":                              "2:14: an item of `enum` has to be a single value",
		"enum = [1.5]\ntype = 'IfcInteger'":                "2:9: `1.5` is not a value of `IfcInteger`",
		"enum = [0]\ntype = 'IfcPositiveLengthMeasure'":    "2:9: `0` is not a value",
		"enum = ['31.01.2030']\ntype = 'IfcDate'":          "2:9: `31.01.2030` is not a value of `IfcDate`; write it in ISO 8601",
		"min = 2\nmax = 1":                                 "2:7: `min`, `2`, is above `max`, `1`",
		"min = 1\nmax = '900 mm'\ntype='IfcLengthMeasure'": "2:7: `min`, `1`, is above `max`, `900 mm`",
		"min = nan":                                        "2:7: ",
		"min = '1,5'":                                      "2:7: `1,5` is not a number; write it with a decimal point",
		"min = '1 m'":                                      "2:7: `1 m` has a unit, but `IfcReal` takes none",
		"min = '1 kg'\ntype = 'IfcLengthMeasure'":          "2:7: ",
		"min = 1\ntype = 'IfcLabel'":                       "2:7: `min` and `max` are for numbers",
		"pattern = 'a)|(b'":                                "2:11: the pattern is not a valid regular expression",
		"pattern = 'a'\ntype = 'IfcReal'":                  "2:11: `pattern` is for texts",
		"name.German = 'x'":                                "2:6: `German` is not a language tag",
		"deprecated = 1":                                   "2:14: `deprecated` has to be `true` or advice",
		"properties.Q.required = true":                     "2:12: only a whole property can be `required`",
	} {
		t.Run(keys, func(t *testing.T) { wantFault(t, read("a.toml", "[sets.A.properties.P]\n"+keys).Faults, want) })
	}
}

func TestSetFaults(t *testing.T) {
	const own, door = "[sets.A]\nproperties.P = {}\n", "[sets.Pset_DoorCommon.properties]\n"
	for text, want := range map[string]string{
		"[set.A]":               "1:2: unknown key `set`; did you mean `sets`?",
		"[sets.A]":              "1:7: `A` defines no properties",
		"[sets.Pset_DoorComon]": "1:7: `Pset_DoorComon` is not a standard set; did you mean `Pset_DoorCommon`?",
		"[sets.Pset_DoorCommon]\napplies_to=['IfcWall']":  "2:13: the standard does not apply",
		"[sets.A.P]\ntype = 'IfcLabel'":                   "1:9: `P` is not a key of a set; if it is a property, write `properties.P`",
		"[sets.A.propertys.P]":                            "1:9: unknown key `propertys`; did you mean `properties`?",
		"sets.A = 1":                                      "1:10: `A` has to be a table",
		"sets.A.properties = 1":                           "1:21: `properties` has to be a table",
		"sets.A.properties.P = 'IfcLabel'":                "1:23: `P` has to be a table such as `{ type = \"IfcLabel\" }`, not a text",
		"sets.A.properties.P.type = 'Label'":              "1:28: `Label` is not a data type of any IFC schema; did you mean `IfcLabel`?",
		"sets.type.properties.P = {}":                     "1:6: a set cannot be named `type`",
		own + "applies_to = []":                           "3:14: `applies_to` is empty",
		own + "applies_to = ['IfcDor']":                   "3:15: `IfcDor` is not a class of any IFC schema; did you mean `IfcDoor`?",
		own + "applies_to = ['IfcCovering/FLORING']":      "3:15: `FLORING` is not a predefined type of `IfcCovering`; did you mean `FLOORING`?",
		own + "applies_to = ['IfcCartesianPoint']":        "3:15: `IfcCartesianPoint` cannot have property sets",
		own + "quantities = true":                         "2:12: the quantity `P` has to be",
		door + "FireRatin.required = true":                "2:1: the standard set `Pset_DoorCommon` has no property `FireRatin`; did you mean `FireRating`?",
		door + "FireRating.type = 'IfcInteger'":           "2:19: the standard gives `FireRating` the data type `IfcLabel`",
		door + "FireRating.kind = 'list'":                 "2:19: the standard makes `FireRating` a single value",
		door + "Status.enum = ['NEW', 'SOLD']":            "2:23: the standard does not allow `SOLD`",
		"[sets.A.properties]\nP = 'IfcLabel'\nQ.min = 1.": "3:",
	} {
		t.Run(want, func(t *testing.T) { wantFault(t, read("a.toml", text).Faults, want) })
	}
}

func TestSetDefinedTwice(t *testing.T) {
	catalogue := NewCatalogue([]*Definitions{read("a.toml", "sets.A.properties.P = {}"), read("b.toml", "\nsets.A.properties.Q = {}")})
	wantFault(t, catalogue.Faults, "2:6: `A` is already defined in `a.toml`, line 1")
}

func TestSetNeverWidensToAllClasses(t *testing.T) {
	schema := defs.Lookup("IFC4")
	set := setsOf(t, "a.toml", "sets.A = { applies_to = ['IfcRail'], properties.P = {} }", "IFC4")["A"]
	if len(set.AppliesTo) != 1 || slices.ContainsFunc(schema.Classes(), func(c *defs.Class) bool { return c.IsA(set.AppliesTo[0].Class) }) {
		t.Errorf("a class that the schema lacks gives %v", set.AppliesTo)
	}
	faulty := read("a.toml", "sets.A = { applies_to = ['IfcDor'], properties.P.required = true }")
	want(t, "sets without a sound class", len(NewCatalogue([]*Definitions{faulty}).Sets(schema)), 0)
}

func TestTightening(t *testing.T) {
	const text = `[sets.Pset_DoorCommon.properties]
FireRating = { required = true, enum = ["EI30"], description.de = "Nach Gutachten." }
Status = { enum = ["NEW"] }
ThermalTransmittance = { max = 1.3 }
[sets.Pset_RailTypeRail.properties]`
	schema := defs.Lookup("IFC4")
	set, standard := setsOf(t, "a.toml", text, "IFC4")["Pset_DoorCommon"], schema.Set("Pset_DoorCommon")
	want(t, "FireRating", spell(set.Property("FireRating")), "single IfcLabel [EI30] required")
	want(t, "Status", spell(set.Property("Status")), "enumerated IfcLabel [NEW]")
	want(t, "ThermalTransmittance", spell(set.Property("ThermalTransmittance")), "single IfcThermalTransmittanceMeasure max=1.3")
	want(t, "the standard's FireRating", spell(standard.Property("FireRating")), "single IfcLabel")
	want(t, "schema", set.Schema, schema)
	want(t, "properties", len(set.Properties), len(standard.Properties))
	for _, p := range set.Properties {
		want(t, "the set of "+p.Name, p.Set, set)
	}
	library := defs.NewLibrary("")
	want(t, "set's text", library.Set(set, "de"), library.Set(standard, "de"))
	want(t, "own text", library.Property(set.Property("FireRating"), "de").Description, "Nach Gutachten.")
	want(t, "other text", library.Property(set.Property("FireRating"), "fr").Description, library.Property(standard.Property("FireRating"), "fr").Description)

	older := setsOf(t, "a.toml", text, "IFC2X3")
	want(t, "sets in IFC2X3", len(older), 1)
	want(t, "Status in IFC2X3", older["Pset_DoorCommon"].Property("Status"), nil)
}

func TestPSD(t *testing.T) {
	text := fixture(t, "acme.xml")
	set := setsOf(t, "a.XML", text, "IFC4X3")["Acme_Wall"]
	want(t, "set", fmt.Sprint(describe.Targets(set), set.OccurrenceOnly), "[IfcWall] true")
	want(t, "Finish", spell(set.Property("Finish")), "enumerated IfcLabel [PAINT TILE]")
	want(t, "Plinth", spell(set.Property("Plinth")), "single IfcLengthMeasure")
	want(t, "name", defs.NewLibrary("").Property(set.Property("Finish"), "de").Name, "Oberfläche")

	wantFault(t, read("a.xml", strings.Replace(text, ">IfcWall<", ">IfcWal<", 1)).Faults, "6:1: `IfcWal` is not a class")
	wantFault(t, read("a.xml", strings.Replace(text, "IfcLengthMeasure", "IfcLength", 1)).Faults, "22:1: `IfcLength` is not a data type")
	wantFault(t, read("a.xml", strings.Replace(text, "</Name>", "</Nam>", 1)).Faults, "3:1: malformed XML")
}

func TestOfficialDefinitionsTightenNothing(t *testing.T) {
	paths, _ := filepath.Glob(filepath.Join(reference.Path(t, "ifc/IFC4X3/psd"), "*.xml"))
	want(t, "files", len(paths), len(defs.Default().SetNames()))
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		for name, set := range setsOf(t, path, string(data), "IFC4X3") {
			for _, p := range defs.Default().Set(name).Properties {
				want(t, name+"."+p.Name, spell(set.Property(p.Name)), spell(p))
			}
		}
	}
}

func TestTemplates(t *testing.T) {
	text := fixture(t, "acme.ifc")
	sets := setsOf(t, "a.ifc", text, "IFC4X3")
	slab, amounts := sets["Acme_Slab"], sets["Acme_Amounts"]
	want(t, "set", fmt.Sprint(describe.Targets(slab), slab.Own.Line), "[IfcSlab/FLOOR IfcRoof] 8")
	want(t, "description", slab.Own.Texts["en"].Description, "Für Decken.")
	want(t, "Screed", spell(slab.Property("Screed")), "enumerated IfcLengthMeasure [0.045 0.065]")
	want(t, "Damping", spell(slab.Property("Damping")), "table IfcFrequencyMeasure IfcReal")
	want(t, "Zone", spell(slab.Property("Zone")), "complex [Heated]")
	want(t, "Formwork", fmt.Sprint(spell(amounts.Property("Formwork")), " ", amounts.Quantities), "single IfcAreaMeasure true")

	wantFault(t, read("a.ifc", strings.Replace(text, "IfcReal", "IfcRael", 1)).Faults, "11:1: `IfcRael` is not a data type")
	wantFault(t, read("a.ifc", strings.Replace(text, "#4,#5", "#4,#55", 1)).Faults, "8:1: ")
	wantFault(t, read("a.ifc", strings.ReplaceAll(text, "IFCPROPERTYSETTEMPLATE", "IFCOTHER")).Faults, "1:1: the file has no `IfcPropertySetTemplate`")
	wantFault(t, read("a.ifc", text[:len(text)/2]).Faults, "")
}

// FuzzReaders holds that no file makes a reader panic or place a fault nowhere.
func FuzzReaders(f *testing.F) {
	f.Add("schema = 'IFC4'\nexclude = ['a/**']\n[rules]\ndeprecated = 'off'")
	f.Add("[sets.A]\napplies_to = ['IfcDoor/GATE']\n[sets.A.properties]\nP = { enum = [1, '2 m'], type = 'IfcLengthMeasure', min = 1 }\nQ.pattern = 'a'\nQ.name.de = 'x'")
	f.Add("[[sets.Pset_DoorCommon.properties]]\nStatus = { enum = ['NEW'], deprecated = 'use FireRating' }\nx = [1, , 2]")
	f.Add(fixture(f, "acme.xml"))
	f.Add(fixture(f, "acme.ifc"))
	f.Fuzz(func(t *testing.T, text string) {
		catalogue := NewCatalogue([]*Definitions{read("a.toml", text), read("a.xml", text), read("a.ifc", text)})
		for _, schema := range defs.Schemas() {
			catalogue.Sets(schema)
		}
		for _, fault := range append(catalogue.Faults, ReadConfig(ConfigName, text).Faults...) {
			if fault.Line < 1 || fault.Column < 1 || fault.EndColumn < fault.Column || fault.Message == "" {
				t.Errorf("fault %#v", fault)
			}
		}
	})
}
