package experiments

import (
	"cmp"
	"context"
	"math"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

const (
	// precisionStart is the fewest replications on which a precision is judged. A rule that may stop
	// after a handful stops just when the spread happens to look small, and its intervals lie.
	precisionStart = 64
	precisionLimit = 100_000
)

// measure runs groups of arms for the study's replications, or each group until it reaches the
// study's precision. The arms of a group get the same number, so that they can be paired.
func (st *study) measure(ctx context.Context, groups ...[]*arm) error {
	for {
		var growing [][]*arm
		for _, group := range groups {
			if want := st.nextLook(group); want > group[0].n {
				for _, a := range group {
					a.want = want
				}
				growing = append(growing, group)
			}
		}
		if groups = growing; groups == nil {
			return nil
		}
		if err := st.round(ctx, slices.Concat(groups...)); err != nil {
			return err
		}
		for _, group := range groups {
			if err := st.examine(ctx, group); err != nil {
				return err
			}
		}
	}
}

// examine asks the models of a group about the errors that the spread of its replications does not show.
func (st *study) examine(ctx context.Context, group []*arm) error {
	workers, ctx := errgroup.WithContext(ctx)
	workers.SetLimit(workersHere(st.Executor))
	for _, a := range group {
		workers.Go(func() error { return a.examine(ctx, st.scenario) })
	}
	if err := workers.Wait(); err != nil {
		return err
	}
	cheapest := slices.MinFunc(group, func(a, b *arm) int { return cmp.Compare(a.meanCost(), b.meanCost()) })
	for _, a := range group {
		contrast(a, group[0])
		contrast(a, cheapest)
	}
	return nil
}

func (a *arm) examine(ctx context.Context, s *scenario.Scenario) error {
	variant, err := s.With(a.next.Settings...)
	if err != nil {
		return err
	}
	a.pool, a.unsized = variant.Model.WeatherPool(), hasUnsizedCosts(variant.Model.Farm())
	if err := a.sizeRareFailures(ctx, variant); err != nil {
		return err
	}
	a.rare = spoilers(a.seldom, a.values(totalCost), a.meanCost())
	return nil
}

// nextLook returns the replications at which a group is next to be judged.
func (st *study) nextLook(group []*arm) int {
	n := group[0].n
	switch {
	case st.Precision == 0:
		return st.Replications
	case n == 0:
		return min(precisionStart, st.Replications)
	}
	need := 0.0
	for _, a := range group {
		need = max(need, a.growth())
	}
	if need <= 1 {
		return n
	}
	// Aim a tenth past the need, so that there are few looks, but trust no early guess too far.
	return min(batchEnd(int(float64(n)*min(1.1*need, 8))), st.Replications)
}

// growth returns how many times its replications an arm needs for its precision. Where the weather
// pool puts that out of reach, it needs only enough to leave chance half of the margin allowed, since
// no more could then narrow the interval by a seventh.
func (a *arm) growth() (times float64) {
	if mean, chance, pool := a.costMargins(); chance > 0 {
		allowed := a.precision * mean * a.precision * mean
		times = chance * chance / max(allowed-pool*pool, allowed/4)
	}
	if a.rareCostWarning() != "" { // the margin is then no guide
		return max(times, 2)
	}
	return times
}

// ordinaryRun returns the replications of one run, by which other work is sized. A precision does
// not say how many it will need, so the scenario's own number stands in.
func (st *study) ordinaryRun() int {
	if st.Precision > 0 {
		return min(cmp.Or(st.scenario.Replications, defaultReplications), st.Replications)
	}
	return st.Replications
}

// imprecise reports whether a measured arm fell short of a precision that was asked for.
func (a *arm) imprecise() bool {
	if a.precision == 0 {
		return false
	}
	mean, chance, pool := a.costMargins()
	return math.Hypot(chance, pool) > a.precision*math.Abs(mean) || a.rareCostWarning() != ""
}

func imprecise(group []*arm) bool { return slices.ContainsFunc(group, (*arm).imprecise) }
