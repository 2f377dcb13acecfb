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
func (o *Order) Ready() des.Time { return max(o.spare, o.Site.free()) }

// resume places an order that has been waiting.
func (o *Order) resume() {
	if o.Place(); o.Task.Chartered && o.awaitsOwnFleets() {
		o.office.Charterer.Resumed(o)
	}
}

// fitsSpare reports whether the order uses its task's spare. A partial repair does not.
func (o *Order) fitsSpare() bool { return !o.IsTow() && (!o.IsPreventive() || o.restores == 1) }

// awaitPart holds the order for its spare. It counts as demand in time for a vessel to arrive with that.
func (o *Order) awaitPart() {
	office, next := o.office, o.spare
	o.state = awaitingPart
	if t := o.Task; t.Chartered && o.Urgency > Opportune {
		if call := o.spare - office.Charterer.Notice(o, o.spare); office.engine.Now() < call {
			next = call
			o.setNotice(early)
		} else {
			o.setNotice(expected)
			office.Charterer.Demanded(t)
		}
	}
	o.release = office.resume.At(next, o)
}

func (o *Order) setNotice(n notice) {
	t, isThis := o.Task, func(other *Order) bool { return other == o }
	switch o.notice {
	case early:
		t.Early = slices.DeleteFunc(t.Early, isThis)
	case expected:
		t.Expected = slices.DeleteFunc(t.Expected, isThis)
		for _, b := range t.Backlogs { // a boat may have been staying for it
			b.Fleet.Wake()
		}
	}
	switch o.notice = n; n {
	case early:
		t.Early = append(t.Early, o)
	case expected:
		t.Expected = append(t.Expected, o)
	}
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
		if o.notice != noNotice {
			o.setNotice(noNotice)
		}
	}
	o.state = deferred
}
