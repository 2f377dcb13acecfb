package bench

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// A stepped is the baseline for li2021: the MABO policy and nothing else, as a loop over flat arrays
// in fixed steps. It has no queue, no orders and no books beyond one sum.
type stepped struct {
	step         float64 // days
	random       *rand.Rand
	age, failure [steppedParts]float64 // days; part i is component i % 5 of turbine i / 5
	aged         [steppedParts]float64 // the age from which it counts as aged
}

const (
	steppedTurbines = 50
	steppedParts    = 5 * steppedTurbines
	steppedYears    = 20
)

var steppedComponents = [5]struct{ scale, shape, failureCost, preventiveCost float64 }{
	{1847, 3, 215000, 55000}, {1811, 2, 60000, 15000}, {1477, 3, 260000, 65000}, {1594, 2, 90000, 25000}, {1144, 3, 46000, 10000},
}

func newStepped(step float64) *stepped {
	return &stepped{step: step, random: rand.New(rand.NewPCG(1, 2))}
}

func (s *stepped) renew(i int) {
	c := &steppedComponents[i%5]
	s.age[i], s.failure[i] = 0, c.scale*math.Pow(s.random.ExpFloat64(), 1/c.shape)
	s.aged[i] = 0.95 * s.failure[i]
}

// replicate returns the cost a year of one life of the farm.
func (s *stepped) replicate() float64 {
	const harmful = 0.006 * steppedTurbines
	for i := range s.age {
		s.renew(i)
	}
	cost, shocks := 0.0, s.random.ExpFloat64()/harmful // in the units of the power law's mean count
	for t := s.step; t < steppedYears*365.25; t += s.step {
		for ; shocks < (t/540)*(t/540); shocks += s.random.ExpFloat64() / harmful {
			s.shock(5 * s.random.IntN(steppedTurbines))
		}
		aged, failed := 0, false
		for i := range s.age {
			if s.age[i] += s.step; s.age[i] >= s.aged[i] {
				aged++
				failed = failed || s.age[i] >= s.failure[i]
			}
		}
		if failed || aged >= 3 {
			cost += s.visit()
		}
	}
	return cost / steppedYears
}

func (s *stepped) shock(rotor int) {
	switch used := s.age[rotor] / s.failure[rotor]; {
	case s.random.IntN(6) == 0:
		s.age[rotor] = s.failure[rotor]
	case used <= 0.5:
		s.age[rotor] *= 1.025
	case used <= 0.725:
		s.age[rotor] *= 1.05
	case used <= 0.95:
		s.age[rotor] *= 1.075
	default:
		s.age[rotor] *= 1.1
	}
}

func (s *stepped) visit() float64 {
	cost := 50000.0
	for turbine := range steppedTurbines {
		before := cost
		for k := range steppedComponents {
			i, c := 5*turbine+k, &steppedComponents[k]
			switch used := s.age[i] / s.failure[i]; {
			case used < 0.5:
			case used < 0.725:
				cost, s.age[i] = cost+0.09*c.preventiveCost, 0.7*s.age[i]
			case used < 0.95:
				cost, s.age[i] = cost+0.25*c.preventiveCost, 0.5*s.age[i]
			case used < 1:
				cost += c.preventiveCost
				s.renew(i)
			default:
				cost += c.failureCost
				s.renew(i)
			}
		}
		if cost > before {
			cost += 10000
		}
	}
	return cost
}

func review(days int) scenario.Setting {
	return scenario.Setting{Path: "policies.mabo.review", Value: fmt.Sprint(days, "d")}
}

func TestTheSteppedLoopGivesTheSameCostAsTheModel(t *testing.T) {
	for days, n := range map[int]int{20: 1500, 1: 500} {
		loop, sim := newStepped(float64(days)), simulate(t, example(t, "li2021", review(days)), "mabo")
		theirs, ours := make([]float64, n), make([]float64, n)
		for i := range n {
			outcome, err := sim.Run(context.Background(), 1, i)
			if err != nil {
				t.Fatal(err)
			}
			theirs[i] = loop.replicate()
			ours[i], _ = outcome.Metric("total_cost_per_year")
		}
		a, b := stat.Mean(ours, nil), stat.Mean(theirs, nil)
		if margin := 4 * math.Sqrt((stat.Variance(ours, nil)+stat.Variance(theirs, nil))/float64(n)); math.Abs(a-b) > margin {
			t.Errorf("with steps of %d days the model gives %.0f and the loop %.0f, more than %.0f apart", days, a, b, margin)
		}
	}
}
