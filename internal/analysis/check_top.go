package analysis

import (
	"errors"
	"fmt"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/document"
	"psetls/internal/suggest"
	"psetls/internal/syntax"
	"psetls/internal/units"
)

// ErrLimit marks an error in [View.Unreadable] as the passing of a limit.
var ErrLimit = errors.New("limit passed")

// checkTop checks everything outside the types and elements.
func (c *checker) checkTop() {
	root := c.Tree.Root
	if root.Kind != syntax.Table {
		if root.Kind != syntax.Invalid && len(c.Tree.Problems) == 0 {
			firstLine, _, _ := strings.Cut(c.Tree.Raw(root.Span), "\n")
			span := syntax.Span{Start: root.Span.Start, End: root.Span.Start + len(strings.TrimRight(firstLine, "\r"))}
			c.report(span, Structure, "a property file holds keys such as `elements`, not "+c.describeFound(root))
		}
		return
	}
	for entry := range root.Children() {
		switch entry.Key {
		case document.KeySchema:
			c.checkSchema(entry)
		case document.KeyInclude:
			c.checkIncludes(entry)
		case document.KeyModel:
			c.checkLinkedModel(entry)
		case document.KeyUnits:
			c.checkUnits(entry)
		case document.KeyTypes, document.KeyElements:
			c.expect(entry, syntax.Table, "a table with a key for each "+strings.TrimSuffix(entry.Key, "s"))
		default:
			c.checkUnknownTopKey(entry)
		}
	}
}

func (c *checker) checkUnknownTopKey(entry *syntax.Node) {
	if document.IsExtension(entry.Key) {
		return
	}
	meant := c.guessAmong("top", entry.Key, document.TopKeys)
	switch {
	case meant.name != "":
	case entry.Get(document.KeyClass) != nil:
		meant.hint = "; an element belongs under `elements`, and a type under `types`"
	case c.Set(entry.Key) != nil:
		meant.hint = "; a set belongs under an element or a type"
	case entry.Is(syntax.Anchored):
		meant.hint = "; a key that only holds an anchor has to start with `x-`"
	default:
		meant.hint = "; expected " + either(document.TopKeys)
	}
	c.reportKey(entry, Structure, "unknown key "+quote(entry.Key)+meant.hint, c.renameFix(entry, meant))
}

func (c *checker) checkSchema(entry *syntax.Node) {
	names := schemaNames()
	if !c.expect(entry, syntax.String, "the name of a schema") || c.namedSchema() != nil {
		return
	}
	var fixers []fixer
	for _, name := range names {
		fixers = append(fixers, c.respellFix(entry, guess{name: name}))
	}
	c.reportValue(entry, Structure, fmt.Sprintf("unknown schema %s; expected %s", quote(entry.Text), either(names)), fixers...)
}

// schemaNames returns the names of the schemas, the newest first.
func schemaNames() []string {
	var names []string
	for _, schema := range defs.Schemas() {
		names = append([]string{schema.Name}, names...)
	}
	return names
}

func (c *checker) checkIncludes(entry *syntax.Node) {
	if entry.Kind == syntax.String {
		c.reportValue(entry, Structure, "`include` takes a list of files; put this one in brackets",
			c.replaceFix(entry, syntax.NewArray("", syntax.NewString("", entry.Text)), false))
		return
	}
	if !c.expect(entry, syntax.Array, "a list of files") {
		return
	}
	for item := range entry.Children() {
		if c.expect(item, syntax.String, "the path of a property file") {
			c.checkReadable(item, Structure, "cannot include")
		}
	}
}

func (c *checker) checkReadable(path *syntax.Node, rule *Rule, failure string) {
	err := c.Unreadable[path]
	if err == nil {
		return
	}
	if errors.Is(err, ErrLimit) {
		rule = Limit
	}
	c.reportValue(path, rule, fmt.Sprintf("%s %s: %v", failure, quote(path.Text), err))
}

func (c *checker) checkUnits(table *syntax.Node) {
	if !c.expect(table, syntax.Table, "a table of units by kind, such as `length`") {
		return
	}
	given := map[*units.Kind]string{}
	for entry := range table.Children() {
		kind := units.KindNamed(entry.Key)
		if kind == nil {
			meant := c.guessAmong("units", entry.Key, unitKindNames())
			if meant.name == "" {
				meant.hint = "; expected one such as `length`, `area`, `volume`, `mass`, `angle` or `temperature`"
			}
			c.reportKey(entry, Structure, quote(entry.Key)+" is not a kind of unit"+meant.hint, c.renameFix(entry, meant))
			continue
		}
		if earlier := given[kind]; earlier != "" {
			c.reportKey(entry, DuplicateKey, fmt.Sprintf("%s is another name for %s, which is already given", quote(entry.Key), quote(earlier)))
		}
		given[kind] = entry.Key
		if !c.expect(entry, syntax.String, "a unit such as "+quote(kind.SI.Symbol)) {
			continue
		}
		if _, err := kind.In(entry.Text); err != nil {
			c.reportValue(entry, InvalidUnit, err.Error(), c.respellFix(entry, guess{name: likelySymbol(entry.Text, kind)}))
		}
	}
}

func unitKindNames() []string {
	var names []string
	for _, kind := range units.Kinds() {
		names = append(names, kind.Name)
	}
	return names
}

func nearestUnitKind(name string) string { return suggest.Nearest(name, unitKindNames()) }

// likelySymbol returns the unit of kind that a faulty symbol most likely
// stands for, or "": another case, a missing or surplus power, or a slip.
func likelySymbol(symbol string, kind *units.Kind) string {
	base := strings.TrimRight(symbol, "²³23^")
	for _, candidate := range []string{suggest.SameLetters(symbol, kind.Common), base, base + "²", base + "³", suggest.Nearest(symbol, kind.Common)} {
		if _, err := kind.In(candidate); candidate != "" && err == nil {
			return candidate
		}
	}
	return ""
}
