package cli

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"

	"github.com/spf13/cobra"

	"psetls/internal/analysis"
	"psetls/internal/describe"
	"psetls/internal/ifc"
	"psetls/internal/model/apply"
	"psetls/internal/report"
	"psetls/internal/workspace"
)

type applyOptions struct {
	model, output string
	dryRun        bool
}

func newApply() *cobra.Command {
	var options applyOptions
	cmd := &cobra.Command{
		Use:   "apply FILE... -o OUT",
		Short: "Write the values of property files into a model",
		Long: `Apply finds each type and element in the model by its guid, and adds, changes or
removes the properties that the files name. The rest of the model stays byte for
byte. It never creates an element, or changes the class or the type of one.
Folders are searched for property files.

Exit status: 0 done, 1 errors in the files or the model stopped it before
anything was written, 2 the job could not be done.`,
		Example: `  psetls apply doors.pset.toml --dry-run
  psetls apply doors.pset.toml --model house.ifc -o house-new.ifc`,
		Args: arguments(cobra.MinimumNArgs(1)),
		RunE: options.run,
	}
	flags := cmd.Flags()
	flags.StringVar(&options.model, "model", "", "the model `file` to read (default: the one that the files name)")
	flags.StringVarP(&options.output, "output", "o", "", "the model `file` to write, which may be the one that is read")
	flags.BoolVar(&options.dryRun, "dry-run", false, "list the changes and write nothing")
	return cmd
}

func (o *applyOptions) run(cmd *cobra.Command, paths []string) error {
	if o.output == "" && !o.dryRun {
		return usageError(cmd, errors.New("name the model to write with -o, or list the changes with --dry-run"))
	}
	if workspace.FormatOf(o.output) != nil {
		return usageError(cmd, fmt.Errorf("-o names the model to write, but %s is a property file", o.output))
	}
	space, settings := new(workspace.Workspace), workspace.Settings{Unlinked: true}
	targets, err := findTargets(cmd.Context(), space.Snapshot(settings), paths)
	if err != nil {
		return err
	}
	if err := checkRules(cmd, space.Snapshot(settings), targets); err != nil {
		return err
	}
	views, err := openPropertyFiles(space.Snapshot(settings), targets)
	if err != nil {
		return err
	}
	if o.model == "" {
		if o.model, err = namedModel(views); err != nil {
			return explainMissingModel(cmd, views, err)
		}
	}
	bar := newProgress(cmd.ErrOrStderr())
	defer bar.clear()
	m, err := openModel(cmd, o.model, bar)
	if err != nil {
		return err
	}
	// A file that names no schema is in that of the model. Its text is not parsed again.
	settings.FallbackSchema = m.Schema
	if views, err = openPropertyFiles(space.Snapshot(settings), targets); err != nil {
		return err
	}
	return o.apply(cmd, m, views, bar)
}

func (o *applyOptions) apply(cmd *cobra.Command, m *ifc.Model, views []*analysis.View, bar *progress) error {
	plan, err := apply.New(cmd.Context(), m, views, func(done, total int) { bar.report(int64(done), int64(total), "comparing") })
	if err != nil {
		return err
	}
	bar.clear()
	if len(plan.Faults) > 0 {
		return reportFaults(cmd.ErrOrStderr(), plan.Faults)
	}
	if len(plan.Warnings) > 0 {
		if err := reportFindings(cmd.ErrOrStderr(), plan.Warnings); err != nil {
			return err
		}
	}
	if o.dryRun {
		return listChanges(cmd.OutOrStdout(), plan.Changes)
	}
	outcome := describe.Visible(shownPath(o.output)) + " is up to date: no changes."
	if len(plan.Changes) > 0 || !sameFile(o.model, o.output) {
		bar.report(1, -1, "writing the model")
		if err := plan.Edit().Save(o.output); err != nil {
			return err
		}
		bar.clear()
		outcome = fmt.Sprintf("Wrote %s: %s.", describe.Visible(shownPath(o.output)), countChanges(plan.Changes))
	}
	_, err = fmt.Fprintln(cmd.OutOrStdout(), outcome)
	return err
}

func openPropertyFiles(snapshot *workspace.Snapshot, targets []target) ([]*analysis.View, error) {
	views, failures := make([]*analysis.View, len(targets)), make([]error, len(targets))
	inParallel(len(targets), func(i int) {
		if workspace.IsModel(targets[i].path) {
			failures[i] = &fs.PathError{Op: "read", Path: targets[i].path, Err: errors.New("expected a property file; name the model with --model")}
		} else if file, err := snapshot.Open(targets[i].path); err != nil {
			failures[i] = err
		} else {
			views[i] = file.View
		}
	})
	return views, errors.Join(failures...)
}

// namedModel returns the path of the one model that the files name.
func namedModel(views []*analysis.View) (string, error) {
	var named string
	for _, view := range views {
		if view.Model == nil {
			continue
		}
		path := view.Locate(view.Model.Text)
		if named = cmp.Or(named, path); !sameFile(named, path) {
			return "", fmt.Errorf("the files name different models, %s and %s; choose one with --model", shownPath(named), shownPath(path))
		}
	}
	if named == "" {
		return "", errors.New("no file names its `model`; name it with --model")
	}
	return named, nil
}

// explainMissingModel prefers syntax errors to cause, since these may hide a file's model.
func explainMissingModel(cmd *cobra.Command, views []*analysis.View, cause error) error {
	for _, view := range views {
		if len(view.Tree.Problems) > 0 {
			return reportFaults(cmd.ErrOrStderr(), []apply.Findings{{File: view.File, Diagnostics: view.Check(cmd.Context())}})
		}
	}
	return usageError(cmd, cause)
}

func sameFile(a, b string) bool {
	a, errA := filepath.Abs(a)
	b, errB := filepath.Abs(b)
	return errA == nil && errB == nil && workspace.RealPath(a) == workspace.RealPath(b)
}

func reportFindings(w io.Writer, findings []apply.Findings) error {
	result := &report.Report{Colour: wantsColour(w)}
	for _, f := range findings {
		name := shownPath(f.File.Path)
		result.Files = append(result.Files, name)
		result.Findings = append(result.Findings, report.Locate(name, f.File, f.Diagnostics)...)
	}
	return report.Formats[0].Write(w, result)
}

func reportFaults(w io.Writer, faults []apply.Findings) error {
	if err := reportFindings(w, faults); err != nil {
		return err
	}
	fmt.Fprintln(w, "Nothing was written.")
	return errFindings
}

func listChanges(w io.Writer, changes []apply.Change) error {
	out := bufio.NewWriter(w)
	for i, change := range changes {
		if i == 0 || change.GUID != changes[i-1].GUID {
			fmt.Fprintf(out, "%s (%s)\n", describe.Visible(change.Element), describe.Visible(change.GUID))
		}
		fmt.Fprintln(out, describe.Visible(fmt.Sprintf("  %s: %s -> %s", change.Path, cmp.Or(change.Old, "(absent)"), cmp.Or(change.New, "(removed)"))))
	}
	fmt.Fprintf(out, "Would make %s. Nothing was written.\n", countChanges(changes))
	return out.Flush()
}

func countChanges(changes []apply.Change) string {
	if len(changes) == 0 {
		return "no changes"
	}
	return describe.Count(len(changes), "change")
}
