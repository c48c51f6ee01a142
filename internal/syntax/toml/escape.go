package toml

import (
	"strconv"
	"strings"
	"unicode/utf8"
)

// decode returns the content of a string from the text between its quotes,
// or else the offset of its first fault, which is otherwise -1.
func decode(raw string, quote byte, long bool) (content string, fault int) {
	t := text(raw)
	var out []byte
	done := 0
	if long && raw != "" && t.endsLine(0) {
		done = t.nextLine(0)
	}
	for i := done; i < len(t); {
		switch c := t[i]; {
		case c == '\\' && quote == '"':
			var end int
			if out, end = unescape(append(out, t[done:i]...), t, i, long); end < 0 {
				return "", i
			}
			i, done = end, end
		case isControl(c) && (!long || !t.endsLine(i)):
			return "", i
		case c == '\r':
			out = append(out, t[done:i]...)
			i, done = i+1, i+1
		default:
			i++
		}
	}
	if out == nil {
		return raw[done:], -1
	}
	return string(append(out, t[done:]...)), -1
}

// The escapes of one letter, and what they stand for. Only TOML 1.1 has the last.
const (
	escapeLetters = `btnfr"\e`
	escapedBytes  = "\b\t\n\f\r\"\\\x1b"
)

// unescape appends the meaning of the escape at i, and returns its end or -1.
func unescape(out []byte, t text, i int, long bool) ([]byte, int) {
	letter := t.at(i + 1)
	if n := strings.IndexByte(escapeLetters, letter); n >= 0 {
		return append(out, escapedBytes[n]), i + 2
	}
	if n := strings.IndexByte("xuU", letter); n >= 0 {
		end := i + 2 + 2<<n
		if end > len(t) {
			return out, -1
		}
		code, err := strconv.ParseUint(t.slice(i+2, end), 16, 31)
		if err != nil || !utf8.ValidRune(rune(code)) {
			return out, -1
		}
		return utf8.AppendRune(out, rune(code)), end
	}
	end := -1
	for next := t.skip(i+1, &blanks); long && next < len(t) && t.endsLine(next); next = end {
		end = t.skip(t.nextLine(next), &blanks)
	}
	return out, end
}
