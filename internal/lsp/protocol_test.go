package lsp

import (
	"fmt"
	"io"
	"strings"
	"testing"

	"psetls/internal/lsp/lsptest"
)

const door = "[elements.D1]\nclass = \"IfcDoor\"\n[elements.D1.Pset_DoorCommon]\n"

func TestLifecycle(t *testing.T) {
	e := launch(t)
	e.refused(e.Call("textDocument/hover", object{}, nil), -32002)
	e.refused(e.Call("initialize", []int{1}, nil), -32602)
	e.initialize(object{"rootUri": nil, "capabilities": object{}})
	e.refused(e.Call("initialize", object{}, nil), -32600)

	result := any("not null")
	e.must(e.Call("shutdown", nil, &result))
	e.equal("the result of shutdown", result, nil)
	e.refused(e.Call("textDocument/hover", object{}, nil), -32600)
	e.must(e.Notify("exit", nil))
	e.equal("the status", e.status(), 0)
}

func TestExitWithoutShutdown(t *testing.T) {
	e := start(t)
	e.must(e.Notify("exit", nil))
	e.equal("the status", e.status(), 1)
}

func TestAnswersBeforeTheInputEnds(t *testing.T) {
	e := launch(t)
	e.initialize(object{})
	e.open("a.pset.toml", door+"FireRating = \"EI30\"\n")
	id, err := e.Send("textDocument/hover", e.after("a.pset.toml", "Fire"))
	e.must(err)
	e.must(e.Close())
	var hover object
	e.must(e.Receive(id, &hover))
	e.equal("has contents", hover["contents"] != nil, true)
}

func TestSurvivesBadMessages(t *testing.T) {
	e := start(t)
	anonymous := func(code int) {
		t.Helper()
		message, err := e.Await(func(m lsptest.Message) bool { return string(m.ID) == "null" })
		e.must(err)
		e.refused(message.Error, code)
	}
	e.must(e.Notify("$/foo", object{}))
	e.must(e.Notify("no/such", nil))
	e.must(e.Notify("textDocument/didOpen", object{"textDocument": 5}))
	e.must(e.Notify("textDocument/didChange", nil))
	e.must(e.Notify("textDocument/hover", e.document("a.pset.toml")))
	e.must(e.Notify("$/cancelRequest", object{"id": []int{}}))
	e.must(e.Notify("workspace/didChangeConfiguration", object{"settings": nil}))
	e.refused(e.Call("no/such", nil, nil), -32601)
	e.refused(e.Call("textDocument/hover", object{"position": "here"}, nil), -32602)
	e.refused(e.Call("textDocument/hover", object{}, nil), -32602)
	e.refused(e.Call("textDocument/hover", nil, nil), -32602)
	e.refused(e.Call("test/panic", object{}, nil), -32603)

	for body, code := range map[string]int{`{"jsonrpc": "2.0", "id": 1, "meth`: -32700, "": -32700, "[]": -32600, "17": -32600, `{"jsonrpc": "2.0"}`: -32600} {
		e.must(e.WriteBody(body))
		anonymous(code)
	}
	e.must(e.Write("Content-Length: many\r\n\r\n{}"))
	anonymous(-32700)

	// A lone surrogate is one code unit, like the character that stands for it.
	e.must(e.WriteBody(fmt.Sprintf(`{"jsonrpc":"2.0","method":"textDocument/didOpen","params":{"textDocument":{"uri":%q,"version":1,"text":"x-a = \"\ud83d\"\nschema = \"IFC4\""}}}`, e.uri("a.pset.toml"))))
	e.findings("a.pset.toml")
	e.must(e.WriteBody(fmt.Sprintf(`{"jsonrpc":"2.0","method":"textDocument/didChange","params":{"textDocument":{"uri":%q,"version":2},"contentChanges":[`+
		`{"range":{"start":{"line":1,"character":13},"end":{"line":1,"character":14}},"text":"\udc00"}]}}`, e.uri("a.pset.toml"))))
	e.findings("a.pset.toml", "structure")
}

type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, strings.Repeat(" ", len(p))), nil }

type writerOf struct{ *editor }

func (w writerOf) Write(p []byte) (int, error) { return len(p), w.Client.Write(string(p)) }

func TestRefusesAHugeMessage(t *testing.T) {
	e := start(t)
	e.must(e.Write(fmt.Sprintf("Content-Length: %d\r\n\r\n", MaxMessageSize+1)))
	message, err := e.Await(func(m lsptest.Message) bool { return m.Error != nil })
	e.must(err)
	e.equal("names the limit", strings.Contains(message.Error.Message, "limit"), true)
	_, err = io.CopyN(writerOf{e}, spaces{}, MaxMessageSize+1)
	e.must(err)
	e.open("a.pset.toml", door)
	e.findings("a.pset.toml")
}

func TestCancellation(t *testing.T) {
	e := start(t)
	id, err := e.Send("test/wait", object{})
	e.must(err)
	// The waiting request holds up nothing.
	e.open("a.pset.toml", door+"Fire")
	e.equal("completion", e.complete("a.pset.toml", "Fire")[0].Label, "FireRating")
	e.must(e.Notify("$/cancelRequest", object{"id": id}))
	e.refused(e.Receive(id, nil), -32800)
}

func TestEditsApplyInOrder(t *testing.T) {
	e := start(t)
	const name, count = "a.pset.toml", 2000
	e.open(name, "[types.T]\nclass = \"IfcDoorType\"\nname = \"<0>\"\n")
	var hovers []int
	for i := range count {
		e.replace(name, i+2, fmt.Sprintf("<%d>", i), fmt.Sprintf("<%d>", i+1))
		id, err := e.Send("textDocument/hover", e.after(name, "types.T"))
		e.must(err)
		hovers = append(hovers, id)
	}
	for i, id := range hovers {
		var hover struct{ Contents struct{ Value string } }
		e.must(e.Receive(id, &hover))
		if want := fmt.Sprintf(`\<%d\>`, i+1); !strings.Contains(hover.Contents.Value, want) {
			t.Fatalf("the hover after edit %d shows %q", i+1, hover.Contents.Value)
		}
	}
}

func TestAnswersInTheClientsSpelling(t *testing.T) {
	e := launch(t)
	e.initialize(object{"capabilities": object{}})
	const opened, other = "file:///C:/a%20b.pset.toml", "file:///c%3A/a%20b.pset.toml"
	count := func(n int) func(lsptest.Published) bool {
		return func(p lsptest.Published) bool { return len(p.Diagnostics) == n }
	}
	e.must(e.Open(opened, door))
	_, err := e.Diagnostics(opened, count(0))
	e.must(err)
	e.must(e.Change(other, 2, lsptest.Range{}, "colour = 1\n"))
	_, err = e.Diagnostics(opened, count(1))
	e.must(err)

	const unsaved = "untitled:new.pset.yaml"
	e.must(e.Open(unsaved, "colour: 1"))
	_, err = e.Diagnostics(unsaved, count(1))
	e.must(err)
}

func TestBareClientGetsPlainText(t *testing.T) {
	e := launch(t)
	// Lua writes an empty table as a list.
	e.initialize(object{"rootUri": nil, "capabilities": object{"textDocument": []int{}}, "initializationOptions": []int{}})
	const name = "a.pset.toml"
	e.open(name, door+"Reference = \"A\"\nFireR")
	found := e.findings(name, "deprecated", "syntax")
	e.equal("tags and link", fmt.Sprint(found[0].Tags, found[0].CodeDescription), "[] {}")

	first := e.complete(name, "FireR")[0]
	e.equal("the text", first.TextEdit.NewText, "FireRating = ")
	e.equal("the format", first.InsertTextFormat, 1)
	if _, plain := first.Documentation.(string); !plain {
		t.Errorf("the documentation is %v", first.Documentation)
	}
	kind, text := e.hover(name, "Refer")
	e.equal("the hover", fmt.Sprint(kind, strings.Contains(text, "**")), "plaintextfalse")

	var symbols []struct{ Location struct{ URI string } }
	e.must(e.Call("textDocument/documentSymbol", e.document(name), &symbols))
	e.equal("a flat symbol", symbols[0].Location.URI, e.uri(name))
}
