package team

import (
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/ids"
	"psetls/internal/textfile"
)

// Requirements are what one IDS file asks for.
type Requirements struct {
	// Document is nil if there are faults.
	Document *ids.Document
	Faults   []Fault
}

// ReadRequirements reads the bytes of the IDS file at an absolute path.
func ReadRequirements(path, data string) *Requirements {
	text, failure := textfile.DecodeXML(data)
	if failure != nil {
		return &Requirements{Faults: []Fault{LineOf(path, failure.Line).Fault("%s", failure.Cause)}}
	}
	var found faults
	document, mistakes := ids.Parse(path, text)
	for _, mistake := range mistakes {
		found.add(LineOf(path, mistake.Line), "%s", mistake.Message)
	}
	if document != nil {
		found.checkVocabulary(document)
	}
	if len(found) > 0 {
		return &Requirements{Faults: found.sorted()}
	}
	return &Requirements{Document: document}
}

// checkVocabulary reports the names that can match nothing, so that a slip lets no fault pass.
func (f *faults) checkVocabulary(document *ids.Document) {
	for _, class := range document.Classes {
		f.checkMention(document, class, "a class", classNames, func(s *defs.Schema) bool { return s.Class(class.Name) != nil })
	}
	for _, dataType := range document.DataTypes {
		// The enumerations of predefined property sets are not among the catalogue's data types.
		f.checkMention(document, dataType, "a data type", dataTypeNames, func(s *defs.Schema) bool {
			return s.DataType(dataType.Name) != nil || strings.HasSuffix(strings.ToUpper(dataType.Name), "ENUM")
		})
	}
}

func (f *faults) checkMention(document *ids.Document, m ids.Mention, what string, choices func() []string, has func(*defs.Schema) bool) {
	switch at, capitals := LineOf(document.Path, m.Line), strings.ToUpper(m.Name); {
	case len(*f) > maxFaults:
	case m.Name != strings.TrimSpace(m.Name):
		f.add(at, "%s matches nothing, because spaces count in IDS; remove those around it", describe.Quote(m.Name))
	case !slices.ContainsFunc(defs.Schemas(), has):
		names := choices()
		for i, name := range names {
			names[i] = strings.ToUpper(name)
		}
		f.add(at, "%s is not %s of any IFC schema%s", describe.Quote(m.Name), what, f.hint(m.Name, names))
	case m.Name != capitals:
		f.add(at, "IDS names %s in capitals, so %s matches nothing; write %s", what, describe.Quote(m.Name), describe.Quote(capitals))
	}
}
