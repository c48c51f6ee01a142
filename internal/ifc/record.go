package ifc

import "psetls/internal/ifc/step"

// maxAttributes is more than any class that is read has.
const maxAttributes = 24

// A record is an entity with its attributes split up, and a place to note their faults.
type record struct {
	decoder
	step.Entity
	info   *classInfo
	values [maxAttributes]step.Value
}

func (d decoder) record(e step.Entity) record {
	r := record{decoder: d, Entity: e, info: d.classes[e.Keyword]}
	count := 0
	for value := range e.Attributes() {
		if count == maxAttributes {
			break
		}
		r.values[count] = value
		count++
	}
	return r
}

// at returns Null for the index -1, which stands for an attribute that the class lacks.
func (r *record) at(index int) step.Value {
	if index < 0 || index >= maxAttributes {
		return step.Value{}
	}
	return r.values[index]
}

func (r *record) odd(kind OddityKind, at step.Value, format string, args ...any) {
	span := at.Span()
	if at.Raw == "" {
		span = r.Span
	}
	r.note(kind, r.ID, span, format, args...)
}

func (r *record) text(index int) string { return r.textOf(r.at(index)) }

func (r *record) textOf(v step.Value) string {
	_, v = v.Typed()
	text, flaw := v.Text()
	switch {
	case flaw == step.LegacyBytes:
		r.odd(LegacyText, v, "a text has bytes of a legacy code page, read as Windows-1252: %s; "+
			"export the model again with `\\X2\\` escapes or as UTF-8", step.Excerpt(text))
	case flaw == step.BadEscape:
		r.odd(BadText, v, "the text %s has a broken escape", step.Excerpt(v.Raw))
	case text == "" && !v.IsNull() && v.Raw != "''" && v.Raw != "*" && v.Kind() != step.String:
		r.odd(BadValue, v, "expected a text in `#%d` but found %s", r.ID, step.Excerpt(v.Raw))
	}
	return text
}

// name reads a text that the schema requires.
func (r *record) name(index int) string {
	if r.at(index).IsNull() {
		r.odd(BadValue, r.at(index), "`#%d` has no name", r.ID)
	}
	return r.text(index)
}

// follow returns the entity that a value refers to, if it plays one of the parts.
// Null gives false in silence.
func (r *record) follow(v step.Value, parts part, expected string) (step.Entity, bool) {
	target, exists := r.File.Entity(v.Ref())
	switch {
	case v.IsNull():
	case v.Ref() == 0:
		r.odd(BadReference, v, "expected a reference to %s but found %s", expected, step.Excerpt(v.Raw))
	case !exists:
		r.odd(BadReference, v, "`#%d` refers to `%s`, which is not in the file", r.ID, v.Raw)
	case r.classes[target.Keyword].part&parts == 0:
		r.odd(BadReference, v, "expected %s but `%s` is %s", expected, v.Raw, describe(target))
	default:
		return target, true
	}
	return step.Entity{}, false
}

func describe(e step.Entity) string {
	if e.Keyword == "" {
		return "a complex instance"
	}
	return "an " + step.Excerpt(e.Keyword)
}
