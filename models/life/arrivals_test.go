package life_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

func ramp() life.Bounded {
	return life.Bounded{Intensity: func(t des.Time) life.Rate { return life.Rate(min(2*t.In(y), 8)) }, Max: 8}
}

func TestCountsArePoisson(t *testing.T) {
	const runs, horizon = 4000, 2*y + y/8
	for name, c := range map[string]struct {
		process     life.Arrivals
		mean, bound float64
	}{
		"rate":              {process: life.Rate(4), mean: 8.5},
		"rising power law":  {process: life.PowerLaw{Scale: y, Shape: 2}, mean: 2.125 * 2.125},
		"falling power law": {process: life.PowerLaw{Scale: y / 8, Shape: 0.5}, mean: math.Sqrt(17)},
		"monthly":           {process: life.Monthly{0: 12, 1: 24, 11: 6}, mean: 2*3.5 + 1 + 1},
		"bounded":           {process: ramp(), mean: 2.125 * 2.125, bound: 17},
	} {
		if err := c.process.Check(); err != nil {
			t.Fatal(err)
		}
		wantClose(t, name+": the expected count", c.process.Expected(horizon), max(c.mean, c.bound), 1e-12)
		for _, factor := range []float64{0.2, 1, 3} {
			stream, counts := des.Seed(1, 0).Stream(des.Named(name)), make([]float64, runs)
			for i := range counts {
				for at := c.process.Next(0, factor, &stream); at < horizon; at = c.process.Next(at, factor, &stream) {
					counts[i]++
				}
			}
			mean, variance := stat.MeanVariance(counts, nil)
			wantClose(t, name+": the mean count", mean, factor*c.mean, 4/math.Sqrt(runs*factor*c.mean))
			wantClose(t, name+": the variance", variance, factor*c.mean, 0.1)
		}
	}
}

func TestAProcessWithNothingToComeSaysNever(t *testing.T) {
	stream := des.Seed(1, 0).Stream(des.Named("never"))
	for _, p := range []life.Arrivals{life.Rate(0), life.Monthly{}, life.Bounded{Intensity: func(des.Time) life.Rate { return 0 }, Max: 1000}} {
		if got := p.Next(y, 1, &stream); got < des.Never {
			t.Errorf("%T with no intensity: an arrival at %v", p, got)
		}
	}
	for _, p := range []life.Arrivals{life.Rate(1), life.PowerLaw{Scale: y, Shape: 2}, life.Monthly{1}, ramp()} {
		if a, b := p.Next(y, 0, &stream), p.Next(des.Never, 1, &stream); min(a, b) < des.Never {
			t.Errorf("%T: an arrival at %v with a factor of 0, or at %v after never", p, a, b)
		}
	}
}
