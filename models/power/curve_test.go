package power_test

import (
	"math"
	"testing"

	"github.com/fulmar-sim/fulmar/models/power"
)

func TestCurves(t *testing.T) {
	table := power.Table{Wind: []float64{3, 5, 25}, Shares: []float64{0.1, 0.5, 1}}
	quadratic := power.Quadratic{CutIn: 4, Rated: 14, CutOut: 25}
	for _, c := range []struct {
		curve      power.Curve
		wind, want float64
	}{
		{table, 2.99, 0}, {table, 3, 0.1}, {table, 4.5, 0.4}, {table, 25, 1}, {table, 25.01, 0},
		{quadratic, 4, 0}, {quadratic, 9, 729.0 / 2744}, {quadratic, 14, 1}, {quadratic, 25, 1}, {quadratic, 25.01, 0},
		{power.Quadratic{CutIn: 1, Rated: 14, CutOut: 25}, 1.5, 0}, // the parabola dips below zero here
	} {
		if got := c.curve.Share(c.wind); math.Abs(got-c.want) > 1e-12 || c.curve.Check() != nil {
			t.Errorf("%+v gives %v at %v m/s, want %v", c.curve, got, c.wind, c.want)
		}
	}
}

func TestAnImplausibleCurveIsRefused(t *testing.T) {
	for _, curve := range []power.Curve{
		power.Table{},
		power.Table{Wind: []float64{3, 5}, Shares: []float64{1}},
		power.Table{Wind: []float64{5, 3}, Shares: []float64{0, 1}},
		power.Table{Wind: []float64{3, 5}, Shares: []float64{math.NaN(), 1}},
		power.Table{Wind: []float64{3, 5}, Shares: []float64{0, 0.001}}, // MW written as kW
		power.Quadratic{CutIn: 14, Rated: 4, CutOut: 25},
	} {
		if curve.Check() == nil {
			t.Errorf("%+v was accepted", curve)
		}
	}
}
