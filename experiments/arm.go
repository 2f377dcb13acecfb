package experiments

import (
	"context"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// An arm is one policy on one variant of the scenario, and all that has been measured of it.
type arm struct {
	next Batch // what to run; From is the first replication that it lacks
	n    int
	want int // the replications that it is to have after the next round

	names   []string
	columns []column
	means   []models.Table
	squares []float64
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
		a.names, a.columns = s.Metrics, make([]column, width)
		for i := range a.columns {
			a.columns[i].constant = s.Values[i]
		}
	}
	if !slices.Equal(a.names, s.Metrics) || a.n > 0 && len(s.Squares) != len(a.squares) {
		return errShapeChanged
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

// A study runs arms on one scenario, and keeps count.
type study struct {
	Options
	scenario *scenario.Scenario
	progress Progress
}

func newStudy(s *scenario.Scenario, options Options) (*study, error) {
	options, err := options.resolve(s)
	return &study{Options: options, scenario: s}, err
}

func (st *study) newArm(policy string, settings []scenario.Setting) *arm {
	return &arm{next: Batch{Settings: settings, Policy: policy, Seed: st.Seed, From: st.First}}
}

// extend runs each arm until it has n replications.
func (st *study) extend(ctx context.Context, arms []*arm, n int) error {
	for _, a := range arms {
		a.want = n
	}
	return st.round(ctx, arms)
}

// round runs each arm until it has what it wants. Samples may arrive in any order, but each arm
// absorbs its own in the order of their replications, which is what makes results reproducible.
func (st *study) round(ctx context.Context, arms []*arm) error {
	var (
		batches []Batch
		owners  []*arm
		wanted  int
	)
	for _, a := range arms {
		b, end := a.next, a.next.From+a.want-a.n
		for ; b.From < end; b.From = b.To {
			b.To = min(batchEnd(b.From), end)
			batches, owners, wanted = append(batches, b), append(owners, a), wanted+b.To-b.From
		}
	}
	if len(batches) == 0 {
		return nil
	}
	st.progress.Total = max(st.progress.Total, st.progress.Done+wanted)
	st.report(0)
	waiting := map[int]*Sample{}
	err := st.Executor.Execute(ctx, st.scenario, batches, func(i int, sample *Sample) error {
		st.report(batches[i].To - batches[i].From)
		waiting[i] = sample
		for a := owners[i]; waiting[i] != nil && owners[i] == a && batches[i].From == a.next.From; i++ {
			if err := a.absorb(waiting[i], batches[i]); err != nil {
				return err
			}
			delete(waiting, i)
		}
		return nil
	})
	if err == nil && slices.ContainsFunc(arms, func(a *arm) bool { return a.n < a.want }) {
		return fmt.Errorf("the executor returned before all %d batches were delivered", len(batches))
	}
	return err
}

func (st *study) report(done int) {
	st.progress.Done += done
	if st.Progress != nil {
		st.Progress(st.progress)
	}
}
