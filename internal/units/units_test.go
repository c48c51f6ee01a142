package units

import (
	"math"
	"strings"
	"testing"
)

func TestIn(t *testing.T) {
	for _, c := range []struct {
		kind      string
		factor    float64
		spellings string
	}{
		{"length", 1e-3, "mm|millimetre|Millimeters|㎜|ｍｍ| mm "},
		{"length", 1e-6, "\u00b5m|\u03bcm|um|micron"},
		{"length", 0.0254, `in|inches|"`},
		{"area", 1, "m²|m^2|m2|m**2|㎡|square metre|sqm|m·m"},
		{"area", 1e-6, "mm²|(mm)2"},
		{"area", 0.09290304, "ft²|sq ft|sq. ft|square feet"},
		{"volume", 1e-3, "l|L|dm3|litres"},
		{"mass", 0.45359237, "lb|pounds"},
		{"mass", 1000, "t|Mg"},
		{"force", 4.4482216152605, "lb|lbf"},
		{"angle", math.Pi / 180, "°|deg|degrees"},
		{"angle", 2 * math.Pi, "rev"},
		{"time", 60, "min|minutes"},
		{"time", 1e-3, "ms|msec"},
		{"time", 86400, "d"},
		{"pressure", 6894.757293168361, "psi|lb/in²|lbf/in2"},
		{"pressure", 1e5, "bar"},
		{"planar_force", 1000, "kN/m²|kPa|kN m-2|kN·m⁻²|kilonewtons per square metre"},
		{"torque", 1000, "kNm|kN·m|kN*m|kN.m|kN-m"},
		{"torque", 1e-3, "Nmm"},
		{"energy", 3.6e6, "kWh|kW h|kilowatt hours"},
		{"power", 1000, "kW|kVA"},
		{"flow_rate", 1.0 / 3600, "m3/h|m³/h"},
		{"flow_rate", 4.719474432e-4, "cfm|ft³/min"},
		{"thermal_transmittance", 1, "W/(m²·K)|W/m2K|W/m²·K|W/m²/K|W/(m²°C)|W m-2 K-1|W/Km2|W/(㎡・K)"},
		{"thermal_transmittance", 5.678263341113487, "Btu/(h·ft²·°F)"},
		{"thermal_conductivity", 1, "W/mK|W/(m K)|W/m°C"},
		{"thermal_conductivity", 1e-3, "mW/mK"},
		{"thermal_resistance", 1, "m2K/W"},
		{"thermal_expansion", 1, "1/K|/K|K-1|1/°C"},
		{"specific_heat_capacity", 1000, "kJ/kgK"},
		{"dynamic_viscosity", 1, "Pa·s|Pas|kg/ms"},
		{"rotational_frequency", 1.0 / 60, "rpm|1/min|rev/min"},
		{"rotational_frequency", 1 / (2 * math.Pi), "rad/s"},
		{"angular_velocity", 2 * math.Pi / 60, "rpm|rev/min"},
		{"curvature", 1, "rad/m|1/m"},
		{"resistance", 1000, "kΩ|kOhm"},
		{"capacitance", 1, "C/V"},
		{"illuminance", 1, "lm/m²|lux"},
		{"sound_pressure_level", 1, "dB|dB(A)"},
		{"sound_power", 1, "W|dB"},
	} {
		for text := range strings.SplitSeq(c.spellings, "|") {
			unit, err := KindNamed(c.kind).In(text)
			if err != nil || !near(unit.Factor, c.factor, 1e-14) || unit.Offset != 0 {
				t.Errorf("%s in %q = %+v, %v; want the factor %v", c.kind, text, unit, err, c.factor)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	for _, c := range [][3]string{
		{"length", "kg", "`kg` is a unit of mass, not of length; use `mm`, `m` or `cm`"},
		{"length", "MM", "did you mean `mm`"},
		{"force", "KN", "did you mean `kN`"},
		{"area", "mm", "unit of length"},
		{"area", "kN/blub", "unknown unit `blub` in `kN/blub`"},
		{"temperature", "C", "write `°C`"},
		{"angle", "%", "unit of ratio"},
		{"angle", "dB", "not of angle"},
		{"frequency", "rad/s", "unit of angular velocity"},
		{"angular_velocity", "Hz", "unit of frequency"},
		{"length", "kg·A", "is not a unit of length"},
		{"length", "", "missing"},
		{"length", "m/", "incomplete"},
		{"length", "(m", "closing"},
		{"length", "m)", "unexpected `)`"},
		{"length", "m^x", "needs a power"},
		{"length", "m21", "unexpected `2`"},
		{"length", "((m9)9)9", "too large"},
		{"length", strings.Repeat("(", 1<<20), "too long"},
	} {
		if _, err := KindNamed(c[0]).In(c[1]); err == nil || !strings.Contains(err.Error(), c[2]) {
			t.Errorf("%s in %.20q: got %v, want %q", c[0], c[1], err, c[2])
		}
	}
}

func TestConvert(t *testing.T) {
	for _, c := range []struct {
		from, to string
		want     float64
	}{
		{"175 mm", "m", 0.175}, {"28 cm", "mm", 280}, {"7 in", "mm", 177.8}, {"3 ft", "in", 36},
		{"20 °C", "K", 293.15}, {"293.15 K", "℃", 20}, {"273.25 K", "°C", 0.1}, {"32 °F", "°C", 0},
		{"-40 degrees Celsius", "°F", -40}, {"68 ° F", "°C", 20}, {"25 %", "1", 0.25}, {"1 l/s", "m3/h", 3.6},
		{"90°", "rad", math.Pi / 2}, {"1.5707963267948966 rad", "°", 90}, {"1 W/mK", "W/(m·K)", 1},
		{"1234.5678901234567 mm", "m", 1.2345678901234567}, {"0.30000000000000004 in", "in", 0.30000000000000004},
	} {
		number, symbol, _ := Split(c.from)
		from, err1 := Parse(symbol)
		to, err2 := Parse(c.to)
		if got := Convert(number, from, to); got != c.want || err1 != nil || err2 != nil || from.Dimension != to.Dimension {
			t.Errorf("%s in %s = %v (%v, %v), want %v", c.from, c.to, got, err1, err2, c.want)
		}
	}
}

func TestSplit(t *testing.T) {
	for text, want := range map[string]struct {
		number float64
		unit   string
	}{
		"175 mm": {175, "mm"}, "175mm": {175, "mm"}, "-1.5e3 N": {-1500, "N"}, "175": {175, ""}, "−5 °C": {-5, "°C"},
		".5\u00a0m": {0.5, "m"}, "2EJ": {2, "EJ"}, "50 1/s": {50, "1/s"}, "6'": {6, "'"},
	} {
		if number, unit, ok := Split(text); !ok || number != want.number || unit != want.unit {
			t.Errorf("Split(%q) = %v, %q, %v", text, number, unit, ok)
		}
	}
	for _, text := range []string{"", "mm", "-", ".", "1,4 m", "1 000 mm", "1.000.5 m", "1/2 in", "2 1/2 in", "1e999 m", "NaN", "2024-01-01"} {
		if _, _, ok := Split(text); ok {
			t.Errorf("Split(%q) succeeded", text)
		}
	}
}

func TestKindsAreConsistent(t *testing.T) {
	for _, kind := range append([]*Kind{Ratio}, Kinds()...) {
		if unit, _, err := parseAs(kind.SI.Symbol, 0); err != nil || unit != kind.SI {
			t.Errorf("%s: its SI symbol reads as %+v, %v", kind.Name, unit, err)
		}
		for _, symbol := range kind.Common {
			unit, err := kind.In(symbol)
			back, _ := kind.In(kind.Symbol(unit.Factor, unit.Offset))
			if err != nil || !near(back.Factor, unit.Factor, 1e-14) || back.Offset != unit.Offset {
				t.Errorf("%s: %q reads as %+v, %v and comes back as %+v", kind.Name, symbol, unit, err, back)
			}
		}
	}
	for _, alias := range aliases {
		if kind := KindNamed(alias[0]); kind == nil || kind.Name != alias[1] {
			t.Errorf("alias %v gives %v", alias, kind)
		}
	}
	if KindOf("IfcPositiveLengthMeasure") != KindNamed("length") || KindOf("IfcRatioMeasure") != Ratio || KindOf("IfcLabel") != nil {
		t.Error("KindOf gives the wrong kind")
	}
	if got := KindNamed("area").Symbol(1e-2, 0) + KindNamed("length").Symbol(0.123, 0); got != "dm²" {
		t.Errorf("Symbol gives %q", got)
	}
}

func TestCommonUnitsDoNotAllocate(t *testing.T) {
	for _, kind := range Kinds() {
		for _, symbol := range kind.Common {
			if n := testing.AllocsPerRun(2, func() {
				unit, _ := kind.In(symbol)
				unit.ToSI(17.5)
			}); n > 0 {
				t.Errorf("%q allocates %v times", symbol, n)
			}
		}
	}
}

func FuzzParse(f *testing.F) {
	for _, seed := range []string{"175 mm", "W/(m²·K)", "W/mK", "sq. ft", "㎡", "20 ° C", "lb/in^2", "m⁻¹ per s"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		if number, _, ok := Split(text); ok && (math.IsNaN(number) || math.IsInf(number, 0)) {
			t.Fatalf("Split gives %v", number)
		}
		unit, err := Parse(text)
		if err != nil {
			return
		}
		if !(unit.Factor > 0) || math.IsInf(unit.Factor, 0) {
			t.Fatalf("the factor is %v", unit.Factor)
		}
		if again, err := Parse(unit.Symbol); err != nil || again != unit {
			t.Fatalf("%+v reads back as %+v, %v", unit, again, err)
		}
		if kind := kindWith(unit.Dimension); kind != nil {
			if _, err := kind.In(text); err != nil {
				t.Fatal(err)
			}
		}
	})
}
