package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"psetls/internal/team"
	"psetls/internal/workspace"
)

// A target is a file to check.
type target struct {
	// path is absolute, and name is how the report shows it.
	path, name string
}

func newTarget(name string) (target, error) {
	path, err := filepath.Abs(name)
	return target{path, filepath.ToSlash(filepath.Clean(name))}, err
}

// findTargets returns the files that paths stand for, each once, and what it could not look at.
func findTargets(ctx context.Context, snapshot *workspace.Snapshot, paths []string) ([]target, error) {
	var targets []target
	var failures []error
	seen := map[string]bool{}
	for _, path := range paths {
		names := []string{path}
		info, err := os.Stat(path)
		if err != nil {
			names = nil
		} else if info.IsDir() {
			names, err = snapshot.Find(ctx, path)
		}
		failures = append(failures, err)
		for _, name := range names {
			t, err := newTarget(name)
			identity := workspace.RealPath(t.path)
			if failures = append(failures, err); err == nil && !seen[identity] {
				seen[identity] = true
				targets = append(targets, t)
			}
		}
	}
	err := errors.Join(failures...)
	if err == nil && len(targets) == 0 {
		err = nothingFound(snapshot, paths)
	}
	return targets, err
}

func nothingFound(snapshot *workspace.Snapshot, dirs []string) error {
	hint := "`psetls init` makes one"
	if slices.ContainsFunc(dirs, func(dir string) bool {
		t, err := newTarget(dir)
		return err == nil && snapshot.Excluded(t.path)
	}) {
		hint = "psetls.toml excludes that folder, so name the files to check"
	}
	return fmt.Errorf("no property files (*.pset.toml, *.pset.yaml, *.pset.yml) in %s; %s", strings.Join(dirs, ", "), hint)
}

// searchedRules returns a stand-in for a file in each folder among paths. The configuration
// of such a folder steers the search, so its faults count even if it has no file of its own.
func searchedRules(paths []string) []target {
	var targets []target
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			if t, err := newTarget(filepath.Join(path, team.ConfigName)); err == nil {
				targets = append(targets, t)
			}
		}
	}
	return targets
}
