// Package threshold compares computed figures with levels that a person wrote, so that what is equal
// on paper is equal here: 3.3 MW of 33 is 10%, and 0.1 + 0.2 is 0.3.
package threshold

import "math"

// slack is far above the rounding of a long sum, and far below any difference that an input can mean.
const slack = 1e-9

// Reached reports whether x is at least level, but for rounding.
func Reached(x, level float64) bool { return x >= Least(level) }

// Least returns the least computed figure that counts as reaching a level.
func Least(level float64) float64 { return level * (1 - math.Copysign(slack, level)) }

// Count returns how many of n things it takes to reach a share of them.
func Count(share float64, n int) int { return int(math.Ceil(Least(share * float64(n)))) }

// Above reports whether a reading of the weather, which is held in single precision, is above a limit.
func Above(reading, limit float64) bool { return float32(reading) > float32(limit) }
