package analysis

import (
	"fmt"
	"strings"
	"time"

	"psetls/internal/defs"
	"psetls/internal/lazy"
	"psetls/internal/syntax"
)

var (
	timePattern     = lazy.Regexp(`^(([01]\d|2[0-3]):[0-5]\d(:([0-5]\d|60)(\.\d+)?)?|24:00(:00)?)([Zz]|[-+]([01]\d|2[0-3])(:[0-5]\d)?)?$`)
	zonePattern     = lazy.Regexp(`^(Z|[-+]([01]\d|2[0-3]):[0-5]\d)?$`)
	durationPattern = lazy.Regexp(strings.ReplaceAll(`^-?P(#Y)?(#M)?(#W)?(#D)?(T(#H)?(#M)?(#S)?)?$`, "#", `\d+([.,]\d+)?`))

	temporalExamples = map[defs.Base]string{
		defs.Date: "2031-12-24", defs.Time: "14:30:00", defs.DateTime: "2031-12-24T14:30:00", defs.Duration: "P1Y6M",
	}
)

func isDate(text string) bool {
	_, err := time.Parse(time.DateOnly, text)
	return err == nil
}

// isTemporal reports whether text is a date, time or duration in ISO 8601.
func isTemporal(text string, base defs.Base) bool {
	const dateLength = len(time.DateOnly)
	switch base {
	case defs.Date:
		return len(text) >= dateLength && isDate(text[:dateLength]) && zonePattern().MatchString(text[dateLength:])
	case defs.Time:
		return timePattern().MatchString(text)
	case defs.DateTime:
		return len(text) > dateLength && isDate(text[:dateLength]) &&
			strings.ContainsRune("Tt ", rune(text[dateLength])) && timePattern().MatchString(text[dateLength+1:])
	}
	return durationPattern().MatchString(text) && !strings.HasSuffix(text, "P") && !strings.HasSuffix(text, "T")
}

func (c *checker) checkTemporal(node *syntax.Node, s slot) bool {
	base := s.dataType.Base
	if (node.Kind == syntax.String || node.Kind == syntax.DateTime) && isTemporal(node.Text, base) {
		return true
	}
	hint := fmt.Sprintf("; write it in ISO 8601, like %s", quote(temporalExamples[base]))
	if base == defs.Date && len(node.Text) == len(time.DateOnly) && node.Text[4] == '-' && node.Text[7] == '-' {
		hint = "; in ISO 8601 (year-month-day) there is no such day"
	}
	var fixers []fixer
	for _, reading := range isoReadings(c.Text(node), base) {
		fixers = append(fixers, c.respellFix(node, guess{name: reading}))
	}
	c.reportMismatch(node, s, hint, fixers...)
	return false
}

// isoReadings returns what a date in a local style can mean: two days for 01/02/2031.
func isoReadings(text string, base defs.Base) []string {
	suffix, ok := map[defs.Base]string{defs.Date: "", defs.DateTime: "T00:00:00"}[base]
	if !ok {
		return nil
	}
	var readings []string
	for _, layout := range []string{"2.1.2006", "2/1/2006", "1/2/2006", "2006/1/2", "2006.1.2", "2006-1-2", "2-1-2006", "20060102", "2006年1月2日"} {
		if day, err := time.Parse(layout, text); err == nil {
			if reading := day.Format(time.DateOnly) + suffix; len(readings) == 0 || readings[0] != reading {
				readings = append(readings, reading)
			}
		}
	}
	return readings
}
