//go:build unix

// Command bench measures psetls: beside generic tools, on hostile input, and
// over a long session. Run it from the root of the project:
//
//	go run ./bench [check] [editor] [limits] [endurance] [kill]
//
// It prints Markdown, and fails if a tool gives a wrong result. A missed target is only stated.
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
)

var parts = []struct {
	name string
	run  func(*bench) error
}{
	{"check", (*bench).check},
	{"editor", (*bench).editor},
	{"limits", (*bench).limits},
	{"endurance", (*bench).endurance},
	{"kill", (*bench).kill},
}

// A bench is a scratch folder with a freshly built psetls.
type bench struct {
	project, dir, psetls string
}

func main() {
	log.SetFlags(0)
	job := run
	if os.Getenv(measureVariable) != "" {
		job = measureChild
	}
	if err := job(os.Args[1:]); err != nil {
		log.Fatal("bench: ", err)
	}
}

func run(wanted []string) error {
	var names []string
	for _, part := range parts {
		names = append(names, part.name)
	}
	for _, name := range wanted {
		if !slices.Contains(names, name) {
			return fmt.Errorf("no part %q; there are %s", name, strings.Join(names, ", "))
		}
	}
	dir, err := os.MkdirTemp("", "psetls-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)
	b, err := newBench(".", dir)
	if err != nil {
		return err
	}
	fmt.Printf("%s, %s/%s, %d processors\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, runtime.NumCPU())
	for _, part := range parts {
		if len(wanted) == 0 || slices.Contains(wanted, part.name) {
			fmt.Printf("\n## %s\n", part.name)
			if err := part.run(b); err != nil {
				return fmt.Errorf("%s: %w", part.name, err)
			}
		}
	}
	return nil
}

func newBench(project, dir string) (*bench, error) {
	project, err := filepath.Abs(project)
	if err != nil {
		return nil, err
	}
	b := &bench{project: project, dir: dir, psetls: filepath.Join(dir, "psetls")}
	return b, setUp(project, "go", "build", "-o", b.psetls, "./cmd/psetls")
}

func setUp(dir string, command ...string) error {
	cmd := exec.Command(command[0], command[1:]...)
	cmd.Dir = dir
	if output, err := cmd.CombinedOutput(); err != nil {
		return fmt.Errorf("%s: %w\n%s", strings.Join(command, " "), err, output)
	}
	return nil
}

// peer installs the other tools if need be, and returns the path of one of their files.
func (b *bench) peer(path string) (string, error) {
	dir := filepath.Join(b.project, "bench")
	path = filepath.Join(dir, "node_modules", path)
	if _, err := os.Stat(path); err == nil {
		return path, nil
	}
	return path, setUp(dir, "npm", "ci", "--ignore-scripts")
}

// write puts a file into the scratch folder and returns its path.
func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.dir, name)
	return path, os.WriteFile(path, []byte(text), 0o666)
}

func heading(cells ...string) {
	fmt.Printf("\n| %s |\n|%s\n", strings.Join(cells, " | "), strings.Repeat(" --- |", len(cells)))
}

func row(cells ...any) {
	for _, cell := range cells {
		fmt.Print("| ", cell, " ")
	}
	fmt.Println("|")
}

func targets() { heading("Measure", "Target", "Measured", "") }

func atLeast(measure string, target, ratio float64) {
	row(measure, fmt.Sprintf("at least %g×", target), fmt.Sprintf("%.1f×", ratio), verdict(ratio >= target))
}

func atMost(measure string, target, ratio float64) {
	row(measure, fmt.Sprintf("at most %g×", target), fmt.Sprintf("%.2f×", ratio), verdict(ratio <= target))
}

func verdict(met bool) string {
	if met {
		return "met"
	}
	return "**missed**"
}
