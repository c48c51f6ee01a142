package workspace

import (
	"cmp"
	"os"
	"path/filepath"
	"sync"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/team"
	"psetls/internal/textfile"
)

// A Fault is a mistake in a configuration, or in a definition or IDS file.
type Fault = team.Fault

// IsConfig reports whether a path is named like a configuration.
func IsConfig(path string) bool { return filepath.Base(path) == team.ConfigName }

// Rules are what holds for the files of a folder, by the nearest configuration and the settings.
type Rules struct {
	// Schema is that of files which name none.
	Schema    *defs.Schema
	Languages []string
	// Faults are all mistakes in the files that the rules come from. The rest is what could be read.
	Faults []Fault

	catalogue *team.Catalogue
	team      analysis.Team
	// state differs between two snapshots if any of those files does.
	state *input
}

// Team returns the rules for a file of a schema.
func (r *Rules) Team(schema *defs.Schema) analysis.Team {
	rules := r.team
	rules.Sets = r.catalogue.Sets(schema)
	return rules
}

// Rules returns the rules for the files in a folder, whose path is absolute.
func (s *Snapshot) Rules(dir string) *Rules { return s.configuration(dir).rules() }

// Excluded reports whether the configuration of the file or folder at an absolute path leaves it out.
func (s *Snapshot) Excluded(path string) bool {
	return s.configuration(filepath.Dir(path)).Excludes(path)
}

// A configuration is a psetls.toml as one snapshot sees it. Its Path is empty if it stands for the lack of one.
type configuration struct {
	*team.Config
	// rules reads the files that it names, once.
	rules func() *Rules
}

// configuration returns the nearest configuration in or above a folder.
func (s *Snapshot) configuration(dir string) *configuration {
	find, ok := s.configurations.Load(dir)
	if !ok {
		find, _ = s.configurations.LoadOrStore(dir, sync.OnceValue(func() *configuration { return s.findConfiguration(dir) }))
	}
	return find.(func() *configuration)()
}

func (s *Snapshot) findConfiguration(dir string) *configuration {
	path := filepath.Join(dir, team.ConfigName)
	l := &loader{Snapshot: s}
	config := &team.Config{}
	if _, err := os.Lstat(path); err == nil {
		read, err := readTeamFile(l, "configuration", teamFile{path: path, realPath: RealPath(path)}, team.MaxTOMLSize, team.ReadConfig)
		if config = read; err != nil {
			config = &team.Config{Path: path, Faults: []Fault{team.LineOf(path, 1).Fault("cannot read the configuration: %v", err)}}
		}
	} else if parent := filepath.Dir(dir); parent != dir {
		return s.configuration(parent)
	}
	return &configuration{config, sync.OnceValue(func() *Rules {
		rules := l.rules(config)
		rules.Schema = cmp.Or(s.settings.Schema, config.Schema, s.settings.FallbackSchema, defs.Default())
		return rules
	})}
}

// readTeamFile returns what read makes of a file, or of the overlay for it. Its errors are the bare causes.
func readTeamFile[T any](l *loader, role string, file teamFile, limit int64, read func(path, data string) T) (T, error) {
	// The result names the file by its path, and a configuration's depends on its folder.
	key := inputKey{role + " " + file.path, file.realPath}
	overlay := l.overlays[file.realPath]
	if overlay == nil {
		return resolve(l.track(l.onDisk(key)), func() (T, error) {
			data, err := textfile.Read(file.path, limit)
			if err != nil {
				return *new(T), textfile.Cause(err)
			}
			return read(file.path, data), nil
		})
	}
	return resolve(l.track(l.derived(key, []uint64{overlay.input.id})), func() (T, error) {
		if int64(len(overlay.Text)) > limit {
			return *new(T), &textfile.SizeError{Limit: limit}
		}
		return read(file.path, overlay.Text), nil
	})
}
