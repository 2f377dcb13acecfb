package experiments

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"github.com/fulmar-sim/fulmar/internal/request"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

// Optimize searches ranges for the values that serve one policy best. The options must name the
// policy, unless the paths do or the scenario has only one. Candidates that the scenario rejects are
// passed over.
//
// It finds promising candidates, races them, and then gives the finalists and the starting values
// one ordinary run each, on random numbers that the earlier stages never saw.
func Optimize(ctx context.Context, s *scenario.Scenario, goal Search, options Options) (*Optimum, error) {
	c, err := newContest(s, goal, options)
	if err != nil {
		return nil, err
	}
	c.progress.Total = c.plan.total()
	if err := c.checkMetrics(ctx, c.metrics()...); err != nil {
		return nil, err
	}
	field, err := c.find(ctx)
	if err != nil {
		return nil, err
	}
	c.progress.Total = c.progress.Done + c.plan.selecting + c.plan.measuring()
	finalists, err := c.selectAmong(ctx, field)
	if err != nil {
		return nil, err
	}
	c.progress.Total = c.progress.Done
	return c.conclude(ctx, finalists)
}

func newContest(s *scenario.Scenario, goal Search, options Options) (*contest, error) {
	if len(goal.Objectives) == 0 {
		goal.Objectives = []Objective{{Metric: totalCost}}
	}
	if err := goal.check(); err != nil {
		return nil, err
	}
	st, sp, err := newBoxStudy(s, goal.Vary, options)
	if err != nil {
		return nil, err
	}
	if len(options.Policies) == 0 && len(s.Strategies) > 1 && sp.owner(s) == "" {
		return nil, request.Refuse("the scenario has %d policies; name the one to optimise, such as %s", len(s.Strategies), s.Strategies[0].Name)
	}
	p, err := st.newPlan(goal, sp)
	return &contest{study: st, Search: goal, plan: p, space: sp, seeds: st.stream("seeds"), entrants: map[string]*entrant{}}, err
}

// conclude measures the finalists and the starting values afresh.
func (c *contest) conclude(ctx context.Context, finalists []*entrant) (*Optimum, error) {
	arms := []*arm{c.newArm(c.Policies[0], nil)}
	for _, e := range finalists {
		arms = append(arms, c.newArm(c.Policies[0], c.space.settings(e.values)))
	}
	if err := c.measure(ctx, arms); err != nil {
		return nil, err
	}
	o := &Optimum{
		Header: c.header("optimize"), Policy: c.Policies[0], Method: c.plan.method, Variables: c.space.variables,
		Objectives: c.Objectives, Constraints: c.Constraints, MetricNames: arms[1].names,
		Replications: arms[0].n, Imprecise: imprecise(arms), ReplicationsUsed: c.progress.Done,
		Tried: len(c.entrants) - c.rejected, Rejected: c.rejected, History: c.history,
		Start: c.candidate(c.space.start, arms[0]),
	}
	candidates := make([]Candidate, len(finalists))
	for i, e := range finalists {
		candidates[i] = c.candidate(c.space.named(e.values), arms[i+1])
	}
	c.award(o, candidates)
	return o, nil
}

func (c *contest) candidate(values map[string]Value, a *arm) Candidate {
	p := a.result(nil)
	breaks := func(k Constraint) bool { return k.breach(p.Metrics[k.Metric].Mean) > 0 }
	return Candidate{Values: values, Metrics: p.Metrics, Feasible: !slices.ContainsFunc(c.Constraints, breaks), Warnings: p.Warnings, result: p}
}

// award names the winner among the finalists, which are in the selection's order. The fresh run may
// disqualify one, but cannot promote one for its objective: its figure would then be a lucky one.
func (c *contest) award(o *Optimum, finalists []Candidate) {
	winner := max(slices.IndexFunc(finalists, func(f Candidate) bool { return f.Feasible }), 0)
	o.Best = finalists[winner]
	if len(c.Objectives) == 1 {
		isStart := func(f Candidate) bool { return maps.Equal(f.Values, o.Start.Values) } // which has a place of its own
		o.Finalists = slices.DeleteFunc(slices.Delete(finalists, winner, winner+1), isStart)
	} else if o.Best.Feasible {
		feasible := slices.DeleteFunc(finalists, func(f Candidate) bool { return !f.Feasible })
		o.Front = front(c.Objectives, feasible, func(f Candidate) *arm { return f.result.arm })
		o.Best = o.Front[0]
	}
	compare := func(other *Candidate) {
		other.Behind = other.result.arm.estimate(c.Objectives[0].behind(other.result.arm, o.Best.result.arm), o.Best.result.arm)
		other.Tied = other.Feasible && other.Behind.CI95.Low <= 0
	}
	compare(&o.Start)
	o.Saving = o.Start.Behind
	for i := range o.Finalists {
		compare(&o.Finalists[i])
	}
	for i := 1; i < len(o.Front); i++ {
		compare(&o.Front[i])
	}
	slices.SortStableFunc(o.Finalists, func(a, b Candidate) int { return cmp.Compare(a.Behind.Mean, b.Behind.Mean) })
}
