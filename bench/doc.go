// Package bench measures Fulmar beside baselines that a competent programmer would write. It holds
// only benchmarks, their baselines, and tests that the two give the same answers:
//
//	go test -bench . ./bench
//
// A case and its baselines take turns within one run, so that a busy machine slows them alike.
// Beside the case's own ns/op and allocs/op, each baseline NAME adds these columns:
//
//	NAME-ns/op    the baseline's time
//	x-NAME        how many times faster than the baseline the case is
//
// A case with no baseline of its own is instead reported in heap-holds/op: its time, counted in
// steps of the hold model on container/heap with 1,000 events pending. Times and ratios are
// medians over the turns.
package bench
