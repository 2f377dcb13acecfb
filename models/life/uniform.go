package life

import (
	"errors"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// Uniform makes every value from Min to Max equally likely.
type Uniform struct{ Min, Max des.Time }

// Mean implements [Distribution].
func (u Uniform) Mean() des.Time { return (u.Min + u.Max) / 2 }

// CumulativeHazard implements [Distribution].
func (u Uniform) CumulativeHazard(age des.Time) float64 {
	return -math.Log((u.Max - min(max(age, u.Min), u.Max)).In(u.Max - u.Min))
}

// AgeAt implements [Distribution].
func (u Uniform) AgeAt(h float64) des.Time { return u.Min + (u.Max - u.Min).Times(failedBy(h)) }

// Check implements [Distribution].
func (u Uniform) Check() error {
	if u.Min < 0 || u.Min >= u.Max || u.Max >= des.Never {
		return errors.New("min must be zero or more, and max above it")
	}
	return nil
}
