package workspace

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// Find returns the property files in and below a folder, sorted. It skips
// hidden folders, node_modules and what a configuration excludes, and follows
// links to files but not to folders, so it cannot loop. With an error it still
// returns what it found.
func (s *Snapshot) Find(ctx context.Context, dir string) ([]string, error) {
	absolute, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	excluded := func(path string) bool {
		below, err := filepath.Rel(dir, path)
		return err == nil && s.Excluded(filepath.Join(absolute, below))
	}
	var paths []string
	var failures []error
	// The separator makes the walk enter a folder that is itself a link.
	root := filepath.Clean(dir) + string(filepath.Separator)
	err = filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			failures = append(failures, err)
		case entry.IsDir() && path != root && (strings.HasPrefix(entry.Name(), ".") || entry.Name() == "node_modules" || excluded(path)):
			return filepath.SkipDir
		case IsPropertyFile(path) && isRegular(path, entry) && !excluded(path):
			paths = append(paths, path)
		}
		return ctx.Err()
	})
	return paths, errors.Join(append(failures, err)...)
}

func isRegular(path string, entry fs.DirEntry) bool {
	if entry.Type()&fs.ModeSymlink == 0 {
		return entry.Type().IsRegular()
	}
	info, err := os.Stat(path)
	return err == nil && info.Mode().IsRegular()
}

// Beside returns the property files in the folder of path, without those below it.
func Beside(path string) []string {
	dir := filepath.Dir(path)
	// A folder that cannot be listed has no neighbours to offer.
	entries, _ := os.ReadDir(dir)
	var paths []string
	for _, entry := range entries {
		if other := filepath.Join(dir, entry.Name()); IsPropertyFile(other) && isRegular(other, entry) {
			paths = append(paths, other)
		}
	}
	return paths
}
