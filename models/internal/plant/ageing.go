package plant

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A FailureAge is a rule for what a partial repair does to the age at which a part will fail.
type FailureAge int

// The rules, as package models describes them.
const (
	Redraw FailureAge = iota
	Keep
	Blend
)

// A Restoration is the good that work does a part: the shares that it takes away of its age, and of
// the health that it has lost.
type Restoration struct{ Age, Health float64 }

// Overhaul gives the part the good of preventive work, from which the time since work runs anew.
func (p *Part) Overhaul(q float64) {
	p.worked = p.plant.engine.Now()
	p.Restore(Restoration{q, q}, nil)
}

// Restore gives the part the good of some work. repaired is the mode whose failure that has mended, if any.
//
// Chance is drawn anew only for a new part, or for a failure that has struck. Otherwise whatever can
// see a failure coming would get a second try from work however slight.
func (p *Part) Restore(r Restoration, repaired *Mode) {
	heals, struck := r.Health > 0 && p.healthState != nil, repaired != nil && repaired.life != nil
	if r.Age == 0 && !heals && !struck {
		return
	}
	reading := p.clock.Read()
	before := reading - p.birth
	age := before.Times(1 - r.Age)
	p.birth = reading - age
	if r.Age == 1 {
		p.Group.minors -= p.minors
		p.minors, p.alarmed = 0, false
	}
	if r.Age == 1 || struck || p.plant.settings.FailureAge != Keep {
		p.reviseFailureAges(r.Age, before, age, repaired)
	}
	share := r.Age
	if heals {
		p.restoreHealth(r.Health)
		share = max(share, r.Health)
	}
	if now := p.plant.engine.Now(); now > p.worked {
		p.worked += (now - p.worked).Times(share)
	}
	p.setTimers()
}

// reviseFailureAges applies work that restores q, and takes the part from one age to another, to the
// ages at which its modes will strike, and so to what policies are told.
func (p *Part) reviseFailureAges(q float64, before, age des.Time, repaired *Mode) {
	draws, rule := p.plant.draws, p.plant.settings.FailureAge
	for i := range p.Modes {
		switch m := &p.Modes[i]; {
		case m.life == nil || m.open:
		case q == 1:
			m.drawFailure(0, 0, draws.Next(&m.lives))
		case m == repaired:
			m.drawFailure(age, m.life.CumulativeHazard(age), draws.Next(&m.revisions))
		case q == 0:
		case rule == Blend:
			m.failureAge = life.Draw(m.life, draws.Next(&m.revisions)).Times(q) + m.failureAge.Times(1-q)
		case rule == Redraw:
			// The hazard that it has yet to withstand is exponential, as a new draw would be.
			m.failAt(age, m.life.CumulativeHazard(age)+max(m.hazard-m.life.CumulativeHazard(before), 0))
		}
	}
	p.predicted = p.Component.meanLife
	if p.plant.settings.Prognosis.Known {
		p.predicted = des.Never
		if m := p.nextToFail(); m != nil {
			p.predicted = max(m.failureAge.Times(m.misjudged), 1)
		}
	}
	for i := range p.watches {
		p.watches[i].aim(p)
	}
}

// drawFailure draws when the mode will strike, given that it has not by an age with some cumulative
// hazard, and what monitors and prognosis will make of that.
func (m *Mode) drawFailure(age des.Time, hazard float64, stream *des.Stream) {
	p := m.Part
	if m.failAt(age, hazard+stream.Exponential()); m.detectable {
		m.detected = p.plant.draws.Next(&m.detections).Float64() < p.Component.Monitor.Detectability
	}
	if sigma := p.plant.settings.Prognosis.Error; sigma > 0 {
		m.misjudged = math.Exp(sigma * p.plant.draws.Next(&m.errors).Normal())
	}
}

// failAt makes the mode strike at a cumulative hazard. A part that is past all chance of surviving
// fails at its present age.
func (m *Mode) failAt(age des.Time, hazard float64) {
	if m.hazard, m.failureAge = hazard, age; hazard < math.Inf(1) {
		m.failureAge = max(age, m.life.AgeAt(hazard))
	}
}

// nextToFail returns the mode by which the part will next fail by wear, or nil.
func (p *Part) nextToFail() (first *Mode) {
	for _, i := range p.Component.byName {
		if m := &p.Modes[i]; m.life != nil && !m.open && (first == nil || m.failureAge < first.failureAge) {
			first = m
		}
	}
	return first
}

// FailureAge returns the age at which the part will next fail by wear, or [des.Never].
func (p *Part) FailureAge() des.Time {
	if m := p.nextToFail(); m != nil {
		return min(m.failureAge, des.Never)
	}
	return des.Never
}

// SetAge changes the part's virtual age.
func (p *Part) SetAge(age des.Time) {
	p.birth = p.clock.Read() - min(max(age, 0), des.Never)
	p.setTimers()
}

// setTimers sets every timer that depends on the part's age, after that has jumped.
func (p *Part) setTimers() {
	for i := range p.Modes {
		switch m := &p.Modes[i]; {
		case m.open:
		case m.life != nil:
			m.timer.Set(p.birth + m.failureAge)
			if m.detectable {
				m.setAlarm()
			}
		case m.Failure.Damage != nil:
			m.awaitDamage()
		}
	}
	for i := range p.watches {
		w := &p.watches[i]
		w.timer.Set(w.due(p))
	}
}
