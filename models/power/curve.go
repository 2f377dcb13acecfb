// Package power describes what a turbine makes of the wind, and what its energy is worth.
// It holds plain values, prints nothing and opens no file.
package power

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/threshold"
)

// A Curve is a turbine's power curve.
type Curve interface {
	// Share returns the output at a wind speed in m/s, as a share of rated power.
	Share(wind float64) float64
	// Check says what is wrong with the curve, if anything.
	Check() error
}

// A Table is a curve given by points. It is linear between them and zero outside them.
type Table struct {
	Wind   []float64 // m/s, rising
	Shares []float64 // of rated power
}

// Share implements [Curve].
func (t Table) Share(wind float64) float64 {
	if len(t.Wind) == 0 {
		return 0
	}
	i, exact := slices.BinarySearch(t.Wind, wind)
	switch {
	case exact, i == 0 && !threshold.Above(t.Wind[0], wind):
		return t.Shares[i]
	case i == len(t.Wind) && !threshold.Above(wind, t.Wind[i-1]):
		return t.Shares[i-1]
	case i == 0 || i == len(t.Wind):
		return 0
	}
	along := (wind - t.Wind[i-1]) / (t.Wind[i] - t.Wind[i-1])
	return t.Shares[i-1] + along*(t.Shares[i]-t.Shares[i-1])
}

// Check implements [Curve].
func (t Table) Check() error {
	if len(t.Wind) != len(t.Shares) {
		return fmt.Errorf("there are %d wind speeds but %d powers; give one power for each speed", len(t.Wind), len(t.Shares))
	}
	if len(t.Wind) < 2 {
		return errors.New("a power curve needs at least two points")
	}
	for i, wind := range t.Wind {
		if !finite(wind) || wind < 0 || i > 0 && wind <= t.Wind[i-1] {
			return fmt.Errorf("wind speeds must be zero or more and rise from point to point; point %d is %g", i+1, wind)
		}
		if !finite(t.Shares[i]) || t.Shares[i] < 0 {
			return fmt.Errorf("the power at %g m/s must be zero or more", wind)
		}
	}
	if peak := slices.Max(t.Shares); peak < 0.8 || peak > 1.2 {
		return fmt.Errorf("the curve peaks at %.3g times the rated power; check the units of both", peak)
	}
	return nil
}

// Quadratic is the curve that rises as a parabola from nothing at CutIn to full power at Rated,
// through the cube law's value at their midpoint, and stays there up to CutOut. Speeds are in m/s.
type Quadratic struct{ CutIn, Rated, CutOut float64 }

// Share implements [Curve].
func (q Quadratic) Share(wind float64) float64 {
	switch {
	case wind <= q.CutIn || threshold.Above(wind, q.CutOut):
		return 0
	case wind >= q.Rated:
		return 1
	}
	ratio := (q.CutIn + q.Rated) / 2 / q.Rated
	middle := ratio * ratio * ratio
	x := (wind - q.CutIn) / (q.Rated - q.CutIn)
	return min(max(4*middle*x*(1-x)+x*(2*x-1), 0), 1)
}

// Check implements [Curve].
func (q Quadratic) Check() error {
	if q.CutIn >= 0 && q.CutIn < q.Rated && q.Rated <= q.CutOut && finite(q.CutOut) {
		return nil
	}
	return errors.New("cut-in, rated and cut-out speed must be zero or more and in that order")
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
