package policies

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// Periodic maintains each part a set time after the last work on it, the most overdue first
// (Sahnoun et al., Journal of Intelligent Manufacturing, doi:10.1007/s10845-015-1171-0).
type Periodic struct {
	Every      des.Time
	Components []string
}

// Prepare implements [models.Policy].
func (p Periodic) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	scope, err := anyComponent().scope(setup, "components", p.Components)
	var signals []models.Signal
	for _, component := range scope {
		signals = append(signals, setup.Watch(component, models.SinceWork(p.Every)))
	}
	return replaceAtThresholds(signals), err
}

// Check says what is wrong with the policy on any farm.
func (p Periodic) Check() error {
	var faults models.Faults
	checkSpan(&faults, "every", p.Every)
	return faults.Err()
}
