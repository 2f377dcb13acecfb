package policies

import (
	"github.com/fulmar-sim/fulmar/models"
)

// Combined runs several policies at once, as a rule on different components. Where two order work
// on one part, it gets the deeper work at the higher urgency.
type Combined []Member

// A Member is one policy of a [Combined]. Its name, if it has one, places its faults.
type Member struct {
	Name   string
	Policy models.Policy
}

// Prepare implements [models.Policy].
func (c Combined) Prepare(setup *models.Setup) (models.Decider, error) {
	var (
		deciders []models.Decider
		faults   models.Faults
	)
	for _, member := range c {
		decide, err := member.Policy.Prepare(setup)
		if member.Name != "" {
			faults.Include("of."+member.Name, err)
		} else {
			faults.Include("", err)
		}
		if decide != nil {
			deciders = append(deciders, decide)
		}
	}
	return func(o models.Opportunity, plan *models.Planner) {
		for _, decide := range deciders {
			decide(o, plan)
		}
	}, faults.Err()
}
