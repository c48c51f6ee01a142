package team

import (
	"path/filepath"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/defs/psd"
)

// Definitions are the sets that one file defines, not yet tied to a schema.
type Definitions struct {
	Faults []Fault

	sets []*set
}

// A Format is a kind of definition file.
type Format struct {
	// MaxSize bounds a file, in bytes.
	MaxSize int64
	// Read reads the bytes of the file at an absolute path.
	Read func(path, data string) *Definitions
}

var formats = map[string]*Format{
	".toml":   {MaxTOMLSize, readTOML},
	".xml":    {psd.MaxSize, readPSD},
	".ifc":    {maxTemplatesSize, readTemplates},
	".ifczip": {maxTemplatesSize, readTemplates},
}

// FormatOf returns the format that a path's extension stands for, or nil.
func FormatOf(path string) *Format { return formats[strings.ToLower(filepath.Ext(path))] }

// A set is a definition as a file of any format gives it.
type set struct {
	name                       Word
	texts                      map[string]defs.Text
	appliesTo                  []Word
	quantities, occurrenceOnly bool
	typeOnly                   bool
	properties                 []*property

	// damaged is set if a mistake that has its own fault may have cost it its properties.
	damaged bool
	// standard is set, by the checks, if a schema has a set of this name.
	standard bool
}

// A property is a definition as a file of any format gives it. A word without text is absent.
type property struct {
	name  Word
	texts map[string]defs.Text
	// kind counts only if kindAt is set.
	kind                   defs.Kind
	kindAt                 *Place
	dataType, definingType Word
	referent, pattern      Word
	usage, enumName        string
	enum                   []literal
	min, max               *literal
	required               bool
	deprecation            *defs.Deprecation
	parts                  []*property

	// checked is what the checks make of the rest. Its data types belong to any schema that has them.
	checked defs.Property
}

// A literal is a value in a definition: a string, bool, int64, float64 or time.Time.
type literal struct {
	value any
	// Word is the value as it is written.
	Word
}

// addText records a name or a description, whichever is not empty.
func addText(texts map[string]defs.Text, language, name, description string) {
	if name == "" && description == "" {
		return
	}
	text := texts[language]
	text.Language, text.Source = language, defs.Team
	if name != "" {
		text.Name = name
	}
	if description != "" {
		text.Description = description
	}
	texts[language] = text
}

// defaultLanguage is that of a text which states none.
const defaultLanguage = "en"

func ownAt(name Word, texts map[string]defs.Text) *defs.Own {
	return &defs.Own{Path: name.Path, Line: name.Line, Texts: texts}
}
