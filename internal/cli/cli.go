// Package cli holds the commands of psetls.
package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"
	"golang.org/x/term"

	"psetls/internal/defs"
	"psetls/internal/describe"
)

// Version is the version of psetls. A build can set it with -ldflags -X.
var Version = "0.1.0"

// The exit statuses.
const (
	statusOK       = 0
	statusFindings = 1
	statusFailed   = 2
)

// errFindings ends a command that has done its job, and has reported that the input is at fault.
var errFindings = errors.New("there are findings")

// Main runs the command line and returns the exit status.
func Main() int {
	err := newRoot().Execute()
	switch {
	case err == nil:
		return statusOK
	case errors.Is(err, errFindings):
		return statusFindings
	}
	printError(os.Stderr, err)
	return statusFailed
}

func newRoot() *cobra.Command {
	root := &cobra.Command{
		Use:   "psetls",
		Short: "Author and check IFC property sets in TOML and YAML",
		Long: `psetls completes, explains and checks the values of IFC property sets that are
kept in *.pset.toml and *.pset.yaml files, and carries them from and into models.

Exit status: 0 no errors, 1 errors were found, 2 the job could not be done.`,
		Example: `  psetls init
  psetls check
  psetls explain Pset_DoorCommon.FireRating --lang de`,
		Version:       Version,
		SilenceUsage:  true,
		SilenceErrors: true,
	}
	root.PersistentPreRun = func(cmd *cobra.Command, _ []string) {
		if cmd.Name() != "serve" {
			tuneForOneJob()
		}
	}
	root.SetVersionTemplate("psetls {{.Version}}\n")
	root.SetFlagErrorFunc(usageError)
	root.AddCommand(newCheck(), newExplain(), newExport(), newApply(), newInit(), newServe(), newDocs(), newVersion())
	return root
}

func usageError(cmd *cobra.Command, err error) error {
	return errors.Join(err, fmt.Errorf("see `%s --help`", cmd.CommandPath()))
}

// arguments adds the pointer to the help to a check of the arguments.
func arguments(check cobra.PositionalArgs) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if err := check(cmd, args); err != nil {
			return usageError(cmd, err)
		}
		return nil
	}
}

func newVersion() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  arguments(cobra.NoArgs),
		RunE: func(cmd *cobra.Command, _ []string) error {
			_, err := fmt.Fprintln(cmd.OutOrStdout(), "psetls", Version)
			return err
		},
	}
}

// printError writes each of the joined errors on a line of its own.
func printError(w io.Writer, err error) {
	switch err := err.(type) { //nolint:errorlint // the outermost error decides the layout
	case interface{ Unwrap() []error }:
		for _, part := range err.Unwrap() {
			printError(w, part)
		}
	case *fs.PathError:
		fmt.Fprintf(w, "psetls: cannot %s %s: %s\n", verb(err.Op), describe.Visible(shownPath(err.Path)), describe.OneLine(err.Err.Error()))
	default:
		fmt.Fprintln(w, "psetls:", describe.OneLine(err.Error()))
	}
}

func verb(operation string) string {
	if operation == "write" || operation == "mkdir" {
		return "write"
	}
	return "read"
}

// shownPath returns a path relative to the current folder if it lies below it, with forward slashes.
func shownPath(path string) string {
	if dir, err := os.Getwd(); err == nil && filepath.IsAbs(path) {
		if relative, err := filepath.Rel(dir, path); err == nil && filepath.IsLocal(relative) {
			path = relative
		}
	}
	return filepath.ToSlash(path)
}

// A schemaFlag is a flag that names a schema. Its schema is nil if the flag is not given.
type schemaFlag struct{ schema *defs.Schema }

func (f *schemaFlag) Type() string { return "name" }

func (f *schemaFlag) String() string {
	if f.schema == nil {
		return ""
	}
	return f.schema.Name
}

func (f *schemaFlag) Set(name string) error {
	if f.schema = defs.Lookup(name); f.schema == nil {
		return errors.New("expected IFC2X3, IFC4 or IFC4X3")
	}
	return nil
}

// A choiceFlag is a flag that takes one of a few words, the first by default.
type choiceFlag struct {
	choices []string
	index   int
}

func (f *choiceFlag) Type() string   { return "name" }
func (f *choiceFlag) String() string { return f.choices[f.index] }
func (f *choiceFlag) list() string   { return describe.Join(f.choices, "or") }

func (f *choiceFlag) Set(word string) error {
	for i, choice := range f.choices {
		if strings.EqualFold(choice, word) {
			f.index = i
			return nil
		}
	}
	return errors.New("expected " + f.list())
}

// terminalWidth returns the width of w if it is a terminal, or else 0.
func terminalWidth(w io.Writer) int {
	file, ok := w.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

func wantsColour(w io.Writer) bool {
	return terminalWidth(w) > 0 && os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb"
}
