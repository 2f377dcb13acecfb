package experiments

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/models"
)

// An arm is one policy on one variant of the scenario, and all that has been measured of it.
type arm struct {
	next      Batch // what to run; From is the first replication that it lacks
	n         int
	precision float64 // that is asked of its total cost, if any
	want      int     // the replications that it is to have after the next round

	names    []string
	columns  []column
	means    []models.Table
	squares  []float64
	failures []int           // of each kind, in all
	signs    []models.Metric // in all

	// What [study.measure] has found of the errors that the spread of the replications does not show.
	pool    models.WeatherPool
	unsized bool // it may have a rare cost that is not among these:
	seldom  []rareFailure
	rare    []rareFailure // those of them that spoil an interval of total cost, worst first
}

// A column is one metric's value in each replication. Many never vary, and take no memory until they do.
type column struct {
	constant float64
	values   []float64
}

// values returns a metric in each replication, or nil if the arm has no such metric.
func (a *arm) values(metric string) []float64 {
	i := slices.Index(a.names, metric)
	switch {
	case i < 0:
		return nil
	case a.columns[i].values == nil:
		return slices.Repeat([]float64{a.columns[i].constant}, a.n)
	}
	return a.columns[i].values
}

// absorb adds the sample of the arm's next batch.
func (a *arm) absorb(s *Sample, b Batch) error {
	count, width := b.To-b.From, len(s.Metrics)
	if width == 0 || len(s.Values) != count*width {
		return fmt.Errorf("the sample of replications %d to %d of policy %s is incomplete", b.From, b.To-1, b.Policy)
	}
	if a.n == 0 {
		a.names, a.columns, a.failures = s.Metrics, make([]column, width), make([]int, len(s.Failures))
		a.signs = make([]models.Metric, len(s.Signs))
		for i := range a.columns {
			a.columns[i].constant = s.Values[i]
		}
	}
	if !slices.Equal(a.names, s.Metrics) || len(s.Failures) != len(a.failures) || len(s.Signs) != len(a.signs) || a.n > 0 && len(s.Squares) != len(a.squares) {
		return errShapeChanged
	}
	addSigns(a.signs, s.Signs)
	for i, times := range s.Failures {
		a.failures[i] += times
	}
	for i := range a.columns {
		c := &a.columns[i]
		for row := range count {
			c.add(s.Values[row*width+i], a.n+row, a.want)
		}
	}
	a.mergeTables(s, count)
	a.n, a.next.From = a.n+count, b.To
	return nil
}

func (c *column) add(x float64, n, capacity int) {
	if c.values == nil && x == c.constant {
		return
	}
	if c.values == nil {
		c.values = slices.Repeat([]float64{c.constant}, n)
	}
	c.values = append(slices.Grow(c.values, capacity-n), x)
}

// mergeTables pools two sets of means and squared departures (Chan, Golub and LeVeque 1979).
func (a *arm) mergeTables(s *Sample, count int) {
	if a.n == 0 {
		a.means, a.squares = slices.Clone(s.Means), slices.Clone(s.Squares)
		for i := range a.means {
			a.means[i].Values = slices.Clone(a.means[i].Values)
		}
		return
	}
	share, cell := float64(count)/float64(a.n+count), 0
	for i, table := range a.means {
		for j, mean := range s.Means[i].Values {
			delta := mean - table.Values[j]
			table.Values[j] += delta * share
			a.squares[cell] += s.Squares[cell] + delta*delta*share*float64(a.n)
			cell++
		}
	}
}

// need returns a metric in each replication, or an error if the arm's settings have taken it away.
func (a *arm) need(metric string) ([]float64, error) {
	if values := a.values(metric); values != nil {
		return values, nil
	}
	return nil, request.Refuse("there is no %s with the settings %v; narrow the ranges", metric, a.next.Settings)
}
