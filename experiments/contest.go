package experiments

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/internal/search"
	"github.com/fulmar-sim/fulmar/internal/student"
)

// An entrant is one set of values that the scenario accepts.
type entrant struct{ values []float64 }

// A trial is an entrant's showing on one seed.
type trial struct {
	*entrant
	arm       *arm
	costs     search.Costs // the objectives, signed so that lower is better
	shortfall float64      // from the constraints; 0 if it clears them
	objective Estimate     // the first
}

// A contest is a search under way.
type contest struct {
	*study
	Search
	plan  plan
	space *space
	seeds *des.Stream

	entrants       map[string]*entrant // by their values; nil for those that were rejected
	rejected       int
	firstRejection error
	history        []Step
}

// enter returns the entrant with some values, or nil if the scenario rejects them.
func (c *contest) enter(values []float64) *entrant {
	key := fmt.Sprint(values)
	if e, known := c.entrants[key]; known {
		return e
	}
	if err := c.rejection(c.space.settings(values)); err != nil {
		c.entrants[key], c.rejected, c.firstRejection = nil, c.rejected+1, cmp.Or(c.firstRejection, err)
		return nil
	}
	c.entrants[key] = &entrant{values}
	return c.entrants[key]
}

// enterPoints returns the entrant, or nil, at each point of the cube.
func (c *contest) enterPoints(points [][]float64) []*entrant {
	entrants := make([]*entrant, len(points))
	for i, point := range points {
		entrants[i] = c.enter(c.space.valuesAt(point))
	}
	return entrants
}

// distinct returns entrants with no nil and no repeat.
func distinct(entrants []*entrant) (kept []*entrant) {
	seen := map[*entrant]bool{nil: true}
	for _, e := range entrants {
		if !seen[e] {
			kept, seen[e] = append(kept, e), true
		}
	}
	return kept
}

func entrantsOf(trials []*trial) []*entrant {
	entrants := make([]*entrant, len(trials))
	for i, t := range trials {
		entrants[i] = t.entrant
	}
	return entrants
}

// newTrials returns a trial, not yet run, for each distinct entrant.
func (c *contest) newTrials(entrants []*entrant, seed uint64) (trials []*trial) {
	for _, e := range distinct(entrants) {
		trials = append(trials, &trial{entrant: e, arm: c.seededArm(c.space.settings(e.values), seed)})
	}
	return trials
}

// try runs trials until they have n replications, and scores them.
func (c *contest) try(ctx context.Context, trials []*trial, n int) error {
	arms := make([]*arm, len(trials))
	for i, t := range trials {
		arms[i] = t.arm
	}
	if err := cmp.Or(ctx.Err(), c.extend(ctx, arms, n)); err != nil {
		return err
	}
	for _, t := range trials {
		for _, metric := range c.metrics() {
			if _, err := t.arm.need(metric); err != nil {
				return err
			}
		}
		t.objective, t.shortfall = estimate(t.arm.values(c.Objectives[0].Metric)), c.shortfallOf(t.arm, 0)
		t.costs = costsOf(c.Objectives, t.arm)
	}
	return nil
}

func costsOf(objectives []Objective, a *arm) (costs search.Costs) {
	for i, o := range objectives {
		costs[i] = o.sign() * stat.Mean(a.values(o.Metric), nil)
	}
	return costs
}

// shortfallOf sums how far an arm is from clearing each constraint, in shares of its bound, with each
// mean taken to be worse by so many of its 95% margins. To clear one is to meet it with enough room that a
// fresh run will agree 19 times in 20: a search that aimed at the bound itself would fail half of the time.
func (c *contest) shortfallOf(a *arm, margins float64) (sum float64) {
	const oneSided95 = 1.645
	for _, constraint := range c.Constraints {
		mean, interval := meanInterval(a.values(constraint.Metric))
		breach := constraint.breach(mean)
		if a.n > 1 {
			deviation := interval.Margin() / student.MarginFactor(a.n)
			breach += oneSided95*deviation/math.Sqrt(float64(max(c.plan.run, 30))) + margins*interval.Margin()
		}
		sum += max(breach, 0) / cmp.Or(math.Abs(constraint.Bound), 1)
	}
	return sum
}

// rank sorts trials, best first: those that clear the constraints by their objectives, and then the
// rest by how nearly they do.
func (c *contest) rank(trials []*trial) {
	slices.SortStableFunc(trials, func(a, b *trial) int {
		return cmp.Or(cmp.Compare(a.shortfall, b.shortfall), cmp.Compare(a.costs[0], b.costs[0]))
	})
	if len(c.Objectives) == 1 {
		return
	}
	var costs []search.Costs
	for _, t := range trials {
		if t.shortfall == 0 {
			costs = append(costs, t.costs)
		}
	}
	cleared := slices.Clone(trials[:len(costs)])
	for place, i := range search.Order(costs) {
		trials[place] = cleared[i]
	}
}

func (c *contest) log(stage string, leader *trial) {
	c.history = append(c.history, Step{Stage: stage, ReplicationsUsed: c.progress.Done, Values: c.space.named(leader.values), Objective: leader.objective})
}
