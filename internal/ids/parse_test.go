package ids

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// file wraps specifications, which start on line 3.
func file(specifications string) string {
	return `<?xml version="1.0" encoding="UTF-16"?>
<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema"><info><title/></info><specifications>
` + specifications + `</specifications></ids>`
}

const wall = `<entity><name><simpleValue>IFCWALL</simpleValue></name></entity>`

func requiring(facets string) string {
	return file(`<specification name="S" ifcVersion="IFC4"><applicability>` + wall + "</applicability><requirements>\n" + facets + `</requirements></specification>`)
}

func restricting(parts string) string {
	return requiring(`<attribute><name><simpleValue>Name</simpleValue></name><value><xs:restriction>` + parts + `</xs:restriction></value></attribute>`)
}

func TestParse(t *testing.T) {
	document, mistakes := Parse("a.ids", "\uFEFF"+file(`<specification name="Tür &amp; Tor" ifcVersion="IFC2X3  IFC4" instructions="Ask."><applicability/></specification>
<specification name="" identifier="B" ifcVersion="IFC4X3_ADD2"><applicability minOccurs="0" maxOccurs="unbounded"/><requirements>
  <material cardinality="prohibited"/><partOf relation="IFCRELNESTS">`+wall+`</partOf></requirements></specification>
<specification name="C" ifcVersion="IFC4"><applicability minOccurs="0" maxOccurs="0"/><requirements><material/></requirements></specification>`))
	if mistakes != nil {
		t.Fatal(spell(mistakes))
	}
	a, b, c := document.Specifications[0], document.Specifications[1], document.Specifications[2]
	if a.Name != "Tür & Tor" || a.Path != "a.ids" || a.Line != 3 || a.Instructions != "Ask." || a.Cardinality != Required || !slices.Equal(a.Versions, []string{"IFC2X3", "IFC4"}) {
		t.Errorf("first: %+v", a)
	}
	if b.Name != "B" || b.Cardinality != Optional || b.Requirements[0].Cardinality != Prohibited || b.Requirements[1].Kind != PartOfFacet {
		t.Errorf("second: %+v", b)
	}
	if c.Cardinality != Prohibited || c.Requirements != nil {
		t.Errorf("third: %+v", c)
	}
}

func TestParseErrors(t *testing.T) {
	specification := func(attributes, content string) string {
		return file("<specification " + attributes + ">" + content + "</specification>")
	}
	const sound = `name="S" ifcVersion="IFC4"`
	for _, test := range []struct{ text, want string }{
		{"", "line 1: the file holds no XML"},
		{"schema = 1", "line 1: the file holds no XML"},
		{"\n<PropertySetDef/>", "line 2: this is not an IDS file: it starts with `<PropertySetDef>`"},
		{`<ids xmlns="urn:other"/>`, "line 1: this is not an IDS 1.0 file"},
		{"<ids>\n<info>", "line 2: the file is not well-formed XML: it ends before"},
		{"<ids/>\n<ids/>", "line 2: `<ids>` stands after the end"},
		{`<!DOCTYPE ids [<!ENTITY a SYSTEM "other.txt">]><ids>&a;</ids>`, "line 1: the file is not well-formed XML"},
		{strings.Repeat("<a>", 1000), "line 1: the XML is nested more than"},
		{"<ids/>", "line 1: `<ids>` needs `<specifications>`"},
		{file(""), "line 2: `<specifications>` needs at least one"},
		{specification(sound, ""), "line 3: `<specification>` needs `<applicability>`"},
		{specification(`ifcVersion="IFC4"`, "<applicability/>"), "line 3: `<specification>` needs a `name`"},
		{specification(`name="S" ifcVersion="IFC5"`, "<applicability/>"), "line 3: `IFC5` is not an `ifcVersion`"},
		{specification(sound+` minOccurs="1"`, "<applicability><odd/></applicability>"), "line 3: `minOccurs` in `<specification>` is from a draft"},
		{specification(sound, `<applicability minOccurs="2"/>`), "line 3: `minOccurs` `2` with `maxOccurs` `unbounded` has no meaning"},
		{specification(sound, `<applicability><material cardinality="prohibited"/></applicability>`), "line 3: `<material>` has no attribute `cardinality`"},
		{requiring("<property><propertySet/><name/></property>"), "line 4: `name` in `<property>` is from a draft"},
		{requiring("<propery/>"), "line 4: `<requirements>` has no element `propery`; expected `entity`, `property`"},
		{requiring(`<material cardinality="maybe"/>`), "line 4: `maybe` is not a cardinality"},
		{requiring("<material><value>Oak</value></material>"), "line 4: `<value>` cannot hold the text `Oak`"},
		{requiring("<material><value/></material>"), "line 4: `<value>` needs either one"},
		{restricting(`<xs:pattern value="(a"/>`), "line 4: the pattern `(a` cannot be read: a `(` is not closed"},
		{restricting(`<xs:minInclusive value="1,5"/>`), "line 4: `<minInclusive>` takes a number"},
		{restricting(`<xs:minInclusive value="1"/><xs:minExclusive value="1"/>`), "line 4: a restriction can have only one lower bound"},
		{restricting(`<xs:length value="-1"/>`), "line 4: `<length>` takes a whole number"},
		{restricting(`<xs:enumeration/>`), "line 4: `<enumeration>` needs a `value`"},
	} {
		_, mistakes := Parse("a.ids", test.text)
		if got := spell(mistakes); len(got) != 1 || !strings.HasPrefix(got[0], test.want) {
			t.Errorf("got %q, want only %s", got, test.want)
		}
	}
}

func spell(mistakes []*Mistake) []string {
	var lines []string
	for _, m := range mistakes {
		lines = append(lines, fmt.Sprintf("line %d: %s", m.Line, m.Message))
	}
	return lines
}

func TestParseFindsSeveralMistakes(t *testing.T) {
	_, mistakes := Parse("a.ids", requiring("<one/>\n<other/>"))
	if got := spell(mistakes); len(got) != 2 || !strings.HasPrefix(got[1], "line 5:") {
		t.Errorf("got %q", got)
	}
}

func FuzzParse(f *testing.F) {
	f.Add(restricting(`<xs:pattern value="[a-z]+"/><xs:maxLength value="3"/><xs:minInclusive value="P1D"/>`))
	f.Add(requiring(wall + `<property dataType="IFCLABEL"><propertySet><simpleValue>A</simpleValue></propertySet><baseName><xs:restriction/></baseName></property>`))
	f.Fuzz(func(t *testing.T, text string) {
		document, mistakes := Parse("a.ids", text)
		if mistakes != nil {
			if line := mistakes[0].Line; line < 1 || line > strings.Count(text, "\n")+1 {
				t.Fatalf("a mistake without its line: %q", spell(mistakes))
			}
			return
		}
		for _, specification := range document.Specifications {
			for _, facet := range slices.Concat(specification.Applicability, specification.Requirements) {
				if verdict, failures := facet.Judge(sample); (verdict == Fail) != (len(failures) > 0) {
					t.Fatalf("verdict %d with failures %v", verdict, failures)
				}
			}
		}
	})
}
