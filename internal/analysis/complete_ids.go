package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/ids"
	"psetls/internal/syntax"
)

// demandsOn returns the requirements that certainly apply to a subject, and the examiner that has found them.
// Those on a type include those on its elements, which inherit its values.
func (v *View) demandsOn(s Subject) ([]demand, *examiner) {
	if len(v.Team.IDS) == 0 {
		return nil, nil
	}
	e := v.newExaminer()
	var demands []demand
	gather := func(s Subject, wanted func(*ids.Facet) bool) {
		for _, spec := range e.examine(s) {
			if verdict, _ := spec.Applies(e); verdict != ids.Pass {
				continue
			}
			for _, facet := range spec.Requirements {
				if d := (demand{facet, spec}); wanted(facet) && !slices.Contains(demands, d) {
					demands = append(demands, d)
				}
			}
		}
	}
	if s.IsType && s.Class != nil && s.Class.Occurrence != nil {
		class := syntax.NewString(document.KeyClass, s.Class.Occurrence.Name)
		bare := Declaration{v.File, &document.Object{Node: syntax.NewTable(""), Class: class}}
		gather(Subject{bare, s.Class.Occurrence, s.Declaration, s.Class}, func(f *ids.Facet) bool { return f.Kind == ids.PropertyFacet })
	}
	gather(s, func(*ids.Facet) bool { return true })
	return demands, e
}

// onProperty returns the demands that bear on a property.
func onProperty(demands []demand, set, name string) []demand {
	return slices.DeleteFunc(slices.Clone(demands), func(d demand) bool {
		return d.Kind != ids.PropertyFacet || !d.Set.Matches(set) || !d.Name.Matches(name)
	})
}

// RequiredType returns the data type that an IDS gives a property of a subject, or nil.
// A value of which nothing else says a data type is checked as one of it.
func (v *View) RequiredType(s *Subject, set, name string) *defs.DataType {
	demands, _ := v.demandsOn(*s)
	return v.typeAmong(onProperty(demands, set, name))
}

func (v *View) typeAmong(demands []demand) *defs.DataType {
	for _, d := range demands {
		if dataType := v.Schema.DataType(d.DataType); dataType != nil && d.Cardinality != ids.Prohibited {
			return dataType
		}
	}
	return nil
}

// demandFacts says what the demands on a property ask of it.
func (v *View) demandFacts(demands []demand, definition *defs.Property) []describe.Fact {
	var card describe.Card
	for _, d := range demands {
		label := [...]string{ids.Required: "Required by", ids.Optional: "Restricted by", ids.Prohibited: "Forbidden by"}[d.Cardinality]
		remark := strings.ReplaceAll(v.contentWords(d.Facet, definedType(definition, false)), "`", "")
		if remark != "" {
			remark = "to be " + remark
		}
		card.Add(label, remark, titleText(d.spec.Name))
		card.Add("Instructions", describe.Excerpt(describe.OneLine(cmp.Or(d.Instructions, d.spec.Instructions)), 4*maxDisplayed))
	}
	return card.Facts
}

// lacks reports whether a demand asks for something that the subject does not have yet.
func (c *completer) lacks(d demand) bool {
	if d.Cardinality != ids.Required {
		return false
	}
	_, failures := d.Judge(c.examiner)
	return slices.ContainsFunc(failures, func(f ids.Failure) bool { return f.Reason == ids.Missing || f.Reason == ids.WrongPredefinedType })
}

// promote puts the item with that label first, if there is one.
func (c *completer) promote(label string) {
	i := slices.IndexFunc(c.items, func(item Item) bool { return item.Label == label })
	if i >= 0 && c.items[i].rank != rankRequired {
		c.items[i].rank, c.items[i].Detail = rankRequired, strings.TrimPrefix(c.items[i].Detail+", required", ", ")
	}
}

func (c *completer) offered(label string) bool {
	return slices.ContainsFunc(c.items, func(item Item) bool { return item.Label == label })
}

// completeDemanded adds what the IDS files ask for at a path inside the subject, and puts it first.
func (c *completer) completeDemanded(at path) {
	switch {
	case len(c.demands) == 0:
	case len(at) == 0:
		c.completeDemandedKeys()
	case document.IsAttribute(at[0]):
		if len(at) == 1 && !c.cursor.InArray {
			c.completeDemandedAttribute(at[0])
		}
	case len(at) == 1:
		c.completeDemandedProperties(at[0])
	case len(at) == 2 || len(at) == 3 && slices.Contains(choiceKeys, at[2]):
		c.completeDemandedValues(at[0], at[1], len(at) == 2)
	}
}

// choiceKeys are the keys of a long form that take one of the allowed values.
var choiceKeys = []string{document.KeyValue, document.KeyQuantity, document.KeyEnum, document.KeyList, document.KeySetpoint}

// listed returns the first of the names that a constraint lists.
func listed(names *ids.Constraint) []string {
	return names.Choices[:min(len(names.Choices), maxGathered)]
}

func (c *completer) completeDemandedKeys() {
	taken := c.taken()
	for _, d := range c.demands {
		var keys []string
		switch {
		case d.Cardinality == ids.Prohibited:
		case d.Kind == ids.EntityFacet:
			keys = []string{document.KeyPredefinedType}
		case d.Kind == ids.AttributeFacet:
			for _, name := range d.Name.Among(c.examiner.AttributeNames()) {
				keys = append(keys, c.examiner.attributeKey(name))
			}
		case d.Kind == ids.PropertyFacet:
			keys = listed(d.Set)
			for _, set := range keys {
				if c.isFreeSet(set) && !taken(set) && !c.offered(set) {
					c.addKey(Item{Label: set, Kind: SetItem, Detail: "from " + titleText(d.spec.Name)}, aTable)
				}
			}
		}
		if c.lacks(d) {
			for _, key := range keys {
				c.promote(key)
			}
		}
	}
}

func (c *completer) completeDemandedProperties(set string) {
	taken := c.taken()
	for _, d := range c.demands {
		if d.Kind != ids.PropertyFacet || d.Cardinality == ids.Prohibited || !d.Set.Matches(set) {
			continue
		}
		for _, name := range listed(d.Name) {
			if c.isFreeSet(set) && !taken(name) {
				c.addDemandedProperty(set, name)
			}
			if value, has := c.subject.Lookup(set, name); d.Cardinality == ids.Required && (!has || value.Node.KeySpan.Overlaps(c.cursor.Word)) {
				c.promote(name)
			}
		}
	}
}

// addDemandedProperty offers a property that only an IDS knows, in place of an item that knows less of it.
func (c *completer) addDemandedProperty(set, name string) {
	c.items = slices.DeleteFunc(c.items, func(item Item) bool { return item.Label == name && item.Card == nil })
	if c.offered(name) {
		return
	}
	demands := onProperty(c.demands, set, name)
	property := &defs.Property{Name: name, Type: c.typeAmong(demands)}
	item := Item{Label: name, Kind: PropertyItem, Detail: "from " + titleText(demands[0].spec.Name)}
	if property.Type != nil {
		item.Detail = describe.Signature(property, c.Unit)
	}
	item.Card = &describe.Card{Title: titleText(name), Subtitle: "in " + titleText(set), Facts: c.demandFacts(demands, nil)}
	c.addKey(item, c.sequelWith(property, demands))
}

// sequelWith is sequelOf for a property whose values the demands may list.
func (c *completer) sequelWith(property *defs.Property, demands []demand) sequel {
	follows := c.sequelOf(property)
	if follows != aTable && slices.ContainsFunc(demands, func(d demand) bool { return len(c.allowedNodes(d.Facet, property.Type)) > 0 }) {
		return aChoice
	}
	return follows
}

func (c *completer) completeDemandedAttribute(key string) {
	class := c.subject.Class
	for _, d := range c.demands {
		isEntity := d.Kind == ids.EntityFacet && (key == document.KeyPredefinedType || key == document.KeyObjectType)
		isNamed := d.Kind == ids.AttributeFacet && slices.ContainsFunc(d.Name.Among(c.examiner.AttributeNames()), func(name string) bool {
			return c.examiner.attributeKey(name) == key
		})
		if !isEntity && !isNamed {
			continue
		}
		for _, node := range c.allowedNodes(d.Facet, nil) {
			// A predefined type that the class lacks is a user-defined one.
			if isMember := class != nil && class.PredefinedTypes.Has(node.Text); key == document.KeyPredefinedType == isMember || isNamed && isMember {
				c.addAllowed(d, node, nil)
			}
		}
	}
}

func (c *completer) completeDemandedValues(set, name string, isShort bool) {
	definition, demands := c.Property(set, name), onProperty(c.demands, set, name)
	if c.typingKey() || isShort && definition != nil && definition.Kind != defs.Single && definition.Kind != defs.Enumerated && !c.cursor.InArray {
		return
	}
	dataType := cmp.Or(definedType(definition, false), c.typeAmong(demands))
	if definition == nil && dataType != nil {
		// The general offers were made without knowing the data type.
		c.items = slices.DeleteFunc(c.items, func(item Item) bool { return item.Detail == "" || dataType.Base != defs.String })
		c.completeScalars(nil, dataType)
	}
	for _, d := range demands {
		for _, node := range c.allowedNodes(d.Facet, dataType) {
			meetsAll := !slices.ContainsFunc(demands, func(other demand) bool {
				return other.Value != nil && other.Value.Allows(c.valueOf(c.File, node, dataType, d.Facet)) == (other.Cardinality == ids.Prohibited)
			})
			if meetsAll && (definition == nil || definition.Enum == nil || c.hasValue(definition.Enum, node, dataType)) {
				c.addAllowed(d, node, dataType)
			}
		}
	}
}

// addAllowed offers a value first. It keeps the card of an item that has offered it already.
func (c *completer) addAllowed(d demand, node *syntax.Node, dataType *defs.DataType) {
	item := Item{Label: node.Text, Kind: ValueItem}
	if i := slices.IndexFunc(c.items, func(other Item) bool { return other.Label == item.Label }); i >= 0 {
		item = c.items[i]
		c.items = slices.Delete(c.items, i, i+1)
	} else if len(c.items) >= 2*maxGathered || !c.matches(item.Label) && len(d.Value.Choices) > maxGathered {
		return
	}
	item.rank, item.Detail = rankRequired, "allowed by "+titleText(d.spec.Name)
	if symbol := describe.UnitOf(c.Unit).Symbol(dataType); symbol != "" {
		item.Detail = symbol + ", " + item.Detail
	}
	c.addValue(item, node)
}
