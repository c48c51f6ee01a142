package analysis

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"psetls/internal/syntax"
)

// Rename gives a type another key, wherever it is declared or named.
func (v *View) Rename(target Declaration, key string) (*Fix, error) {
	if strings.TrimSpace(key) == "" {
		return nil, errors.New("a type needs a name")
	}
	if key == target.Key() {
		return &Fix{}, nil
	}
	for _, view := range v.seeing(target) {
		if other := view.FindType(key); other.Object != nil {
			return nil, fmt.Errorf("there is already a type %s in %s", quote(key), filepath.Base(other.File.Path))
		}
	}
	changes := []Change{{target.File, target.File.renameEdits(target.Node, key)}}
	references := v.References(target)
	if err := sharedWithOthers(references); err != nil {
		return nil, err
	}
	for _, reference := range references {
		file := reference.File
		i := slices.IndexFunc(changes, func(change Change) bool { return change.File.Document == file.Document })
		if i < 0 {
			i, changes = len(changes), append(changes, Change{File: file})
		}
		// A key can carry the anchor that a reference is an alias of.
		if i > 0 || reference.Span != target.Node.KeySpan {
			changes[i].Edits = append(changes[i].Edits, file.keepQuotes(reference.Span, key, file.Format.Value(syntax.NewString("", key))))
		}
	}
	return &Fix{Changes: changes}, nil
}

// sharedWithOthers returns an error if the text of a reference is, through a
// YAML anchor, also a value of another kind, which would change along with it.
func sharedWithOthers(references []Location) error {
	named, files := map[Location]bool{}, map[*File]bool{}
	for _, reference := range references {
		named[reference] = true
	}
	var find func(file *File, parent, except *syntax.Node) *syntax.Node
	find = func(file *File, parent, except *syntax.Node) *syntax.Node {
		for node := range parent.Children() {
			if node != except && node.Is(syntax.Anchored|syntax.Aliased) && named[Location{File: file, Span: node.Span}] {
				return node
			}
			if found := find(file, node, nil); found != nil {
				return found
			}
		}
		return nil
	}
	for _, reference := range references {
		file := reference.File
		if files[file] {
			continue
		}
		files[file] = true
		for object := range file.Objects() {
			if node := find(file, object.Node, object.Type); node != nil {
				return fmt.Errorf("%s of %s in %s shares an anchor with the type's name, and would change too; write it out first",
					nameOf(node), quote(object.Key()), filepath.Base(file.Path))
			}
		}
	}
	return nil
}
