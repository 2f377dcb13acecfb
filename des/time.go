package des

import (
	"math"
	"strconv"
)

// Time is an instant or a span of simulated time, in whole milliseconds. Being an integer, it
// makes equal instants compare equal; unlike [time.Duration], it outlasts three centuries.
type Time int64

// Units of time. A year is 365.25 days.
const (
	Millisecond Time = 1
	Second           = 1000 * Millisecond
	Minute           = 60 * Second
	Hour             = 60 * Minute
	Day              = 24 * Hour
	Year             = 8766 * Hour
)

// Never is later than any instant that a run reaches: over a million years. It is small enough
// that sums of a few times do not overflow, so "now + Never" is still never.
const Never Time = 1 << 55

// Times returns t multiplied by x, to the nearest tick. A product that is out of range or not a
// number becomes [Never] (or its negative).
func (t Time) Times(x float64) Time {
	switch product := float64(t) * x; {
	case math.Abs(product) < float64(Never):
		return Time(math.RoundToEven(product))
	case product < 0:
		return -Never
	}
	return Never
}

// In returns t as a number of the given unit: t.In(Day) is t in days.
func (t Time) In(unit Time) float64 { return float64(t) / float64(unit) }

// String writes t to six digits in a unit that suits its size, such as "7.5h" or "20y".
func (t Time) String() string {
	unit, suffix := Second, "s"
	switch size := max(t, -t); {
	case t >= Never:
		return "never"
	case size >= Year && (t%Year == 0 || t%Day != 0):
		unit, suffix = Year, "y"
	case size >= 4*Day || size >= Day && t%Day == 0:
		unit, suffix = Day, "d"
	case size >= Hour:
		unit, suffix = Hour, "h"
	case size >= Minute:
		unit, suffix = Minute, "min"
	}
	return strconv.FormatFloat(t.In(unit), 'g', 6, 64) + suffix
}
