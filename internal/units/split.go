package units

import (
	"strconv"
	"strings"
)

// Split separates a number from the unit that follows it: "175 mm", "175mm",
// "-1.5e3 N". The unit is empty for a bare number and is not checked.
// It reports false if the text starts with no number, or if the number goes on
// in a notation that could be misread: "1,4 m", "1 000 mm", "1/2 in".
func Split(text string) (number float64, unit string, ok bool) {
	text = strings.TrimSpace(text)
	sign := 1.0
	if rest, found := strings.CutPrefix(text, "−"); found && signLength(rest) == 0 {
		sign, text = -1, rest
	}
	end := numberLength(text)
	if end == 0 {
		return 0, "", false
	}
	number, err := strconv.ParseFloat(text[:end], 64)
	unit = strings.TrimSpace(text[end:])
	if err != nil || continuesNumber(unit) {
		return 0, "", false
	}
	return sign * number, unit, true
}

func numberLength(text string) int {
	end := signLength(text)
	digits := digitsLength(text[end:])
	end += digits
	if strings.HasPrefix(text[end:], ".") {
		fraction := digitsLength(text[end+1:])
		digits += fraction
		end += 1 + fraction
	}
	if digits == 0 {
		return 0
	}
	if end < len(text) && text[end]|0x20 == 'e' {
		start := end + 1 + signLength(text[end+1:])
		if exponent := digitsLength(text[start:]); exponent > 0 {
			return start + exponent
		}
	}
	return end
}

func continuesNumber(rest string) bool {
	switch {
	case rest == "":
		return false
	case strings.HasPrefix(rest, "1/"): // "50 1/s" has a unit, "2 1/2 in" a fraction.
		return digitsLength(rest[2:]) > 0
	case strings.IndexByte("/'_:-", rest[0]) >= 0:
		return digitsLength(rest[1:]) > 0
	}
	return rest[0] == ',' || rest[0] == '.' || digitsLength(rest) > 0
}

func signLength(text string) int {
	if text != "" && (text[0] == '-' || text[0] == '+') {
		return 1
	}
	return 0
}

func digitsLength(text string) int {
	n := 0
	for n < len(text) && text[n] >= '0' && text[n] <= '9' {
		n++
	}
	return n
}
