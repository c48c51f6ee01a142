package errata

import (
	"reflect"
	"strings"
	"testing"

	"psetls/internal/defs/psd"
)

func gate() *psd.Set {
	return &psd.Set{
		Entry:     psd.Entry{Name: "Pset_Gate", Descriptions: map[string]string{"de-DE": "Property Set Definition in German"}},
		AppliesTo: []psd.Applicability{{Class: "IfcDoor", PredefinedType: "BAR"}},
		Properties: []*psd.Property{{
			Entry: psd.Entry{
				Name: "SwingSide", Definition: "Which way.",
				Names:        map[string]string{"de-DE": "German-name-2", "fr-FR": "swing side", "ja": "開き  勝手", "ko-KR": "틀림"},
				Descriptions: map[string]string{"de-DE": "German-description-2", "fr-FR": "Faux.", "ja-JP": "Which way", "zh-CN": "开向。"},
			},
			Kind: psd.Enumerated, Members: []string{"LEFT", "RIGHT."},
		}},
	}
}

func apply(t *testing.T, rows string, set *psd.Set) error {
	t.Helper()
	table, err := Parse(strings.ReplaceAll(rows, " ", "\t"))
	if err != nil {
		return err
	}
	table.Apply("IFC4", set)
	return table.Stale()
}

func TestApply(t *testing.T) {
	set := gate()
	err := apply(t, `IFC4 Pset_Gate class IfcDoor/BAR IfcDoor/GATE,IfcWindow why
IFC4 *.* member RIGHT. RIGHT why
IFC4 *.SwingSide enum - PEnum_Side why
IFC4 Pset_Gate.SwingSide name.ko * 방향 why
IFC4 Pset_Gate.SwingSide description.fr * - why`, set)
	if err != nil {
		t.Fatal(err)
	}
	p := set.Properties[0]
	got := []any{set.AppliesTo, len(set.Descriptions), p.Enum, p.Members, p.Names, p.Descriptions}
	want := []any{
		[]psd.Applicability{{Class: "IfcDoor", PredefinedType: "GATE"}, {Class: "IfcWindow"}}, 0, "PEnum_Side", []string{"LEFT", "RIGHT"},
		map[string]string{"ja": "開き 勝手", "ko": "방향"}, map[string]string{"zh": "开向。"},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got  %v\nwant %v", got, want)
	}
}

func TestFaultyEntriesFail(t *testing.T) {
	for _, row := range []string{
		"IFC4X3 Pset_Gate class - IfcWall why",
		"IFC4 Pset_Fence class - IfcWall why",
		"IFC4 Pset_Gate class IfcDoor IfcWall why",
		"IFC4 Pset_Gate.SwingSide member - LEFT why",
		"IFC4 Pset_Gate.SwingSide name.de * Seite why",
		"IFC4 Pset_Gate.SwingSide name.ko * 틀림 why",
		"IFC4 Pset_Gate.SwingSide colour - red why",
		"IFC4 Pset_Gate class - IfcWall",
	} {
		if apply(t, row, gate()) == nil {
			t.Errorf("%s: no error", row)
		}
	}
}
