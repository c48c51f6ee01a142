package toml

import (
	"strconv"
	"strings"
	"time"

	"psetls/internal/syntax"
)

func isScalar(token string) bool {
	kind, _ := classify(token)
	return kind != syntax.Invalid
}

// classify returns the kind and the [syntax.Node] text of a value without quotes or brackets.
func classify(token string) (syntax.Kind, string) {
	switch token {
	case "":
		return syntax.Invalid, ""
	case "true", "false":
		return syntax.Bool, token
	case "inf", "+inf", "-inf":
		return syntax.Float, strings.TrimPrefix(token, "+")
	case "nan", "+nan", "-nan":
		return syntax.Float, "nan"
	}
	if kind := decimalKind(text(token)); kind != syntax.Invalid {
		return decimal(kind, token)
	}
	if len(token) > 2 && token[0] == '0' && oneOf("xob", token[1]) && token[2] != '_' {
		if n, err := strconv.ParseInt(token, 0, 64); err == nil {
			return syntax.Integer, strconv.FormatInt(n, 10)
		}
	}
	if isDateTime(token) {
		return syntax.DateTime, token
	}
	return syntax.Invalid, ""
}

func decimal(kind syntax.Kind, token string) (syntax.Kind, string) {
	const alwaysFits = 18 // digits, in 64 bits
	token = strings.TrimPrefix(token, "+")
	if strings.IndexByte(token, '_') >= 0 {
		token = strings.ReplaceAll(token, "_", "")
	}
	if kind == syntax.Integer && len(token) > alwaysFits {
		if _, err := strconv.ParseInt(token, 10, 64); err != nil {
			return syntax.Invalid, ""
		}
	}
	return kind, token
}

func decimalKind(t text) syntax.Kind {
	kind, start := syntax.Integer, t.skipSign(0)
	i := t.digitsEnd(start)
	if i < 0 || t[start] == '0' && i > start+1 {
		return syntax.Invalid
	}
	if t.at(i) == '.' {
		kind, i = syntax.Float, t.digitsEnd(i+1)
	}
	if t.at(i)|0x20 == 'e' {
		kind, i = syntax.Float, t.digitsEnd(t.skipSign(i+1))
	}
	if i != len(t) {
		return syntax.Invalid
	}
	return kind
}

func (t text) skipSign(i int) int {
	if c := t.at(i); c == '+' || c == '-' {
		return i + 1
	}
	return i
}

// digitsEnd skips digits with single underscores between them. It returns -1 if there are none.
func (t text) digitsEnd(i int) int {
	for isDigit(t.at(i)) {
		if i = t.skip(i, &digits); t.at(i) != '_' {
			return i
		}
		i++
	}
	return -1
}

const dateLayout = time.DateOnly

func isDate(s string) bool {
	if len(s) != len(dateLayout) || !isDigit(s[0]) || s[4] != '-' {
		return false
	}
	_, err := time.Parse(dateLayout, s)
	return err == nil
}

func isDateTime(s string) bool {
	const n = len(dateLayout)
	if len(s) < n || !isDate(s[:n]) {
		zone, ok := cutTime(s)
		return ok && zone == ""
	}
	if len(s) == n {
		return true
	}
	zone, ok := cutTime(s[n+1:])
	if !ok || !oneOf("Tt ", s[n]) {
		return false
	}
	return zone == "" || zone == "Z" || zone == "z" || len(zone) == len("+00:00") && oneOf("+-", zone[0]) && hasClock(zone[1:])
}

// cutTime returns what follows the time of day that s starts with.
func cutTime(s string) (rest string, ok bool) {
	if !hasClock(s) {
		return "", false
	}
	if s = s[len("00:00"):]; !strings.HasPrefix(s, ":") {
		return s, true
	}
	if !hasTwoDigits(s[1:], "60") {
		return "", false
	}
	if s = s[len(":00"):]; strings.HasPrefix(s, ".") {
		end := text(s).skip(1, &digits)
		return s[end:], end > 1
	}
	return s, true
}

// hasClock reports whether s starts with hours and minutes.
func hasClock(s string) bool {
	return hasTwoDigits(s, "23") && text(s).at(2) == ':' && hasTwoDigits(s[3:], "59")
}

func hasTwoDigits(s, highest string) bool {
	return len(s) >= 2 && isDigit(s[0]) && isDigit(s[1]) && s[:2] <= highest
}
