package units

import (
	"errors"
	"fmt"
	"math"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"
)

// maxLength bounds the work and the nesting; real units are far shorter.
const maxLength = 100

// A reading settles what the notation leaves open. Zero is the literal one.
type reading uint8

const (
	metreFirst   reading = 1 << iota // mK and ms are m·K and m·s
	turnIsAngle                      // a revolution is 2π rad, not a count
	poundIsForce                     // lb is lbf
	readings                         // the number of combinations
)

// Parse reads a unit: SI and imperial symbols or names, with prefixes, products,
// quotients, parentheses and powers (m², m^2, m2). All that follows a slash
// divides, so W/m²·K is W/(m²·K). Inside a compound, °C is a difference.
//
// Of several readings, Parse takes the first that belongs to some [Kind].
// Prefer [Kind.In] when the kind is known.
func Parse(text string) (Unit, error) {
	literal, open, err := parseAs(text, 0)
	if open&metreFirst != 0 && err == nil && kindWith(literal.Dimension) == nil {
		if other, _, err := parseAs(text, metreFirst); err == nil && kindWith(other.Dimension) != nil {
			return other, nil
		}
	}
	return literal, err
}

// parseAs also returns the choices of reading that matter for this text.
func parseAs(text string, how reading) (Unit, reading, error) {
	text = strings.TrimSpace(text)
	switch {
	case text == "":
		return Unit{}, 0, errors.New("the unit is missing")
	case len(text) > maxLength:
		return Unit{}, 0, fmt.Errorf("`%s…` is too long to be a unit", strings.ToValidUTF8(text[:20], ""))
	}
	p := parser{text: text, rest: expand(text), how: how}
	unit := p.quotient()
	if p.rest != "" {
		p.unexpected()
	}
	if p.err != nil {
		return Unit{}, 0, p.err
	}
	unit.Symbol = text
	return unit, p.open, nil
}

// expand spells out the characters that East Asian keyboards give for units.
func expand(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r >= 0x3000 || r == '℃' || r == '℉' }) {
		text = width.Fold.String(ligatures.Replace(text))
	}
	if strings.Contains(text, "dB") {
		text = strings.Replace(text, "dB(A)", "dBA", 1)
	}
	return text
}

var ligatures = strings.NewReplacer(
	"℃", "°C", "℉", "°F", "㎛", "µm", "㎜", "mm", "㎝", "cm", "㎞", "km", "㎟", "mm²", "㎠", "cm²", "㎡", "m²", "㎢", "km²",
	"㎣", "mm³", "㎤", "cm³", "㎥", "m³", "㎖", "ml", "㎘", "kl", "㎎", "mg", "㎏", "kg", "㎧", "m/s", "㎨", "m/s²",
	"㎩", "Pa", "㎪", "kPa", "㎫", "MPa", "㎬", "GPa", "㎾", "kW", "㎿", "MW", "㎸", "kV", "㎃", "mA", "㎐", "Hz", "㎑", "kHz",
	"㎭", "rad", "㏈", "dB", "㏊", "ha", "㏐", "lm", "㏓", "lx", "㏅", "cd", "㏙", "ppm", "㎉", "kcal", "・", "·", "･", "·",
)

// A parser keeps its first error and then has no input left.
type parser struct {
	text, rest string
	how, open  reading
	err        error
}

var one = Unit{Factor: 1}

func (p *parser) quotient() Unit {
	unit := one
	if !p.peekDivision() {
		unit = p.product()
	}
	for p.peekDivision() {
		if !p.accept("/") {
			p.word()
		}
		unit = p.times(unit, p.product(), -1)
	}
	return unit
}

func (p *parser) peekDivision() bool {
	p.skipSpace()
	return strings.HasPrefix(p.rest, "/") || strings.EqualFold(p.peekWord(), "per")
}

func (p *parser) product() Unit {
	unit := p.factor()
	for !p.peekDivision() && p.rest != "" && p.rest[0] != ')' {
		if r, size := utf8.DecodeRuneInString(p.rest); strings.ContainsRune("*·⋅∙•×.-", r) {
			p.rest = p.rest[size:]
		}
		unit = p.times(unit, p.factor(), 1)
	}
	return unit
}

func (p *parser) factor() Unit {
	p.skipSpace()
	if p.accept("(") {
		unit := p.quotient()
		if !p.accept(")") {
			p.fail(fmt.Errorf("the unit `%s` lacks a closing `)`", p.text))
		}
		return p.raise(unit, p.exponent())
	}
	if digitsLength(p.rest) == 1 && p.accept("1") {
		return one
	}
	word := p.word()
	switch {
	case word == "":
		p.unexpected()
		return one
	case isAny(word, "sq", "square"):
		p.accept(".")
		return p.raise(p.factor(), 2)
	case isAny(word, "cu", "cubic"):
		p.accept(".")
		return p.raise(p.factor(), 3)
	case isAny(word, "°", "º", "deg", "degree", "degrees"):
		if scale, ok := p.temperatureScale(); ok {
			word = scale
		}
	}
	return p.symbols(word)
}

// temperatureScale reads the second word of "° C" or "degrees Celsius".
func (p *parser) temperatureScale() (string, bool) {
	p.skipSpace()
	switch next := p.peekWord(); {
	case isAny(next, "C", "celsius"):
		p.word()
		return "°C", true
	case isAny(next, "F", "fahrenheit"):
		p.word()
		return "°F", true
	}
	return "", false
}

// symbols reads a word and the power after it, which binds to the word's last symbol.
func (p *parser) symbols(word string) Unit {
	found, ok := findSymbol(word)
	if ok && (word == "mK" || word == "ms") && p.choose(metreFirst) {
		ok = false
	}
	if !ok {
		found, ok = findName(word)
	}
	if ok {
		return p.raise(p.unitOf(found), p.exponent())
	}
	terms, count := findJoined(word, 3)
	// A leading K is a miswritten kilo, as in KN/m², and not a kelvin.
	if count == 0 || word[0] == 'K' && strings.HasPrefix(p.text, word) {
		p.fail(unknownUnit(word, p.text))
		return one
	}
	unit := one
	for _, joined := range terms[:count-1] {
		unit = p.times(unit, p.unitOf(joined), 1)
	}
	return p.times(unit, p.unitOf(terms[count-1]), p.exponent())
}

func (p *parser) unitOf(t term) Unit {
	unit := Unit{Factor: t.factor, Offset: t.offset, Dimension: t.dimension}
	switch {
	case t.scale != 1:
		unit.Factor = denoise(t.factor*t.scale, t.factor*t.scale)
	case t.traits&turning != 0 && p.choose(turnIsAngle):
		unit.Factor *= 2 * math.Pi
		unit.Dimension.Angle = 1
	case t.traits&weighing != 0 && p.choose(poundIsForce):
		unit.Factor, unit.Dimension = poundForce, force
	}
	return unit
}

func (p *parser) choose(choice reading) bool {
	p.open |= choice
	return p.how&choice != 0
}

// exponent reads a power if one follows, and otherwise returns 1.
func (p *parser) exponent() int {
	before := p.rest
	marked := p.accept("^") || p.accept("**")
	sign := 1
	if p.accept("-") || p.accept("⁻") || p.accept("−") {
		sign = -1
	}
	r, size := utf8.DecodeRuneInString(p.rest)
	value := int(r - '0')
	if r >= utf8.RuneSelf {
		value = 0
		for i, superscript := range [...]rune{'¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'} {
			if r == superscript {
				value = i + 1
			}
		}
	}
	if value < 1 || value > 9 || digitsLength(p.rest[size:]) > 0 {
		p.rest = before
		if marked {
			p.fail(fmt.Errorf("the unit `%s` needs a power from -9 to 9, as in `m^2`", p.text))
		}
		return 1
	}
	p.rest = p.rest[size:]
	return sign * value
}

func (p *parser) raise(unit Unit, power int) Unit {
	if power == 1 {
		return unit
	}
	return p.times(one, unit, power)
}

func (p *parser) times(a, b Unit, power int) Unit {
	product, ok := a.Times(b, power)
	if !ok {
		p.fail(fmt.Errorf("the powers in the unit `%s` are too large", p.text))
		return one
	}
	return product
}

func (p *parser) peekWord() string {
	end := strings.IndexFunc(p.rest, func(r rune) bool {
		return !unicode.IsLetter(r) && !strings.ContainsRune(`°%‰'"′″`, r)
	})
	if end < 0 {
		return p.rest
	}
	return p.rest[:end]
}

func (p *parser) word() string {
	word := p.peekWord()
	p.rest = p.rest[len(word):]
	return word
}

func (p *parser) accept(token string) bool {
	rest, ok := strings.CutPrefix(p.rest, token)
	p.rest = rest
	return ok
}

func (p *parser) skipSpace() { p.rest = strings.TrimLeftFunc(p.rest, unicode.IsSpace) }

func (p *parser) unexpected() {
	if p.rest == "" {
		p.fail(fmt.Errorf("the unit `%s` is incomplete", p.text))
		return
	}
	r, _ := utf8.DecodeRuneInString(p.rest)
	p.fail(fmt.Errorf("unexpected `%c` in the unit `%s`", r, p.text))
}

func (p *parser) fail(err error) {
	if p.err == nil {
		p.err = err
	}
	p.rest = ""
}

func isAny(word string, options ...string) bool {
	for _, option := range options {
		if strings.EqualFold(word, option) {
			return true
		}
	}
	return false
}

func unknownUnit(word, text string) error {
	message := "unknown unit `" + word + "`"
	if word != text {
		message += " in `" + text + "`"
	}
	if spelling := otherCase(word); spelling != "" {
		message += "; case matters, so did you mean `" + spelling + "`?"
	}
	return errors.New(message)
}

// otherCase finds a symbol that differs from word in case alone, usual ones first.
func otherCase(word string) string {
	for _, kind := range kinds {
		for _, symbol := range kind.Common {
			if strings.EqualFold(symbol, word) {
				return symbol
			}
		}
	}
	for _, a := range atoms {
		for symbol := range strings.FieldsSeq(a.symbols) {
			if strings.EqualFold(symbol, word) {
				return symbol
			}
			for _, prefix := range prefixes {
				if a.traits&prefixable != 0 && strings.EqualFold(prefix.symbol+symbol, word) {
					return prefix.symbol + symbol
				}
			}
		}
	}
	return ""
}
