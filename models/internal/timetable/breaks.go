package timetable

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/daylight"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Break is a stretch without work that comes again and again.
type Break interface {
	// Next returns the first that ends after t. It may have begun before t.
	Next(t des.Time) (from, to des.Time)
}

// Nights has the time of sunrise on each day of the year. The sun sets as long before midnight.
type Nights [366]des.Time

// NightsAt returns those of a latitude.
func NightsAt(latitude float64) *Nights {
	n := new(Nights)
	for day := range n {
		n[day] = des.Time(daylight.Sunrise(latitude, day).Milliseconds())
	}
	return n
}

func (n *Nights) sunrise(t des.Time) des.Time {
	_, within := weather.Locate(t)
	return n[within/des.Day]
}

// Next returns a night's hours before midnight, or those after.
func (n *Nights) Next(t des.Time) (from, to des.Time) {
	for midnight := t - t%des.Day; ; midnight += des.Day { // no place has the sun all year
		switch sunrise := n.sunrise(midnight); {
		case sunrise == 0:
		case t < midnight+sunrise:
			return midnight, midnight + sunrise
		default:
			return midnight + des.Day - sunrise, midnight + des.Day
		}
	}
}

// A Cycle is a time Away at the end of each Every, counted From a time that may be [des.Never].
type Cycle struct{ From, Every, Away des.Time }

// Next implements [Break].
func (c *Cycle) Next(t des.Time) (from, to des.Time) {
	if c.From == des.Never {
		return des.Never, des.Never
	}
	to = c.From + (max(t-c.From, 0)/c.Every+1)*c.Every
	return to - c.Away, to
}
