// Package lsp serves the analysis over the Language Server Protocol.
//
// Notifications are handled one after the other, on the goroutine that reads.
// A request takes the session as it is at that point, and then runs alongside
// whatever follows. One goroutine publishes all diagnostics.
package lsp

import (
	"context"
	"errors"
	"io"
	"log"
	"runtime/debug"
	"sync"
	"time"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"psetls/internal/defs"
	"psetls/internal/workspace"
)

// ErrNoShutdown is returned if the client sends exit without shutdown.
var ErrNoShutdown = errors.New("the client sent exit before shutdown")

// drainTimeout bounds the wait for running requests when the server ends.
const drainTimeout = 5 * time.Second

type phase uint8

const (
	starting phase = iota
	running
	shutDown
)

type server struct {
	// ctx ends with the server.
	ctx     context.Context
	stream  *stream
	conn    jsonrpc2.Conn
	log     *log.Logger
	version string
	routes  map[string]route
	exit    chan error

	space     *workspace.Workspace
	library   *defs.Library
	publisher *publisher
	scanner   *scanner

	// phase and client are written only by notifications and initialize, and
	// client is constant afterwards.
	phase  phase
	client client

	background sync.Once

	mu      sync.Mutex // guards the fields below
	session *session
	cancels map[jsonrpc2.ID]context.CancelFunc
}

// Serve runs a server until the client sends exit or its input ends.
func Serve(ctx context.Context, in io.Reader, out, logs io.Writer, version string) error {
	return serve(ctx, in, out, logs, version, routes())
}

func serve(ctx context.Context, in io.Reader, out, logs io.Writer, version string, routes map[string]route) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	s := &server{
		ctx: ctx, log: log.New(logs, "psetls: ", 0), version: version, routes: routes, exit: make(chan error, 1),
		library: defs.NewLibrary(defs.InstallDir()), session: new(session), cancels: map[jsonrpc2.ID]context.CancelFunc{},
	}
	s.publisher, s.scanner = newPublisher(s), newScanner(s)
	s.space = &workspace.Workspace{OnModel: s.publisher.wake}
	s.stream = newStream(in, out)
	s.conn = jsonrpc2.NewConn(s.stream, jsonrpc2.WithCodec(codec{}))
	s.conn.Go(ctx, s.handle)
	select {
	case err := <-s.exit:
		return err
	case <-s.conn.Done():
		select {
		case err := <-s.exit:
			return err
		default:
			return s.conn.Err()
		}
	}
}

// A route handles one method. It is given the context that the connection made for the message.
type route func(s *server, ctx context.Context, message *jsonrpc2.Request) (any, error)

// handle keeps the connection alive whatever a message or a route does.
func (s *server) handle(ctx context.Context, message *jsonrpc2.Request) (result any, err error) {
	method, isCall := message.Method(), message.IsCall()
	defer func() {
		if cause := recover(); cause != nil {
			s.logPanic(method, cause)
			result, err = nil, jsonrpc2.Errorf(jsonrpc2.InternalError, "internal error in %s: %v", method, cause)
		}
		if !isCall && err != nil {
			s.log.Printf("%s: %v", method, err)
			err = nil
		}
	}()
	switch handler := s.routes[method]; {
	case method == protocol.MethodExit:
		s.stop()
		return nil, nil
	case s.phase == starting && method != protocol.MethodInitialize:
		return nil, jsonrpc2.NewError(jsonrpc2.ServerNotInitialized, "initialize has to come first")
	case s.phase == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case handler != nil:
		return handler(s, ctx, message)
	case isCall:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "psetls does not support %s", method)
	}
	return nil, nil
}

func (s *server) logPanic(where string, cause any) {
	s.log.Printf("internal error in %s: %v\n%s", where, cause, debug.Stack())
}

func (s *server) stop() {
	var err error
	if s.phase != shutDown {
		err = ErrNoShutdown
	}
	select {
	case s.exit <- err:
	default:
	}
}

func decode[P any](message *jsonrpc2.Request, optional bool) (*P, error) {
	params := new(P)
	raw := message.Params()
	if len(raw) == 0 || string(raw) == "null" {
		if optional {
			return params, nil
		}
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidParams, "the params are missing")
	}
	if err := protocol.Unmarshal(raw, params); err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: %v", err)
	}
	return params, nil
}

// inOrder makes a route that finishes before the next message is read.
func inOrder[P any](handler func(*server, *P) error) route {
	return func(s *server, _ context.Context, message *jsonrpc2.Request) (any, error) {
		params, err := decode[P](message, true)
		if err != nil {
			return nil, err
		}
		return nil, handler(s, params)
	}
}

// concurrent makes a route that sees all earlier edits and no later one, and can be cancelled.
func concurrent[P, R any](handler func(*request, *P) (R, error)) route {
	return func(s *server, ctx context.Context, message *jsonrpc2.Request) (any, error) {
		params, err := decode[P](message, false)
		if err != nil || !message.IsCall() {
			return nil, err
		}
		// The connection recycles its context, so ours descends from the server's.
		own, done := s.begin(message.ID())
		defer done()
		r := s.newRequest(own)
		jsonrpc2.Async(ctx)
		result, err := handler(r, params)
		if own.Err() != nil {
			return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestCancelled), "the request was cancelled")
		}
		if _, coded := errors.AsType[*jsonrpc2.Error](err); err != nil && !coded {
			return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesRequestFailed), err.Error())
		}
		return result, err
	}
}

// begin registers a running request.
func (s *server) begin(id jsonrpc2.ID) (ctx context.Context, done func()) {
	ctx, cancel := context.WithCancel(s.ctx)
	s.mu.Lock()
	defer s.mu.Unlock()
	s.cancels[id] = cancel
	return ctx, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		delete(s.cancels, id)
		cancel()
	}
}

func (s *server) cancelRequest(params *protocol.CancelParams) error {
	var id jsonrpc2.ID
	switch raw := params.ID.(type) {
	case protocol.Integer:
		id = jsonrpc2.NewNumberID(int64(raw))
	case protocol.String:
		id = jsonrpc2.NewStringID(string(raw))
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel := s.cancels[id]; cancel != nil {
		cancel()
	}
	return nil
}

func routes() map[string]route {
	return map[string]route{
		protocol.MethodInitialize:                         (*server).initialize,
		protocol.MethodInitialized:                        inOrder((*server).initialized),
		protocol.MethodShutdown:                           (*server).shutdown,
		protocol.MethodCancelRequest:                      inOrder((*server).cancelRequest),
		protocol.MethodWorkspaceDidChangeConfiguration:    inOrder((*server).didChangeConfiguration),
		protocol.MethodWorkspaceDidChangeWorkspaceFolders: inOrder((*server).didChangeFolders),
		protocol.MethodWorkspaceDidChangeWatchedFiles:     inOrder((*server).didChangeWatchedFiles),
		protocol.MethodTextDocumentDidOpen:                inOrder((*server).didOpen),
		protocol.MethodTextDocumentDidChange:              inOrder((*server).didChange),
		protocol.MethodTextDocumentDidSave:                inOrder((*server).didSave),
		protocol.MethodTextDocumentDidClose:               inOrder((*server).didClose),

		protocol.MethodTextDocumentCompletion:     concurrent((*request).completion),
		protocol.MethodTextDocumentHover:          concurrent((*request).hover),
		protocol.MethodTextDocumentInlayHint:      concurrent((*request).inlayHints),
		protocol.MethodTextDocumentCodeAction:     concurrent((*request).codeActions),
		protocol.MethodTextDocumentDefinition:     concurrent((*request).definition),
		protocol.MethodTextDocumentReferences:     concurrent((*request).references),
		protocol.MethodTextDocumentPrepareRename:  concurrent((*request).prepareRename),
		protocol.MethodTextDocumentRename:         concurrent((*request).rename),
		protocol.MethodTextDocumentDocumentSymbol: concurrent((*request).documentSymbols),
		protocol.MethodTextDocumentFoldingRange:   concurrent((*request).foldingRanges),
		protocol.MethodTextDocumentDocumentLink:   concurrent((*request).documentLinks),
		protocol.MethodWorkspaceSymbol:            concurrent((*request).workspaceSymbols),
	}
}
