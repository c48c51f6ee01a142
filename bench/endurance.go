//go:build unix

package main

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math/rand/v2"
	"os/exec"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/rogpeppe/go-internal/diff"

	"psetls/internal/lsp/lsptest"
)

var (
	snippets = []string{
		"\n", "\n  ", " ", "\"", "'", "[", "]", "{", "}", ":", "=", ".", ",", "#", "-", "&a ", "*a", "<<: ", "\t", "😀", "扉", "x", "1", "true",
		"Fire", "Pset_", "class", "type", "Status", " mm", "<<<<<<< HEAD\n",
	}
	methods = []string{
		"completion", "hover", "definition", "references", "prepareRename", "codeAction", "inlayHint", "documentSymbol", "foldingRange", "documentLink",
	}
)

func (b *bench) endurance() error {
	heading("Syntax", "Steps", "Resident memory after each tenth", "Findings equal to check's")
	for _, extension := range []string{"toml", "yaml"} {
		const steps = 10_000
		var memory []megabytes
		err := b.endure(extension, 1000, steps, func(s *session) error {
			output, err := exec.Command("ps", "-o", "rss=", "-p", strconv.Itoa(s.process.Process.Pid)).Output()
			kibibytes, _ := strconv.Atoi(strings.TrimSpace(string(output)))
			memory = append(memory, megabytes(kibibytes)*1024/1e6)
			return err
		})
		if err != nil {
			return err
		}
		row(strings.ToUpper(extension), steps, strings.ReplaceAll(strings.Trim(fmt.Sprint(memory), "[]"), " MB ", ", "), "each time")
	}
	return nil
}

// endure sends one server seeded random steps, each an edit and a request. After
// each tenth it compares the findings with those of check, and calls inspect.
func (b *bench) endure(extension string, elements, steps int, inspect func(*session) error) error {
	random := rand.New(rand.NewPCG(1, 2))
	original := building(elements, extension)
	s, err := b.startSession("endure.pset."+extension, original, b.psetls, "serve")
	if err != nil {
		return err
	}
	defer s.stop()
	for step := 1; step <= steps; step++ {
		// Starting afresh now and then keeps the file like one that a person would have.
		if step%100 == 1 {
			_, err = s.edit(0, len(s.text), original)
		}
		if err = cmp.Or(err, s.randomStep(random)); err == nil && step%(steps/10) == 0 {
			err = cmp.Or(b.compareWithCheck(s, extension), inspect(s))
		}
		if err != nil {
			return fmt.Errorf("step %d: %w", step, err)
		}
		s.Drain()
	}
	return nil
}

func (s *session) randomStep(random *rand.Rand) error {
	boundary := func(offset int) int {
		for offset = min(offset, len(s.text)); offset < len(s.text) && !utf8.RuneStart(s.text[offset]); {
			offset++
		}
		return offset
	}
	start := boundary(random.IntN(len(s.text)))
	typed := snippets[random.IntN(len(snippets))]
	if _, err := s.edit(start, boundary(start+random.IntN(3)*random.IntN(8)), typed); err != nil {
		return err
	}
	cursor := lsptest.PositionOf(s.text, start+len(typed))
	params := lsptest.At(s.uri, cursor)
	params["range"] = lsptest.Range{Start: lsptest.Position{Line: cursor.Line}, End: cursor}
	params["context"] = object{"diagnostics": []any{}, "includeDeclaration": true}
	id, err := s.Send("textDocument/"+methods[random.IntN(len(methods))], params)
	if random.IntN(10) == 0 {
		err = cmp.Or(err, s.Notify("$/cancelRequest", object{"id": id}))
	}
	err = cmp.Or(err, s.Receive(id, nil))
	const cancelled = -32800
	if refusal, ok := errors.AsType[*lsptest.Error](err); ok && refusal.Code == cancelled {
		return nil
	}
	return err
}

func (b *bench) compareWithCheck(s *session, extension string) error {
	// A last edit makes sure that the findings of this version are still to come.
	if _, err := s.edit(0, 0, ""); err != nil {
		return err
	}
	published, err := s.Diagnostics(s.uri, func(p lsptest.Published) bool { return p.Version != nil && *p.Version == s.version })
	if err != nil {
		return err
	}
	path, err := b.write("saved.pset."+extension, s.text)
	if err != nil {
		return err
	}
	output, _ := exec.Command(b.psetls, "check", "--format", "json", path).Output() // findings make it fail
	var report struct {
		Diagnostics []struct {
			Line, Column  int
			Code, Message string
		}
	}
	if err := json.Unmarshal(output, &report); err != nil {
		return err
	}
	var fromServer, fromCheck []string
	for _, d := range published.Diagnostics {
		lineStart := lsptest.OffsetOf(s.text, lsptest.Position{Line: d.Range.Start.Line})
		column := utf8.RuneCountInString(s.text[lineStart:lsptest.OffsetOf(s.text, d.Range.Start)])
		fromServer = append(fromServer, fmt.Sprintln(d.Range.Start.Line+1, column+1, d.Code, d.Message))
	}
	for _, d := range report.Diagnostics {
		fromCheck = append(fromCheck, fmt.Sprintln(d.Line, d.Column, d.Code, d.Message))
	}
	// Past its cap the server shows the findings nearest to the last edit, which was at the top, and a note with the total.
	if last := len(fromServer) - 1; last > 0 && strings.Contains(fromServer[last], fmt.Sprintf("only %d of this file's %d findings", last, len(fromCheck))) {
		fromServer, fromCheck = fromServer[:last], fromCheck[:last]
	}
	if len(fromCheck) == 0 || !slices.Equal(fromServer, fromCheck) {
		return fmt.Errorf("the findings differ:\n%.4000s", diff.Diff("check", []byte(strings.Join(fromCheck, "")), "server", []byte(strings.Join(fromServer, ""))))
	}
	return nil
}
