// Package exact solves without simulation the one farm that allows it: a turbine whose blades are
// renewed by their count of damages (Shafiee, Patriksson and Strömberg, Advances in Operations
// Research, 2013, 205847). It prints nothing and opens no file.
package exact

import (
	"math"
	"sync"

	"gonum.org/v1/gonum/integrate/quad"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models"
)

// MaxCount is the largest count of minor damages that is solved.
const MaxCount = 5000

// A DamageCount is a turbine under the damage-count policy. Make one with [DamageCountOf].
//
// Every visit renews every blade, so the long-run cost rate is the mean cost of the cycle between
// two visits over its mean length. With H(t) the mean number of damages by age t, the k-th comes when
// H reaches a Gamma(k, 1) variable, and each is major with probability p. A cycle ends in one of three ways:
//
//  1. The k-th damage, for k up to N, is the first major one. The vessel comes on expedited terms.
//  2. The first N are minor, and the vessel comes on ordinary terms to a running turbine.
//  3. The same, but a major damage stops the turbine while the vessel is on its way.
//
// The first has a closed form. The other two need the age at the call, over which they are integrated.
type DamageCount struct {
	scale, shape        float64 // H(t) is (t/scale)^shape over all the blades, with t in days
	major               float64
	ordinary, expedited call
	minorCost           float64
	renewalCost         float64 // of a visit's work, if no blade is broken
	breakageCost        float64 // what a broken one adds to that
	downtimeCost        float64 // a day
}

// A call is the vessel's lead time in days, and its cost.
type call struct{ lead, cost float64 }

func callOn(t models.Terms) call { return call{t.LeadTime.In(des.Day), float64(t.DispatchCost)} }

// A cycle is a mean cost and a mean length in days, each times the probability of the cases that it covers.
type cycle struct{ cost, length float64 }

func (c cycle) plus(d cycle) cycle { return cycle{c.cost + d.cost, c.length + d.length} }

func (c cycle) rate() float64 { return c.cost / c.length }

// CostPerDay returns the long-run cost when the n-th minor damage calls the vessel. It is NaN unless
// n is from 1 to [MaxCount].
func (d *DamageCount) CostPerDay(n int) float64 {
	if n < 1 || n > MaxCount {
		return math.NaN()
	}
	whole := d.calledAt(n)
	for k := 1; k <= n; k++ {
		whole = whole.plus(d.brokenAt(k))
	}
	return whole.rate()
}

// An Optimum is the cheapest count.
type Optimum struct {
	// Count is N*. It is 0 if no count up to MaxCount is cheaper than all larger ones, as when every
	// damage is major or blades do not wear; CostPerDay is then the cost at MaxCount.
	Count      int
	CostPerDay float64
}

// Optimum tries every count that a cycle has a chance of reaching.
func (d *DamageCount) Optimum() Optimum {
	const (
		negligible = 1e-15 // a chance
		rounding   = 1e-9
	)
	var (
		best   = Optimum{CostPerDay: math.Inf(1)}
		broken cycle
		rate   float64
	)
	for n := 1; n <= MaxCount && d.allMinor(n-1) > negligible; n++ {
		broken = broken.plus(d.brokenAt(n))
		if rate = broken.plus(d.calledAt(n)).rate(); rate < best.CostPerDay {
			best = Optimum{n, rate}
		}
	}
	if best.CostPerDay >= rate*(1-rounding) {
		return Optimum{CostPerDay: rate}
	}
	return best
}

// allMinor returns the probability that the first n damages are minor.
func (d *DamageCount) allMinor(n int) float64 { return math.Pow(1-d.major, float64(n)) }

// meanAge returns the mean age, in days, at the k-th damage.
func (d *DamageCount) meanAge(k int) float64 {
	return d.scale * math.Exp(logGamma(float64(k)+1/d.shape)-logGamma(float64(k)))
}

// brokenAt is case 1.
func (d *DamageCount) brokenAt(k int) cycle {
	chance := d.allMinor(k-1) * d.major
	cost := float64(k-1)*d.minorCost + d.expedited.cost + d.renewalCost + d.breakageCost + d.expedited.lead*d.downtimeCost
	return cycle{chance * cost, chance * (d.meanAge(k) + d.expedited.lead)}
}

// calledAt is cases 2 and 3.
func (d *DamageCount) calledAt(n int) cycle {
	chance := d.allMinor(n)
	cost := float64(n)*d.minorCost + d.ordinary.cost + d.renewalCost + gammaMean(float64(n), d.waitingCost)
	return cycle{chance * cost, chance * (d.meanAge(n) + d.ordinary.lead)}
}

// waitingCost returns the mean cost of what befalls the turbine between an ordinary call, made when
// H is h, and the vessel's arrival.
func (d *DamageCount) waitingCost(h float64) float64 {
	age, lead := d.scale*math.Pow(h, 1/d.shape), d.ordinary.lead
	further := func(wait float64) float64 { return max(math.Pow((age+wait)/d.scale, d.shape)-h, 0) }
	if d.major == 0 {
		return further(lead) * d.minorCost
	}
	brokenAfter := func(wait float64) float64 { return -math.Expm1(-d.major * further(wait)) }
	// The cube crowds the points just after the call, where the chance can change fastest.
	stopped := waitRule().integrate(func(x float64) float64 { return 3 * lead * x * x * brokenAfter(lead*x*x*x) })
	minorsPerMajor := (1 - d.major) / d.major
	return brokenAfter(lead)*(d.breakageCost+minorsPerMajor*d.minorCost) + stopped*d.downtimeCost
}

// gammaMean returns the mean of f over the Gamma(n, 1) distribution. It integrates over the
// logarithm, in which the density is smooth for any n, between ends that leave out under 1e-12.
func gammaMean(n float64, f func(float64) float64) float64 {
	spread := 8 / math.Sqrt(n)
	from, width, norm := math.Log(n)-spread-22/n, 2*spread+22/n-3/n, logGamma(n)
	return width * ageRule().integrate(func(x float64) float64 {
		logH := from + width*x
		h := math.Exp(logH)
		return math.Exp(n*logH-h-norm) * f(h)
	})
}

func logGamma(x float64) float64 {
	y, _ := math.Lgamma(x)
	return y
}

// A rule is Gauss-Legendre quadrature from 0 to 1.
type rule struct{ points, weights []float64 }

var ageRule, waitRule = legendre(96), legendre(24)

func legendre(n int) func() rule {
	return sync.OnceValue(func() rule {
		r := rule{make([]float64, n), make([]float64, n)}
		quad.Legendre{}.FixedLocations(r.points, r.weights, 0, 1)
		return r
	})
}

func (r rule) integrate(f func(float64) float64) (sum float64) {
	for i, x := range r.points {
		sum += r.weights[i] * f(x)
	}
	return sum
}
