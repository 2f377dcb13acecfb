package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Part is one component on one asset in a running simulation. Its methods give what an operator
// could know of it, and no more.
type Part struct {
	clock *clock // by which it ages
	partState
	modes      []mode // one for each of its population's failures
	watches    []bell // one for each of its population's watches
	population *Population
	asset      *Asset
	group      *Group
	number     int // within the group
	key        des.Key
	durations  draws // of preventive work
	errors     draws // of prognosis
	*monitorState
	*healthState
}

type partState struct {
	birth      des.Time // the clock's reading at which its age was zero
	predicted  des.Time // the failure age that policies are told
	preventive *order
	worked     des.Time // when it was last restored
	misjudged  float64  // the factor by which prognosis is out
	failed     int      // open failures whose repair restores it
	doomed     int      // those of them whose repair replaces it
	minors     int
	alarmed    bool
}

// Asset returns the asset that the part is on.
func (p *Part) Asset() *Asset { return p.asset }

// Group returns the part and the others of its component on the same asset.
func (p *Part) Group() *Group { return p.group }

// Population returns the part's component.
func (p *Part) Population() *Population { return p.population }

// Age returns the part's virtual age, which work lowers and shocks may raise.
func (p *Part) Age() des.Time { return p.clock.read() - p.birth }

// Used returns the part's age as a share of its predicted failure age. See [Prognosis].
func (p *Part) Used() float64 { return p.Age().In(p.predicted) }

// Failed reports whether the part awaits a repair that will restore it. A fault whose repair
// restores nothing, such as a reset, does not count.
func (p *Part) Failed() bool { return p.failed > 0 }

// Ordered reports whether preventive work on the part is open.
func (p *Part) Ordered() bool { return p.preventive != nil }

// Alarmed reports whether a monitor has raised an alarm since the part was renewed.
func (p *Part) Alarmed() bool { return p.alarmed }

// Reliability returns the [Population.Reliability] at the age that the part will have after ageing
// for a further span.
func (p *Part) Reliability(further des.Time) float64 {
	return p.population.Reliability(p.Age() + further)
}

func newPart(population *Population, g *Group, a *Asset, number int) *Part {
	key := des.Named(population.Name()).Index(a.index).Index(number)
	p := &Part{
		clock: &a.operating, population: population, asset: a, group: g, number: number, key: key,
		durations: draws{key: key.Named("preventive")}, errors: draws{key: key.Named("prognosis")},
	}
	if population.spec.Ageing == Calendar {
		p.clock = &a.calendar
	}
	p.addModes()
	if population.monitor != nil {
		p.addMonitor()
	}
	if population.health != nil {
		p.healthState = &healthState{}
		a.frail = append(a.frail, p)
	}
	return p
}

func (p *Part) reset() {
	p.partState, p.group.minors = partState{misjudged: 1}, 0
	p.durations.n, p.errors.n = 0, 0
	for i := range p.modes {
		p.modes[i].reset()
	}
	if p.monitorState != nil {
		p.resetMonitor()
	}
	p.restore(1, nil)
}

// restore takes away the share q of the part's age. repaired is the mode whose failure the work
// has mended, if any.
func (p *Part) restore(q float64, repaired *mode) {
	s := p.asset.sim
	reading := p.clock.read()
	age := (reading - p.birth).Times(1 - q)
	p.birth = reading - age
	if q == 1 {
		p.group.minors -= p.minors
		p.minors, p.alarmed = 0, false
	}
	drawn := false
	for i := range p.modes {
		if m := &p.modes[i]; m.life != nil && !m.open && m.reviseFailureAge(q, age, m == repaired) {
			drawn = true
			if m.detectable {
				m.detected = s.draw(&p.detections).Float64() < p.population.monitor.Detectability
			}
		}
	}
	if sigma := s.model.farm.Prognosis.Error; drawn && sigma > 0 {
		p.misjudged = math.Exp(sigma * s.draw(&p.errors).Normal())
	}
	if p.healthState != nil {
		p.restoreHealth()
	}
	if q > 0 || p.healthState != nil {
		p.worked = s.now()
	}
	p.rearm()
}

// reviseFailureAge applies work that restores q, and leaves the part at the given age, to the age
// at which the mode will strike. It reports whether a new one was drawn.
func (m *mode) reviseFailureAge(q float64, age des.Time, struck bool) bool {
	s := m.part.asset.sim
	switch rule := s.model.farm.PartialRepair.FailureAge; {
	case q == 1:
		m.failureAge = life.Draw(m.life, s.draw(&m.lives))
	case !struck && (q == 0 || rule == Keep):
		return false
	case !struck && rule == Blend:
		m.failureAge = life.Draw(m.life, s.draw(&m.revisions)).Times(q) + m.failureAge.Times(1-q)
	default:
		m.failureAge = life.DrawBeyond(m.life, age, s.draw(&m.revisions))
	}
	return true
}

// rearm sets everything that depends on the part's age, after that has jumped.
func (p *Part) rearm() {
	first := des.Never
	for i := range p.modes {
		m := &p.modes[i]
		switch {
		case m.life != nil && !m.open:
			first = min(first, m.failureAge)
			m.bell.set(p.birth + m.failureAge)
			if m.detectable {
				m.armAlarm()
			}
		case m.failure == p.population.damage && !m.open:
			m.awaitDamage()
		}
	}
	p.predicted = p.population.meanLife
	if p.asset.sim.model.farm.Prognosis.Known {
		p.predicted = first.Times(p.misjudged)
	}
	p.predicted = max(p.predicted, 1)
	for i, b := range p.watches {
		b.set(p.population.watches[i].due(p))
	}
}
