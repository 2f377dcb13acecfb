package marine

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

const unlimited = math.MaxInt32

// A Pool is the farm's technicians who are on no boat.
type Pool struct {
	engine *des.Engine
	ashore *des.Kind[int]
	users  []*Fleet
	size   int
	needed int // by the largest team of fleets that share them; 0 if none do
	free   int // of those who have not begun their day, if there is a roster
	roster
}

func (p *Pool) reset() {
	if p.free, p.begun, p.settled, p.woken, p.awaited = p.size, p.begun[:0], 0, p.woken[:0], false; p.rested != nil {
		p.rested.Reset()
	}
}

// Free returns how many there are who are not resting.
func (p *Pool) Free() int {
	if len(p.begun) == 0 {
		return p.free
	}
	return p.onUntil(p.engine.Now() + 1)
}

// Has reports whether there are n who are not resting.
func (p *Pool) Has(n int) bool { return p.free >= n || p.Free() >= n }

// Limited reports whether the farm can run out of them.
func (p *Pool) Limited() bool { return p.size != unlimited }

// Shared reports whether more than one fleet draws on them.
func (p *Pool) Shared() bool { return len(p.users) > 1 }

// Contested reports whether, with n more at work, too few might be left rested for a team of another fleet.
func (p *Pool) Contested(n int) bool { return p.needed > 0 && p.free-n < p.needed }

// WakeUsers makes the fleets that draw on them look at their work again.
func (p *Pool) WakeUsers() {
	for _, f := range p.users {
		if f.Backlog.Len() > 0 {
			f.Wake()
		}
	}
}

func (p *Pool) giveBackAt(t des.Time, n int) {
	if t > p.engine.Now() {
		p.ashore.At(t, n)
	} else {
		p.giveBack(n)
	}
}

func (p *Pool) giveBack(n int) {
	p.free += n
	p.WakeUsers()
}

// Idle returns how many of the farm's technicians are aboard the boat with no job.
func (b *Boat) Idle() int { return b.idle }

// HasSeats reports whether the boat can carry one more team of n.
func (b *Boat) HasSeats(n int) bool {
	return b.Fleet.Passengers == 0 || b.working+n <= b.Fleet.Passengers
}

// Berthless reports whether the boat is of a family whose mother has not n technicians who are in no team.
func (b *Boat) Berthless(n int) bool { return b.Fleet.family != nil && !b.Fleet.family.has(n) }

// Ashore returns how many in the pool could be taken on for what the boat last planned.
func (b *Boat) Ashore() int {
	if b.Fleet.rostered {
		return b.errand.ashore
	}
	return b.Fleet.base.Pool.free
}

func (b *Boat) atQuayside() bool { return b.passage == 0 || b.setOut == b.engine.Now() }

// Loading returns how many technicians the boat has, if it is setting out now on a passage after which
// it can take on no more; and whether it is.
func (b *Boat) Loading() (aboard int, loading bool) {
	return b.working + b.idle, b.settingOut() && !b.Fleet.RoundTheClock
}

// settingOut reports whether the boat is beginning a passage now, for a trip on which it may be given more work.
func (b *Boat) settingOut() bool {
	return b.stage == out && b.passage > 0 && b.atQuayside() && !b.Fleet.Daily
}

// MayBoard reports whether the boat can take on more technicians. One with no shift to end its trip
// goes back for them.
func (b *Boat) MayBoard() bool { return b.Fleet.RoundTheClock || b.atQuayside() }

// Hands returns the largest team that the boat could still send.
func (b *Boat) Hands() int {
	f, hands := b.Fleet, math.MaxInt
	if f.UsesPool {
		hands = b.idle
		if b.MayBoard() {
			hands += f.base.Pool.Free()
		}
	}
	if f.Passengers > 0 {
		hands = min(hands, f.Passengers-b.working)
	}
	return hands
}

// FillUp takes on technicians until so many are idle, or the seats are full. The boat must be setting out, and use the pool.
func (b *Boat) FillUp(most int) {
	pool := &b.Fleet.base.Pool
	more := min(min(b.Hands(), most)-b.idle, pool.onUntil(b.closes))
	pool.take(more, b.closes, b.holder(nil))
	b.idle += more
}

// board makes up a team of n, from those aboard and then from the pool.
func (b *Boat) board(n int) {
	if f := b.Fleet; f.UsesPool {
		short := n - b.idle
		f.base.Pool.free -= max(short, 0)
		b.idle = max(-short, 0)
	}
}
