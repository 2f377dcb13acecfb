package datafile

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
	"github.com/fulmar-sim/fulmar/internal/input/table"
)

// samples are values at rising Unix times.
type samples struct {
	times    []int64
	values   []float64
	geometry geometry
}

// A conflict is a row that gives another value for the time of an earlier one.
type conflict struct{ row, earlier int }

// samples returns a column's values in order of time, without those that are missing. Values that
// share a time are averaged, with a note if they differ; a few do when the clocks go back, but many
// mean that the file is not one series.
func (l *timeline) samples(c *table.Column, values []float64, g geometry) (s samples, remark string, err error) {
	s = samples{make([]int64, 0, len(l.rows)), make([]float64, 0, len(l.rows)), g}
	var conflicts []conflict
	earlier, shared := 0, 0
	for _, row := range l.rows {
		x, last := values[row], len(s.times)-1
		switch {
		case math.IsNaN(x):
		case last < 0 || s.times[last] != l.unix[row]:
			s.times, s.values, earlier, shared = append(s.times, l.unix[row]), append(s.values, x), int(row), 1
		default:
			if x != values[earlier] {
				conflicts = append(conflicts, conflict{int(row), earlier})
			}
			shared++
			s.values[last] = g.towards(s.values[last], x, 1, shared)
		}
	}
	if len(conflicts) == 0 {
		return s, "", nil
	}
	first := conflicts[0].row
	repeats := c.Errorf(first, "this row and %d more repeat a time with another value", len(conflicts)-1)
	if by, names := l.partedBy(c, conflicts); by != nil {
		return s, "", note.Advise(fmt.Errorf("%w: the file has several series, told apart by %v (%s)", repeats, by, names),
			"choose one with %swhere, as %q, or if that column is part of the time, list it in %[1]stime_column", l.key, by.Name+"="+by.Text(conflicts[0].earlier))
	}
	if len(conflicts) > 2 && len(conflicts) > len(s.times)/5 {
		return s, "", note.Advise(repeats, "choose one site, height or area with %swhere, or check that %[1]stime_column has the time of day", l.key)
	}
	return s, fmt.Sprintf("differing values for one time, as when the clocks go back, were averaged in %s (first on line %d)",
		count(len(conflicts), "row"), l.table.Line(first)), nil
}

// partedBy returns the column of labels, with its values, that best tells conflicting rows apart. It returns
// nil if there is none, or if the clocks going back would explain the conflicts.
func (l *timeline) partedBy(values *table.Column, conflicts []conflict) (best *table.Column, names string) {
	const enough = 500
	disputed := map[hours]bool{}
	for _, x := range conflicts {
		disputed[hourOf(l.unix[x.row])] = true
	}
	if len(disputed) <= l.last().Year()-l.first().Year()+1 && l.step <= time.Hour && 3*len(conflicts) < len(l.rows) {
		return nil, ""
	}
	conflicts = conflicts[:min(len(conflicts), enough)]
	fewest := 0
	for _, c := range l.table.FirstColumns() {
		parted, labels := 0, map[string]bool{}
		for _, x := range conflicts {
			if labels[c.Text(x.earlier)] = true; c.Text(x.row) != c.Text(x.earlier) {
				parted++
			}
		}
		// The earlier rows are of one series or a few, so a label hardly changes among them as a measurement does.
		if c == values || slices.Contains(l.columns, c) || 3*parted < len(conflicts) || len(labels) > 1+len(conflicts)/20 {
			continue
		}
		if list, few := c.Values(); few && (best == nil || len(labels) < fewest) {
			best, names, fewest = c, list, len(labels)
		}
	}
	return best, names
}
