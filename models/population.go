package models

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/spell"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Population is all the parts of one component, across the farm.
type Population struct {
	spec       *Component
	parts      []*Part
	groups     []Group
	failures   []failure
	damage     *failure // among failures, if the component has damage
	health     *failure // likewise
	preventive *task
	meanLife   des.Time
	monitor    *Monitoring // if the strategy has bought it
	urgency    func(*Part) float64

	accounts [ledger.Lines]ledger.Account
	tally    struct{ failures, replacements, repairs, services int }
}

// A Group is the parts of one component on one asset, such as a turbine's three blades.
type Group struct {
	parts    []*Part
	exposure *exposure // if it has a health index
	minors   int
}

// Name returns the component's name.
func (p *Population) Name() string { return p.spec.Name }

// Component returns the component's description. It must not be changed.
func (p *Population) Component() *Component { return p.spec }

// Parts returns every part, asset by asset. The slice must not be changed.
func (p *Population) Parts() []*Part { return p.parts }

// MeanLife returns the mean age at which a part first suffers a failure that has a Life, or
// [des.Never] if the component has no such failure.
func (p *Population) MeanLife() des.Time { return p.meanLife }

// Reliability returns the probability that a new part reaches an age without any of the failures
// that have a Life.
func (p *Population) Reliability(age des.Time) float64 {
	hazard := 0.0
	for i := range p.failures {
		if d := p.failures[i].life; d != nil {
			hazard += d.CumulativeHazard(age)
		}
	}
	return math.Exp(-hazard)
}

// Fleets returns the fleets that can do the component's preventive work, or nil if it has none.
// The slice must not be changed.
func (p *Population) Fleets() []*Fleet {
	if p.preventive == nil {
		return nil
	}
	return p.preventive.fleets
}

// Parts returns the group's parts. The slice must not be changed.
func (g *Group) Parts() []*Part { return g.parts }

// Damages returns the minor damages that the group's parts have taken since each was renewed.
func (g *Group) Damages() int { return g.minors }

func (s *Simulation) population(name string) (*Population, error) {
	var known []string
	for _, p := range s.populations {
		if p.Name() == name {
			return p, nil
		}
		known = append(known, p.Name())
	}
	return nil, errors.New(spell.Unknown("component", name, known))
}

func (s *Simulation) newPopulation(c *Component, monitored bool) *Population {
	p := &Population{spec: c, meanLife: meanLife(c.Failures)}
	for _, line := range []ledger.Line{ledger.Corrective, ledger.Replacement, ledger.PartialRepair, ledger.Service, ledger.Fixed, ledger.LostRevenue} {
		p.accounts[line] = s.books.Open(line)
	}
	if monitored {
		p.monitor = c.Monitoring
	}
	if c.Preventive != nil {
		p.preventive = s.newTask("preventive", c.Preventive)
	}
	s.addFailures(p)
	p.fit(slices.DeleteFunc(slices.Clone(s.assets), func(a *Asset) bool { return !slices.Contains(c.On, a.place.Type) }))
	if monitored {
		s.books.Accrue(p.accounts[ledger.Fixed], float64(p.monitor.RunningCost)*float64(len(p.groups)), des.Year, nil)
	}
	return p
}

// fit gives assets their parts of the component. They lie side by side in memory, in the order in
// which policies look them over.
func (p *Population) fit(assets []*Asset) {
	count, failures := p.spec.Count, len(p.failures)
	parts, modes := make([]Part, len(assets)*count), make([]mode, len(assets)*count*failures)
	p.groups, p.parts = make([]Group, len(assets)), make([]*Part, len(parts))
	for i := range parts {
		a, g := assets[i/count], &p.groups[i/count]
		p.parts[i], g.parts = &parts[i], p.parts[i-i%count:i+1:i+1]
		parts[i].fit(p, g, a, i%count, modes[i*failures:(i+1)*failures])
		a.parts = append(a.parts, &parts[i])
		if p.health != nil {
			g.exposure = a.sim.exposure(p, a.plant)
		}
	}
}

// meanLife returns the mean of the shortest of the failures' lives.
func meanLife(modes []FailureMode) des.Time {
	var lives []life.Distribution
	const negligible = 30 // a cumulative hazard that no life outlasts
	end := des.Never
	for _, m := range modes {
		if m.Life != nil {
			lives = append(lives, m.Life)
			end = min(end, m.Life.AgeAt(negligible))
		}
	}
	switch len(lives) {
	case 0:
		return des.Never
	case 1:
		return lives[0].Mean()
	}
	// Integrating survival over x, with age = end * x^4, crowds the points where long-tailed lives
	// have most of their mass.
	return end.Times(quad.Fixed(func(x float64) float64 {
		hazard := 0.0
		for _, d := range lives {
			hazard += d.CumulativeHazard(end.Times(x * x * x * x))
		}
		return 4 * x * x * x * math.Exp(-hazard)
	}, 0, 1, 200, nil, 0))
}
