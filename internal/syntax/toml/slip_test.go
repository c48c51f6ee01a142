package toml

import (
	"strings"
	"testing"
)

const sample = `schema = "IFC4X3" # the default
include = ["types.pset.yaml", 'more.pset.toml']

[elements."D 1"]
class = "IfcDoor"
Pset_Stair = { Riser = 175, Tread = "28 cm", Range = { lower = 1.5 }, On = [true] }
Acme.Date = 2024-12-31
[elements."D 1".Pset_DoorCommon]
Status = [
  "NEW",
  "TEMPORARY",
]
Finish = {
  Colour = "RAL 7016",
  Coats = [1, 2],
}
Last = true

[elements.D2]
class = "IfcDoor"
`

func checkSlip(t *testing.T, before, after string) {
	t.Helper()
	tree := Format{}.Parse(before + after)
	if len(tree.Problems) > 1 || tree.Root.Get("elements", "D2", "class") == nil {
		line := before[text(before).lineStart(len(before)):] + "▮" + after[:text(after).lineEnd(0)]
		t.Errorf("%s: %d problems: %v", line, len(tree.Problems), tree.Problems)
	}
}

func TestAnyHalfTypedLineCostsOneProblem(t *testing.T) {
	for i := range strings.Index(sample, "[elements.D2]") {
		if end := text(sample).lineEnd(i); !oneOf("[{", text(sample).at(end-1)) {
			checkSlip(t, sample[:i], sample[end:])
		}
	}
}

func TestAnyMissingCharacterCostsOneProblem(t *testing.T) {
	for i := range strings.Index(sample, "[elements.D2]") {
		checkSlip(t, sample[:i], sample[i+1:])
	}
}
