package team

import (
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/suggest"
	"psetls/internal/syntax"
)

var (
	setKeys      = []string{"applies_to", "occurrence_only", "quantities", "name", "description", "properties"}
	propertyKeys = []string{
		"type", "kind", "enum", "min", "max", "pattern", "required", "deprecated", "name", "description",
		"defining_type", "refers_to", "properties",
	}
	kindKeys = []string{
		defs.Single: "single", defs.Enumerated: "enumerated", defs.List: "list", defs.Bounded: "bounded",
		defs.Table: "table", defs.Reference: "reference", defs.Complex: "complex",
	}
)

func readTOML(path, data string) *Definitions {
	f, root := openTOML(path, data)
	var sets []*set
	for _, top := range f.table(root, "sets") {
		for _, e := range f.table(top) {
			sets = append(sets, f.set(e))
		}
	}
	return &Definitions{sets: f.checkSets(sets), Faults: f.result()}
}

func (f *tomlFile) set(table entry) *set {
	s := &set{name: f.key(table), texts: map[string]defs.Text{}}
	for _, e := range f.table(table) {
		switch e.node.Key {
		case "applies_to":
			if s.appliesTo = f.words(e, `["IfcDoor"]`); e.node.Kind == syntax.Array && e.node.First() == nil {
				f.add(f.at(e), "`applies_to` is empty; name a class, or remove it for a set that applies to all")
			}
		case "occurrence_only":
			s.occurrenceOnly = f.flag(e)
		case "quantities":
			s.quantities = f.flag(e)
		case "name", "description":
			f.texts(e, s.texts)
		case "properties":
			s.properties, s.damaged = f.properties(e), s.damaged || e.node.Kind != syntax.Table
		default:
			f.strayInSet(e)
			s.damaged = true
		}
	}
	s.damaged = s.damaged || table.node.Kind != syntax.Table
	return s
}

func (f *tomlFile) strayInSet(e entry) {
	if e.node.Kind == syntax.Table && suggest.Nearest(e.node.Key, setKeys) == "" {
		f.add(f.key(e).Place, "%s is not a key of a set; if it is a property, write %s", describe.Quote(e.node.Key), describe.Quote("properties."+e.node.Key))
		return
	}
	f.unknownKey(e, setKeys)
}

func (f *tomlFile) properties(table entry) []*property {
	var properties []*property
	for _, definition := range f.table(table) {
		p := &property{name: f.key(definition), texts: map[string]defs.Text{}}
		properties = append(properties, p)
		if definition.node.Kind != syntax.Table {
			f.mismatch(definition, "a table such as `{ type = \"IfcLabel\" }`")
			continue
		}
		for _, e := range f.table(definition, propertyKeys...) {
			f.propertyEntry(p, e)
		}
	}
	return properties
}

func (f *tomlFile) propertyEntry(p *property, e entry) {
	switch e.node.Key {
	case "type":
		p.dataType = f.word(e)
	case "defining_type":
		p.definingType = f.word(e)
	case "refers_to":
		p.referent = f.word(e)
	case "kind":
		if kind := f.choice(e, "a kind of property", kindKeys); kind >= 0 {
			p.kind, p.kindAt = defs.Kind(kind), new(f.at(e))
		}
	case "enum":
		p.enum = f.enum(e)
	case "min":
		p.min = f.literal(e)
	case "max":
		p.max = f.literal(e)
	case "pattern":
		if p.pattern = f.word(e); p.pattern.Text != "" {
			// Spaces at the ends of a pattern count.
			p.pattern.Text = e.value.(string)
		}
	case "required":
		p.required = f.flag(e)
	case "deprecated":
		p.deprecation = f.deprecation(e)
	case "name", "description":
		f.texts(e, p.texts)
	case "properties":
		p.parts = f.properties(e)
	}
}

func (f *tomlFile) enum(e entry) []literal {
	if e.node.Kind == syntax.Array && e.node.First() == nil {
		f.add(f.at(e), "`enum` is empty, so that no value would do; list the values or remove it")
	}
	var members []literal
	for _, item := range f.list(e, `["A", "B"]`) {
		if member := f.literal(item); member != nil {
			members = append(members, *member)
		}
	}
	return members
}

func (f *tomlFile) literal(e entry) *literal {
	if !e.node.IsScalar() {
		f.mismatch(e, "a single value")
		return nil
	}
	return &literal{e.value, Word{e.node.Text, f.at(e)}}
}

func (f *tomlFile) deprecation(e entry) *defs.Deprecation {
	switch value := e.value.(type) {
	case string:
		return &defs.Deprecation{Advice: strings.TrimSuffix(strings.TrimSpace(value), ".")}
	case bool:
		if value {
			return &defs.Deprecation{}
		}
	default:
		f.mismatch(e, "`true` or advice such as `\"use LockSystem\"`")
	}
	return nil
}

// texts reads a name or a description: one text, or one for each language.
func (f *tomlFile) texts(e entry, texts map[string]defs.Text) {
	add := func(language string, text Word) {
		if e.node.Key == "name" {
			addText(texts, language, text.Text, "")
		} else {
			addText(texts, language, "", text.Text)
		}
	}
	if e.node.Kind != syntax.Table {
		add(defaultLanguage, f.word(e))
		return
	}
	for _, translation := range f.table(e) {
		if language := f.key(translation); f.checkLanguage(language) {
			add(language.Text, f.word(translation))
		}
	}
}
