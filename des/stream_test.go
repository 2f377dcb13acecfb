package des_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/des"
)

// Every saved result depends on these values. If this test fails, so does every user's rerun.
func TestStreamsNeverChange(t *testing.T) {
	seed, name := des.Seed(1, 2), des.Named("gearbox").Index(7).Named("life")
	s := seed.Stream(name)
	got := fmt.Sprintf("%x %x %x %v %d %.12f %.12f", seed, name, s.Uint64(), s.Float64(), s.IntN(1000), s.Exponential(), s.Normal())
	if want := "e2c4f0e65cf4f04d 6d76ae23abc6d959 77a3c195269fff41 0.02465001765393271 976 1.518034341807 -1.188241852245"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	// Enough draws to take the rare branches of the ziggurat methods.
	sum := 0.0
	for range 100_000 {
		sum += s.Exponential() + s.Normal()
	}
	if got, want := fmt.Sprintf("%.4f %x", sum, s.Uint64()), "100817.6933 d70d7150afb6a405"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestACopyReplaysItsStream(t *testing.T) {
	original := des.Seed(1, 0).Stream(des.Named("x"))
	original.Normal()
	if replay := original; replay.Exponential() != original.Exponential() || replay != original {
		t.Error("the copy differs")
	}
}

const draws = 50_000

func TestDrawsFollowTheirLaws(t *testing.T) {
	s := des.Seed(1, 0).Stream(des.Named("laws"))
	for name, uniform := range map[string]func(s *des.Stream) float64{
		"Float64":     (*des.Stream).Float64,
		"Exponential": func(s *des.Stream) float64 { return 1 - math.Exp(-s.Exponential()) },
		"Normal":      func(s *des.Stream) float64 { return distuv.UnitNormal.CDF(s.Normal()) },
		"IntN":        func(s *des.Stream) float64 { return (float64(s.IntN(7)) + s.Float64()) / 7 },
	} {
		own, values := s, make([]float64, draws)
		for i := range values {
			values[i] = uniform(&own)
		}
		slices.Sort(values)
		distance := 0.0
		for i, x := range values {
			distance = max(distance, math.Abs(x-float64(i)/draws))
		}
		// Kolmogorov's statistic exceeds 1.95 once in a thousand tries.
		if distance*math.Sqrt(draws) > 1.95 || values[0] <= 0 || values[draws-1] >= 1 {
			t.Errorf("%s is %v from its law", name, distance)
		}
	}
	if s.IntN(0) != 0 || s.IntN(-3) != 0 {
		t.Error("IntN of an empty range is not 0")
	}
}

// Models take a few numbers from each of many streams whose keys are nearly the same.
func TestNeighbouringStreamsAreIndependent(t *testing.T) {
	name, seed := des.Named("gearbox"), des.Seed(1, 0)
	first := func(s des.Stream) uint64 { return s.Uint64() }
	long := seed.Stream(name)
	for family, draw := range map[string]func(i int) uint64{
		"seeds":         func(i int) uint64 { return first(des.Seed(uint64(i), 0).Stream(name)) },
		"replications":  func(i int) uint64 { return first(des.Seed(0, i).Stream(name)) },
		"indexes":       func(i int) uint64 { return first(seed.Stream(name.Index(i))) },
		"names":         func(i int) uint64 { return first(seed.Stream(des.Named(fmt.Sprint("t", i)))) },
		"adjacent keys": func(i int) uint64 { return first(seed.Stream(name + des.Key(i))) },
		"one stream":    func(int) uint64 { return long.Uint64() },
	} {
		var high, low [256]float64
		for i := range draws {
			a, b := draw(2*i), draw(2*i+1)
			high[a>>60<<4|b>>60]++
			low[a&15<<4|b&15]++
		}
		for _, counts := range [][256]float64{high, low} {
			chi2 := 0.0
			for _, count := range counts {
				chi2 += (count - draws/256.) * (count - draws/256.) / (draws / 256.)
			}
			if p := (distuv.ChiSquared{K: 255}).CDF(chi2); p < 1e-4 || p > 1-1e-4 {
				t.Errorf("%s: pairs are not uniform: chi-squared is %.0f on 255 degrees of freedom", family, chi2)
			}
		}
	}
}

func TestDifferentPathsGiveDifferentKeys(t *testing.T) {
	keys := []des.Key{des.Named(""), des.Named("\x00"), des.Named("ab"), des.Named("ba"), des.Named("a").Named("b"), des.Named("ab").Named("")}
	for i := range 300 {
		for j := range 300 {
			keys = append(keys, des.Seed(uint64(i), j), des.Named("a").Index(i).Index(j))
		}
	}
	slices.Sort(keys)
	if n := len(keys); len(slices.Compact(keys)) != n {
		t.Error("two paths share a key")
	}
	if a, b := des.Named("a"), des.Named("b"); a.Stream(b) == b.Stream(a) {
		t.Error("the replication and the name can be swapped")
	}
}
