package models

import "github.com/fulmar-sim/fulmar/des"

// A team is the people whom a boat has sent to an asset for one spell of work on one order.
type team struct {
	order      *order // nil while the asset has no team
	boat       *boat
	holds      bool // the asset is stopped while it works
	start, end des.Time
	pickUp     des.Time
	arrival    des.Handle
	departure  des.Handle
}

// send puts a team that the boat has staffed on an order.
func (b *boat) send(o *order, e errand) {
	a, s := o.asset, b.fleet.sim
	o.dequeue()
	o.state, o.boat, o.remaining = manned, b, e.work
	b.access(a)
	if e.fetch > 0 {
		b.sail(b.free, e.fetch)
	}
	b.free += e.drop
	b.at = a
	s.noteOrder("send", o, b, float64(o.technicians()))
	if o.isHaul() {
		s.port.castOff(a, b, e)
	}

	if e.work == 0 && b.free == s.now() && !o.isHaul() { // done on the spot, with no events
		stopped := o.output < 1
		b.takeBack(o, e.pickUp)
		o.complete(b)
		if stopped {
			a.refresh()
		}
		return
	}

	b.teams++
	b.working += o.technicians()
	b.lastCall -= e.pickUp
	t := &a.team
	t.order, t.boat, t.holds = o, b, o.output == 0 || o.task.Stop != NoStop || o.isHaul()
	t.start, t.end, t.pickUp = b.free, b.free+min(e.work, e.room), e.pickUp
	t.departure = s.events.finish.At(t.end, t)
	t.countWork(t.start, +1)
	switch {
	case t.start == s.now():
		t.arrive()
		return
	case o.output > 0 || o.isHaul() || s.trace != nil: // arriving at an asset that is stopped already changes nothing
		t.arrival = s.events.start.At(t.start, t)
	}
	if a.level == 0 && t.holds {
		a.refresh()
	}
}

// access pays for getting at an asset, once in each visit.
func (b *boat) access(a *Asset) {
	if f := b.fleet; b.visited != nil && b.visited[a.index] != b.visit {
		b.visited[a.index] = b.visit
		f.sim.books.Book(f.logistics, float64(f.spec.AccessCost))
	}
}

// arrive starts the work, which as a rule stops the asset.
func (t *team) arrive() {
	o, a := t.order, t.order.asset
	a.sim.noteOrder("start", o, t.boat, (t.end - t.start).In(des.Hour))
	if o.isHaul() {
		a.beginTow()
	} else if t.holds {
		o.output = 0
	}
	if a.blame.cause == attended {
		a.sim.noteOutput(a) // from travel to work, which only the trace tells apart
	} else {
		a.refresh()
	}
}

// finish ends the spell, because the job is done or the window is closing.
func (t *team) finish() {
	o, b, a := t.order, t.boat, t.order.asset
	t.leave()
	if o.remaining == 0 {
		o.complete(b)
	} else {
		a.sim.noteOrder("pause", o, b, o.remaining.In(des.Hour))
		if o.task.Stop == WhileWorking {
			o.output = o.outputAtRest()
		}
		o.route()
	}
	a.refresh()
	if len(a.orders) > 0 || a.haul != nil {
		a.nudgeOthers(b.fleet)
	}
	b.carryOn()
}

// recall takes the team off an order that has been dropped.
func (t *team) recall() {
	o, b, a := t.order, t.boat, t.order.asset
	a.sim.engine.Cancel(t.arrival)
	a.sim.engine.Cancel(t.departure)
	t.countWork(max(t.start, a.sim.now()), -1)
	if o.isHaul() {
		a.sim.port.vacate()
	}
	t.leave()
	o.state = parked
	a.nudgeOthers(nil)
	a.sim.events.carryOn.After(0, b)
}

// leave books the team's work and returns it to its boat.
func (t *team) leave() {
	o, b := t.order, t.boat
	if worked := o.asset.sim.now() - t.start; worked >= 0 {
		o.begun, o.remaining = true, o.remaining-worked
		t.pay()
	}
	b.teams--
	b.working -= o.technicians()
	b.lastCall += t.pickUp
	b.takeBack(o, t.pickUp)
	t.order = nil
}

func (b *boat) takeBack(o *order, pickUp des.Time) {
	b.free = max(b.free, b.fleet.sim.now()) + pickUp
	if b.fleet.usesPool {
		b.idle += o.technicians()
	}
}

// carryOn finds more work for a boat that has a team back, or sends it home.
func (b *boat) carryOn() {
	f := b.fleet
	if b.phase != out {
		return
	}
	f.catchUp()
	b.deploy()
	if b.phase == ready {
		f.nudge()
	} else {
		f.sleep()
	}
}

// pay books the hourly wages of the spell so far, for the part of it that is within the horizon.
func (t *team) pay() {
	f, s := t.boat.fleet, t.boat.fleet.sim
	crew, own := f.spec.CrewHourlyRate, s.model.farm.Technicians.HourlyRate
	if crew == 0 && own == 0 {
		return
	}
	from, to := s.measured(min(t.start, s.now()), s.now())
	hours := (to - from).In(des.Hour)
	if s.books.Book(f.labour, float64(crew)*hours); !f.spec.OwnCrew {
		s.books.Book(s.books.technicians, float64(own)*float64(t.order.technicians())*hours)
	}
}

// outputAtRest returns the share of output that the order leaves while no team is on it.
func (o *order) outputAtRest() float64 {
	if o.mode != nil {
		return o.mode.failure.output
	}
	return 1
}

// nudgeOthers wakes the fleets, but for one, whose orders were waiting for the asset to be clear.
func (a *Asset) nudgeOthers(except *Fleet) {
	nudge := func(o *order) {
		for i := range o.tickets {
			if f := o.tickets[i].fleet; f != except || !o.begun && len(f.boats) > 1 {
				f.nudge()
			}
		}
	}
	for _, o := range a.orders {
		nudge(o)
	}
	if a.haul != nil {
		nudge(a.haul)
	}
}
