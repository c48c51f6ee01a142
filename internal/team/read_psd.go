package team

import (
	"errors"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/defs/psd"
	"psetls/internal/textfile"
)

// A psdFile finds where a name is written, since the reader gives only the first line of each definition.
type psdFile struct {
	path, text string
	mapper     *textfile.Mapper
}

func readPSD(path, data string) *Definitions {
	read, err := psd.Parse(data)
	if err != nil {
		line := 1
		if failure, ok := errors.AsType[*psd.Error](err); ok {
			line, err = failure.Line, failure.Err
		}
		return &Definitions{Faults: []Fault{LineOf(path, line).Fault("%v", err)}}
	}
	// A declared legacy code page garbles letters here, but leaves the lines as they are.
	text, _, _ := textfile.Decode(data)
	f := psdFile{path, text, textfile.NewMapper(text, textfile.Characters)}
	s := &set{
		name: Word{read.Name, LineOf(path, read.Line)}, texts: psdTexts(read.Entry), properties: f.properties(read.Properties),
		quantities: read.Quantities, occurrenceOnly: read.OccurrenceOnly(), typeOnly: read.TypeOnly(),
	}
	for _, target := range read.AppliesTo {
		s.appliesTo = append(s.appliesTo, f.word(target.String(), read.Line))
	}
	var found faults
	return &Definitions{sets: found.checkSets([]*set{s}), Faults: found.sorted()}
}

// word places a text on the first line, from the given one on, where it is a whole attribute or content.
func (f psdFile) word(text string, line int) Word {
	const reach = 8 << 10
	if text == "" {
		return Word{Place: LineOf(f.path, line)}
	}
	start, _ := f.mapper.Line(line - 1)
	nearby := f.text[start:min(start+reach, len(f.text))]
	for _, written := range []string{`"` + text + `"`, ">" + text + "<"} {
		if before, _, found := strings.Cut(nearby, written); found {
			return Word{text, LineOf(f.path, line+strings.Count(before, "\n"))}
		}
	}
	return Word{text, LineOf(f.path, line)}
}

func (f psdFile) properties(list []*psd.Property) []*property {
	var properties []*property
	for _, read := range list {
		at := LineOf(f.path, read.Line)
		p := &property{
			name: Word{read.Name, at}, texts: psdTexts(read.Entry),
			kind: defs.Kind(slices.Index(kindKeys, string(read.Kind))), kindAt: &at,
			dataType: f.word(read.Type, read.Line), definingType: f.word(read.DefiningType, read.Line), referent: f.word(read.Referent, read.Line),
			usage: read.Usage, enumName: read.Enum, parts: f.properties(read.Parts),
		}
		for _, member := range read.Members {
			p.enum = append(p.enum, literal{member, Word{member, at}})
		}
		properties = append(properties, p)
	}
	return properties
}

func psdTexts(e psd.Entry) map[string]defs.Text {
	texts := map[string]defs.Text{}
	addText(texts, defaultLanguage, "", e.Definition)
	for language, name := range e.Names {
		addText(texts, language, name, "")
	}
	for language, description := range e.Descriptions {
		addText(texts, language, "", description)
	}
	return texts
}
