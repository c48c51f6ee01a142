package analysis

import (
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// maxDisplayed is how many characters of a value a hint or table shows.
const maxDisplayed = 80

// Display shows a value to a reader, with its unit. The definition may be nil.
func (e Effective) Display(definition *defs.Property) string {
	file := e.From.File
	dataType := file.TypeOf(e.Value, definition)
	var parts []string
	switch e.Form {
	case document.Empty:
		return "no value"
	case document.Table:
		return "a table of " + describe.Count(e.Node.Get(document.KeyDefined).Len(), "row")
	case document.Complex:
		return "a complex property"
	case document.Reference:
		parts = append(parts, file.Text(e.Content))
	case document.Bounded:
		for entry := range e.Node.Children() {
			if document.FormOf(entry.Key) == document.Bounded {
				parts = append(parts, entry.Key+" "+file.displayScalar(entry, dataType))
			}
		}
	default:
		for _, scalar := range e.Scalars() {
			parts = append(parts, file.displayScalar(scalar, dataType))
		}
	}
	if len(parts) == 0 {
		return "no value"
	}
	return describe.Excerpt(strings.Join(parts, ", "), maxDisplayed)
}

func (f *File) displayScalar(node *syntax.Node, dataType *defs.DataType) string {
	if measure, ok := f.Measure(node, dataType); ok && node.IsNumber() && kindOf(dataType) != nil {
		return measure.String()
	}
	if node.Kind == syntax.String && node.Text == "" {
		return `""`
	}
	return f.Text(node)
}
