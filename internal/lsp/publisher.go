package lsp

import (
	"cmp"
	"context"
	"maps"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/workspace"
)

// quietPeriod is how long typing has to pause before the unopened files get their turn.
const quietPeriod = 100 * time.Millisecond

// A publisher keeps the client's diagnostics equal to those of the files. It
// goes over all of them in passes, and checks those whose inputs have changed.
type publisher struct {
	server *server
	wanted chan struct{}
	// idleCost is how long the last pass that found nothing to do took, as a time.Duration.
	idleCost atomic.Int64

	mu     sync.Mutex // guards cancel
	cancel context.CancelFunc

	// The rest belongs to the goroutine of run.
	published map[string]publication
	// faults holds what the client has been told of the team's files, and
	// noticed what the current pass has come across; both by path.
	faults, noticed map[string][]workspace.Fault
	// met holds each fault of noticed.
	met map[workspace.Fault]bool
	// checked counts the files that the current pass has checked.
	checked int
	// staleHints is set if something other than its own text has changed for an open file.
	staleHints bool
}

// A publication is what the client has for one file, and what it came from.
type publication struct {
	uri    uri.URI
	inputs []uint64
	schema *defs.Schema
	// edit is that of the buffer, or 0 if the file was not open.
	edit int
	// shown is set unless the file was unopened and clean, of which the client need not hear.
	shown bool
}

func newPublisher(s *server) *publisher {
	return &publisher{server: s, wanted: make(chan struct{}, 1), cancel: func() {}, published: map[string]publication{}}
}

// wake asks for another pass.
func (p *publisher) wake() { signal(p.wanted) }

// restart is like wake, but abandons the running pass, which is out of date.
func (p *publisher) restart() {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.cancel()
	p.wake()
}

func (p *publisher) run() {
	for {
		select {
		case <-p.wanted:
		case <-p.server.ctx.Done():
			return
		}
		ctx, cancel := context.WithCancel(p.server.ctx)
		p.mu.Lock()
		p.cancel = cancel
		p.mu.Unlock()
		p.pass(p.server.newRequest(ctx))
		cancel()
	}
}

func (p *publisher) pass(r *request) {
	p.checked, p.noticed, p.met = 0, map[string][]workspace.Fault{}, map[workspace.Fault]bool{}
	buffers := slices.SortedFunc(maps.Values(r.buffers), func(a, b *buffer) int { return cmp.Compare(b.edit, a.edit) })
	current := map[string]bool{}
	for _, b := range buffers {
		p.refresh(r, b.Path)
		current[b.Path], current[workspace.RealPath(b.Path)] = true, true
	}
	if p.staleHints && r.client.Workspace.InlayHint.RefreshSupport {
		p.server.ask(protocol.MethodWorkspaceInlayHintRefresh, nil)
	}
	p.staleHints = false
	if p.checked > 0 {
		select {
		case <-time.After(quietPeriod):
		case <-r.ctx.Done():
		}
	}

	start := time.Now()
	for _, path := range p.server.scanner.known() {
		if !current[path] && r.ctx.Err() == nil && !current[workspace.RealPath(path)] {
			current[path] = p.refresh(r, path)
		}
	}
	if r.ctx.Err() != nil {
		return
	}
	for path, old := range p.published {
		if !current[path] {
			p.withdraw(old)
			delete(p.published, path)
		}
	}
	p.publishFaults(r)
	r.snapshot.Prune()
	if p.checked == 0 {
		p.idleCost.Store(int64(time.Since(start)))
	}
}

// refresh publishes the findings of a file unless the client has them. It reports whether the file can be read.
func (p *publisher) refresh(r *request, path string) (readable bool) {
	defer func() {
		if cause := recover(); cause != nil {
			p.server.logPanic("the check of "+path, cause)
		}
	}()
	if r.ctx.Err() != nil {
		return true
	}
	file, err := r.snapshot.Open(path)
	if err != nil {
		return false
	}
	p.notice(file.Faults)
	b, old := r.buffers[path], p.published[path]
	next := publication{uri: r.uriOf(path), inputs: file.Inputs, schema: file.Schema}
	params := &protocol.PublishDiagnosticsParams{URI: next.uri}
	cursor := 0
	if b != nil {
		next.edit, cursor, params.Version = b.edit, b.cursor, protocol.NewOptional(b.version)
	}
	if slices.Equal(old.inputs, next.inputs) && old.schema == next.schema && old.edit == next.edit {
		return true
	}
	p.checked++
	var findings []analysis.Diagnostic
	if !file.Excluded {
		findings = file.Check(r.ctx)
	}
	if r.ctx.Err() != nil {
		return true
	}
	params.Diagnostics = r.diagnostics(file, findings, cursor)
	if old.uri != next.uri {
		p.withdraw(old)
		old.shown = false
	}
	if next.shown = len(findings) > 0 || b != nil; next.shown || old.shown {
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
	}
	p.staleHints = p.staleHints || b != nil && old.edit == next.edit
	p.published[path] = next
	return true
}

func (p *publisher) withdraw(old publication) {
	if old.shown {
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: old.uri, Diagnostics: []protocol.Diagnostic{}})
	}
}
