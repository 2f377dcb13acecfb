package models_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/shocks"
)

func TestRisksAgreeWithClosedForms(t *testing.T) {
	repair := models.Task{Cost: 1000, Duration: life.Constant(10 * des.Hour)}
	model := must(models.Compile(models.Farm{
		Horizon: 10 * des.Year, WarmUp: 2 * des.Year, Turbines: 3, DowntimePenalty: 50,
		Components: []models.Component{{
			Name: "part", Ageing: models.Calendar,
			Failures: []models.FailureMode{
				{Name: "struck", Repair: repair},
				{Name: "chance", Rate: 1e-6, Repair: repair},
				{Name: "wear", Life: life.Weibull{Scale: 1000 * des.Year, Shape: 3}, Repair: repair},
			},
			Damage: &models.Damage{Arrivals: life.Rate(0.5), Major: 1e-6, Repair: repair},
		}},
		Processes: []models.Process{shocks.Shocks{Name: "blow", Arrivals: life.Rate(2), Hits: []string{"part"}, Critical: 1e-6}},
	}))
	risks := must(model.Risks(t.Context(), models.Strategy{}, []int{0, 1, 2, 3}, 1, 2))
	for i, want := range []models.Risk{
		{Failure: "struck", Expected: 30 * 2e-6}, {Failure: "chance", Expected: 30 * 1e-6},
		{Failure: "wear", Expected: 3 * (12*12*12 - 2*2*2) / 1e9}, {Failure: "damage", Expected: 30 * 0.5e-6},
	} {
		const cost = (1000 + 10*50) / 10
		if got := risks[i]; got.Failure != want.Failure || math.Abs(got.Expected/want.Expected-1) > 1e-6 || math.Abs(float64(got.Cost)-cost) > 1e-6 {
			t.Errorf("got %+v, want %s %g times at %v", got, want.Failure, want.Expected, cost)
		}
	}
}

func TestFailuresAreCountedByKindWithinTheHorizon(t *testing.T) {
	every := func(name string, days des.Time) models.Component {
		return models.Component{Name: name, Failures: []models.FailureMode{{Name: "never"}, {Name: "wear", Life: life.Constant(days * des.Day)}}}
	}
	farm := models.Farm{WarmUp: 10 * des.Day, Horizon: 30 * des.Day, Turbines: 2, Components: []models.Component{every("a", 7), every("b", 11)}}
	simulation := must(must(models.Compile(farm)).Simulate(models.Strategy{}))
	for n := range 2 {
		if got := must(simulation.Run(t.Context(), 1, n)).Failures; !slices.Equal(got, []int{0, 2 * 4, 0, 2 * 3}) {
			t.Errorf("got %v", got)
		}
	}
}
