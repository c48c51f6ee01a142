package analysis_test

import (
	"fmt"
	"strings"
	"testing"

	"psetls/internal/ids"
)

// BenchmarkIDS checks 10,000 doors against 60 specifications, 20 of which apply to each.
func BenchmarkIDS(b *testing.B) {
	var file, specifications strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&file, "[elements.D%d]\nclass = \"IfcDoor\"\nPset_DoorCommon = { FireRating = \"EI30\", FireExit = true }\nAcme = { Code = \"K%[1]d\", Width = 0.9 }\n", i)
	}
	for i := range 60 {
		fmt.Fprintf(&specifications, `<specification name="S%d" ifcVersion="IFC4"><applicability><entity><name><simpleValue>%s</simpleValue></name></entity></applicability><requirements>
			<property><propertySet><simpleValue>Pset_DoorCommon</simpleValue></propertySet><baseName><simpleValue>FireRating</simpleValue></baseName></property>
			<property dataType="IFCLABEL"><propertySet><simpleValue>Acme</simpleValue></propertySet><baseName><simpleValue>Code</simpleValue></baseName>
			<value><restriction><pattern value="K\d+"/></restriction></value></property></requirements></specification>`, i, []string{"IFCDOOR", "IFCWALL", "IFCSLAB"}[i%3])
	}
	f := openText(b, "a.pset.toml", file.String())
	for _, files := range [][]*ids.Document{nil, {parseRequirements(b, "<ids><specifications>"+specifications.String()+"</specifications></ids>")}} {
		b.Run(fmt.Sprint(len(files), " files"), func(b *testing.B) {
			f.Team.IDS = files
			for b.Loop() {
				if found := f.Check(b.Context()); len(found) > 0 {
					b.Fatal(found[0].Message)
				}
			}
		})
	}
}
