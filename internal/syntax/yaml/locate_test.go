package yaml

import (
	"fmt"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

// locate also checks what holds for any cursor.
func locate(t tester, tree *syntax.Tree, offset int) syntax.Cursor {
	t.Helper()
	cursor := Format{}.Locate(tree, offset)
	if cursor.Role == syntax.NoRole {
		return cursor
	}
	if word := cursor.Word; !word.Touches(offset) || word.End > len(tree.Source) ||
		strings.ContainsAny(tree.Raw(word), "\r\n") || cursor.Prefix != tree.Source[word.Start:offset] ||
		cursor.Quote != 0 && tree.Source[word.Start-1] != cursor.Quote {
		t.Fatalf("at %d of %q: %+v", offset, tree.Source, cursor)
	}
	return cursor
}

func describe(tree *syntax.Tree, c syntax.Cursor) string {
	if c.Role == syntax.NoRole {
		return "none"
	}
	role := map[syntax.Role]string{syntax.KeyRole: "key", syntax.ValueRole: "value"}[c.Role]
	if c.InArray {
		role = "item"
	}
	description := fmt.Sprintf("%s %s «%s»", role, strings.Join(c.Path, "/"), tree.Raw(c.Word))
	if c.Quote != 0 {
		description += " " + string(c.Quote)
	}
	if c.Unclosed {
		description += " unclosed"
	}
	if c.Lead == " " {
		description += " lead"
	}
	if c.Assign == ": " {
		description += " " + map[string]string{":\n  ": "block", ":\n    ": "block4", ": ": "flow"}[c.Open]
	}
	return description
}

func TestLocate(t *testing.T) {
	for source, want := range map[string]string{
		"▮":                                    "key  «» block",
		"sch▮\nb: 1":                           "key  «sch» block",
		"---\n▮":                               "key  «» block",
		"a:\n  b:\n    c: 1\n▮":                "key  «» block",
		"a:\n  b:\n    c: 1\n  ▮":              "key a «» block",
		"a:\n  b:\n    c: 1\n\n# x\n    ▮":     "key a/b «» block",
		"a:\n  b:\n    c: 1\n  ▮    ":          "key a «» block",
		"a:\n    b:\n        ▮":                "key a/b «» block4",
		"a:\n  Fire▮\n  b: 1":                  "key a «Fire» block",
		"a:\n  Fire▮ # c":                      "key a «Fire» block",
		"a:\n  Fi▮reRating: 1":                 "key a «FireRating»",
		"a:\n  ▮FireRating: 1":                 "key a «FireRating»",
		"a:\n  FireRating▮: 1":                 "key a «FireRating»",
		"a:\n  Fi▮re:1":                        "key a «Fire»",
		"a:\n  防火▮":                            "key a «防火» block",
		"a:\n  \"Fi▮re\": 1":                   "key a «Fire» \"",
		"a:\n\tb:\n\t\tFi▮":                    "key a/b «Fi» block",
		"\"D 1\": &x\n  'it''s': !!map\n    ▮": "key D 1/it's «» block",
		"a:\n  <<:\n    Fi▮":                   "key a «Fi» block",
		"a\n  Fi▮":                             "key a «Fi» block",
		"a:\n  b: \"x\n  c: [1\n  Fi▮":         "key a «Fi» block",
		"a:\n<<<<<<< HEAD\n  Fi▮":              "key a «Fi» block",
		"a:\n  - b: 1\n    Fi▮":                "key a «Fi» block",
		"a:\n- b:\n    Fi▮":                    "key a/b «Fi» block",
		"a:\n- b:\n    x: 1\n  c:\n    Fi▮":    "key a/c «Fi» block",

		"a:\n  s: { Fi▮ }":                 "key a/s «Fi» flow",
		"s: {▮}":                           "key s «» flow",
		"s: { A: 1, ▮":                     "key s «» flow",
		"s: { A: [1, 2], B: { x: 1 }, ▮ }": "key s «» flow",
		"s: { A: \"x, }\", F▮i: 1 }":       "key s «Fi»",
		"s: &x {\n  A: 1, # }\n  Fi▮\n}":   "key s «Fi» flow",
		"s: {\n  A: 1\n  Fi▮\n}":           "key s «Fi» flow",
		"s: {\n  A: {\n    ▮\n  }\n}":      "key s/A «» flow",
		"s:\n  { A: 1,\n  Fi▮ }":           "key s «Fi» flow",
		"s: {\n  A: 1\n}\n▮":               "key  «» block",
		"{\n\"s\": {\"A\":1,\n\"F▮\"}}":    "key s «F» \" flow",
		"s: { A: N▮, B: 1 }":               "value s/A «N»",
		"s: { A: ▮ }":                      "value s/A «»",
		"s: { A:▮ }":                       "value s/A «» lead",
		"s: { A: \"N▮, B: \"x\" }":         "value s/A «N» \" unclosed",

		"a:\n  Status: ▮":              "value a/Status «»",
		"Status: ▮ # c":                "value Status «»",
		"Status:▮":                     "value Status «» lead",
		"Status:N▮":                    "value Status «N» lead",
		"Status: N▮":                   "value Status «N»",
		"Status: ▮NEW":                 "value Status «NEW»",
		"Status: &x N▮":                "value Status «N»",
		"Status: \"N▮\"":               "value Status «N» \"",
		"Status: '▮'":                  "value Status «» '",
		"Status: \"N▮\nb: \"x\"":       "value Status «N» \" unclosed",
		"Height: 175 m▮ # c":           "value Height «175 m»",
		"Status: [NEW, ▮]":             "item Status «»",
		"Status: [N▮EW, OLD]":          "item Status «NEW»",
		"Status: [\n  NEW,\n  ▮\n]":    "item Status «»",
		"a:\n  Status:\n    - ▮":       "item a/Status «»",
		"a:\n  Status:\n  - X\n  - N▮": "item a/Status «N»",
		"Status:\n- ▮":                 "item Status «»",
		"Status:\n  -▮":                "item Status «» lead",
		"a:\n  - b: ▮":                 "value a/b «»",

		"# c▮":                "none",
		"a: 1 # c▮":           "none",
		"a: # ▮":              "none",
		"a: [1, # ▮\n  2]":    "none",
		"a: |\n  Fi▮":         "none",
		"a: >\n  b:\n    Fi▮": "none",
		"a: x\n  y▮":          "none",
		"a: \"x\"▮":           "none",
		"a: x ▮":              "none",
		"a: [x] ▮":            "none",
		"a: [x ▮]":            "none",
		"a: { b: 'x'▮ }":      "none",
		"a: *x▮":              "none",
		"a: &x▮":              "none",
		"a:\n▮  b: 1":         "none",
		"---▮":                "none",
	} {
		for _, marked := range asSaved(source) {
			before, after, _ := strings.Cut(marked, "▮")
			tree := parse(t, before+after)
			if got := describe(tree, locate(t, tree, len(before))); got != want {
				t.Errorf("%q: got %s, want %s", marked, got, want)
				break
			}
		}
	}
}

func TestLocatePassesAnOutdentedBracket(t *testing.T) {
	const source = "elements:\n  A: { class: IfcDoor\n}\n  B:\n    cl"
	cursor := Format{}.Locate(Format{}.Parse(source), len(source))
	if got := strings.Join(cursor.Path, "."); got != "elements.B" {
		t.Errorf("path %q, want elements.B", got)
	}
}
