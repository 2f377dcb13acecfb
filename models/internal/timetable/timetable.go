// Package timetable works out when a vessel can be at work, from its shift, its closed season and
// the weather. It knows nothing of orders or of other vessels.
package timetable

import "github.com/fulmar-sim/fulmar/des"

// A Timetable finds one class of vessel's working windows in one replication.
type Timetable struct {
	Shift    Shift
	Closed   *Season
	Weather  *Windows // nil where the weather does not matter
	Need     des.Time // the shortest useful window
	Slow     *Season  // in which it is SlowNeed instead
	SlowNeed des.Time
	End      des.Time // no window opens from here on

	// The weather is bad from asked to calmFrom, and good from there to calmTo.
	asked, calmFrom, calmTo des.Time
}

// A Window is a stretch in which a vessel can set out, work and be back.
type Window struct {
	Due   des.Time // when it would have opened, but for the weather
	Open  des.Time
	Last  des.Time // the latest time to set out
	Close des.Time
}

// Reset forgets the last replication's weather.
func (t *Timetable) Reset() { t.asked, t.calmFrom, t.calmTo = 0, 0, 0 }

// Next returns the first useful window at or after now. If there is none, it opens at [des.Never].
func (t *Timetable) Next(now des.Time) Window {
	due := des.Never
	for now < t.End {
		from, to := t.hours(now)
		need := t.Need
		if t.Slow != nil && t.Slow.Contains(from) {
			need = t.SlowNeed
		}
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

// After returns the window that follows one.
func (t *Timetable) After(w Window) Window {
	next := t.Next(w.Last + 1)
	if next.Due == w.Last+1 { // the weather ended w, and is to blame from that very instant
		next.Due = w.Last
	}
	return next
}

// hours returns the first stretch at or after now that is in the shift and not in the closed
// season. Where the season swallows a shift, the stretch is empty and lies at the season's end.
func (t *Timetable) hours(now des.Time) (from, to des.Time) {
	from, to = t.Shift.Next(now)
	if t.Closed == nil {
		return from, to
	}
	closes, reopens := t.Closed.Next(from)
	if closes <= from {
		return reopens, reopens
	}
	return from, min(to, closes)
}

func (t *Timetable) calm(now des.Time) (from, to des.Time) {
	if t.Weather == nil {
		return now, des.Never
	}
	if now < t.asked || now >= t.calmTo {
		t.asked = now
		t.calmFrom, t.calmTo = t.Weather.Next(now)
	}
	return t.calmFrom, t.calmTo
}

// Fitting returns the first window at or after now that is longer than the shortest useful one
// by at least extra.
func (t *Timetable) Fitting(now, extra des.Time) Window {
	w := t.Next(now)
	for w.Open < des.Never && w.Last-w.Open < extra {
		w = t.After(w)
	}
	return w
}
