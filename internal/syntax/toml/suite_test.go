package toml

import (
	"encoding/json"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	_ "github.com/BurntSushi/toml" // its module holds toml-test

	"psetls/internal/syntax"
)

// validSince11 are the invalid cases of toml-test that TOML 1.1 allows.
var validSince11 = []string{
	"invalid/datetime/no-secs", "invalid/local-time/no-secs", "invalid/local-datetime/no-secs",
	"invalid/string/basic-byte-escapes", "invalid/inline-table/trailing-comma",
	"invalid/inline-table/linebreak-01", "invalid/inline-table/linebreak-02",
	"invalid/inline-table/linebreak-03", "invalid/inline-table/linebreak-04",
}

// suite returns the files of toml-test by their paths.
func suite(t testing.TB) map[string]string {
	t.Helper()
	out, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", "github.com/BurntSushi/toml").Output()
	if err != nil {
		t.Fatalf("finding toml-test: %v", err)
	}
	folder := os.DirFS(filepath.Join(strings.TrimSpace(string(out)), "internal", "toml-test", "tests"))
	files := map[string]string{}
	err = fs.WalkDir(folder, ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := fs.ReadFile(folder, path)
		files[path] = string(data)
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestSuite(t *testing.T) {
	files, valid, invalid := suite(t), 0, 0
	for path, source := range files {
		name, ok := strings.CutSuffix(path, ".toml")
		if !ok || !strings.Contains(name, "valid/") {
			continue
		}
		tree := Format{}.Parse(source)
		if strings.HasPrefix(name, "invalid/") {
			invalid++
			if accepted := len(tree.Problems) == 0; accepted != slices.Contains(validSince11, name) {
				t.Errorf("%s: accepted is %t:\n%s", name, accepted, source)
			}
			continue
		}
		valid++
		var want any
		if err := json.Unmarshal([]byte(files[name+".json"]), &want); err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if got, want := plain(tree.Root), fromTagged(want); len(tree.Problems) > 0 || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: %v\n got %v\nwant %v", name, tree.Problems, got, want)
		}
	}
	t.Logf("%d valid and %d invalid cases", valid, invalid)
	if valid < 200 || invalid < 400 {
		t.Error("the suite is incomplete")
	}
}

// plain turns a tree into maps, slices and canonical scalars.
func plain(node *syntax.Node) any {
	switch node.Kind {
	case syntax.Table:
		table := map[string]any{}
		for child := range node.Children() {
			table[child.Key] = plain(child)
		}
		return table
	case syntax.Array:
		array := []any{}
		for child := range node.Children() {
			array = append(array, plain(child))
		}
		return array
	}
	return canonical(node.Kind, node.Text)
}

func canonical(kind syntax.Kind, value string) string {
	switch kind {
	case syntax.Integer:
		if n, err := strconv.ParseInt(value, 10, 64); err == nil {
			return fmt.Sprint("integer ", n)
		}
	case syntax.Float:
		if f, err := strconv.ParseFloat(value, 64); err == nil {
			return fmt.Sprint("float ", f)
		}
	case syntax.DateTime:
		value = strings.ToUpper(strings.Replace(value, " ", "T", 1))
		for _, layout := range []string{time.RFC3339, "2006-01-02T15:04:05", time.DateOnly, time.TimeOnly} {
			for _, written := range []string{layout, strings.Replace(layout, ":05", "", 1)} {
				if at, err := time.Parse(written, value); err == nil {
					return "time " + at.Format(strings.Replace(layout, ":05", ":05.000", 1))
				}
			}
		}
	}
	return fmt.Sprintf("%d %q", kind, value)
}

// fromTagged is plain for the JSON of toml-test.
func fromTagged(value any) any {
	switch value := value.(type) {
	case []any:
		for i, item := range value {
			value[i] = fromTagged(item)
		}
	case map[string]any:
		if tag, ok := value["type"].(string); ok {
			kinds := map[string]syntax.Kind{"string": syntax.String, "integer": syntax.Integer, "float": syntax.Float, "bool": syntax.Bool}
			kind, ok := kinds[tag]
			if !ok {
				kind = syntax.DateTime
			}
			return canonical(kind, value["value"].(string))
		}
		for key, entry := range value {
			value[key] = fromTagged(entry)
		}
	}
	return value
}
