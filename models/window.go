package models

import "github.com/fulmar-sim/fulmar/des"

// catchUp brings the fleet's window up to date, and shares out the time for which turbines have
// waited for it. It comes before any change to what that sharing depends on.
func (f *Fleet) catchUp() {
	if now := f.sim.now(); now > f.shared {
		f.advance(now)
	}
}

func (f *Fleet) advance(now des.Time) {
	if f.shared >= f.window.Open && now <= f.window.Last && f.present > 0 {
		f.shareOut(now, f.bottleneck)
		return
	}
	if f.stalled == 0 || f.present == 0 {
		f.shareOut(now, forVessel)
		if now > f.following.Last {
			f.following = f.timetable.Next(now)
		}
	}
	for {
		w := &f.window
		f.shareOut(min(now, w.Due), forShift)
		f.shareOut(min(now, w.Open), forWeather)
		f.shareOut(min(now, w.Last), f.bottleneck)
		if now <= w.Last {
			return
		}
		f.window, f.following = f.following, f.timetable.After(f.following)
	}
}

func (f *Fleet) shareOut(until des.Time, c cause) {
	if until <= f.shared {
		return
	}
	f.sim.books.waited[c] += des.Time(f.stalled) * (until - f.shared)
	if f.sim.trace != nil && f.stalled > 0 {
		f.recordDelay(until, c)
	}
	f.shared = until
}
