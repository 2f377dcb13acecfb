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
	Access *timetable.Index // nil where the weather does not matter

	Permanent   bool    // each of its trips is a visit,
	SailingCost float64 // and each from port is paid for
	SetTerm     bool    // it stays for a set time, whether or not it has work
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

// Timetable returns when the vessel can work, up to end.
func (c *Class) Timetable(end des.Time) timetable.Timetable {
	t := timetable.Timetable{Shift: c.Shift, Closed: c.Closed, Need: c.Overhead(false) + c.MinWork, End: end}
	if c.Slow != nil {
		t.Slow, t.SlowNeed = c.Slow, c.Overhead(true)+c.MinWork
	}
	if c.Access != nil {
		t.Weather = new(timetable.Windows)
	}
	return t
}
