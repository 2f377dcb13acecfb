package marine

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A team is the people whom a boat has sent to an asset for one spell of work on one order.
type team struct {
	order              *work.Order
	boat               *Boat
	size               int
	start, end, pickUp des.Time         // as planned
	major, held        bool             // its job is a major one; its tow has been made longer
	cutBy              *timetable.Diary // the task's, if its limits are to cut the spell short
	arrival, departure des.Handle
}

// Plan works out what it would take to put a team on an order now, and reports whether the window
// leaves time for that.
func (b *Boat) Plan(o *work.Order) bool {
	e := &b.errand
	b.Fleet.Craft.plan(b, o)
	e.available = b.lastCall - e.pickUp - (b.free + e.drop)
	if b.Fleet.strict {
		b.restrict(o)
	}
	return e.available >= b.Fleet.MinWork && (e.available >= e.work || !e.unbroken)
}

// A Spell is when a team would leave a job, and how much of the work would be left.
type Spell struct{ End, Left des.Time }

// Planned returns the spell that the boat last planned.
func (b *Boat) Planned() Spell {
	e := &b.errand
	done := min(e.work, e.available)
	return Spell{b.free + e.drop + e.wait + done, e.work - done}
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
	if b.Fleet.rostered {
		b.enrol(o)
	} else {
		b.board(n)
	}
	if b.stage == ready {
		b.beginTrip()
	}
	for backlog := range o.Backlogs { // a boat that was staying only for this order may leave
		if f := base.fleets[backlog.Index]; f.AfterWork != nil && backlog.Len() == 1 && (f != b.Fleet || f.present > 1) {
			f.AfterWork()
		}
	}
	start := b.free + e.drop + e.wait
	t, end, cut := &base.teams[o.Site.Index], start+min(e.work, e.available), des.Never
	if b.Fleet.strict {
		if cut, t.cutBy = b.cutAt(o, start, end); cut < des.Never && o.IsTow() { // the tug only sails back again
			e.sailFrom, e.sails, e.pickUp = 0, 2*e.drop, e.drop
		}
	}
	if e.sails > 0 {
		b.Log.Sail(b.free+e.sailFrom, e.sails)
	}
	b.free, b.at = b.free+e.drop, o.Site.Asset

	if e.work == 0 && start == now && !o.IsTow() && cut == des.Never { // done on the spot, with no events
		b.takeBack(n, e.pickUp, o.Site)
		o.Do(b.Log)
		return
	}

	if b.working += n; b.Fleet.family != nil {
		b.Fleet.family.working += n
	}
	b.lastCall -= e.pickUp
	t.order, t.boat, t.size, t.start, t.end, t.pickUp, t.held = o, b, n, start, end, e.pickUp, false
	if t.major = b.Fleet.Crane && e.work >= majorJob && !o.IsService(); t.major {
		b.Log.MajorJob(slices.ContainsFunc(b.teams, func(other *team) bool { return other.major }))
	}
	if b.teams = append(b.teams, t); cut < des.Never {
		t.departure = base.cut.At(cut, t)
	} else {
		t.departure = base.finish.At(end, t)
	}
	switch awaitsStart := o.Send(b.Log, e.work, start, end); {
	case cut <= start:
	case start == now:
		o.Start()
	case awaitsStart:
		t.arrival = base.start.At(start, t)
	}
}

// majorJob is the least work that is taken to need a crane vessel's crane.
const majorJob = 12 * des.Hour

func (t *team) arrive() { t.order.Start() }

// finish ends the spell, and moves the team on.
func (t *team) finish() {
	o, b, site := t.order, t.boat, t.order.Site
	if b.Fleet.strict && o.IsTow() && t.ridesOut() {
		return
	}
	t.leave()
	o.EndSpell()
	b.Fleet.base.wakeOthers(site, b.Fleet)
	b.moveOn()
}

// moveOn carries on now or, where it matters who goes next, once the team is back and can be among them.
func (b *Boat) moveOn() {
	if b.Fleet.rostered && b.passage == 0 && b.free > b.engine.Now() {
		b.Fleet.base.carryOn.At(b.free, b)
	} else {
		b.carryOn()
	}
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
	b.takeBack(n, t.pickUp, t.order.Site)
	if b.engine.Now()-b.setOut > des.Day && t.isRestless() {
		b.Log.Restless()
	}
	if k := b.Fleet.family; k != nil {
		k.takeBack(n, b.Fleet)
	}
}

// isRestless reports whether a team, whose boat has been out for over a day, has been at work for as long: on
// that boat from port, on this job, or on one after another with too few to take turns. Unbroken work is said
// to need no break.
func (t *team) isRestless() bool {
	b, f := t.boat, t.boat.Fleet
	return t.size > 0 && !f.OwnCrew && f.hours == 0 && !t.order.Task.Unbroken &&
		(b.passage > 0 || b.engine.Now()-t.start > des.Day || f.base.Pool.size < 2*(b.working+t.size))
}

func (b *Boat) takeBack(technicians int, pickUp des.Time, from *work.Site) {
	b.free = max(b.free, b.engine.Now()) + pickUp
	switch f := b.Fleet; {
	case f.rostered && b.passage == 0:
		f.base.Pool.release(b.holder(from), b.free)
	case f.UsesPool:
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
