package cli

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// The heap may grow by headroom and by a share of what is live before the next collection.
const (
	headroom     = 64 << 20
	sharePercent = 15
	// smallestHeap is what the runtime takes for live until there is more.
	smallestHeap = 4 << 20
)

// tuneForOneJob suits the collector to a command that builds a tree, keeps nearly
// all of it, and ends: a usual job needs no collection, and a huge one wastes little.
func tuneForOneJob() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		pace(0)
	}
}

// pace sets the growth for a heap with so many live bytes, and again after each collection.
func pace(live uint64) {
	debug.SetGCPercent(sharePercent + int(100*headroom/max(live, smallestHeap)))
	runtime.AddCleanup(new([64]byte), func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		pace(sample[0].Value.Uint64())
	}, struct{}{})
}
