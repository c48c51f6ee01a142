package defs

import (
	"strings"
	"unicode"
)

// splitWords turns the name of a set, property, enum or member into words:
// Pset_DoorCommon into Door Common, CO2Content into CO2 Content.
func splitWords(name string) string {
	for _, prefix := range []string{"Pset_", "Qto_", "PEnum_"} {
		name = strings.TrimPrefix(name, prefix)
	}
	var words []string
	for _, chunk := range strings.FieldsFunc(name, func(r rune) bool { return r == '_' || r == ' ' }) {
		runes, start := []rune(chunk), 0
		for i := 1; i < len(runes); i++ {
			if startsWord(runes, i) {
				words, start = append(words, string(runes[start:i])), i
			}
		}
		words = append(words, string(runes[start:]))
	}
	return strings.Join(words, " ")
}

// startsWord keeps capitals and digits together (CO2, I2T, IP65), and a plural s with them (VOCs).
func startsWord(runes []rune, i int) bool {
	lowerAt := func(i int) bool { return i < len(runes) && unicode.IsLower(runes[i]) }
	switch {
	case lowerAt(i - 1):
		return unicode.IsUpper(runes[i]) || unicode.IsDigit(runes[i])
	case !unicode.IsUpper(runes[i]) || !lowerAt(i+1) || runes[i-1] == '-':
		return false
	}
	isPlural := unicode.IsUpper(runes[i-1]) && runes[i+1] == 's' && !lowerAt(i+2)
	return !isPlural
}
