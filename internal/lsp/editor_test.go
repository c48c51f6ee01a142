package lsp

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"psetls/internal/lsp/lsptest"
)

type object = lsptest.Object

// The test binary is its own server, so that the tests talk to a real process over its standard streams.
func TestMain(m *testing.M) {
	if os.Getenv("PSETLS_TEST_SERVE") == "" {
		os.Exit(m.Run())
	}
	all := routes()
	all["test/panic"] = concurrent(func(*request, *struct{}) (any, error) { panic("on purpose") })
	all["test/wait"] = concurrent(func(r *request, _ *struct{}) (any, error) {
		<-r.ctx.Done()
		return nil, r.ctx.Err()
	})
	if err := serve(context.Background(), os.Stdin, os.Stdout, os.Stderr, "test", all); err != nil {
		os.Exit(1)
	}
}

// modern is what a current editor can do.
var modern = object{
	"textDocument": object{
		"completion":         object{"completionItem": object{"snippetSupport": true, "documentationFormat": []string{"markdown"}, "tagSupport": object{"valueSet": []int{1}}}},
		"hover":              object{"contentFormat": []string{"markdown", "plaintext"}},
		"publishDiagnostics": object{"codeDescriptionSupport": true, "tagSupport": object{"valueSet": []int{1, 2}}},
		"codeAction":         object{"codeActionLiteralSupport": object{}},
		"documentSymbol":     object{"hierarchicalDocumentSymbolSupport": true},
		"rename":             object{"prepareSupport": true},
	},
	"workspace": object{"didChangeWatchedFiles": object{"dynamicRegistration": true}},
}

// An editor is a client with a workspace folder, whose failures end the test.
type editor struct {
	*lsptest.Client
	t       *testing.T
	dir     string
	process *exec.Cmd
	logs    bytes.Buffer
	texts   map[string]string
}

// launch starts a server without initializing it.
func launch(t *testing.T) *editor {
	t.Parallel()
	home := t.TempDir()
	e := &editor{t: t, dir: filepath.Join(t.TempDir(), "my 建物"), process: exec.Command(os.Args[0]), texts: map[string]string{}}
	e.must(os.Mkdir(e.dir, 0o777))
	e.process.Env = append(os.Environ(), "PSETLS_TEST_SERVE=1", "GORACE=halt_on_error=1 atexit_sleep_ms=0",
		"PSETLS_DATA_DIR="+home, "XDG_CACHE_HOME="+home, "HOME="+home, "LocalAppData="+home)
	e.process.Stderr = &e.logs
	var err error
	e.Client, err = lsptest.Start(e.process)
	e.must(err)
	t.Cleanup(func() {
		if e.process.ProcessState != nil {
			return
		}
		_ = e.Close()
		if status := e.status(); status != 0 || strings.Contains(strings.ReplaceAll(e.logs.String(), "internal error in test/", ""), "internal error") {
			t.Errorf("at the end of its input the server ends with %d, and has logged:\n%s", status, &e.logs)
		}
	})
	return e
}

// start returns a modern editor on a folder with files, given as name and text in turn.
func start(t *testing.T, files ...string) *editor {
	e := launch(t)
	for pair := range slices.Chunk(files, 2) {
		e.write(pair[0], pair[1])
	}
	e.initialize(object{"rootUri": lsptest.URI(e.dir), "capabilities": modern})
	return e
}

func (e *editor) initialize(params object) {
	e.must(e.Call("initialize", params, nil))
	e.must(e.Notify("initialized", object{}))
}

func (e *editor) status() int {
	if exit, ok := errors.AsType[*exec.ExitError](e.process.Wait()); ok {
		return exit.ExitCode()
	}
	return 0
}

func (e *editor) must(err error) {
	e.t.Helper()
	if err != nil {
		e.t.Fatal(err)
	}
}

func (e *editor) equal(what string, got, want any) {
	e.t.Helper()
	if fmt.Sprint(got) != fmt.Sprint(want) {
		e.t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func (e *editor) refused(err error, code int) {
	e.t.Helper()
	if refusal, ok := errors.AsType[*lsptest.Error](err); !ok || refusal.Code != code {
		e.t.Errorf("got %v, want error %d", err, code)
	}
}

func (e *editor) uri(name string) string { return lsptest.URI(filepath.Join(e.dir, name)) }

func (e *editor) document(name string) object {
	return object{"textDocument": object{"uri": e.uri(name)}}
}

func (e *editor) write(name, text string) {
	e.texts[name] = text
	e.must(os.WriteFile(filepath.Join(e.dir, name), []byte(text), 0o666))
}

func (e *editor) open(name, text string) {
	e.texts[name] = text
	e.must(e.Open(e.uri(name), text))
}

// find returns the range of the first occurrence of part in a file.
func (e *editor) find(name, part string) lsptest.Range {
	e.t.Helper()
	text := e.texts[name]
	offset := strings.Index(text, part)
	if offset < 0 {
		e.t.Fatalf("%s has no %q", name, part)
	}
	return lsptest.Range{Start: lsptest.PositionOf(text, offset), End: lsptest.PositionOf(text, offset+len(part))}
}

// after returns the params of a request at the end of part.
func (e *editor) after(name, part string) object {
	return lsptest.At(e.uri(name), e.find(name, part).End)
}

func (e *editor) replace(name string, version int, old, text string) {
	e.must(e.Change(e.uri(name), version, e.find(name, old), text))
	e.texts[name] = strings.Replace(e.texts[name], old, text, 1)
}

// findings waits until a file has findings with exactly these codes.
func (e *editor) findings(name string, codes ...string) []lsptest.Diagnostic {
	e.t.Helper()
	var last []lsptest.Diagnostic
	_, err := e.Diagnostics(e.uri(name), func(p lsptest.Published) bool {
		last = p.Diagnostics
		return slices.EqualFunc(last, codes, func(d lsptest.Diagnostic, code string) bool { return d.Code == code })
	})
	if err != nil {
		e.t.Fatalf("waiting for %v in %s: %v; last saw %+v", codes, name, err, last)
	}
	e.Drain()
	return last
}

type item struct {
	Label, Detail, FilterText, SortText string
	InsertTextFormat                    int
	TextEdit                            lsptest.TextEdit
	Tags                                []int
	Documentation                       any
}

func (e *editor) complete(name, part string) []item {
	e.t.Helper()
	var list struct{ Items []item }
	e.must(e.Call("textDocument/completion", e.after(name, part), &list))
	if len(list.Items) == 0 {
		e.t.Fatalf("no completion after %q", part)
	}
	return list.Items
}

func (e *editor) hover(name, part string) (kind, text string) {
	e.t.Helper()
	var hover struct{ Contents struct{ Kind, Value string } }
	e.must(e.Call("textDocument/hover", e.after(name, part), &hover))
	return hover.Contents.Kind, hover.Contents.Value
}

type workspaceEdit struct{ Changes map[string][]lsptest.TextEdit }

func (e *editor) edited(name string, edit workspaceEdit) string {
	return lsptest.Apply(e.texts[name], edit.Changes[e.uri(name)]...)
}
