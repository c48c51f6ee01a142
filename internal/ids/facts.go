package ids

// Facts is what is known of one object.
type Facts interface {
	Entity() Entity
	// AttributeNames lists the explicit attributes of the object's class.
	AttributeNames() []string
	// Attribute returns the object's own value for one of them.
	Attribute(name string, f *Facet) Datum

	// Sets and Properties list the names that match, each once, with those that the object inherits.
	Sets(names *Constraint) []string
	Properties(set string, names *Constraint) []string
	// Property returns the effective value of one of those properties. If nothing
	// says which data type it has, it may be read as of the facet's.
	Property(set, name string, f *Facet) Datum
	// MayHide reports whether the object may have a set that Sets leaves
	// out, with a property that the facet asks for.
	MayHide(*Facet) bool
}

// An Entity says what an object is. Class names are in upper case.
type Entity struct {
	Class string
	// Alias is the result of [Alias], for an object of IFC2X3.
	Alias string
	// Own and OfType are the predefined types that the object and its type state.
	Own, OfType Predefined
}

// Predefined is a predefined type, with the name that goes with USERDEFINED.
type Predefined struct{ Type, UserName string }

// The predefined types that every class has.
const (
	UserDefined = "USERDEFINED"
	notDefined  = "NOTDEFINED"
)

// Predefined returns the predefined type that counts: the type's, if that says anything.
func (e Entity) Predefined() Predefined {
	own, inherited := e.Own, e.OfType
	unnamed := inherited == Predefined{Type: UserDefined} && own.Type == UserDefined
	if own.Type != "" && (inherited.Type == "" || inherited.Type == notDefined || unnamed) {
		inherited = own
	}
	if inherited.Type != UserDefined {
		inherited.UserName = ""
	}
	return inherited
}

// A Datum is the content of a property or an attribute.
type Datum struct {
	State State
	// Values are all that it holds: the items of a list, the bounds and the set point, both columns of a table.
	Values []Value
	// OpenBelow and OpenAbove are set for a range that has only its other bound.
	OpenBelow, OpenAbove bool
}

// State says whether a property or an attribute is there.
type State uint8

// The states of a datum.
const (
	Absent      State = iota
	Present           // with or without values
	Unsupported       // a reference or a complex property, which meets no facet
	Unseen            // it may be there, but its content is not known
)

// A Value is one text, number or truth value.
type Value struct {
	Kind ValueKind
	// Text is that of a Text, and "true" or "false" for a Boolean. Any other is not compared.
	Text string
	// Number is in SI units.
	Number float64
	// DataType is its name in any case; empty if it has none.
	DataType string
}

// ValueKind decides how the values of an IDS are read for a comparison.
type ValueKind uint8

// The kinds of value. Dates, times and durations are texts.
const (
	Text ValueKind = iota
	Boolean
	Integer
	Real
	Unknown // the third value of a logical
	Opaque  // an object or a list in an attribute, which is there but equals nothing
)

// isBlank reports whether the standard counts the value as none.
func (v Value) isBlank() bool { return v.Kind == Unknown || v.Kind == Text && v.Text == "" }
