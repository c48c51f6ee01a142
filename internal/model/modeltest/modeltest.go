// Package modeltest helps tests to write small models and to compare what comes of them.
package modeltest

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"
)

var update = flag.Bool("update", false, "rewrite the expected output in the archives")

// GUID returns the GlobalId that fixtures give the entity with this number.
func GUID(number any) string { return fmt.Sprintf("%022v", number) }

var shorthand = regexp.MustCompile(`@\d+`)

// Expand replaces each @12 with the GlobalId of that number.
func Expand(text string) string {
	return shorthand.ReplaceAllStringFunc(text, func(number string) string { return GUID(number[1:]) })
}

var (
	numberedGUID = regexp.MustCompile(`\b0{16,21}([1-9]\d{0,5})\b`)
	otherGUID    = regexp.MustCompile(`\('[0-3][\w$]{21}'`)
)

// Abbreviate undoes [Expand], and hides the random GlobalIds of new entities.
func Abbreviate(text string) string {
	return otherGUID.ReplaceAllString(numberedGUID.ReplaceAllString(text, "@$1"), "('new'")
}

// Text returns a model's text. Its header takes one line, so line 2 is the first of data.
func Text(schema, data string) string {
	return "ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('" + schema + "'));ENDSEC;DATA;\n" +
		Expand(data) + "ENDSEC;\nEND-ISO-10303-21;\n"
}

// An Archive is a fixture that has been unpacked.
type Archive struct {
	// Dir holds its files, with GlobalIds expanded. A section SCHEMA.data has become model.ifc.
	Dir string
	// Names are those of its sections.
	Names []string

	path    string
	content *txtar.Archive
}

// Each runs a subtest for each archive in testdata.
func Each(t *testing.T, test func(*testing.T, *Archive)) {
	paths, err := filepath.Glob("testdata/*.txtar")
	if len(paths) == 0 {
		t.Fatal("no archives in testdata", err)
	}
	for _, path := range paths {
		t.Run(strings.TrimSuffix(filepath.Base(path), ".txtar"), func(t *testing.T) { test(t, unpack(t, path)) })
	}
}

func unpack(t *testing.T, path string) *Archive {
	content, err := txtar.ParseFile(path)
	if err != nil {
		t.Fatal(err)
	}
	a := &Archive{Dir: t.TempDir(), path: path, content: content}
	for _, file := range content.Files {
		name, text := file.Name, Expand(string(file.Data))
		if schema, ok := strings.CutSuffix(name, ".data"); ok {
			name, text = "model.ifc", Text(schema, text)
		}
		if err := os.WriteFile(filepath.Join(a.Dir, name), []byte(text), 0o666); err != nil {
			t.Fatal(err)
		}
		a.Names = append(a.Names, file.Name)
	}
	return a
}

// Expect compares got with the section of that name. With -update it writes the section, a new one behind after.
func (a *Archive) Expect(t *testing.T, name, after, got string) {
	t.Helper()
	got = Abbreviate(got)
	index := func(name string) int {
		return slices.IndexFunc(a.content.Files, func(file txtar.File) bool { return file.Name == name })
	}
	if index(name) < 0 {
		a.content.Files = slices.Insert(a.content.Files, index(after)+1, txtar.File{Name: name, Data: []byte("(missing)\n")})
	}
	section := &a.content.Files[index(name)]
	if *update {
		section.Data = []byte(got)
		if err := os.WriteFile(a.path, txtar.Format(a.content), 0o666); err != nil {
			t.Fatal(err)
		}
	} else if got != string(section.Data) {
		t.Errorf("%s:\n%s\nwant:\n%s", name, got, section.Data)
	}
}
