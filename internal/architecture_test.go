// Package internal holds no code, only the test of how its packages depend on each other.
package internal

import (
	"go/parser"
	"go/token"
	"io/fs"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// layers lists the packages from the bottom up, each with its subpackages. One may import only from lower layers.
var layers = [][]string{
	{"lazy"},
	{"ids", "reference", "suggest", "syntax", "textfile", "units"},
	{"defs", "document"},
	{"describe", "ifc", "official"},
	{"analysis"},
	{"explain", "model", "report", "team"},
	{"workspace"},
	{"lsp"},
	{"cli"},
}

// confined lists the only packages that may import what starts with a prefix.
var confined = map[string][]string{
	"go.lsp.dev/":                 {"lsp"},
	"net/http":                    {"official"},
	"psetls/internal/official":    {"cli"},
	"psetls/internal/syntax/toml": {"workspace", "team"},
	"psetls/internal/syntax/yaml": {"workspace"},
}

// pure lists the packages that do no I/O.
var pure = []string{"analysis", "describe", "document", "ids", "suggest", "syntax", "units"}

// place returns the listed package that dir is or lies in, and its layer, or -1.
func place(dir string) (string, int) {
	for ; dir != "."; dir = filepath.ToSlash(filepath.Dir(dir)) {
		if layer := slices.IndexFunc(layers, func(names []string) bool { return slices.Contains(names, dir) }); layer >= 0 {
			return dir, layer
		}
	}
	return "", -1
}

func TestImportDirection(t *testing.T) {
	err := filepath.WalkDir(".", func(path string, _ fs.DirEntry, err error) error {
		if err != nil || !strings.HasSuffix(path, ".go") || strings.HasSuffix(path, "_test.go") {
			return err
		}
		name, layer := place(filepath.ToSlash(filepath.Dir(path)))
		if layer < 0 {
			t.Errorf("%s is in no layer", path)
		}
		file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.ImportsOnly)
		if err != nil {
			return err
		}
		for _, spec := range file.Imports {
			if imported, _ := strconv.Unquote(spec.Path.Value); !mayImport(name, layer, imported) {
				t.Errorf("%s must not import %s", path, imported)
			}
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
}

func mayImport(name string, layer int, imported string) bool {
	for prefix, allowed := range confined {
		if strings.HasPrefix(imported, prefix) && !slices.Contains(allowed, name) {
			return false
		}
	}
	if dir, ours := strings.CutPrefix(imported, "psetls/internal/"); ours {
		other, otherLayer := place(dir)
		return other == name || otherLayer < layer
	}
	return !slices.Contains(pure, name) || imported != "os" && imported != "net"
}
