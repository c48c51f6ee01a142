package step

import (
	"fmt"
	"strings"
)

// Error says why a file cannot be read, and where.
type Error struct {
	// Line counts from 1. It is zero for a fault of the archive around the text.
	Line    int
	Message string
	// Encoding is set if the bytes are not text, as against wrongly formed text.
	Encoding bool
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return e.Message
	}
	return fmt.Sprintf("line %d: %s", e.Line, e.Message)
}

// ErrorAt returns an [*Error] at an offset of the file.
func (f *File) ErrorAt(offset int, format string, args ...any) error {
	return &Error{Line: f.Line(offset), Message: fmt.Sprintf(format, args...)}
}

// Excerpt returns the start of a text for a message: short, printable and in backticks.
func Excerpt(text string) string {
	const limit = 40
	shown := text[:min(len(text), limit)]
	if end := strings.IndexAny(shown, "\r\n"); end >= 0 {
		shown = shown[:end]
	} else if len(text) > limit {
		shown += "…"
	}
	return "`" + strings.Map(func(r rune) rune {
		if r < ' ' || r == '`' || r >= 0x7F && r < 0xA0 {
			return '\uFFFD'
		}
		return r
	}, shown) + "`"
}
