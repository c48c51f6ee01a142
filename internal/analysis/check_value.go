package analysis

import (
	"fmt"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// A slot is a place for scalars, with what is known of them.
type slot struct {
	// name is that of the property.
	name string
	// dataType is nil if any will do.
	dataType *defs.DataType
	// definition is nil for a property without one, and for a table's defining values.
	definition *defs.Property
}

// checkProperty checks a property's value. Without a definition, only what the value says of itself is checked.
func (c *checker) checkProperty(node *syntax.Node, definition *defs.Property) {
	value := document.ValueOf(node)
	if value.Form == document.Unreadable {
		return
	}
	if definition != nil && definition.Deprecation != nil && value.Form != document.Removal {
		c.reportDeprecated(node, node.KeySpan, definition.Name, definition.Deprecation, c.deprecatedPropertyFix(node, definition))
	}
	if value.Form == document.Null {
		c.reportValue(node, EmptyValue, nameOf(node)+" has no value; give it one, write `{}` to keep it without one, or remove it",
			c.removeFix(node), c.emptyFix(node))
		return
	}
	if node.Kind == syntax.Table && !c.checkBraces(value) {
		return
	}
	if definition != nil && !formFits(value, definition) {
		c.reportWrongKind(value, definition)
		return
	}
	if dataType, ok := c.checkStatedType(value.Type, definition, false); ok {
		c.checkContent(value, slot{node.Key, dataType, definition})
	}
}

// checkBraces reports whether the keys in a value's braces make one form.
func (c *checker) checkBraces(value document.Value) bool {
	sound := true
	for entry := range value.Node.Children() {
		form := document.FormOf(entry.Key)
		switch {
		case form == document.Unreadable:
			meant := c.guessAmong("value", entry.Key, document.ValueKeys)
			if meant.name == "" {
				meant = guessValueKey(entry.Key)
			}
			c.reportKey(entry, Structure, fmt.Sprintf("unknown key %s in the value of %s%s", quote(entry.Key), quote(value.Node.Key), meant.hint), c.renameFix(entry, meant))
		case form == value.Form || form == document.Empty && takesType(value.Form):
			continue
		default:
			c.reportKey(entry, Structure, fmt.Sprintf("%s cannot go with %s in one value", quote(entry.Key), quote(value.Content.Key)))
		}
		sound = false
	}
	return sound
}

func guessValueKey(key string) guess {
	switch key {
	case "min", "minimum":
		return guess{name: document.KeyLower, hint: didYouMean(document.KeyLower)}
	case "max", "maximum":
		return guess{name: document.KeyUpper, hint: didYouMean(document.KeyUpper)}
	case "unit":
		return guess{hint: "; a unit goes with its number, as in `175 mm`"}
	}
	return guess{hint: "; expected " + either(document.ValueKeys)}
}

func takesType(form document.Form) bool {
	return form != document.Reference && form != document.Complex && form != document.Removal
}

// kindOfForm gives the kind of property that each long form states.
var kindOfForm = map[document.Form]defs.Kind{
	document.Single: defs.Single, document.Quantity: defs.Single, document.Enumerated: defs.Enumerated,
	document.List: defs.List, document.Bounded: defs.Bounded, document.Table: defs.Table,
	document.Reference: defs.Reference, document.Complex: defs.Complex,
}

func formFits(value document.Value, definition *defs.Property) bool {
	kind := definition.Kind
	switch value.Form {
	case document.Empty, document.Removal:
		return true
	case document.Scalar:
		return kind == defs.Single || kind == defs.Enumerated
	case document.Array:
		return kind == defs.List || kind == defs.Enumerated || kind == defs.Single && isAggregate(definition.Type)
	case document.Quantity:
		return definition.Set.Quantities
	}
	return kindOfForm[value.Form] == kind
}

func (c *checker) reportWrongKind(value document.Value, definition *defs.Property) {
	node := value.Node
	found := c.describeFound(node)
	if value.Form == document.Quantity {
		found = "a quantity"
	} else if kind, ok := kindOfForm[value.Form]; ok {
		found = describe.Article(kind.String())
	}
	wanted := describe.Article(definition.Kind.String())
	if definition.Kind == defs.Single && definition.Type != nil {
		wanted += " (" + expectation(definition.Type) + ")"
	}
	message := fmt.Sprintf("%s takes %s, not %s", quote(node.Key), wanted, found)
	if example := exampleOf(definition.Kind); example != nil && !c.IsModel() {
		message += "; write it like " + quote(c.Format.Value(example))
	}
	c.reportValue(node, TypeMismatch, message, c.reshapeFix(value, definition.Kind))
}

// exampleOf returns a value that shows the shape of a kind, or nil for the kinds that are plain scalars.
func exampleOf(kind defs.Kind) *syntax.Node {
	number := func(key, text string) *syntax.Node { return syntax.NewScalar(key, syntax.Integer, text) }
	pair := func(key string) *syntax.Node { return syntax.NewArray(key, number("", "1"), number("", "2")) }
	switch kind {
	case defs.List:
		return pair("")
	case defs.Bounded:
		return syntax.NewInlineTable("", number(document.KeyLower, "1"), number(document.KeyUpper, "5"))
	case defs.Table:
		return syntax.NewInlineTable("", pair(document.KeyDefining), pair(document.KeyDefined))
	case defs.Reference:
		return syntax.NewInlineTable("", syntax.NewString(document.KeyReference, "Name"))
	case defs.Complex:
		return syntax.NewInlineTable("", syntax.NewInlineTable(document.KeyProperties))
	}
	return nil
}

// definedType returns the data type of a property's values, or of a table's defining ones; nil if there is none.
func definedType(definition *defs.Property, defining bool) *defs.DataType {
	switch {
	case definition == nil:
		return nil
	case defining:
		return definition.DefiningType
	}
	return definition.Type
}

// checkStatedType returns the data type that the values have: the one that
// node states, if it is not nil, or else the definition's.
func (c *checker) checkStatedType(node *syntax.Node, definition *defs.Property, defining bool) (*defs.DataType, bool) {
	defined := definedType(definition, defining)
	if node == nil {
		return defined, true
	}
	if !c.expect(node, syntax.String, "the name of a data type") {
		return nil, false
	}
	stated := c.Schema.DataType(node.Text)
	switch {
	case stated == nil:
		var names []string
		for _, dataType := range c.Schema.DataTypes() {
			names = append(names, dataType.Name)
		}
		meant := c.guessAmong("data types", node.Text, names)
		c.reportValue(node, TypeMismatch, fmt.Sprintf("%s is not a data type of %s%s", quote(node.Text), c.Schema.Name, meant.hint), c.respellFix(node, meant))
	case defined != nil && !stated.IsA(defined):
		c.reportValue(node, TypeMismatch, fmt.Sprintf("%s has the data type %s, not %s", quote(definition.Name), quote(defined.Name), quote(stated.Name)),
			c.respellFix(node, guess{name: defined.Name}))
	default:
		return stated, true
	}
	return nil, false
}

func (c *checker) checkContent(value document.Value, s slot) {
	content := value.Content
	switch value.Form {
	case document.Scalar, document.Single, document.Quantity:
		c.checkItem(content, s)
		c.checkPlausible(content, s)
	case document.Array, document.Enumerated:
		if isAggregate(s.dataType) && (s.definition == nil || s.definition.Kind == defs.Single) {
			c.checkItem(content, s)
			return
		}
		c.checkItems(content, s)
	case document.List:
		if c.expect(content, syntax.Array, "a list") {
			c.checkItems(content, s)
		}
	case document.Bounded:
		c.checkBounded(value.Node, s)
	case document.Table:
		c.checkTable(value.Node, s)
	case document.Reference:
		c.expect(content, syntax.String, "the name of what is referred to")
	case document.Complex:
		c.checkComplex(content, s.definition)
	case document.Removal:
		if content.Kind != syntax.Invalid && (content.Kind != syntax.Bool || content.Text != "true") {
			c.reportValue(content, Structure, "`remove` can only be `true`; to leave the property as it is, leave it out")
		}
	}
}

// checkItems checks the items of an array, or one item that stands alone.
func (c *checker) checkItems(node *syntax.Node, s slot) {
	var first *syntax.Node
	for item := range document.Items(node) {
		c.checkItem(item, s)
		if s.dataType != nil || s.definition != nil || !item.IsScalar() {
			continue
		}
		// IFC wants all the values of one property in one data type.
		if first == nil {
			first = item
		} else if item.Kind != first.Kind && (!item.IsNumber() || !first.IsNumber()) {
			c.reportValue(item, TypeMismatch, fmt.Sprintf("the values of %s have to be of one type, but %s follows %s", quote(s.name), c.describeFound(item), c.describeFound(first)))
			return
		}
	}
}

func (c *checker) checkBounded(node *syntax.Node, s slot) {
	for entry := range node.Children() {
		if document.FormOf(entry.Key) == document.Bounded {
			c.checkItem(entry, s)
		}
	}
	lowerNode := node.Get(document.KeyLower)
	lower, hasLower := c.Measure(lowerNode, s.dataType)
	upper, hasUpper := c.Measure(node.Get(document.KeyUpper), s.dataType)
	if hasLower && hasUpper && inRange(lower, s.dataType) && inRange(upper, s.dataType) && exceeds(lower.SI(), upper.SI()) {
		c.reportValue(lowerNode, OutOfRange, fmt.Sprintf("the lower bound of %s, %s, is above its upper bound, %s", quote(s.name), lower, upper))
	}
}

func (c *checker) checkTable(node *syntax.Node, s slot) {
	defining, defined := node.Get(document.KeyDefining), node.Get(document.KeyDefined)
	if defining == nil || defined == nil {
		if !node.Is(syntax.Damaged) {
			c.reportValue(node, Structure, fmt.Sprintf("the table %s needs both `defining` and `defined`", quote(s.name)))
		}
		return
	}
	definingType, ok := c.checkStatedType(node.Get(document.KeyDefiningType), s.definition, true)
	if ok = ok && c.expect(defining, syntax.Array, "a list"); ok {
		c.checkItems(defining, slot{name: s.name, dataType: definingType})
	}
	if !c.expect(defined, syntax.Array, "a list") {
		return
	}
	c.checkItems(defined, s)
	if ok && defining.Len() != defined.Len() {
		c.reportValue(defined, Structure, fmt.Sprintf("`defining` and `defined` have to be equally long, but have %d and %d values", defining.Len(), defined.Len()))
	}
}

func (c *checker) checkComplex(parts *syntax.Node, definition *defs.Property) {
	if !c.expect(parts, syntax.Table, "a table of properties") {
		return
	}
	for entry := range parts.Children() {
		var part *defs.Property
		if definition != nil && len(definition.Parts) > 0 {
			if part = definition.Part(entry.Key); part == nil {
				part = c.checkUnknownProperty(entry, definition.Set, definition)
			}
		}
		c.checkProperty(entry, part)
	}
}
