package team

import (
	"encoding/binary"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"psetls/internal/analysis"
	"psetls/internal/textfile"
)

// wantFault expects exactly one fault, whose line, column and message start with want.
func wantFault(t *testing.T, faults []Fault, want string) {
	t.Helper()
	if len(faults) != 1 || !strings.HasPrefix(faults[0].Error(), faults[0].Path+":"+want) {
		t.Errorf("faults = %v, want only %s", faults, want)
	}
}

func TestConfigInEveryEncoding(t *testing.T) {
	const text = "schema = 'ifc4'\r\nlanguages = ['de', 'pt-BR']\r\ndefinitions = ['defs\\Türen.toml']\r\nrules.deprecated = 'OFF'"
	for _, encoding := range []textfile.Encoding{{}, {BOM: true}, {UTF16: binary.LittleEndian, BOM: true}, {UTF16: binary.BigEndian}} {
		c := ReadConfig("psetls.toml", string(encoding.Encode(text)))
		if len(c.Faults) > 0 || c.Schema.Name != "IFC4" || !reflect.DeepEqual(c.Languages, []string{"de", "pt-BR"}) ||
			c.Levels["deprecated"] != analysis.Off || c.Definitions[0] != (Word{"defs/Türen.toml", Place{"psetls.toml", 3, 16, 33}}) {
			t.Errorf("%v: got %+v", encoding, c)
		}
	}
}

func TestConfigFaults(t *testing.T) {
	for text, want := range map[string]string{
		"\nexclud = []":                 "2:1: unknown key `exclud`; did you mean `exclude`?",
		"schema = 4":                    "1:10: `schema` has to be a text in quotes, not a number",
		"schema = 'IFC5'":               "1:10: `IFC5` is not a schema",
		"languages = 'de'":              "1:13: `languages` has to be a list such as",
		"languages = ['German']":        "1:14: `German` is not a language tag",
		"ids = ['日本', 1]":               "1:14: an item of `ids` has to be a text",
		"ids = ['']":                    "1:8: the text is empty",
		"[[ids]]":                       "1:",
		"exclude = ['a[']":              "1:12: `a[` is not a valid pattern",
		"exclude = ['../a']":            "1:12: `../a` lies outside",
		"exclude = ['!a']":              "1:12: a pattern cannot start with `!`",
		"rules = 'off'":                 "1:9: `rules` has to be a table",
		"[rules]\ndepreciated = 'off'":  "2:1: `depreciated` is not a rule code; did you mean `deprecated`?",
		"[rules]\ndeprecated = false":   "2:14: `deprecated` has to be `error`, `warning` or `off` in quotes, not a boolean",
		"[rules]\ndeprecated = 'fatal'": "2:14: `fatal` is not a level; expected `error`, `warning` or `off`",
		"[rules]\nschema = 'IFC4'":      "2:1: `schema` is not a rule code; move it above",
		"schema = 'IFC4'\nschema = 'x'": "2:1: ",
		"schema = “IFC4”":               "1:10: ",
		"# T\xfcr":                      "1:4: byte 0xFC is not UTF-8",

		"exclude = ['" + strings.Repeat("{a,b}", 40) + "']":                               "1:12: ",
		"a = " + strings.Repeat("{a=", 10_000):                                            "1:",
		"[" + strings.Repeat("k", 1<<20) + "]\na = [" + strings.Repeat("1,", 1000) + "1]": "1:1: the file is beyond the limit",
	} {
		t.Run(want, func(t *testing.T) { wantFault(t, ReadConfig("psetls.toml", text).Faults, want) })
	}
}

func TestBrokenConfigKeepsTheRest(t *testing.T) {
	c := ReadConfig("psetls.toml", "schema = 'IFC4'\nlanguages = \n[rules]\ndeprecated = 'off'\n")
	if wantFault(t, c.Faults, "2:"); c.Schema == nil || c.Levels["deprecated"] != analysis.Off {
		t.Errorf("got %+v", c)
	}
}

func TestFaultsAreBounded(t *testing.T) {
	faults := ReadConfig("psetls.toml", "ids = ["+strings.Repeat("1,", 5000)+"]").Faults
	if len(faults) != maxFaults+1 || !strings.Contains(faults[maxFaults].Message, "not shown") {
		t.Errorf("got %d faults", len(faults))
	}
}

func TestExcludes(t *testing.T) {
	root := t.TempDir()
	c := ReadConfig(filepath.Join(root, ConfigName), `exclude = ["archive/**", "./old/", "/tmp", "**/*.draft.pset.*", 'a\b', "*.yml"]`)
	for name, want := range map[string]bool{
		"archive": true, "archive/2020/a.pset.toml": true, "old/a.pset.toml": true, "tmp/a": true, "a/b/c": true,
		"x/y/a.draft.pset.toml": true, "a.pset.yml": true,
		".": false, "x/old/a.pset.toml": false, "older/a.pset.toml": false, "x/a.pset.yml": false, "../old/a": false,
	} {
		if got := c.Excludes(filepath.Join(root, name)); got != want {
			t.Errorf("Excludes(%s) = %v", name, got)
		}
	}
}
