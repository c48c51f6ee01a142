package apply_test

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"psetls/internal/model/modeltest"
	"psetls/internal/syntax/toml"
)

// BenchmarkApply gives each of many doors, which all share one set, a value of its own.
func BenchmarkApply(b *testing.B) {
	for _, count := range []int{10_000, 100_000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			var g tangle
			var file strings.Builder
			doors := make([]string, count)
			for i := range doors {
				doors[i] = g.add("IFCDOOR('@%d',$,'D',$,$,$,$,$,$,$,$,$,$)", i+1)
				fmt.Fprintf(&file, "[elements.D%d]\nclass = 'IfcDoor'\nguid = '%s'\nPset_DoorCommon.FireRating = 'EI%[1]d'\n", i, modeltest.GUID(i+1))
			}
			set := g.add("IFCPROPERTYSET('@0',$,'Pset_DoorCommon',$,(%s))", g.add("IFCPROPERTYSINGLEVALUE('FireRating',$,IFCLABEL('none'),$)"))
			g.add("IFCRELDEFINESBYPROPERTIES('@%d',$,$,$,(%s),%s)", count+1, strings.Join(doors, ","), set)
			m := read(b, modeltest.Text("IFC4", g.String()))
			view := viewOf(toml.Format{}, file.String(), m.Schema)
			for b.Loop() {
				p := plan(b, m, view)
				if len(p.Changes) != count {
					b.Fatalf("%d changes", len(p.Changes))
				}
				must(b, p.Edit().Write(io.Discard))
			}
		})
	}
}
