package models_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestATouchDoesNotSaveAPartWithNoMemory(t *testing.T) {
	s := farmtest.Load(t, `
horizon: 50y
farm: {turbines: 20}
prognosis: exact
vessels: {boat: {hire: permanent}}
components:
  gearbox: {failures: {wear: {life: {exponential: 10y}}}, preventive: {}}
  deck: {services: {round: {every: 1w}}}
policies: {touch: {kind: aged-count, repair_from: 0.95, replace_from: 2, restores: [0.001]}}`)
	r := farmtest.Run(t, s, 10)
	farmtest.Expect(t, "failures a year", r.Values("failures_per_year"), 2)
	if touches := r.Metrics["preventive_tasks_per_year"].Mean; touches < 10 {
		t.Errorf("the policy made only %v touches a year", touches)
	}
}

// Each replication must be all but the same, not only their mean.
func TestWorkThatRestoresNextToNothingChangesNextToNothing(t *testing.T) {
	const farm = `
horizon: 30y
farm: {turbines: 5, rated_power: 1MW, capacity_factor: 0.5}
prognosis: {error: 0.3}
partial_repair: {failure_age: %s}
components:
  part:
    failures:
      wear: {life: {weibull: {scale: 6y, shape: 2}}}
      crack: {life: {exponential: 9y}}
      trip: {rate: 3/y, restores: %[2]v}
    health: {first_deficit: 0.05, life: 40y, lightning: {rate: 0.3/y, factor: 0.8}}
    monitoring: {detectability: 0.5}
    services: {look: {every: 1mo, restores: %[2]v}}
    preventive: {}
policies:
  p: %s`
	for _, rule := range []string{"redraw", "keep", "blend"} {
		for _, policy := range []string{
			"{kind: aged-count, replace_from: 0.8, dispatch_at: 1}", "{kind: corrective, monitors: [part]}",
			"{kind: condition, below: 8}", "{kind: periodic, every: 2y}",
		} {
			none, slight := farmtest.Run(t, farmtest.Load(t, farm, rule, 0, policy), 2), farmtest.Run(t, farmtest.Load(t, farm, rule, 1e-9, policy), 2)
			for _, metric := range []string{"failures_per_year", "preventive_tasks_per_year", "mean_health", "energy_mwh_per_year"} {
				if got, want := slight.Metrics[metric].Mean, none.Metrics[metric].Mean; math.Abs(got/want-1) > 1e-4 || want == 0 {
					t.Errorf("%s under %s and %s is %v, and with no restoring %v", metric, rule, policy, got, want)
				}
			}
		}
	}
}

func TestWorkGivesBackItsShareOfLostHealth(t *testing.T) {
	// The deficit doubles each day from 10/1024, so before a service on day 5 it has grown 32-fold.
	const first = 10.0 / 1024
	for service, deficit := range map[string]float64{"restores: 0": 32, "restores: 0.5": 16.5, "restores: 1": 1, "cost: 0": 1} {
		r := playText(t, `
horizon: 6d
farm: {turbines: 1}
components: {edge: {health: {first_deficit: %v, life: 10d, spread: 0}, services: {look: {every: 5d, %s}}}}`, first, service)
		near(t, "mean health with "+service, r.metric("mean_health"), 10-first*(1+2+4+8+16+deficit)/6)
	}
}

func TestThresholdsAreMetWhenTheyAreOnPaper(t *testing.T) {
	for name, c := range map[string]struct{ component, policy, want string }{
		"an aged part at a review": {"", "{kind: aged-count, replace_from: 0.8, dispatch_at: 1, review: 20d}", "T1 320"},
		"a share in per cent":      {"", "{kind: aged-count, replace_from: 82.9%, dispatch_at: 1, review: 331.6d}", "T1 331.6"},
		// 0.1 + (0.5 - 0.1) / 2 is a hair over 0.3, which the part has used at the visit.
		"the edge of a band": {"services: {look: {every: 1y, from: 120d}}", "{kind: aged-count, repair_from: 0.1, replace_from: 0.5, restores: [0.000001, 1]}", "T1 120, T1 120"},
		// The deficit grows tenfold in 100 days.
		"a level of health": {"health: {first_deficit: 0.01, life: 300d, spread: 0}", "{kind: condition, below: 9}", "T1 200"},
	} {
		r := playText(t, `
horizon: 350d
farm: {turbines: 1}
prognosis: exact
components:
  part:
    failures: {wear: {life: 400d}}
    preventive: {}
    %s
policies: {p: %s}`, c.component, c.policy)
		same(t, name, r.days("done"), c.want)
		near(t, name+": replacements", r.cell("components", "part", "replacements_per_year")*350/365.25, 1)
	}
}

func TestWeatherIsComparedAsItWasWritten(t *testing.T) {
	for _, wind := range []float64{25.1, 100 / 3.6, 60 * 1852 / 3600.0} {
		for _, curve := range []power.Curve{power.Quadratic{CutIn: 3, Rated: 12, CutOut: wind}, power.Table{Wind: []float64{3, wind}, Shares: []float64{1, 1}}} {
			f := scripted(1, 2*day, models.Vessel{Name: "ctv"}, models.Task{})
			f.Weather = must(weather.NewRecord([]weather.Year{{Wind: slices.Repeat([]float32{float32(wind)}, 8760)}}, 0))
			f.Turbine = models.Rating{Power: 1, Curve: curve}
			near(t, "energy at the cut-out speed", play(t, f, nil).total("energy_mwh"), 48)
		}
	}
}
