package main

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A compilation keeps most of what it allocates, so collecting seldom saves time.
// The heap may grow by a percentage that falls as it nears heapGoal. A memory
// limit would do that too, but thrash when more than the limit is in use.
const (
	heapGoal                = 330 << 20
	leastGrowth, mostGrowth = 30, 300
)

// paceCollector sets when the next garbage collection starts, and runs again after it.
func paceCollector() {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	growth := 100 * heapGoal / max(live[0].Value.Uint64(), 1<<20)
	debug.SetGCPercent(min(max(int(growth)-100, leastGrowth), mostGrowth))
	runtime.AddCleanup(new(*int), func(struct{}) { paceCollector() }, struct{}{})
}
