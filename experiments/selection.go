package experiments

import (
	"context"
	"math/bits"
	"slices"
)

// sure is how many 95% margins make a difference certain enough to drop a candidate: about three
// standard errors, as there are many candidates and several looks.
const sure = 1.5

// selectAmong races a field on common random numbers, and returns its best few in order. Each round
// doubles the replications of those still in, having dropped any that are surely beaten and, from the
// back, any that the budget cannot carry.
func (c *contest) selectAmong(ctx context.Context, field []*entrant) ([]*entrant, error) {
	p, end := c.plan, c.progress.Done+c.plan.selecting
	racing := c.newTrials(field, c.seeds.Uint64())
	racing = racing[:min(len(racing), p.selecting/p.firstLook)]
	var dropped []*entrant // the latest first
	for n := p.firstLook; ; n *= 2 {
		if err := c.try(ctx, racing, n); err != nil {
			return nil, err
		}
		c.rank(racing)
		c.log("selection", racing[0])
		roundsLeft := bits.Len(uint(p.finalLook/n)) - 1
		if roundsLeft <= 0 {
			break
		}
		staying := c.unbeaten(racing)
		staying = staying[:min(len(staying), (end-c.progress.Done)/(roundsLeft*n))]
		if len(staying) < 2 {
			break
		}
		dropped = append(entrantsOf(racing), dropped...)
		racing = staying
	}
	ranked := distinct(append(entrantsOf(racing), dropped...))
	return ranked[:min(len(ranked), p.finalists)], nil
}

// unbeaten returns the ranked trials that might yet win: the leader, and any other that neither surely
// breaks a constraint nor surely trails one that surely keeps them.
func (c *contest) unbeaten(ranked []*trial) []*trial {
	anchor := slices.IndexFunc(ranked, func(t *trial) bool { return c.shortfallOf(t.arm, sure) == 0 })
	return slices.DeleteFunc(slices.Clone(ranked), func(t *trial) bool {
		switch {
		case t == ranked[0]:
			return false
		case c.shortfallOf(t.arm, -sure) > 0:
			return true
		case anchor < 0 || len(c.Objectives) == 2:
			return false
		}
		lag, interval := meanInterval(c.behind(t.arm, ranked[anchor].arm))
		return lag > sure*interval.Margin()
	})
}

// behind returns by how much one arm is worse than another on the first objective, in each replication.
func (c *contest) behind(a, other *arm) []float64 {
	if c.Objectives[0].Maximize {
		a, other = other, a
	}
	return differences(a.values(c.Objectives[0].Metric), other.values(c.Objectives[0].Metric))
}
