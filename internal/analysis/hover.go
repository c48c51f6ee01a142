package analysis

import (
	"cmp"
	"path/filepath"
	"slices"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// Bounds on the table of an element's values, and on the sets that the card of a class lists.
const (
	maxRows        = 200
	maxHoveredSets = 8
)

// keyMeanings explains the keys of the file format.
var keyMeanings = map[string]string{
	document.KeySchema:         "The IFC version that the names and values follow.",
	document.KeyInclude:        "Property files whose types this one may use, relative to this file.",
	document.KeyModel:          "The IFC model that these values belong to, relative to this file.",
	document.KeyUnits:          "The unit of bare numbers, by kind. A kind that is not listed is in SI.",
	document.KeyTypes:          "Types, each with values that all its elements inherit.",
	document.KeyElements:       "The doors, walls, spaces and other elements, each under a key of your choice.",
	document.KeyClass:          "The IFC class. It decides which sets apply.",
	document.KeyPredefinedType: "The variety within the class, from the schema's list.",
	document.KeyObjectType:     "Your own name for the variety, where the predefined type is USERDEFINED.",
	document.KeyType:           "The key of the type whose values this element inherits.",
	document.KeyGUID:           "The GlobalId of the element or type in the model.",
	document.KeyName:           "The name in the model.",
	document.KeyDescription:    "The description in the model.",
}

func keyCard(key string) *describe.Card {
	if keyMeanings[key] == "" {
		return nil
	}
	return &describe.Card{Title: key, Subtitle: keyMeanings[key]}
}

// Hover explains what is at offset, and returns its span. The card is nil if there is nothing to say.
func (v *View) Hover(offset int, reader describe.Reader) (*describe.Card, syntax.Span) {
	p, ok := v.placeAt(offset)
	if !ok {
		return nil, syntax.Span{}
	}
	if p.object == nil {
		return v.hoverTop(p), p.span
	}
	subject := v.Resolve(p.object)
	switch {
	case len(p.chain) == 0:
		return v.objectCard(subject), p.span
	case p.attribute() != "":
		return v.hoverAttribute(p, subject, reader), p.span
	case p.set() == nil: // within an attribute that has the wrong shape
	case len(p.chain) > 1:
		return v.hoverProperty(p, subject, reader), p.span
	case v.Set(p.set().Key) != nil:
		return reader.Set(v.Set(p.set().Key)), p.span
	}
	return nil, p.span
}

func (v *View) hoverTop(p place) *describe.Card {
	if len(p.chain) == 2 && p.chain[0].Key == document.KeyUnits {
		if kind := units.KindNamed(p.chain[1].Key); kind != nil {
			return unitKindCard(kind)
		}
	}
	return keyCard(p.chain[0].Key)
}

func unitKindCard(kind *units.Kind) *describe.Card {
	card := &describe.Card{Title: kind.Name, Subtitle: "the unit of bare numbers of this kind"}
	card.Add("Unless set", "", kind.SI.Symbol)
	card.Add("Usual", "", kind.Common...)
	return card
}

func (v *View) hoverAttribute(p place, s Subject, reader describe.Reader) *describe.Card {
	key, text := p.attribute(), p.chain[0].Text
	switch {
	case p.onKey:
	case key == document.KeyClass && s.Class != nil:
		return v.Catalogue().ClassCard(s.Class, reader, maxHoveredSets)
	case key == document.KeyPredefinedType && s.Class != nil && s.Class.PredefinedTypes.Has(text):
		card := reader.Member(s.Class.PredefinedTypes, text, "predefined_type")
		card.Subtitle, card.Link = "predefined type of "+s.Class.Name, s.Class.URL(v.Schema)
		return card
	case key == document.KeyType && s.Type.Object != nil:
		return v.objectCard(Subject{Declaration: s.Type, Class: s.TypeClass})
	case key == document.KeyGUID:
		if theirs, ok := v.inModel(&s); ok {
			return v.objectCard(theirs)
		}
	}
	if !p.onKey {
		return nil
	}
	return keyCard(key)
}

// objectCard shows an element or type with its effective values.
func (v *View) objectCard(s Subject) *describe.Card {
	file := s.File
	card := &describe.Card{Title: keyTitle(s.Key()), Subtitle: titleText(file.Text(s.Object.Class))}
	if s.Class != nil {
		card.Subtitle = s.Class.Name
	}
	add := func(label, text string) {
		if text != "" {
			card.Add(label, describe.Excerpt(text, maxDisplayed))
		}
	}
	add("Name", file.Text(s.Name))
	add("Description", file.Text(s.Description))
	add("Predefined type", s.Predefined())
	if s.Type.Object != nil {
		add("Type", v.origin(s.Type))
	}
	if file != v.File {
		add("In", filepath.Base(file.Path))
	}

	values := s.Values()
	order := map[string]int{}
	for i, value := range slices.Backward(values) {
		order[value.Set] = i
	}
	slices.SortStableFunc(values, func(a, b Effective) int { return cmp.Compare(order[a.Set], order[b.Set]) })
	card.Table = &describe.Table{Heading: []string{"Set", "Property", "Value", "From"}}
	for i, value := range values[:min(len(values), maxRows)] {
		definition := v.Property(value.Set, value.Node.Key)
		set, from := titleText(value.Set), titleText(value.From.Key())
		if i > 0 && values[i-1].Set == value.Set {
			set = ""
		}
		if overridden, ok := s.Type.Own(value.Set, value.Node.Key); ok && value.From.Object == s.Object {
			from += ", " + overrideNote(value, overridden, definition)
		}
		card.Table.Rows = append(card.Table.Rows, []string{set, titleText(value.Node.Key), value.Display(definition), from})
	}
	if len(values) > maxRows {
		card.Table.Rows = append(card.Table.Rows, []string{"…", describe.Count(len(values)-maxRows, "more value"), "", ""})
	}
	return card
}

// origin names a type, with its file if that is another.
func (v *View) origin(d Declaration) string {
	if d.File == v.File {
		return titleText(d.Key())
	}
	return titleText(d.Key()) + " (" + filepath.Base(d.File.Path) + ")"
}

func overrideNote(own, inherited Effective, definition *defs.Property) string {
	if sameValue(own, inherited, definition) {
		return "same as in " + titleText(inherited.From.Key())
	}
	return "overrides " + inherited.Display(definition) + " from " + titleText(inherited.From.Key())
}

func (v *View) hoverProperty(p place, s Subject, reader describe.Reader) *describe.Card {
	node, definition := v.propertyAt(p)
	set, innermost := p.set().Key, p.chain[len(p.chain)-1]
	card := &describe.Card{Title: keyTitle(node.Key), Subtitle: "in " + titleText(set)}
	switch {
	case definition == nil:
	case !p.onKey && definition.Enum.Has(innermost.Text):
		card = reader.Member(definition.Enum, innermost.Text, definition.Name)
		card.Link = definition.Set.URL()
	default:
		card = reader.Property(definition, v.Unit)
	}
	if node == p.chain[1] {
		demands, _ := v.demandsOn(s)
		card.Facts = slices.Concat(v.demandFacts(onProperty(demands, set, node.Key), definition), v.factsInContext(s, set, node.Key, definition), card.Facts)
	}
	if definition == nil && len(card.Facts) == 0 {
		return nil
	}
	return card
}

// factsInContext says what the subject's type and the model have for a property.
func (v *View) factsInContext(s Subject, set, property string, definition *defs.Property) []describe.Fact {
	var context describe.Card
	if inherited, ok := s.Type.Own(set, property); ok {
		label := "Inherits"
		if _, overridden := s.Own(set, property); overridden {
			label = "Overrides"
		}
		context.Add(label, "from "+v.origin(s.Type), inherited.Display(definition))
	}
	if theirs, ok := v.inModel(&s); ok {
		switch value, found := theirs.Lookup(set, property); {
		case !found:
			context.Add("In the model", "not set")
		case value.From.Object != theirs.Object:
			context.Add("In the model", "(from its type)", value.Display(definition))
		default:
			context.Add("In the model", "", value.Display(definition))
		}
	}
	return context.Facts
}
