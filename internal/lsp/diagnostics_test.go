package lsp

import (
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"psetls/internal/lsp/lsptest"
)

func TestRangesCountUTF16(t *testing.T) {
	e := start(t)
	for name, text := range map[string]string{
		"a.pset.toml": "\uFEFF[elements]\r\n\"扉😀\" = { class = \"IfcDoor\", Pset_DoorCommon = { IsExternal = 17, Reference = \"A\" } }",
		"b.PSET.YML":  "elements:\r\n  扉😀: { class: IfcDoor, Pset_DoorCommon: { IsExternal: 17, Reference: A } }",
	} {
		e.open(name, text)
		found := e.findings(name, "type-mismatch", "deprecated")
		e.equal("the range", found[0].Range, e.find(name, "17"))
		e.equal("the severities", fmt.Sprint(found[0].Severity, found[1].Severity), "1 2")
		e.equal("the tags", found[1].Tags, []int{2})

		link, err := url.Parse(found[0].CodeDescription.Href)
		e.must(err)
		page, err := os.ReadFile(pathOf(link.String()))
		e.must(err)
		e.equal("the page explains the rule", strings.HasPrefix(string(page), "# type-mismatch"), true)

		e.replace(name, 2, "17", "true")
		e.findings(name, "deprecated")
	}
}

func TestOtherFilesAreLeftAlone(t *testing.T) {
	e := start(t, "Cargo.toml", "[package")
	e.open("Cargo.toml", "[package")
	result := any("not null")
	e.must(e.Call("textDocument/completion", e.after("Cargo.toml", "["), &result))
	e.equal("the completion", result, nil)

	e.open("a.pset.toml", door)
	_, err := e.Diagnostics(e.uri("a.pset.toml"), func(lsptest.Published) bool { return true })
	e.must(err)
	for _, message := range e.Drain() {
		if strings.Contains(string(message.Params), "Cargo") {
			t.Errorf("the server says %s", message.Params)
		}
	}
}

func TestClosingWithdrawsTheBuffersFindings(t *testing.T) {
	e := start(t, "saved.pset.toml", door)
	for _, name := range []string{"saved.pset.toml", "unsaved.pset.toml"} {
		e.open(name, door+"IsExternal = 1")
		e.findings(name, "type-mismatch")
		e.must(e.Notify("textDocument/didClose", e.document(name)))
		e.findings(name)
	}
}

func TestEditingAnIncludeRefreshesItsUsers(t *testing.T) {
	const types, user = "types:\n  FD30: { class: IfcDoorType }\n", "include = [\"types.pset.yaml\"]\nelements.D1 = { class = \"IfcDoor\", type = \"FD30\" }\n"
	e := start(t, "types.pset.yaml", types, "closed.pset.toml", user)
	e.open("open.pset.toml", user)
	e.findings("open.pset.toml")

	e.open("types.pset.yaml", types)
	e.replace("types.pset.yaml", 2, "FD30", "FD60")
	e.findings("open.pset.toml", "unknown-type")
	e.findings("closed.pset.toml", "unknown-type")

	e.must(e.Notify("textDocument/didClose", e.document("types.pset.yaml")))
	e.findings("open.pset.toml")
}

func TestUnopenedFilesFollowTheDisk(t *testing.T) {
	e := start(t, "a.pset.toml", door+"IsExternal = 1")
	e.findings("a.pset.toml", "type-mismatch")

	e.write("a.pset.toml", door+"IsExternel = 1")
	e.must(e.Notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": e.uri("a.pset.toml"), "type": 2}}}))
	e.findings("a.pset.toml", "unknown-property")

	// No notification comes for these.
	e.write("b.pset.yaml", "colour: red")
	e.findings("b.pset.yaml", "structure")
	e.must(os.Remove(filepath.Join(e.dir, "a.pset.toml")))
	e.findings("a.pset.toml")

	e.must(e.Notify("workspace/didChangeWorkspaceFolders", object{"event": object{"removed": []object{{"uri": lsptest.URI(e.dir)}}}}))
	e.findings("b.pset.yaml")
}

func TestTooManyFindingsAreCappedAroundTheEdit(t *testing.T) {
	e := start(t)
	const name = "a.pset.yaml"
	var text strings.Builder
	for i := range 3 * maxPublished {
		fmt.Fprintf(&text, "key%d: 1\n", i)
	}
	e.open(name, text.String()+"last: 1\n")
	e.replace(name, 2, "last", "final")
	published, err := e.Diagnostics(e.uri(name), func(p lsptest.Published) bool { return *p.Version == 2 })
	e.must(err)
	found := published.Diagnostics
	e.equal("the count", len(found), maxPublished+1)
	e.equal("the last finding", found[maxPublished-1].Range, e.find(name, "final"))
	e.equal("the note counts all", strings.Contains(found[maxPublished].Message, fmt.Sprint(3*maxPublished+1)), true)
}

func TestSchemaSetting(t *testing.T) {
	e := start(t)
	e.open("a.pset.toml", door+"Reference = \"A\"")
	e.findings("a.pset.toml", "deprecated")
	e.must(e.Notify("workspace/didChangeConfiguration", object{"settings": object{"psetls": object{"schema": "IFC4"}}}))
	e.findings("a.pset.toml")

	e.must(e.Notify("workspace/didChangeConfiguration", object{"settings": object{"psetls": object{"schema": "IFC5"}}}))
	_, err := e.Await(func(m lsptest.Message) bool {
		return m.Method == "window/showMessage" && strings.Contains(string(m.Params), "IFC5")
	})
	e.must(err)
}
