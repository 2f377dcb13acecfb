package search

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
)

// A CMAES is gonum's evolution strategy, turned about so that the caller gets a whole generation at
// a time: call Ask and Tell in turn, and Close at the end.
type CMAES struct {
	operations, results chan optimize.Task
	generation          []optimize.Task
}

// NewCMAES starts a search around a point, with a first standard deviation in each coordinate.
func NewCMAES(centre []float64, spread float64, population int, source rand.Source) *CMAES {
	var shape mat.Cholesky
	shape.Factorize(mat.NewDiagDense(len(centre), slices.Repeat([]float64{spread * spread}, len(centre))))
	// gonum samples from InitCholesky alone, and needs a step size of 1 to learn at the usual rate.
	method := &optimize.CmaEsChol{InitStepSize: 1, InitCholesky: &shape, Population: population, StopLogDet: math.NaN(), ForgetBest: true, Src: source}
	tasks := make([]optimize.Task, method.Init(len(centre), population))
	for i := range tasks {
		tasks[i].Location = &optimize.Location{X: slices.Clone(centre)}
	}
	c := &CMAES{operations: make(chan optimize.Task, population), results: make(chan optimize.Task, population), generation: make([]optimize.Task, population)}
	go method.Run(c.operations, c.results, tasks)
	return c
}

// Ask returns the points of the next generation.
func (c *CMAES) Ask() [][]float64 {
	points := make([][]float64, len(c.generation))
	for i := range points {
		c.generation[i] = <-c.operations
		for _, x := range c.generation[i].X {
			points[i] = append(points[i], fold(x))
		}
	}
	return points
}

// Tell takes the points' scores, of which lower is better and only the order counts. It reports
// whether the search can go on, which it cannot once its distribution has collapsed.
func (c *CMAES) Tell(scores []float64) bool {
	for i, task := range c.generation {
		task.F = scores[i]
		c.results <- task
	}
	next := <-c.operations
	if next.Op != optimize.MajorIteration {
		return false
	}
	c.results <- next
	return true
}

// Close ends the search.
func (c *CMAES) Close() {
	c.results <- optimize.Task{Op: optimize.PostIteration}
	close(c.results)
	for open := true; open; {
		_, open = <-c.operations
	}
}
