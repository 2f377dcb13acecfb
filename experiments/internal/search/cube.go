// Package search proposes points in the unit cube for an optimiser to try, and ranks them on two
// objectives. It knows nothing of what the points mean, and takes all its chance from the caller.
package search

import (
	"math"
	"math/rand/v2"

	"golang.org/x/exp/constraints"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat/distmv"
	"gonum.org/v1/gonum/stat/samplemv"
)

// Latin returns a Latin hypercube: n points, with one in each n-th of every coordinate's range.
func Latin(n, dimensions int, source rand.Source) [][]float64 {
	sample := mat.NewDense(n, dimensions, nil)
	samplemv.LatinHypercube{Q: distmv.NewUnitUniform(dimensions, source), Src: source}.Sample(sample)
	points := make([][]float64, n)
	for i := range points {
		points[i] = mat.Row(nil, i, sample)
	}
	return points
}

// Clamp returns the number from low to high that is nearest to x.
func Clamp[T constraints.Integer | constraints.Float](x, low, high T) T {
	return max(low, min(x, high))
}

// fold brings a coordinate into the cube by mirrors that stand a little outside it. Clamping alone
// would leave a plateau on which a search drifts away, and mirrors alone would never give a bound.
func fold(x float64) float64 {
	const gap = 0.05
	return Clamp(math.Abs(math.Remainder(x+gap, 2*(1+2*gap)))-gap, 0, 1)
}
