package marine

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Craft is a way of getting work done: a [DayBoat], an [Offshore] vessel, its [Daughter], a [Tug] or a [Shore] crew.
type Craft interface {
	pattern() pattern
	// plan fills in the boat's errand for an order, except for the time that is available.
	plan(*Boat, *work.Order)
}

type pattern struct {
	commutes   bool        // it makes the passage at each end of a trip,
	staysOut   bool        // or at each end of its hire
	leavesPort bool        // each trip is a sailing from port
	whenBusy   books.Cause // what turbines wait for while it has all the teams that it can
}

// An errand is what it would take for a boat to put a team on an order now.
type errand struct {
	drop, pickUp    des.Time // of the boat's time
	sailFrom, sails des.Time // the part of it that is a passage, counted from when the boat is free
	work            des.Time // that is left to do
	available       des.Time // that the window leaves for it
	unbroken        bool

	// Under [Fleet.strict] rules:
	wait   des.Time    // of the team, for its task's limits
	barred books.Cause // by those
	ashore int         // how many technicians there are who have the hours for it,
	off    des.Time    // and when the day ends for the first of those who would go
}

// A DayBoat sails from port and back for each spell of work.
type DayBoat struct{}

func (DayBoat) pattern() pattern {
	return pattern{commutes: true, leavesPort: true, whenBusy: books.ForVessel}
}

func (DayBoat) plan(b *Boat, o *work.Order) {
	f, e := b.Fleet, &b.errand
	drop := f.TransferTime
	if to := o.Site; b.at != nil && (b.at.X != to.X || b.at.Y != to.Y) {
		dx, dy := to.X-b.at.X, to.Y-b.at.Y
		drop += f.Sail(math.Sqrt(dx*dx+dy*dy), f.slowed(b.free))
	}
	e.sails = 0
	if f.RoundTheClock && f.UsesPool && o.Task.Technicians > b.idle && !b.atQuayside() {
		e.sails = 2 * b.passage // back to port for more technicians
	}
	// The boat collects its teams along the route by which it dropped them.
	e.drop, e.pickUp, e.work, e.unbroken = drop+e.sails, drop, o.Remaining, o.Task.Unbroken
}

// An Offshore vessel sails out once for its whole hire, and works as a day boat with no passage would.
type Offshore struct{ DayBoat }

func (Offshore) pattern() pattern { return pattern{staysOut: true, whenBusy: books.ForVessel} }

// A Daughter is launched from an offshore vessel, and so makes no passage at all.
type Daughter struct{ DayBoat }

func (Daughter) pattern() pattern { return pattern{whenBusy: books.ForVessel} }

// A Shore crew does remote work, or the port's. It is one "boat" that goes nowhere.
type Shore struct{}

func (Shore) pattern() pattern { return pattern{whenBusy: books.ForCrew} }

func (Shore) plan(b *Boat, o *work.Order) { b.errand = errand{work: o.Remaining} }

// A Tug tows a turbine to port, or back. Sailing the other way, with nothing in tow, is part of the job.
type Tug struct {
	Tow               des.Time // between port and site, with a turbine
	Unmoor, Reconnect des.Time
}

func (Tug) pattern() pattern { return pattern{leavesPort: true, whenBusy: books.ForVessel} }

func (t Tug) plan(b *Boat, o *work.Order) {
	alone := b.Fleet.passage(b.free)
	if job := t.Tow + t.Reconnect; o.Site.AtQuay() {
		b.errand = errand{work: job, pickUp: alone, sailFrom: job, sails: alone, unbroken: true}
	} else {
		b.errand = errand{drop: alone, sails: alone, work: t.Unmoor + t.Tow, unbroken: true}
	}
}
