package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/life"
)

// restore takes away the share q of the part's age. repaired is the mode whose failure the work
// has mended, if any.
func (p *Part) restore(q float64, repaired *mode) {
	s, reading := p.sim, p.clock.read()
	age := (reading - p.birth).Times(1 - q)
	p.birth = reading - age
	if q == 1 {
		p.group.minors -= p.minors
		p.minors, p.alarmed = 0, false
	}
	if q == 1 || repaired != nil || s.model.farm.PartialRepair.FailureAge != Keep {
		p.reviseFailureAges(q, age, repaired)
	}
	if p.healthState != nil {
		p.restoreHealth()
	}
	if q > 0 || p.healthState != nil {
		p.worked = s.now()
	}
	p.rearm()
}

// reviseFailureAges applies work that restores q, and leaves the part at the given age, to the ages
// at which its modes will strike, and so to what monitors and policies will make of them.
func (p *Part) reviseFailureAges(q float64, age des.Time, repaired *mode) {
	s, drawn := p.sim, false
	for i := range p.modes {
		m := &p.modes[i]
		if m.life == nil || m.open {
			continue
		}
		switch rule := s.model.farm.PartialRepair.FailureAge; {
		case q == 1:
			m.failureAge = life.Draw(m.life, s.draw(&m.lives))
		case m != repaired && (q == 0 || rule == Keep):
			continue
		case m != repaired && rule == Blend:
			m.failureAge = life.Draw(m.life, s.draw(&m.revisions)).Times(q) + m.failureAge.Times(1-q)
		default:
			m.failureAge = life.DrawBeyond(m.life, age, s.draw(&m.revisions))
		}
		if drawn = true; m.detectable {
			m.detected = s.draw(&p.detections).Float64() < p.population.monitor.Detectability
		}
	}
	prognosis := s.model.farm.Prognosis
	if drawn && prognosis.Error > 0 {
		p.misjudged = math.Exp(prognosis.Error * s.draw(&p.errors).Normal())
	}
	p.predicted = p.population.meanLife
	if prognosis.Known {
		p.predicted = max(p.failureAge().Times(p.misjudged), 1)
	}
	for i := range p.watches {
		p.watches[i].aim(p)
	}
}

// failureAge returns the age at which the part will next fail by wear, or [des.Never].
func (p *Part) failureAge() des.Time {
	first := des.Never
	for i := range p.modes {
		if m := &p.modes[i]; m.life != nil && !m.open {
			first = min(first, m.failureAge)
		}
	}
	return first
}

// rearm sets every bell that depends on the part's age, after that has jumped.
func (p *Part) rearm() {
	for i := range p.modes {
		switch m := &p.modes[i]; {
		case m.open:
		case m.life != nil:
			m.bell.set(p.birth + m.failureAge)
			if m.detectable {
				m.armAlarm()
			}
		case m.failure == p.population.damage:
			m.awaitDamage()
		}
	}
	for i := range p.watches {
		p.watches[i].arm(p)
	}
}
