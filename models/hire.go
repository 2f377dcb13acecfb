package models

import (
	"github.com/fulmar-sim/fulmar/des"
)

// A campaign is one of a fleet's yearly seasons.
type campaign struct {
	fleet  *Fleet
	season Season
}

func (f *Fleet) startHiring() {
	for _, season := range f.spec.Campaigns {
		from, _ := season.days().Next(0)
		f.sim.events.campaign.At(max(from, 0), campaign{f, season})
	}
	if f.spec.Hire == Permanent {
		for _, b := range f.boats {
			f.hired++
			b.beginHire()
			b.becomeReady()
		}
	}
}

// begin brings every boat of the fleet for the season. One that has stayed to finish a job stays on.
func (c campaign) begin() {
	f, s := c.fleet, c.fleet.sim
	_, end := c.season.days().Next(s.now())
	for _, b := range f.boats {
		if b.phase == leaving && s.engine.Cancel(b.expiry) {
			b.endHire()
		}
		if b.phase == offHire {
			f.dispatch(b, f.spec.Terms.DispatchCost, "campaign")
			b.arrive()
		}
		b.expireAt(end)
	}
	f.summoned = true
	f.nudge()
	next, _ := c.season.days().Next(end)
	s.events.campaign.At(next, c)
}

func (f *Fleet) terms(urgency Urgency) Terms {
	if urgency == Urgent && f.spec.Expedited != nil {
		return *f.spec.Expedited
	}
	return f.spec.Terms
}

func (f *Fleet) countCaller(o *order, delta int) {
	if f.calling += delta; o.urgency == Urgent {
		f.urgent += delta
	}
}

// considerCall calls a vessel if the work that waits is enough for one more than are hired. The call
// is urgent if any of that work is.
func (f *Fleet) considerCall(urgency Urgency) {
	if f.wantsAnother() {
		f.call(urgency)
	}
}

func (f *Fleet) wantsAnother() bool {
	if f.spec.Hire != OnRequest || f.hired == len(f.boats) {
		return false
	}
	at, waiting := f.spec.CallAt, f.calling
	if f.hired == 0 && (f.demanded || waiting > 0 && at.LostOutput > 0 && f.sim.books.lostOutput() >= at.LostOutput) {
		return true
	}
	if waiting == 0 || at.Backlog == 0 && at.LostOutput > 0 {
		return false
	}
	for _, b := range f.boats {
		waiting += b.teams
	}
	return waiting >= (f.hired+1)*max(at.Backlog, 1)
}

// call hires a boat, for a charter clear of the closed season.
func (f *Fleet) call(urgency Urgency) {
	if f.urgent > 0 {
		urgency = Urgent
	}
	terms := f.terms(urgency)
	arrival := max(f.sim.now()+terms.LeadTime, f.notBefore)
	if closed := f.timetable.Closed; closed != nil {
		if closes, reopens := closed.Next(arrival); closes < arrival+max(f.spec.Charter, 1) {
			arrival = reopens
		}
	}
	reason := "ordinary"
	if terms != f.spec.Terms {
		reason = "expedited"
	}
	for _, b := range f.boats {
		if b.phase == offHire {
			f.dispatch(b, terms.DispatchCost, reason)
			f.sim.events.arrival.At(arrival, b)
			return
		}
	}
}

func (f *Fleet) dispatch(b *boat, cost Money, reason string) {
	b.phase = called
	f.hired++
	f.use.dispatches++
	f.sim.books.Book(f.logistics, float64(cost))
	f.sim.noteBoat("call", b, reason, float64(cost))
}

// arrive starts a boat's hire. One that stays offshore has first to sail out.
func (b *boat) arrive() {
	f, s := b.fleet, b.fleet.sim
	b.beginHire()
	f.summoned = true
	if charter := f.spec.Charter; charter > 0 {
		b.expireAt(s.now() + charter)
	}
	if passage := b.passageOut(); passage > 0 {
		b.sail(s.now(), passage)
		b.phase = underWay
		s.events.ready.After(passage, b)
		return
	}
	b.becomeReady()
}

// passageOut returns the time that the boat spends getting to the site once for its whole hire.
func (b *boat) passageOut() des.Time {
	if f := b.fleet; f.spec.StaysOffshore {
		return f.passage(f.sim.now())
	}
	return 0
}

func (b *boat) beginHire() {
	f, s := b.fleet, b.fleet.sim
	b.boatState = boatState{phase: called, hiredAt: s.now(), freeFrom: s.now(), visit: s.nextVisit()}
	f.onHire.Add(s.now(), +1)
	s.noteBoat("hire", b, "", 0)
}

func (b *boat) becomeReady() {
	f := b.fleet
	f.catchUp()
	f.present++
	b.phase = ready
	f.nudge()
}

// expireAt makes the boat stop taking new jobs in time to be back in port at the end of its hire.
func (b *boat) expireAt(end des.Time) {
	s := b.fleet.sim
	s.engine.Cancel(b.expiry)
	b.expired, b.expiry = false, s.events.expiry.At(max(end-b.passageOut(), s.now()), b)
}

func (b *boat) expire() {
	b.expired, b.freeFrom = true, b.fleet.sim.now()
	b.fleet.nudge()
}

// releaseIdle lets go each chartered boat that has no reason to stay.
func (f *Fleet) releaseIdle() {
	f.catchUp()
	for _, b := range f.boats {
		if b.phase != ready || !b.expired && f.spec.SetTerm() {
			continue
		}
		closes := des.Never
		if closed := f.timetable.Closed; closed != nil {
			closes, _ = closed.Next(b.freeFrom)
		}
		if !b.needed() {
			b.leave()
		} else if closes < des.Never && f.window.Open >= closes {
			f.notBefore = closes
			b.leave()
		}
	}
}

// needed reports whether a boat that is free to go has work to stay for. Past its charter, that is
// only the jobs that it has begun: a crane is not sent away with the gearbox half out.
func (b *boat) needed() bool {
	f := b.fleet
	if !b.expired {
		return f.queued+f.expected > 0 || f.summoned
	}
	if f.spec.Hire == Campaign && f.sim.port != nil && f.sim.port.awaits(b) {
		return true
	}
	for i := range f.lanes {
		for t := f.lanes[i].head; t != nil && t.order.begun; t = t.next {
			if t.order.boat == b {
				return true
			}
		}
	}
	return false
}

func (b *boat) leave() {
	f, s := b.fleet, b.fleet.sim
	f.present--
	s.engine.Cancel(b.expiry)
	s.pool.forgetFleet(f)
	b.phase = leaving
	if passage := b.passageOut(); passage > 0 {
		b.sail(s.now(), passage)
		b.expiry = s.events.offHire.After(passage, b)
		return
	}
	b.endHire()
}

func (b *boat) endHire() {
	f, s := b.fleet, b.fleet.sim
	b.countHire(s.now())
	b.phase = offHire
	f.hired--
	f.onHire.Add(s.now(), -1)
	s.noteBoat("release", b, "", 0)
	for _, other := range s.fleets { // work that was left to this boat may now need another fleet's
		if other == f || other.hired == 0 {
			other.considerCall(Ordinary)
		}
	}
	if f.hired == 0 && f.queued > 0 {
		s.offer(Opportunity{Kind: WorkLeft, Fleet: f})
	}
}
