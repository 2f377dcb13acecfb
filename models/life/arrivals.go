package life

import (
	"errors"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// Arrivals is a Poisson process whose intensity may change with time.
type Arrivals interface {
	// Next returns the first arrival after t in the process whose intensity is factor times this
	// one's. The factor thins a process to the share of arrivals that matter, or merges several.
	Next(t des.Time, factor float64, stream *des.Stream) des.Time
	// Expected returns the mean number of arrivals by t, or an upper bound where that is unknown.
	Expected(t des.Time) float64
	// Check says what is wrong with the parameters, if anything.
	Check() error
}

// Rate is a constant intensity, in arrivals a year.
type Rate float64

// Next implements [Arrivals].
func (r Rate) Next(t des.Time, factor float64, stream *des.Stream) des.Time {
	return t + des.Year.Times(stream.Exponential()/(factor*float64(r)))
}

// Expected implements [Arrivals].
func (r Rate) Expected(t des.Time) float64 { return float64(r) * t.In(des.Year) }

// Check implements [Arrivals].
func (r Rate) Check() error {
	return within(float64(r), 0, math.MaxFloat64, "a rate must be zero or more")
}

// PowerLaw is the process whose mean count by time t is (t/Scale)^Shape.
type PowerLaw struct {
	Scale des.Time
	Shape float64
}

// Next implements [Arrivals].
func (p PowerLaw) Next(t des.Time, factor float64, stream *des.Stream) des.Time {
	return max(t, Weibull(p).AgeAt(p.Expected(t)+stream.Exponential()/factor))
}

// Expected implements [Arrivals].
func (p PowerLaw) Expected(t des.Time) float64 { return Weibull(p).CumulativeHazard(t) }

// Check implements [Arrivals].
func (p PowerLaw) Check() error { return Weibull(p).Check() }

// Bounded is the process with any intensity that has an upper bound. It is drawn by thinning
// (Lewis and Shedler 1979). An intensity above Max counts as Max.
type Bounded struct {
	Intensity func(des.Time) Rate
	Max       Rate
}

// thinningTries is how many candidates in a row may be rejected before an intensity is taken to
// have died away for good.
const thinningTries = 1 << 20

// Next implements [Arrivals].
func (b Bounded) Next(t des.Time, factor float64, stream *des.Stream) des.Time {
	for range thinningTries {
		t = b.Max.Next(t, factor, stream)
		if t >= des.Never || Rate(stream.Float64())*b.Max < b.Intensity(t) {
			return t
		}
	}
	return des.Never
}

// Expected implements [Arrivals] with the bound.
func (b Bounded) Expected(t des.Time) float64 { return b.Max.Expected(t) }

// Check implements [Arrivals].
func (b Bounded) Check() error {
	if b.Intensity == nil {
		return errors.New("the intensity is missing")
	}
	return b.Max.Check()
}

// Monthly is the process with one intensity for each twelfth of the year, from January.
type Monthly [12]Rate

// Next implements [Arrivals].
func (m Monthly) Next(t des.Time, factor float64, stream *des.Stream) des.Time {
	intensity := func(t des.Time) Rate { return m[t/(des.Year/12)%12] }
	return Bounded{Intensity: intensity, Max: slices.Max(m[:])}.Next(t, factor, stream)
}

// Expected implements [Arrivals].
func (m Monthly) Expected(t des.Time) float64 {
	const month = des.Year / 12
	count := 0.0
	for i, rate := range m {
		thisYear := min(max(t%des.Year-des.Time(i)*month, 0), month)
		count += rate.Expected(t/des.Year*month + thisYear)
	}
	return count
}

// Check implements [Arrivals].
func (m Monthly) Check() error {
	for _, rate := range m {
		if err := rate.Check(); err != nil {
			return err
		}
	}
	return nil
}
