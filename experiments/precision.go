package experiments

import (
	"context"
	"math"
)

const (
	// precisionStart is the fewest replications on which a precision is judged. A rule that may stop
	// after a handful stops just when the spread happens to look small, and its intervals lie.
	precisionStart = 64
	precisionLimit = 100_000
)

// measure runs the arms for the study's replications, or until they reach its precision. It
// reports whether they did reach it.
func (st *study) measure(ctx context.Context, arms []*arm) (precise bool, err error) {
	if st.Precision == 0 {
		return true, st.extend(ctx, arms, st.Replications)
	}
	for n := min(precisionStart, st.Replications); ; {
		if err := st.extend(ctx, arms, n); err != nil {
			return false, err
		}
		shortfall := st.shortfall(arms)
		if shortfall <= 1 || n == st.Replications {
			return shortfall <= 1, nil
		}
		// Aim a tenth past the need, so that there are few looks, but trust no early guess too far.
		growth := min(1.1*shortfall*shortfall, 8)
		n = min(batchEnd(int(float64(n)*growth)), st.Replications)
	}
}

// shortfall returns how many times too wide the widest interval of total cost is.
func (st *study) shortfall(arms []*arm) (worst float64) {
	for _, a := range arms {
		if mean, interval := meanInterval(a.values(totalCost)); interval.Margin() > 0 {
			worst = max(worst, interval.Margin()/(st.Precision*math.Abs(mean)))
		}
	}
	return worst
}
