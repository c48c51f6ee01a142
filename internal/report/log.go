package report

import (
	"strings"
	"unicode"

	"psetls/internal/describe"
)

// logCommands disarms the commands that CI services obey anywhere in a line of a job's log.
var logCommands = strings.NewReplacer("##[", `##\[`, "##vso[", `##vso\[`)

// LogLine makes a text safe as one line of a terminal or of a CI job's log.
func LogLine(text string) string {
	text = inert(text)
	// GitHub skips leading spaces before it looks for a command.
	if strings.HasPrefix(strings.TrimSpace(text), "::") {
		return `\` + text
	}
	return text
}

// inert is [LogLine] for a text that does not start its line.
func inert(text string) string {
	if text = describe.Visible(text); strings.Contains(text, "##") {
		return logCommands.Replace(text)
	}
	return text
}

// withoutControls is like inert, but keeps unusual spaces, so that a path still names its file.
func withoutControls(path string) string {
	if strings.ContainsFunc(path, unicode.IsControl) {
		return inert(path)
	}
	return logCommands.Replace(strings.ToValidUTF8(path, "\uFFFD"))
}
