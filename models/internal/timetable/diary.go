package timetable

import (
	"github.com/fulmar-sim/fulmar/des"
)

// A Diary is a timetable as an operator keeps it. Where the forecast errs, its own windows are those of
// the day-ahead forecast: to sleep until one is to look at that forecast every day. Plans that reach further
// take [Diary.Foreseen], and only outcomes ask for the truth.
type Diary struct {
	Timetable
	index    *Index
	nights   *Nights
	foreseen *Timetable // nil unless the forecast errs
	truth    Windows
	truly    struct{ from, to des.Time } // the true spell that was last asked for
}

// NewDiary returns a diary with the hours of t, the weather of an index and some nights. Either may be nil.
func NewDiary(t Timetable, index *Index, nights *Nights) *Diary {
	d := &Diary{Timetable: t, index: index, nights: nights}
	if nights != nil {
		d.AddBreak(nights)
	}
	if index == nil {
		return d
	}
	if d.Weather = &d.truth; index.forecasts != nil {
		d.Weather = new(Windows)
		d.foreseen = new(d.Timetable)
		d.foreseen.further = make([]Windows, len(leads)-1)
	}
	return d
}

// AddBreak adds a break.
func (d *Diary) AddBreak(b Break) {
	if d.Breaks = append(d.Breaks, b); d.Fallible() {
		d.foreseen.Breaks = d.Breaks
	}
}

// Day returns the hours that come again every day: the shift that has begun by t, less that day's dark. If
// there is neither, they never end.
func (d *Diary) Day(t des.Time) (from, to des.Time) {
	if from, to = 0, des.Never; !d.Shift.Always() {
		from, to = d.Shift.Began(t), d.Shift.Began(t)+d.Shift.Length()
	}
	if midnight := t - t%des.Day; d.nights != nil && d.nights.sunrise(midnight) > 0 {
		sunrise := d.nights.sunrise(midnight)
		from, to = max(from, midnight+sunrise), min(to, midnight+des.Day-sunrise)
	}
	return from, to
}

// Play starts a replication that has the given years of the record.
func (d *Diary) Play(years []int) {
	if d.Reset(); d.index != nil {
		d.truth.Play(d.index, years)
		d.truly.to = 0
	}
	if d.Fallible() {
		d.foreseen.Reset()
		d.Weather.playForecast(d.index, years, 0)
		for k := range d.foreseen.further {
			d.foreseen.further[k].playForecast(d.index, years, k+1)
		}
	}
}

// Truly returns the timetable under the true weather of one year of the record, for checks.
func (d *Diary) Truly(year int) *Timetable {
	t := d.Timetable
	if d.index != nil {
		t.Weather = new(Windows)
		t.Weather.Play(d.index, []int{year})
	}
	return &t
}

// Fallible reports whether the weather may be other than the diary says.
func (d *Diary) Fallible() bool { return d.foreseen != nil }

// Foreseen returns the timetable as it is forecast now, less surely the further ahead.
func (d *Diary) Foreseen(now des.Time) *Timetable {
	t := d.foreseen
	if t == nil {
		return &d.Timetable
	}
	if t.issued != now {
		t.issued, t.calmTo = now, 0
	}
	t.shut = d.shut
	return t
}

// standDown is how long a forecast that has proved wrong is not believed.
const standDown = 6 * des.Hour

// StandDown opens no window for a while from now, or with [Timetable.Once] until the next shift.
func (d *Diary) StandDown(now des.Time) {
	if d.shut = now + standDown; d.Once {
		d.shut = d.Shift.Began(now) + des.Day
	}
}

// FirstBad returns when, from t on, the weather is truly beyond the limits. It is for outcomes, not decisions.
func (d *Diary) FirstBad(t des.Time) des.Time {
	if t < d.truly.from || t >= d.truly.to {
		d.truly.from, d.truly.to = d.truth.Next(t)
	}
	if d.truly.from <= t {
		return d.truly.to
	}
	return t
}

// CalmFor returns when the weather will truly have been within the limits for so long in all, counted
// from t. It is for outcomes, not decisions.
func (d *Diary) CalmFor(t, span des.Time) des.Time {
	for {
		from, to := d.truth.Next(t)
		if from == des.Never || to-from >= span {
			return min(from+span, des.Never)
		}
		t, span = to, span-(to-from)
	}
}
