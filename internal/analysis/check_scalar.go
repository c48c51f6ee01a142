package analysis

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/syntax"
)

// unknown is the third value of IfcLogical.
const unknown = "UNKNOWN"

// checkItem checks one value of a data type: a whole single value, an item of a list, a bound.
func (c *checker) checkItem(node *syntax.Node, s slot) {
	switch {
	case node.Kind == syntax.Invalid:
	case node.Kind == syntax.Null:
		c.reportEmpty(node, expectation(s.dataType))
	case node.Kind == syntax.Table && node.First() == nil && node.Parent.Kind == syntax.Table:
		// { value = {} } states the kind of a property that has no value.
	case isAggregate(s.dataType):
		c.checkAggregate(node, s)
	case !node.IsScalar():
		c.reportMismatch(node, s, "")
	case c.checkPastedValue(node):
	case s.definition != nil && s.definition.Enum != nil:
		c.checkMember(node, s)
	default:
		c.checkScalar(node, s)
	}
}

// checkScalar reports whether a scalar is a sound value of the slot's data type.
func (c *checker) checkScalar(node *syntax.Node, s slot) bool {
	if s.dataType == nil {
		return !node.IsNumber() || c.checkNumber(node, s)
	}
	switch s.dataType.Base {
	case defs.Boolean, defs.Logical:
		return c.checkBoolean(node, s)
	case defs.Integer, defs.Real, defs.Number:
		return c.checkNumber(node, s)
	case defs.Date, defs.Time, defs.DateTime, defs.Duration:
		return c.checkTemporal(node, s)
	}
	return c.checkText(node, s)
}

func (c *checker) reportMismatch(node *syntax.Node, s slot, hint string, fixers ...fixer) {
	wanted := expectation(s.dataType)
	if s.dataType != nil {
		wanted += " (" + s.dataType.Name + ")"
	}
	c.reportValue(node, TypeMismatch, fmt.Sprintf("%s takes %s, not %s%s", quote(s.name), wanted, c.describeFound(node), hint), fixers...)
}

// expectation says in plain words what a data type takes.
func expectation(dataType *defs.DataType) string {
	if dataType == nil {
		return "a text, a number, `true` or `false`"
	}
	if kind := kindOf(dataType); kind != nil && dataType.Base != defs.Aggregate {
		return describe.Article(kind.Label())
	}
	return expectations[dataType.Base]
}

var expectations = map[defs.Base]string{
	defs.String: "a text", defs.Boolean: "`true` or `false`", defs.Logical: "`true`, `false` or `UNKNOWN`",
	defs.Integer: "a whole number", defs.Real: "a number", defs.Number: "a number",
	defs.Date: "a date", defs.Time: "a time of day", defs.DateTime: "a date and time", defs.Duration: "a duration",
	defs.Binary: "a text of hexadecimal digits", defs.Aggregate: "a list of numbers",
}

func isAggregate(dataType *defs.DataType) bool {
	return dataType != nil && dataType.Base == defs.Aggregate
}

func isNumeric(dataType *defs.DataType) bool {
	return dataType != nil && (dataType.Base == defs.Integer || dataType.Base == defs.Real || dataType.Base == defs.Number)
}

// booleanWords are what people write for true and false.
var booleanWords = map[string]string{
	"true": "true", "yes": "true", "y": "true", "on": "true", "1": "true", ".t.": "true", "t": "true",
	"wahr": "true", "ja": "true", "vrai": "true", "oui": "true", "はい": "true", "是": "true", "예": "true",
	"false": "false", "no": "false", "n": "false", "off": "false", "0": "false", ".f.": "false", "f": "false",
	"falsch": "false", "nein": "false", "faux": "false", "non": "false", "いいえ": "false", "否": "false", "아니요": "false",
}

func (c *checker) checkBoolean(node *syntax.Node, s slot) bool {
	isLogical := s.dataType.Base == defs.Logical
	if node.Kind == syntax.Bool || isLogical && node.Kind == syntax.String && node.Text == unknown {
		return true
	}
	word := strings.ToLower(strings.TrimSpace(node.Text))
	switch meant := booleanWords[word]; {
	case meant != "":
		hint := "; write " + quote(meant)
		if meant == word {
			hint += " without quotes"
		}
		c.reportMismatch(node, s, hint, c.replaceFix(node, syntax.NewScalar("", syntax.Bool, meant), meant == word))
	case isLogical && strings.EqualFold(word, unknown):
		c.reportMismatch(node, s, "; write `UNKNOWN` in capitals", c.respellFix(node, guess{name: unknown, certain: true}))
	default:
		c.reportMismatch(node, s, "")
	}
	return false
}

func (c *checker) checkText(node *syntax.Node, s slot) bool {
	if node.Kind != syntax.String {
		c.reportMismatch(node, s, "; write it in quotes", c.quoteFix(node))
		return false
	}
	if s.dataType.Base == defs.Binary && strings.Trim(node.Text, "0123456789ABCDEFabcdef") != "" {
		c.reportMismatch(node, s, "")
		return false
	}
	if !c.checkLength(node, s.name, s.dataType) {
		return false
	}
	if s.definition != nil && s.definition.Pattern != nil && !s.definition.Pattern.MatchString(node.Text) {
		c.reportValue(node, OutOfRange, fmt.Sprintf("%s has to match the pattern %s, and %s does not", quote(s.name), quote(describe.Pattern(s.definition)), quote(node.Text)))
		return false
	}
	return true
}

func (c *checker) checkLength(node *syntax.Node, name string, dataType *defs.DataType) bool {
	limit := dataType.MaxLength
	if limit == 0 || len(node.Text) <= limit {
		return true
	}
	length := utf8.RuneCountInString(node.Text)
	if length > limit {
		c.reportValue(node, OutOfRange, fmt.Sprintf("%s takes at most %d characters (%s), not %d", quote(name), limit, dataType.Name, length))
	}
	return length <= limit
}

func (c *checker) checkMember(node *syntax.Node, s slot) {
	enum := s.definition.Enum
	if s.dataType != nil && s.dataType.Base != defs.String {
		if c.checkScalar(node, s) && !c.hasValue(enum, node, s.dataType) {
			c.reportValue(node, InvalidEnum, fmt.Sprintf("%s takes %s, not %s", quote(s.name), either(enum.Members), quote(c.Text(node))))
		}
		return
	}
	text := c.Text(node)
	switch {
	case node.Kind != syntax.String && enum.Has(text):
		c.reportMismatch(node, s, "; write it in quotes", c.quoteFix(node))
	case node.Kind != syntax.String:
		c.reportValue(node, TypeMismatch, fmt.Sprintf("%s takes %s, not %s", quote(s.name), either(enum.Members), c.describeFound(node)))
	case enum.Has(text):
		c.checkDeprecatedMember(node, enum)
	default:
		meant := c.guessAmong(enum, text, enum.Members)
		c.reportValue(node, InvalidEnum, notAMember(text, "value of "+quote(s.name), enum, meant), c.respellFix(node, meant))
	}
}

// hasValue reports whether an enum of numbers, which are in SI units, or of other values that are no texts, has that of node.
func (f *File) hasValue(enum *defs.Enum, node *syntax.Node, dataType *defs.DataType) bool {
	measure, ok := f.Measure(node, dataType)
	if !ok {
		return enum.Has(node.Text)
	}
	return slices.ContainsFunc(enum.Members, func(member string) bool {
		number, err := strconv.ParseFloat(member, 64)
		return err == nil && !exceeds(number, measure.SI()) && !exceeds(measure.SI(), number)
	})
}

func (c *checker) checkAggregate(node *syntax.Node, s slot) {
	dataType := s.dataType
	if node.Kind != syntax.Array {
		c.reportMismatch(node, s, "")
		return
	}
	if count := node.Len(); count < dataType.MinItems || dataType.MaxItems > 0 && count > dataType.MaxItems {
		wanted := strconv.Itoa(dataType.MinItems)
		if dataType.MaxItems > dataType.MinItems {
			wanted += " to " + strconv.Itoa(dataType.MaxItems)
		}
		c.reportValue(node, TypeMismatch, fmt.Sprintf("%s takes %s numbers (%s), not %d", quote(s.name), wanted, dataType.Name, count))
		return
	}
	for item := range node.Children() {
		c.checkItem(item, slot{name: s.name, dataType: &defs.DataType{Name: "part of " + dataType.Name, Base: dataType.Element}})
	}
}
