package models

import (
	"strconv"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Record is one line in the story of a replication. Fields that do not apply are zero.
//
//	Event                        Detail                          Value
//	failure, incident,
//	major damage                 the failure's name              the share of output left
//	damage                                                       the group's minor damages
//	alarm                        the failure's name, or false
//	missed                       the service's name
//	order                        the task's name                 its hours of work
//	send                         the same                        technicians in the team
//	start                        the same                        hours of work in this spell
//	pause                        the same                        hours of work left
//	done, drop                   the same                        its cost
//	output                       why the asset is stopped        its share of full output
//	delay                        what held the vessel up         for how many hours, up to Time
//	call                         ordinary, expedited, campaign   the cost
//	hire, release, back
//	set out                                                      hours of passage
//	reorder, delivery            the spare's name                units on the shelf
//
// An output record whose Detail is "waiting" names the Vessel that the asset waits for, and that
// vessel's delay records say why. A delay is recorded when it is known, which may be after later
// records; the others come in order of time. A [Process] adds records of its own.
type Record struct {
	Time      des.Time
	Event     string
	Asset     string
	Component string
	Vessel    string
	Boat      int // which of the vessel's Count, from 1
	Order     int // numbers the order, from 1
	Detail    string
	Value     float64

	// Running totals from the start of the horizon, or of the warm-up while that lasts.
	Cost   float64 // direct cost and lost revenue
	Energy float64 // MWh
}

// Trace sets a function to be given the records of the replications that follow. It changes no
// result. Nil turns tracing off.
func (s *Simulation) Trace(record func(Record)) { s.trace = record }

func (s *Simulation) record(r Record) {
	b := &s.books
	made := b.production()
	totals := b.Totals()
	r.Time = s.now()
	r.Cost = ledger.Direct(totals) + totals[ledger.LostRevenue] + b.Unbooked(b.opened, r.Time) + made.lostRevenue
	r.Energy = b.whole.potential - b.whole.wasted + made.potential - made.lost
	s.trace(r)
}

// The note methods are small enough to inline, so they cost one comparison while tracing is off.

func (s *Simulation) notePart(event string, p *Part, detail string, value float64) {
	if s.trace != nil {
		p.record(event, detail, value)
	}
}

func (s *Simulation) noteOrder(event string, o *order, b *boat, value float64) {
	if s.trace != nil {
		o.record(event, b, value)
	}
}

func (s *Simulation) noteBoat(event string, b *boat, detail string, value float64) {
	if s.trace != nil {
		b.record(event, detail, value)
	}
}

func (s *Simulation) noteOutput(a *Asset) {
	if s.trace != nil {
		a.record()
	}
}

func (s *Simulation) noteStore(event string, st *store) {
	if s.trace != nil {
		s.record(Record{Event: event, Detail: st.spec.Name, Value: float64(st.shelf.Count())})
	}
}

func (p *Part) label() string {
	if len(p.group.parts) == 1 {
		return p.population.Name()
	}
	return p.population.Name() + " " + strconv.Itoa(p.number+1)
}

func (p *Part) record(event, detail string, value float64) {
	p.sim.record(Record{Event: event, Asset: p.asset.Name(), Component: p.label(), Detail: detail, Value: value})
}

func (o *order) record(event string, b *boat, value float64) {
	r := Record{Event: event, Asset: o.asset.Name(), Order: o.serial, Detail: o.task.name, Value: value}
	switch berth := o.asset.berth; {
	case !o.isHaul():
		r.Component = o.part.label()
	case berth == onSite || berth == towedIn:
		r.Detail = "tow in"
	default:
		r.Detail = "tow out"
	}
	if b != nil {
		r.Vessel, r.Boat = b.fleet.Name(), b.number
	}
	o.asset.sim.record(r)
}

func (b *boat) record(event, detail string, value float64) {
	if f := b.fleet; !f.ashore {
		f.sim.record(Record{Event: event, Vessel: f.Name(), Boat: b.number, Detail: detail, Value: value})
	}
}

func (a *Asset) record() {
	r := Record{Event: "output", Asset: a.Name(), Detail: causeNames[a.blame.cause], Value: a.level}
	if f := a.blame.fleet; f != nil {
		r.Vessel, r.Detail = f.Name(), "waiting"
	} else if a.blame.cause == attended && a.team.start <= a.sim.now() && !a.team.order.isHaul() {
		r.Detail = causeNames[working]
	}
	a.sim.record(r)
}

func (f *Fleet) recordDelay(until des.Time, c cause) {
	f.sim.trace(Record{Time: until, Event: "delay", Vessel: f.Name(), Detail: causeNames[c], Value: (until - f.shared).In(des.Hour)})
}
