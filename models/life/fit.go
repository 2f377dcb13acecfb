package life

import (
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
)

// An Observation is Count parts that were watched from new until Age, when they either failed or
// were last seen working (right-censored).
type Observation struct {
	Age    des.Time
	Failed bool
	Count  int // 0 is none: a single part needs 1
}

// An Interval is a 95% confidence interval. A time with no upper bound has [des.Never].
type Interval[T des.Time | float64] struct{ Low, High T }

// tail is the chance left beyond each end of an [Interval].
const tail = 0.025

// An ExponentialFit is the likeliest life that does not age.
type ExponentialFit struct {
	Life     Exponential
	Mean     Interval[des.Time]
	Failures int
	// LogLikelihood is at its maximum, with densities per year.
	LogLikelihood float64
}

// FitExponential fits a constant failure rate by maximum likelihood. It needs one failure. The
// interval is Garwood's for a Poisson count, which errs on the wide side.
func FitExponential(observations []Observation) (ExponentialFit, error) {
	failures, exposure, err := total(observations)
	if err != nil {
		return ExponentialFit{}, err
	}
	mean := func(expected float64) des.Time { return des.Year.Times(exposure / expected) }
	count := func(n, p float64) float64 { return distuv.Gamma{Alpha: n, Beta: 1}.Quantile(p) }
	if failures == 0 {
		return ExponentialFit{}, fmt.Errorf(
			"nothing failed, so no life can be fitted; if parts do not age, the mean life is above %v (95%% confidence)", mean(count(1, 0.95)))
	}
	fit := ExponentialFit{
		Life:          Exponential(mean(failures)),
		Mean:          Interval[des.Time]{mean(count(failures+1, 1-tail)), mean(count(failures, tail))},
		Failures:      int(failures),
		LogLikelihood: failures * (math.Log(failures/exposure) - 1),
	}
	if fit.Life.Check() != nil {
		return ExponentialFit{}, fmt.Errorf("the mean life comes out as %v; check the ages and counts", fit.Life.Mean())
	}
	return fit, nil
}

// total checks the observations, and returns the number of failures and the part-years of service.
func total(observations []Observation) (failures, exposure float64, err error) {
	const maxCount = 1_000_000_000
	for i, o := range observations {
		if o.Age < 0 || o.Age >= des.Never {
			return 0, 0, fmt.Errorf("observation %d: the age must be a time of zero or more, not %v", i+1, o.Age)
		}
		if o.Count < 0 || o.Count > maxCount {
			return 0, 0, fmt.Errorf("observation %d: the count must be from 0 to %d, not %d", i+1, maxCount, o.Count)
		}
		exposure += float64(o.Count) * o.Age.In(des.Year)
		if o.Failed {
			failures += float64(o.Count)
		}
	}
	if exposure == 0 {
		return 0, 0, errors.New("no time in service was observed; a fit needs an age and a count above zero")
	}
	return failures, exposure, nil
}

// A WeibullFit is the likeliest Weibull life.
type WeibullFit struct {
	Life     Weibull
	Scale    Interval[des.Time]
	Shape    Interval[float64]
	Failures int
	// LogLikelihood is at its maximum, with densities per year.
	LogLikelihood float64
	// LikelihoodRatio is twice the gain in log-likelihood over the exponential fit to the same data.
	LikelihoodRatio float64
	// PValue is the chance of so large a ratio if parts do not age. It is under 0.05 just when Shape
	// leaves out 1. Otherwise the data give no reason to prefer this fit to the exponential one.
	PValue float64
}

// FitWeibull fits a Weibull life by maximum likelihood. It needs two failures. With few of them,
// the likeliest shape tends to be too high, and the intervals say more than the estimates.
//
// The intervals come from the profile likelihood. The usual chi-squared cut-off covers too seldom
// in small samples, so it is replaced by the one that is exact for the mean of as many normal values
// as there are failures. That errs on the wide side when most parts survive.
func FitWeibull(observations []Observation) (WeibullFit, error) {
	exponential, err := FitExponential(observations)
	if err != nil {
		return WeibullFit{}, err
	}
	l, err := newLikelihood(observations)
	if err != nil {
		return WeibullFit{}, err
	}
	shape := l.bestShape()
	fit := WeibullFit{Life: Weibull{l.age(l.logScale(shape, 1)), shape}, Failures: exponential.Failures}
	if fit.Life.Check() != nil {
		return WeibullFit{}, fmt.Errorf("the likeliest Weibull life, of scale %v and shape %.3g, is out of range: "+
			"the failures are too bunched or too scattered; fit an exponential life instead", fit.Life.Scale, shape)
	}
	peak, r := l.profile(shape), l.failures
	fit.LikelihoodRatio = max(2*(peak-l.profile(1)), 0)
	fit.LogLikelihood = exponential.LogLikelihood + fit.LikelihoodRatio/2

	student := distuv.StudentsT{Sigma: 1, Nu: r - 1}
	fit.PValue = 2 * student.CDF(-math.Sqrt((r-1)*math.Expm1(fit.LikelihoodRatio/r)))
	t := student.Quantile(tail)
	fit.Shape, fit.Scale = l.intervals(shape, peak-r/2*math.Log1p(t*t/(r-1)))
	return fit, nil
}
