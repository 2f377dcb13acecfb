package policies

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/models"
)

// Opportunistic is the policy of Ding and Tian (Renewable Energy, 2012,
// doi:10.1016/j.renene.2012.02.030).
//
// It calls no vessel. When a failure brings one, every other part whose age in mean lives has
// reached ReplaceFrom is replaced; failing that, from RepairFrom it is partly repaired. A turbine
// that has failed, and is being visited anyway, has thresholds of its own.
type Opportunistic struct {
	FailedTurbine, RunningTurbines Thresholds
	Restores                       float64 // of a partial repair
	Components                     []string
}

// Thresholds are ages in mean lives. Nil is never.
type Thresholds struct{ RepairFrom, ReplaceFrom *float64 }

// Prepare implements [models.Policy].
func (p Opportunistic) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	scope, err := wearingOut().scope(setup, "components", p.Components)
	crew := opportunist{
		scope:    scope,
		wear:     func(part *models.Part) float64 { return part.Age().In(part.Population().MeanLife()) },
		ladders:  slices.Repeat([]ladder{p.RunningTurbines.ladder(p.Restores)}, len(scope)),
		onFailed: p.FailedTurbine.ladder(p.Restores),
	}
	crew.prepare(setup, func(c *models.Population, lives float64) models.Level {
		return models.AgeReaches(c.MeanLife().Times(lives))
	})
	return crew.decide, err
}

func (t Thresholds) ladder(restores float64) ladder {
	l := ladder{{math.Inf(1), restores}, {math.Inf(1), 1}}
	if t.ReplaceFrom != nil {
		l[0].from, l[1].from = *t.ReplaceFrom, *t.ReplaceFrom
	}
	if t.RepairFrom != nil {
		l[0].from = *t.RepairFrom
	}
	return l
}

// Check says what is wrong with the policy on any farm.
func (p Opportunistic) Check() error {
	var faults models.Faults
	failed, running := p.FailedTurbine.ladder(0), p.RunningTurbines.ladder(0)
	checkThresholds(&faults, "failed_turbine.", failed[0].from, failed[1].from)
	checkThresholds(&faults, "running_turbines.", running[0].from, running[1].from)
	switch repairs := p.FailedTurbine.RepairFrom != nil || p.RunningTurbines.RepairFrom != nil; {
	case p.FailedTurbine == Thresholds{} && p.RunningTurbines == Thresholds{}:
		faults.Add("", "give repair_from or replace_from, or the policy would do nothing")
	case repairs && p.Restores == 0:
		faults.Add("restores", "is missing; say what share of the age a partial repair takes away")
	case repairs:
		checkRestores(&faults, "restores", p.Restores)
	}
	return faults.Err()
}
