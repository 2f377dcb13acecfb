package weather

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
)

// A generator makes the years of a climate. It keeps nothing that the climate's owner can change.
type generator struct {
	sources [variables]*source // nil for a variable that the climate lacks
	hours   int                // for which each value holds
	steps   int                // the most that any source takes
	shared  float64            // the correlation between the noises that drive wind and waves
}

// A source turns white noise into one variable.
type source struct {
	filter filter
	steps  int // those of a year, and of a run-up that makes it start in mid-weather
	months [12]curve
}

func newGenerator(c Climate) *generator {
	g := &generator{hours: int(c.step() / des.Hour)}
	if c.Wind != nil {
		g.add(Wind, c.Wind.Memory, c.Wind.law)
	}
	if c.Wave != nil {
		g.add(Wave, c.Wave.Memory, c.Wave.law)
	}
	if c.Air != nil {
		g.add(Temperature, c.Air.Memory, c.Air.law)
	}
	if c.Fog != nil {
		g.add(Visibility, c.Fog.Memory, c.Fog.law)
	}
	if c.Wind != nil && c.Wave != nil {
		g.shared = min(c.Correlation/c.mostCorrelation(), 1)
	}
	return g
}

func (g *generator) add(v Variable, memory Memory, law func(month int) func(score float64) float64) {
	step := des.Time(g.hours) * des.Hour
	runUp := int(5 * (memory.Persistence + memory.Smoothing) / step)
	s := &source{filter: memory.filter(step), steps: runUp + HoursPerYear/g.hours}
	for month := range s.months {
		s.months[month].tabulate(law(month))
	}
	g.sources[v], g.steps = s, max(g.steps, s.steps)
}

func (c Climate) step() des.Time {
	if c.Daily {
		return des.Day
	}
	return des.Hour
}

// mostCorrelation returns the correlation of the scores of wind and waves when one noise drives both.
func (c Climate) mostCorrelation() float64 {
	return c.Wind.filter(c.step()).correlation(c.Wave.filter(c.step()))
}

// year makes the i-th year. An odd one has the noise of the one before, with the sign changed.
func (g *generator) year(i int) *Year {
	year, sign := new(Year), float64(1-i%2*2)
	// The noise runs backwards in time, so that a longer run-up leaves the year's own noise alone.
	noise := make([]float64, g.steps)
	for v, source := range g.sources {
		if source == nil {
			continue
		}
		kept := 0.0
		if Variable(v) == Wave {
			kept = g.shared
		}
		fresh := sign * math.Sqrt(1-kept*kept)
		stream := des.Named("climate").Index(i / 2).Stream(des.Named(Variable(v).String()))
		for j := range noise {
			noise[j] = kept*noise[j] + fresh*stream.Normal()
		}
		*year.series(Variable(v)) = source.series(noise, g.hours)
	}
	return year
}

func (s *source) series(noise []float64, hours int) []float32 {
	series := make([]float32, HoursPerYear)
	a, b, gain := s.filter.a, s.filter.b, 1/math.Sqrt(s.filter.covariance(s.filter))
	rough, smooth, month := 0.0, 0.0, 0
	for j := s.steps - 1; j >= 0; j-- {
		rough = a*rough + noise[j]
		smooth = b*smooth + rough
		hour := HoursPerYear - (j+1)*hours
		if hour < 0 {
			continue
		}
		if hour == 24*monthEnds[month] {
			month++
		}
		value := s.months[month].at(gain * smooth)
		for h := range hours {
			series[hour+h] = value
		}
	}
	return series
}

// monthEnds holds the days of a stored year that have passed when each month ends. The extra day
// comes last, where a common year leaves it out.
var monthEnds = [12]int{31, 59, 90, 120, 151, 181, 212, 243, 273, 304, 334, 366}

func (s *Seasons) law(month int) func(score float64) float64 {
	power := 1 / s.Shape[month]
	scale := (s.Mean[month] - s.Floor) / math.Gamma(1+power)
	return func(score float64) float64 {
		return s.Floor + scale*math.Pow(-math.Log(distuv.UnitNormal.CDF(-score)), power)
	}
}

func (a *Air) law(month int) func(score float64) float64 {
	return func(score float64) float64 { return a.Mean[month] + a.Spread[month]*score }
}

func (f *Fog) law(month int) func(score float64) float64 {
	const foggy, clearest, sigma = 1000, 50_000, 1.5
	edge := distuv.UnitNormal.Quantile(f.Share[month])
	return func(score float64) float64 { return min(foggy*math.Exp(sigma*(score-edge)), clearest) }
}

// A curve maps a score to a value by interpolation, which is many times faster than the formula.
type curve [2*curveReach*curveDensity + 2]float32

const (
	curveReach   = 5  // the largest score; one hour in 200 years lies beyond
	curveDensity = 16 // points for each unit of score
)

func (c *curve) tabulate(law func(score float64) float64) {
	for i := range c {
		c[i] = float32(law(float64(i)/curveDensity - curveReach))
	}
}

func (c *curve) at(score float64) float32 {
	if math.Abs(score) > curveReach {
		score = math.Copysign(curveReach, score)
	}
	x := (score + curveReach) * curveDensity
	i := int(x)
	return c[i] + float32(x-float64(i))*(c[i+1]-c[i])
}
