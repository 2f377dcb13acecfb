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
	x := max(age, 0).In(g.Scale)
	if h := -math.Log(mathext.GammaIncRegComp(g.Shape, x)); h <= farTail {
		return h
	}
	// The asymptotic series of the incomplete gamma function. Here x is over twice the shape.
	sum := 1.0
	for n, term := 1.0, 1.0; math.Abs(term) > 1e-15; n++ {
		term *= (g.Shape - n) / x
		sum += term
	}
	logGamma, _ := math.Lgamma(g.Shape)
	return x - (g.Shape-1)*math.Log(x) + logGamma - math.Log(sum)
}

// AgeAt implements [Distribution].
func (g Gamma) AgeAt(h float64) des.Time {
	if h > farTail {
		return searchAge(g.CumulativeHazard, h)
	}
	return g.Scale.Times(mathext.GammaIncRegCompInv(g.Shape, min(math.Exp(-h), 1)))
}

// Check implements [Distribution].
func (g Gamma) Check() error {
	return cmp.Or(positive(g.Scale, "scale"), within(g.Shape, 0.1, 1000, "shape must be between 0.1 and 1000"))
}
