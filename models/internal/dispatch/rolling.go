// Package dispatch decides who goes where: how orders rank, which boat takes which, and who gets the
// technicians. Package marine carries that out. It knows neither how a hire began nor why a part broke.
//
// A way of dispatching is a [work.Ranking] and a [marine.Dispatcher]. [Rolling] is one.
package dispatch

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Rolling gives out work whenever a boat or a team is free for it, in the order of the backlog.
type Rolling struct {
	engine *des.Engine
	pool   *marine.Pool
	worth  []func() float64 // by part, where the policy ranks its orders
	claim  claim
}

// NewRolling returns the dispatcher of the fleets that share a pool of technicians.
func NewRolling(engine *des.Engine, pool *marine.Pool) *Rolling {
	return &Rolling{engine: engine, pool: pool}
}

// Reset forgets the last replication.
func (r *Rolling) Reset() { r.claim = claim{} }

// Deploy gives work first to the boats that are out, which saves a sailing.
func (r *Rolling) Deploy(f *marine.Fleet) {
	backlog := f.Backlog
	if f.TakesTime && r.worth != nil {
		backlog.Sort(r.worthOf)
	}
	f.Bottleneck = books.ForVessel
	if f.UsesPool && r.pool.Free() < f.Smallest {
		f.Bottleneck = books.ForCrew
	}
	for _, b := range f.Boats {
		if b.Out() && backlog.Len() > 0 && b.Hands() >= f.Smallest {
			r.Redeploy(b)
		}
	}
	for _, b := range f.Boats {
		if queued := backlog.Len(); b.Ready() && queued > 0 {
			if r.Redeploy(b); backlog.Len() == queued && !b.Finishing {
				return // what one boat in port cannot do, the others cannot either
			}
		}
	}
}

// Redeploy sends teams to as many jobs as the boat has the time and the people for.
func (r *Rolling) Redeploy(b *marine.Boat) {
	if b.Prepare(); b.Fleet.Backlog.Len() > 0 {
		r.scan(b)
	}
	b.Proceed()
}

// scan goes down the backlog for as long as the boat can take more, and notes the first obstacle
// that it meets as what is holding the fleet up.
func (r *Rolling) scan(b *marine.Boat) {
	f, backlog, explained := b.Fleet, b.Fleet.Backlog, false
	if obstacle := b.Full(); obstacle != books.NoCause {
		f.Bottleneck = obstacle
		return
	}
	for lane := 0; backlog.Len() > 0 && lane < backlog.Lanes(); lane++ {
		for o := backlog.First(lane); o != nil; o = backlog.Next() {
			obstacle, stop := r.try(b, o)
			if obstacle != books.NoCause && !explained {
				f.Bottleneck, explained = obstacle, true
			}
			if stop {
				return
			}
			if obstacle != books.NoCause && b.Hands() < backlog.Smallest(lane) {
				break
			}
		}
	}
}

// try sends a team to an order if it can. It says what is in the way of this order or of the next,
// and whether that rules out all the rest.
func (r *Rolling) try(b *marine.Boat, o *work.Order) (obstacle books.Cause, stop bool) {
	switch {
	case o.Site.HasTeam():
		return books.NoCause, false
	case b.Finishing && !o.BegunBy(b.Log):
		return books.ForVessel, false
	case o.LacksSlot():
		return books.ForQuay, false
	case !b.Plan(o):
		return books.ForWeather, false
	}
	if obstacle := r.staff(b, o); obstacle != books.NoCause {
		// With no shift to bring every team back at once, small jobs would starve a large one.
		return obstacle, b.Fleet.RoundTheClock || b.Hands() < b.Fleet.Smallest
	}
	b.Send(o)
	obstacle = b.Full()
	return obstacle, obstacle != books.NoCause
}
