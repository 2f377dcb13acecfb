package exact_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/policies/exact"
)

func Example() {
	s, err := scenario.Load("shafiee2013")
	if err != nil {
		panic(err)
	}
	blades, err := exact.DamageCountOf(s.Model)
	if err != nil {
		panic(err)
	}
	fmt.Printf("%.0f a day at N = 5; the best N is %d\n", blades.CostPerDay(5), blades.Optimum().Count)
	// Output: 41161 a day at N = 5; the best N is 4
}

// blades are the parameters of a turbine, with times in days.
type blades struct {
	count, n                                       int
	scale, shape, major, lead, urgentLead, penalty float64
}

const minorCost, repairCost, preventiveCost, accessCost, callCost, urgentCost = 7, 600, 200, 11, 25, 90

func randomBlades(d farmtest.Dice) blades {
	return blades{
		count: 1 + d.IntN(4), n: 1 + d.IntN(12), scale: d.Between(20, 80), shape: d.Between(0.6, 3.5),
		major: farmtest.Pick(d, 0, 1, d.Between(0.01, 0.2), d.Between(0.01, 0.2), d.Between(0.2, 0.9)),
		lead:  d.Between(0, 30), urgentLead: d.Between(0, 10), penalty: d.Between(0, 2),
	}
}

func (b blades) solve(t *testing.T) (*scenario.Scenario, *exact.DamageCount) {
	t.Helper()
	s := farmtest.Load(t, `
horizon: 60y
warm_up: 20y
farm: {turbines: 1, rated_power: 1MW, capacity_factor: 0.5, losses: 0.2, energy_price: 5, downtime_penalty: %g}
vessels:
  crew: {hire: on-request, access_cost: %d, lead_time: %gd, dispatch_cost: %d, expedited: {lead_time: %gd, dispatch_cost: %d}}
components:
  blade:
    count: %d
    damage: {arrivals: {power_law: {scale: %gd, shape: %g}}, major: %g, minor_cost: %d, repair: {cost: %d}}
    preventive: {cost: %d, fixed_cost: 50}
policies: {p: {kind: damage-count, dispatch_at: %d}}`,
		b.penalty, accessCost, b.lead, callCost, b.urgentLead, urgentCost, b.count, b.scale, b.shape, b.major, minorCost, repairCost, preventiveCost-50, b.n)
	solution, err := exact.DamageCountOf(s.Model)
	if err != nil {
		t.Fatal(err)
	}
	return s, solution
}

func (b blades) downtimeCost() float64 { return 24 * (0.5*0.8*5 + b.penalty) }

// cycle plays the time from one visit to the next, damage by damage.
func (b blades) cycle(d farmtest.Dice) (cost, length float64) {
	cost, length = float64(b.count*preventiveCost+accessCost), math.Inf(1)
	for k, mean := 1, 0.0; ; k++ {
		mean += d.ExpFloat64()
		now := b.scale * math.Pow(mean/float64(b.count), 1/b.shape)
		if now > length {
			return cost, length
		}
		if d.Float64() < b.major {
			if k <= b.n {
				cost, length = cost+urgentCost, now+b.urgentLead
			}
			return cost + repairCost - preventiveCost + (length-now)*b.downtimeCost(), length
		}
		if cost += minorCost; k == b.n {
			cost, length = cost+callCost, now+b.lead
		}
	}
}

func TestTheSolutionAgreesWithCyclesPlayedOneByOne(t *testing.T) {
	farmtest.Cases(t, 20, func(t *testing.T, d farmtest.Dice) {
		b := randomBlades(d)
		_, solution := b.solve(t)
		rate, excess := solution.CostPerDay(b.n), make([]float64, 20_000)
		for i := range excess {
			cost, length := b.cycle(d)
			excess[i] = cost - rate*length
		}
		farmtest.Expect(t, "a cycle's cost, less its length at the exact rate,", excess, 0)
	})
}

func TestSimulationAgreesWithTheSolution(t *testing.T) {
	farmtest.Cases(t, 20, func(t *testing.T, d farmtest.Dice) {
		b := randomBlades(d)
		s, solution := b.solve(t)
		farmtest.Expect(t, "cost", farmtest.Run(t, s, 40).Values("total_cost_per_year"), 365.25*solution.CostPerDay(b.n))
	})
}

// With a constant intensity the wait does not depend on the age at the call, so the quadrature has
// an answer to match digit for digit.
func TestQuadratureMatchesTheClosedFormForAConstantIntensity(t *testing.T) {
	for _, n := range []int{1, 2, 3, 10, 100, exact.MaxCount} {
		b := blades{count: 1, n: n, scale: 10, shape: 1, major: 0.5 / float64(n), lead: 25, urgentLead: 4}
		p, called := b.major, math.Pow(1-b.major, float64(n))
		broken := 1 - called*math.Exp(-p*b.lead/b.scale)
		running := broken / p * b.scale
		length := (1-called)*(b.scale/p+b.urgentLead) + called*b.lead
		cost := preventiveCost + accessCost + called*callCost + (1-called)*urgentCost + broken*(repairCost-preventiveCost) +
			(1-p)*running/b.scale*minorCost + (length-running)*b.downtimeCost()
		if _, solution := b.solve(t); math.Abs(solution.CostPerDay(n)*length/cost-1) > 1e-8 {
			t.Errorf("at N = %d the rate is %.10g, want %.10g", n, solution.CostPerDay(n), cost/length)
		}
	}
}

func TestTheOptimumIsTheCheapestCount(t *testing.T) {
	farmtest.Cases(t, 8, func(t *testing.T, d farmtest.Dice) {
		b := randomBlades(d)
		b.major = min(b.major, 0.5)
		_, solution := b.solve(t)
		best := solution.Optimum()
		if best.Count > 0 && math.Abs(solution.CostPerDay(best.Count)/best.CostPerDay-1) > 1e-12 {
			t.Errorf("the optimum is %v, but that count costs %g", best, solution.CostPerDay(best.Count))
		}
		for n := 1; n <= 80; n++ {
			if cost := solution.CostPerDay(n); cost < best.CostPerDay*(1-1e-9) {
				t.Errorf("the optimum is %v, but N = %d costs %g", best, n, cost)
			}
		}
	})
}

func TestThereIsNoBestCountWhereCallingEarlyNeverPays(t *testing.T) {
	for name, b := range map[string]blades{
		"every damage is major": {count: 3, n: 1, scale: 30, shape: 2, major: 1, lead: 2, urgentLead: 1},
		"blades do not wear":    {count: 3, n: 1, scale: 30, shape: 0.8, major: 0.01},
	} {
		if _, solution := b.solve(t); solution.Optimum().Count != 0 {
			t.Errorf("%s, but the optimum is %v", name, solution.Optimum())
		}
	}
}

func TestAnyOtherFarmIsRefusedWithTheKeyThatDiffers(t *testing.T) {
	for _, set := range []string{
		"farm.turbines=2", "inflation=2%", "fixed_costs={base: 1}", "technicians={count: 2, salary: 1}",
		"farm.energy_price=[1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12]",
		"vessels.crew.count=2", "vessels.crew.charter=3d", "vessels.crew.day_rate=1", "vessels.crew.crew_day_rate=1",
		"vessels.crew.shift=07:00-19:00", "vessels.crew.transfer_time=1h", "vessels.crew.call_at={backlog: 2}",
		"vessels.crew.closed=May to June", "components.blade.ageing=calendar", "components.blade.failures={trip: {rate: 1/y}}",
		"components.blade.services={wash: {every: 1y}}", "components.blade.preventive.duration=1h",
		"components.blade.damage.repair.duration=1h", "components.blade.damage.repair.remote=true",
	} {
		path, value, _ := strings.Cut(set, "=")
		s, err := scenario.Load("shafiee2013", scenario.Setting{Path: path, Value: value})
		if err != nil {
			t.Fatal(err)
		}
		if _, err := exact.DamageCountOf(s.Model); err == nil || !strings.HasPrefix(err.Error(), path+": the exact solution") {
			t.Errorf("with %s, the error is: %v", set, err)
		}
	}
}
