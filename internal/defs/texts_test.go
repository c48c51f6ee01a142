package defs

import (
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"psetls/internal/defs/psd"
	"psetls/internal/reference"
)

// coreLanguages are held to full coverage of the core sets. A language added later may cover less.
var coreLanguages = []string{"en", "de", "fr", "ja", "ko", "zh"}

// validKeys returns every key that means something in some schema.
func validKeys() map[string]bool {
	keys := map[string]bool{}
	for _, schema := range Schemas() {
		for _, set := range schema.Sets() {
			keys[set.Name] = true
			for _, p := range withParts(set.Properties) {
				keys[p.Name], keys[set.Name+"."+p.Name] = true, true
				if p.Enum != nil {
					keys[p.Enum.Name] = true
					for _, member := range p.Enum.Members {
						keys[p.Enum.Name+"."+member] = true
					}
				}
			}
		}
	}
	return keys
}

func lowerWords(text string) []string {
	return strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

func TestTextFiles(t *testing.T) {
	valid := validKeys()
	for _, language := range builtin().languages {
		paths, _ := fs.Glob(textFiles, "texts/"+language+"/*")
		seen := map[string]bool{}
		for _, path := range paths {
			content, err := textFiles.ReadFile(path)
			if err != nil || !strings.HasSuffix(path, ".txt") {
				t.Errorf("%s is not a .txt file (%v)", path, err)
			}
			for key, text := range textLines(string(content)) {
				description := strings.Join(lowerWords(text.Description), "")
				switch last := key[strings.LastIndex(key, ".")+1:]; {
				case !valid[key]:
					t.Errorf("%s: %q is no set, property, enum or member", path, key)
				case seen[key]:
					t.Errorf("%s: %s has a second line", path, key)
				case description == "" || strings.Contains(text.Description, "|"):
					t.Errorf("%s: %s needs the form `Key | Name | Description`", path, key)
				case description == strings.Join(lowerWords(text.Name), "") || description == strings.Join(lowerWords(splitWords(last)), ""):
					t.Errorf("%s: the description of %s only repeats its name", path, key)
				}
				seen[key] = true
			}
		}
	}
}

func expectText(t *testing.T, key string, text Text) {
	t.Helper()
	if text.Name == "" || text.Description == "" {
		t.Errorf("%s: %s lacks a name or a description", text.Language, key)
	}
}

func TestEnglishCoversTheDefaultSchema(t *testing.T) {
	library := NewLibrary("")
	for _, set := range Default().Sets() {
		expectText(t, set.Name, library.Set(set, english))
		for _, p := range set.Properties {
			expectText(t, set.Name+"."+p.Name, library.Property(p, english))
		}
	}
}

// isCore reports whether a set is a common or quantity set of a built element, site, building, storey or space.
func isCore(set *Set) bool {
	if !set.Quantities && !strings.HasSuffix(set.Name, "Common") {
		return false
	}
	return slices.ContainsFunc(set.AppliesTo, func(a Applicability) bool {
		return slices.ContainsFunc([]string{"IfcBuiltElement", "IfcSite", "IfcBuilding", "IfcBuildingStorey", "IfcSpace"}, func(name string) bool {
			return a.Class.IsA(set.Schema.Class(name)) || set.Schema.Class(name).IsA(a.Class)
		})
	})
}

func TestCoreSetsAreInAllCoreLanguages(t *testing.T) {
	library := NewLibrary("")
	core := slices.DeleteFunc(slices.Clone(Default().Sets()), func(set *Set) bool { return !isCore(set) })
	t.Logf("%d core sets", len(core))
	if len(core) < 60 {
		t.Fatal("too few core sets")
	}
	for _, language := range coreLanguages {
		for _, set := range core {
			expectText(t, set.Name, library.Set(set, language))
			for _, p := range set.Properties {
				expectText(t, set.Name+"."+p.Name, library.Property(p, language))
				if p.Enum == nil {
					continue
				}
				expectText(t, p.Enum.Name, library.Enum(p.Enum, language))
				for _, member := range p.Enum.Members {
					expectText(t, p.Enum.Name+"."+member, library.Member(p.Enum, member, language))
				}
			}
		}
	}
}

// longRuns returns each run of nine words and of twenty CJK characters, ignoring case and punctuation.
func longRuns(text string) []string {
	var runs []string
	words := lowerWords(text)
	for i := 0; i+9 <= len(words); i++ {
		runs = append(runs, strings.Join(words[i:i+9], " "))
	}
	characters := slices.DeleteFunc([]rune(text), func(r rune) bool {
		return !unicode.In(r, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul) && r != 'ー'
	})
	for i := 0; i+20 <= len(characters); i++ {
		runs = append(runs, string(characters[i:i+20]))
	}
	return runs
}

func officialRuns(t *testing.T) map[string]bool {
	paths, _ := filepath.Glob(reference.Path(t, "ifc", "*", "psd", "*.xml"))
	if len(paths) == 0 {
		t.Fatal("the reference data has no definitions")
	}
	runs := map[string]bool{}
	for _, path := range paths {
		set, err := psd.ReadFile(path)
		if err != nil {
			t.Fatalf("%s: %v", path, err)
		}
		entries := []psd.Entry{set.Entry}
		for _, p := range set.All() {
			entries = append(append(entries, p.Entry), p.Constants...)
		}
		for _, entry := range entries {
			for _, text := range slices.AppendSeq([]string{entry.Definition}, maps.Values(entry.Descriptions)) {
				for _, run := range longRuns(text) {
					runs[run] = true
				}
			}
		}
	}
	return runs
}

func TestNoOfficialWording(t *testing.T) {
	official := officialRuns(t)
	err := fs.WalkDir(textFiles, "texts", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		content, err := textFiles.ReadFile(path)
		for key, text := range textLines(string(content)) {
			runs := longRuns(text.Description)
			if i := slices.IndexFunc(runs, func(run string) bool { return official[run] }); i >= 0 {
				t.Errorf("%s: %s shares %q with an official text", path, key, runs[i])
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
}

func TestLongRuns(t *testing.T) {
	expect(t, "eight words", len(longRuns("one two three four five six seven eight")), 0)
	expect(t, "nine words", len(longRuns("One, two three four five six seven eight nine.")), 1)
	expect(t, "twenty characters", len(longRuns(strings.Repeat("防火ドア문、", 4))), 1)
}
