package yaml

import (
	"slices"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

func propertyFile() string {
	return "schema: IFC4X3\nelements:\n" + repeat(10_000, `  D-№:
    class: IfcDoor
    Pset_DoorCommon:
      Reference: "D№"
      Status: NEW
      FireRating: EI30
      IsExternal: false
      SelfClosing: true
      ThermalTransmittance: 1.4
      GlazingAreaFraction: 0.25
      AcousticRating: 32 dB
`)
}

func BenchmarkParse(b *testing.B) {
	source := propertyFile()
	b.SetBytes(int64(len(source)))
	b.ReportAllocs()
	for b.Loop() {
		Format{}.Parse(source)
	}
}

func BenchmarkParseFaults(b *testing.B) {
	for _, line := range faultyLines {
		source := "first: 1\n" + repeat(100_000, line)
		b.Run(strings.TrimSpace(line), func(b *testing.B) {
			for b.Loop() {
				Format{}.Parse(source)
			}
		})
	}
}

func BenchmarkLocateAtTheEnd(b *testing.B) {
	tree := Format{}.Parse(propertyFile() + "      Fire")
	for b.Loop() {
		Format{}.Locate(tree, len(tree.Source))
	}
}

func BenchmarkRemoveFromEveryElement(b *testing.B) {
	tree := Format{}.Parse(propertyFile())
	var entries []*syntax.Node
	for element := range tree.Root.Get("elements").Children() {
		entries = append(entries, element.Get("Pset_DoorCommon", "Status"))
	}
	for b.Loop() {
		Format{}.Remove(tree, entries...)
	}
}

func BenchmarkRemoveEveryElement(b *testing.B) {
	tree := Format{}.Parse(propertyFile())
	entries := slices.Collect(tree.Root.Get("elements").Children())
	for b.Loop() {
		Format{}.Remove(tree, entries...)
	}
}
