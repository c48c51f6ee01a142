// Package store is the format of the official texts that a user installs. They
// are one file, so that an install replaces all of them or none.
package store

import (
	"cmp"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"psetls/internal/textfile"
)

const (
	signature = "psetls official texts, format "
	version   = "1"
	trailer   = "\n[end]\n"
	maxSize   = 64 << 20
)

// ErrFormat is the cause for a file that is damaged or of another version.
var ErrFormat = errors.New("run `psetls docs install` again")

// Path returns the file of texts in an install folder.
func Path(dir string) string { return filepath.Join(dir, "official-texts.txt") }

// A Part names the texts of one schema in one language.
type Part struct {
	Schema, Language string
}

// A Text is a translated name and a description. Either may be empty.
type Text struct {
	Name, Description string
}

// Texts is keyed by Set, Set.Property or Enum.MEMBER.
type Texts map[string]Text

// A File holds the encoded texts of each part.
type File map[Part]string

// Read reads the file of an install folder without decoding any part.
func Read(dir string) (File, error) {
	data, err := textfile.Read(Path(dir), maxSize)
	if err != nil {
		return nil, err
	}
	first, body, _ := strings.Cut(data, "\n")
	found, signed := strings.CutPrefix(first, signature)
	if signed && found != version {
		return nil, fmt.Errorf("%s is in format %.20q, and this psetls reads format %s: %w", Path(dir), found, version, ErrFormat)
	}
	body, whole := strings.CutSuffix(body, trailer)
	if !signed || !whole {
		return nil, fmt.Errorf("%s is damaged: %w", Path(dir), ErrFormat)
	}
	file := File{}
	for _, section := range strings.Split(body, "\n[")[1:] {
		heading, rows, _ := strings.Cut(section, "]\n")
		schema, language, _ := strings.Cut(heading, " ")
		file[Part{schema, language}] = rows
	}
	return file, nil
}

// Texts decodes a part, skipping any row that is damaged.
func (f File) Texts(part Part) Texts {
	texts := make(Texts, strings.Count(f[part], "\n"))
	for row := range strings.Lines(f[part]) {
		key, row, _ := strings.Cut(strings.TrimSuffix(row, "\n"), "\t")
		name, description, _ := strings.Cut(row, "\t")
		key, keyErr := strconv.Unquote(key)
		name, nameErr := strconv.Unquote(name)
		description, descriptionErr := strconv.Unquote(description)
		if errors.Join(keyErr, nameErr, descriptionErr) == nil {
			texts[key] = Text{name, description}
		}
	}
	return texts
}

// Put replaces a part.
func (f File) Put(part Part, texts Texts) {
	var rows strings.Builder
	for _, key := range slices.Sorted(maps.Keys(texts)) {
		fmt.Fprintf(&rows, "%q\t%q\t%q\n", key, texts[key].Name, texts[key].Description)
	}
	f[part] = rows.String()
}

// Parts returns the parts, sorted by schema and language.
func (f File) Parts() []Part {
	return slices.SortedFunc(maps.Keys(f), func(a, b Part) int {
		return cmp.Or(cmp.Compare(a.Schema, b.Schema), cmp.Compare(a.Language, b.Language))
	})
}

// Write replaces the file of an install folder atomically, creating the folder if need be.
func (f File) Write(dir string) error {
	var text strings.Builder
	text.WriteString(signature + version + "\n")
	for _, part := range f.Parts() {
		fmt.Fprintf(&text, "\n[%s %s]\n%s", part.Schema, part.Language, f[part])
	}
	text.WriteString(trailer)
	if text.Len() > maxSize {
		return fmt.Errorf("the texts come to more than %d MB", maxSize>>20)
	}
	if err := os.MkdirAll(dir, 0o755); err != nil {
		return err
	}
	return textfile.WriteBytes(Path(dir), []byte(text.String()))
}
