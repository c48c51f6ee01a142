package ifc

import (
	"math"
	"strconv"
	"strings"

	"psetls/internal/ifc/step"
	"psetls/internal/units"
)

// Unit is a unit entity of the file.
type Unit struct {
	Origin
	// Kind follows from the entity's unit type. It is nil for USERDEFINED and for a currency.
	Kind *units.Kind
	// Name is the file's name for the unit, such as MILLIMETRE, FOOT or EUR. It may be empty.
	Name string
	// Known says whether Unit is set, so that values can be converted. It is false for
	// a currency, a context-dependent unit and a broken one.
	Known bool
	// Unit has Kind's dimension. Kind.In reads its Symbol back as exactly this unit;
	// the Symbol is empty if no spelling does.
	Unit units.Unit
}

// UnitOf returns the unit of the values of a kind that have none of their own: the
// project's, or else SI. It reports false if the project's cannot be converted.
func (m *Model) UnitOf(kind *units.Kind) (units.Unit, bool) {
	if unit := m.Units[kind]; unit != nil {
		return unit.Unit, unit.Known
	}
	return kind.SI, true
}

func (r *record) unit(index int) *Unit {
	target, _ := r.follow(r.at(index), unitPart, "a unit")
	return r.units[target.ID]
}

func (r *reader) readProjectUnits() {
	r.Units = make(map[*units.Kind]*Unit)
	assignment, ok := r.unitAssignment()
	if !ok {
		return
	}
	rec := r.record(assignment)
	for item := range rec.at(0).Items() {
		target, _ := rec.follow(item, unitPart, "a unit")
		switch unit := r.units[target.ID]; {
		case unit == nil || unit.Kind == nil:
		case r.Units[unit.Kind] == nil:
			r.Units[unit.Kind] = unit
		case r.Units[unit.Kind].Unit != unit.Unit:
			rec.odd(BadUnit, item, "the project has two units of %s; only the first is read", unit.Kind.Label())
		}
	}
}

// unitAssignment returns the project's, or failing that the only one in the file.
func (r *reader) unitAssignment() (step.Entity, bool) {
	if r.project != nil {
		e, _ := r.File.Entity(r.project.ID)
		rec := record{decoder: r.decoder, Entity: e}
		v := e.Attribute(r.project.Class.Attribute("UnitsInContext"))
		if assignment, ok := rec.follow(v, unitAssignmentPart, "a unit assignment"); ok {
			return assignment, true
		}
	}
	if len(r.assignments) == 1 {
		return r.assignments[0], true
	}
	return step.Entity{}, false
}

// maxUnitDepth bounds a chain of units that are each defined by the next.
const maxUnitDepth = 16

func (r *reader) readUnit(e step.Entity, depth int) *Unit {
	if unit := r.units[e.ID]; unit != nil {
		return unit // not Known yet, if this is a cycle
	}
	rec := r.record(e)
	unit := &Unit{Origin: originOf(e), Kind: units.KindOfUnitType(rec.at(1).Enum())}
	r.units[e.ID] = unit
	var read units.Unit
	switch e.Keyword {
	case "IFCMONETARYUNIT":
		if unit.Name = rec.at(0).Enum(); unit.Name == "" {
			unit.Name = rec.text(0)
		}
		return unit
	case "IFCCONTEXTDEPENDENTUNIT":
		unit.Name = rec.text(2)
		return unit
	case "IFCSIUNIT":
		unit.Name, read = rec.at(2).Enum()+rec.at(3).Enum(), siUnit(rec.at(2).Enum(), rec.at(3).Enum())
	case "IFCDERIVEDUNIT":
		unit.Name, read = rec.text(2), r.derivedUnit(&rec, depth)
	default:
		unit.Name = rec.text(2)
		read = r.convertedUnit(&rec, unit, depth)
	}
	if unit.Known = read.Factor > 0 && !math.IsInf(read.Factor, 0); unit.Known {
		unit.Unit = rec.ofKind(read, unit.Kind)
	} else {
		r.note(BadUnit, e.ID, e.Span, "cannot tell the size of the unit `#%d`, so values in it cannot be converted", e.ID)
	}
	return unit
}

// siUnit gives the zero Unit for a name that it does not know.
func siUnit(prefix, name string) units.Unit {
	power := ""
	if base, ok := strings.CutPrefix(name, "SQUARE_"); ok {
		name, power = base, "²"
	} else if base, ok := strings.CutPrefix(name, "CUBIC_"); ok {
		name, power = base, "³"
	}
	unit, _ := units.Parse(strings.ToLower(prefix+strings.TrimPrefix(name, "DEGREE_")) + power)
	return unit
}

func (r *reader) innerUnit(rec *record, v step.Value, depth int) (units.Unit, bool) {
	target, ok := rec.follow(v, unitPart, "a unit")
	if !ok || depth >= maxUnitDepth {
		return units.Unit{}, false
	}
	unit := r.readUnit(target, depth+1)
	return unit.Unit, unit.Known
}

func (r *reader) derivedUnit(rec *record, depth int) units.Unit {
	product := units.Unit{Factor: 1}
	var spelling []string
	for item := range rec.at(0).Items() {
		element, _ := rec.follow(item, anyPart, "an element of a unit")
		base, known := r.innerUnit(rec, element.Attribute(0), depth)
		exponent, ok := element.Attribute(1).Number()
		if !known || !ok || exponent != float64(int8(exponent)) {
			return units.Unit{}
		}
		if product, ok = product.Times(base, int(exponent)); !ok {
			return units.Unit{}
		}
		spelling = append(spelling, raised(base.Symbol, int(exponent)))
	}
	if len(spelling) == 0 {
		return units.Unit{}
	}
	product.Symbol = strings.Join(spelling, "·")
	return product
}

func raised(symbol string, exponent int) string {
	if exponent == 1 {
		return symbol
	}
	if strings.ContainsAny(symbol, "²³/· ") {
		symbol = "(" + symbol + ")"
	}
	return symbol + "^" + strconv.Itoa(exponent)
}

func (r *reader) convertedUnit(rec *record, unit *Unit, depth int) units.Unit {
	var named units.Unit
	if unit.Kind != nil {
		named, _ = unit.Kind.In(strings.ToLower(strings.ReplaceAll(unit.Name, "_", " ")))
	}
	// Writers disagree on the direction of the factor and the sign of the offset,
	// so the name of a temperature scale is the better guide.
	if named.Offset != 0 {
		return named
	}
	measure, _ := rec.follow(rec.at(3), anyPart, "a measure with a unit")
	_, component := measure.Attribute(0).Typed()
	factor, ok := component.Number()
	base, known := r.innerUnit(rec, measure.Attribute(1), depth)
	if !ok || !known {
		return units.Unit{}
	}
	_, component = rec.at(4).Typed()
	offset, _ := component.Number()
	converted := units.Unit{Factor: factor * base.Factor, Dimension: base.Dimension}
	converted.Offset = base.Offset - offset*converted.Factor
	// Files round the factor, and that of the degree coarsely.
	tolerance := 1e-6
	if named.Dimension.Angle != 0 {
		tolerance = 1e-3
	}
	if converted.Offset == 0 && math.Abs(converted.Factor-named.Factor) <= tolerance*named.Factor {
		return named
	}
	return converted
}

// ofKind makes a unit one of its declared kind, and gives it a symbol that reads back.
func (r *record) ofKind(unit units.Unit, kind *units.Kind) units.Unit {
	parse, symbols := units.Parse, []string{unit.Symbol}
	if kind != nil {
		if physical(unit.Dimension) != physical(kind.SI.Dimension) && kind.SI.Dimension.Decibel+kind.SI.Dimension.PH == 0 {
			r.note(BadUnit, r.ID, r.Span, "the unit `#%d` does not have the dimension of %s; only its size is read", r.ID, kind.Label())
		}
		unit.Dimension = kind.SI.Dimension
		parse, symbols = kind.In, []string{kind.Symbol(unit.Factor, unit.Offset), unit.Symbol}
	}
	for _, symbol := range symbols {
		spelled, err := parse(symbol)
		if err == nil && math.Abs(spelled.Factor/unit.Factor-1) < 1e-8 && math.Abs(spelled.Offset-unit.Offset) < 1e-6 {
			return spelled
		}
	}
	unit.Symbol = ""
	return unit
}

// physical drops the angles, which files commonly leave out of derived units.
func physical(d units.Dimension) units.Dimension {
	d.Angle, d.SolidAngle = 0, 0
	return d
}
