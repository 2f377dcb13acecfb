package work

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// An order that is sent a team goes through Send, Start, EndSpell and complete, all in this file.

// Send gives a queued order to a boat's team, which will find so much work left and stay from start
// to end. It reports whether a start that is still to come needs a call of Start.
func (o *Order) Send(by *books.Log, work, start, end des.Time) (awaitsStart bool) {
	s := o.Site
	o.assign(by, work)
	s.spell.order, s.spell.start, s.spell.end = o, start, end
	s.spell.stops = o.output == 0 || o.Task.Stop != NoStop || o.IsTow()
	o.countWork(start, +1)
	if s.Output() == 0 && s.spell.stops && start > o.office.engine.Now() {
		s.Refresh()
	}
	return o.output > 0 || o.IsTow() || o.office.books.Trace != nil // arriving at an asset that is stopped already changes nothing
}

// Do is Send and all that follows, for a job that takes no time, by a team that is there.
func (o *Order) Do(by *books.Log) {
	s, costsOutput := o.Site, o.CostsOutput()
	o.assign(by, 0)
	by.Transfer()
	if o.complete(); costsOutput {
		s.Refresh()
	}
}

func (o *Order) assign(by *books.Log, work des.Time) {
	o.dequeue()
	o.state, o.by, o.Remaining = manned, by, work
	by.Access(o.Site.Index)
	o.note("send", by, float64(o.Technicians()))
	if o.IsTow() && o.Site.berth == onSite {
		o.office.quay.taken++
	}
}

// countWork counts the spell, from a given instant on, as time at work on a stopped turbine; or
// with a sign of -1 takes that back.
func (o *Order) countWork(from, sign des.Time) {
	if s := o.Site; s.spell.stops && !o.IsTow() && s.IsTurbine() {
		o.office.books.CountWork(from, s.spell.end, sign)
	}
}

// Start begins the work, which as a rule stops the asset.
func (o *Order) Start() {
	s := o.Site
	o.note("start", o.by, (s.spell.end - s.spell.start).In(des.Hour))
	if o.IsTow() {
		s.beginTow()
	} else if s.spell.stops {
		o.output = 0
	}
	if s.Attended() {
		s.NoteOutput() // from travel to work, which only the trace tells apart
	} else {
		s.Refresh()
	}
}

// EndSpell takes the team off, because the job is done or the window is closing.
func (o *Order) EndSpell() {
	s := o.Site
	if o.creditWork(); o.Remaining == 0 {
		o.complete()
	} else {
		o.pause()
	}
	s.Refresh()
}

func (o *Order) pause() {
	o.note("pause", o.by, o.Remaining.In(des.Hour))
	if o.Task.Stop == WhileWorking && !o.IsTow() {
		o.output = o.outputAtRest()
	}
	o.route()
	o.demand()
}

// BreakOff ends the spell early, or before it has started, for weather that was not forecast. Unbroken
// work has then to be done again from its beginning. A tow can be broken off only before it starts.
func (o *Order) BreakOff() {
	s, now, whole := o.Site, o.office.engine.Now(), o.Remaining
	o.countWork(max(s.spell.start, now), -1)
	if now > s.spell.start {
		o.creditWork()
	}
	switch s.spell.order = nil; {
	case o.IsTow():
		if o.Remaining = 0; s.berth == onSite {
			o.office.quay.vacate()
		}
	case o.Task.Unbroken:
		o.Remaining = whole
	}
	if o.pause(); !o.Begun {
		o.by = nil
	}
	s.Refresh()
}

// Hold makes a tow that has started take so much longer, for the weather that it has had to ride out.
func (o *Order) Hold(by des.Time) {
	o.Site.spell.end += by
	o.Remaining += by
	o.note("hold", o.by, by.In(des.Hour))
}

// recall takes the team off an order that is being dropped.
func (o *Order) recall() {
	o.countWork(max(o.Site.spell.start, o.office.engine.Now()), -1)
	if o.IsTow() {
		o.office.quay.vacate()
	}
	o.creditWork()
	o.state = parked
	o.office.Teams.Recall(o)
}

// creditWork counts and pays for the spell up to now, and leaves the asset with no team.
func (o *Order) creditWork() {
	spell := &o.Site.spell
	if worked := o.office.engine.Now() - spell.start; worked >= 0 {
		o.Begun, o.Remaining = true, o.Remaining-worked
		if o.by.PayWages(spell.start, o.Technicians()); !o.IsTow() {
			o.by.Transfer()
		}
	}
	spell.order = nil
}

// PayWages pays for the spells that the horizon has cut short.
func (office *Office) PayWages() {
	for _, s := range office.sites {
		if o := s.spell.order; o != nil {
			o.by.PayWages(s.spell.start, o.Technicians())
		}
	}
}

// outputAtRest returns the share of output that the order leaves while no team is on it.
func (o *Order) outputAtRest() float64 {
	if o.mode != nil {
		return o.mode.Failure.Output
	}
	return 1
}

// complete pays for a finished job and gives the part the good of it.
func (o *Order) complete() {
	s, p := o.Site, o.Part
	if o.IsTow() {
		s.endTow()
		return
	}
	o.note("done", o.by, o.Task.pay(o.line, o.restores))
	if o.spare >= 0 {
		o.Task.Store.shelf.Add(-1)
	}
	restores, mode, routine, followUp, urgency := o.restores, o.mode, o.routine, o.followUp, o.Urgency
	if o.close(); restores == 1 {
		p.dropOrders()
	}
	switch {
	case mode != nil:
		p.Restore(mode.Failure.Restores, mode)
	case routine != nil:
		p.Restore(routine.service.Restores, nil)
	default:
		if p.Overhaul(restores); followUp > restores {
			p.Maintain(followUp, urgency)
		}
	}
	if s.berth != onSite || s.tow != nil {
		s.reviewTow()
	}
}

// pay books a job of the task, and returns its cost.
func (t *Task) pay(line ledger.Line, restores float64) float64 {
	share := 1.0
	if line == ledger.Replacement && restores < 1 {
		if line, share = ledger.PartialRepair, restores*restores; t.office.costExponent != 2 {
			share = math.Pow(restores, t.office.costExponent)
		}
	}
	cost := t.FixedCost + t.Cost*share
	t.Account.Done(line, cost)
	return cost
}

// dropOrders drops the repairs and preventive work that a part's replacement has made needless.
func (p *Part) dropOrders() {
	p.SettleHealth()
	for i := len(p.site.orders) - 1; i >= 0; i-- {
		if o := p.site.orders[i]; o.Part == p && o.routine == nil {
			o.drop()
		}
	}
}
