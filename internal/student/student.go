// Package student sizes the 95% interval of a mean, by Student's t distribution.
package student

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// T returns the 95% margin of a mean of n > 1 values, in standard errors.
func T(n int) float64 { return distuv.StudentsT{Sigma: 1, Nu: float64(n - 1)}.Quantile(0.975) }

// MarginFactor returns the same margin in standard deviations of the values.
func MarginFactor(n int) float64 { return T(n) / math.Sqrt(float64(n)) }
