package team

import (
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/lazy"
)

// ConfigName is the name of a configuration file.
const ConfigName = "psetls.toml"

// A Config is what a configuration says.
type Config struct {
	Path string
	// Schema is nil if it names none.
	Schema    *defs.Schema
	Languages []string
	// Definitions and Requirements, which are IDS, name files, folders or patterns, with forward slashes.
	Definitions, Requirements []Word
	Levels                    map[string]analysis.Severity
	Faults                    []Fault

	exclude []string
}

var configKeys = []string{"schema", "languages", "definitions", "ids", "exclude", "rules"}

// ReadConfig reads the bytes of the configuration at an absolute path.
func ReadConfig(path, data string) *Config {
	f, root := openTOML(path, data)
	config := &Config{Path: path}
	for _, e := range f.table(root, configKeys...) {
		switch e.node.Key {
		case "schema":
			config.Schema = f.schema(e)
		case "languages":
			for _, word := range f.words(e, `["de", "en"]`) {
				if f.checkLanguage(word) {
					config.Languages = append(config.Languages, word.Text)
				}
			}
		case "definitions":
			config.Definitions = f.paths(e, `["defs/acme.toml"]`)
		case "ids":
			config.Requirements = f.paths(e, `["requirements/fire.ids"]`)
		case "exclude":
			config.exclude = f.excludes(e)
		case "rules":
			config.Levels = f.levels(e)
		}
	}
	config.Faults = f.result()
	return config
}

func (f *tomlFile) schema(e entry) *defs.Schema {
	word := f.word(e)
	schema := defs.Lookup(word.Text)
	if schema == nil && word.Text != "" {
		f.add(word.Place, "%s is not a schema; expected `IFC2X3`, `IFC4` or `IFC4X3`", describe.Quote(word.Text))
	}
	return schema
}

var languageTag = lazy.Regexp(`^[A-Za-z]{2,3}([-_][A-Za-z0-9]{2,8})*$`)

func (f *faults) checkLanguage(tag Word) bool {
	ok := languageTag().MatchString(tag.Text)
	if !ok {
		f.add(tag.Place, "%s is not a language tag such as `en`, `de` or `pt-BR`", describe.Quote(tag.Text))
	}
	return ok
}

// paths takes a backslash for a separator, so that a file written on Windows means the same everywhere.
func (f *tomlFile) paths(e entry, example string) []Word {
	words := f.words(e, example)
	for i := range words {
		words[i].Text = strings.ReplaceAll(words[i].Text, `\`, "/")
	}
	return words
}

func (f *tomlFile) excludes(e entry) []string {
	var patterns []string
	for _, word := range f.paths(e, `["archive/**"]`) {
		switch pattern := path.Clean(strings.TrimLeft(word.Text, "/")); {
		case pattern == ".." || strings.HasPrefix(pattern, "../"):
			f.add(word.Place, "%s lies outside the folder of the configuration, which has no say there", describe.Quote(word.Text))
		case strings.HasPrefix(pattern, "!"):
			f.add(word.Place, "a pattern cannot start with `!`; list only what is to be left out")
		default:
			if problem := PatternProblem(pattern); problem != "" {
				f.add(word.Place, "%s", problem)
			} else {
				patterns = append(patterns, pattern)
			}
		}
	}
	return patterns
}

// PatternProblem says why a pattern of file names cannot be used, or returns "".
func PatternProblem(pattern string) string {
	// Matching tries every combination of alternatives.
	const maxLength, maxCombinations = 1024, 1024
	combinations := 1
	for _, group := range strings.Split(pattern, "{")[1:] {
		combinations = min(combinations*(1+strings.Count(group, ",")), maxCombinations+1)
	}
	switch {
	case len(pattern) > maxLength || combinations > maxCombinations:
		return describe.Quote(pattern) + " is too long or has too many alternatives; split it into several patterns"
	case !doublestar.ValidatePattern(pattern):
		return describe.Quote(pattern) + " is not a valid pattern; every `[` and `{` needs its partner"
	}
	return ""
}

var levelNames = []string{string(analysis.Error), string(analysis.Warning), string(analysis.Off)}

func (f *tomlFile) levels(rules entry) map[string]analysis.Severity {
	levels := map[string]analysis.Severity{}
	for _, e := range f.table(rules) {
		switch code := f.key(e); {
		case slices.Contains(configKeys, code.Text):
			f.add(code.Place, "%s is not a rule code; move it above `[rules]`", describe.Quote(code.Text))
		case analysis.RuleFor(code.Text) == nil:
			f.add(code.Place, "%s is not a rule code%s", describe.Quote(code.Text), f.hint(code.Text, analysis.RuleCodes()))
		default:
			if level := f.choice(e, "a level", levelNames); level >= 0 {
				levels[code.Text] = analysis.Severity(levelNames[level])
			}
		}
	}
	return levels
}

// Excludes reports whether a pattern matches an absolute path, or a folder above it.
func (c *Config) Excludes(file string) bool {
	if len(c.exclude) == 0 {
		return false
	}
	relative, err := filepath.Rel(filepath.Dir(c.Path), file)
	if err != nil || !filepath.IsLocal(relative) {
		return false
	}
	for name := filepath.ToSlash(relative); name != "."; name = path.Dir(name) {
		if slices.ContainsFunc(c.exclude, func(pattern string) bool { return doublestar.MatchUnvalidated(pattern, name) }) {
			return true
		}
	}
	return false
}
