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

// matchBrackets reads from the bracket at i to its partner, and returns where it stopped.
func (p *parser) matchBrackets(i int) int {
	open := []int{i}
	top := func() byte { return p.src[open[len(open)-1]] }
	abandon := func() {
		if p.brackets.unclosed == nil {
			p.brackets.unclosed = map[int]bool{}
		}
		p.brackets.unclosed[open[len(open)-1]] = true
		open = open[:len(open)-1]
	}
	previous := p.src[i]
	for i++; i < len(p.src) && len(open) > 0; {
		c, next := p.src[i], i+1
		switch {
		case isBlank(c):
			c = previous
		case p.src.endsContent(i):
			c, next = previous, p.src.nextContent(i)
			isHeader := p.src.isHeader(next, top() == '[' && (previous == ',' || previous == '['))
			for isEntry := p.src.isEntry(next); len(open) > 0 && (isHeader || isEntry && top() == '['); {
				abandon()
			}
		case p.src.opensString(i):
			next, _, _ = p.anyStringEnd(i)
		case c == '[' || c == '{':
			open = append(open, i)
		case c == ']' || c == '}':
			if c != closerOf(top()) && len(open) > 1 && c == closerOf(p.src[open[len(open)-2]]) {
				abandon()
			}
			open = open[:len(open)-1]
		}
		previous, i = c, next
	}
	for len(open) > 0 {
		abandon()
	}
	return i
}
