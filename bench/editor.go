//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"slices"
	"strings"
	"time"

	"psetls/internal/lsp/lsptest"
)

// A session is a language server with one open file.
type session struct {
	*lsptest.Client
	process   *exec.Cmd
	uri, text string
	version   int
}

// startSession opens a file that is not on disk, in a new server.
func (b *bench) startSession(name, text string, command ...string) (*session, error) {
	s := &session{process: exec.Command(command[0], command[1:]...), uri: lsptest.URI(b.dir + "/" + name), text: text, version: 1}
	s.process.Dir, s.process.Stderr = b.dir, os.Stderr
	var err error
	if s.Client, err = lsptest.Start(s.process); err != nil {
		return nil, err
	}
	s.Answer = offlineSettings
	capabilities := object{
		"workspace": object{"configuration": true},
		"textDocument": object{
			"completion": object{"completionItem": object{"snippetSupport": true, "documentationFormat": []string{"markdown"}}},
			"hover":      object{"contentFormat": []string{"markdown"}},
		},
	}
	if err := s.Call("initialize", object{"processId": nil, "rootUri": nil, "capabilities": capabilities}, nil); err != nil {
		return nil, err
	}
	return s, cmp.Or(s.Notify("initialized", object{}), s.Open(s.uri, text))
}

// offlineSettings keeps yaml-language-server from fetching its catalogues of schemas.
func offlineSettings(request lsptest.Message) any {
	var params struct{ Items []struct{ Section string } }
	if request.Method != "workspace/configuration" || json.Unmarshal(request.Params, &params) != nil {
		return nil
	}
	off := object{"enable": false}
	sections := []object{}
	for _, item := range params.Items {
		section := object{}
		if item.Section == "yaml" {
			section = object{"validate": true, "hover": true, "completion": true, "schemaStore": off, "kubernetesCRDStore": off}
		}
		sections = append(sections, section)
	}
	return sections
}

func (s *session) stop() {
	_ = s.process.Process.Kill()
	_ = s.process.Wait()
}

// edit replaces the bytes from start to end, and returns the moment just before the server heard of it.
func (s *session) edit(start, end int, text string) (time.Time, error) {
	at := lsptest.Range{Start: lsptest.PositionOf(s.text, start), End: lsptest.PositionOf(s.text, end)}
	s.text = s.text[:start] + text + s.text[end:]
	s.version++
	return time.Now(), s.Change(s.uri, s.version, at, text)
}

// awaitFaults waits until the server reports the planted faults, and that on extraLine unless it is 0, and no others.
func (s *session) awaitFaults(planted []int, extraLine int) error {
	if extraLine > 0 {
		planted = slices.Sorted(slices.Values(append(slices.Clone(planted), extraLine)))
	}
	_, err := s.Diagnostics(s.uri, func(published lsptest.Published) bool {
		var lines []int
		for _, diagnostic := range published.Diagnostics {
			lines = append(lines, diagnostic.Range.Start.Line+1)
		}
		slices.Sort(lines)
		return slices.Equal(slices.Compact(lines), planted)
	})
	s.Drain()
	return err
}

// latencies are the times from a keystroke to each answer.
type latencies struct{ diagnostics, completion, hover []duration }

// typeInto deletes and retypes the last letter of a property's name in the middle of a file.
// Every keystroke changes the findings, so stale ones cannot pass for fresh ones.
func (b *bench) typeInto(tool, extension string, keystrokes int, command ...string) (latencies, error) {
	const word = "SelfClosing"
	text := building(10_000, extension)
	s, err := b.startSession("open.pset."+extension, text, command...)
	if err != nil {
		return latencies{}, err
	}
	defer s.stop()
	planted := faultyLines(text)
	if err := s.awaitFaults(planted, 0); err != nil {
		return latencies{}, fmt.Errorf("%s does not report the planted faults: %w", tool, err)
	}
	last := len(text)/2 + strings.Index(text[len(text)/2:], word) + len(word) - 1
	cursor := lsptest.PositionOf(text, last)
	neighbour := lsptest.PositionOf(text, strings.LastIndex(text[:last], "FireRating")+1)

	var result latencies
	for _, series := range []struct {
		times           *[]duration
		method, expects string
		at              lsptest.Position
	}{
		{&result.diagnostics, "", "", cursor},
		{&result.completion, "textDocument/completion", "SmokeStop", cursor},
		{&result.hover, "textDocument/hover", "Fire resistance class", neighbour},
	} {
		for i := range keystrokes {
			end, typed, faultyLine := last+1, "", cursor.Line+1
			if i%2 == 1 {
				end, typed, faultyLine = last, word[len(word)-1:], 0
			}
			start, err := s.edit(last, end, typed)
			var answer json.RawMessage
			if series.method != "" {
				err = cmp.Or(err, s.Call(series.method, lsptest.At(s.uri, series.at), &answer))
				*series.times = append(*series.times, duration(time.Since(start)))
			}
			if err = cmp.Or(err, s.awaitFaults(planted, faultyLine)); err != nil {
				return result, fmt.Errorf("%s: %w", tool, err)
			}
			if series.method == "" {
				*series.times = append(*series.times, duration(time.Since(start)))
			} else if !strings.Contains(string(answer), series.expects) {
				return result, fmt.Errorf("%s answers %s without %s: %.300s", tool, series.method, series.expects, answer)
			}
		}
	}
	both := func(times []duration) string {
		return fmt.Sprint(percentile(times, 0.5), " / ", percentile(times, 0.95))
	}
	row(tool, strings.ToUpper(extension), keystrokes, both(result.diagnostics), both(result.completion), both(result.hover))
	return result, nil
}

func (b *bench) editor() error {
	server, err := b.peer("yaml-language-server/bin/yaml-language-server")
	if err = cmp.Or(err, b.writeJSONSchema()); err != nil {
		return err
	}
	heading("Server", "Syntax", "Keystrokes", "Diagnostics, median / 95th", "Completion", "Hover")
	if _, err := b.typeInto("psetls", "toml", 200, b.psetls, "serve"); err != nil {
		return err
	}
	ours, err := b.typeInto("psetls", "yaml", 200, b.psetls, "serve")
	if err != nil {
		return err
	}
	theirs, err := b.typeInto("yaml-language-server", "yaml", 20, "node", server, "--stdio")
	if err != nil {
		return err
	}
	targets()
	atLeast("keystroke to diagnostics, median", 50, ratio(percentile(theirs.diagnostics, 0.5), percentile(ours.diagnostics, 0.5)))
	atLeast("completion, 95th percentile", 100, ratio(percentile(theirs.completion, 0.95), percentile(ours.completion, 0.95)))
	atLeast("hover, 95th percentile", 100, ratio(percentile(theirs.hover, 0.95), percentile(ours.hover, 0.95)))
	return nil
}
