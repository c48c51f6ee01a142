package toml

import (
	"fmt"
	"strings"
	"testing"

	"psetls/internal/syntax"
)

// describe spells a cursor as its role, path, word and the remarkable rest.
func describe(tree *syntax.Tree, c syntax.Cursor) string {
	if c.Role == syntax.NoRole {
		return "none"
	}
	role := map[syntax.Role]string{syntax.KeyRole: "key", syntax.ValueRole: "value"}[c.Role]
	out := fmt.Sprintf("%s /%s <%s|%s>", role, strings.Join(c.Path, "/"), c.Prefix, tree.Raw(c.Word)[len(c.Prefix):])
	note := func(condition bool, remark string) {
		if condition {
			out += " " + remark
		}
	}
	note(c.InArray, "item")
	note(c.TablesOnly, "header")
	note(c.Quote != 0, string(c.Quote))
	note(c.Unclosed, "unclosed")
	note(c.Lead != "", "lead("+c.Lead+")")
	note(c.Assign+c.Open != "", "("+c.Assign+c.Open+")")
	return out
}

func TestLocate(t *testing.T) {
	for source, want := range map[string]string{
		"▮":                                   "key / <|> ( = .)",
		"sch▮\n[a]":                           "key / <sch|> ( = .)",
		"[a]\n[a.b]\nx = 1\n▮\n[c]":           "key /a/b <|> ( = .)",
		"[a]\n[[a.b]]\n[[a.b]]\n  ▮":          "key /a/b <|> ( = .)",
		"[a.\"D 1\"\nFire▮ # note\nx = 1":     "key /a/D 1 <Fire|> ( = .)",
		"[a]\nFi▮reRating = 1":                "key /a <Fi|reRating>",
		"[a]\nP▮.x = 1":                       "key /a <P|>",
		"[a]\nP.▮\nx = 1":                     "key /a/P <|> ( = .)",
		"P . 'q r' . Fi▮":                     "key /P/q r <Fi|> ( = .)",
		"\"Fi▮\" = 1":                         `key / <Fi|> "`,
		"防火▮":                                 "key / <防火|> ( = .)",
		"Hö▮he = 1":                           "key / <Hö|he>",
		"Résistance au▮":                      "key / <Résistance au|> ( = .)",
		"P = { Fi▮ }":                         "key /P <Fi|> ( = .)",
		"P = {▮}":                             "key /P <|> ( = .)",
		"P = { A = 1, ▮\nx = 1":               "key /P <|> ( = .)",
		"P = { A = 1,▮ }":                     "key /P <|> lead( ) ( = .)",
		"P = { Fi▮ B = 1 }":                   "key /P <Fi|> ( = .)",
		"P = { A = '}', Fi, B.c = { l▮ } }":   "key /P/B/c <l|> ( = .)",
		"P = { A = { b = [1] }, ▮ }":          "key /P <|> ( = .)",
		"P = {\n  A = 1, # {\n  ▮\n}":         "key /P <|> ( = .)",
		"P = {\n  Fi\n  Se▮\n  B = 1\n}":      "key /P <Se|> ( = .)",
		"P = {\n  ▮\n[b]":                     "key /P <|> ( = .)",
		"P = { A = 1\n▮":                      "key / <|> ( = .)",
		"[a]\nx = \"open\nFi▮":                "key /a <Fi|> ( = .)",
		"[a]\nx = '''\n[b]\n'''\n▮":           "key /a <|> ( = .)",
		"[a]\nx = [\n['b']\n]\n▮":             "key /a <|> ( = .)",
		"[a]\nx = '''\n[b]\nF▮\ny = '''\n'''": "key /b <F|> ( = .)",
		"[▮":                                  "key / <|> header",
		"[[▮]]":                               "key / <|> header",
		"[a]\n[e.D1.▮\nx = 1":                 "key /e/D1 <|> header",
		"[e.D1.Pset_▮]":                       "key /e/D1 <Pset_|> header",
		"[e.D▮1.P]":                           "key /e <D|1> header",
		"[e.\"D 1\".▮":                        "key /e/D 1 <|> header",
		"[e.\"D▮]":                            `key /e <D|> header " unclosed`,
		"[a]\nS = ▮\nx = 1":                   "value /a/S <|>",
		"S =▮":                                "value /S <|> lead( )",
		"S = ▮ # note":                        "value /S <|>",
		"S = \"N▮\"":                          `value /S <N|> "`,
		"S = '▮'":                             `value /S <|> '`,
		"S = \"N▮\nx = \"y\"":                 `value /S <N|> " unclosed`,
		"P = { S = \"N▮ }":                    `value /P/S <N|> " unclosed`,
		"P = { S = \"▮, T = \"x\" }":          `value /P/S <|> " unclosed`,
		"S = N▮":                              "value /S <N|>",
		"S = tr▮ue # note":                    "value /S <tr|ue>",
		"P = { S = ▮ }":                       "value /P/S <|>",
		"S = [\"NEW\", ▮]":                    "value /S <|> item",
		"S = [\n  \"N▮\",\n]":                 `value /S <N|> item "`,
		"S = [\n  ▮\nx = 1":                   "value /S <|> item",
		"H = \"175 m▮\"":                      `value /H <175 m|> "`,
		"H = \"17▮5 m\"":                      `value /H <17|5 m> "`,
		"# no▮te":                             "none",
		"x = 1 # note▮":                       "none",
		"x = [ # ▮\n]":                        "none",
		"[a] # ▮":                             "none",
		"[a]▮":                                "none",
		"▮[a]":                                "none",
		"x = 1 ▮":                             "none",
		"x = \"y\"▮":                          "none",
		"x = ▮\"y\"":                          "none",
		"x =▮ 1":                              "none",
		"x ▮= 1":                              "none",
		"x = { a = 1 }▮":                      "none",
		"x = { a = 'b' ▮}":                    "none",
		"x = \"\"\"\n▮\n\"\"\"":               "none",
		"[a]\n[b..c]\nFi▮":                    "none",
	} {
		eachLineEnd(t, source, func(t *testing.T, convert func(string) string) {
			before, after, _ := strings.Cut(convert(source), "▮")
			tree := Format{}.Parse(before + after)
			if got := describe(tree, Format{}.Locate(tree, len(before))); got != want {
				t.Errorf("got %s, want %s", got, want)
			}
		})
	}
}
