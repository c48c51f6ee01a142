package analysis

import (
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

func (c *completer) completeTopKeys() {
	taken := c.taken()
	sequels := map[string]sequel{
		document.KeySchema: aChoice, document.KeyInclude: aChoice, document.KeyModel: aText,
		document.KeyUnits: aTable, document.KeyTypes: aTable, document.KeyElements: aTable,
	}
	for _, key := range document.TopKeys {
		if !taken(key) {
			c.addKey(Item{Label: key, Card: keyCard(key)}, sequels[key])
		}
	}
}

func (c *completer) completeUnits(at path) {
	if len(at) == 0 {
		taken := c.taken()
		for _, kind := range units.Kinds() {
			if !taken(kind.Name) {
				c.addKey(Item{Label: kind.Name, Kind: UnitItem, Detail: kind.SI.Symbol, Card: unitKindCard(kind)}, aChoice)
			}
		}
	} else if kind := units.KindNamed(at[0]); kind != nil && len(at) == 1 {
		for _, symbol := range kind.Common {
			c.addText(Item{Label: symbol, Kind: UnitItem, Detail: kind.Label()})
		}
	}
}

// completeObjectKeys offers the existing types or elements in a header, which may take one up again.
func (c *completer) completeObjectKeys(types bool) {
	if !c.cursor.TablesOnly {
		return
	}
	// The object just above the cursor is the likeliest.
	c.borrowed = true
	var above, below []*document.Object
	for object := range c.Objects() {
		switch span := object.Node.KeySpan; {
		case object.IsType != types || span.Overlaps(c.cursor.Word) || !c.matches(object.Key()):
		case span.Start < c.cursor.Word.Start:
			above = append(above, object)
		default:
			below = append(below, object)
		}
	}
	slices.Reverse(above)
	objects := slices.Concat(above, below)
	for _, object := range objects[:min(len(objects), maxGathered)] {
		c.addKey(Item{Label: object.Key(), Kind: ObjectItem, Detail: titleText(c.Text(object.Class))}, aTable)
	}
}

func (c *completer) completeAttributesAndSets() {
	if !c.typingKey() {
		return
	}
	s, taken := &c.subject, c.taken()
	for _, key := range document.AttributeKeys {
		follows := aText
		switch {
		case taken(key), key == document.KeyType && s.IsType,
			key == document.KeyPredefinedType && s.Class != nil && s.Class.PredefinedTypes == nil:
			continue
		case key == document.KeyClass, key == document.KeyType, key == document.KeyPredefinedType,
			key == document.KeyGUID && c.Linked != nil:
			follows = aChoice
		}
		c.addKey(Item{Label: key, Card: keyCard(key)}, follows)
	}

	sets := c.Catalogue().Sets()
	if s.Class != nil {
		sets = c.Catalogue().setsFitting(s, mayApply)
	}
	for _, set := range sets {
		if !taken(set.Name) {
			c.addSet(set)
		}
	}
	for _, name := range c.gather(func(object *document.Object, add func(*syntax.Node, string)) {
		for set := range object.Sets() {
			if !strings.HasPrefix(set.Key, "Pset_") {
				add(set, set.Key)
			}
		}
	}) {
		if !taken(name) && c.Set(name) == nil && !c.Schema.Reserves(name) {
			c.addKey(Item{Label: name, Kind: SetItem, Detail: "used in this file"}, aTable)
		}
	}
}

func (c *completer) addSet(set *defs.Set) {
	item := Item{Label: set.Name, Kind: SetItem, Detail: "for " + describe.Excerpt(strings.Join(describe.Targets(set), ", "), maxQuoted), Card: c.reader.Set(set)}
	if len(set.AppliesTo) == 0 {
		item.Detail = "for any class"
	}
	if slices.ContainsFunc(set.Properties, c.isRequired) {
		item.rank = rankRequired
	}
	c.findByTranslation(&item, func() []defs.Text {
		return describe.Reader{Library: c.reader.Library}.SetTexts(set)
	})
	c.addKey(item, aTable)
}

// isRequired reports whether the subject has to have a property, and has none yet.
func (c *completer) isRequired(property *defs.Property) bool {
	if !property.Required {
		return false
	}
	_, has := c.subject.Lookup(property.Set.Name, property.Name)
	return !has
}

func (c *completer) completeProperties(setName string) {
	if !c.typingKey() {
		return
	}
	if set := c.Set(setName); set != nil {
		c.addProperties(set.Properties)
		return
	}
	taken := c.taken()
	for _, name := range c.gather(func(object *document.Object, add func(*syntax.Node, string)) {
		for entry := range object.Node.Get(setName).Children() {
			add(entry, entry.Key)
		}
	}) {
		if !taken(name) {
			c.addKey(Item{Label: name, Kind: PropertyItem, Detail: "used in this file"}, aValue)
		}
	}
}

func (c *completer) addProperties(properties []*defs.Property) {
	taken := c.taken()
	for _, property := range properties {
		if taken(property.Name) {
			continue
		}
		item := Item{
			Label: property.Name, Kind: PropertyItem, Detail: describe.Signature(property, c.Unit),
			Deprecated: property.Deprecation != nil, Card: c.reader.Property(property, c.Unit),
		}
		demands := onProperty(c.demands, property.Set.Name, property.Name)
		item.Card.Facts = slices.Concat(c.demandFacts(demands, property), c.factsInContext(c.subject, property.Set.Name, property.Name, property), item.Card.Facts)
		if c.isRequired(property) {
			item.rank, item.Detail = rankRequired, item.Detail+", required"
		}
		c.findByTranslation(&item, property.Names)
		c.addKey(item, c.sequelWith(property, demands))
	}
}

func (c *completer) sequelOf(property *defs.Property) sequel {
	switch {
	case property.Kind != defs.Single && property.Kind != defs.Enumerated && property.Kind != defs.List && c.cursor.TablesOnly:
		return aTable
	case property.Kind != defs.Single || property.Enum != nil:
		return aChoice
	case property.Type == nil || isNumeric(property.Type) || isAggregate(property.Type):
		return aValue
	case property.Type.Base == defs.Boolean || property.Type.Base == defs.Logical:
		return aChoice
	}
	return aText
}

// gather returns the distinct texts that visit finds in the file's objects, other than at the cursor.
func (c *completer) gather(visit func(object *document.Object, add func(at *syntax.Node, text string))) []string {
	c.borrowed = true
	var texts []string
	seen := map[string]bool{}
	add := func(at *syntax.Node, text string) {
		if seen[text] || at.KeySpan.Overlaps(c.cursor.Word) || at.IsScalar() && at.Span.Overlaps(c.cursor.Word) {
			return
		}
		if seen[text] = true; len(text) <= 4*maxDisplayed && c.matches(text) {
			texts = append(texts, text)
		}
	}
	for object := range c.Objects() {
		if visit(object, add); len(texts) >= maxGathered {
			return texts[:maxGathered]
		}
	}
	return texts
}

// formKeys lists the keys that make up a value of each kind.
var formKeys = map[defs.Kind][]string{
	defs.Single:     {document.KeyValue, document.KeyType},
	defs.Enumerated: {document.KeyEnum, document.KeyType},
	defs.List:       {document.KeyList, document.KeyType},
	defs.Bounded:    {document.KeyLower, document.KeyUpper, document.KeySetpoint},
	defs.Table:      {document.KeyDefining, document.KeyDefined},
	defs.Reference:  {document.KeyReference},
	defs.Complex:    {document.KeyProperties},
}

func (c *completer) completeFormKeys(definition *defs.Property) {
	keys := document.ValueKeys
	if definition != nil {
		keys = formKeys[definition.Kind]
	}
	taken := c.taken()
	for _, key := range keys {
		follows := aValue
		switch key {
		case document.KeyProperties:
			follows = aTable
		case document.KeyType, document.KeyDefiningType, document.KeyEnum, document.KeyRemove:
			follows = aChoice
		}
		if !taken(key) {
			c.addKey(Item{Label: key}, follows)
		}
	}
}
