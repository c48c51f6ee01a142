package apply_test

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"psetls/internal/analysis"
	"psetls/internal/ifc"
	"psetls/internal/model"
	"psetls/internal/model/modeltest"
)

// FuzzRoundTrip holds any readable model to two promises: its export changes
// nothing in it, and has no findings if the model has none.
func FuzzRoundTrip(f *testing.F) {
	for _, pattern := range []string{"testdata/*.txtar", "../testdata/*.txtar"} {
		paths, err := filepath.Glob(pattern)
		must(f, err)
		for _, path := range paths {
			archive, err := txtar.ParseFile(path)
			must(f, err)
			f.Add(strings.TrimSuffix(archive.Files[0].Name, ".data"), string(archive.Files[0].Data))
		}
	}
	f.Fuzz(func(t *testing.T, schema, data string) {
		m, err := ifc.Read(t.Context(), modeltest.Text(schema, data), ifc.Options{})
		if err != nil {
			t.Skip(err)
		}
		view := &analysis.View{File: analysis.NewFile("", model.Document(m), m.Schema)}
		clean := len(view.Check(t.Context())) == 0
		for _, format := range formats {
			file := exported(t, m, format, nil)
			expectNoChange(t, m, file)
			for _, finding := range file.Check(t.Context()) {
				if clean {
					t.Errorf("the export of a clean model has a finding: %s", finding.Message)
				}
			}
		}
	})
}
