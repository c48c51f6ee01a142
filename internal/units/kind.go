package units

import (
	"fmt"
	"math"
	"strings"
	"sync"
)

// Kind is a kind of quantity that has a unit, such as length.
// Kinds are shared and compared by pointer; callers must not change them.
type Kind struct {
	Name     string   // the key under [units]
	UnitType string   // the member of IfcUnitEnum or IfcDerivedUnitEnum
	SI       Unit     // the unit of a bare number when no other is set
	Common   []string // symbols worth offering, the most usual first

	measures []string // the IFC data types of this kind
}

// Kinds returns every kind that a unit can be set for, the everyday ones first.
func Kinds() []*Kind { return kinds }

// KindNamed returns the kind with this name or a well-known other name, or nil.
func KindNamed(name string) *Kind { return indexKinds().byName[name] }

// KindOf returns the kind of an IFC data type such as "IfcPositiveLengthMeasure",
// or nil if the type has no unit.
func KindOf(dataType string) *Kind { return indexKinds().byMeasure[dataType] }

// KindOfUnitType returns the kind for an IFC unit type such as "LENGTHUNIT", or nil.
func KindOfUnitType(unitType string) *Kind { return indexKinds().byUnitType[unitType] }

type kindIndex struct{ byName, byMeasure, byUnitType map[string]*Kind }

var indexKinds = sync.OnceValue(func() kindIndex {
	index := kindIndex{make(map[string]*Kind), make(map[string]*Kind), make(map[string]*Kind)}
	for _, kind := range kinds {
		index.byName[kind.Name] = kind
		index.byUnitType[kind.UnitType] = kind
		for _, measure := range kind.measures {
			index.byMeasure[measure] = kind
		}
	}
	for _, measure := range Ratio.measures {
		index.byMeasure[measure] = Ratio
	}
	for _, alias := range aliases {
		index.byName[alias[0]] = index.byName[alias[1]]
	}
	return index
})

func kindWith(dimension Dimension) *Kind {
	for _, kind := range kinds {
		if kind.SI.Dimension == dimension {
			return kind
		}
	}
	if dimension == Ratio.SI.Dimension {
		return Ratio
	}
	return nil
}

// In parses a unit of this kind. Where the text can be read in several ways, the
// kind decides: W/mK is W/(m·K), rpm counts turns or radians, lb is a mass or a force.
// The result has the kind's dimension.
func (k *Kind) In(text string) (Unit, error) {
	unit, open, err := parseAs(text, 0)
	if err != nil {
		return Unit{}, err
	}
	if unit.Dimension == k.SI.Dimension {
		return unit, nil
	}
	for how := reading(1); how < readings; how++ {
		if how&^open != 0 {
			continue
		}
		if other, _, err := parseAs(text, how); err == nil && other.Dimension == k.SI.Dimension {
			return other, nil
		}
	}
	if adapted, ok := k.adapt(unit); ok {
		return adapted, nil
	}
	return Unit{}, k.mismatch(unit.Symbol)
}

// adapt accepts the units that practice allows although their dimension differs.
func (k *Kind) adapt(unit Unit) (Unit, bool) {
	withAngle := unit.Dimension
	withAngle.Angle = k.SI.Dimension.Angle
	fitsButForAngle := withAngle == k.SI.Dimension
	switch k.UnitType {
	case "CURVATUREUNIT", "ROTATIONALSTIFFNESSUNIT", "MODULUSOFROTATIONALSUBGRADEREACTIONUNIT":
		// The radian is commonly left out.
		if !fitsButForAngle || unit.Dimension.Angle != 0 {
			return Unit{}, false
		}
	case "ROTATIONALFREQUENCYUNIT":
		if !fitsButForAngle || unit.Dimension.Angle != 1 {
			return Unit{}, false
		}
		unit.Factor /= 2 * math.Pi
	case "SOUNDPOWERUNIT", "SOUNDPRESSUREUNIT":
		// IFC2X3 gives these in decibels and later schemas in W and Pa. The number stands as it is.
		if unit.Dimension != decibels {
			return Unit{}, false
		}
	default:
		return Unit{}, false
	}
	unit.Dimension = k.SI.Dimension
	return unit, true
}

func (k *Kind) mismatch(symbol string) error {
	advice := "use " + k.examples()
	if k.SI.Dimension == temperature && (symbol == "C" || symbol == "F") {
		advice = "write `°" + symbol + "`"
	}
	for _, common := range k.Common {
		if strings.EqualFold(common, symbol) {
			advice = "write `" + common + "`"
		}
	}
	unit, _ := Parse(symbol)
	if actual := kindWith(unit.Dimension); actual != nil {
		return fmt.Errorf("`%s` is a unit of %s, not of %s; %s", symbol, actual.Label(), k.Label(), advice)
	}
	return fmt.Errorf("`%s` is not a unit of %s; %s", symbol, k.Label(), advice)
}

func (k *Kind) examples() string {
	shown := k.Common[:min(3, len(k.Common))]
	last := "`" + shown[len(shown)-1] + "`"
	if len(shown) == 1 {
		return last
	}
	return "`" + strings.Join(shown[:len(shown)-1], "`, `") + "` or " + last
}

// Label returns the kind's name as it reads in a sentence: "thermal transmittance".
func (k *Kind) Label() string { return strings.ReplaceAll(k.Name, "_", " ") }

// Symbol returns a spelling that [Kind.In] reads as the unit with this factor and
// offset, to nine digits, or "" if it knows none.
func (k *Kind) Symbol(factor, offset float64) string {
	matches := func(symbol string) bool {
		unit, err := k.In(symbol)
		return err == nil && near(unit.Factor, factor, 1e-9) && near(unit.Offset, offset, 1e-9)
	}
	if matches(k.SI.Symbol) {
		return k.SI.Symbol
	}
	for _, symbol := range k.Common {
		if matches(symbol) {
			return symbol
		}
	}
	for _, a := range atoms {
		if symbol, _, _ := strings.Cut(a.symbols, " "); a.dimension == k.SI.Dimension && matches(symbol) {
			return symbol
		}
	}
	unprefixed := strings.TrimPrefix(k.SI.Symbol, "k")
	for _, prefix := range prefixes {
		if symbol := prefix.symbol + unprefixed; matches(symbol) {
			return symbol
		}
	}
	return ""
}
