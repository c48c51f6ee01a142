package lsp

import (
	"encoding/json"
	"errors"
	"fmt"

	"go.lsp.dev/protocol"

	"psetls/internal/defs"
)

func (s *server) didChangeConfiguration(params *protocol.DidChangeConfigurationParams) error {
	s.configure(json.RawMessage(params.Settings))
	return nil
}

// configure takes the settings from an object that holds them, as it is or under "psetls".
func (s *server) configure(raw json.RawMessage) {
	var outer map[string]json.RawMessage
	if json.Unmarshal(raw, &outer) != nil {
		return
	}
	if inner := outer["psetls"]; inner != nil {
		raw = inner
	} else if outer["languages"] == nil && outer["schema"] == nil {
		return // these are the settings of some other tool
	}
	var settings struct {
		Languages []string
		Schema    string
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](json.Unmarshal(raw, &settings)); ok && mismatch.Field != "" {
		s.warn("the setting `languages` takes a list of language tags, and `schema` one name")
	}
	schema := defs.Lookup(settings.Schema)
	if schema == nil && settings.Schema != "" {
		s.warn(fmt.Sprintf("the setting `schema` has to be IFC2X3, IFC4 or IFC4X3, not %q", settings.Schema))
	}
	s.update(func(next *session) { next.languages, next.settings.FallbackSchema = settings.Languages, schema })
}
