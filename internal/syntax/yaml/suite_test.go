package yaml

import (
	"bytes"
	"encoding/json"
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"psetls/internal/reference"
	"psetls/internal/syntax"
)

// repeatedKeys lists the valid cases that are refused for another reason than
// an excluded feature.
var repeatedKeys = map[string]string{
	"2JQS": "it has the empty key twice, which the grammar allows and the data model does not",
}

func isExcludedFeature(problem syntax.Problem) bool {
	return problem.Message == secondDocument || problem.Message == collectionAsKey || strings.HasPrefix(problem.Message, "the custom tag")
}

func TestSuite(t *testing.T) {
	root := reference.Path(t, "yaml-test-suite")
	counts := map[string]int{}
	err := filepath.WalkDir(root, func(path string, entry fs.DirEntry, err error) error {
		if err == nil && entry.Name() == "in.yaml" {
			name, _ := filepath.Rel(root, filepath.Dir(path))
			t.Run(name, func(t *testing.T) { counts[suiteCase(t, name, filepath.Dir(path))]++ })
		}
		return err
	})
	if err != nil || counts["read"] == 0 || counts["invalid"] == 0 {
		t.Fatalf("the suite did not run: %v, %v", err, counts)
	}
	t.Log(counts)
}

func suiteCase(t *testing.T, name, folder string) (outcome string) {
	source, err := os.ReadFile(filepath.Join(folder, "in.yaml"))
	if err != nil {
		t.Fatal(err)
	}
	tree := parse(t, string(source))
	if _, err := os.Stat(filepath.Join(folder, "error")); err == nil {
		if len(tree.Problems) == 0 {
			t.Errorf("accepted:\n%s", source)
		}
		return "invalid"
	}
	for _, problem := range tree.Problems {
		if !isExcludedFeature(problem) && (repeatedKeys[name] == "" || problem.Code != syntax.CodeDuplicateKey) {
			t.Errorf("refused: %s\n%s", problem.Message, source)
		}
	}
	documents, hasJSON := readJSON(t, filepath.Join(folder, "in.json"))
	if len(tree.Problems) > 0 {
		if hasJSON && len(documents) == 1 && !strings.ContainsAny(string(source), "!") {
			t.Errorf("refused without an excluded feature: %v\n%s", tree.Problems, source)
		}
		return "refused"
	}
	if !hasJSON {
		return "accepted, nothing to compare with"
	}
	var want any = map[string]any{}
	if len(documents) > 0 && documents[0] != nil {
		want = documents[0]
	}
	if got := plainData(tree.Root); len(documents) > 1 || !reflect.DeepEqual(got, want) {
		t.Errorf("misread:\n%s\ngot  %#v\nwant %#v", source, got, documents)
	}
	return "read"
}

func readJSON(t *testing.T, path string) (documents []any, exists bool) {
	content, err := os.ReadFile(path)
	if os.IsNotExist(err) {
		return nil, false
	}
	if err != nil {
		t.Fatal(err)
	}
	for decoder := json.NewDecoder(bytes.NewReader(content)); decoder.More(); {
		var document any
		if err := decoder.Decode(&document); err != nil {
			t.Fatal(err)
		}
		documents = append(documents, document)
	}
	return documents, true
}
