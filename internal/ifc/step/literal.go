package step

import (
	"fmt"
	"strconv"
	"strings"
)

// Literal is a value in the notation of the file, ready to be written.
// Build one with the functions below, or take a [Value]'s Raw.
type Literal string

// Unset is the literal for an attribute without a value.
const Unset Literal = "$"

// StringOf returns any text as a string of printable ASCII.
func StringOf(text string) Literal {
	out := append(make([]byte, 0, len(text)+2), '\'')
	open := 0 // the digits for a character in the escape that is open
	for _, r := range text + "'" {
		digits := 0
		if r > 0xFFFF {
			digits = 8
		} else if r < ' ' || r > '~' {
			digits = 4
		}
		if open != 0 && open != digits {
			out = append(out, `\X0\`...)
		}
		if digits != 0 && open != digits {
			out = fmt.Appendf(out, `\X%d\`, digits/2)
		}
		switch open = digits; {
		case digits != 0:
			out = fmt.Appendf(out, "%0*X", digits, r)
		case r == '\'' || r == '\\':
			out = append(out, byte(r), byte(r))
		default:
			out = append(out, byte(r))
		}
	}
	// The added apostrophe has closed the last escape and was doubled; one closes the string.
	return Literal(out[:len(out)-1])
}

// RealOf returns the shortest real that reads back as v. NaN and the infinities
// have no notation: a [Patch] refuses them.
func RealOf(v float64) Literal {
	format := byte('f')
	if size := max(v, -v); size != 0 && (size < 1e-5 || size >= 1e15) {
		format = 'E'
	}
	mantissa, exponent, scientific := strings.Cut(strconv.FormatFloat(v, format, -1, 64), "E")
	if !strings.Contains(mantissa, ".") {
		mantissa += "."
	}
	if scientific {
		return Literal(mantissa + "E" + exponent)
	}
	return Literal(mantissa)
}

// IntegerOf returns an integer.
func IntegerOf(v int64) Literal { return Literal(strconv.FormatInt(v, 10)) }

// EnumOf returns a member of an enumeration, such as .NOTDEFINED.
func EnumOf(name string) Literal { return Literal("." + strings.ToUpper(name) + ".") }

// BooleanOf returns .T. or .F.
func BooleanOf(v bool) Literal {
	if v {
		return ".T."
	}
	return ".F."
}

// RefOf returns a reference, or [Unset] for the ID zero.
func RefOf(id ID) Literal {
	if id == 0 {
		return Unset
	}
	return "#" + IntegerOf(int64(id))
}

// TypedOf wraps a value in the name of its type: IFCLABEL('text').
func TypedOf(name string, value Literal) Literal {
	return Literal(strings.ToUpper(name)) + "(" + value + ")"
}

// ListOf returns a list.
func ListOf(items ...Literal) Literal {
	out := []byte{'('}
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = append(out, item...)
	}
	return Literal(append(out, ')'))
}

// RefsOf returns a list of references.
func RefsOf(ids ...ID) Literal {
	items := make([]Literal, len(ids))
	for i, id := range ids {
		items[i] = RefOf(id)
	}
	return ListOf(items...)
}

// maxNesting is far beyond the lists of lists of any schema.
const maxNesting = 32

func wellFormed(v Value, depth int) bool {
	switch kind := v.Kind(); {
	case kind == Malformed, v.Raw == "", depth > maxNesting:
		return false
	case kind == Typed:
		_, inner := v.Typed()
		return wellFormed(inner, depth+1)
	case kind == List:
		for item := range v.Items() {
			if !wellFormed(item, depth+1) {
				return false
			}
		}
	}
	return true
}
