package policies

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models"
)

// AgedCount is the policy of Li, Jiang and Negenborn (Ocean Engineering 231, 2021, 109062).
//
// A part is aged when it has used ReplaceFrom of its predicted failure age. A failure brings a
// visit, and so do enough aged parts. At a visit, over the whole farm, aged parts are replaced and
// those past RepairFrom are partly repaired. With no count this is the paper's NABO, with 1 its
// SABO, and with several its MABO.
type AgedCount struct {
	RepairFrom, ReplaceFrom float64
	Restores                []float64 // for equal bands between the two, youngest first
	DispatchAt              int       // the aged parts that call their vessel; 0 is never
	DispatchShare           float64   // or the same, as a share of the parts that the vessel serves
	Review                  des.Time  // visits are called only at multiples of this; 0 is at once
	Components              []string
}

// Prepare implements [models.Policy].
func (p AgedCount) Prepare(setup *models.Setup) (models.Decider, error) {
	if err := p.Check(); err != nil {
		return nil, err
	}
	scope, err := wearingOut().scope(setup, "components", p.Components)
	crew := opportunist{scope: scope, wear: (*models.Part).Used, ladders: slices.Repeat([]ladder{p.ladder()}, len(scope))}
	crew.prepare(setup, func(_ *models.Population, used float64) models.Level { return models.UsedReaches(used) })
	counts := p.counts(setup, scope)

	return func(o models.Opportunity, plan *models.Planner) {
		if (o.Kind == models.Failure || o.Kind == models.Incident) && o.Part.Failed() && scope.has(o.Part) {
			plan.Defer(p.nextReview(plan.Now()))
		}
		for _, count := range counts {
			count.decide(o, plan)
		}
		crew.decide(o, plan)
	}, err
}

func (p AgedCount) ladder() (l ladder) {
	for i, q := range p.Restores {
		l = append(l, band{p.RepairFrom + (p.ReplaceFrom-p.RepairFrom)*float64(i)/float64(len(p.Restores)), q})
	}
	return append(l, band{p.ReplaceFrom, 1})
}

func (p AgedCount) nextReview(now des.Time) des.Time {
	if p.Review == 0 {
		return now
	}
	return (now + p.Review - 1) / p.Review * p.Review
}

// An agedCount calls a vessel when enough parts are aged, of some components that share vessels.
type agedCount struct {
	policy   AgedCount
	scope    scope
	enough   int
	watches  []models.Signal
	review   models.Signal
	aged     []*models.Part
	jobs     []job    // scratch
	earliest des.Time // for its next call
}

func (p AgedCount) counts(setup *models.Setup, all scope) (counts []*agedCount) {
	if p.DispatchAt == 0 && p.DispatchShare == 0 {
		return nil
	}
	for _, served := range all.byVessel() {
		c, parts := &agedCount{policy: p, scope: served, review: setup.NewSignal()}, 0
		for _, component := range served {
			c.watches = append(c.watches, setup.Watch(component, models.UsedReaches(p.ReplaceFrom)))
			parts += len(component.Parts())
		}
		c.enough = max(p.DispatchAt, threshold.Count(p.DispatchShare, parts), 1)
		counts = append(counts, c)
	}
	return counts
}

func (c *agedCount) decide(o models.Opportunity, plan *models.Planner) {
	switch {
	case o.Kind == models.Start:
		c.aged, c.earliest = c.aged[:0], 0
	case o.Kind == models.CrewOnSite && c.policy.Review > 0 && c.scope.servedBy(o.Fleet):
		c.earliest = plan.Now() + 1 // one visit to a review, even if its own repairs leave a part aged
	case slices.Contains(c.watches, o.Signal), o.Kind == models.WorkLeft && c.scope.servedBy(o.Fleet):
		if o.Part != nil && !slices.Contains(c.aged, o.Part) {
			c.aged = append(c.aged, o.Part)
		}
		if c.reached() {
			plan.SetTimer(c.review, c.policy.nextReview(max(plan.Now(), c.earliest)))
		}
	case o.Signal == c.review && c.reached():
		for _, component := range c.scope {
			c.jobs = c.jobs[:0]
			for _, part := range c.aged {
				if part.Population() == component {
					c.jobs = append(c.jobs, job{part, 1})
				}
			}
			callFor(plan, component, c.jobs)
		}
	}
}

func (c *agedCount) reached() bool {
	c.aged = slices.DeleteFunc(c.aged, func(part *models.Part) bool { return part.Failed() || part.Used() < c.policy.ReplaceFrom })
	return len(c.aged) >= c.enough
}

// Check says what is wrong with the policy on any farm.
func (p AgedCount) Check() error {
	var faults models.Faults
	checkThresholds(&faults, "", p.RepairFrom, p.ReplaceFrom)
	if p.ReplaceFrom == 0 {
		faults.Add("replace_from", "must be above zero, or a new part would be aged")
	}
	for _, q := range p.Restores {
		checkRestores(&faults, "restores", q)
	}
	if p.DispatchAt < 0 || !(p.DispatchShare >= 0 && p.DispatchShare <= 1) || p.DispatchAt > 0 && p.DispatchShare > 0 {
		faults.Add("dispatch_at", "must be a count above zero, or a share up to 100%%")
	}
	if p.Review != 0 {
		checkSpan(&faults, "review", p.Review)
	}
	return faults.Err()
}
