package experiments

import (
	"context"
	"slices"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// A Result is a comparison of policies.
type Result struct {
	Header
	Replications int `json:"replications"`
	First        int `json:"first_replication,omitempty"`
	// Precision is the one that was asked for, if any. Imprecise says that it was not reached: the limit
	// on replications came first, or the pool of synthetic weather is too small.
	Precision   float64        `json:"precision,omitempty"`
	Imprecise   bool           `json:"imprecise,omitempty"`
	MetricNames []string       `json:"metric_names"` // in the order in which to show them
	Policies    []PolicyResult `json:"policies"`
}

// Policy returns the result of the policy with the given name, or nil if it was not run.
func (r *Result) Policy(name string) *PolicyResult {
	if i := slices.IndexFunc(r.Policies, func(p PolicyResult) bool { return p.Name == name }); i >= 0 {
		return &r.Policies[i]
	}
	return nil
}

// Run compares a scenario's policies on common random numbers. A policy that buys monitors is also
// run without each of them, to find what each is worth.
func Run(ctx context.Context, s *scenario.Scenario, options Options) (*Result, error) {
	st, err := newStudy(s, options)
	if err != nil {
		return nil, err
	}
	o := st.runOutline()
	if st.Outlined != nil {
		o.Variants[0].Pool = s.Model.WeatherPool()
		if st.Precision == 0 || s.Uncertain() == nil { // or else the number of draws is not known yet
			_ = st.priceMonitors(ctx, o, st.Replications) // a draw that fails here fails in its batch, which says more
		}
		st.Outlined(o)
	}
	arms := o.arms(o.Variants[0])
	if err := st.measure(ctx, arms); err != nil {
		return nil, err
	}
	if err := st.priceMonitors(ctx, o, arms[0].n); err != nil {
		return nil, err
	}
	result := o.compare(arms)
	result.Header = st.header("run")
	return result, nil
}

// compare sums up the measured arms of a run.
func (o *Outline) compare(arms []*arm) *Result {
	result := &Result{Replications: arms[0].n, First: o.First, Precision: o.Precision, Imprecise: imprecise(arms), MetricNames: arms[0].names}
	own := 0 // where the arms of the latest policy begin
	for i, a := range arms {
		if a.next.Without == "" {
			own = i
			result.Policies = append(result.Policies, a.result(arms[0]))
			continue
		}
		p := &result.Policies[len(result.Policies)-1]
		if costs := o.MonitorCosts[a.next.Without]; len(costs) > 0 {
			p.Monitors = append(p.Monitors, monitorReturn(p.arm, a, costs))
		}
		p.Warnings = warnings(arms[own : i+1]...)
	}
	return result
}

// runOutline has an arm for each policy, each followed by those that lack one of its monitors.
func (st *study) runOutline() *Outline {
	o := st.outline(Variant{})
	for _, name := range st.Policies {
		strategy, _ := st.scenario.Strategy(name) // the options are resolved, so it exists
		for _, without := range slices.Concat([]string{""}, strategy.Monitors) {
			if !st.blind(without) {
				o.Arms = append(o.Arms, Arm{name, without})
			}
		}
	}
	return o
}

// blind reports whether a component's monitor detects nothing. It then stands for a cost that the policy
// cannot do without, such as the sensors behind a health index, and has no return of its own.
func (st *study) blind(component string) bool {
	return slices.ContainsFunc(st.scenario.Farm().Components, func(c models.Component) bool {
		return c.Name == component && c.Monitoring != nil && c.Monitoring.Detectability == 0
	})
}

// Trace plays one replication of one policy, exactly as [Run] does, and passes on its records. It
// returns the simulation, whose weather can then be read.
func Trace(ctx context.Context, s *scenario.Scenario, policy string, seed uint64, replication int, record func(models.Record)) (*models.Simulation, error) {
	w := worker{variant: s, simulations: map[[2]string]*models.Simulation{}}
	simulation, err := w.simulation(Batch{Policy: policy, Seed: seed}, replication)
	if err != nil {
		return nil, err
	}
	simulation.Trace(record)
	_, err = simulation.Run(ctx, seed, replication)
	return simulation, err
}
