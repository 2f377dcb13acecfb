package policies

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// Hybrid is [Condition] and [Periodic] at once: whichever comes first orders the work, and the
// least healthy parts go before the most overdue (Sahnoun et al., as for both).
type Hybrid struct {
	Below      float64
	Every      des.Time
	Components []string
}

// Prepare implements [models.Policy].
func (p Hybrid) Prepare(setup *models.Setup) (models.Decider, error) {
	scope, err := healthIndexed().scope(setup, "components", p.Components)
	if err != nil {
		return nil, err
	}
	var names []string
	for _, component := range scope {
		names = append(names, component.Name())
	}
	return Combined{{Policy: Condition{p.Below, names}}, {Policy: Periodic{p.Every, names}}}.Prepare(setup)
}

// Check says what is wrong with the policy on any farm.
func (p Hybrid) Check() error {
	var faults models.Faults
	faults.Include("", Condition{Below: p.Below}.Check())
	checkSpan(&faults, "every", p.Every)
	return faults.Err()
}
