package defs

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"testing/fstest"
	"time"

	"psetls/internal/defs/store"
)

// smallLibrary has texts of its own, so that its tests do not depend on the wording of the real ones.
func smallLibrary(dir string) *Library {
	files := fstest.MapFS{
		"texts/en/a.txt": {Data: []byte("# a comment\n\nPset_DoorCommon | | Doors.\nFireRating | | Generic.\nPset_WallCommon.FireRating | | Of a wall.\n")},
		"texts/en/b.txt": {Data: []byte("Pset_SlabCommon.FireRating | Slab rating | Of a slab.\nPEnum_ElementStatus.NEW | | To be built.")},
		"texts/de/a.txt": {Data: []byte("\uFEFFPset_SlabCommon | Decke | Decken.\r\nFireRating | Allgemein | Allgemeiner Text.\r\n" +
			"Pset_RoofCommon.FireRating | Eigen | Vom Dach.\r\nPEnum_ElementStatus | Status | Bauphase.\r\n")},
	}
	names := "Pset_DoorCommon.FireRating\tde=Amtlich\tfr=Officiel\nPset_RoofCommon.FireRating\tde=Amtlich\n"
	return &Library{builtin: newPhrasebook(files, names), installed: installWatcher{dir: dir}}
}

func TestBuiltinPrecedence(t *testing.T) {
	library := smallLibrary("")
	for _, c := range []struct {
		why, set, tag string
		want          Text
	}{
		{"generic English", "Door", "en-GB", Text{"en", "Fire Rating", "Generic.", Builtin}},
		{"own English line", "Slab", "en", Text{"en", "Slab rating", "Of a slab.", Builtin}},
		{"official name over generic", "Door", "de_AT.UTF-8", Text{"de", "Amtlich", "Allgemeiner Text.", Builtin}},
		{"own line over official name", "Roof", "de", Text{"de", "Eigen", "Vom Dach.", Builtin}},
		{"generic as in English", "Beam", "de", Text{"de", "Allgemein", "Allgemeiner Text.", Builtin}},
		{"special in English, not covered", "Wall", "de", Text{Language: "de"}},
		{"special in English, but covered", "Slab", "de", Text{"de", "Allgemein", "Allgemeiner Text.", Builtin}},
		{"official name alone", "Door", "fr", Text{"fr", "Officiel", "", Builtin}},
		{"no fallback", "Door", "nl-BE", Text{Language: "nl"}},
	} {
		for _, schema := range Schemas() {
			expect(t, c.why, library.Property(property(t, schema, "Pset_"+c.set+"Common.FireRating"), c.tag), c.want)
		}
	}
	status := property(t, ifc4, "Pset_DoorCommon.Status").Enum
	expect(t, "set", library.Set(ifc4.Set("Pset_DoorCommon"), "en"), Text{"en", "Door Common", "Doors.", Builtin})
	expect(t, "enum", library.Enum(status, "de"), Text{"de", "Status", "Bauphase.", Builtin})
	expect(t, "member", library.Member(status, "NEW", "en"), Text{"en", "NEW", "To be built.", Builtin})
	expect(t, "member without a line", library.Member(status, "OTHER", "en"), Text{Language: "en"})
}

func TestTeamTexts(t *testing.T) {
	library, set := smallLibrary(""), &Set{Name: "Acme_Door", Own: &Own{}}
	p := &Property{Name: "FireRating", Set: set, Own: &Own{Texts: map[string]Text{
		"de-CH": {Name: "Feuerwiderstand"}, "de": {Name: "Brandschutz", Description: "Laut Konzept."}, "en": {Description: "Ours."},
	}}}
	expect(t, "variety first", library.Property(p, "de_CH"), Text{"de_CH", "Feuerwiderstand", "Laut Konzept.", Team})
	expect(t, "bare language next", library.Property(p, "de-AT").Name, "Brandschutz")
	expect(t, "English name", library.Property(p, "en"), Text{"en", "Fire Rating", "Ours.", Team})
	expect(t, "other language", library.Property(p, "fr"), Text{Language: "fr"})
	expect(t, "names", slices.Equal(p.Names(), []Text{{"de", "Brandschutz", "", Team}, {"de-CH", "Feuerwiderstand", "", Team}}), true)
	expect(t, "undescribed", library.Property(&Property{Name: "FireRating"}, "en").Description, "Generic.")
	expect(t, "set", library.Set(set, "en").Name, "Acme Door")
}

func writeInstall(t *testing.T, dir string, parts map[store.Part]store.Texts) {
	t.Helper()
	file := store.File{}
	for part, texts := range parts {
		file.Put(part, texts)
	}
	if err := file.Write(dir); err != nil {
		t.Fatal(err)
	}
}

func TestInstalledTexts(t *testing.T) {
	const key = "Pset_DoorCommon.FireRating"
	dir := t.TempDir()
	library := smallLibrary(dir)
	expect(t, "before the install", library.Property(property(t, ifc4, key), "en").Source, Builtin)
	expect(t, "no install is no error", library.Err(), nil)

	writeInstall(t, dir, map[store.Part]store.Texts{
		{Schema: "IFC4", Language: "en"}: {key: {Description: "Two\n\n[lines]\twith \"marks\"."}},
		{Schema: "IFC4", Language: "de"}: {key: {Name: "Anders", Description: "Installiert."}},
		{Schema: "IFC4", Language: "it"}: {key: {Name: "Fuoco", Description: "Installato."}},
	})
	library.installed.checked = time.Time{}
	expect(t, "English", library.Property(property(t, ifc4, key), "en"), Text{"en", "Fire Rating", "Two\n\n[lines]\twith \"marks\".", Official})
	expect(t, "English of another schema", library.Property(property(t, ifc4x3, key), "en").Source, Builtin)
	expect(t, "translation of another schema", library.Property(property(t, ifc4x3, key), "de"), Text{"de", "Amtlich", "Installiert.", Official})
	expect(t, "installed language", library.Property(property(t, ifc2x3, key), "it-CH"), Text{"it", "Fuoco", "Installato.", Official})
	expect(t, "languages", strings.Join(library.Languages(), " "), "en de it")

	t.Setenv("PSETLS_DATA_DIR", dir)
	expect(t, "installed match", bestMatch(NewLibrary(InstallDir()).Languages(), "it_IT"), "it")
}

func TestUnreadableInstallFallsBack(t *testing.T) {
	for content, want := range map[string]string{
		"psetls official texts, format 2\n\n[end]\n":     `in format "2"`,
		"psetls official texts, format 1\n\n[IFC4 en]\n": "damaged",
		"": "damaged",
	} {
		dir := t.TempDir()
		if err := os.WriteFile(store.Path(dir), []byte(content), 0o600); err != nil {
			t.Fatal(err)
		}
		library := smallLibrary(dir)
		if err := library.Err(); !errors.Is(err, store.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
		expect(t, "source", library.Set(ifc4.Set("Pset_DoorCommon"), "en").Source, Builtin)
	}
}

func TestInstallDir(t *testing.T) {
	data := t.TempDir()
	t.Setenv("XDG_DATA_HOME", data)
	t.Setenv("PSETLS_DATA_DIR", "")
	expect(t, "XDG", InstallDir(), filepath.Join(data, "psetls"))
	t.Setenv("PSETLS_DATA_DIR", "chosen")
	expect(t, "own variable", InstallDir(), "chosen")
}

func TestLanguageTags(t *testing.T) {
	languages := NewLibrary("").Languages()
	for tag, want := range map[string]string{
		"de-AT": "de", "de_DE.UTF-8": "de", "fr_FR@euro": "fr", "zh-Hans": "zh", "zh-CN": "zh", "JA": "ja", "en-US": "en",
		"": "", "C": "", "POSIX": "", "den": "", "tlh": "",
	} {
		expect(t, "match of "+tag, bestMatch(languages, tag), want)
	}
	expect(t, "first language", languages[0], "en")
	expect(t, "name", LanguageName("ja-JP"), "日本語")
	expect(t, "unknown name", LanguageName("tlh"), "tlh")
}

func TestSplitWords(t *testing.T) {
	for name, want := range map[string]string{
		"Pset_DoorCommon": "Door Common", "CO2Content": "CO2 Content", "UValue": "U Value", "IK_Code": "IK Code",
		"Pset_FanPHistory": "Fan P History", "I2TApplicability": "I2T Applicability", "ShortCircuit1PoleMaximumState": "Short Circuit 1 Pole Maximum State",
		"PEnum_ElementStatus": "Element Status", "CAST_IN_PLACE": "CAST IN PLACE", "NumberOfVOCs": "Number Of VOCs", "IsUPSAsset": "Is UPS Asset",
		"To-Fault": "To-Fault", "GrößeÜberAlles": "Größe Über Alles", "": "",
	} {
		expect(t, name, splitWords(name), want)
	}
}

func TestOfficialNames(t *testing.T) {
	name := func(schema *Schema, key, language string) string {
		for _, text := range property(t, schema, key).Names() {
			if text.Language == language {
				return text.Name
			}
		}
		return ""
	}
	expect(t, "German", name(ifc4x3, "Pset_DoorCommon.FireRating", "de"), "Feuerwiderstandsklasse")
	expect(t, "Chinese", name(ifc2x3, "Pset_DoorCommon.FireRating", "zh"), "防火等级")
	expect(t, "English", name(ifc4, "Pset_DoorCommon.FireRating", "en"), "")
	expect(t, "corrected Korean", name(ifc4, "Pset_SpaceCommon.NetPlannedArea", "ko"), "계획 순면적")
	expect(t, "placeholders", strings.Contains(namesTable, "German-name"), false)
}

// BenchmarkFirstNames loads all that Names may need.
func BenchmarkFirstNames(b *testing.B) {
	for b.Loop() {
		book := newPhrasebook(textFiles, namesTable)
		for _, language := range book.languages[1:] {
			book.property(language, "Pset_FanTypeCommon", "Status")
		}
	}
}
