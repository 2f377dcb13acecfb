package marine

import (
	"github.com/fulmar-sim/fulmar/des"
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
			f.wakeBy(now + lookAgain)
		}
	}
	if d := f.base.limitsOf(o.Task); d != nil {
		limits := &d.Timetable
		if committed {
			limits = d.Foreseen(now)
		}
		w := limits.Fitting(start, need-limits.Need)
		if e.available = min(e.available, w.Close-start); w.Open > start {
			e.available = 0
			if f.wakeBy(now + w.Open - start); committed && d.Fallible() {
				f.wakeBy(now + lookAgain)
			}
		}
	}
	if n := o.Technicians(); f.hours > 0 && n > 0 {
		b.keepHours(n, start+tail, need)
	}
}

// keepHours finds n technicians for a spell of at least need, which with no work would have them back at a given time.
func (b *Boat) keepHours(n int, back, need des.Time) {
	e, pool := &b.errand, &b.Fleet.base.Pool
	wanted := back + max(min(e.work, e.available), need)
	if b.passage > 0 {
		if wanted = b.closes; b.stage == out {
			e.ashore, e.off = pool.onUntil(wanted), wanted
			return
		}
	}
	e.ashore, e.off = pool.choose(n, back+need, wanted)
	if e.ashore < n {
		e.off = b.engine.Now() + pool.hours
	}
	e.available = min(e.available, e.off-back)
}
