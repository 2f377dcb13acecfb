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

// Restore gives the part the good of work that takes away the share q of its age. repaired is the
// mode whose failure the work has mended, if any.
func (p *Part) Restore(q float64, repaired *Mode) {
	if q == 0 && (repaired == nil || repaired.life == nil) && p.healthState == nil {
		return
	}
	reading := p.clock.Read()
	age := (reading - p.birth).Times(1 - q)
	p.birth = reading - age
	if q == 1 {
		p.Group.minors -= p.minors
		p.minors, p.alarmed = 0, false
	}
	if q == 1 || repaired != nil || p.plant.settings.FailureAge != Keep {
		p.reviseFailureAges(q, age, repaired)
	}
	if p.healthState != nil {
		p.restoreHealth()
	}
	if q > 0 || p.healthState != nil {
		p.worked = p.plant.engine.Now()
	}
	p.setTimers()
}

// reviseFailureAges applies work that restores q, and leaves the part at the given age, to the ages
// at which its modes will strike, and so to what monitors and policies will make of them.
func (p *Part) reviseFailureAges(q float64, age des.Time, repaired *Mode) {
	draws, rule, drawn := p.plant.draws, p.plant.settings.FailureAge, false
	for i := range p.Modes {
		m := &p.Modes[i]
		if m.life == nil || m.open {
			continue
		}
		switch {
		case q == 1:
			m.failureAge = life.Draw(m.life, draws.Next(&m.lives))
		case m != repaired && (q == 0 || rule == Keep):
			continue
		case m != repaired && rule == Blend:
			m.failureAge = life.Draw(m.life, draws.Next(&m.revisions)).Times(q) + m.failureAge.Times(1-q)
		default:
			m.failureAge = life.DrawBeyond(m.life, age, draws.Next(&m.revisions))
		}
		if drawn = true; m.detectable {
			m.detected = draws.Next(&p.detections).Float64() < p.Component.Monitor.Detectability
		}
	}
	prognosis := p.plant.settings.Prognosis
	if drawn && prognosis.Error > 0 {
		p.misjudged = math.Exp(prognosis.Error * draws.Next(&p.errors).Normal())
	}
	p.predicted = p.Component.meanLife
	if prognosis.Known {
		p.predicted = max(p.FailureAge().Times(p.misjudged), 1)
	}
	for i := range p.watches {
		p.watches[i].aim(p)
	}
}

// FailureAge returns the age at which the part will next fail by wear, or [des.Never].
func (p *Part) FailureAge() des.Time {
	first := des.Never
	for i := range p.Modes {
		if m := &p.Modes[i]; m.life != nil && !m.open {
			first = min(first, m.failureAge)
		}
	}
	return first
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
