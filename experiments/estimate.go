package experiments

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/internal/student"
)

// An Estimate sums up one figure over the replications.
//
// CI95 says how surely the mean is known, and narrows with more replications. The quantiles say how
// much one life of the farm may differ from another, and do not. For energy and availability, what
// the wind trade calls P90, the figure that is exceeded nine times in ten, is Q10.
type Estimate struct {
	Mean float64  `json:"mean"`
	CI95 Interval `json:"ci95"`
	Q10  float64  `json:"q10"`
	Q50  float64  `json:"q50"`
	Q90  float64  `json:"q90"`
}

// String writes the mean and the margin of its interval, to two digits of the margin: 1234 ± 56.
func (e Estimate) String() string {
	margin := e.CI95.Margin()
	if !(margin > 1e-9*math.Abs(e.Mean)) || math.IsInf(margin, 0) {
		return fmt.Sprintf("%.10g", e.Mean)
	}
	decimals := max(1-int(math.Floor(math.Log10(margin))), 0)
	return fmt.Sprintf("%.*f ± %.*f", decimals, e.Mean, decimals, margin)
}

// An Interval is a range of values. One replication gives none: its ends are then infinite, and in
// JSON it is null instead of [low, high].
type Interval struct{ Low, High float64 }

// Contains reports whether x is in the interval.
func (i Interval) Contains(x float64) bool { return i.Low <= x && x <= i.High }

// Margin returns half of the interval's width.
func (i Interval) Margin() float64 { return (i.High - i.Low) / 2 }

// MarshalJSON implements [json.Marshaler].
func (i Interval) MarshalJSON() ([]byte, error) {
	if math.IsInf(i.Margin(), 0) {
		return []byte("null"), nil
	}
	return json.Marshal([2]float64{i.Low, i.High})
}

// UnmarshalJSON implements [json.Unmarshaler].
func (i *Interval) UnmarshalJSON(data []byte) error {
	ends := [2]float64{math.Inf(-1), math.Inf(1)}
	err := json.Unmarshal(data, &ends)
	i.Low, i.High = ends[0], ends[1]
	return err
}

// estimate sums up at least one value.
func estimate(values []float64) Estimate {
	sorted := slices.Clone(values)
	slices.Sort(sorted)
	e := Estimate{Q10: quantile(sorted, 0.1), Q50: quantile(sorted, 0.5), Q90: quantile(sorted, 0.9)}
	e.Mean, e.CI95 = meanInterval(values)
	return e
}

// meanInterval returns the mean and Student's 95% interval for it.
func meanInterval(values []float64) (float64, Interval) {
	mean, variance := values[0], 0.0
	if slices.ContainsFunc(values, func(x float64) bool { return x != values[0] }) { // so that a constant stays exact
		mean, variance = stat.MeanVariance(values, nil)
	}
	if len(values) == 1 {
		return mean, Interval{math.Inf(-1), math.Inf(1)}
	}
	margin := student.MarginFactor(len(values)) * math.Sqrt(variance)
	return mean, Interval{mean - margin, mean + margin}
}

// quantile interpolates between order statistics, as R, NumPy and spreadsheets do by default.
// gonum's two rules both differ from theirs.
func quantile(sorted []float64, p float64) float64 {
	whole, rest := math.Modf(p * float64(len(sorted)-1))
	i := int(whole)
	return sorted[i] + rest*(sorted[min(i+1, len(sorted)-1)]-sorted[i])
}

// differences returns a - b, replication by replication, as far as both go.
func differences(a, b []float64) []float64 {
	d := make([]float64, min(len(a), len(b)))
	for i := range d {
		d[i] = a[i] - b[i]
	}
	return d
}
