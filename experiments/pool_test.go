package experiments_test

import (
	"context"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// yearEffects is an executor whose total cost is the sum of an effect for each year of weather that
// a replication draws, and noise.
type yearEffects []float64

func (effects yearEffects) Execute(_ context.Context, s *scenario.Scenario, batches []experiments.Batch, deliver func(int, *experiments.Sample) error) error {
	pool := s.Model.WeatherPool()
	years := make([]int, pool.Drawn)
	for i, b := range batches {
		sample := &experiments.Sample{Metrics: []string{cost}}
		for n := b.From; n < b.To; n++ {
			x := 2 * rand.New(rand.NewPCG(b.Seed, uint64(n)*0x9e3779b97f4a7c15)).NormFloat64()
			pool.Draw(years, b.Seed, n)
			for _, year := range years {
				x += effects[year]
			}
			sample.Values = append(sample.Values, x)
		}
		if err := deliver(i, sample); err != nil {
			return err
		}
	}
	return nil
}

// Each pair of years has a part that cancels and a part that does not. With 12 years drawn from 50
// pairs, the variance of the mean is 12² shared²/50 + (12 (opposed² + shared²) + 4)/n.
func TestIntervalsCountTheErrorOfTheWeatherPool(t *testing.T) {
	const pools = 200
	s := load(t, poisson, "weather.climate=north-sea", "horizon=10y")
	for _, c := range []struct {
		n               int
		opposed, shared float64
	}{{50, 1, 0.3}, {3000, 1, 0.3}, {3000, 1, 0.15}, {3000, 1, 1}, {3000, 0, 0}} {
		random, covered := rand.New(rand.NewPCG(1, 2)), 0.0
		var margins []float64
		for seed := range uint64(pools) {
			var effects yearEffects
			for range 50 {
				opposed, shared := c.opposed*random.NormFloat64(), c.shared*random.NormFloat64()
				effects = append(effects, shared+opposed, shared-opposed)
			}
			e := run(t, s, experiments.Options{Seed: seed, Replications: c.n, Executor: effects}).Policies[0].Metrics[cost]
			if margins = append(margins, e.CI95.Margin()); e.CI95.Contains(0) {
				covered++
			}
		}
		want := 1.96 * math.Sqrt(144*c.shared*c.shared/50+(12*(c.opposed*c.opposed+c.shared*c.shared)+4)/float64(c.n))
		t.Logf("%+v: %.1f%% cover; the margin is %.2f of theory's", c, 100*covered/pools, stat.Mean(margins, nil)/want)
		near(t, "the coverage", covered/pools, 0.95, 3*math.Sqrt(0.95*0.05/pools))
		near(t, "the mean margin", stat.Mean(margins, nil), want, 0.15*want)
	}
}

// windy is a turbine that loses half its output for good. Its power is in proportion to the wind, whose mean is 8 m/s.
func windy(t *testing.T, settings ...string) *scenario.Scenario {
	return load(t, rare, append([]string{
		"horizon=4y", "fixed_costs.base=0", fault + "={life: 1min, output: 0.5, duration: 100y, stop: never}",
		"farm={turbines: 1, rated_power: 1MW, energy_price: 1, power_curve: {wind: [0, 80], power_kw: [0, 1000]}}",
		"weather={synthetic_years: 20, climate: {wind: {mean: 8m/s, shape: 1.5, persistence: 5d}}}",
	}, settings...)...)
}

func TestALongRunCoversTheClimateAndNotOnlyItsPool(t *testing.T) {
	const truth = 0.5 * 8766 * 8 / 80
	p := run(t, windy(t), experiments.Options{Replications: 20_000}).Policies[0]
	if e := p.Metrics[cost]; !e.CI95.Contains(truth) || math.Abs(e.Mean-truth) < margin(p.Values(cost)) {
		t.Errorf("got %v, of which chance is ± %.2g; the climate gives %v", e, margin(p.Values(cost)), truth)
	}
}

func TestAPrecisionThatThePoolBarsIsGivenUp(t *testing.T) {
	options := experiments.Options{Precision: 0.003}
	r := run(t, windy(t), options)
	if w := r.Policies[0].Warnings; !r.Imprecise || r.Replications > 10_000 || len(w) != 1 || w[0].Kind != experiments.SmallWeatherPool {
		t.Errorf("after %d replications (imprecise: %v) the warnings are %v", r.Replications, r.Imprecise, w)
	}
	if r = run(t, windy(t, "weather.synthetic_years=1000"), options); r.Imprecise || r.Policies[0].Warnings != nil {
		t.Errorf("a large pool gives %v, with the warnings %v", r.Policies[0].Metrics[cost], r.Policies[0].Warnings)
	}
}
