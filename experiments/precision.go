package experiments

import (
	"cmp"
	"context"
	"math"
	"slices"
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
	arms := slices.Concat(groups...)
	if st.Precision == 0 {
		return st.extend(ctx, arms, st.Replications)
	}
	for {
		growing := false
		for _, group := range groups {
			want := st.nextLook(group)
			for _, a := range group {
				a.want, growing = want, growing || want > a.n
			}
		}
		if !growing {
			return nil
		}
		if err := st.round(ctx, arms); err != nil {
			return err
		}
	}
}

// nextLook returns the replications at which a group's precision is next to be judged.
func (st *study) nextLook(group []*arm) int {
	n := group[0].n
	if n == 0 {
		return min(precisionStart, st.Replications)
	}
	shortfall := st.shortfall(group)
	if shortfall <= 1 {
		return n
	}
	// Aim a tenth past the need, so that there are few looks, but trust no early guess too far.
	growth := min(1.1*shortfall*shortfall, 8)
	return min(batchEnd(int(float64(n)*growth)), st.Replications)
}

// ordinaryRun returns the replications of one run, by which other work is sized. A precision does
// not say how many it will need, so the scenario's own number stands in.
func (st *study) ordinaryRun() int {
	if st.Precision > 0 {
		return min(cmp.Or(st.scenario.Replications, defaultReplications), st.Replications)
	}
	return st.Replications
}

// imprecise reports whether measured arms fell short of a precision that was asked for.
func (st *study) imprecise(group []*arm) bool { return st.Precision > 0 && st.shortfall(group) > 1 }

// shortfall returns how many times too wide the widest interval of total cost is.
func (st *study) shortfall(arms []*arm) (worst float64) {
	for _, a := range arms {
		if mean, interval := meanInterval(a.values(totalCost)); interval.Margin() > 0 {
			worst = max(worst, interval.Margin()/(st.Precision*math.Abs(mean)))
		}
	}
	return worst
}
