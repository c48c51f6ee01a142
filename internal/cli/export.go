package cli

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/ifc/step"
	"psetls/internal/model/export"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

type exportOptions struct {
	export.Options
	output string
	syntax choiceFlag
	force  bool
}

func newExport() *cobra.Command {
	options := exportOptions{syntax: choiceFlag{choices: []string{"toml", "yaml"}}}
	cmd := &cobra.Command{
		Use:   "export MODEL",
		Short: "Write a model's values as a property file",
		Long: `Export writes the types and elements of an .ifc or .ifczip model with their sets,
in the model's units. Applying the file to the model unedited changes nothing.
What a property file cannot express is reported on standard error.

Exit status: 0 done, 1 the model is malformed, 2 the export could not be done.`,
		Example: `  psetls export house.ifc -o house.pset.toml
  psetls export house.ifc -o doors.pset.yaml --class IfcDoor --set Pset_DoorCommon`,
		Args: arguments(cobra.ExactArgs(1)),
		RunE: func(cmd *cobra.Command, args []string) error { return options.run(cmd, args[0]) },
	}
	flags := cmd.Flags()
	flags.StringVarP(&options.output, "output", "o", "", "the `file` to write, in the syntax of its extension (default: standard output)")
	flags.Var(&options.syntax, "syntax", "the syntax on standard output: "+options.syntax.list())
	flags.StringSliceVar(&options.Classes, "class", nil, "export only these `classes` and their subclasses, with their types")
	flags.StringSliceVar(&options.Sets, "set", nil, "export only these `sets`, and what has them")
	flags.BoolVar(&options.force, "force", false, "overwrite the file if it exists")
	return cmd
}

func (o *exportOptions) run(cmd *cobra.Command, modelPath string) error {
	destination, err := o.destination(cmd)
	if err != nil {
		return err
	}
	snapshot := new(workspace.Workspace).Snapshot(workspace.Settings{})
	if err := checkRules(cmd, snapshot, []target{{path: destination}}); err != nil {
		return err
	}
	if o.output != "" {
		if o.Model, err = pathBetween(destination, modelPath); err != nil {
			return err
		}
	}
	bar := newProgress(cmd.ErrOrStderr())
	defer bar.clear()
	m, err := openModel(cmd, modelPath, bar)
	if err != nil {
		return err
	}
	o.Team = snapshot.Rules(filepath.Dir(destination)).Team(m.Schema).Sets
	o.Progress = func(done, total int) { bar.report(int64(done), int64(total), "exporting") }
	result, err := export.Model(m, o.Options)
	if err != nil {
		return err
	}
	text := workspace.FormatOf(destination).Write(result.Root)
	bar.clear()
	write := func(w io.Writer) error {
		_, err := io.WriteString(w, text)
		return err
	}
	if o.output == "" {
		err = write(cmd.OutOrStdout())
	} else {
		err = textfile.WriteAtomic(o.output, write)
	}
	if err == nil {
		o.summarise(cmd.ErrOrStderr(), modelPath, result, len(text))
	}
	return err
}

// destination returns the absolute path of the output, or for standard output that of a file in the current folder.
func (o *exportOptions) destination(cmd *cobra.Command) (string, error) {
	inSyntax := "export.pset." + o.syntax.String()
	if o.output == "" {
		return filepath.Abs(inSyntax)
	}
	switch format := workspace.FormatOf(o.output); {
	case format == nil:
		return "", &fs.PathError{Op: "write", Path: o.output, Err: workspace.ErrUnknownFormat}
	case cmd.Flags().Changed("syntax") && format != workspace.FormatOf(inSyntax):
		return "", usageError(cmd, fmt.Errorf("--syntax %s contradicts the extension of %s", o.syntax.String(), o.output))
	}
	if _, err := os.Lstat(o.output); err == nil && !o.force {
		return "", &fs.PathError{Op: "write", Path: o.output, Err: errors.New("it already exists; --force overwrites it")}
	}
	return filepath.Abs(o.output)
}

// pathBetween returns how the file at the absolute path from names another.
func pathBetween(from, to string) (string, error) {
	path, err := filepath.Abs(to)
	if err != nil {
		return "", err
	}
	// On another drive, the path stays absolute.
	if relative, err := filepath.Rel(filepath.Dir(from), path); err == nil {
		path = relative
	}
	return filepath.ToSlash(path), nil
}

func (o *exportOptions) summarise(w io.Writer, modelPath string, result *export.Export, size int) {
	for _, note := range result.Notes {
		fmt.Fprintf(w, "%s:%d: %s", describe.Visible(shownPath(modelPath)), note.Line, note.Message)
		if note.Count > 1 {
			fmt.Fprintf(w, " (and %d more)", note.Count-1)
		}
		fmt.Fprintln(w)
	}
	if size > workspace.MaxFileSize || countNodes(result.Root) > syntax.MaxNodes {
		fmt.Fprintln(w, "psetls: the export is too large for psetls to read back; split it with --class or --set")
	}
	if o.output != "" {
		fmt.Fprintf(w, "Wrote %s: %s of %s and %s.\n", describe.Visible(shownPath(o.output)),
			describe.Count(result.Values, "value"), describe.Count(result.Types, "type"), describe.Count(result.Elements, "element"))
	}
}

func countNodes(node *syntax.Node) int {
	count := 1
	for child := range node.Children() {
		count += countNodes(child)
	}
	return count
}

// openModel reads a model. It reports a malformed one itself, as a fault of the input.
func openModel(cmd *cobra.Command, path string, bar *progress) (*ifc.Model, error) {
	const steps = 1000
	m, err := ifc.Open(cmd.Context(), path, ifc.Options{Progress: func(share float64) { bar.report(int64(share*steps), steps, "reading the model") }})
	if _, malformed := errors.AsType[*step.Error](err); malformed {
		bar.clear()
		printError(cmd.ErrOrStderr(), err)
		return nil, errFindings
	}
	return m, err
}
