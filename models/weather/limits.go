package weather

import (
	"errors"
	"fmt"
	"math"
	"slices"
)

// Limits are the worst conditions in which work is done, the limit itself included. A zero
// means no limit, and all that are given must hold.
type Limits struct {
	Wind       float64 // the highest mean speed, m/s, at the record's height
	Wave       float64 // the highest significant height, m
	Visibility float64 // the lowest, m
	Daylight   bool    // only from sunrise to sunset

	WaveByPeriod    *WaveLimits // at periods in seconds; beyond the first and last, their limits hold
	WaveByDirection *WaveLimits // at directions in degrees, as the record has them; the last leads round to the first
}

// WaveLimits give the highest significant height at rising periods or directions, with straight lines between.
type WaveLimits []WaveLimit

// A WaveLimit is a height in metres at one period or direction.
type WaveLimit struct{ At, Wave float64 }

// Needs returns the variables that a record must have for the limits to be applied.
func (l Limits) Needs() []Variable {
	var needed []Variable
	for v, needs := range [...]bool{
		Wind: l.Wind > 0, Wave: l.Wave > 0 || l.WaveByPeriod != nil || l.WaveByDirection != nil, Visibility: l.Visibility > 0,
		Period: l.WaveByPeriod != nil, Direction: l.WaveByDirection != nil,
	} {
		if needs {
			needed = append(needed, Variable(v))
		}
	}
	return needed
}

// Allowed reports, for each of so many hours of some series, whether it is within the limits, but for Daylight.
// An hour is never workable for want of data.
func (l Limits) Allowed(y *Year, hours int) []bool {
	allowed := slices.Repeat([]bool{true}, hours)
	keepWithin(allowed, y.Wind, l.Wind, +1)
	keepWithin(allowed, y.Wave, l.Wave, +1)
	keepWithin(allowed, y.Visibility, l.Visibility, -1)
	for hour := 0; hour < hours && (l.WaveByPeriod != nil || l.WaveByDirection != nil); hour++ {
		allowed[hour] = allowed[hour] && (l.WaveByPeriod == nil || l.WaveByPeriod.allow(y.Wave, y.Period, hour, 0)) &&
			(l.WaveByDirection == nil || l.WaveByDirection.allow(y.Wave, y.Direction, hour, fullCircle))
	}
	return allowed
}

// keepWithin bars the hours that are above a limit, or with a sign of -1 those below it.
func keepWithin(allowed []bool, series []float32, limit float64, sign float32) {
	switch {
	case limit == 0:
	case series == nil:
		clear(allowed)
	default:
		for hour, x := range series[:len(allowed)] {
			allowed[hour] = sign*x <= sign*float32(limit) && allowed[hour]
		}
	}
}

const fullCircle = 360

// allow takes the points to repeat after a cycle, unless that is 0.
func (points WaveLimits) allow(wave, by []float32, hour int, cycle float64) bool {
	if wave == nil || by == nil || math.IsNaN(float64(by[hour])) {
		return false
	}
	at, first, last := float64(by[hour]), points[0], points[len(points)-1]
	if cycle > 0 {
		at = math.Mod(at, cycle)
	}
	var below, above WaveLimit
	switch i := slices.IndexFunc(points, func(p WaveLimit) bool { return p.At > at }); {
	case i > 0:
		below, above = points[i-1], points[i]
	case cycle == 0 && i == 0:
		return wave[hour] <= float32(first.Wave)
	case cycle == 0:
		return wave[hour] <= float32(last.Wave)
	case i == 0:
		below, above = WaveLimit{last.At - cycle, last.Wave}, first
	default:
		below, above = last, WaveLimit{first.At + cycle, first.Wave}
	}
	return wave[hour] <= float32(below.Wave+(above.Wave-below.Wave)*(at-below.At)/(above.At-below.At))
}

// Check says what is wrong with the points, if anything, as those of a Period or of a Direction.
func (points WaveLimits) Check(by Variable) error {
	const longestPeriod, highestWave = 60, 50
	if len(points) == 0 {
		return errors.New("has no points; give some, or take it out")
	}
	for i, p := range points {
		switch {
		case by == Period && !(p.At >= 0 && p.At <= longestPeriod):
			return fmt.Errorf("%g s is not the period of a wave; write it as 8s", p.At)
		case by == Direction && !(p.At >= 0 && p.At < fullCircle):
			return fmt.Errorf("%g is not a direction; give degrees from 0 to under 360", p.At)
		case !(p.Wave >= 0 && p.Wave <= highestWave):
			return fmt.Errorf("%g m is not the height of a wave; it must be from 0 to %d m", p.Wave, highestWave)
		case i > 0 && p.At <= points[i-1].At:
			return fmt.Errorf("%g follows %g; list the points in rising order, each once", p.At, points[i-1].At)
		}
	}
	return nil
}

// A Forecast is how wrong the day-ahead forecast is: the standard deviations of its errors. The zero
// Forecast is perfect.
type Forecast struct {
	WaveError float64 // m
	WindError float64 // m/s
}
