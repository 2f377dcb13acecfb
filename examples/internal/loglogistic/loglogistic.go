// Package loglogistic is a lifetime distribution written outside the model.
package loglogistic

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// Life is the law under which a part survives to age t with probability 1 / (1 + (t/Median)^Shape).
type Life struct {
	Median des.Time
	Shape  float64
}

// CumulativeHazard returns minus the logarithm of that probability.
func (l Life) CumulativeHazard(age des.Time) float64 {
	return math.Log1p(math.Pow(age.In(l.Median), l.Shape))
}

// AgeAt is the inverse of CumulativeHazard.
func (l Life) AgeAt(h float64) des.Time { return l.Median.Times(math.Pow(math.Expm1(h), 1/l.Shape)) }

// Mean returns the expected life.
func (l Life) Mean() des.Time { return l.Median.Times(math.Pi / l.Shape / math.Sin(math.Pi/l.Shape)) }

// Check says what is wrong with the parameters, if anything.
func (l Life) Check() error {
	var faults models.Faults
	if l.Median <= 0 {
		faults.Add("median", "must be above zero")
	}
	if !(l.Shape > 1) {
		faults.Add("shape", "must be above 1, or the mean life is infinite")
	}
	return faults.Err()
}
