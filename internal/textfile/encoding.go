// Package textfile reads and writes text files as people save them: in UTF-8
// or UTF-16, with or without a byte-order mark. It also maps byte offsets to
// lines and columns.
package textfile

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// Encoding is the way in which a file stores its text.
type Encoding struct {
	// UTF16 is the byte order, or nil for UTF-8.
	UTF16 ByteOrder
	BOM   bool
}

// ByteOrder is binary.LittleEndian or binary.BigEndian.
type ByteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// BOM is the byte-order mark in UTF-8.
const BOM = "\uFEFF"

// An EncodingError locates the first bytes that are not text.
type EncodingError struct {
	// Offset is the position of the replacement character in the decoded text.
	Offset int
	Line   int
	Cause  string
}

func (e *EncodingError) Error() string { return fmt.Sprintf("line %d: %s", e.Line, e.Cause) }

func encodingError(before, cause string) *EncodingError {
	return &EncodingError{Offset: len(before), Line: strings.Count(before, "\n") + 1, Cause: cause}
}

// Decode returns the text of a file's bytes, without a byte-order mark. With
// an [*EncodingError] it still returns the text, with U+FFFD for what it could
// not read; such a text must not be written back.
func Decode(data string) (string, Encoding, error) {
	switch {
	case strings.HasPrefix(data, "\xFF\xFE\x00\x00"), strings.HasPrefix(data, "\x00\x00\xFE\xFF"):
		return "", Encoding{}, encodingError("", "the file is in UTF-32; save it as UTF-8")
	case strings.HasPrefix(data, "\xFF\xFE"):
		return decodeUTF16(data[2:], Encoding{binary.LittleEndian, true})
	case strings.HasPrefix(data, "\xFE\xFF"):
		return decodeUTF16(data[2:], Encoding{binary.BigEndian, true})
	// Without a mark, the zero byte of a first ASCII character gives UTF-16 away.
	case len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return decodeUTF16(data, Encoding{UTF16: binary.LittleEndian})
	case len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return decodeUTF16(data, Encoding{UTF16: binary.BigEndian})
	}
	text, marked := strings.CutPrefix(data, BOM)
	if utf8.ValidString(text) {
		return text, Encoding{BOM: marked}, nil
	}
	bad := firstInvalid(text)
	cause := fmt.Sprintf("byte 0x%02X is not UTF-8: the file seems to be in a legacy code page "+
		"such as Windows-1252 or Shift JIS; save it as UTF-8", text[bad])
	return strings.ToValidUTF8(text, "\uFFFD"), Encoding{BOM: marked}, encodingError(text[:bad], cause)
}

func firstInvalid(text string) int {
	for i, r := range text {
		if r == utf8.RuneError && !strings.HasPrefix(text[i:], "\uFFFD") {
			return i
		}
	}
	return len(text)
}

func decodeUTF16(data string, encoding Encoding) (string, Encoding, error) {
	var text strings.Builder
	text.Grow(len(data) / 2)
	var failure error
	unit := func(i int) rune {
		if i+2 > len(data) {
			return 0xDC00 // half a code unit is as broken as half a pair
		}
		return rune(encoding.UTF16.Uint16([]byte(data[i : i+2])))
	}
	for i := 0; i < len(data); i += 2 {
		r := unit(i)
		if utf16.IsSurrogate(r) {
			if r = utf16.DecodeRune(r, unit(i+2)); r != utf8.RuneError && i+4 <= len(data) {
				i += 2
			} else if r = utf8.RuneError; failure == nil {
				failure = encodingError(text.String(), "the file is not valid UTF-16; save it as UTF-8")
			}
		}
		text.WriteRune(r)
	}
	return text.String(), encoding, failure
}

// Encode is the inverse of [Decode].
func (e Encoding) Encode(text string) []byte {
	if e.BOM {
		text = BOM + text
	}
	if e.UTF16 == nil {
		return []byte(text)
	}
	data := make([]byte, 0, 2*len(text))
	var units [2]uint16
	for _, r := range text {
		for _, unit := range utf16.AppendRune(units[:0], r) {
			data = e.UTF16.AppendUint16(data, unit)
		}
	}
	return data
}
