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
			f.following = f.timetable.Next(now)
		}
	}
	for {
		d.Share(min(now, w.Due), books.ForShift)
		d.Share(min(now, w.Open), books.ForWeather)
		d.Share(min(now, w.Last), f.Bottleneck)
		if now <= w.Last {
			return
		}
		f.window, f.following = f.following, f.timetable.After(f.following)
	}
}
