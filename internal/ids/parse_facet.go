package ids

import (
	"slices"
	"strconv"
	"strings"
)

var cardinalities = []string{Required: "required", Optional: "optional", Prohibited: "prohibited"}

func (p *parser) facets(list *element, areRequirements bool) []*Facet {
	var facets []*Facet
	for _, e := range p.children(list, "entity", "property", "attribute", "classification", "material", "partOf") {
		facet := p.facet(e)
		attributes := []string{"uri", "instructions"}
		switch facet.Kind {
		case PropertyFacet:
			attributes = append(attributes, "dataType")
		case PartOfFacet:
			attributes = append(attributes, "relation")
		}
		if areRequirements && facet.Kind != EntityFacet {
			attributes = append(attributes, "cardinality")
			facet.Cardinality = p.cardinality(e)
		}
		if !areRequirements && facet.Kind == EntityFacet && facet.Name != nil {
			p.document.Classes = append(p.document.Classes, facet.Name.mentions...)
		}
		p.allow(e, attributes...)
		facets = append(facets, facet)
	}
	return facets
}

func (p *parser) facet(e *element) *Facet {
	f := &Facet{Kind: Kind(e.Name.Local)}
	f.Instructions, _ = e.attribute("instructions")
	switch f.Kind {
	case EntityFacet:
		parts := p.parts(e, 1, "name", "predefinedType")
		f.Name, f.Value = p.constraint(parts["name"]), p.constraint(parts["predefinedType"])
	case AttributeFacet:
		parts := p.parts(e, 1, "name", "value")
		f.Name, f.Value = p.constraint(parts["name"]), p.constraint(parts["value"])
	case PropertyFacet:
		parts := p.parts(e, 2, "propertySet", "baseName", "value")
		f.Set, f.Name, f.Value = p.constraint(parts["propertySet"]), p.constraint(parts["baseName"]), p.constraint(parts["value"])
		if f.DataType, _ = e.attribute("dataType"); f.DataType != "" {
			p.document.DataTypes = append(p.document.DataTypes, Mention{f.DataType, e.line})
		}
	case ClassificationFacet:
		parts := p.parts(e, 0, "system", "value")
		f.Name, f.Value = p.constraint(parts["system"]), p.constraint(parts["value"])
	case MaterialFacet:
		f.Value = p.constraint(p.parts(e, 0, "value")["value"])
	case PartOfFacet:
		if whole := p.parts(e, 1, "entity")["entity"]; whole != nil {
			entity := p.facet(whole)
			f.Name, f.Value = entity.Name, entity.Value
		}
	}
	return f
}

func (p *parser) cardinality(e *element) Cardinality {
	word, stated := e.attribute("cardinality")
	if i := slices.Index(cardinalities, word); i >= 0 {
		return Cardinality(i)
	}
	if stated {
		p.fail(e, "%s is not a cardinality; expected %s", quote(word), either(cardinalities))
	}
	return Required
}

// constraint reads a parameter of a facet. It returns nil for a nil element.
func (p *parser) constraint(e *element) *Constraint {
	if e == nil {
		return nil
	}
	before := len(p.mistakes)
	c := &Constraint{}
	switch children := p.children(e, "simpleValue", "restriction"); {
	case len(p.mistakes) > before:
	case len(children) != 1:
		p.fail(e, "%s needs either one `<simpleValue>` or one `<xs:restriction>`", e.tag())
	case children[0].Name.Local == "restriction":
		p.restriction(children[0], c)
	case len(children[0].children) > 0:
		p.fail(children[0], "`<simpleValue>` can hold only text, not %s", children[0].children[0].tag())
	default:
		c.addChoice(string(children[0].text), children[0].line)
	}
	return c
}

var restrictionParts = []string{
	"enumeration", "pattern", "minInclusive", "minExclusive", "maxInclusive", "maxExclusive",
	"length", "minLength", "maxLength", "totalDigits", "fractionDigits", "whiteSpace", "annotation",
}

func (p *parser) restriction(e *element, c *Constraint) {
	counts := map[string]**int{
		"length": &c.Length, "minLength": &c.MinLength, "maxLength": &c.MaxLength,
		"totalDigits": &c.TotalDigits, "fractionDigits": &c.FractionDigits,
	}
	for _, part := range p.children(e, restrictionParts...) {
		name := part.Name.Local
		switch value, has := part.attribute("value"); {
		case name == "annotation":
		case !has:
			p.fail(part, "%s needs a `value`", part.tag())
		case name == "enumeration":
			c.addChoice(value, part.line)
		case name == "pattern":
			p.pattern(part, value, c)
		case name == "whiteSpace":
			if c.whiteSpace = value; !slices.Contains(whiteSpaces, value) {
				p.fail(part, "%s takes %s, not %s", part.tag(), either(whiteSpaces), quote(value))
			}
		case counts[name] != nil:
			p.count(part, value, counts[name])
		default:
			p.bound(part, strings.TrimSpace(value), c)
		}
	}
}

func (p *parser) pattern(e *element, source string, c *Constraint) {
	compiled, err := p.patterns.compile(source)
	if err != nil {
		p.fail(e, "the pattern %s cannot be read: %v", quote(source), err)
		return
	}
	c.Patterns, c.compiled = append(c.Patterns, source), append(c.compiled, compiled)
}

func (p *parser) count(e *element, text string, into **int) {
	count, err := strconv.Atoi(strings.TrimSpace(text))
	switch {
	case err != nil || count < 0:
		p.fail(e, "%s takes a whole number from 0, not %s", e.tag(), quote(text))
	case *into != nil:
		p.fail(e, "a restriction can have only one %s", e.tag())
	}
	*into = &count
}

func (p *parser) bound(e *element, text string, c *Constraint) {
	into, end := &c.Min, "lower"
	if strings.HasPrefix(e.Name.Local, "max") {
		into, end = &c.Max, "upper"
	}
	at, ok := pointOf(text)
	switch {
	case !ok:
		p.fail(e, "%s takes a number such as `1.5`, a date, a time or a duration, not %s", e.tag(), quote(text))
	case *into != nil:
		p.fail(e, "a restriction can have only one %s bound", end)
	}
	*into = &Bound{Text: text, Exclusive: strings.HasSuffix(e.Name.Local, "Exclusive"), at: at}
}
