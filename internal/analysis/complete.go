package analysis

import (
	"cmp"
	"slices"
	"strings"

	"psetls/internal/defs"
	"psetls/internal/describe"
	"psetls/internal/document"
	"psetls/internal/syntax"
)

// maxGathered bounds the items that come from the user's files: keys, types, GlobalIds.
const maxGathered = 200

// ItemKind says what a completion is, for its icon.
type ItemKind uint8

// The kinds of completion.
const (
	KeywordItem ItemKind = iota
	ClassItem
	SetItem
	PropertyItem
	MemberItem
	ValueItem
	UnitItem
	ObjectItem
	FileItem
	FormItem
)

// An Item is one completion.
type Item struct {
	Label, Detail string
	Kind          ItemKind
	Deprecated    bool
	// Filter is what the typed word should be matched against, if not the label.
	Filter string
	// Text replaces the word. Snippet, unless empty, does so better, in the
	// snippet syntax of TextMate that editors share.
	Text, Snippet string
	// Continues is set if there is more to complete right after the item.
	Continues bool
	// Card may be nil.
	Card *describe.Card

	// Items are ordered by how well they match the typed word and then by
	// rank, the lower first. Those that tie keep their order.
	match, rank int
}

// Aside returns what a list shows beside the label: the name in the reader's language unless that is English, or else the detail.
func (i *Item) Aside() string {
	if i.Card != nil && len(i.Card.Texts) > 0 && i.Card.Texts[0].Language != "en" && i.Filter == "" {
		return cmp.Or(describe.OneLine(i.Card.Texts[0].Name), i.Detail)
	}
	return i.Detail
}

// The ranks of items other than 0.
const (
	rankRequired = -1
	rankUnlikely = 1
)

// Completions are what can be typed at a place. They depend on what has been
// typed already, so a client has to ask again as typing goes on.
type Completions struct {
	// Items has the best first.
	Items []Item
	// Word is what an item replaces.
	Word syntax.Span
	// Borrowed is set if other elements than the one at the cursor were consulted.
	Borrowed bool
}

// Complete returns the completions at offset.
func (v *View) Complete(offset int, reader describe.Reader) Completions {
	reader.Brief = true
	c := &completer{View: v, cursor: v.Format.Locate(v.Tree, offset), reader: reader}
	if c.cursor.Role != syntax.NoRole {
		c.complete(c.cursor.Path)
	}
	for i := range c.items {
		c.items[i].match = matchOf(&c.items[i], strings.ToLower(c.cursor.Prefix))
	}
	slices.SortStableFunc(c.items, func(a, b Item) int {
		return cmp.Or(cmp.Compare(a.match, b.match), cmp.Compare(a.rank, b.rank))
	})
	return Completions{c.items, c.cursor.Word, c.borrowed}
}

// matchOf grades an item against the typed word, which is in lower case.
func matchOf(item *Item, typed string) int {
	label := strings.ToLower(item.Label)
	switch {
	case item.Deprecated:
		return 4
	case strings.HasPrefix(label, typed):
		return 0
	case item.Filter != "" && strings.HasPrefix(strings.ToLower(item.Filter), typed):
		return 1
	case strings.Contains(label, typed):
		return 2
	}
	return 3
}

type completer struct {
	*View
	cursor   syntax.Cursor
	reader   describe.Reader
	items    []Item
	borrowed bool
	// subject is the element or type at the cursor. Its object is empty if the tree lacks it.
	subject Subject
	// demands are those of the IDS files on the subject, which examiner has turned to.
	demands  []demand
	examiner *examiner
}

func (c *completer) typingKey() bool { return c.cursor.Role == syntax.KeyRole }

func (c *completer) complete(at path) {
	switch {
	case len(at) == 0:
		c.completeTopKeys()
	case at[0] == document.KeyUnits:
		c.completeUnits(at[1:])
	case document.IsExtension(at[0]):
		if use := c.firstUse(at); use != nil {
			c.complete(use)
		}
	case at[0] != document.KeyTypes && at[0] != document.KeyElements:
		c.completeSetting(at)
	case len(at) == 1:
		c.completeObjectKeys(at[0] == document.KeyTypes)
	default:
		c.subject = c.Resolve(c.objectAt(at[0] == document.KeyTypes, at[1]))
		c.demands, c.examiner = c.demandsOn(c.subject)
		c.completeInObject(at[2:])
		c.completeDemanded(at[2:])
	}
}

func (c *completer) objectAt(isType bool, key string) *document.Object {
	for object := range c.Objects() {
		if object.IsType == isType && object.Key() == key {
			return object
		}
	}
	return &document.Object{Node: &syntax.Node{Key: key}, IsType: isType}
}

func (c *completer) completeInObject(at path) {
	switch {
	case len(at) == 0:
		c.completeAttributesAndSets()
	case document.IsAttribute(at[0]):
		if len(at) == 1 && !c.typingKey() && !c.cursor.InArray {
			c.completeAttribute(at[0])
		}
	case len(at) == 1:
		c.completeProperties(at[0])
	default:
		c.completeInValue(at[0], at[1], c.Property(at[0], at[1]), at[2:])
	}
}

// taken reports whether the table at the cursor has that key already, other than at the cursor.
func (c *completer) taken() func(key string) bool {
	keys := map[string]bool{}
	for entry := range c.Tree.Root.Get(c.cursor.Path...).Children() {
		// TOML lets a table be taken up again, unless it is in braces or has had its header.
		reopens := entry.Is(syntax.Dotted) && !c.cursor.TablesOnly ||
			c.cursor.TablesOnly && entry.Kind == syntax.Table && !entry.Is(syntax.Inline|syntax.Dotted) && (len(c.cursor.Path) < 2 || !entry.Is(syntax.Header))
		// A local key may override a merged one.
		merged := entry.Is(syntax.Aliased) && entry.KeySpan.End <= entry.Span.Start
		keys[entry.Key] = !reopens && !merged && !entry.KeySpan.Overlaps(c.cursor.Word)
	}
	return func(key string) bool { return keys[key] }
}

// What follows a completed key.
type sequel uint8

const (
	aValue  sequel = iota // that the user types
	aText                 // likewise, in quotes
	aChoice               // a value with completions
	aTable
)

// addKey offers item.Label as a key.
func (c *completer) addKey(item Item, follows sequel) {
	cursor := c.cursor
	if !c.typingKey() || cursor.TablesOnly && follows != aTable {
		return
	}
	if cursor.Quote != 0 {
		c.addInQuotes(item, item.Label)
		return
	}
	key := cursor.Lead + c.Format.Key(item.Label)
	switch {
	case follows == aTable:
		// Only in a snippet does an editor indent a new line.
		sameLine, _, breaks := strings.Cut(cursor.Open, "\n")
		item.Text, item.Continues = key+sameLine, cursor.Open != ""
		if breaks {
			item.Snippet = escapeSnippet(key+cursor.Open) + "$0"
		}
	case follows == aText && cursor.Assign != "":
		item.Text, item.Snippet = key+cursor.Assign, escapeSnippet(key+cursor.Assign)+`"$1"`
	default:
		item.Text, item.Continues = key+cursor.Assign, follows == aChoice && cursor.Assign != ""
	}
	c.items = append(c.items, item)
}

// addValue offers a value under item.Label.
func (c *completer) addValue(item Item, value *syntax.Node) {
	switch {
	case c.typingKey():
	case c.cursor.Quote == 0:
		item.Text = c.cursor.Lead + c.Format.Value(value)
		c.items = append(c.items, item)
	case value.Kind == syntax.String:
		c.addInQuotes(item, value.Text)
	}
}

// addText offers item.Label as a string.
func (c *completer) addText(item Item) { c.addValue(item, syntax.NewString("", item.Label)) }

func (c *completer) addInQuotes(item Item, text string) {
	mark := string(c.cursor.Quote)
	switch {
	case describe.Visible(text) != text, mark == "'" && strings.Contains(text, mark):
		return
	case mark == `"`:
		text = strings.NewReplacer(`\`, `\\`, `"`, `\"`).Replace(text)
	}
	if item.Text = text; c.cursor.Unclosed {
		item.Text += mark
	}
	c.items = append(c.items, item)
}

var escapeSnippet = strings.NewReplacer(`\`, `\\`, `$`, `\$`, `}`, `\}`).Replace

// matches reports whether the typed word occurs in one of the texts, in any case.
func (c *completer) matches(texts ...string) bool {
	typed := strings.ToLower(c.cursor.Prefix)
	return slices.ContainsFunc(texts, func(text string) bool { return strings.Contains(strings.ToLower(text), typed) })
}

// findByTranslation lets the typed word find an item through one of its names in other languages.
func (c *completer) findByTranslation(item *Item, names func() []defs.Text) {
	if c.matches(item.Label) {
		return
	}
	for _, text := range names() {
		if c.matches(text.Name) {
			// Editors match from the start of a word, and the typed text may lie within one.
			item.Filter = text.Name
			if !strings.HasPrefix(strings.ToLower(text.Name), strings.ToLower(c.cursor.Prefix)) {
				item.Filter = c.cursor.Prefix + " " + text.Name
			}
			item.Detail = text.Name + " · " + item.Detail
			return
		}
	}
}
