package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Boat is one vessel of a fleet. It works in trips: it sets out in a window, sends teams to
// assets, moves them on as they finish, and is back when the window closes or the work runs out.
type Boat struct {
	Fleet *Fleet
	Log   *books.Log
	// Wanted says, while it is Extended, whether the work that waits is enough to keep it.
	Wanted func() bool
	engine *des.Engine
	index  int // among the base's
	boatState
}

type boatState struct {
	// Finishing says that its time is up, so that it is there only for the jobs that it has begun.
	Finishing bool
	// Extended says that it is kept past its charter, which opportune work is no reason for.
	Extended bool
	unwanted bool

	stage          stage
	setOut, closes des.Time     // the trip, and its window
	passage        des.Time     // each way, on this trip
	free           des.Time     // when it will have made the transfers that it has taken on
	lastCall       des.Time     // when it must start collecting the teams that are out
	at             *plant.Asset // where it last sent one
	teams          []*team      // that are out
	working        int          // technicians in those teams
	idle           int          // the farm's technicians who are aboard with no job
	aborted        bool         // the weather has cut work short on this trip
	errand         errand       // that it last planned
}

type stage uint8

const (
	away     stage = iota // from the farm
	ready                 // for a trip
	out                   // on one
	homeward              // ending it
)

// Ready reports whether the boat is at the farm, and on no trip.
func (b *Boat) Ready() bool { return b.stage == ready }

// Available reports whether the boat is ready, and not there only to finish its jobs.
func (b *Boat) Available() bool { return b.Ready() && !b.Finishing }

// Present reports whether the boat is at the farm.
func (b *Boat) Present() bool { return b.stage != away }

// Out reports whether the boat is on a trip, and has not turned for home.
func (b *Boat) Out() bool { return b.stage == out }

// Teams returns how many teams the boat has out.
func (b *Boat) Teams() int { return len(b.teams) }

// Join puts a boat that was away at the farm's disposal.
func (b *Boat) Join() {
	f := b.Fleet
	f.CatchUp()
	if f.present++; f.present == 1 && f.PortCall.Every > 0 {
		f.callFrom(b.engine.Now())
	}
	b.stage = ready
	f.Wake()
}

// Leave takes a boat that is ready away again.
func (b *Boat) Leave() {
	f := b.Fleet
	f.CatchUp()
	if f.present--; f.present == 0 && f.PortCall.Every > 0 {
		f.callFrom(des.Never)
	}
	b.stage = away
	f.base.dispatcher.Left(f)
}

// Prepare makes the boat ready to be given work. One that is in port works out the times of a trip
// that would begin now, but sets out only if it is sent a team.
func (b *Boat) Prepare() {
	f, now := b.Fleet, b.engine.Now()
	if b.stage == ready {
		if f.commutes {
			b.passage = f.passage(now)
		}
		b.setOut, b.closes, b.at = now, f.window.Close, nil
		if f.hours > 0 && b.passage > 0 { // all aboard are at work until it is back
			b.closes = min(b.closes, now+f.hours)
		}
		b.free, b.lastCall = now+b.passage, b.closes-b.passage
	}
	b.free, b.unwanted = max(b.free, now), b.Extended && !b.Wanted()
}

// TimeUp reports whether a boat that is prepared is past the time in which it would begin an order.
func (b *Boat) TimeUp(o *work.Order) bool {
	return (b.Finishing || b.Extended && (b.unwanted || o.Urgency == work.Opportune)) && !o.BegunBy(b.Log)
}

// Full says why the boat can send no further team on this trip, if it cannot.
func (b *Boat) Full() books.Cause {
	switch f := b.Fleet; {
	case len(b.teams) == f.Teams && f.Teams > 0:
		return f.whenBusy
	case b.lastCall-b.free < 2*f.TransferTime+f.MinWork:
		return books.ForVessel
	}
	return books.NoCause
}

func (b *Boat) beginTrip() {
	b.stage, b.aborted = out, false
	if f := b.Fleet; f.Permanent {
		if b.Log.Visit(); f.leavesPort {
			b.Log.Dispatch(f.SailingCost)
		}
	}
	b.Log.SetOut(b.passage)
}

// Proceed ends the giving of work. A boat that is out with no team turns for home.
func (b *Boat) Proceed() {
	if b.stage != out {
		return
	}
	if b.idle > 0 && b.passage == 0 {
		b.Fleet.base.Pool.giveBackAt(b.free, b.idle)
		b.idle = 0
	}
	if len(b.teams) > 0 {
		return
	}
	b.Log.Sail(b.free, b.passage)
	if home := b.free + b.passage; home > b.engine.Now() {
		b.stage = homeward
		b.Fleet.base.home.At(home, b)
	} else {
		b.endTrip()
	}
}

// carryOn finds more work for a boat that has a team back, or sends it home.
func (b *Boat) carryOn() {
	f := b.Fleet
	if b.stage != out {
		return
	}
	f.CatchUp()
	if f.base.dispatcher.Redeploy(b); b.stage == ready {
		f.Wake()
	} else {
		f.sleep()
	}
}

// comeHome ends a trip, and looks for another.
func (b *Boat) comeHome() {
	b.endTrip()
	b.Fleet.Wake()
}

func (b *Boat) endTrip() {
	b.stage = ready
	b.Log.Back()
	if idle := b.idle; idle > 0 {
		if b.idle = 0; b.Fleet.rostered {
			b.Fleet.base.Pool.release(b.holder(nil), b.engine.Now())
		} else {
			b.Fleet.base.Pool.giveBack(idle)
		}
	}
}
