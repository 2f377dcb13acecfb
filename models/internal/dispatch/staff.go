package dispatch

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Fleets that share technicians could starve each other: boats that sail at dawn would take, every
// day, the people whom a larger job needs at eight. So the first order in line that finds too few
// stakes a claim, and orders behind it get only those whom the claim can spare.
type claim struct {
	order *work.Order
	fleet *marine.Fleet
}

// staff says what a boat lacks for an order's team, if anything.
func (r *Rolling) staff(b *marine.Boat, o *work.Order) books.Cause {
	f, n := b.Fleet, o.Technicians()
	if !b.HasSeats(n) {
		return books.ForVessel
	}
	if !f.UsesPool {
		return books.NoCause
	}
	// Those aboard are the boat's to use, unless it has no shift to bring them back for a claimant.
	short := n - b.Idle()
	if n > 0 && short > r.spare(o, f) && (short > 0 || f.RoundTheClock) {
		if b.MayBoard() && r.pool.Shared() && (r.claim.order == nil || r.outranks(o, r.claim.order)) {
			r.claim = claim{o, f}
		}
		return books.ForCrew
	}
	if short > 0 && !b.MayBoard() {
		return books.ForVessel
	}
	r.Forget(o)
	return books.NoCause
}

// spare returns how many technicians the order may take. A claim does not bind the fleet that made
// it, whose own backlog keeps its orders in line, nor a job that will be over before that fleet can work.
func (r *Rolling) spare(o *work.Order, f *marine.Fleet) int {
	c, free := r.claim, r.pool.Free()
	if c.order == nil || c.fleet == f || !r.outranks(c.order, o) ||
		c.fleet.Window().Open > min(f.Window().Close, r.engine.Now()+max(o.Remaining, des.Day)) {
		return free
	}
	return free - c.order.Technicians()
}

// Forget lifts the order's claim, if it has one.
func (r *Rolling) Forget(o *work.Order) {
	if r.claim.order == o {
		r.claim = claim{}
		r.pool.WakeUsers()
	}
}

// Left lifts the fleet's claim, if it has one.
func (r *Rolling) Left(f *marine.Fleet) {
	if r.claim.fleet == f {
		r.Forget(r.claim.order)
	}
}
