// Package access works out how often a vessel can work, and how long it waits, from hourly
// weather. It prints nothing and opens no file.
package access

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/daylight"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Table holds figures for each calendar month, from January, and for the whole record.
type Table[T any] struct {
	Months [12]T
	All    T
}

// Figures describe access in one period. An hour is known if it has every variable that the limits
// need. A figure with no hours behind it is NaN.
type Figures struct {
	Hours  int     // that are known
	Within float64 // the share of Hours within the limits

	// Starts counts the hours that begin a window's length of known hours. The window, and the wait
	// for one, may run on into the next month.
	Starts  int
	Windows float64 // the share of Starts that begin a workable window
	CutOff  int     // how many Starts meet a gap or the record's end before a window

	// The wait from a start until a window begins, which is zero if one begins there. Waits that
	// were cut off count for as long as they were seen to last (Kaplan and Meier 1958): to drop them,
	// or to end them there, would flatter the site.
	MeanWait, MedianWait, P90Wait Wait
}

// A Wait is a statistic of the waiting time.
type Wait struct {
	Hours   float64
	AtLeast bool // the longest waits were cut off, so that Hours is only a lower bound
}

// Measure returns the access that the limits allow, for work that needs an unbroken window of the
// given length, rounded up to whole hours. An hour is in daylight if its middle is, at the latitude in
// degrees north and on the record's own clock. It takes no account of shifts.
func Measure(h weather.Hourly, limits weather.Limits, latitude float64, window des.Time) (Table[Figures], error) {
	if err := check(h, limits, window); err != nil {
		return Table[Figures]{}, err
	}
	var tallies Table[tally]
	length, months := int((window+des.Hour-1)/des.Hour), h.Months()
	verdict := judge(h, limits, latitude)
	// Going backwards, each hour needs only what the hour after it knew.
	known, workable, nextWindow := 0, 0, -1
	for hour := h.Len() - 1; hour >= 0; hour-- {
		isKnown, within := verdict(hour)
		if !isKnown {
			known, workable, nextWindow = 0, 0, -1
			continue
		}
		known++
		if workable++; !within {
			workable = 0
		}
		if workable >= length {
			nextWindow = hour
		}
		for _, t := range [...]*tally{&tallies.Months[months[hour]], &tallies.All} {
			t.addHour(within)
			if nextWindow >= 0 {
				t.wait(nextWindow-hour).ended++
			} else if known >= length {
				t.wait(known-length).cutOff++
			}
		}
	}
	return summarise(&tallies, (*tally).figures), nil
}

func check(h weather.Hourly, limits weather.Limits, window des.Time) error {
	if window <= 0 || window > des.Year {
		return fmt.Errorf("the window must be longer than zero and at most a year, not %v", window)
	}
	if !(min(limits.Wind, limits.Wave, limits.Visibility) >= 0) {
		return errors.New("a limit must be a number above zero, or zero for none")
	}
	for _, v := range limits.Needs() {
		if h.Series(v) == nil {
			return fmt.Errorf("there is a limit on %v, but the record has no %[1]v; drop the limit or add the series", v)
		}
	}
	return h.Check()
}

// judge returns a function that says whether an hour has all that the limits need, and whether it is within them.
func judge(h weather.Hourly, limits weather.Limits, latitude float64) func(hour int) (known, within bool) {
	series := &weather.Year{Wind: h.Wind, Wave: h.Wave, Visibility: h.Visibility, Period: h.Period, Direction: h.Direction}
	allowed := limits.Allowed(series, h.Len())
	var needed [][]float32
	for _, v := range limits.Needs() {
		needed = append(needed, h.Series(v))
	}
	return func(hour int) (known, within bool) {
		known = !slices.ContainsFunc(needed, func(values []float32) bool { return math.IsNaN(float64(values[hour])) })
		within = allowed[hour]
		if within && limits.Daylight {
			within = isLight(h.Start.Add(time.Duration(hour)*time.Hour+time.Hour/2), latitude)
		}
		return known, within
	}
}

func isLight(at time.Time, latitude float64) bool {
	clock := time.Duration(at.Hour())*time.Hour + time.Duration(at.Minute())*time.Minute
	sunrise := daylight.Sunrise(latitude, at.YearDay()-1)
	return clock >= sunrise && clock < 24*time.Hour-sunrise
}

func summarise[T, S any](table *Table[T], summary func(*T) S) (result Table[S]) {
	for month := range table.Months {
		result.Months[month] = summary(&table.Months[month])
	}
	result.All = summary(&table.All)
	return result
}
