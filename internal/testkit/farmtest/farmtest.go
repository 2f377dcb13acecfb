// Package farmtest helps tests to run a scenario, and to compare what it measures with a closed form
// or with a twin. Only tests may import it.
package farmtest

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// Load reads a scenario whose text is formatted as by [fmt.Sprintf]. A test that fails shows it.
func Load(t *testing.T, format string, args ...any) *scenario.Scenario {
	t.Helper()
	text := fmt.Sprintf(format, args...)
	t.Log(text)
	s, err := scenario.Loader{}.Parse("test.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Run returns the results of the scenario's last policy. It is compared with the first.
func Run(t *testing.T, s *scenario.Scenario, replications int) *experiments.PolicyResult {
	t.Helper()
	result, err := experiments.Run(t.Context(), s, experiments.Options{Seed: 1, Replications: replications, Executor: experiments.Local{Workers: 1}})
	if err != nil {
		t.Fatal(err)
	}
	return &result.Policies[len(result.Policies)-1]
}

// Trace returns the records of one replication of a policy.
func Trace(t *testing.T, s *scenario.Scenario, policy string, replication int) (records []models.Record) {
	t.Helper()
	if _, err := experiments.Trace(t.Context(), s, policy, 1, replication, func(r models.Record) { records = append(records, r) }); err != nil {
		t.Fatal(err)
	}
	return records
}

// bound is in standard errors. Chance exceeds it about once in 100,000 comparisons.
const bound = 4.5

// Expect fails unless the mean of a sample is the wanted value, to within its standard error.
func Expect(t *testing.T, what string, sample []float64, want float64) {
	t.Helper()
	Agree(t, what, sample, []float64{want, want})
}

// Agree fails unless two independent samples have the same mean, to within their standard errors.
// Samples that do not vary must agree but for rounding.
func Agree(t *testing.T, what string, sample, reference []float64) {
	t.Helper()
	got, a := stat.MeanVariance(sample, nil)
	want, b := stat.MeanVariance(reference, nil)
	allowed := bound*math.Sqrt(a/float64(len(sample))+b/float64(len(reference))) + 1e-7*math.Abs(want)
	if !(math.Abs(got-want) <= allowed) {
		t.Errorf("%s is %.7g, want %.7g ± %.2g", what, got, want, allowed)
	}
}

// Twin plays a twin many times, and requires each metric that it returns to agree with the model's.
func Twin(t *testing.T, s *scenario.Scenario, replications int, play func() map[string]float64) {
	t.Helper()
	samples := map[string][]float64{}
	for range replications {
		for metric, value := range play() {
			samples[metric] = append(samples[metric], value)
		}
	}
	result := Run(t, s, replications)
	for metric, sample := range samples {
		Agree(t, metric, result.Values(metric), sample)
	}
}

// Dice draw parameters, and a twin's own random numbers.
type Dice struct{ *rand.Rand }

// Cases runs a test on n sets of random parameters, which are the same on every run.
func Cases(t *testing.T, n int, test func(*testing.T, Dice)) {
	for i := range n {
		t.Run(fmt.Sprint(i), func(t *testing.T) { test(t, Dice{rand.New(rand.NewPCG(uint64(i), 2021))}) })
	}
}

// Between returns a uniform number to three decimals, so that it reads the same in a scenario.
func (d Dice) Between(low, high float64) float64 {
	return math.Round(1000*(low+(high-low)*d.Float64())) / 1000
}

// Pick returns one of the choices.
func Pick[T any](d Dice, choices ...T) T { return choices[d.IntN(len(choices))] }
