package toml

// brackets remembers which opening brackets lack a partner. One look ahead
// settles every bracket that it passes, so that no text is searched twice.
type brackets struct {
	outermost int // the first opening bracket of the current statement
	settled   int // the offset up to which unclosed is complete
	unclosed  map[int]bool
}

// isClosed reports whether the bracket at open has a partner before the next header.
func (p *parser) isClosed(open int) bool {
	if b := &p.brackets; open >= b.settled {
		from := b.outermost
		if from < b.settled {
			from = open
		}
		b.settled = max(p.matchBrackets(from), open+1)
	}
	return !p.brackets.unclosed[open]
}

// An opener is an opening bracket and the indentation of its line.
type opener struct {
	offset, indent int
	closer         byte
}

// A matcher pairs brackets.
type matcher struct {
	open     []opener
	unclosed map[int]bool
	// thief is a bracket whose partner is indented like that of one around it, or 0.
	thief int
}

func (m *matcher) top() opener { return m.open[len(m.open)-1] }

func (m *matcher) abandon() {
	m.unclosed[m.top().offset] = true
	m.open = m.open[:len(m.open)-1]
}

func (m *matcher) abandonAll() {
	if m.thief != 0 && len(m.open) == 1 {
		m.open[0].offset = m.thief
	}
	for len(m.open) > 0 {
		m.abandon()
	}
}

// close pairs the closing bracket at i, on a line with that indentation.
func (m *matcher) close(src text, i, indent int) {
	fitsOuter := len(m.open) > 1 && src[i] == m.open[len(m.open)-2].closer
	switch {
	case fitsOuter && src[i] != m.top().closer:
		m.abandon()
	case fitsOuter && indent < m.top().indent && m.thief == 0:
		m.thief = m.top().offset
	case src.isStrayCloser(i, m.top().closer):
		return
	}
	m.open = m.open[:len(m.open)-1]
}

// startLine gives up on the brackets in which the line at i cannot stand.
func (m *matcher) startLine(src text, i int, previous byte) {
	if src.isHeader(i, m.top().closer == ']' && (previous == ',' || previous == '[')) {
		m.abandonAll()
	}
	for isEntry := src.isEntry(i); isEntry && len(m.open) > 0 && m.top().closer == ']'; {
		if len(m.open) == 1 {
			m.abandonAll()
		} else {
			m.abandon()
		}
	}
}

// matchBrackets reads from the bracket at i to its partner, and returns where it stopped.
func (p *parser) matchBrackets(i int) int {
	if p.brackets.unclosed == nil {
		p.brackets.unclosed = map[int]bool{}
	}
	previous, indent := p.src[i], len(p.src.indent(i))
	m := matcher{open: []opener{{i, indent, closerOf(previous)}}, unclosed: p.brackets.unclosed}
	for i++; i < len(p.src) && len(m.open) > 0; {
		c, next := p.src[i], i+1
		switch {
		case isBlank(c):
			c = previous
		case p.src.endsContent(i):
			c, next = previous, p.src.nextContent(i)
			indent = len(p.src.indent(next))
			m.startLine(p.src, next, previous)
		case p.src.opensString(i):
			next, _, _ = p.anyStringEnd(i)
		case c == '[' || c == '{':
			m.open = append(m.open, opener{i, indent, closerOf(c)})
		case c == ']' || c == '}':
			m.close(p.src, i, indent)
		}
		previous, i = c, next
	}
	m.abandonAll()
	return i
}
