package models_test

import (
	"context"
	"testing"

	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/health"
)

func TestAResetRenewsNothingEvenOnAPartWithAHealthIndex(t *testing.T) {
	f := scripted(1, 150*hour, models.Vessel{Name: "ctv"}, models.Task{}, at(50, "T1"))
	c := &f.Components[0]
	c.Failures = append(c.Failures, models.FailureMode{Name: "wear", Life: takes(100)})
	c.Health = &models.Health{Index: health.Index{FirstDeficit: 0.01, Life: 100 * year}}
	same(t, "failures", play(t, f, nil).when("failure"), "T1 100")
}

func TestAFailureIsNotLostBecauseItsTurbineIsStoppedForSomethingElse(t *testing.T) {
	f := scripted(1, 50*hour, jackUp(), models.Task{Duration: takes(10), Remote: true}, at(15, "T1"))
	f.Components = append(f.Components, models.Component{Name: "other", Ageing: models.Calendar, Failures: []models.FailureMode{
		{Name: "crack", Life: takes(10), Output: 1}, {Name: "break", Life: takes(20)},
	}})
	same(t, "downtime", play(t, f, nil).downtime(1), "vessel 25, work 10")
}

func TestASpareThatIsNoLongerNeededGoesToWhoeverWaits(t *testing.T) {
	// T1's slow repair claims the only kit, and is dropped at hour 20 when the part is replaced.
	f := scripted(2, 10*day, models.Vessel{Name: "ctv"}, models.Task{Spare: "kit", Vessels: []string{"ctv"}}, cue{0, "T1", "slow"}, at(1, "T2"), cue{20, "T1", "renewal"})
	f.Vessels, f.Spares = append(f.Vessels, jackUp()), []models.Spare{{Name: "kit", Stock: 1, LeadTime: 200 * hour}}
	f.Components[0].Failures = append(f.Components[0].Failures,
		models.FailureMode{Name: "slow", Output: 1, Repair: models.Task{Spare: "kit", Vessels: []string{"jack-up"}}},
		models.FailureMode{Name: "renewal", Restores: new(1.0), Repair: models.Task{Remote: true}})
	same(t, "done", play(t, f, nil).when("done"), "T1 20, T2 20")
}

func TestAFailureInheritsTheSpareOfThePreventiveWorkThatItOvertakes(t *testing.T) {
	f := scripted(1, 10*day, jackUp(), models.Task{Spare: "kit"}, at(10, "T1"))
	f.Spares = []models.Spare{{Name: "kit", Stock: 1, LeadTime: 200 * hour}}
	f.Components[0].Preventive, f.Components[0].Failures[0].Restores = &models.Task{Spare: "kit"}, new(1.0)
	r := play(t, f, atStart(func(p *models.Part, plan *models.Planner) { plan.Replace(p, models.Ordinary) }))
	same(t, "drops", r.when("drop"), "T1 10")
	same(t, "done", r.when("done"), "T1 48")
	same(t, "reorders", r.when("reorder"), "0")
}

// atStart is a policy that acts once, on the farm's first part.
type atStart func(*models.Part, *models.Planner)

func (act atStart) Prepare(setup *models.Setup) (models.Decider, error) {
	part := setup.Populations()[0].Parts()[0]
	return func(o models.Opportunity, plan *models.Planner) {
		if o.Kind == models.Start {
			act(part, plan)
		}
	}, nil
}

func TestAnAlarmDuringAPartialRepairStillBringsAReplacement(t *testing.T) {
	f := oneMode(1, models.FailureMode{Life: takes(100)})
	f.Horizon, f.WarmUp, f.PartialRepair.FailureAge, f.Spares = 24*hour, 0, models.Keep, []models.Spare{{Name: "kit", Stock: 1}}
	c := &f.Components[0]
	c.Ageing, c.Preventive = models.Calendar, &models.Task{Duration: takes(10), Spare: "kit"}
	c.Monitoring = &models.Monitoring{Detectability: 1, Efficiency: 1, Interval: 95 * hour}
	sim := must(must(models.Compile(f)).Simulate(models.Strategy{
		Monitors: []string{"part"}, Policy: atStart(func(p *models.Part, plan *models.Planner) { plan.Repair(p, 0.1, models.Ordinary) }),
	}))
	r := result{Outcome: must(sim.Run(context.Background(), 1, 0)), horizon: f.Horizon}
	near(t, "replacements", r.cell("components", "part", "replacements_per_year")/365.25, 1)
}

func TestThePolicyIsToldWhenASpareComesAfterItsVesselHasGone(t *testing.T) {
	f := scripted(1, 10*day, models.Vessel{Name: "ship", Hire: models.OnRequest}, models.Task{}, at(1, "T1"))
	f.Components[0].Preventive, f.Spares = &models.Task{Spare: "kit"}, []models.Spare{{Name: "kit", LeadTime: 30 * hour}}
	r := play(t, f, decide(func(o models.Opportunity, plan *models.Planner) {
		switch o.Kind {
		case models.Incident:
			plan.Replace(o.Part, models.Opportune)
		case models.WorkLeft:
			near(t, "backlog", float64(o.Fleet.Backlog()), 1)
			plan.Call(o.Fleet, models.Ordinary)
		}
	}))
	same(t, "done", r.when("done"), "T1 1, T1 31")
}

func TestHourlyWagesAreThoseOfTheHorizon(t *testing.T) {
	f := scripted(2, 10*hour, models.Vessel{Name: "ctv"}, models.Task{Duration: takes(8), Technicians: 1}, at(5, "T1"), at(16, "T2"))
	f.WarmUp, f.Technicians.HourlyRate = 10*hour, 1
	near(t, "labour", play(t, f, nil).total("labour_cost"), 3+4)
}
