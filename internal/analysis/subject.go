package analysis

import (
	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A Declaration is an element or type in its file. The zero value is none.
type Declaration struct {
	File *File
	*document.Object
}

// A Subject is an element or type with its class and its type resolved.
type Subject struct {
	Declaration
	// Class is nil if it is missing or unknown.
	Class *defs.Class
	// Type is an element's type; its Object is nil if there is none.
	Type Declaration
	// TypeClass is the class of Type, or nil.
	TypeClass *defs.Class
}

// FindType returns the type that key names: the file's own, or else that of the nearest include.
func (v *View) FindType(key string) Declaration {
	if object := v.Type(key); object != nil {
		return Declaration{v.File, object}
	}
	for _, file := range v.Included {
		if object := file.Type(key); object != nil {
			return Declaration{file, object}
		}
	}
	return Declaration{}
}

// Resolve returns the subject for one of the view's own objects.
func (v *View) Resolve(object *document.Object) Subject {
	subject := Subject{Declaration: Declaration{v.File, object}, Class: v.Schema.Class(v.Text(object.Class))}
	if !object.IsType && object.Type != nil && object.Type.IsScalar() {
		subject.Type = v.FindType(v.Text(object.Type))
	}
	if subject.Type.Object != nil {
		subject.TypeClass = v.Schema.Class(subject.Type.File.Text(subject.Type.Class))
	}
	return subject
}

// An Effective is the value that a property has for a subject.
type Effective struct {
	// From is the subject or its type.
	From Declaration
	// Set is the name of the set. Value.Node.Key is that of the property.
	Set string
	document.Value
}

// Own returns the value that the object itself gives a property. A YAML null and a removal are none.
func (d Declaration) Own(set, property string) (Effective, bool) {
	if d.Object == nil {
		return Effective{}, false
	}
	return d.effective(set, d.Property(set, property))
}

func (d Declaration) effective(set string, node *syntax.Node) (Effective, bool) {
	if node == nil {
		return Effective{}, false
	}
	value := document.ValueOf(node)
	return Effective{d, set, value}, value.Form != document.Null && value.Form != document.Removal
}

// Lookup returns the subject's own value for a property, or else its type's.
func (s *Subject) Lookup(set, property string) (Effective, bool) {
	if value, ok := s.Own(set, property); ok {
		return value, true
	}
	return s.Type.Own(set, property)
}

// A propertyKey names a property within an object.
type propertyKey struct{ set, name string }

func (e Effective) key() propertyKey { return propertyKey{e.Set, e.Node.Key} }

// OwnValues returns the values that the object itself gives, in order.
func (d Declaration) OwnValues() []Effective {
	if d.Object == nil {
		return nil
	}
	var values []Effective
	for set := range d.Sets() {
		for node := range set.Children() {
			if value, ok := d.effective(set.Key, node); ok {
				values = append(values, value)
			}
		}
	}
	return values
}

// Values returns the subject's own values and then those that it inherits.
func (s *Subject) Values() []Effective {
	values := s.OwnValues()
	own := byKey(values)
	for _, inherited := range s.Type.OwnValues() {
		if _, overridden := own[inherited.key()]; !overridden {
			values = append(values, inherited)
		}
	}
	return values
}

func byKey(values []Effective) map[propertyKey]Effective {
	index := make(map[propertyKey]Effective, len(values))
	for _, value := range values {
		index[value.key()] = value
	}
	return index
}

// Predefined returns the predefined type that counts: the type's if it states
// a valid one, else the subject's own; "" if neither says anything.
func (s *Subject) Predefined() string {
	if stated := statedPredefinedType(s.Type, s.TypeClass); stated != "" {
		return stated
	}
	return statedPredefinedType(s.Declaration, s.Class)
}

func statedPredefinedType(d Declaration, class *defs.Class) string {
	if class == nil || d.PredefinedType == nil {
		return ""
	}
	if stated := d.PredefinedType.Text; stated != "NOTDEFINED" && class.PredefinedTypes.Has(stated) {
		return stated
	}
	return ""
}
