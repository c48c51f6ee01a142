package team

import (
	"errors"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/defs/psd"
)

func readPSD(path, data string) *Definitions {
	read, err := psd.Parse(data)
	if err != nil {
		line := 1
		if failure, ok := errors.AsType[*psd.Error](err); ok {
			line, err = failure.Line, failure.Err
		}
		return &Definitions{Faults: []Fault{LineOf(path, line).Fault("%v", err)}}
	}
	at := LineOf(path, read.Line)
	s := &set{
		name: Word{read.Name, at}, texts: psdTexts(read.Entry), properties: psdProperties(path, read.Properties),
		quantities: read.Quantities, occurrenceOnly: read.OccurrenceOnly(), typeOnly: read.TypeOnly(),
	}
	for _, target := range read.AppliesTo {
		s.appliesTo = append(s.appliesTo, Word{target.String(), at})
	}
	var found faults
	return &Definitions{sets: found.checkSets([]*set{s}), Faults: found.sorted()}
}

func psdProperties(path string, list []*psd.Property) []*property {
	var properties []*property
	for _, read := range list {
		at := LineOf(path, read.Line)
		p := &property{
			name: Word{read.Name, at}, texts: psdTexts(read.Entry),
			kind: defs.Kind(slices.Index(kindKeys, string(read.Kind))), kindAt: &at,
			dataType: Word{read.Type, at}, definingType: Word{read.DefiningType, at}, referent: Word{read.Referent, at},
			usage: read.Usage, enumName: read.Enum, parts: psdProperties(path, read.Parts),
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
