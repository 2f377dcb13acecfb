package timetable

import (
	"sync"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Access is all that the days on which a vessel can set out depend on, leaving its seasons and port calls aside.
type Access struct {
	Index          *Index // may be nil
	Shift          Shift
	Need, SlowNeed des.Time
	Slow           Season // counts only with a SlowNeed
	Nights         Nights // all zero where the dark does not matter
}

// A Calendar knows the days of each year of a record on which the weather or the dark leaves no window. Years
// are worked out when they are first needed, and all workers share them.
type Calendar struct {
	Access
	years []func() *[367]int16 // for each day, how many of those before it
}

// NewCalendar returns the calendar of a vessel.
func NewCalendar(a Access) *Calendar {
	c := &Calendar{Access: a, years: make([]func() *[367]int16, 1)}
	if a.Index != nil {
		c.years = make([]func() *[367]int16, a.Index.Record.Len())
	}
	for i := range c.years {
		c.years[i] = sync.OnceValue(func() *[367]int16 { return c.countDays(i) })
	}
	return c
}

func (a *Access) countDays(year int) *[367]int16 {
	const leap = 3 // the first simulated year that has all the days
	start := weather.YearStart(leap)
	t := Timetable{Shift: a.Shift, Need: a.Need, End: weather.YearStart(leap + 1)}
	if a.SlowNeed > 0 {
		t.Slow, t.SlowNeed = &a.Slow, a.SlowNeed
	}
	if a.Nights != (Nights{}) {
		t.Breaks = []Break{&a.Nights}
	}
	if a.Index != nil {
		t.Weather = new(Windows)
		t.Weather.Play(a.Index, []int{year, year, year, year, year})
	}
	before := new([367]int16)
	for day := range des.Time(366) {
		before[day+1] = before[day]
		if midnight := start + day*des.Day; t.Next(midnight).Open >= midnight+des.Day {
			before[day+1]++
		}
	}
	return before
}

// DaysWithout returns how many such days there are between two times, in a replication that has the
// given years of the record.
func (c *Calendar) DaysWithout(years []int, from, to des.Time) (days float64) {
	for year, _ := weather.Locate(from); weather.YearStart(year) < to; year++ {
		start, before := weather.YearStart(year), c.years[years[year]%len(c.years)]()
		end := weather.YearStart(year + 1)
		days += float64(before[(end-start)/des.Day])
		if from > start {
			days -= partWay(before, from-start)
		}
		if to < end {
			days -= float64(before[(end-start)/des.Day]) - partWay(before, to-start)
		}
	}
	return days
}

// partWay returns how many such days there are up to a time within a year.
func partWay(before *[367]int16, t des.Time) float64 {
	day := t / des.Day
	return float64(before[day]) + float64(before[day+1]-before[day])*(t%des.Day).In(des.Day)
}
