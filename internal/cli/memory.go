package cli

import (
	"os"
	"runtime/debug"
)

// ballast is never touched, so it takes address space and no memory.
var ballast []byte

// tuneForOneJob suits the collector to a command that builds a tree, keeps
// nearly all of it, and ends. The heap may grow by 64 MiB plus a quarter between
// collections: a usual job then needs none, and a huge one wastes little.
func tuneForOneJob() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" && ballast == nil {
		ballast = make([]byte, 256<<20)
		debug.SetGCPercent(25)
	}
}
