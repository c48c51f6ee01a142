package defs

import (
	"cmp"
	"embed"
	"io/fs"
	"iter"
	"maps"
	"path"
	"slices"
	"strings"
	"sync"

	"psetls/internal/defs/store"
	"psetls/internal/textfile"
)

var (
	//go:embed texts
	textFiles embed.FS
	//go:embed tables/names.tsv
	namesTable string
)

// A phrasebook holds the texts of each language, which load on first use, and the official translated names.
type phrasebook struct {
	languages []string
	texts     map[string]func() store.Texts
	// names is keyed by Set.Property, and each record by language.
	names func() map[string]record
}

var builtin = sync.OnceValue(func() *phrasebook { return newPhrasebook(textFiles, namesTable) })

// newPhrasebook takes each folder of texts/ for a language. Its files are embedded, so reading cannot fail.
func newPhrasebook(files fs.FS, names string) *phrasebook {
	b := &phrasebook{texts: map[string]func() store.Texts{}}
	entries, _ := fs.ReadDir(files, "texts")
	for _, entry := range entries {
		if entry.IsDir() {
			b.texts[entry.Name()] = sync.OnceValue(func() store.Texts { return readTexts(files, entry.Name()) })
		}
	}
	b.languages = sortLanguages(slices.AppendSeq([]string{english}, maps.Keys(b.texts)))
	b.names = sync.OnceValue(func() map[string]record {
		byKey := make(map[string]record, strings.Count(names, "\n"))
		maps.Insert(byKey, records(names))
		return byKey
	})
	return b
}

func readTexts(files fs.FS, language string) store.Texts {
	paths, _ := fs.Glob(files, path.Join("texts", language, "*.txt"))
	contents, lines := make([]string, len(paths)), 0
	for i, name := range paths {
		data, _ := fs.ReadFile(files, name)
		contents[i] = string(data)
		lines += strings.Count(contents[i], "\n")
	}
	texts := make(store.Texts, lines)
	for _, content := range contents {
		maps.Insert(texts, textLines(content))
	}
	return texts
}

// textLines yields the lines `Key | Name | Description` of a file.
func textLines(content string) iter.Seq2[string, store.Text] {
	return func(yield func(string, store.Text) bool) {
		for line := range strings.Lines(strings.TrimPrefix(content, textfile.BOM)) {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				continue
			}
			key, rest, _ := strings.Cut(line, "|")
			name, description, _ := strings.Cut(rest, "|")
			if !yield(strings.TrimSpace(key), store.Text{Name: strings.TrimSpace(name), Description: strings.TrimSpace(description)}) {
				return
			}
		}
	}
}

func (b *phrasebook) line(language, key string) (store.Text, bool) {
	load := b.texts[language]
	if load == nil {
		return store.Text{}, false
	}
	text, found := load()[key]
	return text, found
}

// property merges a property's own line, its official name and the generic line, in that order.
func (b *phrasebook) property(language, set, property string) store.Text {
	key := set + "." + property
	text, _ := b.line(language, key)
	if text.Name == "" && language != english {
		text.Name = b.names()[key].get(language)
	}
	if generic, found := b.line(language, property); found && b.genericFits(language, set, key) {
		text.Name, text.Description = cmp.Or(text.Name, generic.Name), cmp.Or(text.Description, generic.Description)
	}
	return text
}

// genericFits reports whether a language's generic line holds in a set: its
// translator has covered the set, or English sees no special meaning there.
func (b *phrasebook) genericFits(language, set, key string) bool {
	if _, covered := b.line(language, set); covered || language == english {
		return true
	}
	_, special := b.line(english, key)
	return !special
}
