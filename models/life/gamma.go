package life

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext"

	"github.com/fulmar-sim/fulmar/des"
)

// Gamma is the law of the sum of Shape exponential stages, each with mean Scale.
type Gamma struct {
	Scale des.Time
	Shape float64
}

// Mean implements [Distribution].
func (g Gamma) Mean() des.Time { return g.Scale.Times(g.Shape) }

// CumulativeHazard implements [Distribution].
func (g Gamma) CumulativeHazard(age des.Time) float64 {
	return -math.Log(mathext.GammaIncRegComp(g.Shape, max(age, 0).In(g.Scale)))
}

// AgeAt implements [Distribution].
func (g Gamma) AgeAt(h float64) des.Time {
	return g.Scale.Times(mathext.GammaIncRegCompInv(g.Shape, min(math.Exp(-h), 1)))
}

// Check implements [Distribution].
func (g Gamma) Check() error {
	return cmp.Or(positive(g.Scale, "scale"), within(g.Shape, 0.1, 1000, "shape must be between 0.1 and 1000"))
}
