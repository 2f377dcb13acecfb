package policies

import "github.com/fulmar-sim/fulmar/models"

// Corrective runs every part until it fails. Repairs and services happen under any policy, so it
// has nothing to decide.
type Corrective struct{}

// Prepare implements [models.Policy].
func (Corrective) Prepare(*models.Setup) (models.Decider, error) {
	return func(models.Opportunity, *models.Planner) {}, nil
}
