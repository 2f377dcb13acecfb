package policies_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
)

// longRun forgets the start, when all parts are new, so that renewal theory applies.
const longRun = "horizon: 200y\nwarm_up: 50y\nfarm: {turbines: 1}\n"

func ageReplacement(t *testing.T, scale, shape, failureCost, age float64) *experiments.PolicyResult {
	t.Helper()
	return farmtest.Run(t, farmtest.Load(t, longRun+`
components:
  part: {failures: {wear: {life: {weibull: {scale: %gd, shape: %g}}, cost: %g}}, preventive: {cost: 1}}
policies: {p: {kind: age-replacement, age: %gd}}`, scale, shape, failureCost, age), 100)
}

func TestAgeReplacementAtItsBestAgeHasTheTextbookCostRate(t *testing.T) {
	farmtest.Expect(t, "cost", ageReplacement(t, 1000, 2.5, 5, 493.05).Values("total_cost_per_year"), 0.003462*daysAYear)
}

func TestAgeReplacementCostsItsMeanCycleCostOverItsMeanCycle(t *testing.T) {
	farmtest.Cases(t, 6, func(t *testing.T, d farmtest.Dice) {
		life := distuv.Weibull{Lambda: d.Between(200, 800), K: d.Between(0.8, 4)}
		failureCost, age := d.Between(2, 20), d.Between(150, 900)
		cycle := 0.0
		for i := 0.5; i < 1000; i++ {
			cycle += life.Survival(age*i/1000) * age / 1000
		}
		want := (life.Survival(age) + failureCost*life.CDF(age)) / cycle * daysAYear
		farmtest.Expect(t, "cost", ageReplacement(t, life.Lambda, life.K, failureCost, age).Values("total_cost_per_year"), want)
	})
}

// A part is replaced at the share u of T·M, its misjudged life, if u·M is below 1. With ln M normal,
// the chance of that and the mean of min(u·M, 1) have closed forms.
func TestAnErrorInPrognosisLetsTheExpectedShareOfPartsFail(t *testing.T) {
	farmtest.Cases(t, 6, func(t *testing.T, d farmtest.Dice) {
		sigma, used := d.Between(0.1, 0.6), d.Between(0.8, 1.1)
		result := farmtest.Run(t, farmtest.Load(t, longRun+`
prognosis: {error: %g}
components:
  part: {failures: {wear: {life: {uniform: {min: 0.5y, max: 1.5y}}}}, preventive: {cost: 1}}
policies: {p: {kind: aged-count, replace_from: %g, dispatch_at: 1}}`, sigma, used), 100)
		z := -math.Log(used) / sigma
		caught := distuv.UnitNormal.CDF(z)
		cycle := used*math.Exp(sigma*sigma/2)*distuv.UnitNormal.CDF(z-sigma) + 1 - caught
		farmtest.Expect(t, "replacements", result.Values("preventive_tasks_per_year"), caught/cycle)
		farmtest.Expect(t, "failures", result.Values("failures_per_year"), (1-caught)/cycle)
	})
}

func TestAnAlarmForestallsAFailureOnlyIfTheCrewIsInTime(t *testing.T) {
	farmtest.Cases(t, 10, func(t *testing.T, d farmtest.Dice) {
		detected, efficiency, interval, lead := d.Between(0.2, 1), d.Between(0.5, 1), d.Between(20, 60), d.Between(1, 60)
		result := farmtest.Run(t, farmtest.Load(t, longRun+`
vessels: {crew: {hire: on-request, lead_time: %gd}}
components:
  part:
    failures: {wear: {life: {uniform: {min: 100d, max: 500d}}}}
    preventive: {cost: 1}
    monitoring: {detectability: %g, efficiency: %g, pf_interval: %gd}
policies: {p: {kind: corrective, monitors: part}}`, lead, detected, efficiency, interval), 50)

		warning, saved := efficiency*interval, 0.0
		if lead < warning {
			saved = detected
		}
		cycle := 300 + lead - detected*warning
		down := (1-detected)*lead + detected*max(lead-warning, 0)
		farmtest.Expect(t, "replacements", result.Values("preventive_tasks_per_year"), saved/cycle*daysAYear)
		farmtest.Expect(t, "failures", result.Values("failures_per_year"), (1-saved)/cycle*daysAYear)
		farmtest.Expect(t, "dispatches", result.Values("dispatches_per_year"), daysAYear/cycle)
		farmtest.Expect(t, "availability", result.Values("availability_time"), 1-down/cycle)
	})
}

func TestFalseAlarmsComeAtTheirRateAndAMonitorSeesOnlyItsOwnFailures(t *testing.T) {
	result := farmtest.Run(t, farmtest.Load(t, longRun+`
components:
  part:
    failures: {seen: {life: {exponential: 1y}}, unseen: {life: {exponential: 2y}}}
    preventive: {cost: 1}
    monitoring: {detectability: 1, pf_interval: 1min, false_alarms: 3/y, detects: seen}
policies: {p: {kind: corrective, monitors: part}}`), 50)
	farmtest.Expect(t, "replacements", result.Values("preventive_tasks_per_year"), 3+1)
	farmtest.Expect(t, "failures", result.Values("failures_per_year"), 0.5)
}

// Each of two turbines runs for 990 h, waits 6 h and is repaired in 4 h, by two people.
func TestLabourPenaltiesAndLostEnergyArePaidByTheHour(t *testing.T) {
	result := farmtest.Run(t, farmtest.Load(t, `
horizon: 10500h
farm: {turbines: 2, rated_power: 3MW, capacity_factor: 0.5, energy_price: 80, downtime_penalty: 25}
technicians: {hourly_rate: 70}
vessels: {crew: {hire: on-request, lead_time: 6h, dispatch_cost: 1000}}
components:
  part: {failures: {wear: {life: 990h, duration: 4h, technicians: 2, cost: 500}}}`), 2)
	const visits, years = 10, 10500 / (24 * daysAYear)
	for metric, each := range map[string]float64{
		"labour_cost_per_year":     2 * 4 * 2 * 70,
		"lost_revenue_per_year":    2 * 10 * (25 + 3*0.5*80),
		"corrective_cost_per_year": 2 * 500,
		"logistics_cost_per_year":  1000, // the two calls coincide
	} {
		farmtest.Expect(t, metric, result.Values(metric), visits*each/years)
	}
}

// Failures at a constant rate make a steady flow of cost, which a monitor turns into a smaller one.
func TestAMonitorsReturnAndPaybackAreThoseOfAnAnnuity(t *testing.T) {
	const turbines, saving, investment, running, rate = 40, 0.6 * (10 - 2) * 2, 34.0, 1.6, 0.08
	result := farmtest.Run(t, farmtest.Load(t, `
horizon: 10y
discount_rate: %g
farm: {turbines: %d}
components:
  part:
    failures: {wear: {life: {exponential: 0.5y}, cost: 10}}
    preventive: {cost: 2}
    monitoring: {investment: %g, running_cost: %g, detectability: 0.6, pf_interval: 1min}
policies: {without: {kind: corrective}, with: {kind: corrective, monitors: part}}`, rate, turbines, investment, running), 200)

	annuity := func(years float64) float64 { return (1 - math.Pow(1+rate, -years)) / math.Log(1+rate) }
	cost := investment + running*annuity(10)
	farmtest.Expect(t, "life-cycle cost", result.Values("life_cycle_cost"), turbines*((10*2-saving)*annuity(10)+cost))
	monitor := result.Monitors[0]
	if math.Abs(monitor.Cost/(turbines*cost)-1) > 1e-5 { // discounting by the month errs by 2e-6
		t.Errorf("the monitors cost %g, want %g", monitor.Cost, turbines*cost)
	}
	if want := (saving*annuity(10) - cost) / cost; math.Abs(monitor.ROI.Mean-want) > 2.3*monitor.ROI.CI95.Margin() {
		t.Errorf("ROI is %v, want %g", monitor.ROI, want)
	}
	payback := 1
	for (saving-running)*annuity(float64(payback)) < investment {
		payback++
	}
	if monitor.PaybackYear != payback || result.PaybackYear != payback {
		t.Errorf("the monitor pays back in year %d and the policy in year %d, want %d", monitor.PaybackYear, result.PaybackYear, payback)
	}
}

// The mild failure comes whenever the age reaches 100 h, and halves it. So the severe one, at 120 h, never does.
func TestEachFailureOfAPartRestoresItsOwnShare(t *testing.T) {
	result := farmtest.Run(t, farmtest.Load(t, `
horizon: 1020h
farm: {turbines: 1}
components:
  part: {failures: {mild: {life: 100h, restores: 0.5, cost: 1}, severe: {life: 120h, cost: 1000}}}`), 2)
	farmtest.Expect(t, "cost", result.Values("life_cycle_cost"), 19)
}
