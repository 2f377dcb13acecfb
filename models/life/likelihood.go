package life

import (
	"errors"
	"fmt"
	"math"

	"github.com/fulmar-sim/fulmar/des"
)

// A likelihood is that of a Weibull life, given censored observations. Ages are held as logarithms
// of their share of the oldest, so that no power of one overflows.
type likelihood struct {
	oldest     des.Time
	logs       []float64
	counts     []float64
	failures   float64
	failedLogs float64 // the sum of logs over the failures
}

func newLikelihood(observations []Observation) (*likelihood, error) {
	l := new(likelihood)
	for _, o := range observations {
		if o.Count > 0 {
			l.oldest = max(l.oldest, o.Age)
		}
	}
	for i, o := range observations {
		if o.Failed && o.Count > 0 && o.Age == 0 {
			return nil, fmt.Errorf("observation %d: a Weibull life cannot fail at age zero; give its age or leave it out", i+1)
		}
		if o.Count == 0 || o.Age == 0 {
			continue
		}
		log, count := math.Log(o.Age.In(l.oldest)), float64(o.Count)
		l.logs, l.counts = append(l.logs, log), append(l.counts, count)
		if o.Failed {
			l.failures, l.failedLogs = l.failures+count, l.failedLogs+count*log
		}
	}
	switch {
	case l.failures < 2:
		return nil, errors.New("a Weibull life needs at least two failures; fit an exponential life instead")
	case l.failedLogs == 0:
		return nil, errors.New("all failures are at one age and no part outlived it, so there is no spread to fit; use a constant life")
	}
	return l, nil
}

func (l *likelihood) age(log float64) des.Time { return l.oldest.Times(math.Exp(log)) }

// powers returns the sum of the ages raised to the shape, and its derivative by the shape.
func (l *likelihood) powers(shape float64) (sum, slope float64) {
	for i, log := range l.logs {
		power := l.counts[i] * math.Exp(shape*log)
		sum, slope = sum+power, slope+power*log
	}
	return sum, slope
}

// logScale returns the scale at which the parts' cumulative hazards add up to excess times the
// number of failures. For any shape, the likeliest scale has an excess of 1, and another scale
// loses excess - 1 - ln(excess) in log-likelihood for each failure.
func (l *likelihood) logScale(shape, excess float64) float64 {
	sum, _ := l.powers(shape)
	return math.Log(sum/(l.failures*excess)) / shape
}

// profile returns the log-likelihood of a shape at its likeliest scale, less a constant. It is concave.
func (l *likelihood) profile(shape float64) float64 {
	sum, _ := l.powers(shape)
	return l.failures*math.Log(shape/sum) + shape*l.failedLogs
}

// far bounds every search, on either side of 1.
const far = 1e30

func (l *likelihood) bestShape() float64 {
	return boundary(1/far, far, func(shape float64) bool {
		sum, slope := l.powers(shape)
		return 1/shape+l.failedLogs/l.failures > slope/sum
	})
}

// intervals returns the extent of the region in which the log-likelihood is above floor.
func (l *likelihood) intervals(bestShape, floor float64) (Interval[float64], Interval[des.Time]) {
	likely := func(shape float64) bool { return l.profile(shape) >= floor }
	shapes := Interval[float64]{boundary(bestShape, 1/far, likely), boundary(bestShape, far, likely)}
	edge := func(shape, towards float64) float64 {
		spare := (l.profile(shape) - floor) / l.failures
		return l.logScale(shape, boundary(1, towards, func(excess float64) bool { return excess-1-math.Log(excess) <= spare }))
	}
	low := least(shapes, func(shape float64) float64 { return edge(shape, far) })
	high := -least(shapes, func(shape float64) float64 { return -edge(shape, 1/far) })
	return shapes, Interval[des.Time]{l.age(low), l.age(high)}
}

// boundary returns the point between two positive numbers at which holds stops being true.
func boundary(inside, outside float64, holds func(float64) bool) float64 {
	for math.Abs(outside/inside-1) > 1e-12 {
		if middle := math.Sqrt(inside * outside); holds(middle) {
			inside = middle
		} else {
			outside = middle
		}
	}
	return inside
}

// least returns the minimum of a function with one dip in a positive interval, by ternary search.
func least(in Interval[float64], f func(float64) float64) float64 {
	for in.High/in.Low > 1+1e-5 {
		third := math.Cbrt(in.High / in.Low)
		if left, right := in.Low*third, in.High/third; f(left) < f(right) {
			in.High = right
		} else {
			in.Low = left
		}
	}
	return f(math.Sqrt(in.Low * in.High))
}
