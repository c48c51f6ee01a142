package psd

import (
	"strings"

	"psetls/internal/lazy"
	"psetls/internal/textfile"
)

// ReadFile reads the definition at path. Its errors are *fs.PathError or *Error.
func ReadFile(path string) (*Set, error) {
	data, err := textfile.Read(path, MaxSize)
	if err != nil {
		return nil, err
	}
	return Parse(data)
}

// Parse reads a definition from the bytes of a file in UTF-8, UTF-16 or the
// encoding that it declares. Its errors are *Error.
func Parse(data string) (*Set, error) {
	text, err := decode(data)
	if err != nil {
		return nil, err
	}
	root, err := parseXML(text)
	if err != nil {
		return nil, err
	}
	entry, err := namedEntry(root)
	if err != nil {
		return nil, err
	}
	properties, err := readProperties(root.child("PropertyDefs", "QtoDefs"))
	if err != nil {
		return nil, err
	}
	return &Set{
		Entry:      entry,
		Quantities: root.name == "QtoSetDef",
		Version:    root.child("IfcVersion").attribute("version"),
		Module:     root.child("IfcVersion").attribute("schema"),
		Template:   root.attribute("templatetype"),
		AppliesTo:  readApplicability(root),
		Properties: properties,
	}, nil
}

func readEntry(e *element) Entry {
	return Entry{
		Name:         e.child("Name").text(),
		Line:         e.line,
		Definition:   e.child("Definition").text(),
		Names:        readAliases(e.child("NameAliases")),
		Descriptions: readAliases(e.child("DefinitionAliases", "PsetDefinitionAliases", "QtoDefinitionAliases")),
	}
}

func namedEntry(e *element) (Entry, error) {
	entry := readEntry(e)
	if entry.Name == "" {
		return entry, errorAt(e.line, "`%s` has no `Name`", e.name)
	}
	return entry, nil
}

func readAliases(list *element) map[string]string {
	var aliases map[string]string
	for _, alias := range list.all("NameAlias", "DefinitionAlias", "PsetDefinitionAlias", "QtoDefinitionAlias") {
		if language, text := alias.attribute("lang"), alias.text(); language != "" && text != "" {
			if aliases == nil {
				aliases = map[string]string{}
			}
			aliases[language] = text
		}
	}
	return aliases
}

// typeCondition is IFC2X3's way to give a predefined type. Its other conditions
// are on free text or on other entities, and do not narrow the class.
var typeCondition = lazy.Regexp(`^(\w+)\.PredefinedType\s*=\s*"(\w+)"$`)

func readApplicability(root *element) []Applicability {
	var names []string
	for _, class := range root.child("ApplicableClasses").all("ClassName") {
		if name := class.text(); name != "" {
			names = append(names, name)
		}
	}
	typeValue := root.child("ApplicableTypeValue").text()
	condition := typeCondition().FindStringSubmatch(typeValue)
	if names == nil && condition != nil {
		names = []string{condition[1]}
	} else if names == nil && !strings.Contains(typeValue, "=") {
		names = strings.FieldsFunc(typeValue, func(r rune) bool { return r == ',' })
	}
	var list []Applicability
	for _, name := range names {
		a := ParseApplicability(name)
		if condition != nil && strings.EqualFold(a.Class, condition[1]) {
			a.PredefinedType = condition[2]
		}
		list = append(list, a)
	}
	return list
}

// ParseApplicability reads IfcCovering, IfcCovering/FLOORING and IFC2X3's MODULE/IfcCovering.
func ParseApplicability(s string) Applicability {
	first, second, _ := strings.Cut(s, "/")
	first, second = strings.TrimSpace(first), strings.TrimSpace(second)
	if strings.HasPrefix(second, "Ifc") {
		return Applicability{Class: second}
	}
	return Applicability{Class: first, PredefinedType: second}
}

func readProperties(list *element) ([]*Property, error) {
	var properties []*Property
	lines := map[string]int{}
	for _, e := range list.all("PropertyDef", "QtoDef") {
		entry, err := namedEntry(e)
		if err != nil {
			return nil, err
		}
		if line, seen := lines[entry.Name]; seen {
			return nil, errorAt(e.line, "`%s` is already defined on line %d", entry.Name, line)
		}
		lines[entry.Name] = e.line
		p := &Property{Entry: entry, Kind: Single}
		if e.name == "QtoDef" {
			err = p.readQuantityType(e)
		} else {
			err = p.readPropertyType(e.child("PropertyType"))
		}
		if err != nil {
			return nil, err
		}
		properties = append(properties, p)
	}
	return properties, nil
}

var quantityTypes = map[string]string{
	"Q_LENGTH": "IfcLengthMeasure",
	"Q_AREA":   "IfcAreaMeasure",
	"Q_VOLUME": "IfcVolumeMeasure",
	"Q_WEIGHT": "IfcMassMeasure",
	"Q_COUNT":  "IfcCountMeasure",
	"Q_TIME":   "IfcTimeMeasure",
	"Q_NUMBER": "IfcNumericMeasure",
}

func (p *Property) readQuantityType(e *element) error {
	if p.Type = quantityTypes[strings.ToUpper(e.child("QtoType").text())]; p.Type == "" {
		return errorAt(e.line, "quantity `%s` needs a `QtoType` of `Q_LENGTH`, `Q_AREA`, `Q_VOLUME`, `Q_WEIGHT`, `Q_COUNT`, `Q_TIME` or `Q_NUMBER`", p.Name)
	}
	return nil
}

func (p *Property) readPropertyType(wrapper *element) (err error) {
	if wrapper == nil || len(wrapper.children) == 0 {
		return errorAt(p.Line, "property `%s` does not say what kind it is: add a `PropertyType` with, for example, `TypePropertySingleValue`", p.Name)
	}
	switch e := wrapper.children[0]; e.name {
	case "TypePropertySingleValue", "TypeSimpleProperty":
		p.Type = dataType(e)
	case "TypePropertyBoundedValue":
		p.Kind, p.Type = Bounded, dataType(e)
	case "TypePropertyListValue":
		p.Kind, p.Type = List, dataType(e.child("ListValue"))
	case "TypePropertyTableValue":
		p.Kind, p.Type, p.DefiningType = Table, dataType(e.child("DefinedValue")), dataType(e.child("DefiningValue"))
	case "TypePropertyReferenceValue":
		p.Kind, p.Referent = Reference, e.attribute("reftype")
	case "TypePropertyEnumeratedValue":
		p.readEnum(e)
	case "TypeComplexProperty":
		p.Kind, p.Usage = Complex, e.attribute("name")
		p.Parts, err = readProperties(e)
	default:
		return errorAt(e.line, "property `%s` is of the unknown kind `%s`", p.Name, e.name)
	}
	return err
}

func dataType(e *element) string { return e.child("DataType").attribute("type") }

func (p *Property) readEnum(e *element) {
	p.Kind, p.Enum = Enumerated, e.child("EnumList").attribute("name")
	seen := map[string]bool{"": true}
	add := func(member string) {
		if !seen[member] {
			seen[member] = true
			p.Members = append(p.Members, member)
		}
	}
	for _, item := range e.child("EnumList").all("EnumItem") {
		add(item.text())
	}
	listed := len(p.Members) > 0
	for _, definition := range e.child("ConstantList").all("ConstantDef") {
		constant := readEntry(definition)
		p.Constants = append(p.Constants, constant)
		if !listed {
			add(constant.Name)
		}
	}
}
