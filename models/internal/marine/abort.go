package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Teams are sent by the forecast and meet the truth. Nothing outside this file asks for that, and nothing
// learns of it before it happens.

// cutAt returns when the weather will end a spell early, or [des.Never]; and the task's diary if it is by its
// limits and not the vessel's. A boat meets the weather at the site. A tow that has started is not given up.
func (b *Boat) cutAt(o *work.Order, start, end des.Time) (at des.Time, limits *timetable.Diary) {
	f, at := b.Fleet, des.Never
	if f.diary.Fallible() {
		from := max(b.engine.Now(), b.setOut+b.passage)
		if o.IsTow() {
			from = start
		}
		at = f.diary.FirstBad(from)
	}
	if d := f.base.limitsOf(o.Task); d != nil && d.Fallible() && d.FirstBad(start) < at {
		at, limits = d.FirstBad(start), d
	}
	if at > start && (at >= end || o.IsTow()) {
		return des.Never, nil
	}
	return at, limits
}

// cutShort takes the team off and, unless only its task is at fault, all the others too.
func (t *team) cutShort() {
	b, f, now := t.boat, t.boat.Fleet, t.boat.engine.Now()
	first := !b.aborted
	if b.aborted = true; t.cutBy != nil {
		b.Log.Abort(t.order.Task.Name, first)
		t.cutBy.StandDown(now)
		t.breakOff()
	} else {
		b.Log.Abort("", first)
		f.CatchUp()
		f.diary.StandDown(now)
		f.findWindows()
		for b.free = now; len(b.teams) > 0; { // the teams that it has yet to drop stay aboard
			b.teams[0].breakOff()
		}
		b.lastCall = now
	}
	b.moveOn()
}

func (t *team) breakOff() {
	o, base := t.order, t.boat.Fleet.base
	base.engine.Cancel(t.arrival)
	base.engine.Cancel(t.departure)
	if base.engine.Now() <= t.start && !o.IsTow() {
		t.boat.lastCall += t.pickUp
		t.pickUp = 0
	}
	t.leave()
	o.BreakOff()
	base.wakeOthers(o.Site, nil)
}

// ridesOut makes a tow last longer by the hours for which the weather has been beyond its limits, and
// reports whether there were any.
func (t *team) ridesOut() bool {
	f, done := t.boat.Fleet, t.end
	for _, d := range [...]*timetable.Diary{f.diary, f.base.limitsOf(t.order.Task)} {
		if d != nil && d.Fallible() && !t.held {
			done = max(done, d.CalmFor(t.start, t.end-t.start))
		}
	}
	if done == t.end {
		return false
	}
	t.order.Hold(done - t.end)
	t.end, t.held, t.departure = done, true, f.base.finish.At(done, t)
	return true
}
