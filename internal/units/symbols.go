package units

import (
	"math"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

var (
	length        = Dimension{Length: 1}
	area          = Dimension{Length: 2}
	volume        = Dimension{Length: 3}
	mass          = Dimension{Mass: 1}
	duration      = Dimension{Time: 1}
	rate          = Dimension{Time: -1}
	temperature   = Dimension{Temperature: 1}
	angle         = Dimension{Angle: 1}
	velocity      = Dimension{Length: 1, Time: -1}
	flow          = Dimension{Length: 3, Time: -1}
	force         = Dimension{Length: 1, Mass: 1, Time: -2}
	linearForce   = Dimension{Mass: 1, Time: -2}
	pressure      = Dimension{Length: -1, Mass: 1, Time: -2}
	energy        = Dimension{Length: 2, Mass: 1, Time: -2}
	power         = Dimension{Length: 2, Mass: 1, Time: -3}
	dose          = Dimension{Length: 2, Time: -2}
	density       = Dimension{Length: -3, Mass: 1}
	viscosity     = Dimension{Length: -1, Mass: 1, Time: -1}
	transmittance = Dimension{Mass: 1, Time: -3, Temperature: -1}
	charge        = Dimension{Time: 1, Current: 1}
	voltage       = Dimension{Length: 2, Mass: 1, Time: -3, Current: -1}
	resistance    = Dimension{Length: 2, Mass: 1, Time: -3, Current: -2}
	conductance   = Dimension{Length: -2, Mass: -1, Time: 3, Current: 2}
	capacitance   = Dimension{Length: -2, Mass: -1, Time: 4, Current: 2}
	inductance    = Dimension{Length: 2, Mass: 1, Time: -2, Current: -2}
	magneticFlux  = Dimension{Length: 2, Mass: 1, Time: -2, Current: -1}
	fluxDensity   = Dimension{Mass: 1, Time: -2, Current: -1}
	luminousFlux  = Dimension{Luminosity: 1, SolidAngle: 1}
	illuminance   = Dimension{Length: -2, Luminosity: 1, SolidAngle: 1}
	decibels      = Dimension{Decibel: 1}
)

// The imperial units, by their exact definitions.
const (
	inch       = 0.0254
	foot       = 12 * inch
	pound      = 0.45359237
	gravity    = 9.80665
	poundForce = pound * gravity
	usGallon   = 231 * inch * inch * inch
	btu        = 1055.05585262
)

type trait uint8

const (
	prefixable trait = 1 << iota // takes SI prefixes
	joinable                     // may stand in a product without a sign: kNm, J/kgK
	turning                      // counts revolutions, which are also angles
	weighing                     // a mass whose symbol also stands for its weight
)

// An atom is a unit that has a symbol of its own. Symbols are exact;
// names ignore case and may be plural.
type atom struct {
	symbols, names string
	factor, offset float64
	dimension      Dimension
	traits         trait
}

var atoms = []atom{
	{"m", "metre meter", 1, 0, length, prefixable | joinable},
	{"", "micron", 1e-6, 0, length, 0},
	{`in " ″`, "inch inches", inch, 0, length, 0},
	{"ft ' ′", "foot feet", foot, 0, length, joinable},
	{"yd", "yard", 3 * foot, 0, length, 0},
	{"mi", "mile", 5280 * foot, 0, length, 0},
	{"sqm qm", "", 1, 0, area, 0},
	{"sqft sf SF", "", foot * foot, 0, area, 0},
	{"ha", "hectare", 1e4, 0, area, 0},
	{"ac", "acre", 43560 * foot * foot, 0, area, 0},
	{"l L ℓ", "litre liter", 1e-3, 0, volume, prefixable},
	{"cbm", "", 1, 0, volume, 0},
	{"cuft cf CF", "", foot * foot * foot, 0, volume, 0},
	{"gal", "gallon", usGallon, 0, volume, 0},
	{"impgal", "", 4.54609e-3, 0, volume, 0},
	{"g", "gram gramme", 1e-3, 0, mass, prefixable | joinable},
	{"t", "tonne", 1e3, 0, mass, 0},
	{"lb lbs", "pound", pound, 0, mass, weighing | joinable},
	{"lbm", "", pound, 0, mass, 0},
	{"oz", "ounce", pound / 16, 0, mass, 0},
	{"s", "second sec", 1, 0, duration, prefixable | joinable},
	{"min", "minute min", 60, 0, duration, 0},
	{"h", "hour hr", 3600, 0, duration, joinable},
	{"d", "day", 86400, 0, duration, 0},
	{"wk", "week", 7 * 86400, 0, duration, 0},
	{"a", "year yr", 365.25 * 86400, 0, duration, 0},
	{"K K", "kelvin", 1, 0, temperature, prefixable | joinable},
	{"°C ºC degC", "celsius", 1, 273.15, temperature, joinable},
	{"°F ºF degF", "fahrenheit", 5.0 / 9, 459.67 * 5 / 9, temperature, joinable},
	{"°R degR", "rankine", 5.0 / 9, 0, temperature, 0},
	{"rad", "radian", 1, 0, angle, prefixable | joinable},
	{"° º deg", "degree", math.Pi / 180, 0, angle, 0},
	{"gon", "gradian", math.Pi / 200, 0, angle, 0},
	{"arcmin", "", math.Pi / 180 / 60, 0, angle, 0},
	{"arcsec", "", math.Pi / 180 / 3600, 0, angle, 0},
	{"sr", "steradian", 1, 0, Dimension{SolidAngle: 1}, prefixable},
	{"rev", "revolution turn", 1, 0, Dimension{}, turning},
	{"rpm RPM", "", 1.0 / 60, 0, rate, turning},
	{"rps", "", 1, 0, rate, turning},
	{"Hz", "hertz", 1, 0, rate, prefixable},
	{"Bq", "becquerel", 1, 0, rate, prefixable},
	{"kph", "", 1 / 3.6, 0, velocity, 0},
	{"mph", "", 5280 * foot / 3600, 0, velocity, 0},
	{"fpm", "", foot / 60, 0, velocity, 0},
	{"cfm CFM", "", foot * foot * foot / 60, 0, flow, 0},
	{"gpm GPM", "", usGallon / 60, 0, flow, 0},
	{"N", "newton", 1, 0, force, prefixable | joinable},
	{"lbf", "", poundForce, 0, force, joinable},
	{"kgf", "", gravity, 0, force, 0},
	{"kip", "kip", 1000 * poundForce, 0, force, 0},
	{"plf", "", poundForce / foot, 0, linearForce, 0},
	{"Pa", "pascal", 1, 0, pressure, prefixable | joinable},
	{"bar", "bar", 1e5, 0, pressure, prefixable},
	{"atm", "", 101325, 0, pressure, 0},
	{"psi PSI", "", poundForce / (inch * inch), 0, pressure, 0},
	{"ksi", "", 1000 * poundForce / (inch * inch), 0, pressure, 0},
	{"psf", "", poundForce / (foot * foot), 0, pressure, 0},
	{"mmHg", "", 133.322387415, 0, pressure, 0},
	{"J", "joule", 1, 0, energy, prefixable},
	{"cal", "calorie", 4.1868, 0, energy, prefixable},
	{"Btu BTU", "", btu, 0, energy, prefixable},
	{"W", "watt", 1, 0, power, prefixable | joinable},
	{"hp", "horsepower", 550 * foot * poundForce, 0, power, 0},
	{"P", "poise", 0.1, 0, viscosity, prefixable},
	{"St", "stokes", 1e-4, 0, Dimension{Length: 2, Time: -1}, prefixable},
	{"A", "ampere amp", 1, 0, Dimension{Current: 1}, prefixable | joinable},
	{"C", "coulomb", 1, 0, charge, prefixable},
	{"V", "volt", 1, 0, voltage, prefixable | joinable},
	{"\u03a9 \u2126", "ohm", 1, 0, resistance, prefixable},
	{"S", "siemens", 1, 0, conductance, prefixable},
	{"F", "farad", 1, 0, capacitance, prefixable},
	{"H", "henry", 1, 0, inductance, prefixable},
	{"Wb", "weber", 1, 0, magneticFlux, prefixable},
	{"T", "tesla", 1, 0, fluxDensity, prefixable},
	{"cd", "candela", 1, 0, Dimension{Luminosity: 1}, prefixable},
	{"lm", "lumen", 1, 0, luminousFlux, prefixable},
	{"lx", "lux", 1, 0, illuminance, prefixable},
	{"fc", "footcandle", 1 / (foot * foot), 0, illuminance, 0},
	{"mol", "mole", 1, 0, Dimension{Amount: 1}, prefixable},
	{"Gy", "gray", 1, 0, dose, prefixable},
	{"Sv", "sievert", 1, 0, dose, prefixable},
	{"dB dBA", "decibel", 1, 0, decibels, 0},
	{"pH", "", 1, 0, Dimension{PH: 1}, 0},
	{"%", "percent", 1e-2, 0, Dimension{}, 0},
	{"‰", "permille", 1e-3, 0, Dimension{}, 0},
	{"ppm", "", 1e-6, 0, Dimension{}, 0},
	{"ppb", "", 1e-9, 0, Dimension{}, 0},
}

var prefixes = []struct {
	symbol, name string
	factor       float64
}{
	{"k", "kilo", 1e3}, {"m", "milli", 1e-3}, {"c", "centi", 1e-2}, {"M", "mega", 1e6},
	{"\u00b5", "micro", 1e-6}, {"\u03bc", "micro", 1e-6}, {"u", "micro", 1e-6},
	{"d", "deci", 1e-1}, {"da", "deca", 1e1}, {"h", "hecto", 1e2}, {"n", "nano", 1e-9},
	{"G", "giga", 1e9}, {"T", "tera", 1e12}, {"P", "peta", 1e15}, {"E", "exa", 1e18},
	{"p", "pico", 1e-12}, {"f", "femto", 1e-15}, {"a", "atto", 1e-18},
}

type atomIndex struct{ bySymbol, byName map[string]*atom }

var indexAtoms = sync.OnceValue(func() atomIndex {
	index := atomIndex{make(map[string]*atom), make(map[string]*atom)}
	for i := range atoms {
		for symbol := range strings.FieldsSeq(atoms[i].symbols) {
			index.bySymbol[symbol] = &atoms[i]
		}
		for name := range strings.FieldsSeq(atoms[i].names) {
			index.byName[name] = &atoms[i]
			index.byName[name+"s"] = &atoms[i]
		}
	}
	return index
})

// A term is an atom with the factor of its prefix.
type term struct {
	*atom
	scale float64
}

func findSymbol(word string) (term, bool) {
	bySymbol := indexAtoms().bySymbol
	if found := bySymbol[word]; found != nil {
		return term{found, 1}, true
	}
	for _, prefix := range prefixes {
		if rest, ok := strings.CutPrefix(word, prefix.symbol); ok {
			if found := bySymbol[rest]; found != nil && found.traits&prefixable != 0 {
				return term{found, prefix.factor}, true
			}
		}
	}
	return term{}, false
}

func findName(word string) (term, bool) {
	if found := atomNamed(word); found != nil {
		return term{found, 1}, true
	}
	for _, prefix := range prefixes {
		rest, ok := strings.CutPrefix(word, prefix.symbol) // kOhm, msec
		if n := len(prefix.name); len(word) > n && strings.EqualFold(word[:n], prefix.name) {
			rest, ok = word[n:], true
		}
		if !ok {
			continue
		}
		if found := atomNamed(rest); found != nil && found.traits&prefixable != 0 {
			return term{found, prefix.factor}, true
		}
	}
	return term{}, false
}

func atomNamed(name string) *atom {
	lower := make([]byte, 0, 16)
	for _, r := range name {
		lower = utf8.AppendRune(lower, unicode.ToLower(r))
	}
	return indexAtoms().byName[string(lower)]
}

// findJoined reads a word as a product of up to limit different symbols.
func findJoined(word string, limit int) (terms [3]term, count int) {
	if whole, ok := findSymbol(word); ok && whole.traits&joinable != 0 && limit < len(terms) {
		return [3]term{whole}, 1
	}
	for cut := len(word) - 1; cut > 0 && limit > 1; cut-- {
		first, ok := findSymbol(word[:cut])
		if !ok || first.traits&joinable == 0 {
			continue
		}
		rest, n := findJoined(word[cut:], limit-1)
		if n > 0 && rest[0].atom != first.atom && rest[1].atom != first.atom {
			return [3]term{first, rest[0], rest[1]}, n + 1
		}
	}
	return terms, 0
}
