package shocks_test

import (
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
)

func TestCriticalShocksAreTheirShareOfThePowerLawSpreadOverTheExposedParts(t *testing.T) {
	farmtest.Cases(t, 6, func(t *testing.T, d farmtest.Dice) {
		turbines, scale, shape, critical := 1+d.IntN(5), d.Between(0.1, 0.5), d.Between(0.7, 2), d.Between(0.05, 0.5)
		result := farmtest.Run(t, farmtest.Load(t, `
horizon: 4y
warm_up: 1y
farm: {turbines: %d}
components:
  blade: {count: 3, failures: {wear: {rate: 0/y, cost: 1000}, struck: {rate: 0/y, cost: 1}}}
  mast: {failures: {struck: {rate: 0/y}}}
  cable: {failures: {struck: {rate: 0/y, cost: 1000}}}
shocks:
  lightning: {arrivals: {power_law: {scale: %gy, shape: %g}}, hits: [blade, mast], critical: %g, failure: struck}`,
			turbines, scale, shape, critical), 400)
		want := float64(turbines) * critical * (math.Pow(5/scale, shape) - math.Pow(1/scale, shape)) / 4
		farmtest.Expect(t, "failures", result.Values("failures_per_year"), want)
		farmtest.Expect(t, "blades' failures", result.Values("corrective_cost_per_year"), want*3/4)
	})
}

func TestThinningGivesEachMonthItsOwnRate(t *testing.T) {
	const years, turbines, critical = 200, 3, 0.5
	s := farmtest.Load(t, `
horizon: %dy
farm: {turbines: %d}
components: {blade: {failures: {struck: {rate: 0/y}}}}
shocks:
  lightning: {arrivals: {monthly: [0/y, 6/y, 12/y, 18/y, 24/y, 30/y, 36/y, 42/y, 48/y, 54/y, 60/y, 66/y]}, hits: blade, critical: %g}`,
		years, turbines, critical)
	var counts [12][years]float64
	for _, r := range farmtest.Trace(t, s, "corrective", 0) {
		if r.Event == "incident" {
			counts[r.Time%des.Year*12/des.Year][r.Time/des.Year]++
		}
	}
	for month := range counts {
		farmtest.Expect(t, "incidents in a month", counts[month][:], turbines*critical*6*float64(month)/12)
	}
}

func TestInfluentialShocksAgeAPartAsInATwinThatDrawsEveryShock(t *testing.T) {
	const years = 10
	farmtest.Cases(t, 8, func(t *testing.T, d farmtest.Dice) {
		life, scale, shape := d.Between(0.5, 2), d.Between(0.1, 0.3), d.Between(1, 1.4)
		critical, influential := d.Between(0, 0.03), d.Between(0.2, 0.6)
		young, byYoung, byOld := d.Between(0.3, 0.7), d.Between(0, 0.3), d.Between(0.3, 1)
		s := farmtest.Load(t, `
horizon: %dy
farm: {turbines: 1}
components: {rotor: {failures: {wear: {life: {weibull: {scale: %gy, shape: 2}}}}}}
shocks:
  impact:
    {arrivals: {power_law: {scale: %gy, shape: %g}}, hits: rotor, critical: %g, influential: %g, age_increase: [{up_to: %g, by: %g}, {by: %g}]}`,
			years, life, scale, shape, critical, influential, young, byYoung, byOld)

		farmtest.Twin(t, s, 800, func() map[string]float64 {
			var now, mean, age, failures float64
			failsAt := life * math.Sqrt(d.ExpFloat64())
			fail := func(leftOver float64) { failures, age, failsAt = failures+1, leftOver, life*math.Sqrt(d.ExpFloat64()) }
			for {
				mean += d.ExpFloat64()
				next := min(scale*math.Pow(mean, 1/shape), years)
				for age, now = age+next-now, next; age >= failsAt; {
					fail(age - failsAt)
				}
				switch u := d.Float64(); {
				case now == years:
					return map[string]float64{"failures_per_year": failures / years}
				case u < critical:
					age = failsAt
				case u < critical+influential && age <= young*failsAt:
					age *= 1 + byYoung
				case u < critical+influential:
					age *= 1 + byOld
				}
				if age >= failsAt {
					fail(0)
				}
			}
		})
	})
}

func TestBadShocksAreRefusedWithTheKeyAndTheCause(t *testing.T) {
	for _, c := range []struct{ key, value, want string }{
		{"critical", "0.999", "together at most 1"},
		{"hits", "[roter]", `did you mean "rotor"`},
		{"failure", "fire", "has no such failure"},
		{"age_increase", "null", "age_increase: is missing"},
		{"age_increase", "[{up_to: 0.5, by: 0.1}]", "the last band takes all older parts"},
		{"age_increase", "[{up_to: 0.5, by: 0.1}, {up_to: 0.4, by: 0.1}, {by: 0.2}]", "above that of the band before"},
		{"arrivals.power_law.scale", "1min", "check the unit"},
	} {
		_, err := scenario.Load("li2021", scenario.Setting{Path: "shocks.impact." + c.key, Value: c.value})
		if err == nil || !strings.Contains(err.Error(), c.want) || !strings.Contains(err.Error(), "shocks.impact") {
			t.Errorf("with %s: %s, the error is: %v", c.key, c.value, err)
		}
	}
}
