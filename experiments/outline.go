package experiments

import (
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// An Outline is all that a run or a sweep takes from its scenario and its model, but for its batches.
// With those, any later version can make its result. Checkpoints hold its JSON, which may grow but never change.
type Outline struct {
	Currency  string     `json:"currency,omitempty"`
	Seed      uint64     `json:"seed"`
	First     int        `json:"first_replication,omitempty"`
	Precision float64    `json:"precision,omitempty"`
	Arms      []Arm      `json:"arms"`                // each is run on every variant that is not skipped
	Variables []Variable `json:"variables,omitempty"` // a run has none, and one variant
	Variants  []Variant  `json:"variants"`
	// MonitorCosts has, by component, a monitor's discounted cost in each replication, or the one that
	// it has in all. A monitor that is not here gets no [MonitorReturn].
	MonitorCosts map[string][]float64 `json:"monitor_costs,omitempty"`
}

// An Arm is a policy, whole or without one of its monitors.
type Arm struct {
	Policy  string `json:"policy"`
	Without string `json:"without,omitempty"`
}

// A Variant is the scenario at one [Point].
type Variant struct {
	Settings []scenario.Setting `json:"settings,omitempty"`
	Values   map[string]Value   `json:"values,omitempty"`
	Skipped  string             `json:"skipped,omitempty"`
	Pool     models.WeatherPool `json:"pool,omitzero"`
}

// NewOutline returns the outline of a sweep or, with no axes, of a run, without what only a model can
// tell: skipped variants, pools and monitors' costs. The scenario may be from [scenario.Loader.Skim].
func NewOutline(s *scenario.Scenario, axes []Axis, options Options) (*Outline, error) {
	st, err := newStudy(s, options)
	switch {
	case err != nil:
		return nil, err
	case len(axes) == 0:
		return st.runOutline(), nil
	}
	return st.sweepOutline(axes)
}

func (st *study) outline(variants ...Variant) *Outline {
	return &Outline{
		Currency: st.scenario.Currency, Seed: st.Seed, First: st.First, Precision: st.Precision,
		Variants: variants, MonitorCosts: map[string][]float64{},
	}
}

// Start returns the first batch of an arm on a variant, but for where it ends.
func (o *Outline) Start(a Arm, v Variant) Batch {
	return Batch{Settings: v.Settings, Policy: a.Policy, Without: a.Without, Seed: o.Seed, From: o.First, Tables: len(o.Variables) == 0}
}

func (o *Outline) arms(v Variant) (arms []*arm) {
	for _, a := range o.Arms {
		arms = append(arms, &arm{next: o.Start(a, v), precision: o.Precision, pool: v.Pool})
	}
	return arms
}
