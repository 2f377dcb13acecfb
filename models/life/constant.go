package life

import (
	"errors"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// Constant is a life or duration that is always the same.
type Constant des.Time

// Mean implements [Distribution].
func (c Constant) Mean() des.Time { return des.Time(c) }

// CumulativeHazard implements [Distribution].
func (c Constant) CumulativeHazard(age des.Time) float64 {
	if age < c.Mean() {
		return 0
	}
	return math.Inf(1)
}

// AgeAt implements [Distribution].
func (c Constant) AgeAt(float64) des.Time { return c.Mean() }

// Check implements [Distribution].
func (c Constant) Check() error {
	if c < 0 || c.Mean() >= des.Never {
		return errors.New("a time must be zero or more")
	}
	return nil
}
