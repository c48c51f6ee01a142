package document

import "psetls/internal/syntax"

// Form is the way in which a property's value is written.
type Form uint8

// The forms of a value. Scalar and Array are the short ones, whose kind of
// property the definition decides.
const (
	Unreadable Form = iota // the parser has reported it
	Null
	Scalar
	Array
	Empty // {}: present, without a value
	Single
	Quantity
	Enumerated
	List
	Bounded
	Table
	Reference
	Complex
	Removal // { remove = true }
)

// The keys inside a value's braces, beside [KeyType].
const (
	KeyValue        = "value"
	KeyQuantity     = "quantity"
	KeyEnum         = "enum"
	KeyList         = "list"
	KeyLower        = "lower"
	KeyUpper        = "upper"
	KeySetpoint     = "setpoint"
	KeyDefining     = "defining"
	KeyDefined      = "defined"
	KeyDefiningType = "defining_type"
	KeyReference    = "reference"
	KeyProperties   = "properties"
	KeyRemove       = "remove"
)

// ValueKeys lists the keys that can stand inside a value's braces.
var ValueKeys = []string{
	KeyValue, KeyQuantity, KeyEnum, KeyList, KeyLower, KeyUpper, KeySetpoint, KeyDefining, KeyDefined,
	KeyReference, KeyProperties, KeyType, KeyDefiningType, KeyRemove,
}

// FormOf returns the form that a key inside braces belongs to: Empty for
// type, which goes with most forms, and Unreadable for an unknown key.
func FormOf(key string) Form {
	switch key {
	case KeyType:
		return Empty
	case KeyValue:
		return Single
	case KeyQuantity:
		return Quantity
	case KeyEnum:
		return Enumerated
	case KeyList:
		return List
	case KeyLower, KeyUpper, KeySetpoint:
		return Bounded
	case KeyDefining, KeyDefined, KeyDefiningType:
		return Table
	case KeyReference:
		return Reference
	case KeyProperties:
		return Complex
	case KeyRemove:
		return Removal
	}
	return Unreadable
}

// A Value is a property's entry, taken apart.
type Value struct {
	Node *syntax.Node
	Form Form
	// Content is the node itself in the short forms, and otherwise the entry
	// that decides the form: value, enum, list, properties and so on. The parts
	// of Bounded and Table values are found with Node.Get.
	Content *syntax.Node
	// Type is the entry that states the data type, or nil.
	Type *syntax.Node
}

// ValueOf reads a property's entry. In braces, the first key that belongs to a form decides.
func ValueOf(node *syntax.Node) Value {
	value := Value{Node: node, Content: node}
	switch node.Kind {
	case syntax.Invalid:
	case syntax.Null:
		value.Form = Null
	case syntax.Array:
		value.Form = Array
	case syntax.Table:
		value.Form, value.Content = Empty, nil
		for entry := range node.Children() {
			if form := FormOf(entry.Key); form == Empty {
				value.Type = entry
			} else if form != Unreadable && value.Content == nil {
				value.Form, value.Content = form, entry
			}
		}
	default:
		value.Form = Scalar
	}
	return value
}

// Scalar returns the one scalar that the value holds in the short or long form, or nil.
func (v Value) Scalar() *syntax.Node {
	if (v.Form == Scalar || v.Form == Single || v.Form == Quantity) && v.Content.IsScalar() {
		return v.Content
	}
	return nil
}

// Scalars returns all the scalars that the value holds in its own data type:
// not a table's defining values, and not those of a complex property's parts.
func (v Value) Scalars() []*syntax.Node {
	var holders, scalars []*syntax.Node
	switch v.Form {
	case Scalar, Array, Single, Quantity, Enumerated, List:
		holders = append(holders, v.Content)
	case Bounded:
		holders = append(holders, v.Node.Get(KeyLower), v.Node.Get(KeyUpper), v.Node.Get(KeySetpoint))
	case Table:
		holders = append(holders, v.Node.Get(KeyDefined))
	}
	for _, holder := range holders {
		for item := range Items(holder) {
			if item.IsScalar() {
				scalars = append(scalars, item)
			}
		}
	}
	return scalars
}
