//go:build unix

package main

import (
	"encoding/json"
	"fmt"
	"strconv"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/syntax/toml"
	"psetls/internal/syntax/yaml"
)

// faultMark is in the line of each planted fault and in no other.
const faultMark = "Wrong"

// building returns a property file of doors and stairs with eight values each.
// One element in a hundred has a wrong type, member or property name.
func building(elements int, extension string) string {
	text := syntax.NewString
	number := func(key string, value int) *syntax.Node {
		return syntax.NewScalar(key, syntax.Integer, strconv.Itoa(value))
	}
	flag := func(key string, value bool) *syntax.Node {
		return syntax.NewScalar(key, syntax.Bool, strconv.FormatBool(value))
	}
	all := syntax.NewTable(document.KeyElements)
	for i := range elements {
		status, external, exit := text("Status", "NEW"), flag("IsExternal", i%7 == 0), flag("FireExit", i%3 == 0)
		switch i % 300 {
		case 50:
			external = text("IsExternal", faultMark)
		case 150:
			status.Text = faultMark
		case 250:
			exit.Key += faultMark
		}
		class, set := "IfcDoor", syntax.NewTable("Pset_DoorCommon", status, external, exit, text("FireRating", fmt.Sprintf("EI%d", 30+i%3*30)))
		more := []*syntax.Node{
			text("AcousticRating", fmt.Sprintf("Rw%d", 27+i%20)), flag("SelfClosing", true), flag("HandicapAccessible", i%2 == 0),
			syntax.NewScalar("ThermalTransmittance", syntax.Float, fmt.Sprintf("1.%d", i%10)),
		}
		if i%4 == 3 {
			class, set.Key = "IfcStair", "Pset_StairCommon"
			more = []*syntax.Node{number("NumberOfRiser", 16), number("NumberOfTreads", 15), number("RiserHeight", 160+i%30), number("TreadLength", 280)}
		}
		for _, entry := range more {
			set.Append(entry)
		}
		all.Append(syntax.NewTable(fmt.Sprintf("E-%06d", i), text(document.KeyClass, class), set))
	}
	root := syntax.NewTable("", text(document.KeySchema, "IFC4X3"), syntax.NewTable(document.KeyUnits, text("length", "mm")), all)
	if extension == "toml" {
		return "#:schema ./schema.json\n" + toml.Format{}.Write(root)
	}
	return "# yaml-language-server: $schema=./schema.json\n" + yaml.Format{}.Write(root)
}

// faultyLines returns the lines of the planted faults, from 1.
func faultyLines(text string) []int {
	var lines []int
	for i, line := range strings.Split(text, "\n") {
		if strings.Contains(line, faultMark) {
			lines = append(lines, i+1)
		}
	}
	return lines
}

type object = map[string]any

// writeJSONSchema gives the other tools what a JSON Schema can say of IFC4X3: names, value types, enums and descriptions.
func (b *bench) writeJSONSchema() error {
	closed := func(properties object) object {
		return object{"type": "object", "properties": properties, "additionalProperties": false}
	}
	text := object{"type": "string"}
	entries := object{}
	for _, key := range document.AttributeKeys {
		entries[key] = text
	}
	for _, set := range defs.Default().Sets() {
		properties := object{}
		for _, property := range set.Properties {
			properties[property.Name] = valueSchema(property)
		}
		entries[set.Name] = closed(properties)
	}
	schema := closed(object{
		document.KeySchema:   text,
		document.KeyUnits:    object{"type": "object", "additionalProperties": text},
		document.KeyElements: object{"type": "object", "additionalProperties": object{"$ref": "#/definitions/element"}},
	})
	schema["$schema"] = "http://json-schema.org/draft-07/schema#"
	schema["definitions"] = object{"element": object{
		"type": "object", "required": []string{document.KeyClass}, "properties": entries, "additionalProperties": object{"type": "object"},
	}}
	data, err := json.Marshal(schema)
	if err == nil {
		_, err = b.write("schema.json", string(data))
	}
	return err
}

var library = defs.NewLibrary("")

func valueSchema(property *defs.Property) object {
	schema := object{"description": library.Property(property, "en").Description, "type": "string"}
	switch {
	case property.Kind == defs.Enumerated:
		schema["enum"] = property.Enum.Members
	case property.Kind == defs.List:
		schema["type"] = "array"
	case property.Kind != defs.Single || property.Type == nil:
		schema["type"] = "object"
	case property.Type.Base == defs.Boolean || property.Type.Base == defs.Logical:
		schema["type"] = "boolean"
	case property.Type.Base == defs.Integer:
		schema["type"] = "integer"
	case property.Type.Base == defs.Real || property.Type.Base == defs.Number:
		schema["type"] = "number"
	}
	return schema
}
