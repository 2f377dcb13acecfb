package weather

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
)

// A sample is the known hours of one series.
type sample struct {
	values []float64
	hours  []int   // of each value, from the start of the series
	months []uint8 // of every hour, known or not
	count  [12]float64
}

func newSample(series []float32, months []uint8) *sample {
	s := &sample{months: months}
	for hour, x := range series {
		if !math.IsNaN(float64(x)) {
			s.values, s.hours = append(s.values, float64(x)), append(s.hours, hour)
			s.count[months[hour]]++
		}
	}
	return s
}

func (s *sample) month(i int) uint8 { return s.months[s.hours[i]] }

// covered returns the number of months with a week of data.
func (s *sample) covered() int {
	return floats.Count(func(hours float64) bool { return hours >= 7*24 }, s.count[:])
}

// allHarmonics is enough harmonics to give every month its own value.
const allHarmonics = 6

// harmonics returns how many waves the yearly cycle is given. One year's months are mostly noise:
// a single storm moves a monthly mean by a tenth.
func (s *sample) harmonics() int {
	switch years := slices.Min(s.count[:]) / (28 * 24); {
	case years >= 10:
		return allHarmonics
	case years >= 3:
		return 2
	case s.covered() >= 9:
		return 1
	}
	return 0
}

func (s *sample) note() string {
	switch s.harmonics() {
	case 0:
		return fmt.Sprintf("covers only %d of the 12 months, so it is given no seasons and may not stand for the whole year", s.covered())
	case allHarmonics:
		return ""
	}
	return "has under ten years of data for some months, so its seasons are smoothed"
}

// monthly returns the smoothed mean by month of a quantity that is never negative. It smooths the
// logarithms, which keeps the result positive, and then restores the overall mean.
func (s *sample) monthly(quantity func(x float64, month uint8) float64) (means [12]float64) {
	var sums, logs [12]float64
	for i, x := range s.values {
		sums[s.month(i)] += quantity(x, s.month(i))
	}
	total := floats.Sum(sums[:])
	overall := max(total/float64(len(s.values)), math.SmallestNonzeroFloat32)
	for m := range logs {
		logs[m] = math.Log(max(sums[m]/max(s.count[m], 1), overall/100))
	}
	for m, x := range smooth(logs, s.count, s.harmonics()) {
		means[m] = math.Exp(x)
	}
	floats.Scale(total/floats.Dot(means[:], s.count[:]), means[:])
	return means
}

// smooth fits a constant and some harmonics of the year to monthly values, by weighted least squares.
func smooth(values, weights [12]float64, harmonics int) [12]float64 {
	if harmonics == allHarmonics {
		return values
	}
	basis := mat.NewDense(12, 1+2*harmonics, nil)
	for m := range 12 {
		basis.Set(m, 0, 1)
		for k := 1; k <= harmonics; k++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(k*m) / 12)
			basis.Set(m, 2*k-1, sin)
			basis.Set(m, 2*k, cos)
		}
	}
	var weighted, normal mat.Dense
	var moments, coefficients mat.VecDense
	result := mat.NewVecDense(12, values[:])
	weighted.Mul(basis.T(), mat.NewDiagDense(12, weights[:]))
	normal.Mul(&weighted, basis)
	moments.MulVec(&weighted, result)
	if coefficients.SolveVec(&normal, &moments) == nil {
		result.MulVec(basis, &coefficients)
	}
	return values
}

// seasons fits each month's distribution by its mean and variance.
func (s *sample) seasons(withFloor bool) *Seasons {
	mean := s.monthly(func(x float64, _ uint8) float64 { return x })
	relativeVariance := s.monthly(func(x float64, m uint8) float64 { return (x/mean[m] - 1) * (x/mean[m] - 1) })
	above := func(floor float64) *Seasons {
		fit := &Seasons{Floor: floor}
		for m := range 12 {
			fit.Mean[m] = round(mean[m])
			fit.Shape[m] = round(weibullShape(math.Sqrt(relativeVariance[m]) * mean[m] / (mean[m] - floor)))
		}
		return fit
	}
	best := above(0)
	if !withFloor {
		return best
	}
	sorted := slices.Sorted(slices.Values(s.values))
	highest := min(stat.Quantile(0.02, stat.Empirical, sorted, nil), slices.Min(mean[:])-2*minMean)
	for tenths := 1.0; tenths <= 10 && highest > 0; tenths++ {
		if fit := above(roundDown(highest * tenths / 10)); s.misfit(fit, sorted) < s.misfit(best, sorted) {
			best = fit
		}
	}
	return best
}

// misfit measures how far the fit's distribution, over the sample's months, is from the sample's.
func (s *sample) misfit(fit *Seasons, sorted []float64) (sum float64) {
	for percent := 2; percent < 100; percent += 4 {
		x, miss := sorted[len(sorted)*percent/100], -float64(percent)/100
		for m, count := range s.count {
			miss += count / float64(len(sorted)) * fit.weibull(m).CDF(x-fit.Floor)
		}
		sum += miss * miss
	}
	return sum
}

// weibull returns the distribution of a month's values above the floor.
func (s *Seasons) weibull(month int) distuv.Weibull {
	shape := s.Shape[month]
	return distuv.Weibull{K: shape, Lambda: (s.Mean[month] - s.Floor) / math.Gamma(1+1/shape)}
}

// weibullShape returns the shape at which the standard deviation is the given share of the mean.
func weibullShape(variation float64) float64 {
	lo, hi := minShape, float64(maxShape)
	for hi-lo > 1e-4 {
		if w := (distuv.Weibull{K: (lo + hi) / 2, Lambda: 1}); w.StdDev() > variation*w.Mean() {
			lo = w.K
		} else {
			hi = w.K
		}
	}
	return (lo + hi) / 2
}

// scores returns each hour's normal score, or NaN. It ranks the values, scaled for their months,
// because the fitted distribution would give a dead calm an infinite score.
func (s *sample) scores(fit *Seasons) []float64 {
	type ranked struct {
		level float64
		hour  int
	}
	var laws [12]distuv.Weibull
	for m := range laws {
		laws[m] = fit.weibull(m)
	}
	order := make([]ranked, len(s.values))
	for i, x := range s.values {
		order[i] = ranked{laws[s.month(i)].CDF(x - fit.Floor), s.hours[i]}
	}
	slices.SortFunc(order, func(a, b ranked) int { return cmp.Compare(a.level, b.level) })
	scores := slices.Repeat([]float64{math.NaN()}, len(s.months))
	for first, end := 0, 1; first < len(order); first, end = end, end+1 {
		for end < len(order) && order[end].level == order[first].level {
			end++
		}
		score := distuv.UnitNormal.Quantile(float64(first+end) / float64(2*len(order)))
		for _, tied := range order[first:end] {
			scores[tied.hour] = score
		}
	}
	return scores
}
