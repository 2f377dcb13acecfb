package weather

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// A filter is two first-order autoregressions in series, which keep shares a and b of their last
// values at each step. Fed with white noise it gives a score with a [Memory].
type filter struct{ a, b float64 }

func (m Memory) filter(step des.Time) filter {
	return filter{math.Exp(-step.In(m.Persistence)), math.Exp(-step.In(m.Smoothing))}
}

// covariance returns that of the outputs of f and g when both are fed the same noise of variance 1:
// the sum of the products of their impulse responses.
func (f filter) covariance(g filter) float64 {
	return (1 - f.a*f.b*g.a*g.b) / ((1 - f.a*g.a) * (1 - f.a*g.b) * (1 - f.b*g.a) * (1 - f.b*g.b))
}

func (f filter) correlation(g filter) float64 {
	return f.covariance(g) / math.Sqrt(f.covariance(f)*g.covariance(g))
}

// autocorrelation returns that of the output at a lag of one step or more, by the Yule-Walker equations.
func (f filter) autocorrelation(lag int) float64 {
	before, now := 1.0, (f.a+f.b)/(1+f.a*f.b)
	for range lag - 1 {
		before, now = now, (f.a+f.b)*now-f.a*f.b*before
	}
	return now
}
