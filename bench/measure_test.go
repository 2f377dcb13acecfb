package bench

import (
	"runtime"
	"slices"
	"testing"
	"time"
)

// A workload does an operation at least n times, carrying on from where it left off, and returns
// how many times it did.
type workload func(n int) (done int)

type baseline struct {
	name string
	run  workload
}

// repeat makes a workload of a single operation.
func repeat(operation func()) workload {
	return func(n int) int {
		for range n {
			operation()
		}
		return n
	}
}

// beside times a case in turns with its baselines, and reports how many times faster it is.
func beside(b *testing.B, run workload, baselines ...baseline) {
	b.Helper()
	own, others := takeTurns(b, run, baselines)
	for i, baseline := range baselines {
		b.ReportMetric(median(others[i]), baseline.name+"-ns/op")
		b.ReportMetric(medianRatio(others[i], own), "x-"+baseline.name)
	}
}

// inHeapHolds times a case in a unit that carries from one machine to another: steps of the hold
// model on container/heap, with 1,000 events pending.
func inHeapHolds(b *testing.B, run workload) {
	b.Helper()
	own, others := takeTurns(b, run, []baseline{{run: newHeapHold(holdModel{pending: 1000}, nil)}})
	b.ReportMetric(median(others[0]), "ns/heap-hold")
	b.ReportMetric(medianRatio(own, others[0]), "heap-holds/op")
}

// turn is long enough to refill the caches, and short enough that most turns are not interrupted.
const turn = 5 * time.Millisecond

// takeTurns returns the nanoseconds that an operation took in each turn, for the case and for each
// baseline, and reports the case's time and allocations. One iteration of b is one round of turns.
func takeTurns(b *testing.B, run workload, baselines []baseline) (own []float64, others [][]float64) {
	b.Helper()
	n, sizes := warmUp(run), make([]int, len(baselines))
	for i, baseline := range baselines {
		sizes[i] = warmUp(baseline.run)
	}
	others = make([][]float64, len(baselines))
	for b.Loop() {
		own = append(own, nanoseconds(run, n))
		for i, baseline := range baselines {
			others[i] = append(others[i], nanoseconds(baseline.run, sizes[i]))
		}
	}
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	done := float64(run(n))
	runtime.ReadMemStats(&after)
	b.ReportAllocs()
	b.ReportMetric(median(own), "ns/op")
	b.ReportMetric(float64(after.Mallocs-before.Mallocs)/done, "allocs/op")
	b.ReportMetric(float64(after.TotalAlloc-before.TotalAlloc)/done, "B/op")
	return own, others
}

// warmUp returns how many operations fill a turn.
func warmUp(run workload) int {
	run(1)
	for n := 1; ; n *= 2 {
		if each := nanoseconds(run, n); each*float64(n) >= float64(turn) {
			return max(int(float64(turn)/each), 1)
		}
	}
}

func nanoseconds(run workload, n int) float64 {
	start := time.Now()
	done := run(n)
	return float64(time.Since(start)) / float64(done)
}

func median(values []float64) float64 { return slices.Sorted(slices.Values(values))[len(values)/2] }

func medianRatio(above, below []float64) float64 {
	ratios := make([]float64, len(above))
	for i := range ratios {
		ratios[i] = above[i] / below[i]
	}
	return median(ratios)
}

// BenchmarkYardstick times a thousand of the unit against itself. Its distance from 1,000 is
// the noise in the others.
func BenchmarkYardstick(b *testing.B) {
	hold := newHeapHold(holdModel{pending: 1000}, nil)
	inHeapHolds(b, repeat(func() { hold(1000) }))
}
