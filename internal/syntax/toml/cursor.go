package toml

import (
	"slices"
	"unicode/utf8"

	"psetls/internal/syntax"
)

// A scanner follows one statement up to a cursor. It never moves past the
// cursor without a verdict, so that what is unfinished there does no harm.
type scanner struct {
	src         text
	pos, offset int
	path        []string
	open        []frame
	want        syntax.Role // NoRole after a value
	verdict     *syntax.Cursor
}

// A frame is a section, an array or an inline table that the scanner is in.
type frame struct {
	closer byte
	keys   int // the length of its path
}

func (s *scanner) top() frame { return s.open[len(s.open)-1] }

func (s *scanner) nothing() { s.verdict = &syntax.Cursor{} }

func (s *scanner) header() syntax.Cursor {
	if s.pos++; s.src.at(s.pos) == '[' {
		s.pos++
	}
	s.open = []frame{{}}
	if s.offset < s.pos {
		return syntax.Cursor{}
	}
	if s.key(); s.verdict == nil || s.verdict.Role == syntax.NoRole {
		return syntax.Cursor{}
	}
	s.verdict.TablesOnly, s.verdict.Assign, s.verdict.Open = true, "", ""
	return *s.verdict
}

func (s *scanner) entry() syntax.Cursor {
	s.open = []frame{{keys: len(s.path)}}
	s.nextItem()
	for s.verdict == nil {
		s.step()
	}
	return *s.verdict
}

func (s *scanner) nextItem() {
	s.path, s.want = s.path[:s.top().keys], syntax.KeyRole
	if s.top().closer == ']' {
		s.want = syntax.ValueRole
	}
}

// step reads one token, or comes to a verdict.
func (s *scanner) step() {
	if s.pos > s.offset {
		s.nothing()
		return
	}
	s.pos = min(s.src.skipSpace(s.pos), s.offset)
	switch c := s.src.at(s.pos); {
	case s.pos == s.offset:
		s.wanted()
	case s.src.endsContent(s.pos):
		if s.offset <= s.src.lineEnd(s.pos) {
			s.nothing()
		}
		s.pos = s.src.nextLine(s.pos)
		s.nextItem()
	case c == ',' && len(s.open) > 1:
		s.pos++
		s.nextItem()
	case (c == '}' || c == ']') && len(s.open) > 1:
		s.pos++
		s.open, s.want = s.open[:len(s.open)-1], syntax.NoRole
	default:
		s.wanted()
	}
}

// wanted reads a key or a value, whichever is due.
func (s *scanner) wanted() {
	switch s.want {
	case syntax.KeyRole:
		s.key()
		if s.want = syntax.NoRole; s.src.at(s.pos) == '=' {
			s.pos, s.want = s.pos+1, syntax.ValueRole
		}
	case syntax.ValueRole:
		s.value()
	default:
		if s.src.opensString(s.pos) {
			s.pos, _ = s.src.stringEnd(s.pos)
		} else {
			s.pos++
		}
	}
}

// key reads a dotted key into the path.
func (s *scanner) key() {
	for s.pos <= s.offset {
		s.pos = min(s.src.skipSpace(s.pos), s.offset)
		start := s.pos
		end := s.src.trimEnd(start, s.src.skip(start, &looseKey))
		name := s.src.slice(start, end)
		if isQuote(s.src.at(start)) {
			end, name = s.quotedKey()
		} else if s.offset <= end {
			s.found(syntax.KeyRole, span(start, s.wordEnd(&bareKey)), 0, false)
		}
		if s.pos = s.src.skipSpace(end); s.verdict != nil || end == start {
			return
		}
		if s.path = append(s.path, name); s.src.at(s.pos) != '.' {
			return
		}
		s.pos++
	}
}

func (s *scanner) quotedKey() (end int, name string) {
	start := s.pos
	if end = s.quoted(syntax.KeyRole); s.verdict == nil {
		name, _ = decode(s.src.slice(start+1, max(start+1, end-1)), s.src[start], false)
	}
	return end, name
}

func (s *scanner) value() {
	start, c := s.pos, s.src.at(s.pos)
	s.want = syntax.NoRole
	switch {
	case c == '[' || c == '{':
		s.pos++
		s.open = append(s.open, frame{closer: closerOf(c), keys: len(s.path)})
		s.nextItem()
	case isQuote(c) && s.src.isTriple(start):
		s.pos, _ = s.src.longStringEnd(start)
	case isQuote(c):
		s.pos = s.quoted(syntax.ValueRole)
	default:
		s.bareValue()
	}
}

var (
	valueWord = classOf(func(c byte) bool { return !isControl(c) && !isBlank(c) && !isQuote(c) && !oneOf(",#[]{}", c) })
	valueText = classOf(func(c byte) bool { return valueWord[c] || isBlank(c) })
)

func (s *scanner) bareValue() {
	start, extent := s.pos, &valueWord
	if len(s.open) == 1 {
		extent = &valueText
	}
	s.pos = s.src.trimEnd(start, s.src.skip(start, extent))
	next := s.src.skipSpace(start)
	switch {
	case next > start && s.top().closer != ']' && !s.src.endsContent(next) && !oneOf(",}", s.src[next]):
		s.nothing() // the entry has a value further on
	case s.offset <= s.pos:
		s.found(syntax.ValueRole, span(start, s.wordEnd(&valueWord)), 0, false)
	}
}

// quoted returns the end of the one-line string at the position, and comes to
// a verdict if the cursor is in it.
func (s *scanner) quoted(role syntax.Role) int {
	start := s.pos
	end, closed := s.src.stringEnd(start)
	switch {
	case s.offset == start:
		s.nothing()
	case s.offset > end || s.offset == end && closed:
	case closed && (s.src.endsContent(end) || oneOf(" \t,]}.=", s.src[end])):
		s.found(role, span(start+1, end-1), s.src[start], false)
	case role == syntax.KeyRole:
		s.found(role, span(start+1, s.wordEnd(&bareKey)), s.src[start], true)
	default:
		// Any later quote on the line opens another string.
		s.found(role, span(start+1, s.wordEnd(&valueWord)), s.src[start], true)
	}
	return end
}

// wordEnd returns the end of the word at the cursor. Beyond ASCII, all but a space is part of it.
func (s *scanner) wordEnd(ascii *class) int {
	i := s.offset
	for c := s.src.at(i); (ascii[c] || c >= utf8.RuneSelf) && s.src.skipSpace(i) == i; c = s.src.at(i) {
		i++
	}
	return i
}

func (s *scanner) found(role syntax.Role, word syntax.Span, quote byte, unclosed bool) {
	cursor := &syntax.Cursor{
		Role: role, Path: slices.Clone(s.path), InArray: s.top().closer == ']',
		Word: word, Prefix: s.src.slice(word.Start, s.offset), Quote: quote, Unclosed: unclosed,
	}
	if oneOf("=,", s.src.at(word.Start-1)) {
		cursor.Lead = " "
	}
	after := word.End
	if quote != 0 && !unclosed {
		after++
	}
	if role == syntax.KeyRole && s.endsEntry(after) {
		cursor.Assign, cursor.Open = " = ", "."
	}
	s.verdict = cursor
}

// endsEntry reports whether nothing more of the entry is written from i on.
func (s *scanner) endsEntry(i int) bool {
	i = s.src.skipSpace(i)
	return s.src.endsContent(i) || s.top().closer == '}' && (oneOf(",}", s.src[i]) || s.src.isEntry(i))
}
