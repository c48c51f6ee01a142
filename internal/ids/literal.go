package ids

import (
	"strconv"
	"strings"
	"time"

	"psetls/internal/lazy"
)

var (
	numberSyntax   = lazy.Regexp(`^[-+]?((\d+\.?\d*|\.\d+)([eE][-+]?\d+)?|INF)$`)
	durationSyntax = lazy.Regexp(`^(-?)P(?:(\d+)Y)?(?:(\d+)M)?(?:(\d+)W)?(?:(\d+)D)?(?:T(?:(\d+)H)?(?:(\d+)M)?(?:(\d+(?:\.\d+)?)S)?)?$`)
)

// ParseNumber reads a number as XML Schema writes it.
func ParseNumber(text string) (float64, bool) {
	if text = strings.TrimSpace(text); !numberSyntax().MatchString(text) {
		return 0, false
	}
	number, err := strconv.ParseFloat(text, 64)
	return number, err == nil
}

// ParseBoolean reads a boolean as XML Schema writes it, and returns "true" or "false".
func ParseBoolean(text string) (string, bool) {
	switch strings.TrimSpace(text) {
	case "true", "1":
		return "true", true
	case "false", "0":
		return "false", true
	}
	return "", false
}

// A point is a value that can be ordered among those of its scale.
type point struct {
	scale scale
	// value is in seconds on the scales of time.
	value float64
}

type scale uint8

const (
	number scale = iota
	calendar
	clock
	duration
)

// A time without a zone is taken as UTC.
var layouts = []struct {
	layout string
	scale  scale
}{
	{"2006-01-02", calendar}, {"2006-01-02T15:04:05", calendar}, {"15:04:05", clock},
	{"2006-01-02Z07:00", calendar}, {time.RFC3339, calendar}, {"15:04:05Z07:00", clock},
}

func pointOf(text string) (point, bool) {
	if value, ok := ParseNumber(text); ok {
		return point{number, value}, true
	}
	for _, l := range layouts {
		if t, err := time.Parse(l.layout, text); err == nil {
			return point{l.scale, float64(t.Unix()) + float64(t.Nanosecond())/1e9}, true
		}
	}
	return durationOf(text)
}

// durationOf gives years and months their mean length.
func durationOf(text string) (point, bool) {
	parts := durationSyntax().FindStringSubmatch(text)
	if parts == nil || strings.HasSuffix(text, "P") || strings.HasSuffix(text, "T") {
		return point{}, false
	}
	const day, year = 86400, 31556952
	seconds := 0.0
	for i, unit := range []float64{year, year / 12, 7 * day, day, 3600, 60, 1} {
		count, _ := strconv.ParseFloat(parts[i+2], 64) // A part that is left out gives 0.
		seconds += count * unit
	}
	if parts[1] == "-" {
		seconds = -seconds
	}
	return point{duration, seconds}, true
}
