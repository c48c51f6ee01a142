package official

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"psetls/internal/defs"
	"psetls/internal/defs/store"
	"psetls/internal/reference"
)

// definition returns PSD XML for a set with one property, described in invented words.
func definition(version, set, property, text string) string {
	return fmt.Sprintf(`<PropertySetDef><IfcVersion version=%q/><Name>%s</Name><PropertyDefs><PropertyDef><Name>%s</Name>
<Definition>%s</Definition><PropertyType><TypePropertySingleValue/></PropertyType><DefinitionAliases>
<DefinitionAlias lang="de-DE">German-description-2</DefinitionAlias><DefinitionAlias lang="fr-FR">Texte inventé.</DefinitionAlias>
</DefinitionAliases></PropertyDef></PropertyDefs></PropertySetDef>`, version, set, property, text)
}

func door(version, text string) string {
	return definition(version, "Pset_DoorCommon", "FireRating", text)
}

type files = map[string]string

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func folder(t *testing.T, contents files) string {
	t.Helper()
	root := t.TempDir()
	for name, content := range contents {
		path := filepath.Join(root, name)
		must(t, os.MkdirAll(filepath.Dir(path), 0o700))
		must(t, os.WriteFile(path, []byte(content), 0o600))
	}
	return root
}

func file(t *testing.T, content string) string {
	t.Helper()
	return filepath.Join(folder(t, files{"source": content}), "source")
}

func zipped(t *testing.T, contents files) string {
	t.Helper()
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	for name, content := range contents {
		entry, err := w.Create(name)
		must(t, err)
		_, err = entry.Write([]byte(content))
		must(t, err)
	}
	must(t, w.Close())
	return data.String()
}

// installLocal has no addresses, so it cannot reach the network.
func installLocal(t *testing.T, source, dir string) Summary {
	t.Helper()
	summary, err := Installer{}.Install(t.Context(), source, dir, nil)
	must(t, err)
	return summary
}

func textOf(library *defs.Library, schema, key, language string) defs.Text {
	set, property, _ := strings.Cut(key, ".")
	return library.Property(defs.Lookup(schema).Set(set).Property(property), language)
}

// expectDoor checks the official description of a door's fire rating; "" means that there is none.
func expectDoor(t *testing.T, dir, schema, language, want string) {
	t.Helper()
	text := textOf(defs.NewLibrary(dir), schema, "Pset_DoorCommon.FireRating", language)
	if (text.Source == defs.Official) != (want != "") || want != "" && text.Description != want {
		t.Errorf("%s %s: got %+v, want the official text %q", schema, language, text, want)
	}
}

func TestFolderAndZip(t *testing.T) {
	contents := files{
		"a/b/Pset_DoorCommon.xml":        door("IFC4", "Four."),
		"Pset_DoorCommon.XML":            door("2x3 TC1", "Two."),
		"Pset_StairCommon.xml":           definition("IFC4", "Pset_StairCommon", "NosingLength", "Nose."),
		"Acme.xml":                       definition("IFC4", "Acme_Door", "Key", "Ours."),
		"pom.xml":                        "<project>",
		"__MACOSX/._Pset_DoorCommon.xml": "\x00\x05",
		"IFC4X1/Pset_DoorCommon.xml.bak": "old",
	}
	for _, source := range []string{folder(t, contents), file(t, zipped(t, contents))} {
		dir := filepath.Join(t.TempDir(), "new", "folder")
		got := installLocal(t, source, dir)
		want := Summary{
			Path:     store.Path(dir),
			Schemas:  []SchemaSummary{{"IFC2X3", 1, map[string]int{"en": 1, "fr": 1}}, {"IFC4", 2, map[string]int{"en": 2, "fr": 1}}},
			Warnings: []string{"left out what is no official set of IFC2X3, IFC4 or IFC4X3: `Acme.xml`"},
		}
		if !reflect.DeepEqual(got, want) {
			t.Errorf("got  %+v\nwant %+v", got, want)
		}
		expectDoor(t, dir, "IFC4", "en", "Four.")
		expectDoor(t, dir, "IFC2X3", "en", "Two.")
		expectDoor(t, dir, "IFC4X3", "en", "")
		expectDoor(t, dir, "IFC4X3", "fr", "Texte inventé.")
		expectDoor(t, dir, "IFC4", "de", "")
		if text := textOf(defs.NewLibrary(dir), "IFC4", "Pset_StairCommon.NosingLength", "fr"); text.Source == defs.Official {
			t.Errorf("a known wrong translation shows: %+v", text)
		}
	}
}

func TestSchemaOfAFileWithoutVersion(t *testing.T) {
	dir := t.TempDir()
	installLocal(t, folder(t, files{"IFC2x3/psd/a.xml": door("", "By folder."), "b.xml": door("", "Newest.")}), dir)
	expectDoor(t, dir, "IFC2X3", "en", "By folder.")
	expectDoor(t, dir, "IFC4X3", "en", "Newest.")
}

func TestOtherSchemasAreKept(t *testing.T) {
	dir := t.TempDir()
	installLocal(t, folder(t, files{"a.xml": door("IFC4", "Kept."), "b.xml": door("IFC4X3_ADD2", "Old.")}), dir)
	if summary := installLocal(t, file(t, door("IFC4X3_DEV_923b0514", "New.")), dir); !reflect.DeepEqual(summary.Kept, []string{"IFC4"}) {
		t.Errorf("kept %v", summary.Kept)
	}
	expectDoor(t, dir, "IFC4", "en", "Kept.")
	expectDoor(t, dir, "IFC4X3", "en", "New.")
}

func TestAnotherFormatIsReplaced(t *testing.T) {
	dir := t.TempDir()
	must(t, os.WriteFile(store.Path(dir), []byte("psetls official texts, format 9\n"), 0o600))
	if summary := installLocal(t, file(t, door("IFC4", "New.")), dir); len(summary.Warnings) != 1 {
		t.Errorf("warnings: %v", summary.Warnings)
	}
	expectDoor(t, dir, "IFC4", "en", "New.")
}

func TestEntryNamesAreNotPaths(t *testing.T) {
	root := t.TempDir()
	dir := filepath.Join(root, "data")
	installLocal(t, file(t, zipped(t, files{"../Pset_DoorCommon.xml": door("IFC4", "Inside.")})), dir)
	beside, _ := filepath.Glob(filepath.Join(root, "*"))
	inside, _ := filepath.Glob(filepath.Join(dir, "*"))
	if len(beside) != 1 || len(inside) != 1 {
		t.Errorf("wrote %v and %v", beside, inside)
	}
}

// expectFailure checks that an install fails with a message and leaves the previous one as it was.
func expectFailure(ctx context.Context, t *testing.T, in Installer, source, want string) error {
	t.Helper()
	dir := t.TempDir()
	installLocal(t, file(t, door("IFC4", "Previous.")), dir)
	_, err := in.Install(ctx, source, dir, nil)
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got %v, want %s", err, want)
	}
	expectDoor(t, dir, "IFC4", "en", "Previous.")
	return err
}

// declaringSize returns a zip of one entry that claims to unpack to size bytes.
func declaringSize(t *testing.T, size uint64) string {
	var data bytes.Buffer
	w := zip.NewWriter(&data)
	entry, err := w.CreateRaw(&zip.FileHeader{Name: "Pset_Big.xml", CompressedSize64: 4, UncompressedSize64: size})
	must(t, err)
	_, err = entry.Write([]byte("<a/>"))
	must(t, errors.Join(err, w.Close()))
	return data.String()
}

func TestBadSourcesKeepThePreviousInstall(t *testing.T) {
	good := door("IFC4", "Next.")
	archive := zipped(t, files{"a.xml": good})
	for source, want := range map[string]string{
		filepath.Join(t.TempDir(), "absent"): "cannot read",
		t.TempDir():                          "found no description",
		file(t, door("IFC5", "Future.")):     "found no description",
		file(t, "<PropertySetDef><Name>Pset_DoorCommon</Name></PropertySetDef>"): "found no description",
		file(t, "plain words"):                                      "neither a zip nor PSD XML",
		file(t, archive[:len(archive)/2]):                           "not a valid zip",
		file(t, declaringSize(t, 1<<40)):                            "unpacks to more than 128 MB",
		file(t, declaringSize(t, 2)):                                "Pset_Big.xml`: zip: not a valid",
		folder(t, files{"A.xml": good, "Pset_Cut.xml": good[:200]}): "Pset_Cut.xml: line 2: malformed XML",
		"ftp://127.0.0.1/a.zip":                                     "expected an address that starts with `https://`",
	} {
		_ = expectFailure(t.Context(), t, Installer{}, source, want)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	_ = expectFailure(cancelled, t, Installer{}, file(t, good), context.Canceled.Error())
}

func TestUnusableFolder(t *testing.T) {
	source := file(t, door("IFC4", "Text."))
	for dir, want := range map[string]string{"": "PSETLS_DATA_DIR", source: "cannot install into"} {
		if _, err := (Installer{}).Install(t.Context(), source, dir, nil); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestCleanDescription(t *testing.T) {
	for text, want := range map[string]string{
		"Definition from IAI: A gate.":                                            "A gate.",
		"A tag.IFC4.3.0.0 DEPRECATION  The Reference property has gone.\n\nMore.": "A tag.\n\nMore.",
		"A gate. HISTORY: Renamed.\n\nStill needed.":                              "A gate.\n\nHISTORY: Renamed.\n\nStill needed.",
		"One  \t\n\n\n\n two\u009b\u202e\nthree":                                  "One\n\ntwo\nthree",
	} {
		if got := cleanDescription(text); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestReferenceData(t *testing.T) {
	dir := t.TempDir()
	summary := installLocal(t, reference.Path(t, "ifc"), dir)
	t.Logf("%+v", summary)
	if len(summary.Schemas) != 3 || summary.Warnings != nil {
		t.Fatal("expected three schemas and no warning")
	}
	// IFC4's Qto_BuildingElementProxyQuantities has no description at all.
	for i, want := range []int{317, 512, 760} {
		if got := summary.Schemas[i]; got.Sets != want {
			t.Errorf("%s: %d sets, want %d", got.Name, got.Sets, want)
		}
	}
	stored, err := os.ReadFile(summary.Path)
	must(t, err)
	for _, unwanted := range []string{"German-", "Definition in German", "Definition in Chinese", "DEPRECATION", "인터넷"} {
		if bytes.Contains(stored, []byte(unwanted)) {
			t.Errorf("the install holds %q", unwanted)
		}
	}
	library := defs.NewLibrary(dir)
	for _, language := range []string{"en", "de", "fr", "ja", "zh"} {
		if text := textOf(library, "IFC4X3", "Pset_DoorCommon.FireRating", language); text.Source != defs.Official {
			t.Errorf("%s: got %+v", language, text)
		}
	}
	status := defs.Default().Set("Pset_DoorCommon").Property("Status").Enum
	if text := library.Member(status, "NEW", "en"); text.Source != defs.Official {
		t.Errorf("member: got %+v", text)
	}
}
