package work

import (
	"slices"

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
	Restores     plant.Restoration
}

// A service is a Service of one component, across the farm.
type service struct {
	Service
	office   *Office
	routines []routine
	due      des.Time // next, by the calendar
}

// A routine is one service of one part.
type routine struct {
	service   *service
	part      *Part
	open      bool
	timer     plant.Timer // where the interval pauses with the asset
	durations draw.Series
}

// AddService adds a service of some parts.
func (office *Office) AddService(spec Service, parts []Part) {
	v := &service{Service: spec, office: office, routines: make([]routine, len(parts))}
	for i := range parts {
		r, clock := &v.routines[i], &parts[i].Asset.Operating
		r.service, r.part, r.durations.Key = v, &parts[i], parts[i].Key.Named("service").Named(spec.Task.Name)
		if spec.Pauses {
			r.timer = clock.NewTimer(func() {
				r.timer.Set(clock.Read() + spec.Every)
				r.raise()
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
		switch v.due = v.First; {
		case len(v.On) > 0:
			v.due = v.nextDate(0)
		case v.Pauses:
			v.due = des.Never
		}
	}
	office.awaitServices()
}

func (office *Office) awaitServices() {
	next := des.Never
	for _, v := range office.services {
		next = min(next, v.due)
	}
	if next < des.Never {
		office.fallDue.At(next, office)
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

// raiseServices orders the services that are due now, asset by asset whichever components they are of.
func (office *Office) raiseServices() {
	now, due := office.engine.Now(), office.due[:0]
	for _, v := range office.services {
		if v.due > now {
			continue
		}
		for i := range v.routines {
			due = append(due, &v.routines[i])
		}
		if v.due += v.Every; len(v.On) > 0 {
			v.due = v.nextDate(now + 1)
		}
	}
	slices.SortStableFunc(due, func(a, b *routine) int { return a.part.site.Index - b.part.site.Index })
	for _, r := range due {
		r.raise()
	}
	office.due = due
	office.awaitServices()
}

func (r *routine) raise() {
	v := r.service
	if r.open {
		v.office.books.Missed()
		r.part.Note("missed", v.Task.Name, 0)
		return
	}
	r.open = true
	o := r.part.newOrder(ledger.Service, v.Task, &r.durations)
	o.routine, o.restores, o.Urgency = r, v.Restores.Age, Ordinary
	o.Place()
}
