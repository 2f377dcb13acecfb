// Package life describes how long things last and how often they happen: distributions of
// lifetimes and task durations, arrival processes, and their fitting to failure records.
//
// Everything here is an immutable value that draws from a stream it is given. The package prints
// nothing and opens no file.
package life

import (
	"errors"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// A Distribution is the law of a lifetime or a duration. It is given by its cumulative hazard,
// H(t) = -ln P(T > t), because that makes a draw given survival to some age as cheap as a fresh one.
type Distribution interface {
	// Mean returns the expected value.
	Mean() des.Time
	// CumulativeHazard returns H(age), which is +Inf beyond the longest possible life.
	CumulativeHazard(age des.Time) float64
	// AgeAt returns the age at which the cumulative hazard reaches h. At +Inf that is the longest
	// possible life, or [des.Never].
	AgeAt(h float64) des.Time
	// Check says what is wrong with the parameters, if anything.
	Check() error
}

// Draw returns a value from d.
func Draw(d Distribution, stream *des.Stream) des.Time { return d.AgeAt(stream.Exponential()) }

// DrawBeyond returns a life from d, given that it has already lasted until age. A part that
// is past all chance of surviving fails at once.
func DrawBeyond(d Distribution, age des.Time, stream *des.Stream) des.Time {
	h := d.CumulativeHazard(age) + stream.Exponential()
	if math.IsInf(h, 1) {
		return age
	}
	return max(age, d.AgeAt(h))
}

// Survival returns the probability that a life from d lasts beyond age.
func Survival(d Distribution, age des.Time) float64 { return math.Exp(-d.CumulativeHazard(age)) }

// failedBy returns the share of lives that have ended when the cumulative hazard is h.
func failedBy(h float64) float64 { return -math.Expm1(-h) }

// farTail is the cumulative hazard beyond which a survival probability comes too near to underflow
// to be worked with. Left to underflow, it would make a very old part last for ever.
const farTail = 500

// searchAge finds AgeAt(h) by bisection, for the far tail of a law with no longest life.
func searchAge(hazard func(des.Time) float64, h float64) des.Time {
	below, reached := des.Time(0), des.Never
	if h > hazard(reached) {
		return reached
	}
	for reached-below > 1 {
		if middle := (below + reached) / 2; hazard(middle) < h {
			below = middle
		} else {
			reached = middle
		}
	}
	return reached
}

// within reports an error with the given text unless lo <= x <= hi.
func within(x, lo, hi float64, text string) error {
	if x >= lo && x <= hi {
		return nil
	}
	return errors.New(text)
}

func positive(t des.Time, name string) error {
	if t > 0 && t < des.Never {
		return nil
	}
	return errors.New(name + " must be a time above zero")
}
