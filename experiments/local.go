package experiments

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"runtime/debug"
	"slices"
	"sync"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/version"
	"github.com/fulmar-sim/fulmar/models"
)

// Local is the [Executor] that runs batches on this machine.
//
// A study does a little work here whatever its executor. It does that on one core, unless the executor
// is a Local or embeds one, and then on that one's workers.
type Local struct {
	Workers int // 0 is one for each core
}

func (l Local) workers() int { return cmp.Or(max(l.Workers, 0), runtime.GOMAXPROCS(0)) }

// workersHere returns how many of this machine's cores a study may use beside its executor.
func workersHere(e Executor) int {
	if local, ok := e.(interface{ workers() int }); ok {
		return local.workers()
	}
	return 1
}

// Execute implements [Executor].
func (l Local) Execute(ctx context.Context, s *scenario.Scenario, batches []Batch, deliver func(int, *Sample) error) error {
	var (
		next       atomic.Int64
		delivering sync.Mutex
	)
	group, ctx := errgroup.WithContext(ctx)
	for range min(l.workers(), len(batches)) {
		group.Go(func() error {
			w := worker{base: s}
			for i := int(next.Add(1) - 1); i < len(batches); i = int(next.Add(1) - 1) {
				sample, err := w.run(ctx, batches[i])
				if err != nil {
					return err
				}
				delivering.Lock()
				err = deliver(i, sample)
				delivering.Unlock()
				if err != nil {
					return err
				}
			}
			return nil
		})
	}
	return group.Wait()
}

var platform = sync.OnceValue(version.Platform)

// A worker keeps the simulations of the variant that it last ran, since batches come variant by variant.
type worker struct {
	base        *scenario.Scenario
	settings    []scenario.Setting
	variant     *scenario.Scenario
	simulations map[[2]string]*models.Simulation // by policy, and monitor left out
}

func (w *worker) run(ctx context.Context, b Batch) (_ *Sample, err error) {
	defer func() {
		if cause := recover(); cause != nil { // a user's policy or process must not take a whole study's other work with it
			err = fmt.Errorf("policy %s panicked: %v\n%s", b.Policy, cause, debug.Stack())
		}
	}()
	if w.variant == nil || !slices.Equal(w.settings, b.Settings) {
		if w.variant, err = w.base.With(b.Settings...); err != nil {
			return nil, err
		}
		w.settings, w.simulations = b.Settings, map[[2]string]*models.Simulation{}
	}
	sample := &Sample{Platform: platform()}
	for n := b.From; n < b.To; n++ {
		simulation, err := w.simulation(b, n)
		if err != nil {
			return nil, err
		}
		outcome, err := simulation.Run(ctx, b.Seed, n)
		if err == nil {
			err = sample.add(outcome, b, n-b.From+1)
		}
		if err != nil {
			return nil, fmt.Errorf("policy %s: %w", b.Policy, err)
		}
	}
	return sample, nil
}

// simulation returns the one that plays a replication. With uncertain inputs, each has its own.
func (w *worker) simulation(b Batch, replication int) (*models.Simulation, error) {
	key := [2]string{b.Policy, b.Without}
	if kept := w.simulations[key]; kept != nil {
		return kept, nil
	}
	drawn, err := w.variant.Draw(b.Seed, replication)
	if err != nil {
		return nil, fmt.Errorf("the uncertain inputs drawn for replication %d do not make a sound scenario; narrow their distributions:\n%w", replication, err)
	}
	strategy, err := strategyOf(drawn, b)
	if err != nil {
		return nil, err
	}
	simulation, err := drawn.Model.Simulate(strategy)
	if err != nil {
		return nil, fmt.Errorf("the uncertain inputs drawn for replication %d do not suit policy %s; narrow their distributions: %w", replication, b.Policy, err)
	}
	if drawn == w.variant {
		w.simulations[key] = simulation
	}
	return simulation, nil
}

// strategyOf returns the strategy that a batch runs.
func strategyOf(s *scenario.Scenario, b Batch) (models.Strategy, error) {
	strategy, err := s.Strategy(b.Policy)
	strategy.Monitors = slices.DeleteFunc(slices.Clone(strategy.Monitors), func(name string) bool { return name == b.Without })
	return strategy, err
}
