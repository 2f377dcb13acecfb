package models

import (
	"context"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
)

// A Risk is roughly what one kind of failure means for a replication.
type Risk struct {
	Component, Failure string
	Expected           float64 // how often it strikes by chance, unless a policy foresees it
	Cost               Money   // what one more adds to total_cost_per_year
}

// Risks sizes failures that may be too rare for replications to show. They are numbered as in
// [Outcome.Failures]. It plays the first few replications of a seed as they are, and again with each
// failure forced once, so that a cost takes in all that follows: vessels, spares, waiting and lost output.
func (m *Model) Risks(ctx context.Context, strategy Strategy, failures []int, seed uint64, replications int) ([]Risk, error) {
	s, err := m.Simulate(strategy)
	if err != nil {
		return nil, err
	}
	t := newTrial(s, failures)
	for n := range replications {
		t.place, t.forced = (float64(n)+0.5)/float64(replications), nil
		usual, err := totalCost(s.Run(ctx, seed, n))
		for i := 0; err == nil && i < len(t.kinds); i++ {
			if t.forced = &t.kinds[i]; len(t.forced.parts) > 0 {
				var cost Money
				cost, err = totalCost(s.Run(ctx, seed, n))
				t.forced.extra += cost - usual
			}
		}
		if err != nil {
			return nil, err
		}
	}
	risks := make([]Risk, len(t.kinds))
	for i, k := range t.kinds {
		risks[i] = Risk{k.Name(), k.component.Failures[k.index].Name, k.incidents[k.index] + k.hazard/float64(replications), k.extra / Money(replications)}
	}
	return risks, nil
}

// A trial forces one failure in each replication of a simulation or, with none forced, sums the hazards of all.
type trial struct {
	kinds  []failureKind
	forced *failureKind
	place  float64 // of the forced failure, from 0 to 1: both in the horizon and among the parts
}

// A failureKind is one of a population's failures, and its totals over a trial.
type failureKind struct {
	*Population
	index  int
	hazard float64
	extra  Money
}

func newTrial(s *Simulation, failures []int) *trial {
	var all []failureKind
	for _, p := range s.views.populations {
		for i := range p.component.Failures {
			all = append(all, failureKind{Population: p, index: i})
		}
	}
	t, start, span := new(trial), s.model.horizon.Start, s.model.farm.Horizon
	for _, number := range failures {
		t.kinds = append(t.kinds, all[number])
	}
	force := des.Register(s.engine, "forced failure", phase.Raising, func(k *failureKind) {
		k.parts[int(t.place*float64(len(k.parts)))].part.Modes[k.index].Fail(plant.ByIncident)
	})
	const fewestLooks = 100
	looks := max(span/books.Month, fewestLooks)
	look := des.Register(s.engine, "look at hazards", phase.Raising, func(step des.Time) {
		for i := range t.kinds {
			t.kinds[i].addHazard(step)
		}
	})
	s.starts = append(s.starts, func() {
		if t.forced != nil {
			force.At(start+span.Times(t.place), t.forced)
			return
		}
		for i := range looks {
			look.At(start+(i+1)*(span/looks)-1, span/looks)
		}
	})
	return t
}

func totalCost(outcome *Outcome, err error) (Money, error) {
	if err != nil {
		return 0, err
	}
	cost, _ := outcome.Metric("total_cost_per_year")
	return Money(cost), nil
}

// addHazard adds the hazard that the parts have met in the last step of their ages. It goes by the
// ages that they do reach, since a policy that renews them early makes a common failure rare.
func (k *failureKind) addHazard(step des.Time) {
	f := &k.component.Failures[k.index]
	for _, p := range k.parts {
		to := p.Age()
		from := max(to-step, 0)
		switch {
		case p.Failed():
		case f.Life != nil:
			if h := f.Life.CumulativeHazard(to); !math.IsInf(h, 1) {
				k.hazard += h - f.Life.CumulativeHazard(from)
			}
		case f.Damage != nil:
			k.hazard += f.Damage.Major * (f.Damage.Arrivals.Expected(to) - f.Damage.Arrivals.Expected(from))
		default:
			k.hazard += f.Rate.Expected(step)
		}
	}
}
