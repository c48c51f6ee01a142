package cli

import (
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"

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
	if len(paths) == 0 {
		paths = []string{"."}
	}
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
