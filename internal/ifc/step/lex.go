package step

import (
	"iter"
	"strings"
)

// structural marks the bytes at which the walk through an instance must stop.
var structural = [256]bool{'(': true, ')': true, '\'': true, '/': true, ';': true, '=': true}

func isSpace(c byte) bool { return c <= ' ' && c != 0 }
func isDigit(c byte) bool { return c-'0' <= 9 }

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

// skipSpace returns the first offset from i on that is neither space nor in a closed comment.
func skipSpace(text string, i int) int {
	for i < len(text) {
		if isSpace(text[i]) {
			i++
		} else if end := commentEnd(text, i); end > 0 {
			i = end
		} else {
			break
		}
	}
	return i
}

// commentEnd returns the offset after the comment at i: 0 if none starts there, -1 if it is not closed.
func commentEnd(text string, i int) int {
	if text[i] != '/' || i+1 == len(text) || text[i+1] != '*' {
		return 0
	}
	length := strings.Index(text[i+2:], "*/")
	if length < 0 {
		return -1
	}
	return i + length + 4
}

func keywordEnd(text string, i int) int {
	for i < len(text) && (isLetter(text[i]) || isDigit(text[i]) || text[i] == '_' || text[i] == '-' || text[i] == '!') {
		i++
	}
	return i
}

// readID reads digits. It gives zero if there are none or too many.
func readID(text string, i int) (id ID, end int) {
	for ; i < len(text) && isDigit(text[i]); i++ {
		id = min(id*10+ID(text[i]-'0'), maxID+1)
	}
	if id > maxID {
		return 0, i
	}
	return id, i
}

// stringEnd returns the offset after the string that opens at start, or -1 if it is not closed.
//
// An apostrophe that was not doubled, as in 'it's', counts as text when no value
// can end there. Such a string must not run into another line or instance, where
// the likelier cause is a missing closing quote.
func stringEnd(text string, start int) int {
	sloppy := false
	for i := start + 1; ; {
		length := strings.IndexByte(text[i:], '\'')
		if length < 0 {
			return -1
		}
		first := i + length
		for i = first + 1; i < len(text) && text[i] == '\''; {
			i++
		}
		// The character after \S\ may be an apostrophe, and writers differ on doubling it.
		shifted := endsInShift(text[start:first])
		if quotes := i - first; shifted && quotes == 1 || !shifted && quotes%2 == 0 {
			continue
		}
		if !endsValue(text, i) {
			sloppy = sloppy || !shifted
			continue
		}
		if body := text[start:i]; sloppy && (strings.ContainsAny(body, "\r\n") || strings.Contains(body, ");")) {
			return -1
		}
		return i
	}
}

func endsInShift(text string) bool { return strings.HasSuffix(text, `\S\`) }

func endsValue(text string, i int) bool {
	for i < len(text) && isSpace(text[i]) {
		i++
	}
	return i == len(text) || text[i] == ',' || text[i] == ')' || strings.HasPrefix(text[i:], "/*")
}

// listEnd returns the offset after the parenthesis that closes the one at start.
// Failing that, it returns false and the offset of what is in the way.
func listEnd(text string, start int) (int, bool) {
	depth := 0
	for i := start; i < len(text); i++ {
		if !structural[text[i]] {
			continue
		}
		end := 0
		switch text[i] {
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return i + 1, true
			}
		case '\'':
			end = stringEnd(text, i)
		case '/':
			end = commentEnd(text, i)
		default:
			end = -1
		}
		if end < 0 {
			return i, false
		}
		i = max(i, end-1)
	}
	return len(text), false
}

// tokenEnd returns the offset after the string, list or single byte at i.
func tokenEnd(text string, i int) int {
	end, ok := i+1, true
	switch text[i] {
	case '\'':
		end = stringEnd(text, i)
	case '(':
		end, ok = listEnd(text, i)
	}
	if !ok || end < 0 {
		return len(text)
	}
	return end
}

// references yields every #12 of a text that is outside strings and comments.
func references(text string) iter.Seq[ID] {
	return func(yield func(ID) bool) {
		for i := 0; i < len(text); {
			switch text[i] {
			case '#':
				var id ID
				if id, i = readID(text, i+1); !yield(id) {
					return
				}
			case '\'':
				i = tokenEnd(text, i)
			case '/':
				i = max(i+1, commentEnd(text, i))
			default:
				i++
			}
		}
	}
}
