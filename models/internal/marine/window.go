package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// Window returns the fleet's window that is open, or else its next.
func (f *Fleet) Window() *timetable.Window {
	f.CatchUp()
	return &f.window
}

// findWindows looks for them anew, as when the diary has changed. The fleet must have caught up.
func (f *Fleet) findWindows() {
	f.window = f.diary.Next(f.engine.Now())
	f.following = f.diary.After(f.window)
}

// opens returns when a fleet that has caught up can next be given work.
func (f *Fleet) opens(now des.Time) des.Time {
	if f.Daily && now > f.begins() {
		return f.following.Open
	}
	return max(now, f.begins())
}

// Opens returns when the fleet can next be given work.
func (f *Fleet) Opens() des.Time {
	f.CatchUp()
	return f.opens(f.engine.Now())
}

// begins returns when the fleet can first be given work in its window.
func (f *Fleet) begins() des.Time { return max(f.window.Open, f.planned) }

// Shortener returns what makes the fleet's window too short for a job: the weather, if that has opened it late
// or will close it.
func (f *Fleet) Shortener() books.Cause {
	w := &f.window
	if begins, _ := f.diary.Day(w.Open); w.Open > max(w.Due, begins) || f.following.Due == w.Last {
		return books.ForWeather
	}
	return books.ForShift
}

// CatchUp brings the fleet's window up to date, and tells the books what has held it up meanwhile.
// It comes before any change to what that depends on.
func (f *Fleet) CatchUp() {
	if now := f.engine.Now(); now > f.delays.SharedUntil() {
		f.advance(now)
	}
}

func (f *Fleet) advance(now des.Time) {
	d, w := f.delays, &f.window
	if d.SharedUntil() >= w.Open && now <= w.Last && f.present > 0 {
		d.Share(now, f.Bottleneck)
		return
	}
	if d.Turbines() == 0 || f.present == 0 {
		d.Share(now, books.ForVessel)
		if now > f.following.Last {
			f.following = f.diary.Next(now)
		}
	}
	for {
		if f.family != nil || f.PortCall.Every > 0 {
			f.sharePortCalls(min(now, w.Due))
		}
		d.Share(min(now, w.Due), books.ForShift)
		d.Share(min(now, w.Open), books.ForWeather)
		d.Share(min(now, w.Last), f.Bottleneck)
		if now <= w.Last {
			return
		}
		f.window, f.following = f.following, f.diary.After(f.following)
	}
}
