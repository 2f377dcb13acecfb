package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A Class is what the vessels of one fleet can do. Package models describes the fields.
type Class struct {
	Craft Craft
	Count int

	Speed, Distance float64 // km/h, and km from port
	Slow            *timetable.Season
	SlowSpeed       float64

	Passengers, Teams     int
	OwnCrew               bool
	TransferTime, MinWork des.Time

	Shift  timetable.Shift
	Closed *timetable.Season
	Limits
	Daily    bool // it sets out once a day, and each team does one job
	PortCall PortCall

	Permanent   bool    // each of its trips is a visit,
	SailingCost float64 // and each from port is paid for
	Crane       bool    // it is to be noted if it has several major jobs going at once
	SetTerm     bool    // it stays for a set time, whether or not it has work
}

// Limits are the weather and the light that work needs.
type Limits struct {
	Access *timetable.Index  // nil where the weather does not matter
	Nights *timetable.Nights // nil where the dark does not
}

// Diary returns when the limits allow any work, up to end.
func (l Limits) Diary(end des.Time) *timetable.Diary {
	return l.diary(timetable.Timetable{Need: 1, End: end})
}

func (l Limits) diary(t timetable.Timetable) *timetable.Diary {
	return timetable.NewDiary(t, l.Access, l.Nights)
}

// slowed reports whether the vessel's speed is capped on the day of t.
func (c *Class) slowed(t des.Time) bool { return c.Slow != nil && c.Slow.Contains(t) }

// Sail returns the time to sail a distance.
func (c *Class) Sail(km float64, slowed bool) des.Time {
	switch {
	case c.Speed == 0:
		return 0
	case slowed:
		return des.Hour.Times(km / min(c.Speed, c.SlowSpeed))
	}
	return des.Hour.Times(km / c.Speed)
}

// Overhead returns how much of a window goes on getting one team there and back.
func (c *Class) Overhead(slowed bool) des.Time {
	if c.Craft.pattern().commutes {
		return 2 * (c.Sail(c.Distance, slowed) + c.TransferTime)
	}
	return 2 * c.TransferTime
}

// LeastJob returns the time that even a job of no work takes the vessel, besides its overhead.
func (c *Class) LeastJob() des.Time {
	if tug, ok := c.Craft.(Tug); ok {
		return c.Sail(c.Distance, false) + tug.Tow + max(tug.Unmoor, tug.Reconnect, c.MinWork)
	}
	return 0
}

// Fare returns what each trip costs, beyond the hire.
func (c *Class) Fare() float64 {
	if c.Permanent && c.Craft.pattern().leavesPort {
		return c.SailingCost
	}
	return 0
}

// Commutes reports whether the vessel sails from port and back for each spell of work.
func (c *Class) Commutes() bool { return c.Craft.pattern().commutes }

// Diary returns when the vessel can work, up to end, but for its port calls.
func (c *Class) Diary(end des.Time) *timetable.Diary {
	t := timetable.Timetable{Shift: c.Shift, Once: c.Daily, Need: c.Overhead(false) + c.MinWork, End: end}
	if c.Closed != nil {
		t.Breaks = []timetable.Break{c.Closed}
	}
	if c.Slow != nil {
		t.Slow, t.SlowNeed = c.Slow, c.Overhead(true)+c.MinWork
	}
	return c.diary(t)
}

// Days returns what decides the days on which the vessel has access to the site.
func (c *Class) Days() timetable.Access {
	a := timetable.Access{Index: c.Access, Shift: c.Shift, Need: c.Overhead(false) + max(c.MinWork, c.LeastJob())}
	if c.Slow != nil {
		a.Slow, a.SlowNeed = *c.Slow, a.Need+c.Overhead(true)-c.Overhead(false)
	}
	if c.Nights != nil {
		a.Nights = *c.Nights
	}
	return a
}
