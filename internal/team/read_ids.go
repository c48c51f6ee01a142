package team

import (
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
	document, err := ids.Parse(path, text)
	return &Requirements{document, idsFaults(path, err)}
}

func idsFaults(path string, err error) []Fault {
	switch err := err.(type) { //nolint:errorlint // joined errors are taken apart one level at a time
	case nil:
		return nil
	case *ids.Error:
		return []Fault{LineOf(path, err.Line).Fault("%s", err.Message)}
	case interface{ Unwrap() []error }:
		var all []Fault
		for _, part := range err.Unwrap() {
			all = append(all, idsFaults(path, part)...)
		}
		return all
	default:
		return []Fault{LineOf(path, 1).Fault("%v", err)}
	}
}
