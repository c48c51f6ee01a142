//go:build unix

package main

import (
	"cmp"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"
)

func (b *bench) kill() error {
	heading("Command", "Killed", "Left the old file", "Left the new file", "Died while writing")
	quoted := strings.ReplaceAll(building(20_000, "toml"), "SelfClosing = true", `SelfClosing = "TRUE"`)
	if err := b.killRepeatedly("check --fix", "victim.pset.toml", quoted, "check", "--fix", "victim.pset.toml"); err != nil {
		return err
	}

	const guid = "0000000000000000000001"
	model := "ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\nENDSEC;\nDATA;\n#1=IFCDOOR('" + guid + "',$,'Old',$,$,$,$,$,$,$,$,$,$);\n" +
		numbered(500_000, "#10%d=IFCCARTESIANPOINT((0.,1.,2.));\n") + "ENDSEC;\nEND-ISO-10303-21;\n"
	values, err := b.write("values.pset.yaml", "schema: IFC4\nelements:\n  D: {class: IfcDoor, guid: '"+guid+"', name: New}\n")
	if err != nil {
		return err
	}
	return b.killRepeatedly("apply", "victim.ifc", model, "apply", values, "--model", "victim.ifc", "-o", "victim.ifc")
}

// killRepeatedly kills a command that rewrites a file, at moments spread evenly over its run, and looks at what it leaves.
func (b *bench) killRepeatedly(what, name, old string, args ...string) error {
	const kills = 200
	attempt := func(patience time.Duration) (string, time.Duration, error) {
		path, err := b.write(name, old)
		cmd := exec.Command(b.psetls, args...)
		cmd.Dir = b.dir
		if err = cmp.Or(err, cmd.Start()); err != nil {
			return "", 0, err
		}
		start := time.Now()
		defer time.AfterFunc(patience, func() { _ = cmd.Process.Kill() }).Stop()
		_ = cmd.Wait() // only the file matters
		took := time.Since(start)
		left, err := os.ReadFile(path)
		return string(left), took, err
	}
	rewritten, took, err := attempt(time.Hour)
	if err != nil || rewritten == old {
		return cmp.Or(err, fmt.Errorf("%s changes nothing", what))
	}
	outcomes := map[string]int{old: 0, rewritten: 0}
	for i := range kills {
		left, _, err := attempt(took * 5 / 4 * time.Duration(i) / kills)
		if _, whole := outcomes[left]; err != nil || !whole {
			return cmp.Or(err, fmt.Errorf("killing %s leaves a damaged file of %d bytes", what, len(left)))
		}
		outcomes[left]++
	}
	scraps, err := filepath.Glob(filepath.Join(b.dir, ".psetls-*.tmp"))
	for _, scrap := range scraps {
		err = cmp.Or(err, os.Remove(scrap))
	}
	row(what, kills, outcomes[old], outcomes[rewritten], len(scraps))
	return err
}
