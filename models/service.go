package models

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A service is one component's routine work, across the farm.
type service struct {
	sim    *Simulation
	spec   *Service
	task   *task
	duties []duty
}

// A duty is one service on one part.
type duty struct {
	part      *Part
	open      bool
	bell      bell // where the interval pauses with the asset
	durations draws
}

func (s *Simulation) newService(p *Population, spec *Service) *service {
	v := &service{sim: s, spec: spec, task: s.newTask(spec.Name, &spec.Task), duties: make([]duty, len(p.parts))}
	for i, part := range p.parts {
		d := &v.duties[i]
		d.part, d.durations.key = part, part.key.Named("service").Named(spec.Name)
		if spec.Pauses {
			d.bell = part.asset.operating.add(func() {
				d.bell.set(d.bell.clock.read() + spec.Every)
				v.raise(d)
			})
		}
	}
	return v
}

func (v *service) reset() {
	first := v.spec.Every
	if v.spec.First != nil {
		first = *v.spec.First
	}
	for i := range v.duties {
		d := &v.duties[i]
		d.open, d.durations.n = false, 0
		if v.spec.Pauses {
			d.bell.set(first)
		}
	}
	switch {
	case len(v.spec.On) > 0:
		v.sim.events.service.At(v.nextDate(0), v)
	case !v.spec.Pauses:
		v.sim.events.service.At(first, v)
	}
}

// nextDate returns the first of the service's fixed dates that begins at or after t.
func (v *service) nextDate(t des.Time) des.Time {
	next := des.Never
	for _, date := range v.spec.On {
		day := Season{date, date}.days()
		from, to := day.Next(t)
		if from < t {
			from, _ = day.Next(to)
		}
		next = min(next, from)
	}
	return next
}

// fallDue orders the service on every part.
func (v *service) fallDue() {
	for i := range v.duties {
		v.raise(&v.duties[i])
	}
	if len(v.spec.On) > 0 {
		v.sim.events.service.At(v.nextDate(v.sim.now()+1), v)
	} else {
		v.sim.events.service.After(v.spec.Every, v)
	}
}

func (v *service) raise(d *duty) {
	if d.open {
		v.sim.books.orders.missed++
		v.sim.notePart("missed", d.part, v.spec.Name, 0)
		return
	}
	d.open = true
	o := v.sim.newOrder(ledger.Service, d.part, v.task, &d.durations)
	o.duty, o.restores, o.urgency = d, v.spec.Restores, Ordinary
	o.place()
}
