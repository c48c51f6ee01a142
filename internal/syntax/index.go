package syntax

// scanLimit is the size up to which scanning a table beats hashing its keys.
const scanLimit = 64

// An Index finds the entries of tables under construction in constant time,
// however large they grow. The zero value is ready to use.
type Index struct {
	large map[*Node]map[string]*Node
}

// Find returns the entry of table with that key, or nil. Entries must have
// been added with [Index.Append].
func (x *Index) Find(table *Node, key string) *Node {
	if table.last == nil {
		return nil
	}
	if table.last.Key == key {
		return table.last
	}
	if table.Is(indexed) {
		return x.large[table][key]
	}
	scanned := 0
	for child := table.last.next; child != table.last; child = child.next {
		if child.Key == key {
			return child
		}
		scanned++
	}
	if scanned > scanLimit {
		x.hash(table)
	}
	return nil
}

// Append adds entry to table. It reports false if that now has more than [MaxEntries].
func (x *Index) Append(table, entry *Node) bool {
	table.Append(entry)
	if !table.Is(indexed) {
		return true
	}
	entries := x.large[table]
	entries[entry.Key] = entry
	return len(entries) <= MaxEntries
}

func (x *Index) hash(table *Node) {
	if x.large == nil {
		x.large = map[*Node]map[string]*Node{}
	}
	entries := map[string]*Node{}
	for child := range table.Children() {
		entries[child.Key] = child
	}
	x.large[table] = entries
	table.Flags |= indexed
}
