package work

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A Service is routine work. It falls due First and then Every so often, or else On fixed days.
type Service struct {
	Task         *Task
	First, Every des.Time
	Pauses       bool // the interval counts only operating time
	On           []timetable.Season
	Restores     float64
}

// A service is a Service of one component, across the farm.
type service struct {
	Service
	office   *Office
	routines []routine
}

// A routine is one service of one part.
type routine struct {
	part      *Part
	open      bool
	timer     plant.Timer // where the interval pauses with the asset
	durations draw.Series
}

// AddService adds a service of some parts.
func (office *Office) AddService(spec Service, parts []Part) {
	v := &service{spec, office, make([]routine, len(parts))}
	for i := range parts {
		r, clock := &v.routines[i], &parts[i].Asset.Operating
		r.part, r.durations.Key = &parts[i], parts[i].Key.Named("service").Named(spec.Task.Name)
		if spec.Pauses {
			r.timer = clock.NewTimer(func() {
				r.timer.Set(clock.Read() + spec.Every)
				v.raise(r)
			})
		}
	}
	office.services = append(office.services, v)
}

// ScheduleServices sets when each service first falls due. The plant's clocks must have been reset.
func (office *Office) ScheduleServices() {
	for _, v := range office.services {
		for i := range v.routines {
			r := &v.routines[i]
			r.open = false
			if r.durations.Rewind(); v.Pauses {
				r.timer.Set(v.First)
			}
		}
		switch {
		case len(v.On) > 0:
			office.fallDue.At(v.nextDate(0), v)
		case !v.Pauses:
			office.fallDue.At(v.First, v)
		}
	}
}

// nextDate returns the first of the service's fixed days that begins at or after t.
func (v *service) nextDate(t des.Time) des.Time {
	next := des.Never
	for _, day := range v.On {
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
	for i := range v.routines {
		v.raise(&v.routines[i])
	}
	if office := v.office; len(v.On) > 0 {
		office.fallDue.At(v.nextDate(office.engine.Now()+1), v)
	} else {
		office.fallDue.After(v.Every, v)
	}
}

func (v *service) raise(r *routine) {
	if r.open {
		v.office.books.Missed()
		r.part.Note("missed", v.Task.Name, 0)
		return
	}
	r.open = true
	o := r.part.newOrder(ledger.Service, v.Task, &r.durations)
	o.routine, o.restores, o.Urgency = r, v.Restores, Ordinary
	o.Place()
}
