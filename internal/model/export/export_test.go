package export_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"psetls/internal/ifc"
	"psetls/internal/model/export"
	"psetls/internal/model/modeltest"
	"psetls/internal/syntax/toml"
)

const building = `#1=IFCWALLSTANDARDCASE('@1',$,'Wall','',$,$,$,$,$);
#2=IFCDOOR('@2',$,'Door',$,$,$,$,$,$,$,$,$,$);
#3=IFCDOORTYPE('@3',$,'Used',$,$,(#10),$,$,$,.DOOR.,.NOTDEFINED.,$,$);
#4=IFCDOORTYPE('@4',$,'Unused',$,$,$,$,$,$,.DOOR.,.NOTDEFINED.,$,$);
#5=IFCRELDEFINESBYTYPE('@5',$,$,$,(#2),#3);
#10=IFCPROPERTYSET('@10',$,'Pset_DoorCommon',$,(#12,#13));
#11=IFCPROPERTYSET('@11',$,'Acme',$,(#12));
#12=IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('EI30'),$);
#13=IFCPROPERTYSINGLEVALUE('IsExternal',$,IFCBOOLEAN(.T.),$);
#14=IFCRELDEFINESBYPROPERTIES('@14',$,$,$,(#1,#2),#11);
`

func run(t *testing.T, data string, options export.Options) (*export.Export, error) {
	t.Helper()
	m, err := ifc.Read(t.Context(), modeltest.Text("IFC4", data), ifc.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return export.Model(m, options)
}

// outline lists the objects of an export with their sets.
func outline(result *export.Export) string {
	var words []string
	for _, table := range []string{"types", "elements"} {
		for object := range result.Root.Get(table).Children() {
			words = append(words, object.Key)
			for set := range object.Children() {
				if set.First() != nil {
					words[len(words)-1] += "+" + set.Key
				}
			}
		}
	}
	return strings.Join(words, " ")
}

func TestChoice(t *testing.T) {
	for _, c := range []struct{ classes, sets, want string }{
		{"", "", "Unused Used+Pset_DoorCommon Door+Acme Wall+Acme"},
		{"ifcwall", "", "Wall+Acme"},
		{"IfcDoor", "", "Used+Pset_DoorCommon Door+Acme"},
		{"IfcDoorType IfcWall", "", "Unused Used+Pset_DoorCommon Wall+Acme"},
		{"", "Pset_DoorCommon", "Used+Pset_DoorCommon Door"},
		{"IfcDoor", "Acme", "Used Door+Acme"},
		{"IfcDor", "", "`IfcDor` is not a class of IFC4; did you mean `IfcDoor`?"},
		{"", "acme", "the model has no set `acme`; did you mean `Acme`?"},
		{"IfcWall", "Pset_DoorCommon", "no element or type of the model has the chosen classes and sets"},
	} {
		result, err := run(t, building, export.Options{Classes: strings.Fields(c.classes), Sets: strings.Fields(c.sets)})
		got := fmt.Sprint(err)
		if err == nil {
			got = outline(result)
		}
		if got != c.want {
			t.Errorf("classes %q and sets %q give %s, want %s", c.classes, c.sets, got, c.want)
		}
	}
}

func TestOrderOfTheModelDoesNotMatter(t *testing.T) {
	lines := slices.Collect(strings.Lines(strings.Replace(building, "#12,#13", "#13,#12", 1)))
	slices.Reverse(lines)
	var texts []string
	for _, data := range []string{building, strings.Join(lines, "")} {
		result, err := run(t, data, export.Options{})
		if err != nil {
			t.Fatal(err)
		}
		texts = append(texts, toml.Format{}.Write(result.Root))
	}
	if texts[0] != texts[1] {
		t.Errorf("the exports differ:\n%s\n%s", texts[0], texts[1])
	}
}

func TestWhatCannotBeExpressedIsNoted(t *testing.T) {
	result, err := run(t, `#1=IFCWALL('@1',$,'Wall',$,$,$,$,$,$);
#2=IFCWALLTYPE('@2',$,'Twin',$,$,$,$,$,$,.NOTDEFINED.);
#3=IFCWALL('@2',$,'Twin',$,$,$,$,$,$);
#4=IFCWALL($,$,'Anonymous',$,$,$,$,$,$);
#5=IFCRELDEFINESBYTYPE('@5',$,$,$,(#1),#2);
#6=IFCPROPERTYSET('@6',$,'type',$,(#9));
#7=IFCPROPERTYSET('@7',$,'Acme',$,(#9,#10,#11,#12,#13,#14,#15,#99));
#8=IFCRELDEFINESBYPROPERTIES('@8',$,$,$,(#1),IFCPROPERTYSETDEFINITIONSET((#6,#7)));
#9=IFCPROPERTYSINGLEVALUE('A',$,IFCREAL(1.),#17);
#10=IFCPROPERTYSINGLEVALUE('A',$,IFCREAL(2.),$);
#11=IFCPROPERTYSINGLEVALUE('B',$,IFCBOOLEAN(.MAYBE.),$);
#12=IFCPROPERTYSINGLEVALUE('C',$,IFCODD(1),$);
#13=IFCPROPERTYLISTVALUE('D',$,(IFCREAL(1.),IFCLABEL('a')),$);
#14=IFCPROPERTYSINGLEVALUE('E',$,IFCMASSMEASURE(1.),#17);
#15=IFCPROPERTYREFERENCEVALUE('F',$,$,#16);
#16=IFCPERSON($,'Family',$,$,$,$,$,$);
#17=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);
#18=IFCPROPERTYSET('@18',$,'Loose',$,(#9));
#19=IFCMATERIALPROPERTIES('Wood',$,(#9),#20);
#20=IFCMATERIAL('Oak',$,$);
`, export.Options{})
	if err != nil {
		t.Fatal(err)
	}
	var got strings.Builder
	for _, note := range result.Notes {
		fmt.Fprintf(&got, "#%d ×%d %s\n", note.Line-1, note.Count, note.Message)
	}
	got.WriteString(modeltest.Abbreviate(toml.Format{}.Write(result.Root)))
	want := strings.ReplaceAll(`#2 ×2 left out an element or type whose GlobalId another one has too
#4 ×1 left out an element or type without a GlobalId
#6 ×1 left out a set named 'type', which is a key of the element itself
#9 ×1 wrote a number without its own unit, which its data type does not take; 'apply' keeps that unit
#10 ×1 left out the second of two properties of one name in one set
#11 ×1 left out a value that cannot be read
#12 ×1 left out a value without a data type of IFC4
#13 ×1 left out a property whose values have different data types
#14 ×1 left out a value whose unit is of unknown size or measures something else
#15 ×1 left out a reference to an entity without a name
#18 ×1 left out a set that is attached to nothing
#19 ×1 left out a set of a material or profile, which has no GlobalId
#7 ×1 left out a part of the model that cannot be read, for a reason that 'psetls check' gives
schema = "IFC4"

[elements.Wall]
class = "IfcWall"
guid = "@1"
name = "Wall"
[elements.Wall.Acme]
A = 1.0
`, "'", "`")
	if got.String() != want {
		t.Errorf("got\n%s\nwant\n%s", &got, want)
	}
}
