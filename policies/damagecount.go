package policies

import (
	"slices"

	"github.com/fulmar-sim/fulmar/models"
)

// DamageCount is the policy of Shafiee, Patriksson and Strömberg (Advances in Operations Research,
// 2013, 205847).
//
// It renews all of a turbine's blades when they have taken DispatchAt minor damages between them,
// or urgently at the first major one.
type DamageCount struct {
	DispatchAt int
	Components []string
}

// Prepare implements [models.Policy].
func (p DamageCount) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	damaged := need{"a preventive task and a damage block", func(c *models.Population) bool { return c.Component().Damage != nil }}
	scope, err := damaged.scope(setup, "components", p.Components)

	return func(o models.Opportunity, plan *models.Planner) {
		if o.Part == nil || !scope.has(o.Part) {
			return
		}
		blades := o.Part.Group()
		switch {
		case o.Kind == models.MajorDamage:
			plan.Renew(blades, models.Urgent)
		case o.Kind == models.MinorDamage && blades.Damages() >= p.DispatchAt && !renewing(blades):
			plan.Renew(blades, models.Ordinary)
		}
	}, err
}

func renewing(g *models.Group) bool { return slices.ContainsFunc(g.Parts(), (*models.Part).Ordered) }

// Check says what is wrong with the policy on any farm.
func (p DamageCount) Check() error {
	if p.DispatchAt < 1 {
		return models.Faults{{Path: "dispatch_at", Problem: "must be a count above zero"}}
	}
	return nil
}
