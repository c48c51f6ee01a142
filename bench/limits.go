//go:build unix

package main

import (
	"fmt"
	"strings"

	"psetls/internal/workspace"
)

// A hostile input has a size, so that it can be measured at two.
type hostile struct {
	what, extension string
	// code is a finding that the input has to get.
	code string
	size int
	text func(size int) string
}

func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

const doorSet = "[elements.D]\nclass = \"IfcDoor\"\n[elements.D.Pset_DoorCommon]\n"

var pastLimits = []hostile{
	{"a file past the size limit", "toml", "limit", workspace.MaxFileSize + 1, func(n int) string { return strings.Repeat("#", n) }},
	{"1,000,000 nested tables", "toml", "limit", 1_000_000, func(n int) string { return "a = " + strings.Repeat("{a=", n) }},
	{"1,000,000 nested lists", "yaml", "limit", 1_000_000, func(n int) string { return "a: " + strings.Repeat("[", n) }},
	{"aliases that expand to 2^60 values", "yaml", "limit", 60, func(n int) string {
		text := "x-0: &a0 [1, 1]\n"
		for i := range n {
			text += fmt.Sprintf("x-%d: &a%[1]d [*a%d, *a%[2]d]\n", i+1, i)
		}
		return text
	}},
	{"60,000,000 values", "toml", "limit", 60_000_000, func(n int) string { return "a = [" + strings.Repeat("1,", n) + "]" }},
	{"12,000,000 keys", "yaml", "limit", 12_000_000, func(n int) string { return numbered(n, "%x: 1\n") }},
	{"60,000,000 comments", "toml", "limit", 60_000_000, func(n int) string { return strings.Repeat("#\n", n) }},
	{"60,000,000 syntax errors", "toml", "limit", 60_000_000, func(n int) string { return strings.Repeat("?\n", n) }},
	{"3,900,000 faulty properties, with warnings and errors", "yaml", "limit", 390_000, func(n int) string {
		return "elements:\n" + numbered(10, " e%d:\n  Pset_DoorCommon:\n"+numbered(n, "   FireRatingWithALongName%x:\n"))
	}},
	{"2,000,000 long dotted keys", "toml", "limit", 2_000_000, func(n int) string { return numbered(n, strings.Repeat("a.", 25)+"%x=1\n") }},
}

var belowLimits = []hostile{
	{"a key of 3 MB", "toml", "unknown-property", 3_000_000, func(n int) string { return doorSet + strings.Repeat("k", n) + " = 1\n" }},
	{"a value of 3 MB", "yaml", "invalid-enum", 3_000_000, func(n int) string {
		return "elements: {D: {class: IfcDoor, Pset_DoorCommon: {Status: " + strings.Repeat("N", n) + "}}}"
	}},
	{"a syntax error on each of 200,000 lines", "toml", "syntax", 200_000, func(n int) string { return numbered(n, "key%d = \"open\n") }},
	{"200,000 unknown properties", "toml", "unknown-property", 200_000, func(n int) string { return doorSet + numbered(n, "FireRating%d = 1\n") }},
	{"200,000 names in the wrong case", "toml", "unknown-set", 200_000, func(n int) string {
		return numbered(n, "elements.E%d = { class = \"IfcDoor\", Pset_doorcommon = {} }\n")
	}},
	{"200,000 unknown sets", "yaml", "unknown-set", 200_000, func(n int) string {
		return "elements:\n  D:\n    class: IfcDoor\n" + numbered(n, "    Pset_Door%d: {}\n")
	}},
	{"100,000 types and as many unknown ones", "yaml", "unknown-type", 100_000, func(n int) string {
		return "types:\n" + numbered(n, "  Type-%d: {class: IfcDoorType}\n") + "elements:\n" + numbered(n, "  E%d: {class: IfcDoor, type: Other-%[1]d}\n")
	}},
	{"200,000 faults on one line", "yaml", "type-mismatch", 200_000, func(n int) string {
		return "elements: {" + numbered(n, "é%d: {class: IfcDoor, Pset_DoorCommon: {FireRating: 1}}, ") + "}"
	}},
	{"50,000 elements of a type with 50,000 sets", "yaml", "", 50_000, func(n int) string {
		return "types:\n  T:\n    class: IfcDoorType\n" + numbered(n, "    Own%d: {}\n") +
			"elements:\n" + numbered(n, "  E%d: {class: IfcDoor, type: T, Pset_DoorCommon: {SmokeStop: true}}\n")
	}},
	{"200,000 ignore comments in a row", "toml", "structure", 200_000, func(n int) string {
		return strings.Repeat("# psetls: ignore deprecated\n", n) + "elements = {" + numbered(n, "E%d = {}, ") + "}\n"
	}},
	{"20,000 unreadable includes and unknown types", "yaml", "structure", 20_000, func(n int) string {
		return "include:\n" + strings.Repeat("  - hostile.pset.yaml\n", n) + "  - gone.pset.yaml\nelements:\n" + numbered(n, "  E%d: {class: IfcDoor, type: T}\n")
	}},
}

func (b *bench) measureHostile(input hostile, size int) (measurement, error) {
	path, err := b.write("hostile.pset."+input.extension, input.text(size))
	if err != nil {
		return measurement{}, err
	}
	result, output, err := b.measure(1, b.psetls, "check", path)
	wanted := "[" + input.code + "]"
	if input.code == "" {
		wanted = "no findings"
	}
	if err == nil && (result.Status > 1 || !strings.Contains(output, wanted)) {
		err = fmt.Errorf("%s: status %d and no %s in:\n%.1000s", input.what, result.Status, wanted, output)
	}
	return result, err
}

func (b *bench) limits() error {
	heading("Extreme input", "Time", "Peak memory", "Within 1 GB")
	for _, input := range pastLimits {
		result, err := b.measureHostile(input, input.size)
		if err != nil {
			return err
		}
		row(input.what, result.Time, result.Memory, verdict(result.Memory <= 1000))
	}
	heading("Input below the limits", "Time", "Time at a quarter of the size", "Peak memory")
	for _, input := range belowLimits {
		quarter, err := b.measureHostile(input, input.size/4)
		if err != nil {
			return err
		}
		whole, err := b.measureHostile(input, input.size)
		if err != nil {
			return err
		}
		row(input.what, whole.Time, quarter.Time, whole.Memory)
	}
	return nil
}
