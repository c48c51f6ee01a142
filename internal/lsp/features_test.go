package lsp

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"psetls/internal/lsp/lsptest"
)

func TestCompletion(t *testing.T) {
	e := start(t)
	const name = "a.pset.yaml"
	e.open(name, "elements:\n  😀: { class: IfcDoor, Pset_DoorCommon: { 防火 } }\n")
	items := e.complete(name, "防火")
	first, last := items[0], items[len(items)-1]
	e.equal("the first", first.Label+" "+first.FilterText, "FireRating 防火等级")
	e.equal("the word", first.TextEdit.Range, e.find(name, "防火"))
	e.equal("the snippet", fmt.Sprint(first.InsertTextFormat, " ", first.TextEdit.NewText), `2 FireRating: "$1"`)
	e.equal("the last", fmt.Sprint(last.Label, last.Tags, last.SortText > first.SortText), "Reference[1] true")
}

func TestSnippetsKeepADollar(t *testing.T) {
	e := start(t)
	const name = "a.pset.yaml"
	e.open(name, "elements:\n  A:\n    class: IfcDoor\n    Own$1: {}\n  B:\n    class: IfcDoor\n    Own\n    name: B\n")
	e.equal("the snippet", e.complete(name, "B:\n    class: IfcDoor\n    Own")[0].TextEdit.NewText, "Own\\$1:\n  $0")
}

func TestHoverLanguages(t *testing.T) {
	e := launch(t)
	e.initialize(object{"locale": "ja-JP", "capabilities": modern})
	const name = "a.pset.toml"
	e.open(name, door+"FireRating = \"EI30\"\n")
	languages := func() string {
		_, text := e.hover(name, "Fire")
		return strings.Join(regexp.MustCompile(`\(..\)`).FindAllString(text, -1), "")
	}
	e.equal("all", languages(), "(ja)(en)(de)(fr)(ko)(zh)")
	for setting, want := range map[string]string{"zh-Hans de-AT": "(zh)(de)", "fi": "(en)"} {
		e.must(e.Notify("workspace/didChangeConfiguration", object{"settings": object{"psetls": object{"languages": strings.Fields(setting)}}}))
		e.equal(setting, languages(), want)
	}
}

func TestInitializationOptions(t *testing.T) {
	e := launch(t)
	e.initialize(object{"capabilities": modern, "initializationOptions": object{"languages": []string{"fr"}, "schema": "IFC4"}})
	e.open("a.pset.toml", door+"Reference = \"A\"\n")
	e.findings("a.pset.toml")
	_, text := e.hover("a.pset.toml", "Refer")
	e.equal("French only", fmt.Sprint(strings.Contains(text, "(fr)"), strings.Contains(text, "(en)")), "true false")
}

func TestCodeActions(t *testing.T) {
	e := start(t)
	const name = "a.pset.toml"
	e.open(name, door+"isexternal = \"TRUE\" # 😀\nStatus = \"NEU\"\nFireRating = 60")
	actions := func(part string, only ...string) (found []struct {
		Title, Kind string
		Edit        workspaceEdit
	}) {
		params := e.document(name)
		params["range"], params["context"] = e.find(name, part), object{"diagnostics": []any{}, "only": only}
		e.must(e.Call("textDocument/codeAction", params, &found))
		return found
	}
	quick := actions("NEU", "quickfix")
	e.equal("the quick fixes", len(quick), 1)
	e.equal("the quick fix", e.edited(name, quick[0].Edit), strings.Replace(e.texts[name], "NEU", "NEW", 1))

	all := actions("[", "source")
	e.equal("fix all", e.edited(name, all[0].Edit), door+"IsExternal = true # 😀\nStatus = \"NEU\"\nFireRating = \"60\"")

	remaining := actions("DoorCommon", "refactor")
	e.equal("the remaining properties", strings.Contains(e.edited(name, remaining[0].Edit), "\nSmokeStop = {}"), true)
}

func TestNavigation(t *testing.T) {
	const types, user = "types.pset.toml", "a.pset.yaml"
	e := start(t,
		types, "[types.FD30]\nclass = \"IfcDoorType\"\n[types.FD30.Pset_DoorCommon]\nFireRating = \"EI30\"\n",
		user, "include: [types.pset.toml]\nelements:\n  D1:\n    class: IfcDoor\n    type: FD30\n    name: Front door\n    Pset_DoorCommon:\n      FireRating: EI60\n      Infiltration: 1\n")
	e.open(user, e.texts[user])

	type location struct {
		URI   string
		Range lsptest.Range
	}
	var locations []location
	e.must(e.Call("textDocument/definition", e.after(user, "FD"), &locations))
	e.equal("the definition", locations, []location{{e.uri(types), e.find(types, "FD30")}})

	params := e.after(types, "FD")
	params["context"], params["newName"] = object{"includeDeclaration": false}, "FD60"
	e.must(e.Call("textDocument/references", params, &locations))
	e.equal("the references", locations, []location{{e.uri(user), e.find(user, "FD30")}})

	var prepared struct{ Placeholder string }
	e.must(e.Call("textDocument/prepareRename", e.after(user, "FD"), &prepared))
	e.equal("the placeholder", prepared.Placeholder, "FD30")
	var edit workspaceEdit
	e.must(e.Call("textDocument/rename", params, &edit))
	for _, name := range []string{types, user} {
		e.equal("renamed", e.edited(name, edit), strings.ReplaceAll(e.texts[name], "FD30", "FD60"))
	}
	params["newName"] = ""
	e.refused(e.Call("textDocument/rename", params, nil), -32803)

	var links []struct{ Target string }
	e.must(e.Call("textDocument/documentLink", e.document(user), &links))
	e.equal("the links", links, "[{"+e.uri(types)+"}]")

	var symbols []struct{ Name string }
	e.must(e.Call("workspace/symbol", object{"query": "front"}, &symbols))
	e.equal("the search", symbols, "[{D1 (Front door)}]")

	var outline []struct {
		Name     string
		Children []struct{ Name string }
	}
	e.must(e.Call("textDocument/documentSymbol", e.document(user), &outline))
	e.equal("the outline", outline, "[{D1 [{Pset_DoorCommon}]}]")

	var folds []struct{ StartLine, EndLine int }
	e.must(e.Call("textDocument/foldingRange", e.document(user), &folds))
	e.equal("the YAML folds", folds, "[{1 8} {2 8} {6 8}]")
	e.must(e.Call("textDocument/foldingRange", e.document(types), &folds))
	e.equal("the TOML folds", folds, "[{0 3} {2 3}]")

	var hints []struct{ Label string }
	params = e.document(user)
	params["range"] = lsptest.Range{End: lsptest.Position{Line: 99}}
	e.must(e.Call("textDocument/inlayHint", params, &hints))
	e.equal("the hints", hints, "[{overrides EI30 from FD30} {m³/s}]")
}

// In a large file the answers right after an edit come from an excerpt, whose positions are not the file's.
func TestAssistsWhileTypingInALargeFile(t *testing.T) {
	e := start(t)
	const name = "a.pset.toml"
	var text strings.Builder
	for i := range 3000 {
		fmt.Fprintf(&text, "[elements.D%d]\nclass = \"IfcDoor\"\n[elements.D%[1]d.Pset_DoorCommon]\nFireRating = \"EI%[1]d\"\n# %[1]d.\n", i)
	}
	e.open(name, text.String())
	e.findings(name)

	e.replace(name, 2, "# 2000.", "Smo")
	first := e.complete(name, "Smo")[0]
	e.equal("the completion", fmt.Sprint(first.Label, first.TextEdit.Range), fmt.Sprint("SmokeStop", e.find(name, "Smo")))
	e.replace(name, 3, "Smo", "SmokeStop = true")
	_, hover := e.hover(name, "Smo")
	e.equal("the hover", strings.HasPrefix(hover, "**SmokeStop**"), true)
	e.replace(name, 4, `"EI2500"`, `"EI123" `)
	e.equal("the values of far elements", len(e.complete(name, "D2500.Pset_DoorCommon]\nFireRating = \"EI123")), 11)
}

func TestEditsGoToTheBufferBehindALink(t *testing.T) {
	e := start(t)
	const types, link, doors = "types.pset.toml", "link.pset.toml", "doors.pset.toml"
	e.write(types, "types.FD30.class = 'IfcDoorType'\n")
	if err := os.Symlink(types, filepath.Join(e.dir, link)); err != nil {
		t.Skip("no links here:", err)
	}
	e.open(types, "# unsaved\ntypes.FD30.class = 'IfcDoorType'\n")
	e.open(doors, "include = ['link.pset.toml']\nelements.D = { class = 'IfcDoor', type = 'FD30' }\n")
	params := e.after(doors, "FD")
	params["newName"] = "FD60"
	var edit workspaceEdit
	e.must(e.Call("textDocument/rename", params, &edit))
	e.equal("the types", e.edited(types, edit), "# unsaved\ntypes.FD60.class = 'IfcDoorType'\n")

	// Open under both names, each buffer has the findings of its own text.
	e.open(link, "schema = 1\n")
	e.findings(link, "structure")
	e.replace(types, 2, "IfcDoorType", "IfcDorType")
	e.findings(types, "unknown-class")
}
