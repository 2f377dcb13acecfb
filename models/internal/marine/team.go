package marine

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A team is the people whom a boat has sent to an asset for one spell of work on one order.
type team struct {
	order              *work.Order
	boat               *Boat
	size               int
	end, pickUp        des.Time
	arrival, departure des.Handle
}

// Plan works out what it would take to put a team on an order now, and reports whether the window
// leaves time for that.
func (b *Boat) Plan(o *work.Order) bool {
	e := &b.errand
	b.Fleet.Craft.plan(b, o)
	e.available = b.lastCall - e.pickUp - (b.free + e.drop)
	return e.available >= b.Fleet.MinWork && (e.available >= e.work || !e.unbroken)
}

// A Spell is when a team would leave a job, and how much of the work would be left.
type Spell struct{ End, Left des.Time }

// Planned returns the spell that the boat last planned.
func (b *Boat) Planned() Spell {
	e := &b.errand
	done := min(e.work, e.available)
	return Spell{b.free + e.drop + done, e.work - done}
}

// AtBest returns, for less than it costs to plan, a spell that no plan for so much work can beat.
func (b *Boat) AtBest(work des.Time) Spell {
	start := b.free + b.Fleet.TransferTime
	done := min(work, b.lastCall-b.Fleet.TransferTime-start)
	return Spell{start + done, work - done}
}

// Send puts a team on the order that the boat last planned for, which it must have the hands for.
func (b *Boat) Send(o *work.Order) {
	base, e, now, n := b.Fleet.base, &b.errand, b.engine.Now(), o.Technicians()
	if b.board(n); b.stage == ready {
		b.beginTrip()
	}
	for backlog := range o.Backlogs { // a boat that was staying only for this order may leave
		if f := base.fleets[backlog.Index]; f.AfterWork != nil && backlog.Len() == 1 && (f != b.Fleet || f.present > 1) {
			f.AfterWork()
		}
	}
	if e.sails > 0 {
		b.Log.Sail(b.free+e.sailFrom, e.sails)
	}
	b.free, b.at = b.free+e.drop, o.Site.Asset

	if e.work == 0 && b.free == now && !o.IsTow() { // done on the spot, with no events
		b.takeBack(n, e.pickUp)
		o.Do(b.Log)
		return
	}

	b.working += n
	b.lastCall -= e.pickUp
	t, start, end := &base.teams[b.at.Index], b.free, b.free+min(e.work, e.available)
	t.order, t.boat, t.size, t.end, t.pickUp = o, b, n, end, e.pickUp
	b.teams = append(b.teams, t)
	t.departure = base.finish.At(end, t)
	switch awaitsStart := o.Send(b.Log, e.work, start, end); {
	case start == now:
		o.Start()
	case awaitsStart:
		t.arrival = base.start.At(start, t)
	}
}

func (t *team) arrive() { t.order.Start() }

// finish ends the spell, and moves the team on.
func (t *team) finish() {
	o, b, site := t.order, t.boat, t.order.Site
	t.leave()
	o.EndSpell()
	b.Fleet.base.wakeOthers(site, b.Fleet)
	b.carryOn()
}

// Recall implements [work.Teams].
func (base *Base) Recall(o *work.Order) {
	t := &base.teams[o.Site.Index]
	base.engine.Cancel(t.arrival)
	base.engine.Cancel(t.departure)
	t.leave()
	base.wakeOthers(o.Site, nil)
	base.carryOn.After(0, t.boat)
}

// leave returns the team to its boat.
func (t *team) leave() {
	b, n, last := t.boat, t.size, len(t.boat.teams)-1
	b.teams[slices.Index(b.teams, t)], b.teams = b.teams[last], b.teams[:last]
	b.working -= n
	b.lastCall += t.pickUp
	b.takeBack(n, t.pickUp)
}

func (b *Boat) takeBack(technicians int, pickUp des.Time) {
	b.free = max(b.free, b.engine.Now()) + pickUp
	if b.Fleet.UsesPool {
		b.idle += technicians
	}
}

// wakeOthers wakes the fleets whose orders were waiting for an asset to be clear of its team. The
// team's own fleet is woken only if another of its boats might take one of them.
func (base *Base) wakeOthers(site *work.Site, own *Fleet) {
	for o := range site.Orders {
		for backlog := range o.Backlogs {
			if f := base.fleets[backlog.Index]; f != own || !o.Begun && len(f.Boats) > 1 {
				f.Wake()
			}
		}
	}
}
