package syntax

// A Format is one concrete syntax for the tree.
type Format interface {
	// Parse never fails: it returns what it could read, and one problem for
	// each mistake. The source is UTF-8 and may start with a byte-order mark.
	Parse(source string) *Tree

	// Locate says what is being typed at offset, also in a broken file.
	Locate(tree *Tree, offset int) Cursor

	// Isolated reports whether lines, which hold one sound entry of a top-level
	// table, can be left out without changing how any text around them is read.
	// It may say no for lines that could.
	Isolated(lines string) bool

	// Key spells a key, in quotes only where it needs them.
	Key(name string) string
	// Value spells a value on one line, so that it reads back the same as an
	// entry's value, an array's item or inside braces.
	Value(value *Node) string
	// Write spells a whole file. Tables become sections or blocks unless they
	// are Inline; an empty Inline table is {}.
	Write(root *Node) string

	// Insert returns edits that add entries, whose keys table must lack, after
	// its other entries and in the style of their surroundings. A YAML null
	// counts as an empty table. It reports false if table is Aliased or
	// Damaged, or no table.
	Insert(tree *Tree, table *Node, entries ...*Node) ([]Edit, bool)
	// Append is Insert for the items of an array.
	Append(tree *Tree, array *Node, items ...*Node) ([]Edit, bool)
	// Remove returns edits that take entries, none below another, out of their
	// tables. Comments stay. A table that loses its last entry stays an empty
	// table. It reports false if an entry is Shared or holds an anchor.
	Remove(tree *Tree, entries ...*Node) ([]Edit, bool)
}

// Role is what a cursor is about to type.
type Role uint8

// The roles of a cursor.
const (
	NoRole Role = iota // in a comment, say, or after a finished value
	KeyRole
	ValueRole
)

// A Cursor describes the place of a completion, and how to spell one there.
type Cursor struct {
	Role Role
	// Path leads from the root to the table in which a key is typed, or to the
	// entry whose value is typed. The tree need not have that path.
	Path []string
	// InArray is set if the value is an item of the array at Path.
	InArray bool
	// TablesOnly is set if a key here can only name a table, as in a TOML header.
	TablesOnly bool

	// Word is the text that a completion replaces. It lies on one line, touches
	// the cursor and excludes quotes. Prefix is its part before the cursor.
	Word   Span
	Prefix string
	// Quote is the quotation mark before Word, or 0. Unclosed is set if its
	// partner is missing.
	Quote    byte
	Unclosed bool

	// Lead goes before the completion, such as the space that YAML needs after a colon.
	Lead string
	// Assign goes between a completed key and its value: " = " or ": ". Open
	// goes after a completed key that names a table, so that its first key can
	// follow; a line break in it is followed by the indentation relative to the
	// cursor's line. Both go after any closing quote, and are empty if the line
	// already goes on after the key.
	Assign, Open string
}
