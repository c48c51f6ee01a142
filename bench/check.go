//go:build unix

package main

import (
	"fmt"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
)

// reportedLine finds the line number in FILE:LINE:COLUMN, which both tools print.
var reportedLine = regexp.MustCompile(`\.pset\.(?:toml|yaml):(\d+):\d+`)

// measureCheck measures a tool on a generated file, and verifies that it reports the planted faults and no others.
func (b *bench) measureCheck(tool string, elements int, extension string, runs int, command ...string) (measurement, error) {
	name, text := fmt.Sprintf("%d.pset.%s", elements, extension), building(elements, extension)
	if _, err := b.write(name, text); err != nil {
		return measurement{}, err
	}
	result, output, err := b.measure(runs, append(command, name)...)
	if err != nil {
		return result, err
	}
	size := fmt.Sprintf("%.2f MB", float64(len(text))/1e6)
	if result.Time >= duration(patience) {
		row(tool, elements, strings.ToUpper(extension), size, "stopped after "+patience.String(), "")
		return result, nil
	}
	var lines []int
	for _, match := range reportedLine.FindAllStringSubmatch(output, -1) {
		line, _ := strconv.Atoi(match[1])
		lines = append(lines, line)
	}
	slices.Sort(lines)
	if planted := faultyLines(text); !slices.Equal(slices.Compact(lines), planted) {
		return result, fmt.Errorf("%s does not report just the %d faults of %s:\n%.2000s", tool, len(planted), name, output)
	}
	row(tool, elements, strings.ToUpper(extension), size, result.Time, result.Memory)
	return result, nil
}

func (b *bench) check() error {
	architecture := strings.Replace(runtime.GOARCH, "amd64", "x64", 1)
	tombi, err := b.peer("@tombi-toml/cli-" + runtime.GOOS + "-" + architecture + "/tombi")
	if err != nil {
		return err
	}
	if _, err := b.write("tombi.toml", "[schema.catalog]\npaths = []\n"); err != nil {
		return err
	}
	if err := b.writeJSONSchema(); err != nil {
		return err
	}

	heading("Tool", "Elements", "Syntax", "File", "Time", "Peak memory")
	inTOML, inYAML, peer := map[int]measurement{}, map[int]measurement{}, map[int]measurement{}
	for _, elements := range []int{100, 10_000, 100_000} {
		runs := map[int]int{100: 101, 10_000: 21, 100_000: 21}[elements]
		if inTOML[elements], err = b.measureCheck("psetls check", elements, "toml", runs, b.psetls, "check"); err != nil {
			return err
		}
		if inYAML[elements], err = b.measureCheck("psetls check", elements, "yaml", runs, b.psetls, "check"); err != nil {
			return err
		}
		runs = map[int]int{100: 101, 10_000: 5, 100_000: 1}[elements]
		if peer[elements], err = b.measureCheck("tombi lint", elements, "toml", runs, tombi, "lint", "--offline"); err != nil {
			return err
		}
	}

	targets()
	atLeast("speed against tombi, 10,000 elements", 50, ratio(peer[10_000].Time, inTOML[10_000].Time))
	atMost("memory against tombi, 10,000 elements", 0.25, ratio(inTOML[10_000].Memory, peer[10_000].Memory))
	atLeast("speed against tombi, 100 elements", 20, ratio(peer[100].Time, inTOML[100].Time))
	var yamlTime float64
	for elements := range inTOML {
		yamlTime = max(yamlTime, ratio(inYAML[elements].Time, inTOML[elements].Time))
	}
	atMost("time of YAML against TOML, the worst size", 1.5, yamlTime)
	atMost("time of 100,000 against 10,000, the worse syntax", 12,
		max(ratio(inTOML[100_000].Time, inTOML[10_000].Time), ratio(inYAML[100_000].Time, inYAML[10_000].Time)))
	atMost("memory of 100,000 against 10,000, the worse syntax", 12,
		max(ratio(inTOML[100_000].Memory, inTOML[10_000].Memory), ratio(inYAML[100_000].Memory, inYAML[10_000].Memory)))
	return nil
}
