package life

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
)

// LogNormal is the usual law of repair times: its logarithm is normal with standard deviation
// Sigma, and half of its values are below Median.
type LogNormal struct {
	Median des.Time
	Sigma  float64
}

// Mean implements [Distribution].
func (l LogNormal) Mean() des.Time { return l.Median.Times(math.Exp(l.Sigma * l.Sigma / 2)) }

// CumulativeHazard implements [Distribution].
func (l LogNormal) CumulativeHazard(age des.Time) float64 {
	z := math.Log(max(age, 0).In(l.Median)) / l.Sigma
	if h := -math.Log(math.Erfc(z/math.Sqrt2) / 2); h <= farTail {
		return h
	}
	// The asymptotic series of the normal tail.
	w := 1 / (z * z)
	return math.Log(z/(1-w+3*w*w)) - distuv.UnitNormal.LogProb(z)
}

// AgeAt implements [Distribution].
func (l LogNormal) AgeAt(h float64) des.Time {
	if h > farTail {
		return searchAge(l.CumulativeHazard, h)
	}
	z := -distuv.UnitNormal.Quantile(min(math.Exp(-h), 1))
	return l.Median.Times(math.Exp(l.Sigma * z))
}

// Check implements [Distribution].
func (l LogNormal) Check() error {
	return cmp.Or(positive(l.Median, "median"), within(l.Sigma, 1e-6, 5, "sigma must be above 0 and at most 5"))
}
