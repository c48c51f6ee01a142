package analysis

import (
	"fmt"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// completeSetting offers the values of schema and include.
func (c *completer) completeSetting(at path) {
	switch {
	case len(at) > 1:
	case at[0] == document.KeySchema:
		for _, name := range schemaNames() {
			c.addText(Item{Label: name, Kind: MemberItem})
		}
	case at[0] == document.KeyInclude && c.Neighbours != nil:
		for _, other := range c.Neighbours() {
			item := Item{Label: c.relative(other.File), Kind: FileItem, Detail: describe.Count(len(other.Types), "type")}
			if len(other.Types) == 0 {
				item.rank = rankUnlikely
			}
			switch {
			case slices.ContainsFunc(c.Includes, func(n *syntax.Node) bool { return n.Text == item.Label && !n.Span.Overlaps(c.cursor.Word) }):
			case c.cursor.InArray:
				c.addText(item)
			default:
				c.addValue(item, syntax.NewArray("", syntax.NewString("", item.Label)))
			}
		}
	}
}

func (c *completer) completeAttribute(key string) {
	s := &c.subject
	switch key {
	case document.KeyClass:
		for _, class := range c.classesFor(s.IsType) {
			item := Item{Label: class.Name, Kind: ClassItem, Deprecated: class.Deprecation != nil, Card: c.reader.Class(class, c.Schema)}
			if class.Parent != nil {
				item.Detail = class.Parent.Name
			}
			if class.Role == defs.Resource {
				item.rank = rankUnlikely
			}
			c.addText(item)
		}
	case document.KeyPredefinedType:
		if s.Class != nil && s.Class.PredefinedTypes != nil {
			c.addMembers(s.Class.PredefinedTypes, s.Class.Name, nil)
		}
	case document.KeyType:
		c.completeTypes()
	case document.KeyGUID:
		c.completeGUIDs()
	}
}

func (c *completer) completeTypes() {
	types := c.typesInScope()
	for _, declaration := range types {
		class := c.Schema.Class(declaration.File.Text(declaration.Class))
		if c.subject.IsType || len(c.items) == maxGathered {
			return
		}
		if class != nil && c.subject.Class != nil && !canType(class, c.subject.Class) {
			continue
		}
		// The client filters a short list better, and finds FD30 from a slip such as F30.
		if len(types) > maxGathered && !c.matches(declaration.Key()) {
			continue
		}
		card := c.objectCard(Subject{Declaration: declaration, Class: class})
		c.addText(Item{Label: declaration.Key(), Kind: ObjectItem, Detail: card.Subtitle, Card: card})
	}
}

// completeGUIDs offers the model's objects of the subject's class that the file does not have yet, by GlobalId or by name.
func (c *completer) completeGUIDs() {
	if c.Linked == nil {
		return
	}
	c.borrowed = true
	s := &c.subject
	for object := range c.Linked.Objects() {
		guid, name, class := c.Linked.Text(object.GUID), c.Linked.Text(object.Name), c.Linked.Text(object.Class)
		if guid == "" || object.IsType != s.IsType || s.Class != nil && !c.Schema.Class(class).IsA(s.Class) || !c.matches(guid, name) {
			continue
		}
		if user := c.ByGUID(guid); user != nil && user != s.Object {
			continue
		}
		item := Item{Label: guid, Kind: ObjectItem, Detail: strings.TrimPrefix(titleText(name)+" · "+class, " · ")}
		if !strings.HasPrefix(guid, c.cursor.Prefix) {
			item.Filter = c.cursor.Prefix + " " + guid
		}
		if c.addText(item); len(c.items) == maxGathered {
			return
		}
	}
}

// completeInValue completes at a path inside the value of a property, whose definition may be nil.
func (c *completer) completeInValue(set, name string, definition *defs.Property, at path) {
	switch {
	case len(at) == 0 && c.typingKey():
		c.completeFormKeys(definition)
	case len(at) == 0:
		c.completeForms(definition)
		if definition == nil || definition.Kind == defs.Single || definition.Kind == defs.Enumerated || c.cursor.InArray {
			c.completeScalars(definition, nil)
			c.completeUsedValues(set, name, definition)
		}
	case at[0] == document.KeyProperties:
		if definition != nil && len(at) == 1 {
			c.addProperties(definition.Parts)
		} else if definition != nil {
			c.completeInValue(set, at[1], definition.Part(at[1]), at[2:])
		}
	case len(at) > 1:
	case at[0] == document.KeyType || at[0] == document.KeyDefiningType:
		c.completeDataTypes(definition, at[0] == document.KeyDefiningType)
	case at[0] == document.KeyRemove:
		c.addValue(Item{Label: "true", Kind: ValueItem}, syntax.NewScalar("", syntax.Bool, "true"))
	case at[0] == document.KeyDefining && definition != nil:
		c.completeScalars(nil, definition.DefiningType)
	default:
		var stated *defs.DataType
		if node := c.Tree.Root.Get(c.cursor.Path[:len(c.cursor.Path)-1]...).Get(document.KeyType); node != nil {
			stated = c.Schema.DataType(node.Text)
		}
		c.completeScalars(definition, stated)
	}
}

func (c *completer) completeDataTypes(definition *defs.Property, defining bool) {
	defined := definedType(definition, defining)
	for _, dataType := range c.Schema.DataTypes() {
		if defined == nil || dataType.IsA(defined) {
			c.addText(Item{Label: dataType.Name, Kind: ClassItem, Detail: strings.ReplaceAll(expectation(dataType), "`", "")})
		}
	}
}

// completeScalars offers the values of a definition or a data type, either of which may be nil.
func (c *completer) completeScalars(definition *defs.Property, dataType *defs.DataType) {
	if dataType == nil {
		dataType = definedType(definition, false)
	}
	switch {
	case definition != nil && definition.Enum != nil:
		c.addMembers(definition.Enum, definition.Name, dataType)
	case dataType == nil && definition == nil, dataType != nil && (dataType.Base == defs.Boolean || dataType.Base == defs.Logical):
		for _, text := range []string{"true", "false"} {
			c.addValue(Item{Label: text, Kind: ValueItem}, syntax.NewScalar("", syntax.Bool, text))
		}
		if dataType != nil && dataType.Base == defs.Logical {
			c.addText(Item{Label: unknown, Kind: ValueItem})
		}
	case kindOf(dataType) != nil:
		c.completeMeasure(kindOf(dataType))
	}
}

func (c *completer) addMembers(enum *defs.Enum, owner string, dataType *defs.DataType) {
	listed := map[string]bool{}
	if c.cursor.InArray {
		for item := range c.Tree.Root.Get(c.cursor.Path...).Children() {
			listed[item.Text] = !item.Span.Overlaps(c.cursor.Word)
		}
	}
	for _, member := range enum.Members {
		if listed[member] {
			continue
		}
		item := Item{Label: member, Kind: MemberItem, Detail: enum.Name, Deprecated: enum.Deprecated[member] != nil, Card: c.reader.Member(enum, member, owner)}
		c.findByTranslation(&item, func() []defs.Text {
			return describe.Reader{Library: c.reader.Library}.Member(enum, member, owner).Texts
		})
		c.addValue(item, memberNode("", member, dataType))
	}
}

// completeMeasure offers units for a number, once a quote, a space or a letter shows that one is wanted.
func (c *completer) completeMeasure(kind *units.Kind) {
	typed := c.cursor.Prefix
	_, symbol, ok := units.Split(typed)
	if !ok || symbol == "" && c.cursor.Quote == 0 && !strings.HasSuffix(typed, " ") {
		return
	}
	number := strings.TrimSpace(strings.TrimSuffix(strings.TrimSpace(typed), symbol))
	for _, candidate := range kind.Common {
		item := Item{Label: number + " " + candidate, Kind: UnitItem, Detail: kind.Label()}
		if asTyped := strings.TrimSuffix(typed, symbol) + candidate; asTyped != item.Label {
			item.Filter = asTyped
		}
		c.addText(item)
	}
}

// completeUsedValues offers the texts that the property has elsewhere in the file.
func (c *completer) completeUsedValues(set, name string, definition *defs.Property) {
	if definition != nil && (definition.Enum != nil || definition.Type == nil || definition.Type.Base != defs.String) {
		return
	}
	for _, text := range c.gather(func(object *document.Object, add func(*syntax.Node, string)) {
		if node := object.Node.Get(set, name); node != nil && node.Kind == syntax.String && node.Text != "" {
			add(node, node.Text)
		}
	}) {
		c.addText(Item{Label: text, Kind: ValueItem, Detail: "used in this file"})
	}
}

// completeForms offers the shapes of a value that is no plain scalar, with a stop for each part.
func (c *completer) completeForms(definition *defs.Property) {
	if definition == nil || c.cursor.Quote != 0 || c.cursor.InArray {
		return
	}
	// A stop is written as a number that no form contains, and then cut out.
	const stop = "987654321"
	slot := func(key string) *syntax.Node { return syntax.NewScalar(key, syntax.Integer, stop) }
	list := func(key string) *syntax.Node { return syntax.NewArray(key, slot("")) }
	braces := func(entries ...*syntax.Node) *syntax.Node { return syntax.NewInlineTable("", entries...) }
	var forms []*syntax.Node
	switch definition.Kind {
	case defs.List:
		forms = append(forms, list(""))
	case defs.Bounded:
		forms = append(forms, braces(slot(document.KeyLower), slot(document.KeyUpper)), braces(slot(document.KeySetpoint)),
			braces(slot(document.KeyLower), slot(document.KeyUpper), slot(document.KeySetpoint)))
	case defs.Table:
		forms = append(forms, braces(list(document.KeyDefining), list(document.KeyDefined)))
	case defs.Reference:
		forms = append(forms, braces(slot(document.KeyReference)))
	case defs.Complex:
		forms = append(forms, braces(syntax.NewInlineTable(document.KeyProperties)))
	}
	for _, form := range forms {
		parts := strings.Split(c.Format.Value(form), stop)
		item := Item{
			Label: strings.Join(parts, "…"), Kind: FormItem, Detail: describe.Signature(definition, c.Unit),
			Text: c.cursor.Lead + strings.Join(parts, ""), Snippet: c.cursor.Lead + escapeSnippet(parts[0]),
		}
		for i, part := range parts[1:] {
			tabStop := fmt.Sprintf("$%d", i+1)
			if definition.Kind == defs.Reference {
				tabStop = `"` + tabStop + `"`
			}
			item.Snippet += tabStop + escapeSnippet(part)
		}
		c.items = append(c.items, item)
	}
}
