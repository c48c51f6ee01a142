package step

import (
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// Flaw says why the text of a string is a guess.
type Flaw uint8

// The flaws of strings. A backslash that starts no escape is none: it is read as it stands.
const (
	NoFlaw      Flaw = iota
	LegacyBytes      // bytes that are neither ASCII nor UTF-8, read as Windows-1252
	BadEscape        // a broken escape, kept as written, or half a surrogate pair, read as U+FFFD
)

// codePages are the parts of ISO 8859 that \PA\ to \PI\ select.
var codePages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

var lineBreaks = strings.NewReplacer("\r", "", "\n", "")

func decodeString(body string) (string, Flaw) {
	plain, ascii := true, true
	for i := range len(body) {
		switch c := body[i]; {
		case c == '\\' || c == '\'':
			plain = false
		case c == '\n' || c == '\r':
			// A writer may wrap lines anywhere, even inside an escape.
			return decodeString(lineBreaks.Replace(body))
		case c >= utf8.RuneSelf:
			ascii = false
		}
	}
	legacy := !ascii && !utf8.ValidString(body)
	if plain && !legacy {
		return body, NoFlaw
	}
	d := stringDecoder{rest: body, page: codePages[0], legacy: legacy}
	d.text.Grow(len(body))
	for d.rest != "" {
		d.next()
	}
	if legacy {
		d.flaw = LegacyBytes
	}
	return d.text.String(), d.flaw
}

type stringDecoder struct {
	rest   string
	text   strings.Builder
	page   *charmap.Charmap
	legacy bool
	flaw   Flaw
}

func (d *stringDecoder) next() {
	c := d.rest[0]
	if c == '\\' && d.escape() {
		return
	}
	if d.legacy && c >= utf8.RuneSelf {
		d.text.WriteRune(charmap.Windows1252.DecodeByte(c))
	} else {
		d.text.WriteByte(c)
	}
	d.skipCharacter()
}

// skipCharacter passes one byte, or a doubled apostrophe or backslash.
func (d *stringDecoder) skipCharacter() {
	if strings.HasPrefix(d.rest, "''") || strings.HasPrefix(d.rest, `\\`) {
		d.rest = d.rest[1:]
	}
	d.rest = d.rest[1:]
}

func (d *stringDecoder) escape() bool {
	switch rest := d.rest; {
	case len(rest) < 4:
		return false
	case rest[:3] == `\S\` && rest[3] < utf8.RuneSelf:
		d.text.WriteRune(d.page.DecodeByte(rest[3] | 0x80))
		if d.rest = rest[4:]; rest[3] == '\'' {
			d.rest = strings.TrimPrefix(d.rest, "'")
		}
	case rest[1] == 'P' && rest[3] == '\\' && int(rest[2]-'A') < len(codePages):
		d.page, d.rest = codePages[rest[2]-'A'], rest[4:]
	case rest[:3] == `\X\`:
		code, ok := hexadecimal(rest[3:], 2)
		if !ok {
			d.flaw = BadEscape
			return false
		}
		d.text.WriteRune(code)
		d.rest = rest[5:]
	case rest[:4] == `\X2\`:
		return d.run(4)
	case rest[:4] == `\X4\`:
		return d.run(8)
	default:
		return false
	}
	return true
}

// run reads the characters between \X2\ or \X4\ and \X0\, each of so many digits.
func (d *stringDecoder) run(digits int) bool {
	body := d.rest[4:]
	end := 0
	for _, ok := hexadecimal(body, digits); ok; _, ok = hexadecimal(body[end:], digits) {
		end += digits
	}
	rest, closed := strings.CutPrefix(body[end:], `\X0\`)
	if !closed {
		d.flaw = BadEscape
		return false
	}
	for body = body[:end]; body != ""; body = body[digits:] {
		r, _ := hexadecimal(body, digits)
		if utf16.IsSurrogate(r) {
			// Some writers give each half of a pair an escape of its own.
			if len(body) == digits && digits == 4 && strings.HasPrefix(rest, `\X2\`) && len(rest) >= 12 && rest[8:12] == `\X0\` {
				body, rest = body+rest[4:8], rest[12:]
			}
			low, _ := hexadecimal(body[digits:], digits)
			if pair := utf16.DecodeRune(r, low); pair != utf8.RuneError {
				r, body = pair, body[digits:]
			}
		}
		if !utf8.ValidRune(r) {
			d.flaw = BadEscape
		}
		d.text.WriteRune(r)
	}
	d.rest = rest
	return true
}

func hexadecimal(text string, digits int) (rune, bool) {
	if len(text) < digits || text[0] == '\\' {
		return 0, false
	}
	code, err := strconv.ParseUint(text[:digits], 16, 32)
	return rune(code), err == nil
}
