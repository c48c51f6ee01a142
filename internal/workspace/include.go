package workspace

import (
	"cmp"
	"errors"
	"fmt"
	"path/filepath"

	"psetls/internal/analysis"
	"psetls/internal/defs"
	"psetls/internal/syntax"
)

// Limits on what one file includes, directly or not.
const (
	MaxIncludeDepth = 64
	MaxIncludes     = 4096
)

// attach adds the files that the view's file names.
func (l *loader) attach(view *analysis.View) {
	l.include(view)
	l.link(view)
}

// include adds the files that the view's file includes, breadth first.
func (l *loader) include(view *analysis.View) {
	type step struct {
		file *analysis.File
		// entry is the include of the view's own file that led here; nil for that file.
		entry *syntax.Node
		depth int
	}
	visited := map[string]bool{RealPath(view.Path): true}
	failed := map[string]error{}
	for queue := []step{{file: view.File}}; len(queue) > 0; queue = queue[1:] {
		from := queue[0]
		for _, node := range from.file.Includes {
			entry, path := cmp.Or(from.entry, node), from.file.Locate(node.Text)
			identity := RealPath(path)
			if !visited[identity] {
				visited[identity] = true
				var file *analysis.File
				if file, failed[identity] = l.included(path, view.Schema, from.depth+1, len(visited)-1); file != nil {
					view.Included = append(view.Included, file)
					queue = append(queue, step{file, entry, from.depth + 1})
				}
			}
			if err := failed[identity]; err != nil && view.Unreadable[entry] == nil {
				if entry != node && !errors.Is(err, analysis.ErrLimit) {
					err = fmt.Errorf("%s includes %s: %w", filepath.Base(from.file.Path), filepath.Base(path), err)
				}
				view.Unreadable[entry] = err
			}
		}
	}
}

// included reads an include, which is the count-th and lies at that depth.
func (l *loader) included(path string, schema *defs.Schema, depth, count int) (*analysis.File, error) {
	if depth > MaxIncludeDepth {
		return nil, limitError{fmt.Errorf("includes are nested more than %d deep", MaxIncludeDepth)}
	}
	if count > MaxIncludes {
		return nil, limitError{fmt.Errorf("more than %d files are included", MaxIncludes)}
	}
	if IsModel(path) {
		return nil, errors.New("it is a model; name it with `model` instead")
	}
	source, err := l.source(path)
	if err != nil {
		return nil, err
	}
	if source.refusal != nil {
		return nil, source.refusal
	}
	return analysis.NewFile(path, source.document, schema), nil
}
