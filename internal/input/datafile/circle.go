package datafile

import "math"

// A geometry says how values are averaged and interpolated.
type geometry int

const (
	linear   geometry = iota
	circular          // degrees, of which 350 and 10 have 0 between them
)

const (
	fullCircle = 360
	halfCircle = fullCircle / 2
)

// towards returns the value so many of the steps from a to b, which on a circle go the shorter way.
func (g geometry) towards(a, b float64, steps, of int) float64 {
	if g == linear {
		return a + (b-a)*float64(steps)/float64(of)
	}
	return bearing(a + math.Remainder(b-a, fullCircle)*float64(steps)/float64(of))
}

// mean is on a circle the direction of the sum of unit vectors.
func (g geometry) mean(values []float64) float64 {
	var sum, north, east float64
	if g == linear || len(values) == 1 {
		for _, x := range values {
			sum += x
		}
		return sum / float64(len(values))
	}
	for _, x := range values {
		sin, cos := math.Sincos(x * math.Pi / halfCircle)
		north, east = north+cos, east+sin
	}
	return bearing(math.Atan2(east, north) * halfCircle / math.Pi)
}

// bearing brings degrees to from 0 to under 360, where they stay in single precision too.
func bearing(x float64) float64 {
	if x -= fullCircle * math.Floor(x/fullCircle); float32(x) == fullCircle {
		return 0
	}
	return x
}
