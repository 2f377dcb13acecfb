package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Cause is why a turbine is stopped. Each instant of downtime has exactly one.
type Cause int

// The causes.
const (
	NoCause    Cause = iota
	ForWeather       // from the first sailing that the weather prevents until one is possible
	ForVessel        // none is on hire, all are busy, or the policy has put the call off
	ForCrew
	ForPart
	ForShift // nights and closed seasons
	ForQuay
	Attended // a team is on its way or at work; see Books.CountWork
	Working
	CutOff // by an outage nearer the grid
	ByProcess
	causes
)

// String returns the name that results give the cause, by when work has been taken out of Attended
// and travel is left.
func (c Cause) String() string {
	return [causes]string{"", "weather", "vessel", "crew", "part", "shift", "quay", "travel", "work", "grid", "other"}[c]
}

// A Reason is the cause of a stop, or else the fleet that it waits for. The zero Reason is no stop.
type Reason struct {
	Cause Cause
	Fleet *Delays
}

type downtime struct {
	all    ledger.Gauge
	own    [causes]ledger.Gauge // turbines whose stop has a cause of its own
	waited [causes]des.Time     // by turbines that wait for a fleet
	worked des.Time             // of the downtime that is attended
}

// CountStopped changes the number of turbines that are stopped.
func (b *Books) CountStopped(delta int) { b.downtime.all.Add(b.engine.Now(), delta) }

// CountReason changes the number of those that are stopped for a reason. The time of an attended
// turbine, by far the commonest, is not kept: it is what is left of all downtime.
func (b *Books) CountReason(r Reason, delta int) {
	if r.Fleet != nil || r.Cause != NoCause && r.Cause != Attended {
		b.countReason(r, delta)
	}
}

func (b *Books) countReason(r Reason, delta int) {
	if d := r.Fleet; d != nil {
		d.CatchUp()
		d.turbines += delta
	} else {
		b.downtime.own[r.Cause].Add(b.engine.Now(), delta)
	}
}

// CountWork moves a team's time at work out of the downtime for which it attends a turbine, or with
// a sign of -1 moves it back. What is left of that is travel.
func (b *Books) CountWork(from, to, sign des.Time) {
	b.downtime.worked += sign * b.settings.overlap(from, to)
}

// Delays are the wait of all the turbines that are stopped for one fleet. What holds a fleet up
// changes hour by hour, so it is shared out among causes for all of them at once.
type Delays struct {
	// CatchUp makes the fleet Share out the time up to now.
	CatchUp func()

	books    *Books
	name     string
	turbines int
	shared   des.Time
}

// Name returns the fleet's name.
func (d *Delays) Name() string { return d.name }

// Turbines returns how many are waiting.
func (d *Delays) Turbines() int { return d.turbines }

// SharedUntil returns the time up to which the wait has been shared out.
func (d *Delays) SharedUntil() des.Time { return d.shared }

// Share puts the wait from then until the given time down to a cause.
func (d *Delays) Share(until des.Time, c Cause) {
	if until > d.shared {
		if d.turbines > 0 {
			d.count(until, c)
		}
		d.shared = until
	}
}

func (d *Delays) count(until des.Time, c Cause) {
	d.books.downtime.waited[c] += des.Time(d.turbines) * (until - d.shared)
	if trace := d.books.Trace; trace != nil {
		trace(Record{Time: until, Event: "delay", Vessel: d.name, Detail: c.String(), Value: (until - d.shared).In(des.Hour)})
	}
}

// takeDowntime returns the turbine time lost to each cause since it was last taken.
func (b *Books) takeDowntime() (times [causes]float64) {
	for _, v := range b.vessels {
		v.Delays.CatchUp()
	}
	d := &b.downtime
	rest := b.whole.down - float64(d.worked)
	for c := range causes {
		times[c] = float64(d.own[c].Take(b.engine.Now()) + d.waited[c])
		rest -= times[c]
	}
	d.waited = [causes]des.Time{}
	times[Attended], times[Working] = rest, float64(d.worked)
	return times
}
