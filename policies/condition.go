package policies

import (
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/health"
)

// Condition maintains each part when its health falls to a level, the least healthy first
// (Sahnoun et al., as for [Periodic]).
type Condition struct {
	Below      float64
	Components []string
}

// Prepare implements [models.Policy].
func (p Condition) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	scope, err := healthIndexed().scope(setup, "components", p.Components)
	var (
		signals []models.Signal
		faults  models.Faults
	)
	for _, component := range scope {
		if fresh := health.Full - component.Component().Health.Index.FirstDeficit; threshold.Reached(p.Below, fresh) {
			faults.Add("below", "a new %s has health %g, so it would be maintained without end", component.Name(), fresh)
		}
		signals = append(signals, setup.Watch(component, models.HealthFallsTo(p.Below)))
		setup.Prioritise(component, func(part *models.Part) float64 { return max(p.Below-part.Health(), 0) })
	}
	if err != nil {
		return nil, err
	}
	return replaceAtThresholds(signals), faults.Err()
}

func healthIndexed() need {
	return need{"a preventive task and a health index", func(c *models.Population) bool { return c.Component().Health != nil }}
}

// Check says what is wrong with the policy on any farm.
func (p Condition) Check() error {
	if !(p.Below > health.Failed && p.Below < health.Full) {
		return models.Faults{{Path: "below", Problem: "must lie between 1, where a part fails, and 10, where it is new"}}
	}
	return nil
}
