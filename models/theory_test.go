package models_test

import (
	"context"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
)

// agrees checks that a metric's mean over replications is within four standard errors of theory.
func agrees(t *testing.T, f models.Farm, metric string, want float64) {
	t.Helper()
	sim, values := must(must(models.Compile(f)).Simulate(models.Strategy{})), make([]float64, 60)
	for i := range values {
		values[i], _ = must(sim.Run(context.Background(), 1, i)).Metric(metric)
	}
	mean, spread := stat.MeanStdDev(values, nil)
	margin := 4 * stat.StdErr(spread, float64(len(values)))
	if !(math.Abs(mean-want) <= margin+1e-12) || margin > 0.02*want {
		t.Errorf("%s = %v ± %v, want %v to within 2%%", metric, mean, margin, want)
	}
}

func oneMode(turbines int, m models.FailureMode) models.Farm {
	m.Name = "fault"
	return models.Farm{Horizon: 20 * year, WarmUp: year, Turbines: turbines, Components: []models.Component{{Name: "part", Failures: []models.FailureMode{m}}}}
}

func TestPartsInSeriesDoNotAgeWhileAnotherIsDown(t *testing.T) {
	part := func(name string, life float64) models.Component {
		return models.Component{Name: name, Failures: []models.FailureMode{{Name: "wear", Life: takes(life), Repair: models.Task{Duration: takes(10)}}}}
	}
	f := models.Farm{Horizon: 300 * hour, Turbines: 1, Components: []models.Component{part("a", 100), part("b", 120)}}
	r := play(t, f, nil)
	near(t, "hours up", 300*r.metric("availability_time"), 260)
	same(t, "failures", r.when("failure"), "T1 100, T1 130, T1 220, T1 270")

	f.Components[1].Ageing = models.Calendar
	same(t, "failures with calendar ageing", play(t, f, nil).when("failure"), "T1 100, T1 120, T1 220, T1 250")
}

func TestTheRenewalRateIsOneOverTheMeanLife(t *testing.T) {
	for name, test := range map[string]struct {
		life life.Distribution
		days float64
	}{
		"weibull":     {life.Weibull{Scale: 30 * day, Shape: 2}, 15 * math.Sqrt(math.Pi)},
		"exponential": {life.Exponential(30 * day), 30},
		"lognormal":   {life.LogNormal{Median: 30 * day, Sigma: 0.5}, 30 * math.Exp(0.125)},
		"gamma":       {life.Gamma{Scale: 10 * day, Shape: 3}, 30},
		"uniform":     {life.Uniform{Min: 10 * day, Max: 40 * day}, 25},
		"triangular":  {life.Triangular{Min: 10 * day, Mode: 20 * day, Max: 60 * day}, 30},
	} {
		t.Run(name, func(t *testing.T) {
			agrees(t, oneMode(4, models.FailureMode{Life: test.life}), "failures_per_year", 4*365.25/test.days)
		})
	}
}

func TestChanceFailuresAreAPoissonProcess(t *testing.T) {
	agrees(t, oneMode(10, models.FailureMode{Rate: 7.5}), "failures_per_year", 75)
}

func TestMinimalRepairGivesTheCumulativeHazard(t *testing.T) {
	f := oneMode(20, models.FailureMode{Life: life.Weibull{Scale: 2 * year, Shape: 2}, Restores: new(0.0)})
	f.WarmUp = 0
	agrees(t, f, "failures_per_year", 20*100/20.0)
}

func TestAFarmWithFewCrewsIsTheMachineRepairQueue(t *testing.T) {
	const turbines, crews, load = 8, 2, 0.2 // each turbine's failure rate times the mean repair time
	weight, total, down := 1.0, 1.0, 0.0
	for n := 1.0; n <= turbines; n++ {
		weight *= (turbines - n + 1) * load / min(n, crews)
		total, down = total+weight, down+n*weight
	}
	f := oneMode(turbines, models.FailureMode{Rate: 20, Repair: models.Task{Duration: life.Exponential(year / 100), Technicians: 3}})
	f.Technicians.Count = 3*crews + 2
	agrees(t, f, "availability_time", 1-down/total/turbines)
}

func TestCompetingLivesHaveTheMeanOfTheirMinimum(t *testing.T) {
	f := oneMode(1, models.FailureMode{Life: life.Weibull{Scale: 3 * year, Shape: 2}})
	f.Components[0].Failures = append(f.Components[0].Failures, models.FailureMode{Name: "other", Life: life.Weibull{Scale: 4 * year, Shape: 2}})
	var got float64
	play(t, f, setUp(func(s *models.Setup) { got = s.Populations()[0].MeanLife().In(year) }))
	near(t, "mean life", got, 2.4*math.Gamma(1.5)) // 1/3² + 1/4² = 1/2.4²
}

type setUp func(*models.Setup)

func (f setUp) Prepare(s *models.Setup) (models.Decider, error) {
	f(s)
	return nil, nil
}

func TestTheNthLifeIsTheSameWhateverThePolicyAndTheOtherParts(t *testing.T) {
	lives := func(f models.Farm, policy models.Policy) (hours []float64) {
		last := 0.0
		for _, r := range play(t, f, policy).records {
			if r.Event == "failure" && r.Asset == "T2" && r.Component == "part" {
				hours, last = append(hours, math.Round(r.Time.In(hour)-last)), r.Time.In(hour)
			}
		}
		return hours
	}
	f := oneMode(2, models.FailureMode{Life: life.Weibull{Scale: year, Shape: 2}})
	alone := lives(f, nil)

	f.Turbines = 5
	f.Components = append([]models.Component{{Name: "other", Failures: []models.FailureMode{{Name: "fault", Rate: 5}}}}, f.Components...)
	f.Components[0].Preventive = &models.Task{}
	busy := lives(f, decide(func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Failure && o.Part.Population().Name() == "other" {
			plan.Repair(o.Part, 0.5, models.Ordinary)
		}
	}))
	if len(alone) < 10 || !slices.Equal(alone, busy) {
		t.Errorf("the lives were %v, and then %v", alone, busy)
	}
}

func TestAWarmSimulationAllocatesNothing(t *testing.T) {
	f := scripted(20, 2*year, dayBoat(), models.Task{Duration: life.Uniform{Min: hour, Max: day}, Technicians: 2})
	f.Components[0].Failures[0].Rate, f.Technicians.Count, f.Vessels[0].Limits.Wave, f.Weather = 5, 6, 2, northSea()
	sim := must(must(models.Compile(f)).Simulate(models.Strategy{}))
	if n := testing.AllocsPerRun(5, func() { must(sim.Run(context.Background(), 1, 0)) }); n > 0 {
		t.Errorf("a replication allocates %v times", n)
	}
}
