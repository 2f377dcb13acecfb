package marine

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// What a dispatcher asks in order to leave room for an order that cannot go yet.

// LeavesAshore returns how many would be left in the pool if the boat sent a team of n.
func (b *Boat) LeavesAshore(n int) int {
	if !b.Fleet.UsesPool {
		n = 0
	}
	return b.Fleet.base.Pool.Free() - max(n-b.idle, 0)
}

// KeepsOut returns how many more would be out of the pool at a given time, if the boat sent a team of n until after it.
func (b *Boat) KeepsOut(n int, at des.Time) int {
	switch {
	case !b.Fleet.UsesPool:
		return 0
	case b.passage > 0 && b.lastTeamBack() > at:
		return max(n-b.idle, 0)
	}
	return n
}

// WouldBegin reports whether the fleet has a boat whose time is not up for an order.
func (f *Fleet) WouldBegin(o *work.Order) bool {
	return slices.ContainsFunc(f.Boats, func(b *Boat) bool { return b.Present() && !b.TimeUp(o) })
}

// HasAboard reports whether one of the fleet's boats is out with n technicians who have no job.
func (f *Fleet) HasAboard(n int) bool {
	return n > 0 && slices.ContainsFunc(f.Boats, func(b *Boat) bool { return b.Out() && b.idle >= n })
}

// EndBy cuts the spell that the boat has planned so that it could be back by a given time, and reports whether
// that leaves one worth making. Under a roster none is, since it would use up hours that are being waited for.
func (b *Boat) EndBy(t des.Time) bool {
	e := &b.errand
	available := t - b.passage - e.pickUp - (b.free + e.drop + e.wait)
	if e.unbroken || b.Fleet.Daily || b.Fleet.rostered || available < max(b.Fleet.MinWork, des.Hour) {
		return false
	}
	e.available = min(e.available, available)
	return true
}

// HasRoom reports whether one of the fleet's boats could make up a team of n, once a boat of any fleet has sent
// one of so many. pooled says that enough will be ashore in time, for a boat that can then take them on.
func (f *Fleet) HasRoom(n int, sender *Boat, sent int, pooled bool) bool {
	if k := f.family; k != nil && (!k.has(n) || sender.Fleet.family == k && !k.has(n+sent)) {
		return false
	}
	ashore := sender.LeavesAshore(sent)
	for _, b := range f.Boats {
		teams, seats, hands := len(b.teams)+1, n, b.idle
		if b == sender {
			teams, seats, hands = teams+1, n+sent, max(hands-sent, 0)
		}
		if b.stage != out || b.MayBoard() {
			hands += ashore
		}
		if pooled && (f.RoundTheClock || b.passage == 0 && (b == sender || b.stage == out) || b.stage != out && b != sender) {
			hands = n
		}
		if b.Present() && !b.Finishing && (f.Teams == 0 || teams <= f.Teams) && b.HasSeats(seats) && (!f.UsesPool || hands >= n) {
			return true
		}
	}
	return false
}

// Sailing returns a boat that is setting out and could take along a team of n, or nil.
func (f *Fleet) Sailing(n int) (last *Boat) {
	for _, b := range f.Boats {
		if b.settingOut() && b.Hands() >= n && len(b.teams) != f.Teams {
			last = b
		}
	}
	return last
}

// Outlasts reports whether the boat's trip would leave time for an order, were it begun as by a sailing at a given time.
func (b *Boat) Outlasts(o *work.Order, sailing des.Time) bool {
	return sailing+b.passage+2*b.Fleet.TransferTime+max(o.UnbrokenTime(), b.Fleet.MinWork) <= b.lastCall
}
