package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A plan is first made from the boat's window. What follows cuts it down to the forecast for a long lift, to
// the task's own limits and to the technicians' hours.

// lookAgain is how soon a forecast for days ahead is worth another look.
const lookAgain = 12 * des.Hour

// Limit gives a task weather and light of its own, which hold while a team is at work on it at sea.
func (base *Base) Limit(t *work.Task, l Limits, end des.Time) {
	base.limits = append(base.limits, make([]*timetable.Diary, max(t.Index+1-len(base.limits), 0))...)
	base.limits[t.Index] = l.Diary(end)
}

func (base *Base) limitsOf(t *work.Task) *timetable.Diary {
	if t.Index < len(base.limits) {
		return base.limits[t.Index]
	}
	return nil
}

func (b *Boat) restrict(o *work.Order) {
	f, e, now := b.Fleet, &b.errand, b.engine.Now()
	start, tail := b.free+e.drop, b.closes-b.lastCall+e.pickUp // tail collects all the teams, and sails home
	need := f.MinWork
	if e.unbroken {
		need = max(need, e.work)
	}
	committed := e.unbroken && start+need+tail > now+des.Day // beyond the day-ahead forecast
	if committed && f.diary.Fallible() && (f.hours == 0 || b.passage == 0) {
		if w := f.diary.Foreseen(now).Next(now); w.Open == now && w.Close-tail-start >= need {
			e.available = need
		} else {
			e.available = 0
			f.WakeBy(now + lookAgain)
		}
	}
	e.wait, e.barred = 0, books.NoCause
	own := f.base.limitsOf(o.Task)
	if own != nil {
		b.keepLimits(own, start, need, committed)
	}
	if n := o.Technicians(); f.hours > 0 && n > 0 && e.available >= need {
		b.keepHours(own, n, start+e.wait+tail, need)
	}
}

// keepLimits fits a spell of at least need into the task's first calm from start. A boat that can sail later
// is woken in time for that; one that cannot takes the team out to wait.
func (b *Boat) keepLimits(d *timetable.Diary, start, need des.Time, committed bool) {
	f, e, now, limits := b.Fleet, &b.errand, b.engine.Now(), &d.Timetable
	if committed {
		limits = d.Foreseen(now)
	}
	w := limits.Fitting(start, need-limits.Need)
	if f.Daily {
		e.wait = w.Open - start
	}
	if e.available = min(e.available, w.Close-start) - e.wait; w.Open > start+e.wait {
		e.available = 0
		if f.WakeBy(now + w.Open - start); committed && d.Fallible() {
			f.WakeBy(now + lookAgain)
		}
	}
	switch {
	case e.available >= need || w.Open == start:
	case w.Due > start:
		e.barred = books.ForShift
	default:
		e.barred = books.ForWeather
	}
}

// Barred returns what kept the task of the boat's last plan from starting, if that was its own limits: the
// weather, or for the dark, the shift.
func (b *Boat) Barred() books.Cause { return b.errand.barred }

// keepHours finds n technicians for a spell of at least need, which with no work would have them back at a given time.
func (b *Boat) keepHours(own *timetable.Diary, n int, back, need des.Time) {
	e, pool := &b.errand, &b.Fleet.base.Pool
	least, wanted := back+need, back+max(min(e.work, e.available), need)
	if b.passage > 0 { // they must see out the spells that it has planned, and had best see out its window
		n, wanted = n-b.idle, b.closes
		if b.stage == out {
			least = max(least, b.lastTeamBack()+b.closes-b.lastCall)
		}
	}
	if e.ashore, e.off = pool.choose(n, least, wanted, b.Fleet.rested(own)); e.ashore < n || n <= 0 {
		e.off = b.engine.Now() + pool.hours
	}
	e.available = min(e.available, e.off-back)
}
