package bench

import (
	"context"
	"errors"
	"runtime"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/batch/checkpoint"
	"github.com/fulmar-sim/fulmar/internal/batch/cluster"
)

func silent(string, ...any) {}

// queue returns a coordinator whose server and worker are in this process, and so on the same cores
// as the simulations. Both reach the server over loopback.
func queue(b *testing.B) experiments.Executor {
	check := func(err error) {
		if err != nil {
			b.Fatal(err)
		}
	}
	server, err := cluster.Listen("0", cluster.Access{})
	check(err)
	b.Cleanup(func() { check(server.Close()) })
	stopped := make(chan error)
	go func() { stopped <- cluster.Worker{URL: server.URL, Note: silent}.Run(b.Context()) }()
	b.Cleanup(func() { check(<-stopped) })
	coordinator, err := cluster.Connect(server.URL, cluster.Access{}, silent)
	check(err)
	b.Cleanup(func() { check(coordinator.Close()) })
	return coordinator
}

// A freshFolder saves each call's batches in a new checkpoint.
type freshFolder struct{ *testing.B }

func (f freshFolder) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	k := &checkpoint.Keeper{Folder: f.TempDir(), Executor: experiments.Local{}, Note: silent}
	return errors.Join(k.Execute(ctx, s, batches, deliver), k.Finish(), k.Close())
}

// BenchmarkOverhead gives each core two seconds of batches, through an executor and then directly,
// and reports the median of how much longer the executor takes. Use -benchtime 5x.
func BenchmarkOverhead(b *testing.B) {
	const policy, perCore = "mabo", 2 * time.Second
	s := example(b, "li2021")
	each := time.Duration(nanoseconds(replications(b, s, policy), 200))
	for _, c := range []struct {
		name     string
		length   time.Duration // of a batch
		executor func(*testing.B) experiments.Executor
	}{
		{"queue/1s", time.Second, queue},
		{"queue/10ms", 10 * time.Millisecond, queue},
		{"checkpoint/10ms", 10 * time.Millisecond, func(b *testing.B) experiments.Executor { return freshFolder{b} }},
	} {
		b.Run(c.name, func(b *testing.B) {
			size, batches := max(int(c.length/each), 1), make([]experiments.Batch, runtime.GOMAXPROCS(0)*int(perCore/c.length))
			for i := range batches {
				batches[i] = experiments.Batch{Policy: policy, From: i * size, To: (i + 1) * size, Tables: true}
			}
			timed := func(executor experiments.Executor, batches []experiments.Batch) float64 {
				began := time.Now()
				if err := executor.Execute(b.Context(), s, batches, func(int, *experiments.Sample) error { return nil }); err != nil {
					b.Fatal(err)
				}
				return float64(time.Since(began))
			}
			executor := c.executor(b)
			timed(executor, batches[:1]) // the worker loads the scenario once in a study
			var through, direct []float64
			for b.Loop() {
				through, direct = append(through, timed(executor, batches)), append(direct, timed(experiments.Local{}, batches))
			}
			b.ReportMetric(median(through), "ns/op")
			b.ReportMetric(median(direct), "local-ns/op")
			b.ReportMetric(100*(medianRatio(through, direct)-1), "overhead-%")
		})
	}
}
