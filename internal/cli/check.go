package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"sync"

	"github.com/spf13/cobra"

	"psetls/internal/report"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

type checkOptions struct {
	format      choiceFlag
	schema      schemaFlag
	strict, fix bool
}

func newCheck() *cobra.Command {
	var options checkOptions
	for _, format := range report.Formats {
		options.format.choices = append(options.format.choices, format.Name)
	}
	cmd := &cobra.Command{
		Use:   "check [PATH...]",
		Short: "Report the mistakes in property files and models",
		Long: `Check reports the same findings as the editor shows.

Folders are searched for *.pset.toml, *.pset.yaml and *.pset.yml; without a path,
the current one is. A file that is named is checked whatever its stem, and so is
an IFC model.

Exit status: 0 no errors, 1 errors (with --strict, warnings too), 2 the check
could not be done.`,
		Example: `  psetls check
  psetls check doors.pset.toml --fix
  psetls check house.ifc --format json`,
		RunE: func(cmd *cobra.Command, paths []string) error { return options.run(cmd, paths) },
	}
	flags := cmd.Flags()
	flags.Var(&options.format, "format", "the report's format: "+options.format.list())
	flags.Var(&options.schema, "schema", "the schema of files that name none: IFC2X3, IFC4 or IFC4X3")
	flags.BoolVar(&options.strict, "strict", false, "fail on warnings too")
	flags.BoolVar(&options.fix, "fix", false, "apply the fixes that cannot change the meaning, such as case and quoting")
	return cmd
}

// A target is a file to check.
type target struct {
	// path is absolute, and name is how the report shows it.
	path, name string
}

// An outcome is what became of a target.
type outcome struct {
	findings []report.Finding
	fixed    int
	err      error
}

func (o *checkOptions) run(cmd *cobra.Command, paths []string) error {
	ctx := cmd.Context()
	space := new(workspace.Workspace)
	settings := workspace.Settings{Schema: o.schema.schema}
	targets, err := findTargets(ctx, space.Snapshot(settings), paths)
	if len(targets) == 0 {
		return err
	}
	failures := []error{err}

	outcomes := make([]outcome, len(targets))
	if o.fix {
		// All files are mended before any is checked, because one may include another.
		snapshot := space.Snapshot(settings)
		inParallel(len(targets), func(i int) { outcomes[i].fixed, outcomes[i].err = fixFile(ctx, snapshot, targets[i].path) })
		space = new(workspace.Workspace)
	}
	snapshot := space.Snapshot(settings)
	inParallel(len(targets), func(i int) {
		file, err := snapshot.Open(targets[i].path)
		if err != nil {
			outcomes[i].err = err
			return
		}
		outcomes[i].findings = report.Locate(targets[i].name, file.File, file.Check(ctx))
	})

	out := cmd.OutOrStdout()
	result := &report.Report{Strict: o.strict, Version: Version, Colour: wantsColour(out)}
	for i, outcome := range outcomes {
		result.Findings, result.Fixed = append(result.Findings, outcome.findings...), result.Fixed+outcome.fixed
		if failures = append(failures, outcome.err); outcome.err == nil {
			result.Files = append(result.Files, targets[i].name)
		}
	}
	if len(result.Files) > 0 || len(result.Findings) > 0 {
		failures = append(failures, report.Formats[o.format.index].Write(out, result))
	}
	if err := errors.Join(failures...); err != nil || !result.Failed() {
		return err
	}
	return errFindings
}

// findTargets returns the files that paths stand for, each once, and what it could not look at.
func findTargets(ctx context.Context, snapshot *workspace.Snapshot, paths []string) ([]target, error) {
	if len(paths) == 0 {
		paths = []string{"."}
	}
	var targets []target
	var failures []error
	seen := map[string]bool{}
	for _, path := range paths {
		names := []string{filepath.Clean(path)}
		info, err := os.Stat(path)
		if err != nil {
			names = nil
		} else if info.IsDir() {
			names, err = snapshot.Find(ctx, path)
		}
		failures = append(failures, err)
		for _, name := range names {
			absolute, err := filepath.Abs(name)
			if failures = append(failures, err); err == nil && !seen[workspace.RealPath(absolute)] {
				seen[workspace.RealPath(absolute)] = true
				targets = append(targets, target{absolute, filepath.ToSlash(name)})
			}
		}
	}
	err := errors.Join(failures...)
	if err == nil && len(targets) == 0 {
		err = fmt.Errorf("no property files (*.pset.toml, *.pset.yaml, *.pset.yml) in %s; `psetls init` makes one", strings.Join(paths, ", "))
	}
	return targets, err
}

// fixFile applies the safe fixes to a file, and returns how many findings they mend.
func fixFile(ctx context.Context, snapshot *workspace.Snapshot, path string) (int, error) {
	file, err := snapshot.Open(path)
	if err != nil {
		return 0, err
	}
	edits, mended := file.FixAll(ctx)
	if len(edits) == 0 {
		return 0, nil
	}
	if err := textfile.WriteBytes(path, file.Encoding.Encode(syntax.Apply(file.Tree.Source, edits))); err != nil {
		return 0, err
	}
	return mended, nil
}

// inParallel calls work for each number below count, on all processors.
func inParallel(count int, work func(i int)) {
	next := make(chan int)
	var workers sync.WaitGroup
	for range min(count, runtime.GOMAXPROCS(0)) {
		workers.Go(func() {
			for i := range next {
				work(i)
			}
		})
	}
	for i := range count {
		next <- i
	}
	close(next)
	workers.Wait()
}
