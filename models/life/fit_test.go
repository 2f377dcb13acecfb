package life_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/life"
)

func failed(years float64, count int) life.Observation {
	return life.Observation{Age: des.Year.Times(years), Failed: true, Count: count}
}

func survived(years float64, count int) life.Observation {
	return life.Observation{Age: des.Year.Times(years), Count: count}
}

func thinLog() []life.Observation {
	return []life.Observation{failed(1.9, 1), failed(3.1, 1), failed(3.8, 1), failed(4.4, 1), failed(4.8, 1), survived(5, 100)}
}

func logLikelihood(log []life.Observation, scale, shape float64) (sum float64) {
	law := distuv.Weibull{K: shape, Lambda: scale}
	for _, o := range log {
		if o.Failed {
			sum += float64(o.Count) * law.LogProb(o.Age.In(des.Year))
		} else {
			sum += float64(o.Count) * law.LogSurvival(o.Age.In(des.Year))
		}
	}
	return sum
}

// highest maximises a function of positive numbers with a general optimiser.
func highest(t *testing.T, n int, f func(x, y float64) float64) (x, y, peak float64) {
	t.Helper()
	problem := optimize.Problem{Func: func(p []float64) float64 { return -f(math.Exp(p[0]), math.Exp(p[n-1])) }}
	result, err := optimize.Minimize(problem, slices.Repeat([]float64{1}, n), nil, &optimize.NelderMead{})
	if err != nil {
		t.Fatal(err)
	}
	return math.Exp(result.X[0]), math.Exp(result.X[n-1]), -result.F
}

func TestWeibullFitAgreesWithAGeneralOptimiser(t *testing.T) {
	for _, log := range [][]life.Observation{
		thinLog(),
		{failed(0.1, 2), survived(0.5, 3), failed(2, 1), failed(9, 2), survived(0, 7), survived(50, 0)},
	} {
		fit, err := life.FitWeibull(log)
		if err != nil {
			t.Fatal(err)
		}
		scale, shape, peak := highest(t, 2, func(scale, shape float64) float64 { return logLikelihood(log, scale, shape) })
		wantClose(t, "scale", fit.Life.Scale.In(des.Year), scale, 1e-5)
		wantClose(t, "shape", fit.Life.Shape, shape, 1e-5)
		wantClose(t, "log-likelihood", fit.LogLikelihood, peak, 1e-9)
		atShape := func(shape float64) float64 {
			_, _, best := highest(t, 1, func(scale, _ float64) float64 { return logLikelihood(log, scale, shape) })
			return 2 * (peak - best)
		}
		atScale := func(scale des.Time) float64 {
			_, _, best := highest(t, 1, func(shape, _ float64) float64 { return logLikelihood(log, scale.In(des.Year), shape) })
			return 2 * (peak - best)
		}
		wantClose(t, "likelihood ratio", fit.LikelihoodRatio, atShape(1), 1e-6)
		// Both logs have five failures, and Student's t on four degrees of freedom is 2.776.
		for _, drop := range []float64{atShape(fit.Shape.Low), atShape(fit.Shape.High), atScale(fit.Scale.Low), atScale(fit.Scale.High)} {
			wantClose(t, "the ratio at an interval's end", drop, 5*math.Log(1+2.776*2.776/4), 1e-3)
		}
	}
}

func TestExponentialFitAgreesWithPoissonTables(t *testing.T) {
	fit, err := life.FitExponential(thinLog())
	if err != nil || fit.Failures != 5 {
		t.Fatal(fit, err)
	}
	wantClose(t, "mean", fit.Life.Mean().In(des.Year), 518./5, 1e-9)
	wantClose(t, "low", fit.Mean.Low.In(des.Year), 518/11.668, 1e-4)
	wantClose(t, "high", fit.Mean.High.In(des.Year), 518/1.6235, 1e-4)
	wantClose(t, "log-likelihood", fit.LogLikelihood, logLikelihood(thinLog(), 518./5, 1), 1e-9)
}

// A study watches a fleet, in up to five batches of different ages, until a set time or failure.
type study struct {
	name           string
	parts, batches int
	share          float64 // of the oldest batch that is expected to fail
	stopAt         int     // the failure that ends the study; 0 if none does
}

func (s study) log(truth life.Distribution, stream *des.Stream) (log []life.Observation) {
	for batch := range s.batches {
		lives := make([]des.Time, s.parts/s.batches)
		for i := range lives {
			lives[i] = life.Draw(truth, stream)
		}
		slices.Sort(lives)
		end := truth.AgeAt(-math.Log1p(-s.share)) / des.Time(s.batches) * des.Time(batch+1)
		if s.stopAt > 0 {
			end = lives[s.stopAt-1]
		}
		n, _ := slices.BinarySearch(lives, end+1)
		for _, age := range lives[:n] {
			log = append(log, life.Observation{Age: age, Failed: true, Count: 1})
		}
		log = append(log, life.Observation{Age: end, Count: len(lives) - n})
	}
	return log
}

func TestIntervalsCover(t *testing.T) {
	const logs = 1000
	weibull, exponential := life.Weibull{Scale: 20 * des.Year, Shape: 2.5}, life.Exponential(20*des.Year)
	for _, s := range []study{
		{"about 5 of 105 fail", 105, 1, 5. / 105, 0},
		{"stopped at the 5th of 105", 105, 1, 0, 5},
		{"all 5 fail", 5, 1, 0, 5},
		{"batches of different ages", 100, 5, 0.15, 0},
		{"about 50 of 100 fail", 100, 1, 0.5, 0},
	} {
		stream := des.Seed(1, 0).Stream(des.Named(s.name))
		tried, covered := map[string]float64{}, map[string]float64{}
		count := func(what string, ok bool) {
			if tried[what]++; ok {
				covered[what]++
			}
		}
		for range logs {
			if fit, err := life.FitWeibull(s.log(weibull, &stream)); err == nil {
				count("scale", fit.Scale.Low <= weibull.Scale && weibull.Scale <= fit.Scale.High)
				count("shape", fit.Shape.Low <= weibull.Shape && weibull.Shape <= fit.Shape.High)
				if leavesOutOne := fit.Shape.Low > 1 || fit.Shape.High < 1; leavesOutOne != (fit.PValue < 0.05) {
					t.Errorf("the test and the interval disagree: %+v", fit)
				}
			}
			if fit, err := life.FitExponential(s.log(exponential, &stream)); err == nil {
				count("mean", fit.Mean.Low <= exponential.Mean() && exponential.Mean() <= fit.Mean.High)
			}
		}
		for _, what := range []string{"scale", "shape", "mean"} {
			share := covered[what] / tried[what]
			t.Logf("%s: the %s is covered in %.1f%% of %v fits", s.name, what, 100*share, tried[what])
			// Three standard errors below 95%.
			if tried[what] < 0.9*logs || share < 0.95-3*math.Sqrt(0.95*0.05/logs) || share > 0.995 {
				t.Errorf("%s: the interval for the %s is too narrow or too wide", s.name, what)
			}
		}
	}
}

func TestDegenerateLogsAreRefused(t *testing.T) {
	for want, log := range map[string][]life.Observation{
		"no time in service":               nil,
		"an age and a count above zero":    {{Age: des.Year, Failed: true}},
		"mean life is above 100.142y":      {survived(3, 100)},
		"at least two failures":            {failed(1, 1), survived(3, 100)},
		"no spread to fit":                 {failed(2, 3), survived(1, 10), survived(5, 0)},
		"too bunched":                      {failed(2, 1), failed(2.0001, 1)},
		"observation 2: a Weibull life":    {failed(2, 3), failed(0, 1)},
		"observation 2: the age must be":   {failed(2, 3), failed(-1, 1)},
		"observation 1: the count must":    {failed(2, -3)},
		"the mean life comes out as never": {failed(1, 2), survived(1000, 1e9)},
	} {
		if _, err := life.FitWeibull(log); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAnyLogGivesAnErrorOrAnEstimateInsideItsInterval(t *testing.T) {
	observation := rapid.Custom(func(t *rapid.T) life.Observation {
		return life.Observation{
			Age:    des.Time(rapid.Int64Range(1, int64(100*des.Year)).Draw(t, "age")),
			Failed: rapid.Bool().Draw(t, "failed"), Count: rapid.IntRange(0, 1e6).Draw(t, "count"),
		}
	})
	property.Check(t, func(t *rapid.T) {
		f, err := life.FitWeibull(rapid.SliceOfN(observation, 1, 6).Draw(t, "log"))
		inside := f.Shape.Low < f.Life.Shape && f.Life.Shape < f.Shape.High && f.Scale.Low <= f.Life.Scale && f.Life.Scale <= f.Scale.High
		if err == nil && (!inside || math.IsNaN(f.PValue+f.LogLikelihood)) {
			t.Fatalf("%+v", f)
		}
	})
}

// Five gearboxes have failed, and a hundred are still running after five years.
func ExampleFitWeibull() {
	log := []life.Observation{{Age: 5 * des.Year, Count: 100}}
	for _, days := range []des.Time{700, 1130, 1390, 1610, 1750} {
		log = append(log, life.Observation{Age: days * des.Day, Failed: true, Count: 1})
	}
	fit, err := life.FitWeibull(log)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Printf("shape %.1f (%.1f to %.1f), p = %.2f\n", fit.Life.Shape, fit.Shape.Low, fit.Shape.High, fit.PValue)
	// Output: shape 2.7 (0.8 to 6.5), p = 0.11
}
