package work

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// Defer puts off an order that is not yet placed.
func (o *Order) Defer(until des.Time) { o.notBefore = max(o.notBefore, until) }

// Place sends the order as far on its way as it can go now, and arranges to be called again if
// it has to wait for a date or a spare.
func (o *Order) Place() {
	now := o.office.engine.Now()
	if o.Task.Store != nil && o.spare < 0 && o.fitsSpare() {
		o.spare = o.Task.Store.claim()
	}
	switch {
	case now < o.notBefore:
		o.release = o.office.resume.At(o.notBefore, o)
	case now < o.spare:
		o.awaitPart()
	default:
		o.withdraw()
		o.route()
		o.announce()
	}
	if o.output == 0 {
		o.Site.Refresh()
	}
}

// Ready returns the soonest that a team could be sent to the order, for its spare and its asset's present team.
func (o *Order) Ready() des.Time { return max(o.spare, o.Site.Free()) }

// early reports whether the order's spare is too far off for a vessel to be called yet.
func (o *Order) early() bool { return o.Task.Chartered && o.state == awaitingPart && !o.expected }

// resume places an order that has been waiting.
func (o *Order) resume() {
	if o.Place(); o.Task.Chartered && o.Urgency == Opportune && !o.early() && o.Site.berth == onSite {
		o.office.Charterer.Resumed(o)
	}
}

// fitsSpare reports whether the order uses its task's spare. A partial repair does not.
func (o *Order) fitsSpare() bool { return !o.IsTow() && (!o.IsPreventive() || o.restores == 1) }

// awaitPart holds the order for its spare. It is expected in time for a vessel to arrive with that.
func (o *Order) awaitPart() {
	office, next := o.office, o.spare
	o.state = awaitingPart
	if t := o.Task; t.Chartered {
		if call := o.spare - office.Charterer.Notice(o, o.spare); office.engine.Now() < call {
			next = call
		} else if o.expected = true; o.Urgency > Opportune {
			t.Expected = append(t.Expected, o)
			office.Charterer.Demanded(t)
		}
	}
	o.release = office.resume.At(next, o)
}

// route puts an order that is ready to start where it can be done.
func (o *Order) route() {
	switch s := o.Site; {
	case o.IsTow(), s.berth == onSite && !o.Task.Tow:
		o.enqueue(o.Task.Backlogs)
	case s.berth == atQuay && s.tow == nil:
		o.enqueue(o.office.quay.crews[:])
	case s.berth == atQuay && o.Task.Tow && s.tow.state != manned: // rather than go out and come straight back
		o.enqueue(o.office.quay.crews[:])
		s.tow.drop()
		s.moveTo(atQuay)
	default:
		o.state = parked
		if s.berth == onSite {
			s.requestTow(o)
		}
	}
}

// announce tells the fleets that can do a newly queued order, and then the charterer.
func (o *Order) announce() {
	if o.Urgency == Opportune {
		o.wakeFleets()
		return
	}
	for b := range o.Backlogs {
		b.Fleet.Summon()
	}
	o.demand()
}

func (o *Order) demand() {
	if o.demands() {
		o.office.Charterer.Demanded(o.Task)
	}
}

// demands reports whether the order is counted in its task's Queued.
func (o *Order) demands() bool {
	return o.Task.Chartered && o.Urgency > Opportune && o.awaitsOwnFleets()
}

// awaitsOwnFleets reports whether the order is queued, and not at the quay.
func (o *Order) awaitsOwnFleets() bool {
	return len(o.tickets) > 0 && o.tickets[0].backlog == o.Task.Backlogs[0]
}

func (o *Order) wakeFleets() {
	for b := range o.Backlogs {
		b.Fleet.Wake()
	}
}

// withdraw takes an order that has no team out of whatever it is waiting in.
func (o *Order) withdraw() {
	switch o.state {
	case queued:
		o.dequeue()
	case deferred, awaitingPart:
		if o.release != (des.Handle{}) {
			o.office.engine.Cancel(o.release)
		}
		if o.expected {
			o.expected, o.Task.Expected = false, slices.DeleteFunc(o.Task.Expected, func(other *Order) bool { return other == o })
			for _, b := range o.Task.Backlogs { // one may have been staying for it
				b.Fleet.Wake()
			}
		}
	}
	o.state = deferred
}
