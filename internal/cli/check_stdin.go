package cli

import (
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

// stdinPath stands for standard input, among the arguments and in a report.
const stdinPath = "-"

var errPipedModel = errors.New("a model cannot be checked on standard input; name its file instead")

// runPiped checks standard input. With --fix the text goes to standard output, mended or not, and the report to standard error.
func (o *checkOptions) runPiped(cmd *cobra.Command, paths []string, settings workspace.Settings) error {
	if len(paths) > 0 && !slices.Equal(paths, []string{stdinPath}) {
		return usageError(cmd, errors.New("standard input cannot be checked together with other paths"))
	}
	if workspace.IsModel(o.stdinName) {
		return errPipedModel
	}
	data, err := textfile.ReadAll(cmd.InOrStdin(), 0, workspace.MaxFileSize)
	if err != nil {
		return fmt.Errorf("cannot read standard input: %w", err)
	}
	t, err := o.pipedTarget(data)
	if err != nil {
		return err
	}
	snapshot, err := pipedSnapshot(settings, t, data)
	if err != nil {
		return err
	}
	if err := checkRules(cmd, snapshot, []target{t}); err != nil {
		return err
	}
	targets, outcomes, out := []target{t}, make([]outcome, 1), cmd.OutOrStdout()
	if o.forceExclude && snapshot.Excluded(t.path) {
		targets, outcomes = nil, nil
	}
	if o.fix && targets != nil {
		file, err := snapshot.Open(t.path)
		if err != nil {
			return err
		}
		if mended, count := mend(cmd.Context(), file); count > 0 {
			data, outcomes[0].fixed = string(mended), count
			if snapshot, err = pipedSnapshot(settings, t, data); err != nil {
				return err
			}
		}
	}
	if o.fix {
		if _, err := io.WriteString(out, data); err != nil {
			return err
		}
		out = cmd.ErrOrStderr()
	}
	for i := range targets {
		outcomes[i].check(cmd.Context(), snapshot, t)
	}
	return o.report(out, targets, outcomes, nil)
}

func pipedSnapshot(settings workspace.Settings, t target, data string) (*workspace.Snapshot, error) {
	overlay, err := workspace.NewPipedOverlay(t.path, data)
	if err != nil {
		return nil, fmt.Errorf("--stdin-filename %s: %w", t.name, err)
	}
	return new(workspace.Workspace).Snapshot(settings, overlay), nil
}

// pipedTarget returns the file that standard input stands for. Without a name, that is one in the current folder.
func (o *checkOptions) pipedTarget(data string) (target, error) {
	if o.stdinName != "" {
		return newTarget(o.stdinName)
	}
	extension, err := guessExtension(data)
	if err != nil {
		return target{}, err
	}
	t, err := newTarget(stdinPath + ".pset" + extension)
	t.name = stdinPath
	return t, err
}

// guessExtension tells the syntax by the first line that shows it.
func guessExtension(data string) (string, error) {
	// Compiled here, because every other run of the program can do without them.
	tomlLine := regexp.MustCompile(`^(\[|[^:={]+=)`)
	yamlLine := regexp.MustCompile(`^(---|%YAML|\{|[^:=]+:)`)
	// A wrong encoding is for the check to report.
	text, _, _ := textfile.Decode(data)
	blank := true
	for line := range strings.Lines(text) {
		switch line = strings.TrimSpace(line); {
		case line == "" || line[0] == '#':
		case strings.HasPrefix(line, "ISO-10303-21") || strings.HasPrefix(line, "PK\x03\x04"):
			return "", errPipedModel
		case tomlLine.MatchString(line):
			return ".toml", nil
		case yamlLine.MatchString(line):
			return ".yaml", nil
		default:
			blank = false
		}
	}
	if blank {
		return ".toml", nil
	}
	return "", errors.New("cannot tell whether standard input is TOML or YAML; add --stdin-filename, such as doors.pset.toml")
}
