package experiments

import (
	"context"
	"math/bits"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/internal/search"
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
	ranked := entrantsOf(racing)
	if len(c.Objectives) == 2 {
		ranked = c.frontFirst(racing)
	}
	ranked = distinct(append(ranked, dropped...))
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
		return c.Objectives[0].surelyBehind(t.arm, ranked[anchor].arm)
	})
}

// behind returns by how much one arm is worse than another, in each replication.
func (o Objective) behind(a, other *arm) []float64 {
	if o.Maximize {
		a, other = other, a
	}
	return differences(a.values(o.Metric), other.values(o.Metric))
}

// surelyBehind reports whether one arm is worse than another by more than chance would make it. One
// replication has to be taken at its word.
func (o Objective) surelyBehind(a, other *arm) bool {
	lag, interval := meanInterval(o.behind(a, other))
	return lag > sure*interval.Margin() || a.n == 1 && lag > 0
}

// front returns the items on the Pareto front of two objectives, from best to worst on the first. Each
// is surely better on the second than the one before, or a dearer twin would get in on its luck.
func front[T any](objectives []Objective, items []T, armOf func(T) *arm) (kept []T) {
	costs := make([]search.Costs, len(items))
	for i, item := range items {
		costs[i] = costsOf(objectives, armOf(item))
	}
	for _, i := range search.Front(costs) {
		if kept == nil || objectives[1].surelyBehind(armOf(kept[len(kept)-1]), armOf(items[i])) {
			kept = append(kept, items[i])
		}
	}
	return kept
}

// frontFirst moves the trials on the front ahead of the others, and otherwise keeps their order.
func (c *contest) frontFirst(ranked []*trial) []*entrant {
	cleared := slices.DeleteFunc(slices.Clone(ranked), func(t *trial) bool { return t.shortfall > 0 })
	on := front(c.Objectives, cleared, func(t *trial) *arm { return t.arm })
	cleared = slices.DeleteFunc(cleared, func(t *trial) bool { return !slices.Contains(on, t) })
	return entrantsOf(append(cleared, ranked...))
}
