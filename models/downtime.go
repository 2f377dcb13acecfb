package models

import "github.com/fulmar-sim/fulmar/des"

// A cause is a reason for which a turbine is stopped. Each instant of downtime has exactly one.
type cause int

const (
	running    cause = iota
	forWeather       // from the first sailing that the weather prevents until one is possible
	forVessel        // none is on hire, all are busy, or the policy has put the call off
	forCrew
	forPart
	forShift // nights and closed seasons
	forQuay
	attended // a team is on its way or at work; see team.countWork
	working
	cutOff    // by an outage nearer the grid
	byProcess // a Process has stopped it
	causes
)

// causeNames are as results give them, by when work has been taken out of attended and travel is left.
var causeNames = [causes]string{"", "weather", "vessel", "crew", "part", "shift", "quay", "travel", "work", "grid", "other"}

// A blame is the cause of a stop, or the fleet that it waits for. What holds a fleet up changes
// hour by hour, so the fleet shares that time out for all its turbines at once.
type blame struct {
	cause cause
	fleet *Fleet
}

// explainStop says why the asset is stopped, given its own output and the oldest order that stops it.
func (a *Asset) explainStop(own float64, stopper *order) blame {
	switch t := &a.team; {
	case own > 0:
		return blame{cause: cutOff}
	case t.order != nil && t.holds:
		return blame{cause: attended}
	case a.berth == atQuay && a.haul == nil:
		return blame{fleet: a.sim.port.crews}
	case a.berth == atQuay:
		return a.haul.blame()
	case stopper == nil:
		return blame{cause: byProcess}
	case stopper.state == parked && a.haul != nil:
		return a.haul.blame()
	}
	return stopper.blame()
}

func (o *order) blame() blame {
	switch {
	case o.state == awaitingPart:
		return blame{cause: forPart}
	case o.state != queued:
		return blame{cause: forVessel}
	}
	for i := range o.tickets {
		if f := o.tickets[i].fleet; f.present > 0 {
			return blame{fleet: f}
		}
	}
	if o.task.caller != nil {
		return blame{fleet: o.task.caller}
	}
	return blame{fleet: o.tickets[0].fleet}
}

// countWork moves the team's time at work, from a given instant on, out of the downtime for which
// it attends the turbine, or with a sign of -1 moves it back. What is left of that is travel.
func (t *team) countWork(from, sign des.Time) {
	if a := t.order.asset; t.holds && !t.order.isHaul() && a.plant.Kind == Turbine {
		from, to := a.sim.measured(from, t.end)
		a.sim.books.worked += sign * (to - from)
	}
}

// counted reports whether the blame's time is kept. That of an attended turbine, by far the
// commonest, is what is left of all downtime.
func (b blame) counted() bool { return b.fleet != nil || b.cause != running && b.cause != attended }

func (a *Asset) setBlame(b blame) {
	if a.blame.counted() {
		a.countStop(-1)
	}
	if a.blame = b; b.counted() {
		a.countStop(+1)
	}
}

func (a *Asset) countStop(delta int) {
	switch f := a.blame.fleet; {
	case a.plant.Kind != Turbine:
	case f != nil:
		f.catchUp()
		f.stalled += delta
	default:
		a.sim.books.stopped[a.blame.cause].Add(a.sim.now(), delta)
	}
}

// takeDowntime returns the turbine time lost to each cause since it was last taken.
func (b *books) takeDowntime() (downtime [causes]float64) {
	for _, f := range b.sim.fleets {
		f.catchUp()
	}
	rest := b.whole.down - float64(b.worked)
	for c := range causes {
		downtime[c] = float64(b.stopped[c].Take(b.sim.now()) + b.waited[c])
		rest -= downtime[c]
	}
	b.waited = [causes]des.Time{}
	downtime[attended], downtime[working] = rest, float64(b.worked)
	return downtime
}
