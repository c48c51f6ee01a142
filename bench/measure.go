//go:build unix

package main

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
	"syscall"
	"time"
)

// A process inherits the peak memory of its parent, which here has held every
// generated file. So a fresh copy of this program starts and measures each
// command; the variable tells it where to put the command's output.
const measureVariable = "PSETLS_BENCH_OUTPUT"

// patience is how long a command may run before it is stopped.
const patience = 2 * time.Minute

// A measurement is that of one whole process.
type measurement struct {
	Time   duration
	Memory megabytes
	Status int
}

type duration time.Duration

func (d duration) String() string {
	milliseconds := time.Duration(d).Seconds() * 1000
	switch {
	case milliseconds < 100:
		return fmt.Sprintf("%.1f ms", milliseconds)
	case milliseconds < 1000:
		return fmt.Sprintf("%.0f ms", milliseconds)
	}
	return fmt.Sprintf("%.2f s", milliseconds/1000)
}

type megabytes float64

func (m megabytes) String() string { return fmt.Sprintf("%.0f MB", float64(m)) }

func ratio[T ~int64 | ~float64](a, b T) float64 { return float64(a) / float64(b) }

// percentile returns the smallest sample that at least this share of the samples do not exceed.
func percentile[T cmp.Ordered](samples []T, share float64) T {
	return slices.Sorted(slices.Values(samples))[int(math.Ceil(share*float64(len(samples))))-1]
}

func measureChild(command []string) error {
	output, err := os.Create(os.Getenv(measureVariable))
	if err != nil {
		return err
	}
	ctx, cancel := context.WithTimeout(context.Background(), patience)
	defer cancel()
	cmd := exec.CommandContext(ctx, command[0], command[1:]...)
	cmd.Stdout, cmd.Stderr = output, output
	start := time.Now()
	if err := cmd.Run(); err != nil && !errors.As(err, new(*exec.ExitError)) {
		return err
	}
	elapsed := time.Since(start)
	peak := float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)
	if runtime.GOOS != "darwin" {
		peak *= 1024
	}
	return json.NewEncoder(os.Stdout).Encode(measurement{duration(elapsed), megabytes(peak / 1e6), cmd.ProcessState.ExitCode()})
}

// measure runs a command in the scratch folder several times. It returns the medians, and the last output.
func (b *bench) measure(runs int, command ...string) (measurement, string, error) {
	self, err := os.Executable()
	if err != nil {
		return measurement{}, "", err
	}
	outputPath := filepath.Join(b.dir, "output")
	var last measurement
	var times []duration
	var peaks []megabytes
	for range runs {
		cmd := exec.Command(self, command...)
		cmd.Dir, cmd.Env, cmd.Stderr = b.dir, append(os.Environ(), measureVariable+"="+outputPath, "NO_COLOR=1"), os.Stderr
		result, err := cmd.Output()
		if err = cmp.Or(err, json.Unmarshal(result, &last)); err != nil {
			return measurement{}, "", err
		}
		times, peaks = append(times, last.Time), append(peaks, last.Memory)
	}
	output, err := os.ReadFile(outputPath)
	return measurement{percentile(times, 0.5), percentile(peaks, 0.5), last.Status}, string(output), err
}
