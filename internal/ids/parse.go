package ids

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

const (
	namespace   = "http://standards.buildingsmart.org/IDS"
	maxMistakes = 50
)

var versions = []string{"IFC2X3", "IFC4", "IFC4X3_ADD2"}

// Parse reads the text of an IDS file, which is UTF-8 whatever it declares.
// It returns either a document or its mistakes, in the order of their lines.
func Parse(path, text string) (*Document, []*Mistake) {
	root, mistake := readXML(text)
	if mistake != nil {
		return nil, []*Mistake{mistake}
	}
	p := &parser{document: &Document{Path: path}, patterns: newPatternCompiler()}
	switch space := root.Name.Space; {
	case root.Name.Local != "ids":
		p.fail(root, "this is not an IDS file: it starts with %s, not `<ids>`", root.tag())
	case space != "" && space != namespace:
		p.fail(root, "this is not an IDS 1.0 file: its namespace is %s, not %s", quote(space), quote(namespace))
	default:
		p.specifications(root)
	}
	switch {
	case p.draft != nil:
		return nil, []*Mistake{p.draft}
	case p.mistakes != nil:
		slices.SortStableFunc(p.mistakes, func(a, b *Mistake) int { return cmp.Compare(a.Line, b.Line) })
		return nil, p.mistakes
	}
	return p.document, nil
}

type parser struct {
	document *Document
	patterns *patternCompiler
	mistakes []*Mistake
	// draft is the first sign of a version before 1.0, which explains all other mistakes.
	draft *Mistake
}

func (p *parser) fail(at *element, format string, arguments ...any) {
	if len(p.mistakes) < maxMistakes {
		p.mistakes = append(p.mistakes, &Mistake{at.line, fmt.Sprintf(format, arguments...)})
	}
}

// draftNames holds the attributes and elements that only drafts of the standard have, by their owner.
var draftNames = map[string][]string{
	"specification":  {"minOccurs", "maxOccurs", "use"},
	"property":       {"minOccurs", "maxOccurs", "use", "measure", "name"},
	"attribute":      {"minOccurs", "maxOccurs", "use"},
	"classification": {"minOccurs", "maxOccurs", "use"},
	"material":       {"minOccurs", "maxOccurs", "use"},
	"partOf":         {"minOccurs", "maxOccurs", "entity"},
}

// unknown reports an attribute or a child that its owner cannot have.
func (p *parser) unknown(owner, at *element, what, name string, known []string) {
	if p.draft == nil && slices.Contains(draftNames[owner.Name.Local], name) {
		p.draft = &Mistake{at.line, fmt.Sprintf("%s in %s is from a draft of IDS; save the file as IDS 1.0", quote(name), owner.tag())}
	}
	hint := ""
	if len(known) > 0 {
		hint = "; expected " + either(known)
	}
	p.fail(at, "%s has no %s %s%s", owner.tag(), what, quote(name), hint)
}

func either(names []string) string {
	last := quote(names[len(names)-1])
	if len(names) == 1 {
		return last
	}
	return "`" + strings.Join(names[:len(names)-1], "`, `") + "` or " + last
}

// allow reports the attributes of e other than those named. Those of other namespaces are not its business.
func (p *parser) allow(e *element, names ...string) {
	for _, attribute := range e.Attr {
		if name := attribute.Name; name.Space == "" && name.Local != "xmlns" && !slices.Contains(names, name.Local) {
			p.unknown(e, e, "attribute", name.Local, names)
		}
	}
}

// children returns the children of e that have one of the names, and reports the others and any loose text.
func (p *parser) children(e *element, names ...string) []*element {
	if text := strings.TrimSpace(string(e.text)); text != "" {
		p.fail(e, "%s cannot hold the text %s; expected %s", e.tag(), quote(text), either(names))
	}
	var known []*element
	for _, child := range e.children {
		if slices.Contains(names, child.Name.Local) {
			known = append(known, child)
		} else {
			p.unknown(e, child, "element", child.Name.Local, names)
		}
	}
	return known
}

// parts returns the children of e by name. Each may stand once, and the first so many must.
func (p *parser) parts(e *element, required int, names ...string) map[string]*element {
	before := len(p.mistakes)
	parts := map[string]*element{}
	for _, child := range p.children(e, names...) {
		if parts[child.Name.Local] != nil {
			p.fail(child, "%s can have only one %s", e.tag(), child.tag())
		}
		parts[child.Name.Local] = child
	}
	// A misspelt part is not missing as well.
	if len(p.mistakes) == before {
		for _, name := range names[:required] {
			if parts[name] == nil {
				p.fail(e, "%s needs %s", e.tag(), quote("<"+name+">"))
			}
		}
	}
	return parts
}

func (p *parser) specifications(root *element) {
	list := p.parts(root, 1, "specifications", "info")["specifications"]
	if list == nil {
		return
	}
	if len(list.children) == 0 {
		p.fail(list, "%s needs at least one `<specification>`", list.tag())
	}
	for _, e := range p.children(list, "specification") {
		p.document.Specifications = append(p.document.Specifications, p.specification(e))
	}
}

func (p *parser) specification(e *element) *Specification {
	p.allow(e, "name", "ifcVersion", "identifier", "description", "instructions")
	s := &Specification{Path: p.document.Path, Line: e.line, Versions: p.versions(e)}
	name, named := e.attribute("name")
	if !named {
		p.fail(e, "%s needs a `name`", e.tag())
	}
	identifier, _ := e.attribute("identifier")
	s.Name = cmp.Or(strings.TrimSpace(name), identifier, fmt.Sprintf("line %d", e.line))
	s.Instructions, _ = e.attribute("instructions")

	parts := p.parts(e, 1, "applicability", "requirements")
	if applicability := parts["applicability"]; applicability != nil {
		s.Cardinality = p.occurrences(applicability)
		s.Applicability = p.facets(applicability, false)
	}
	if requirements := parts["requirements"]; requirements != nil {
		p.allow(requirements, "description")
		if facets := p.facets(requirements, true); s.Cardinality != Prohibited {
			s.Requirements = facets
		}
	}
	return s
}

func (p *parser) versions(e *element) []string {
	list, _ := e.attribute("ifcVersion")
	named := strings.Fields(list)
	if len(named) == 0 {
		p.fail(e, "%s needs an `ifcVersion`: %s", e.tag(), either(versions))
	}
	for _, version := range named {
		if !slices.Contains(versions, version) && version != "IFC4X3" {
			p.fail(e, "%s is not an `ifcVersion`; expected %s", quote(version), either(versions))
		}
	}
	return named
}

func (p *parser) occurrences(e *element) Cardinality {
	p.allow(e, "minOccurs", "maxOccurs")
	least, _ := e.attribute("minOccurs")
	most, _ := e.attribute("maxOccurs")
	least, most = strings.TrimSpace(least), cmp.Or(strings.TrimSpace(most), "unbounded")
	switch {
	case most == "0" && (least == "" || least == "0"):
		return Prohibited
	case most == "unbounded" && least == "0":
		return Optional
	case most != "unbounded" || least != "" && least != "1":
		p.fail(e, "`minOccurs` %s with `maxOccurs` %s has no meaning in IDS; write `1` and `unbounded` (required), `0` and `unbounded` (optional) or `0` and `0` (prohibited)",
			quote(cmp.Or(least, "1")), quote(most))
	}
	return Required
}
