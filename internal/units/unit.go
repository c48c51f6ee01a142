// Package units reads units of measure as people write them, converts between
// them, and knows which kind of unit each IFC measure takes.
//
// A value such as "175 mm" for an IfcPositiveLengthMeasure is read in three steps:
//
//	number, symbol, ok := units.Split("175 mm")
//	unit, err := units.KindOf("IfcPositiveLengthMeasure").In(symbol)
//	metres := unit.ToSI(number)
package units

import (
	"bytes"
	"math"
	"strconv"
)

// Dimension holds the exponents of the SI base units. Angles, decibels and pH
// count as bases too, so that none of them passes for a plain ratio.
// The zero Dimension is that of a ratio.
type Dimension struct {
	Length, Mass, Time, Current, Temperature, Amount, Luminosity int8
	Angle, SolidAngle, Decibel, PH                               int8
}

func (d *Dimension) exponents() [11]*int8 {
	return [...]*int8{
		&d.Length, &d.Mass, &d.Time, &d.Current, &d.Temperature, &d.Amount, &d.Luminosity,
		&d.Angle, &d.SolidAngle, &d.Decibel, &d.PH,
	}
}

// Unit is a unit of measure: a value in it is value*Factor + Offset in SI.
type Unit struct {
	Symbol         string
	Factor, Offset float64
	Dimension      Dimension
}

// Times returns the product of u and other raised to power, without a symbol.
// Offsets are dropped: inside a product, °C is a temperature difference.
// It reports false if an exponent or the factor overflows.
func (u Unit) Times(other Unit, power int) (Unit, bool) {
	if power < math.MinInt8 || power > math.MaxInt8 {
		return Unit{}, false
	}
	product := Unit{Factor: u.Factor * math.Pow(other.Factor, float64(power)), Dimension: u.Dimension}
	added := other.Dimension.exponents()
	for i, exponent := range product.Dimension.exponents() {
		sum := int(*exponent) + power*int(*added[i])
		if sum < math.MinInt8 || sum > math.MaxInt8 {
			return Unit{}, false
		}
		*exponent = int8(sum)
	}
	product.Factor = denoise(product.Factor, product.Factor)
	return product, product.Factor > 0 && !math.IsInf(product.Factor, 0)
}

// ToSI converts a value in u to SI.
func (u Unit) ToSI(v float64) float64 { return Convert(v, u, Unit{Factor: 1}) }

// FromSI converts a value in SI to u.
func (u Unit) FromSI(v float64) float64 { return Convert(v, Unit{Factor: 1}, u) }

// Convert converts v between two units of one kind. It returns v itself when the
// units are equal, and otherwise the number that decimal arithmetic would give:
// 28 cm is 280 mm, not 280.00000000000006.
func Convert(v float64, from, to Unit) float64 {
	if from.Factor == to.Factor && from.Offset == to.Offset || math.IsNaN(v) || math.IsInf(v, 0) {
		return v
	}
	if from.Offset == to.Offset {
		fromPower, fromIsDecimal := powerOfTen(from.Factor)
		toPower, toIsDecimal := powerOfTen(to.Factor)
		if fromIsDecimal && toIsDecimal {
			return shiftPoint(v, fromPower-toPower)
		}
	}
	scaled, offset := v*from.Factor, from.Offset-to.Offset
	largest := max(math.Abs(scaled), from.Offset, to.Offset)
	return denoise((scaled+offset)/to.Factor, largest/to.Factor)
}

func powerOfTen(factor float64) (int, bool) {
	if !(factor > 1e-100 && factor < 1e100) {
		return 0, false
	}
	power := int(math.Round(math.Log10(factor)))
	return power, near(factor, math.Pow10(power), noise)
}

// shiftPoint multiplies by a power of ten without touching the digits.
func shiftPoint(v float64, places int) float64 {
	var buffer [32]byte
	text := strconv.AppendFloat(buffer[:0], v, 'e', -1, 64)
	mark := bytes.IndexByte(text, 'e') + 1
	exponent, _ := strconv.Atoi(string(text[mark:]))
	text = strconv.AppendInt(text[:mark], int64(exponent+places), 10)
	shifted, _ := strconv.ParseFloat(string(text), 64) // An overflow gives an infinity.
	return shifted
}

// noise is the relative error that a few floating-point operations leave.
const noise = 1e-15

// denoise returns a short decimal if v, computed from operands as large as
// scale, differs from it only by rounding error. Otherwise it returns v.
func denoise(v, scale float64) float64 {
	if v == math.Trunc(v) || math.IsInf(scale, 0) || math.IsNaN(v) {
		return v
	}
	if math.Abs(v) <= noise*scale {
		return 0
	}
	cancelled := max(0, int(math.Log10(scale/math.Abs(v))))
	var buffer [32]byte
	short, _ := strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], v, 'e', max(0, 11-cancelled), 64)), 64)
	if math.Abs(short-v) <= noise*scale {
		return short
	}
	return v
}

func near(a, b, tolerance float64) bool {
	return math.Abs(a-b) <= tolerance*max(math.Abs(a), math.Abs(b))
}
