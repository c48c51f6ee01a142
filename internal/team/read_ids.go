package team

import (
	"errors"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/htmlindex"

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
	text, _, err := textfile.Decode(fromDeclaredEncoding(data))
	if failure, ok := errors.AsType[*textfile.EncodingError](err); ok {
		return &Requirements{Faults: []Fault{LineOf(path, failure.Line).Fault("%s", failure.Cause)}}
	}
	document, err := ids.Parse(path, text)
	return &Requirements{document, idsFaults(path, err)}
}

// fromDeclaredEncoding converts XML that declares a legacy code page to UTF-8, and returns any other as it is.
func fromDeclaredEncoding(data string) string {
	match := regexp.MustCompile(`^<\?xml[^>]*\sencoding\s*=\s*["']([^"']*)["']`).FindStringSubmatch(data)
	if match == nil || strings.HasPrefix(strings.ToLower(match[1]), "utf") {
		return data
	}
	if encoding, err := htmlindex.Get(match[1]); err == nil {
		if text, err := encoding.NewDecoder().String(data); err == nil {
			return text
		}
	}
	return data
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
