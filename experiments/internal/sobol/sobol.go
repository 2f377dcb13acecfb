// Package sobol estimates Sobol's sensitivity indices of the mean of a noisy function on the unit
// cube. It says where to evaluate the function, and takes the values; it evaluates nothing itself.
//
// The design is Saltelli's. Each row has two independent points, A and B, and for each input i the
// point C that is A with B's value of that input. With V the variance of f, and S and T the input's
// first-order and total indices:
//
//	E[(fB - fA)²] = 2V    E[(fC - fA)²] = 2VT    E[(fB - fA)(fC - fA)] = V(S + T)
//
// Only differences appear, so noise that is common to a row cancels.
package sobol

import (
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/internal/student"
)

// Row returns the points of one row: A, B, and C for each input. Rows are independent, unlike those
// of a quasi-random design, which is what makes the intervals right.
func Row(inputs int, source rand.Source) [][]float64 {
	random := rand.New(source)
	a, b := make([]float64, inputs), make([]float64, inputs)
	for i := range inputs {
		a[i], b[i] = random.Float64(), random.Float64()
	}
	points := [][]float64{a, b}
	for i := range inputs {
		c := slices.Clone(a)
		c[i] = b[i]
		points = append(points, c)
	}
	return points
}

// An Estimator gathers rows. Its zero value is ready.
type Estimator struct {
	variance     []float64   // each row's estimate of V
	first, total [][]float64 // and, by input, of VS and VT
}

// Add takes the function's values at a row's points. Each point has the same replications, in the
// same order and on common random numbers; a function with noise needs at least two.
func (e *Estimator) Add(values [][]float64) {
	change := func(point int) []float64 {
		return floats.SubTo(make([]float64, len(values[0])), values[point], values[0])
	}
	if e.first == nil {
		e.first, e.total = make([][]float64, len(values)-2), make([][]float64, len(values)-2)
	}
	all := change(1)
	e.variance = append(e.variance, product(all, all)/2)
	for i := range e.first {
		one := change(i + 2)
		total := product(one, one) / 2
		e.first[i], e.total[i] = append(e.first[i], product(all, one)-total), append(e.total[i], total)
	}
}

// product estimates the product of two means without bias. The product of the sample means would
// count their noise as an effect, and make every input look as if it mattered.
func product(a, b []float64) float64 {
	if len(a) == 1 {
		return a[0] * b[0]
	}
	return stat.Mean(a, nil)*stat.Mean(b, nil) - stat.Covariance(a, b, nil)/float64(len(a))
}

// An Index is an estimate, and half the width of its 95% interval.
type Index struct{ Value, Margin float64 }

// Varies reports whether the rows, of which there must be two, show that the function's mean varies
// at all. If they do not, the indices mean nothing.
func (e *Estimator) Varies() bool {
	mean, deviation := stat.MeanStdDev(e.variance, nil)
	return mean > student.MarginFactor(len(e.variance))*deviation
}

// Indices returns an input's first-order and total indices.
func (e *Estimator) Indices(input int) (first, total Index) {
	return e.share(e.first[input]), e.share(e.total[input])
}

// share returns a ratio of means, with its interval by the delta method.
func (e *Estimator) share(part []float64) Index {
	whole := stat.Mean(e.variance, nil)
	ratio := stat.Mean(part, nil) / whole
	residuals := floats.AddScaledTo(make([]float64, len(part)), part, -ratio, e.variance)
	return Index{ratio, student.MarginFactor(len(e.variance)) * stat.StdDev(residuals, nil) / whole}
}
