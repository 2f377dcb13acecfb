package life

import "github.com/fulmar-sim/fulmar/des"

// Exponential is the law of a life that does not age. Its value is the mean.
type Exponential des.Time

// Mean implements [Distribution].
func (e Exponential) Mean() des.Time { return des.Time(e) }

// CumulativeHazard implements [Distribution].
func (e Exponential) CumulativeHazard(age des.Time) float64 { return max(age, 0).In(e.Mean()) }

// AgeAt implements [Distribution].
func (e Exponential) AgeAt(h float64) des.Time { return e.Mean().Times(h) }

// Check implements [Distribution].
func (e Exponential) Check() error { return positive(e.Mean(), "mean") }
