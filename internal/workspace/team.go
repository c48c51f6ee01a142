package workspace

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"psetls/internal/describe"
	"psetls/internal/ids"
	"psetls/internal/team"
)

// MaxTeamFiles bounds the files that one folder or pattern in a configuration stands for.
const MaxTeamFiles = 10_000

// A teamFile is a configuration, or a definition or IDS file.
type teamFile struct {
	path, realPath string
	// named is the entry of the configuration that led to it, if one did.
	named *team.Word
}

// A teamLoader reads the files that a configuration names.
type teamLoader struct {
	*loader
	dir    string
	faults []Fault
}

func (l *loader) rules(config *team.Config) *Rules {
	t := &teamLoader{loader: l, dir: filepath.Dir(config.Path)}
	definitions := t.definitions(config.Definitions)
	rules := &Rules{Languages: config.Languages}
	rules.team.Levels, rules.team.IDS = config.Levels, t.requirements(config.Requirements)

	// An entry that matches nothing has no input, only a fault.
	rules.state = l.derived(inputKey{"rules", config.Path}, append(l.inputs, uint64(len(t.faults))))
	rules.catalogue, _ = resolve(rules.state, func() (*team.Catalogue, error) { return team.NewCatalogue(definitions), nil })
	rules.Faults = slices.Concat(config.Faults, rules.catalogue.Faults, t.faults)
	return rules
}

func (t *teamLoader) definitions(entries []team.Word) []*team.Definitions {
	isDefinitions := func(path string) bool { return team.FormatOf(path) != nil && !IsPropertyFile(path) && !IsConfig(path) }
	var all []*team.Definitions
	for _, file := range distinct(t.expand(entries, isDefinitions)) {
		format := team.FormatOf(file.path)
		if format == nil {
			t.fail(file, errors.New("a file of definitions has to end in `.toml`, `.xml` or `.ifc`"))
		} else if read, err := readTeamFile(t.loader, "definitions", file, format.MaxSize, format.Read); err != nil {
			t.fail(file, err)
		} else {
			all = append(all, read)
		}
	}
	return all
}

func (t *teamLoader) requirements(entries []team.Word) []*ids.Document {
	files := t.expand(entries, func(path string) bool { return strings.EqualFold(filepath.Ext(path), ".ids") })
	for _, path := range t.settings.IDS {
		files = append(files, teamFile{path: path, realPath: RealPath(path)})
	}
	var all []*ids.Document
	for _, file := range distinct(files) {
		if read, err := readTeamFile(t.loader, "ids", file, ids.MaxSize, team.ReadRequirements); err != nil {
			t.fail(file, err)
		} else if t.faults = append(t.faults, read.Faults...); read.Document != nil {
			all = append(all, read.Document)
		}
	}
	return all
}

// distinct lets a file count once, however often it is named.
func distinct(files []teamFile) []teamFile {
	seen := map[string]bool{}
	return slices.DeleteFunc(files, func(file teamFile) bool {
		again := seen[file.realPath]
		seen[file.realPath] = true
		return again
	})
}

// fail reports a file that cannot be read, at the entry that names it.
func (t *teamLoader) fail(file teamFile, cause error) {
	if file.named == nil {
		t.faults = append(t.faults, team.LineOf(file.path, 1).Fault("cannot read the file: %v", cause))
		return
	}
	name := file.path
	if relative, err := filepath.Rel(t.dir, name); err == nil && !filepath.IsAbs(file.named.Text) {
		name = relative
	}
	t.faults = append(t.faults, file.named.Fault("cannot read `%s`: %v", describe.Excerpt(filepath.ToSlash(name), 200), cause))
}

// expand returns the files that entries stand for. Of a folder or pattern it takes those that suit.
func (t *teamLoader) expand(entries []team.Word, suits func(path string) bool) []teamFile {
	var files []teamFile
	for i := range entries {
		entry := &entries[i]
		named := teamFile{path: t.locate(entry.Text), named: entry}
		info, err := os.Stat(named.path)
		var found []teamFile
		switch {
		case err == nil && info.IsDir():
			found, err = matches(named.path, "**", entry, suits)
		case err == nil || !strings.ContainsAny(entry.Text, "*?[{"):
			named.realPath = RealPath(named.path)
			found, err = []teamFile{named}, nil
		default:
			if problem := team.PatternProblem(entry.Text); problem != "" {
				t.faults = append(t.faults, entry.Fault("%s", problem))
				continue
			}
			base, pattern := doublestar.SplitPattern(path.Clean(entry.Text))
			found, err = matches(t.locate(base), pattern, entry, suits)
		}
		if files = append(files, found...); err != nil {
			t.fail(named, err)
		}
	}
	return files
}

func (t *teamLoader) locate(name string) string {
	if name = filepath.FromSlash(name); filepath.IsAbs(name) {
		return filepath.Clean(name)
	}
	return filepath.Join(t.dir, name)
}

// matches returns the files below dir that match a pattern, sorted, but for hidden ones. It follows no link to a folder.
func matches(dir, pattern string, entry *team.Word, suits func(path string) bool) ([]teamFile, error) {
	realDir := RealPath(dir)
	var files []teamFile
	err := doublestar.GlobWalk(os.DirFS(dir), pattern, func(name string, found fs.DirEntry) error {
		if !suits(name) || strings.Contains("/"+name, "/.") {
			return nil
		}
		if len(files) == MaxTeamFiles {
			return fmt.Errorf("it stands for more than the limit of %d files", MaxTeamFiles)
		}
		file := teamFile{filepath.Join(dir, name), filepath.Join(realDir, name), entry}
		if found.Type()&fs.ModeSymlink != 0 {
			file.realPath = RealPath(file.path)
		}
		files = append(files, file)
		return nil
	}, doublestar.WithFilesOnly(), doublestar.WithNoFollow(), doublestar.WithFailOnIOErrors())
	if err == nil && len(files) == 0 {
		err = errors.New("there is no file of the right kind")
	}
	slices.SortFunc(files, func(a, b teamFile) int { return strings.Compare(a.path, b.path) })
	return files, err
}
