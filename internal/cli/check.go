package cli

import (
	"context"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"github.com/spf13/cobra"

	"psetls/internal/describe"
	"psetls/internal/report"
	"psetls/internal/syntax"
	"psetls/internal/textfile"
	"psetls/internal/workspace"
)

type checkOptions struct {
	format                    choiceFlag
	schema                    schemaFlag
	ids                       []string
	stdinName                 string
	strict, fix, forceExclude bool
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
an IFC model. The path - stands for standard input. The nearest psetls.toml above
a file applies to it.

Exit status: 0 no errors, 1 errors (with --strict, warnings too), 2 the check
could not be done.`,
		Example: `  psetls check
  psetls check doors.pset.toml --fix
  psetls check house.ifc --ids fire.ids --format json
  psetls check - --stdin-filename doors.pset.yaml`,
		RunE: options.run,
	}
	flags := cmd.Flags()
	flags.Var(&options.format, "format", "the report's format: "+options.format.list())
	flags.Var(&options.schema, "schema", "the schema of files that name none: IFC2X3, IFC4 or IFC4X3")
	flags.StringArrayVar(&options.ids, "ids", nil, "an IDS `file` to check against as well; may be repeated")
	flags.BoolVar(&options.strict, "strict", false, "fail on warnings too")
	flags.BoolVar(&options.fix, "fix", false, "apply the fixes that cannot change the meaning, such as case and quoting")
	flags.BoolVar(&options.forceExclude, "force-exclude", false, "skip what psetls.toml excludes even if it is named")
	flags.StringVar(&options.stdinName, "stdin-filename", "", "the `path` that standard input stands for")
	return cmd
}

// An outcome is what became of a target.
type outcome struct {
	findings []report.Finding
	fixed    int
	err      error
}

func (o *checkOptions) run(cmd *cobra.Command, paths []string) error {
	ctx := cmd.Context()
	settings, err := o.settings()
	if err != nil {
		return err
	}
	if slices.Contains(paths, stdinPath) || o.stdinName != "" {
		return o.runPiped(cmd, paths, settings)
	}
	if len(paths) == 0 {
		paths = []string{"."}
	}
	snapshot := new(workspace.Workspace).Snapshot(settings)
	targets, notFound := findTargets(ctx, snapshot, paths)
	if err := checkRules(cmd, snapshot, slices.Concat(searchedRules(paths), targets)); err != nil || len(targets) == 0 {
		return errors.Join(notFound, err)
	}
	if o.forceExclude {
		targets = slices.DeleteFunc(targets, func(t target) bool { return snapshot.Excluded(t.path) })
	}

	outcomes := make([]outcome, len(targets))
	if o.fix {
		// All files are mended before any is checked, because one may include another.
		inParallel(len(targets), func(i int) { outcomes[i].fixed, outcomes[i].err = fixFile(ctx, snapshot, targets[i].path) })
		if slices.ContainsFunc(outcomes, func(o outcome) bool { return o.fixed > 0 }) {
			snapshot = new(workspace.Workspace).Snapshot(settings)
		}
	}
	inParallel(len(targets), func(i int) { outcomes[i].check(ctx, snapshot, targets[i]) })
	return o.report(cmd.OutOrStdout(), targets, outcomes, notFound)
}

func (o *checkOptions) settings() (workspace.Settings, error) {
	settings := workspace.Settings{Schema: o.schema.schema}
	for _, name := range o.ids {
		path, err := filepath.Abs(name)
		if err != nil {
			return settings, err
		}
		settings.IDS = append(settings.IDS, path)
	}
	return settings, nil
}

// checkRules fails if the rules for any of the targets are at fault: findings by half of them would mislead.
func checkRules(cmd *cobra.Command, snapshot *workspace.Snapshot, targets []target) error {
	var faults []workspace.Fault
	seenRules, seenFaults := map[*workspace.Rules]bool{}, map[workspace.Fault]bool{}
	for _, t := range targets {
		rules := snapshot.Rules(filepath.Dir(t.path))
		if seenRules[rules] {
			continue
		}
		seenRules[rules] = true
		for _, fault := range rules.Faults {
			if !seenFaults[fault] {
				seenFaults[fault] = true
				faults = append(faults, fault)
			}
		}
	}
	if len(faults) == 0 {
		return nil
	}
	printFaults(cmd.ErrOrStderr(), faults)
	return fmt.Errorf("stopped at %s in the team's rules", describe.Count(len(faults), "mistake"))
}

func printFaults(w io.Writer, faults []workspace.Fault) {
	for _, fault := range faults {
		fault.Path = shownPath(fault.Path)
		fmt.Fprintln(w, report.LogLine(fault.Error()))
	}
}

func (o *outcome) check(ctx context.Context, snapshot *workspace.Snapshot, t target) {
	// The mistakes of a configuration have ended the command by now.
	if workspace.IsConfig(t.path) {
		return
	}
	file, err := snapshot.Open(t.path)
	if err != nil {
		o.err = err
		return
	}
	defer snapshot.Release(file)
	o.findings = report.Locate(t.name, file.File, file.Check(ctx))
}

// report writes the outcomes, and returns the error that ends the command.
func (o *checkOptions) report(out io.Writer, targets []target, outcomes []outcome, earlier error) error {
	result := &report.Report{Strict: o.strict, Version: Version, Colour: wantsColour(out)}
	failures := []error{earlier}
	var findings [][]report.Finding
	for i, outcome := range outcomes {
		if result.Fixed += outcome.fixed; outcome.findings != nil {
			findings = append(findings, outcome.findings)
		}
		if failures = append(failures, outcome.err); outcome.err == nil || outcome.findings != nil {
			result.Files = append(result.Files, targets[i].name)
		}
	}
	// One large file's findings are not worth a copy.
	if len(findings) == 1 {
		result.Findings = findings[0]
	} else {
		result.Findings = slices.Concat(findings...)
	}
	if len(result.Files) > 0 || errors.Join(failures...) == nil {
		failures = append(failures, report.Formats[o.format.index].Write(out, result))
	}
	if err := errors.Join(failures...); err != nil || !result.Failed() {
		return err
	}
	return errFindings
}

// fixFile applies the safe fixes to a file, and returns how many findings they mend.
func fixFile(ctx context.Context, snapshot *workspace.Snapshot, path string) (int, error) {
	file, err := snapshot.Open(path)
	if err != nil {
		return 0, err
	}
	defer snapshot.Release(file)
	data, mended := mend(ctx, file)
	if mended == 0 {
		return 0, nil
	}
	if err := textfile.WriteBytes(path, data); err != nil {
		return 0, err
	}
	return mended, nil
}

// mend returns the bytes of a file after its safe fixes, and how many findings they mend. It returns none for none.
func mend(ctx context.Context, file *workspace.File) ([]byte, int) {
	if workspace.IsConfig(file.Path) {
		return nil, 0
	}
	edits, mended := file.FixAll(ctx)
	if len(edits) == 0 {
		return nil, 0
	}
	return file.Encoding.Encode(syntax.Apply(file.Tree.Source, edits)), mended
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
