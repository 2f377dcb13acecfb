package experiments

import (
	"context"
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/spell"
)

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
	return &arm{next: Batch{Settings: settings, Policy: policy, Seed: st.Seed, From: st.First}, precision: st.Precision}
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

// stream returns random numbers for one purpose of the study's own, apart from any that a farm uses.
func (st *study) stream(purpose string) *des.Stream {
	return new(des.Seed(st.Seed, st.First).Stream(des.Named("study").Named(purpose)))
}

// checkMetrics runs one replication, to refuse a metric that the scenario does not give before more is spent.
func (st *study) checkMetrics(ctx context.Context, metrics ...string) error {
	// It runs here whatever the executor, so that a slip claims no folder and waits for no worker.
	probe, a := *st, st.newArm(st.Policies[0], nil)
	probe.Executor = Local{}
	if err := probe.extend(ctx, []*arm{a}, 1); err != nil {
		return err
	}
	st.progress = probe.progress
	for _, metric := range metrics {
		if !slices.Contains(a.names, metric) {
			return request.Refuse("%s", spell.Unknown("metric", metric, a.names))
		}
	}
	return nil
}

// seededArm returns an arm of the study's one policy, on other random numbers than those of its seed.
func (st *study) seededArm(settings []scenario.Setting, seed uint64) *arm {
	return &arm{next: Batch{Settings: settings, Policy: st.Policies[0], Seed: seed}}
}
