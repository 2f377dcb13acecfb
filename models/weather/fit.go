package weather

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// leastHours is the shortest record that can be fitted: two weeks, or a handful of storms.
const leastHours = 14 * 24

// FitClimate fits the wind and waves of a climate to a record with at least two weeks of either.
// The figures are rounded for a person to read. The notes say where the record was too thin to be
// followed month by month, and should be shown with the result.
//
// Each month gets the record's mean and variance, smoothed over the year unless every month has
// ten years of data. The floor of the waves is the one that best fits their quantiles. Memory and
// correlation are those of the normal scores of what is left when the seasons are taken out.
func FitClimate(h Hourly) (c Climate, notes []string, err error) {
	if err := h.Check(); err != nil {
		return Climate{}, nil, err
	}
	months := h.Months()
	var fitted [Wave + 1]*Seasons
	var scores [Wave + 1][]float64
	for _, v := range []Variable{Wind, Wave} {
		if h.Series(v) == nil {
			continue
		}
		s := newSample(h.Series(v), months)
		if len(s.values) < leastHours || slices.Min(s.values) == slices.Max(s.values) {
			notes = append(notes, fmt.Sprintf("%v is left out: a fit needs %d hours of values that vary", v, leastHours))
			continue
		}
		fitted[v] = s.seasons(v == Wave)
		scores[v] = s.scores(fitted[v])
		fitted[v].Memory = fitMemory(scores[v])
		if note := s.note(); note != "" {
			notes = append(notes, v.String()+" "+note)
		}
	}
	c = Climate{Wind: fitted[Wind], WindHeight: h.WindHeight, Wave: fitted[Wave]}
	if c.Wind == nil && c.Wave == nil {
		return Climate{}, nil, errors.New("fitting a climate needs at least two weeks of wind or waves that vary")
	}
	if c.Wind != nil && c.Wave != nil {
		notes = append(notes, c.correlate(scores[Wind], scores[Wave])...)
	}
	if err := c.Check(); err != nil {
		return Climate{}, nil, fmt.Errorf("the record gives an impossible climate; check its units: %w", err)
	}
	return c, notes, nil
}

// correlate sets the correlation as near to that of the scores as the climate allows.
func (c *Climate) correlate(wind, wave []float64) (notes []string) {
	r, pairs := correlation(wind, wave)
	if pairs < leastHours || math.IsNaN(r) {
		return []string{"wind and waves were seldom measured together, so they are made independent"}
	}
	c.Correlation = min(max(round(r), 0), roundDown(c.mostCorrelation()))
	if math.Abs(c.Correlation-r) > 0.05 {
		notes = append(notes, fmt.Sprintf("the correlation of wind and waves is %.2f, but the climate can only give %v", r, c.Correlation))
	}
	return notes
}

// correlation returns that of the pairs in which neither value is NaN, and their number.
func correlation(x, y []float64) (r float64, pairs int) {
	xs, ys := make([]float64, 0, len(x)), make([]float64, 0, len(x))
	for i := range x {
		if !math.IsNaN(x[i] + y[i]) {
			xs, ys = append(xs, x[i]), append(ys, y[i])
		}
	}
	return stat.Correlation(xs, ys, nil), len(xs)
}

func round(x float64) float64     { return math.Round(x*100) / 100 }
func roundDown(x float64) float64 { return math.Floor(x*100+1e-7) / 100 }
