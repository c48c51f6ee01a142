package ids

import (
	"maps"
	"regexp"
	"slices"
	"strings"
	"testing"
)

func label(text string) Value  { return Value{Text: text, DataType: "IfcLabel"} }
func length(x float64) Value   { return Value{Kind: Real, Number: x, DataType: "IfcLengthMeasure"} }
func integer(x float64) Value  { return Value{Kind: Integer, Number: x, DataType: "IfcInteger"} }
func holding(v ...Value) Datum { return Datum{State: Present, Values: v} }

var yes = Value{Kind: Boolean, Text: "true", DataType: "IfcBoolean"}

var restrictionPart = regexp.MustCompile(`(\w+)=(\S+)`)

// restriction spells out "length=2 pattern=a+".
func restriction(short string) string {
	return restrictionPart.ReplaceAllString(short, `<xs:$1 value="$2"/>`)
}

func firstRequirement(t *testing.T, text string) *Facet {
	t.Helper()
	document, mistakes := Parse("a.ids", text)
	if mistakes != nil {
		t.Fatal(spell(mistakes))
	}
	return document.Specifications[0].Requirements[0]
}

func TestConstraints(t *testing.T) {
	type values = []Value
	for _, test := range []struct {
		parts            string
		allowed, refused values
	}{
		{"", values{label("a"), yes, length(1)}, nil},
		{"enumeration=42 enumeration=a", values{label("42"), label("a"), integer(42), length(42)}, values{label("42.0"), label("A"), integer(43), yes}},
		{"enumeration=42.", values{length(42)}, values{integer(42), label("42")}},
		{"enumeration=1.5E3", values{length(1500)}, values{integer(1500)}},
		{"enumeration=1,5 enumeration=0x1 enumeration=TRUE", nil, values{length(1.5), length(1), yes}},
		{"enumeration=1", values{yes, length(0.999998), length(1.000002)}, values{length(0.9999979), length(1.0000021)}},
		{"enumeration=-1000000", values{length(-1000001.000001), length(-999998.999999)}, values{length(-1000001.0000011), length(-999998.9999989), integer(-1000001)}},
		{"enumeration=0.000001", values{length(-0.000000000001), length(0.000002000001)}, values{length(-0.0000000000011), length(0.0000020000011)}},
		{"minInclusive=0 maxInclusive=10", values{length(-0.000001), length(10.00001), integer(0), label("7")}, values{length(-0.0000011), integer(11), label("x"), yes}},
		{"minExclusive=0 maxExclusive=10", values{length(0.0000011), integer(9)}, values{length(0.0000009), length(10), integer(0)}},
		{"maxInclusive=2000000", values{length(2000001)}, values{integer(2000001)}},
		{"maxExclusive=INF", values{length(1e300)}, nil},
		{"minInclusive=2030-01-01", values{label("2030-01-01"), label("2030-06-01T12:00:00+02:00")}, values{label("2029-12-31"), label("12:00:00"), length(1e12)}},
		{"maxExclusive=P1D", values{label("PT23H")}, values{label("PT24H"), label("P1M"), label("PT")}},
		{"pattern=a+ pattern=b+", values{label("aa"), label("b")}, values{label("ab")}},
		{"pattern=.*", values{label("1")}, values{integer(1), length(1), yes}},
		{"pattern=a.* enumeration=ab enumeration=b", values{label("ab")}, values{label("b"), label("ac")}},
		{"length=2", values{label("防😀")}, values{label("a"), label("abc"), integer(12)}},
		{"minLength=2 maxLength=3", values{label("ab"), label("abc")}, values{label("a"), label("abcd")}},
		{"totalDigits=3 fractionDigits=1", values{length(-12.5), integer(999), length(0.30000000000000004)}, values{length(1.25), length(123.5), integer(1000)}},
		{"whiteSpace=collapse pattern=a\\sb", values{label(" a\n b ")}, values{label("ab")}},
	} {
		constraint := firstRequirement(t, restricting(restriction(test.parts))).Value
		for want, values := range map[bool]values{true: test.allowed, false: test.refused} {
			for _, value := range values {
				if constraint.Allows(value) != want {
					t.Errorf("%s on %+v: want %v", test.parts, value, want)
				}
			}
		}
	}
}

type object struct {
	entity     Entity
	attributes map[string]Datum
	sets       map[string]map[string]Datum
}

func (o object) Entity() Entity                        { return o.entity }
func (o object) AttributeNames() []string              { return slices.Sorted(maps.Keys(o.attributes)) }
func (o object) Attribute(name string, _ *Facet) Datum { return o.attributes[name] }
func (o object) Sets(c *Constraint) []string           { return c.Among(slices.Sorted(maps.Keys(o.sets))) }
func (o object) Properties(set string, c *Constraint) []string {
	return c.Among(slices.Sorted(maps.Keys(o.sets[set])))
}
func (o object) Property(set, name string, _ *Facet) Datum { return o.sets[set][name] }
func (o object) MayHide(f *Facet) bool                     { return f.Set.Matches("Hidden") }

var sample = object{
	entity:     Entity{Class: "IFCFLOWMOVINGDEVICE", Alias: Alias("IFCFLOWMOVINGDEVICE", "IFCPUMPTYPE"), OfType: Predefined{UserDefined, "Booster"}},
	attributes: map[string]Datum{"Name": holding(Value{Text: "P1"}), "Description": {}, "ObjectType": holding(Value{}), "Tag": {State: Unseen}},
	sets: map[string]map[string]Datum{
		"A1": {
			"X1": holding(label("x")), "X2": holding(label("y")), "Blank": holding(label("")), "Null": holding(),
			"Unknown": holding(Value{Kind: Unknown, DataType: "IfcLogical"}), "Reference": {State: Unsupported},
			"List": holding(length(1), length(5)), "Table": holding(label("k"), length(2)),
			"AtLeast": {State: Present, Values: []Value{length(3)}, OpenAbove: true},
		},
		"A2": {"X1": holding(label("x"))},
	},
}

// facetOf spells out a facet from its start tag and its parameters, which are restrictions if they hold a "=".
func facetOf(short string) string {
	fields := strings.Split(short, " | ")
	kind, _, _ := strings.Cut(fields[0], " ")
	names := map[string][]string{"entity": {"name", "predefinedType"}, "attribute": {"name", "value"}, "property": {"propertySet", "baseName", "value"}}
	text := "<" + fields[0] + ">"
	for i, field := range fields[1:] {
		content := "<simpleValue>" + field + "</simpleValue>"
		if strings.Contains(field, "=") {
			content = "<xs:restriction>" + restriction(field) + "</xs:restriction>"
		}
		text += "<" + names[kind][i] + ">" + content + "</" + names[kind][i] + ">"
	}
	return text + "</" + kind + ">"
}

func TestJudge(t *testing.T) {
	const optional, prohibited, open = ` cardinality="optional"`, ` cardinality="prohibited"`, Reason(255)
	for short, want := range map[string]Reason{
		"entity | IFCFLOWMOVINGDEVICE":   0,
		"entity | IFCPUMP | Booster":     0,
		"entity | IFCPUMP | USERDEFINED": 0,
		"entity | IFCPUMP | BOOSTER":     WrongPredefinedType,
		"entity | IfcPump":               WrongClass,
		"entity | IFCELEMENT":            WrongClass,

		"attribute | Name | P1":                                0,
		"attribute | Name | p1":                                WrongValue,
		"attribute | Description":                              Missing,
		"attribute | ObjectType":                               NoValue,
		"attribute | ActingRole":                               Missing,
		"attribute | Tag":                                      open,
		"attribute | enumeration=Description enumeration=Name": 0,
		"attribute | enumeration=Tag enumeration=Name":         0,
		"attribute | enumeration=Tag enumeration=Name | P2":    open,
		"attribute" + optional + " | Description | a":          0,
		"attribute" + optional + " | ObjectType | a":           NoValue,
		"attribute" + prohibited + " | Name":                   Forbidden,
		"attribute" + prohibited + " | Name | P2":              0,
		"attribute" + prohibited + " | Tag":                    open,

		"property | pattern=A. | X1 | x":                 0,
		"property | pattern=A. | X2":                     Missing,
		"property | A1 | pattern=X. | x":                 WrongValue,
		"property | B | X1":                              Missing,
		"property | Hidden | X1":                         open,
		"property | A1 | Blank":                          NoValue,
		"property | A1 | Null":                           NoValue,
		"property | A1 | Unknown":                        NoValue,
		"property | A1 | Reference":                      WrongKind,
		"property | A1 | List | 5":                       0,
		"property | A1 | List | 3":                       WrongValue,
		"property | A1 | List | maxInclusive=5":          0,
		"property | A1 | List | maxInclusive=4":          WrongValue,
		"property | A1 | AtLeast | minInclusive=2":       0,
		"property | A1 | AtLeast | maxInclusive=4":       WrongValue,
		`property dataType="IFCTEXT" | A1 | X1`:          WrongDataType,
		`property dataType="IFCLABEL" | A1 | Table | k`:  0,
		`property dataType="IFCLABEL" | A1 | Table | 2`:  WrongValue,
		"property" + optional + " | pattern=A. | X2 | y": 0,
		"property" + optional + " | A1 | X2 | x":         WrongValue,
		"property" + optional + " | A1 | Null | x":       0,
		"property" + prohibited + " | A1 | X1":           Forbidden,
		"property" + prohibited + " | A1 | X1 | y":       0,
		"property" + prohibited + " | A2 | X2":           0,

		"material":              open,
		"material" + optional:   open,
		"material" + prohibited: open,
	} {
		var got Reason
		switch verdict, failures := firstRequirement(t, requiring(facetOf(short))).Judge(sample); verdict {
		case NotJudged:
			got = open
		case Fail:
			got = failures[0].Reason
		}
		if got != want {
			t.Errorf("%s: reason %d, want %d", short, got, want)
		}
	}
}

func TestApplies(t *testing.T) {
	for facets, want := range map[string]Verdict{
		"":                          Pass,
		facetOf("entity | IFCPUMP"): Pass,
		facetOf("entity | IFCPUMP") + "<material/>":      NotJudged,
		"<material/>" + facetOf("attribute | Name | P2"): Fail,
	} {
		document, mistakes := Parse("a.ids", file(`<specification name="S" ifcVersion="IFC4"><applicability>`+facets+`</applicability></specification>`))
		if mistakes != nil {
			t.Fatal(spell(mistakes))
		}
		if got, _ := document.Specifications[0].Applies(sample); got != want {
			t.Errorf("%s: verdict %d, want %d", facets, got, want)
		}
	}
}

func TestPredefined(t *testing.T) {
	for _, test := range []struct{ own, ofType, want Predefined }{
		{Predefined{"A", ""}, Predefined{"B", ""}, Predefined{"B", ""}},
		{Predefined{UserDefined, "x"}, Predefined{notDefined, ""}, Predefined{UserDefined, "x"}},
		{Predefined{UserDefined, "x"}, Predefined{UserDefined, ""}, Predefined{UserDefined, "x"}},
		{Predefined{UserDefined, "x"}, Predefined{UserDefined, "y"}, Predefined{UserDefined, "y"}},
		{Predefined{"A", "x"}, Predefined{}, Predefined{"A", ""}},
		{Predefined{"", "x"}, Predefined{}, Predefined{}},
	} {
		if got := (Entity{Own: test.own, OfType: test.ofType}).Predefined(); got != test.want {
			t.Errorf("%+v: got %v", test, got)
		}
	}
}
