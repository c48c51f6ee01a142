package lsp

import (
	"context"
	"encoding/json"
	"errors"
	"slices"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"
)

// initializeParams is the part of the protocol's params that psetls reads. Its
// URIs are strings, because the library's type forgets how they were spelled.
type initializeParams struct {
	Locale                string          `json:"locale"`
	RootURI               string          `json:"rootUri"`
	RootPath              string          `json:"rootPath"`
	WorkspaceFolders      []folder        `json:"workspaceFolders"`
	InitializationOptions json.RawMessage `json:"initializationOptions"`
	Capabilities          capabilities    `json:"capabilities"`
}

type folder struct {
	URI string `json:"uri"`
}

// capabilities holds what psetls asks of a client's; each is off unless stated.
type capabilities struct {
	General      struct{ Markdown struct{ Parser string } }
	TextDocument struct {
		Completion struct {
			CompletionItem struct {
				SnippetSupport, DeprecatedSupport, LabelDetailsSupport bool
				DocumentationFormat                                    []protocol.MarkupKind
				TagSupport                                             *struct{}
			}
		}
		Hover              struct{ ContentFormat []protocol.MarkupKind }
		PublishDiagnostics struct {
			CodeDescriptionSupport bool
			TagSupport             *struct{}
		}
		CodeAction     struct{ CodeActionLiteralSupport *struct{} }
		DocumentSymbol struct{ HierarchicalDocumentSymbolSupport bool }
		FoldingRange   struct{ RangeLimit int }
		Rename         struct{ PrepareSupport bool }
	}
	Workspace struct {
		WorkspaceEdit         struct{ DocumentChanges bool }
		DidChangeWatchedFiles struct{ DynamicRegistration bool }
		InlayHint             struct{ RefreshSupport bool }
	}
}

// A client is what the server knows of the editor.
type client struct {
	capabilities
	locale string
	// suggestCommand, if the client names one, opens its list of completions.
	suggestCommand string
}

func (s *server) initialize(_ context.Context, message *jsonrpc2.Request) (any, error) {
	if s.phase != starting {
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server is initialized already")
	}
	var params initializeParams
	// Lua cannot tell an empty object from an empty list, so a field of the wrong type counts as absent.
	err := json.Unmarshal(message.Params(), &params)
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); err != nil && (!ok || mismatch.Field == "") {
		return nil, jsonrpc2.Errorf(jsonrpc2.InvalidParams, "invalid params: %v", err)
	}
	var options struct{ SuggestCommand string }
	_ = json.Unmarshal(params.InitializationOptions, &options) // configure reports what is wrong with them
	s.client = client{params.Capabilities, params.Locale, options.SuggestCommand}

	folders := params.WorkspaceFolders
	if len(folders) == 0 && params.RootURI != "" {
		folders = []folder{{params.RootURI}}
	} else if len(folders) == 0 && params.RootPath != "" {
		folders = []folder{{fileURI(params.RootPath)}}
	}
	s.update(func(next *session) { next.changeFolders(folders, nil) })
	s.configure(params.InitializationOptions)
	s.phase = running
	return &protocol.InitializeResult{
		Capabilities: s.capabilities(),
		ServerInfo:   protocol.ServerInfo{Name: "psetls", Version: protocol.NewOptional(s.version)},
	}, nil
}

func (s *server) capabilities() protocol.ServerCapabilities {
	yes := protocol.Boolean(true)
	capabilities := protocol.ServerCapabilities{
		PositionEncoding: protocol.PositionEncodingKindUTF16,
		TextDocumentSync: &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes},
		// A space is no trigger: the list would open after every word of a name.
		CompletionProvider:      &protocol.CompletionOptions{TriggerCharacters: []string{".", "[", "{", "=", ":", `"`, "'"}},
		HoverProvider:           yes,
		InlayHintProvider:       yes,
		CodeActionProvider:      yes,
		DefinitionProvider:      yes,
		ReferencesProvider:      yes,
		RenameProvider:          yes,
		DocumentSymbolProvider:  yes,
		WorkspaceSymbolProvider: yes,
		FoldingRangeProvider:    yes,
		DocumentLinkProvider:    &protocol.DocumentLinkOptions{},
		Workspace: &protocol.WorkspaceOptions{
			WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes},
		},
	}
	// The protocol allows these options only to a client that has asked for them.
	if s.client.TextDocument.CodeAction.CodeActionLiteralSupport != nil {
		capabilities.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{kindQuickFix, kindRefactor, kindFixAll}}
	}
	if s.client.TextDocument.Rename.PrepareSupport {
		capabilities.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return capabilities
}

func (s *server) initialized(*struct{}) error {
	s.startBackground()
	if err := s.library.Err(); err != nil {
		s.warn(err.Error())
	}
	if s.client.Workspace.DidChangeWatchedFiles.DynamicRegistration {
		const pattern = `{"watchers":[{"globPattern":"**/*.{toml,yaml,yml,TOML,YAML,YML,ids,xml,ifc,ifczip}"}]}`
		s.ask(protocol.MethodClientRegisterCapability, &protocol.RegistrationParams{Registrations: []protocol.Registration{
			{ID: "files", Method: protocol.MethodWorkspaceDidChangeWatchedFiles, RegisterOptions: protocol.LSPAny(pattern)},
		}})
	}
	return nil
}

// startBackground starts publishing and watching. Nothing may be sent before
// the answer to initialize, so it waits for the first message after that.
func (s *server) startBackground() {
	s.background.Do(func() {
		go s.publisher.run()
		go s.scanner.run()
	})
}

func (s *server) shutdown(context.Context, *jsonrpc2.Request) (any, error) {
	s.phase = shutDown
	s.stream.drain(1) // all but this one
	return nil, nil
}

// ask sends a request whose answer does not matter, without waiting for it.
func (s *server) ask(method string, params any) {
	go func() {
		ctx, cancel := context.WithTimeout(s.ctx, drainTimeout)
		defer cancel()
		if _, err := s.conn.Call(ctx, method, params, nil); err != nil && ctx.Err() == nil {
			s.log.Printf("%s: %v", method, err)
		}
	}()
}

func (s *server) notify(method string, params any) {
	if err := s.conn.Notify(s.ctx, method, params); err != nil && s.ctx.Err() == nil {
		s.log.Printf("%s: %v", method, err)
	}
}

func (s *server) warn(message string) {
	s.notify(protocol.MethodWindowShowMessage, &protocol.ShowMessageParams{Type: protocol.MessageTypeWarning, Message: "psetls: " + message})
}

// wantsMarkdown reports whether a client takes Markdown and does not put plain text first.
func wantsMarkdown(formats []protocol.MarkupKind) bool {
	return slices.Contains(formats, protocol.MarkupKindMarkdown) && formats[0] != protocol.MarkupKindPlainText
}
