package life

import (
	"cmp"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// Weibull is the usual law of wear: its hazard rises with age when Shape is above 1, and 63% of
// lives have ended by Scale.
type Weibull struct {
	Scale des.Time
	Shape float64
}

// Mean implements [Distribution].
func (w Weibull) Mean() des.Time { return w.Scale.Times(math.Gamma(1 + 1/w.Shape)) }

// CumulativeHazard implements [Distribution].
func (w Weibull) CumulativeHazard(age des.Time) float64 {
	switch x := max(age, 0).In(w.Scale); w.Shape {
	case 1:
		return x
	case 2:
		return x * x
	case 3:
		return x * x * x
	default:
		return math.Pow(x, w.Shape)
	}
}

// AgeAt implements [Distribution].
func (w Weibull) AgeAt(h float64) des.Time {
	switch w.Shape {
	case 1:
		return w.Scale.Times(h)
	case 2:
		return w.Scale.Times(math.Sqrt(h))
	case 3:
		return w.Scale.Times(math.Cbrt(h))
	default:
		return w.Scale.Times(math.Pow(h, 1/w.Shape))
	}
}

// Check implements [Distribution].
func (w Weibull) Check() error {
	return cmp.Or(positive(w.Scale, "scale"), within(w.Shape, 0.1, 1000, "shape must be between 0.1 and 1000"))
}
