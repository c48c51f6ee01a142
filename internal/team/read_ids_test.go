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
