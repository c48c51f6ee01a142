package ids

import (
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"
)

// A Constraint is a parameter of a facet: a simple value, which is its only
// choice, or a restriction. A value has to meet all the parts that are set.
type Constraint struct {
	// Choices are the allowed values, as the file writes them. Numbers are in SI units.
	Choices []string
	// Patterns are in the syntax of XML Schema. One of them has to match.
	Patterns []string
	Min, Max *Bound

	Length, MinLength, MaxLength *int
	TotalDigits, FractionDigits  *int

	mentions   []Mention
	texts      map[string]bool
	numbers    []choice
	compiled   []*regexp.Regexp
	whiteSpace string
}

// A choice is an allowed value that reads as a number.
type choice struct {
	number float64
	// isInteger is set if it is written without a point or an exponent.
	isInteger bool
}

// A Bound is one end of a range of numbers, dates, times or durations.
type Bound struct {
	Text      string
	Exclusive bool

	at point
}

var whiteSpaces = []string{"preserve", "replace", "collapse"}

func (c *Constraint) addChoice(text string, line int) {
	if c.texts == nil {
		c.texts = map[string]bool{}
	}
	if c.texts[text] {
		return
	}
	c.texts[text], c.Choices = true, append(c.Choices, text)
	c.mentions = append(c.mentions, Mention{text, line})
	if number, ok := ParseNumber(text); ok {
		c.numbers = append(c.numbers, choice{number, !strings.ContainsAny(text, ".eE")})
	}
}

// Only returns the text that a constraint with a single choice allows.
func (c *Constraint) Only() (string, bool) {
	if c == nil || len(c.Choices) != 1 || c.whiteSpace != "" {
		return "", false
	}
	return c.Choices[0], c.Matches(c.Choices[0])
}

// Matches reports whether the constraint allows a text. A nil constraint allows any.
func (c *Constraint) Matches(text string) bool { return c.Allows(Value{Text: text}) }

// Among returns the texts that the constraint allows.
func (c *Constraint) Among(texts []string) []string {
	var allowed []string
	for _, text := range texts {
		if c.Matches(text) {
			allowed = append(allowed, text)
		}
	}
	return allowed
}

// Allows reports whether a value meets the constraint, whose own values are
// read as of the value's kind. A nil constraint allows any.
func (c *Constraint) Allows(v Value) bool {
	switch {
	case c == nil:
		return true
	case v.Kind == Text:
		return c.allowsText(c.normalize(v.Text))
	case c.Patterns != nil || c.hasLength():
		return false
	case v.Kind == Integer || v.Kind == Real:
		return c.offers(v) && c.contains(point{number, v.Number}, v.Kind == Real) && c.allowsDigits(v.Number)
	}
	return v.Kind == Boolean && !c.isNumeric() && (c.Choices == nil || slices.ContainsFunc(c.Choices, func(choice string) bool {
		truth, ok := ParseBoolean(choice)
		return ok && truth == v.Text
	}))
}

// HasRange reports whether the constraint, which may be nil, has a bound.
func (c *Constraint) HasRange() bool { return c != nil && (c.Min != nil || c.Max != nil) }

func (c *Constraint) isNumeric() bool {
	return c.HasRange() || c.TotalDigits != nil || c.FractionDigits != nil
}

func (c *Constraint) normalize(text string) string {
	isSpace := func(r rune) bool { return r == ' ' || r == '\t' || r == '\n' || r == '\r' }
	switch c.whiteSpace {
	case "replace":
		return strings.NewReplacer("\t", " ", "\n", " ", "\r", " ").Replace(text)
	case "collapse":
		return strings.Join(strings.FieldsFunc(text, isSpace), " ")
	}
	return text
}

func (c *Constraint) allowsText(text string) bool {
	if len(c.Choices) == 1 && text != c.Choices[0] || len(c.Choices) > 1 && !c.texts[text] {
		return false
	}
	if c.compiled != nil && !slices.ContainsFunc(c.compiled, func(p *regexp.Regexp) bool { return p.MatchString(text) }) {
		return false
	}
	if c.hasLength() && !c.allowsLength(utf8.RuneCountInString(text)) {
		return false
	}
	if !c.isNumeric() {
		return true
	}
	at, ok := pointOf(text)
	return ok && c.contains(at, false) && (at.scale != number || c.allowsDigits(at.value))
}

func (c *Constraint) hasLength() bool {
	return c.Length != nil || c.MinLength != nil || c.MaxLength != nil
}

func (c *Constraint) allowsLength(length int) bool {
	return (c.Length == nil || length == *c.Length) && (c.MinLength == nil || length >= *c.MinLength) && !exceeds(length, c.MaxLength)
}

func exceeds(count int, limit *int) bool { return limit != nil && count > *limit }

func (c *Constraint) offers(v Value) bool {
	return c.Choices == nil || slices.ContainsFunc(c.numbers, func(choice choice) bool {
		if v.Kind == Integer {
			return choice.isInteger && choice.number == v.Number
		}
		return near(v.Number, choice.number)
	})
}

// contains reports whether a point is within the bounds. If tolerant, what is near a bound counts as on it.
func (c *Constraint) contains(at point, tolerant bool) bool {
	within := func(bound *Bound, direction float64) bool {
		switch {
		case bound == nil:
			return true
		case bound.at.scale != at.scale:
			return false
		case at.value == bound.at.value || tolerant && near(at.value, bound.at.value):
			return !bound.Exclusive
		}
		return (at.value-bound.at.value)*direction > 0
	}
	return within(c.Min, 1) && within(c.Max, -1)
}

// near reports whether x equals wanted within the standard's tolerance, which
// has a relative and an absolute part and includes its own limits.
func near(x, wanted float64) bool {
	const epsilon, rounding = 1e-6, 1e-15
	if math.IsInf(wanted, 0) {
		return x == wanted
	}
	scale := math.Abs(wanted)
	return math.Abs(x-wanted) <= scale*epsilon+epsilon+(scale+epsilon)*rounding
}

func (c *Constraint) allowsDigits(x float64) bool {
	if c.TotalDigits == nil && c.FractionDigits == nil {
		return true
	}
	// Fifteen digits leave out the noise of a unit conversion.
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(math.Abs(x), 'g', 15, 64), 64)
	whole, fraction, _ := strings.Cut(strconv.FormatFloat(rounded, 'f', -1, 64), ".")
	return !exceeds(len(strings.TrimLeft(whole, "0"))+len(fraction), c.TotalDigits) && !exceeds(len(fraction), c.FractionDigits)
}
