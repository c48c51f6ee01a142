package team

import (
	"os"
	"strings"
	"testing"
)

func TestRequirementsInADeclaredCodePage(t *testing.T) {
	data, err := os.ReadFile("../../examples/team/requirements/fire.ids")
	if err != nil {
		t.Fatal(err)
	}
	legacy := strings.Replace(string(data), "Fire exits close by themselves", "T\xfcren", 1)
	wantFault(t, ReadRequirements("a.ids", legacy).Faults, "7:1: byte 0xFC is not UTF-8")

	read := ReadRequirements("a.ids", strings.Replace(legacy, "UTF-8", "windows-1252", 1))
	if len(read.Faults) > 0 {
		t.Fatal(read.Faults)
	}
	want(t, "name", read.Document.Specifications[0].Name, "Türen")
}

func TestRequirementsNameWhatExists(t *testing.T) {
	requirements := func(class, dataType string) *Requirements {
		return ReadRequirements("a.ids", `<ids><specifications><specification name="S" ifcVersion="IFC4"><applicability><entity><name><restriction>
<enumeration value="IFCWALL"/>
<enumeration value="`+class+`"/></restriction></name></entity></applicability><requirements>
<property dataType="`+dataType+`"><propertySet><simpleValue>A</simpleValue></propertySet><baseName><simpleValue>B</simpleValue></baseName></property>
</requirements></specification></specifications></ids>`)
	}
	for _, c := range []struct{ class, dataType, want string }{
		{"IFCDOR", "IFCLABEL", "3:1: `IFCDOR` is not a class of any IFC schema; did you mean `IFCDOOR`?"},
		{"Door", "IFCLABEL", "3:1: `Door` is not a class of any IFC schema; did you mean `IFCDOOR`?"},
		{"IfcDoor", "IFCLABEL", "3:1: IDS names a class in capitals, so `IfcDoor` matches nothing; write `IFCDOOR`"},
		{"IFCDOOR ", "IFCLABEL", "3:1: `IFCDOOR ` matches nothing, because spaces count"},
		{"IFCDOOR", "IFCLABLE", "4:1: `IFCLABLE` is not a data type of any IFC schema; did you mean `IFCLABEL`?"},
		{"IFCDOOR", "IfcLabel", "4:1: IDS names a data type in capitals"},
	} {
		wantFault(t, requirements(c.class, c.dataType).Faults, c.want)
	}
	for class, dataType := range map[string]string{"IFCGASTERMINALTYPE": "IFCDATE", "IFCRAIL": "IFCWINDOWPANELPOSITIONENUM"} {
		want(t, "faults for "+class, len(requirements(class, dataType).Faults), 0)
	}
}
