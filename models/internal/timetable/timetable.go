// Package timetable works out when a vessel can be at work, from its shift, its closed season, its
// other breaks and the weather. It knows nothing of orders or of other vessels.
package timetable

import "github.com/fulmar-sim/fulmar/des"

// A Timetable finds one class of vessel's working windows in one replication.
type Timetable struct {
	Shift    Shift
	Once     bool // each day from the shift's start has only its first window, which must be taken as it opens
	Breaks   []Break
	Weather  *Windows // nil where the weather does not matter
	Need     des.Time // the shortest useful window
	Slow     *Season  // in which it is SlowNeed instead
	SlowNeed des.Time
	End      des.Time // no window opens from here on

	further []Windows // the forecasts for longer leads than Weather's, if those count
	issued  des.Time  // from which leads are counted
	shut    des.Time  // until which the weather is taken to be bad

	// The weather is bad from asked to calmFrom, and good from there to calmTo.
	asked, calmFrom, calmTo des.Time
}

// A Window is a stretch in which a vessel can set out, work and be back. With a fifth field the compiler
// would pass it through memory.
type Window struct {
	Due   des.Time // when it would have opened, but for the weather
	Open  des.Time
	Last  des.Time // the latest time to set out
	Close des.Time
}

// Reset forgets the last replication's weather.
func (t *Timetable) Reset() { t.shut, t.asked, t.calmFrom, t.calmTo = 0, 0, 0, 0 }

// Next returns the first useful window at or after now. If there is none, it opens at [des.Never].
func (t *Timetable) Next(now des.Time) Window {
	if !t.Once || now >= t.End {
		return t.next(now)
	}
	began := t.Shift.Began(now)
	w := t.next(max(began, 0))
	if w.Open < now {
		w = t.next(began + des.Day)
	}
	if w.Open < des.Never {
		w.Last = min(w.Last, t.Shift.Began(w.Open)+des.Day-1)
	}
	return w
}

func (t *Timetable) next(now des.Time) Window {
	due := des.Never
	for now < t.End {
		from, to := t.hours(now)
		need := t.need(from)
		if to-from < need {
			now = to
			continue
		}
		due = min(due, from)
		calmFrom, calmTo := t.calm(from)
		if calmFrom > from {
			now = calmFrom
			continue
		}
		if now = min(to, calmTo); now-from >= need {
			return Window{Due: due, Open: from, Last: now - need, Close: now}
		}
	}
	return Window{Due: due, Open: des.Never, Last: des.Never, Close: des.Never}
}

func (t *Timetable) need(from des.Time) des.Time {
	if t.Slow != nil && t.Slow.Contains(from) {
		return t.SlowNeed
	}
	return t.Need
}

// Spare returns by how much a window is longer than the shortest useful one.
func (t *Timetable) Spare(w Window) des.Time {
	if t.Once && w.Open < des.Never { // its Last may have been brought forward
		return w.Close - w.Open - t.need(w.Open)
	}
	return w.Last - w.Open
}

// After returns the window that follows one.
func (t *Timetable) After(w Window) Window {
	next := t.Next(w.Last + 1)
	if next.Due == w.Last+1 { // the weather ended w, and is to blame from that very instant
		next.Due = w.Last
	}
	return next
}

// hours returns the first stretch at or after now that is in the shift and not in a break,
// such as the closed season. Where one swallows a shift, the stretch is empty and lies at its end.
func (t *Timetable) hours(now des.Time) (from, to des.Time) {
	from, to = t.Shift.Next(now)
	for _, b := range t.Breaks {
		begins, ends := b.Next(from)
		if begins <= from {
			return ends, ends
		}
		to = min(to, begins)
	}
	return from, to
}

func (t *Timetable) calm(now des.Time) (from, to des.Time) {
	if t.Weather == nil {
		return now, des.Never
	}
	if now = max(now, t.shut); now < t.asked || now >= t.calmTo {
		if t.asked = now; t.further == nil {
			t.calmFrom, t.calmTo = t.Weather.Next(now)
		} else {
			t.calmFrom, t.calmTo = t.foresee(now)
		}
	}
	return max(t.calmFrom, now), t.calmTo
}

// Fitting returns the first window at or after now that is longer than the shortest useful one
// by at least extra.
func (t *Timetable) Fitting(now, extra des.Time) Window {
	w := t.Next(now)
	for w.Open < des.Never && t.Spare(w) < extra {
		w = t.After(w)
	}
	return w
}

// Within is [Timetable.Fitting] for a job that also needs so much work within limits of its own, from
// when it has taken lead to get there.
func (t *Timetable) Within(limits *Timetable, now, extra, lead, work des.Time) Window {
	for {
		w := t.Fitting(now, extra)
		if w.Open == des.Never {
			return w
		}
		calm := limits.Fitting(w.Open+lead, work-limits.Need)
		// With no later sailing to be had, a team goes out and waits.
		if wait := calm.Open - (w.Open + lead); wait == 0 || t.Once && wait <= t.Spare(w)-extra {
			sooner := max(w.Last-(w.Open+extra+limits.Spare(calm)-(work-limits.Need)), 0)
			w.Last, w.Close = w.Last-sooner, w.Close-sooner
			return w
		}
		now = calm.Open - lead
	}
}
