package life_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/life"
)

func wantClose(t *testing.T, what string, got, want, relative float64) {
	t.Helper()
	if got != want && !(math.Abs(got/want-1) <= relative) {
		t.Errorf("%s is %.10g, want %.10g", what, got, want)
	}
}

// A reference is gonum's version of a distribution, in years.
type reference interface {
	CDF(x float64) float64
	Quantile(p float64) float64
	Mean() float64
}

const y = des.Year

func references() map[life.Distribution]reference {
	laws := map[life.Distribution]reference{
		life.Exponential(3 * y):                          distuv.Exponential{Rate: 1. / 3},
		life.LogNormal{Median: 2 * y, Sigma: 0.6}:        distuv.LogNormal{Mu: math.Ln2, Sigma: 0.6},
		life.Uniform{Min: y, Max: 4 * y}:                 distuv.Uniform{Min: 1, Max: 4},
		life.Triangular{Min: y, Mode: 2 * y, Max: 6 * y}: distuv.NewTriangle(1, 6, 2, nil),
		life.Triangular{Max: 6 * y}:                      distuv.NewTriangle(0, 6, 0, nil),
		life.Triangular{Min: y, Mode: 6 * y, Max: 6 * y}: distuv.NewTriangle(1, 6, 6, nil),
	}
	for _, shape := range []float64{0.7, 1, 2, 2.5, 3, 40} {
		laws[life.Weibull{Scale: 4 * y, Shape: shape}] = distuv.Weibull{K: shape, Lambda: 4}
		laws[life.Gamma{Scale: 4 * y, Shape: shape}] = distuv.Gamma{Alpha: shape, Beta: 0.25}
	}
	return laws
}

func TestDistributionsAgreeWithGonum(t *testing.T) {
	for d, want := range references() {
		t.Run(fmt.Sprintf("%T%v", d, d), func(t *testing.T) {
			if err := d.Check(); err != nil {
				t.Fatal(err)
			}
			wantClose(t, "the mean", d.Mean().In(y), want.Mean(), 1e-9)
			for _, p := range []float64{0.001, 0.1, 0.5, 0.9, 0.9999} {
				wantClose(t, "a quantile", d.AgeAt(-math.Log1p(-p)).In(y), want.Quantile(p), 1e-6)
				wantClose(t, "survival", life.Survival(d, y.Times(want.Quantile(p))), 1-p, 1e-6)
			}
		})
	}
}

func TestDrawsFollowTheirLaw(t *testing.T) {
	const n = 3000
	for d, want := range references() {
		stream := des.Seed(1, 0).Stream(des.Named(fmt.Sprintf("%T%v", d, d)))
		for _, past := range []float64{0, 0.8} {
			shares := make([]float64, n)
			for i := range shares {
				age := life.Draw(d, &stream)
				if past > 0 {
					age = life.DrawBeyond(d, y.Times(want.Quantile(past)), &stream)
				}
				shares[i] = (want.CDF(age.In(y)) - past) / (1 - past)
			}
			slices.Sort(shares)
			for i, share := range shares {
				// Kolmogorov's statistic exceeds 2.23 once in ten thousand tries.
				if math.Abs(share-float64(i)/n) > 2.23/math.Sqrt(n) {
					t.Fatalf("%T%v beyond quantile %v: draw %d of %d is at %v", d, d, past, i, n, share)
				}
			}
		}
	}
}

func TestConstant(t *testing.T) {
	d, stream := life.Constant(y), new(des.Stream)
	got := []des.Time{d.Mean(), life.Draw(d, stream), life.DrawBeyond(d, y/2, stream), life.DrawBeyond(d, 2*y, stream)}
	if !slices.Equal(got, []des.Time{y, y, y, 2 * y}) || life.Survival(d, y-1) != 1 || life.Survival(d, y) != 0 {
		t.Errorf("got %v", got)
	}
}

func TestTheEndsOfALife(t *testing.T) {
	for d, want := range map[life.Distribution][2]des.Time{
		life.Exponential(y):                              {0, des.Never},
		life.Weibull{Scale: y, Shape: 1000}:              {0, des.Never},
		life.Gamma{Scale: y, Shape: 0.1}:                 {0, des.Never},
		life.LogNormal{Median: y, Sigma: 1}:              {0, des.Never},
		life.Uniform{Min: y, Max: 2 * y}:                 {y, 2 * y},
		life.Triangular{Min: y, Mode: y, Max: 3 * y}:     {y, 3 * y},
		life.Triangular{Min: y, Mode: 3 * y, Max: 3 * y}: {y, 3 * y},
		life.Constant(y):                                 {y, y},
	} {
		if got := [2]des.Time{d.AgeAt(0), d.AgeAt(math.Inf(1))}; got != want {
			t.Errorf("%T%v lasts %v, want %v", d, d, got, want)
		}
	}
}

// Shocks can multiply an age until the chance of having reached it is too small for a float64.
func TestAPartFarPastItsLifeFailsSoon(t *testing.T) {
	stream := des.Seed(1, 0).Stream(des.Named("old"))
	for _, d := range []life.Distribution{
		life.Weibull{Scale: y, Shape: 1000}, life.Weibull{Scale: y, Shape: 20}, life.Gamma{Scale: des.Day, Shape: 3},
		life.LogNormal{Median: y, Sigma: 0.01}, life.Uniform{Max: y}, life.Triangular{Max: y},
	} {
		for age := 2 * y; age < 10*y; age += des.Day / 10 {
			if got := life.DrawBeyond(d, age, &stream); got < age || got > age+30*des.Day {
				t.Fatalf("%T%v at age %v lasts until %v", d, d, age, got)
			}
		}
	}
}

func TestFarTailsAgreeWithClosedForms(t *testing.T) {
	gamma, logNormal := life.Gamma{Scale: des.Day, Shape: 3}, life.LogNormal{Median: y, Sigma: 0.01}
	for _, x := range []float64{30, 400, 600, 740, 800, 1e5} {
		age, hazard := des.Day.Times(x), x-math.Log(1+x+x*x/2)
		wantClose(t, "a gamma's hazard", gamma.CumulativeHazard(age), hazard, 1e-9)
		wantClose(t, "a gamma's age", gamma.AgeAt(hazard).In(des.Day), x, 1e-8)
	}
	for _, z := range []float64{25, 33, 38.4, 40, 300} {
		// Laplace's continued fraction for the normal tail.
		age, hazard := y.Times(math.Exp(z/100)), math.Log(z+1/(z+2/(z+3/z)))-distuv.UnitNormal.LogProb(z)
		wantClose(t, "a log-normal's hazard", logNormal.CumulativeHazard(age), hazard, 1e-8)
		wantClose(t, "a log-normal's age", logNormal.AgeAt(hazard).In(age), 1, 1e-8)
	}
}

func anyDistribution(t *rapid.T) life.Distribution {
	time := func() des.Time { return des.Time(rapid.Int64Range(1, int64(1000*y)).Draw(t, "time")) }
	a, b, c, shape := time(), time(), time(), rapid.Float64Range(0.1, 1000).Draw(t, "shape")
	return rapid.SampledFrom([]life.Distribution{
		life.Gamma{Scale: a, Shape: shape}, life.LogNormal{Median: a, Sigma: shape / 200}, life.Weibull{Scale: a, Shape: shape},
		life.Exponential(a), life.Constant(a), life.Uniform{Min: a, Max: a + b}, life.Triangular{Min: a, Mode: a + b - 1, Max: a + b + c - 1},
	}).Draw(t, "law")
}

func TestEveryLawRisesThroughItsExtremes(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		d := anyDistribution(t)
		last := des.Time(0)
		for _, h := range []float64{0, 5e-324, 1e-300, 1e-17, 1e-9, 0.5, 5, 40, 300, 499, 501, 700, 745, 1e4, 1e18, math.MaxFloat64, math.Inf(1)} {
			age := d.AgeAt(h)
			if age < last || age > des.Never {
				t.Fatalf("%T: AgeAt(%v) is %d, after %d", d, h, age, last)
			}
			// The true age lies within a tick, and a little rounding, of the one returned.
			slack := 1 + age/1e6
			if h >= 1e-9 && age < des.Never && d.CumulativeHazard(age+slack) < h*(1-1e-6) {
				t.Fatalf("%T: AgeAt(%v) is %d, where the hazard is only %v", d, h, age, d.CumulativeHazard(age))
			}
			if h >= 1e-9 && h < 1e18 && d.CumulativeHazard(age-slack) > h*(1+1e-6) {
				t.Fatalf("%T: AgeAt(%v) is %d, where the hazard is already %v", d, h, age, d.CumulativeHazard(age))
			}
			last = age
		}
		hazard := 0.0
		for _, age := range []des.Time{-des.Never, -1, 0, 1, des.Hour, y, 1000 * y, des.Never, 2 * des.Never} {
			h := d.CumulativeHazard(age)
			if !(h >= hazard) || age <= 0 && h != 0 {
				t.Fatalf("%T: the hazard at %v is %v, after %v", d, age, h, hazard)
			}
			hazard = h
		}
	})
}

func TestCheckRefusesBadParameters(t *testing.T) {
	nan := math.NaN()
	for _, bad := range []interface{ Check() error }{
		life.Constant(-1), life.Constant(des.Never), life.Exponential(0), life.Exponential(des.Never),
		life.Weibull{Shape: 2}, life.Weibull{Scale: y}, life.Weibull{Scale: y, Shape: nan}, life.Gamma{Shape: 2}, life.Gamma{Scale: y, Shape: 1e4},
		life.LogNormal{Sigma: 1}, life.LogNormal{Median: y}, life.Uniform{Min: y, Max: y}, life.Uniform{Min: -1, Max: y},
		life.Triangular{}, life.Triangular{Mode: 2 * y, Max: y}, life.Triangular{Min: y, Max: 2 * y},
		life.Rate(-1), life.Rate(nan), life.Rate(math.Inf(1)), life.PowerLaw{Scale: y}, life.Bounded{Max: 1}, life.Monthly{11: -1},
	} {
		if bad.Check() == nil {
			t.Errorf("%T%v passes", bad, bad)
		}
	}
}
