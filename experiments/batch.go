package experiments

import (
	"context"
	"errors"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// A Batch is a run of replications of one policy on one variant of a scenario. It is the unit of
// work that is shared out, saved and resumed, and running it twice gives the same [Sample].
type Batch struct {
	Settings []scenario.Setting // that make the variant
	Policy   string
	Without  string // one of the policy's monitors, which is left out to see what it is worth
	Seed     uint64
	From, To int  // the replications; To is not included
	Tables   bool // whether the outcomes' tables are wanted
}

// A Sample is what a batch measured: each replication's metrics, and its tables in summary.
type Sample struct {
	Metrics []string
	Values  []float64 // replication by replication
	// Means has the tables' means over the batch, and Squares, cell by cell in the same order, the
	// sums of squared departures from them.
	Means   []models.Table
	Squares []float64
	// Failures is the sum over the batch of [models.Outcome.Failures].
	Failures []int
	// Signs is the same of [models.Outcome.Signs].
	Signs []models.Metric
	// Platform names the system, processor and compiler that ran the batch. Two platforms may differ
	// in the last bit of their arithmetic.
	Platform string
}

// An Executor runs batches, here or elsewhere.
type Executor interface {
	// Execute runs the batches on a scenario, and calls deliver exactly once with each one's index
	// and sample: in any order, but one call at a time. It stops at the first error.
	Execute(ctx context.Context, s *scenario.Scenario, batches []Batch, deliver func(int, *Sample) error) error
}

// batchEnd returns where the batch that starts at a replication ends. It depends on nothing else,
// so that any executor sums in the same order. Batches start small, to keep every core busy in a
// short study, and grow, to keep the bookkeeping small in a long one.
func batchEnd(from int) int {
	size := 8
	for size < 512 && from >= 32*size {
		size *= 2
	}
	return (from/size + 1) * size
}

var errShapeChanged = errors.New("replications gave different metrics or tables; an uncertain input must not switch a feature on or off")

// add takes in the outcome of the n-th replication of the batch, counted from 1.
func (s *Sample) add(o *models.Outcome, b Batch, n int) error {
	if n == 1 {
		s.shapeLike(o, b)
	}
	if len(o.Metrics) != len(s.Metrics) || len(o.Failures) != len(s.Failures) || len(o.Signs) != len(s.Signs) {
		return errShapeChanged
	}
	addSigns(s.Signs, o.Signs)
	for i, count := range o.Failures {
		s.Failures[i] += count
	}
	for _, m := range o.Metrics {
		s.Values = append(s.Values, m.Value)
	}
	squares, weight := s.Squares, 1/float64(n)
	for i, table := range s.Means {
		if len(o.Tables[i].Values) != len(table.Values) {
			return errShapeChanged
		}
		for j, x := range o.Tables[i].Values { // Welford's update
			delta := x - table.Values[j]
			table.Values[j] += delta * weight
			squares[j] += delta * (x - table.Values[j])
		}
		squares = squares[len(table.Values):]
	}
	return nil
}

func (s *Sample) shapeLike(o *models.Outcome, b Batch) {
	s.Metrics, s.Values = make([]string, len(o.Metrics)), make([]float64, 0, (b.To-b.From)*len(o.Metrics))
	for i, m := range o.Metrics {
		s.Metrics[i] = m.Name
	}
	s.Failures, s.Signs = make([]int, len(o.Failures)), make([]models.Metric, len(o.Signs))
	if !b.Tables {
		return
	}
	cells := 0
	for _, t := range o.Tables {
		s.Means = append(s.Means, models.Table{Name: t.Name, Rows: slices.Clone(t.Rows), Columns: slices.Clone(t.Columns), Values: make([]float64, len(t.Values))})
		cells += len(t.Values)
	}
	s.Squares = make([]float64, cells)
}
