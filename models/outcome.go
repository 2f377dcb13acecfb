package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// An Outcome is what one replication measured. Every outcome of a model has the same metrics and
// tables in the same order; what the farm cannot give is left out.
type Outcome struct {
	Metrics []Metric
	Tables  []Table
	// Failures counts each kind of failure, component by component: its Failures in order, then major
	// damage and loss of health where it has them.
	Failures []int
	// Signs are the counts from which a study draws its warnings. Their names may change.
	Signs []Metric
}

// A Metric is one figure for the whole farm.
type Metric struct {
	Name  string
	Value float64
}

// Metric returns the value of the named metric, and whether the outcome has it.
func (o *Outcome) Metric(name string) (float64, bool) {
	if i := slices.IndexFunc(o.Metrics, func(m Metric) bool { return m.Name == name }); i >= 0 {
		return o.Metrics[i].Value, true
	}
	return 0, false
}

// A Table breaks an outcome down: by cause of downtime, component, vessel, other cost, year or month.
type Table struct {
	Name    string
	Rows    []string
	Columns []string
	Values  []float64 // row by row
}

// Cell returns the value in a row and column of the named table, and whether the outcome has it.
func (o *Outcome) Cell(table, row, column string) (float64, bool) {
	for _, t := range o.Tables {
		if r, c := slices.Index(t.Rows, row), slices.Index(t.Columns, column); t.Name == table && r >= 0 && c >= 0 {
			return t.Values[r*len(t.Columns)+c], true
		}
	}
	return 0, false
}

func (o *Outcome) fill(s *books.Statement) {
	o.Metrics, o.Tables, o.Failures = o.Metrics[:0], o.Tables[:0], s.Failures
	for _, m := range s.Metrics {
		o.Metrics = append(o.Metrics, Metric(m))
	}
	o.Signs = o.Signs[:0]
	for _, m := range s.Signs {
		o.Signs = append(o.Signs, Metric(m))
	}
	for _, t := range s.Tables {
		o.Tables = append(o.Tables, Table(t))
	}
}
