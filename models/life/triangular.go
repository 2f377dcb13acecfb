package life

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
)

// Triangular turns three estimates into a law: the least, the likeliest and the greatest value.
type Triangular struct{ Min, Mode, Max des.Time }

func (t Triangular) law() distuv.Triangle {
	return distuv.NewTriangle(float64(t.Min), float64(t.Max), float64(t.Mode), nil)
}

// Mean implements [Distribution].
func (t Triangular) Mean() des.Time { return (t.Min + t.Mode + t.Max) / 3 }

// CumulativeHazard implements [Distribution].
func (t Triangular) CumulativeHazard(age des.Time) float64 {
	return -math.Log(t.law().Survival(float64(age)))
}

// AgeAt implements [Distribution].
func (t Triangular) AgeAt(h float64) des.Time {
	return des.Millisecond.Times(t.law().Quantile(max(failedBy(h), 0)))
}

// Check implements [Distribution].
func (t Triangular) Check() error {
	if (Uniform{t.Min, t.Max}).Check() != nil || t.Mode < t.Min || t.Mode > t.Max {
		return errors.New("min, mode and max must be zero or more and in that order, with max above min")
	}
	return nil
}
