package lsp

import (
	"math"
	"slices"

	"go.lsp.dev/protocol"

	"psetls/internal/describe"
	"psetls/internal/team"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

// notice collects mistakes in a team's files, each once.
func (p *publisher) notice(faults []workspace.Fault) {
	for _, fault := range faults[:min(len(faults), maxPublished)] {
		if !p.met[fault] {
			p.met[fault] = true
			p.noticed[fault.Path] = append(p.noticed[fault.Path], fault)
		}
	}
}

// publishFaults brings the client up to date on the mistakes in the team's files.
func (p *publisher) publishFaults(r *request) {
	for path := range p.faults {
		if p.noticed[path] == nil {
			p.withdraw(publication{uri: r.uriOf(path), shown: true})
		}
	}
	for path, faults := range p.noticed {
		if slices.Equal(faults, p.faults[path]) {
			continue
		}
		p.server.notify(protocol.MethodTextDocumentPublishDiagnostics, &protocol.PublishDiagnosticsParams{URI: r.uriOf(path), Diagnostics: faultDiagnostics(faults)})
		// Nobody is looking at that file, and meanwhile rules are missing from the open ones.
		if p.faults[path] == nil {
			p.server.warn("some of the team's rules are not applied: " + describe.OneLine(faults[0].Error()))
		}
	}
	p.faults = p.noticed
}

// faultDiagnostics converts the faults of one file. One that has no width marks its line.
func faultDiagnostics(faults []workspace.Fault) []protocol.Diagnostic {
	// Without the text, as for a large model, the faults stay at the start of their lines.
	data, _ := textfile.Read(faults[0].Path, team.MaxTOMLSize)
	text, _, _ := textfile.Decode(data)
	characters, units := textfile.NewMapper(text, textfile.Characters), textfile.NewMapper(text, textfile.UTF16)
	position := func(line, column int) protocol.Position {
		offset := characters.Offset(textfile.Position{Line: line - 1, Column: column - 1})
		return protocol.Position{Line: uint32(line - 1), Character: uint32(units.Position(offset).Column)}
	}
	var diagnostics []protocol.Diagnostic
	for _, fault := range faults {
		line, end := max(fault.Line, 1), fault.EndColumn
		if end <= fault.Column {
			end = math.MaxInt
		}
		diagnostics = append(diagnostics, protocol.Diagnostic{
			Range:    protocol.Range{Start: position(line, fault.Column), End: position(line, end)},
			Severity: protocol.DiagnosticSeverityError, Source: protocol.NewOptional("psetls"), Message: protocol.String(fault.Message),
		})
	}
	return diagnostics
}
