package experiments_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const (
	poisson = "testdata/poisson.yaml"
	ageing  = "testdata/age.yaml"
	cost    = "total_cost_per_year"
)

func settings(assignments ...string) (all []scenario.Setting) {
	for _, a := range assignments {
		path, value, _ := strings.Cut(a, "=")
		all = append(all, scenario.Setting{Path: path, Value: value})
	}
	return all
}

func load(t testing.TB, name string, assignments ...string) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Load(name, settings(assignments...)...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// ranges reads PATH=LOW..HIGH.
func ranges(texts ...string) (all []experiments.Range) {
	for _, s := range settings(texts...) {
		low, high, _ := strings.Cut(s.Value, "..")
		all = append(all, experiments.Range{Path: s.Path, Low: low, High: high})
	}
	return all
}

func run(t testing.TB, s *scenario.Scenario, options experiments.Options) *experiments.Result {
	t.Helper()
	r, err := experiments.Run(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func optimize(t testing.TB, s *scenario.Scenario, search experiments.Search, options experiments.Options) *experiments.Optimum {
	t.Helper()
	o, err := experiments.Optimize(t.Context(), s, search, options)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

// runAt runs a search's policy with some of its values.
func runAt(t testing.TB, s *scenario.Scenario, o *experiments.Optimum, c experiments.Candidate, options experiments.Options) *experiments.PolicyResult {
	t.Helper()
	var at []scenario.Setting
	for _, v := range o.Variables {
		at = append(at, scenario.Setting{Path: v.Path, Value: v.Format(c.Values[v.Path])})
	}
	variant, err := s.With(at...)
	if err != nil {
		t.Fatal(err)
	}
	options.Policies = []string{o.Policy}
	return &run(t, variant, options).Policies[0]
}

func encode[T any](t testing.TB, value T) string {
	t.Helper()
	data, err := json.Marshal(value)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %g, want %g ± %g", what, got, want, tolerance)
	}
}

// refused requires an error that blames the request and has the given words.
func refused(t testing.TB, err error, words string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), words) || !errors.Is(err, experiments.ErrRequest) && !scenario.IsFault(err) {
		t.Errorf("got the error %v, want a refusal with %q", err, words)
	}
}

// A formula is an executor that gives total cost and availability from the settings, in order, instead of
// simulating, so that the right answer is known. Its noise is standard normal: half of the variance is
// common to a replication, as with common random numbers, and half changes with any setting.
type formula func(x []float64, noise float64) (cost, availability float64)

func (f formula) Execute(_ context.Context, _ *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	for i, b := range batches {
		x, own := make([]float64, 3), uint64(1)
		for j, s := range b.Settings {
			x[j], _ = strconv.ParseFloat(s.Value, 64)
			own = own*31 + math.Float64bits(x[j])>>7
		}
		sample := &experiments.Sample{Metrics: []string{cost, "availability_time"}}
		for n := b.From; n < b.To; n++ {
			normal := func(key uint64) float64 {
				return rand.New(rand.NewPCG(b.Seed^key, uint64(n)*0x9e3779b97f4a7c15)).NormFloat64()
			}
			c, a := f(x, (normal(0)+normal(own))/math.Sqrt2)
			sample.Values = append(sample.Values, c, a)
		}
		if err := deliver(i, sample); err != nil {
			return err
		}
	}
	return nil
}

// A ledger is an executor that notes the rounds that it passes on.
type ledger struct {
	experiments.Executor
	rounds [][]experiments.Batch
}

func (l *ledger) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	l.rounds = append(l.rounds, batches)
	return l.Executor.Execute(ctx, s, batches, deliver)
}

func (l *ledger) replications() (n int) {
	for _, b := range slices.Concat(l.rounds...) {
		n += b.To - b.From
	}
	return n
}

// backwards is an executor that delivers the last batch first.
type backwards struct{}

func (backwards) Execute(ctx context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	samples := make([]*experiments.Sample, len(batches))
	err := experiments.Local{}.Execute(ctx, s, batches, func(i int, sample *experiments.Sample) error {
		samples[i] = sample
		return nil
	})
	for i := len(samples) - 1; i >= 0 && err == nil; i-- {
		err = deliver(i, samples[i])
	}
	return err
}
