package psd

import (
	"encoding/binary"
	"errors"
	"reflect"
	"strings"
	"testing"

	"psetls/internal/textfile"
)

const everyKind = `<PropertySetDef xmlns="urn:any" templatetype="PSET_OCCURRENCEDRIVEN">
<IfcVersion version="IFC4"/><Name> Acme_Gate </Name><Definition>Gates &amp; bars.</Definition>
<ApplicableClasses><ClassName> IfcDoor/GATE </ClassName><ClassName/><ClassName>IFCKERNEL/IfcProxy</ClassName></ApplicableClasses>
<PropertyDefs>
<PropertyDef><Name>A</Name><PropertyType><TypeSimpleProperty><DataType type="IfcLabel "/></TypeSimpleProperty></PropertyType>
  <NameAliases><NameAlias lang="de-DE">Tür</NameAlias><NameAlias lang="en"/></NameAliases></PropertyDef>
<PropertyDef><Name>B</Name><PropertyType><TypePropertyEnumeratedValue><EnumList name="E"><EnumItem>X </EnumItem><EnumItem>X</EnumItem></EnumList></TypePropertyEnumeratedValue></PropertyType></PropertyDef>
<PropertyDef><Name>C</Name><PropertyType><TypePropertyEnumeratedValue><EnumList/><ConstantList><ConstantDef><Name>Y</Name></ConstantDef></ConstantList></TypePropertyEnumeratedValue></PropertyType></PropertyDef>
<PropertyDef><Name>D</Name><PropertyType><TypePropertyTableValue><DefiningValue><DataType type="IfcReal"/></DefiningValue><DefinedValue><DataType type="IfcText"/></DefinedValue></TypePropertyTableValue></PropertyType></PropertyDef>
<PropertyDef><Name>E</Name><PropertyType><TypeComplexProperty name="Use">
<PropertyDef><Name>F</Name><PropertyType><TypePropertyListValue><ListValue><DataType type="IfcReal"/></ListValue></TypePropertyListValue></PropertyType></PropertyDef>
<PropertyDef><Name>G</Name><PropertyType><TypePropertyBoundedValue><DataType/></TypePropertyBoundedValue></PropertyType></PropertyDef>
<PropertyDef><Name>A</Name><PropertyType><TypePropertyReferenceValue reftype="IfcPerson"/></PropertyType></PropertyDef>
</TypeComplexProperty></PropertyType></PropertyDef>
</PropertyDefs>
<PsetDefinitionAliases><PsetDefinitionAlias lang="de">Tore.</PsetDefinitionAlias></PsetDefinitionAliases>
</PropertySetDef>`

func TestEveryKindInEveryEncoding(t *testing.T) {
	want := &Set{
		Entry:     Entry{Name: "Acme_Gate", Line: 1, Definition: "Gates & bars.", Descriptions: map[string]string{"de": "Tore."}},
		Version:   "IFC4",
		Template:  "PSET_OCCURRENCEDRIVEN",
		AppliesTo: []Applicability{{"IfcDoor", "GATE"}, {"IfcProxy", ""}},
		Properties: []*Property{
			{Entry: Entry{Name: "A", Line: 5, Names: map[string]string{"de-DE": "Tür"}}, Kind: Single, Type: "IfcLabel"},
			{Entry: Entry{Name: "B", Line: 7}, Kind: Enumerated, Enum: "E", Members: []string{"X"}},
			{Entry: Entry{Name: "C", Line: 8}, Kind: Enumerated, Members: []string{"Y"}, Constants: []Entry{{Name: "Y", Line: 8}}},
			{Entry: Entry{Name: "D", Line: 9}, Kind: Table, Type: "IfcText", DefiningType: "IfcReal"},
			{Entry: Entry{Name: "E", Line: 10}, Kind: Complex, Usage: "Use", Parts: []*Property{
				{Entry: Entry{Name: "F", Line: 11}, Kind: List, Type: "IfcReal"},
				{Entry: Entry{Name: "G", Line: 12}, Kind: Bounded},
				{Entry: Entry{Name: "A", Line: 13}, Kind: Reference, Referent: "IfcPerson"},
			}},
		},
	}
	declare := func(encoding string) string { return `<?xml version="1.0" encoding="` + encoding + `"?>` + everyKind }
	for name, data := range map[string]string{
		"UTF-8":             everyKind,
		"CRLF and a BOM":    textfile.BOM + strings.ReplaceAll(everyKind, "\n", "\r\n"),
		"UTF-16":            string(textfile.Encoding{UTF16: binary.BigEndian, BOM: true}.Encode(declare("UTF-16"))),
		"stale declaration": declare("utf-16"),
		"Latin-1":           strings.ReplaceAll(declare("ISO-8859-1"), "ü", "\xfc"),
	} {
		if got, err := Parse(data); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", name, got, err)
		}
	}
}

func TestQuantities(t *testing.T) {
	set, err := Parse(`<QtoSetDef><Name>Q</Name><QtoDefs><QtoDef><Name>W</Name><QtoType>Q_WEIGHT</QtoType></QtoDef></QtoDefs></QtoSetDef>`)
	if err != nil || !set.Quantities || set.Properties[0].Type != "IfcMassMeasure" {
		t.Errorf("got %+v, %v", set, err)
	}
}

func TestApplicableTypeValue(t *testing.T) {
	for _, c := range []struct {
		class, value string
		want         []Applicability
	}{
		{"IfcCovering", `IfcCovering.PredefinedType="FLOORING"`, []Applicability{{"IfcCovering", "FLOORING"}}},
		{"IfcSpace", `IfcSpace.ObjectType="Parking"`, []Applicability{{"IfcSpace", ""}}},
		{"IfcFlowMovingDevice", `RelatedEntityIs:IfcFanType.PredefinedType="TUBEAXIAL"`, []Applicability{{"IfcFlowMovingDevice", ""}}},
		{"", "IfcDoor, IfcSlab/ROOF", []Applicability{{"IfcDoor", ""}, {"IfcSlab", "ROOF"}}},
		{"", "", nil},
	} {
		set, err := Parse("<PropertySetDef><Name>S</Name><ApplicableClasses><ClassName>" + c.class +
			"</ClassName></ApplicableClasses><ApplicableTypeValue>" + c.value + "</ApplicableTypeValue></PropertySetDef>")
		if err != nil || !reflect.DeepEqual(set.AppliesTo, c.want) {
			t.Errorf("%s: got %+v, %v", c.value, set, err)
		}
	}
}

func TestErrors(t *testing.T) {
	const open = "<PropertySetDef><Name>S</Name>\n"
	for data, want := range map[string]string{
		"":                                       "line 1: not a property set definition: the file has no XML element",
		"\n<html>":                               "line 2: not a property set definition: found `html`",
		"<PropertySetDef/>":                      "line 1: `PropertySetDef` has no `Name`",
		open + "<a></b>":                         "line 2: malformed XML",
		open:                                     "line 2: malformed XML: unexpected EOF",
		open + "&laughs;":                        "line 2: malformed XML: invalid character entity",
		open + "\xff":                            "line 2: ",
		everyKind + everyKind:                    "line 17: found `PropertySetDef` after the end",
		open + strings.Repeat("<a>", 100):        "line 2: elements are nested more than 64 deep",
		`<?xml version="1.0" encoding="runes"?>`: "line 1: unknown encoding `runes`",
		strings.Replace(everyKind, ">B<", ">A<", 1):                                               "line 7: `A` is already defined on line 5",
		strings.ReplaceAll(everyKind, "TypeSimple", "Odd"):                                        "line 5: property `A` is of the unknown kind `OddProperty`",
		strings.Replace(everyKind, "PropertyType>", "Sort>", 2):                                   "line 5: property `A` does not say what kind it is",
		"<QtoSetDef><Name>Q</Name><QtoDefs><QtoDef><Name>W</Name></QtoDef></QtoDefs></QtoSetDef>": "line 1: quantity `W` needs a `QtoType`",
	} {
		_, err := Parse(data)
		if _, ok := errors.AsType[*Error](err); !ok || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func FuzzParse(f *testing.F) {
	f.Add(everyKind)
	f.Fuzz(func(t *testing.T, data string) {
		set, err := Parse(data)
		if fault, ok := errors.AsType[*Error](err); ok && fault.Line > 0 || err == nil && set.Name != "" {
			return
		}
		t.Errorf("got %+v, %v: want a named set or an error with a line", set, err)
	})
}
