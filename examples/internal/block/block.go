// Package block is a policy written outside the model.
package block

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// Replacement renews every part at fixed intervals, whatever its age.
type Replacement struct{ Every des.Time }

// Prepare implements [models.Policy].
func (r Replacement) Prepare(setup *models.Setup) (models.Decider, error) {
	if r.Every < des.Day {
		return nil, models.Faults{{Path: "every", Problem: "must be at least 1d"}}
	}
	var parts []*models.Part
	for _, p := range setup.Populations() {
		if p.Component().Preventive != nil {
			parts = append(parts, p.Parts()...)
		}
	}
	if len(parts) == 0 {
		return nil, models.Faults{{Problem: "has nothing to replace; give a component a preventive task"}}
	}
	due := setup.NewSignal()
	return func(o models.Opportunity, plan *models.Planner) {
		switch {
		case o.Kind == models.Start:
			plan.SetTimer(due, r.Every)
		case o.Signal == due:
			for _, part := range parts {
				plan.Replace(part, models.Ordinary)
			}
			plan.SetTimer(due, plan.Now()+r.Every)
		}
	}, nil
}
