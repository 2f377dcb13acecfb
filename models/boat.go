package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// A boat is one vessel of a fleet. It works in trips: it sets out in a window, sends teams to
// assets, moves them on as they finish, and is back when the window closes or the work runs out.
// For a boat that stays offshore, a trip has no passage at either end.
type boat struct {
	fleet   *Fleet
	number  int
	visited []int // by asset: the last visit in which it paid for access there
	boatState
}

type boatState struct {
	phase    boatPhase
	hiredAt  des.Time
	expiry   des.Handle // the end of its charter, or then of its passage home
	expired  bool
	freeFrom des.Time // since when it could have left, had it no work
	visit    int      // numbers its hire, or its trip if it is permanent

	setOut   des.Time
	passage  des.Time // each way, on this trip
	free     des.Time // when it will have made the transfers that it has taken on
	lastCall des.Time // when it must start collecting the teams that are out
	at       *Asset   // where it last sent one
	teams    int
	working  int // technicians in those teams
	idle     int // the farm's technicians who are aboard with no job
}

type boatPhase uint8

const (
	offHire  boatPhase = iota
	called             // its lead time is running
	underWay           // to the site, at the start of its hire
	ready              // for a trip
	out                // on a trip
	homeward           // ending a trip
	leaving            // the site, at the end of its hire
)

// deploy sends teams to as many jobs as the boat has the time and the people for, in the order of
// the backlog. A boat that is ready sets out only if that is at least one.
func (b *boat) deploy() {
	f, now := b.fleet, b.fleet.sim.now()
	if b.phase == ready {
		b.prepareTrip()
	}
	b.free = max(b.free, now)
	if f.queued > 0 {
		b.scan()
	}
	if b.phase != out {
		return
	}
	if b.idle > 0 && b.passage == 0 {
		f.sim.pool.giveBackAt(b.free, b.idle)
		b.idle = 0
	}
	if b.teams == 0 {
		b.turnHome()
	}
}

// scan goes down the backlog for as long as the boat can take more, and notes the first obstacle
// that it meets as what is holding the fleet up.
func (b *boat) scan() {
	f, explained := b.fleet, false
	if obstacle := b.full(); obstacle != running {
		f.bottleneck = obstacle
		return
	}
	for i := hostageLane; f.queued > 0 && i < len(f.lanes); i++ {
		lane := &f.lanes[i]
		for f.cursor = lane.head; f.cursor != nil; {
			o := f.cursor.order
			f.cursor = f.cursor.next
			obstacle, stop := b.try(o)
			if obstacle != running && !explained {
				f.bottleneck, explained = obstacle, true
			}
			if stop {
				return
			}
			if obstacle != running && b.hands() < lane.smallest {
				break
			}
		}
	}
}

// full says why the boat can send no further team on this trip, if it cannot.
func (b *boat) full() cause {
	switch v := b.fleet.spec; {
	case b.teams == v.Teams && v.Teams > 0 && b.fleet.ashore:
		return forCrew
	case b.teams == v.Teams && v.Teams > 0, b.lastCall-b.free < 2*v.TransferTime+v.MinWork:
		return forVessel
	}
	return running
}

// try sends a team to an order if it can. It says what is in the way of this order or of the next,
// and whether that rules out all the rest.
func (b *boat) try(o *order) (obstacle cause, stop bool) {
	f, v := b.fleet, b.fleet.spec
	switch {
	case o.asset.team.order != nil:
		return running, false
	case b.expired && o.boat != b && (!o.isHaul() || o.asset.fetched.tug != b):
		return forVessel, false
	case o.isHaul() && !f.sim.port.admits(o.asset):
		return forQuay, false
	}
	trip := b.plan(o)
	if trip.room < v.MinWork || trip.room < trip.work && (o.task.Unbroken && !f.ashore || o.isHaul()) {
		return forWeather, false
	}
	if obstacle := b.staff(o); obstacle != running {
		return obstacle, !f.backfills || b.hands() < f.smallest
	}
	if b.phase == ready {
		b.beginTrip()
	}
	b.send(o, trip)
	obstacle = b.full()
	return obstacle, obstacle != running
}

// An errand is what it would take for a boat to put a team on an order now.
type errand struct {
	drop, pickUp des.Time // of the boat's time
	fetch        des.Time // of the drop, in going back to port for technicians
	work         des.Time // that is left to do
	room         des.Time // that the window leaves for it
}

func (b *boat) plan(o *order) errand {
	v := b.fleet.spec
	e := errand{drop: v.TransferTime, work: o.remaining}
	if b.at != nil && (b.at.place.X != o.asset.place.X || b.at.place.Y != o.asset.place.Y) {
		dx, dy := o.asset.place.X-b.at.place.X, o.asset.place.Y-b.at.place.Y
		e.drop += v.passage(math.Sqrt(dx*dx+dy*dy), v.slowed(b.free))
	}
	e.pickUp = e.drop // the boat collects its teams along the route by which it dropped them
	if o.isHaul() {
		e = b.planTow(o.asset)
	} else if f := b.fleet; !f.backfills && f.usesPool && o.task.Technicians > b.idle && !b.atQuayside() {
		e.fetch = 2 * b.passage
		e.drop += e.fetch
	}
	e.room = b.lastCall - e.pickUp - (b.free + e.drop)
	return e
}

// prepareTrip works out the times of a trip that would begin now.
func (b *boat) prepareTrip() {
	f, now := b.fleet, b.fleet.sim.now()
	b.passage = 0
	if f.spec.commutes() {
		b.passage = f.passage(now)
	}
	b.setOut, b.free, b.lastCall, b.at = now, now+b.passage, f.window.Close-b.passage, nil
}

func (b *boat) beginTrip() {
	f, s := b.fleet, b.fleet.sim
	b.phase = out
	b.sail(b.setOut, b.passage)
	if f.spec.Hire == Permanent {
		b.visit = s.nextVisit()
		if !f.ashore && !f.spec.StaysOffshore {
			f.use.dispatches++
			s.books.Book(f.logistics, float64(f.spec.Terms.DispatchCost))
		}
	}
	s.noteBoat("set out", b, "", b.passage.In(des.Hour))
}

func (b *boat) turnHome() {
	s := b.fleet.sim
	b.sail(b.free, b.passage)
	if home := b.free + b.passage; home > s.now() {
		b.phase = homeward
		s.events.home.At(home, b)
		return
	}
	b.endTrip()
}

// comeHome ends a trip, and looks for another.
func (b *boat) comeHome() {
	b.endTrip()
	b.fleet.nudge()
}

func (b *boat) endTrip() {
	s := b.fleet.sim
	b.phase = ready
	b.countTrip(s.now())
	s.noteBoat("back", b, "", 0)
	if idle := b.idle; idle > 0 {
		b.idle = 0
		s.pool.giveBack(idle)
	}
}
