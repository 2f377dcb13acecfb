package policies_test

import (
	"fmt"
	"math"
	"strings"

	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
)

const (
	daysAYear = 365.25
	twinYears = 12
	twinDays  = twinYears * daysAYear
)

// A twin is the farm of the papers, where a visit takes no time, written as plain loops that share
// nothing with the model. Its times are in days.
type twin struct {
	dice       farmtest.Dice
	components []twinComponent
	turbines   [][]twinPart
	failureAge string
	prognosis  string
	sigma      float64
	exponent   float64
	totals     map[string]float64
}

type twinComponent struct{ scale, shape, failureCost, cost float64 }

type twinPart struct {
	*twinComponent
	index                   int
	age, failsAt, predicted float64
	misjudged               float64
	failed                  bool
}

const dispatchCost, accessCost, fixedCost = 50, 10, 3

func randomTwin(d farmtest.Dice) *twin {
	w := &twin{
		dice: d, turbines: make([][]twinPart, 1+d.IntN(6)), exponent: d.Between(0.5, 3),
		failureAge: farmtest.Pick(d, "keep", "blend", "redraw"), prognosis: farmtest.Pick(d, "none", "exact", "error"),
	}
	if w.prognosis == "error" {
		w.sigma = d.Between(0.05, 0.4)
	}
	for range 1 + d.IntN(3) {
		w.components = append(w.components, twinComponent{d.Between(600, 2000), d.Between(1.5, 4), d.Between(100, 300), d.Between(20, 80)})
	}
	return w
}

// yaml describes the same farm to the model, up to its policies.
func (w *twin) yaml() string {
	prognosis := w.prognosis
	if w.sigma > 0 {
		prognosis = fmt.Sprintf("{error: %g}", w.sigma)
	}
	var b strings.Builder
	fmt.Fprintf(&b, `
horizon: %dy
farm: {turbines: %d}
vessels: {crew: {hire: on-request, dispatch_cost: %d, access_cost: %d}}
partial_repair: {cost_exponent: %g, failure_age: %s}
prognosis: %s
components:
`, twinYears, len(w.turbines), dispatchCost, accessCost, w.exponent, w.failureAge, prognosis)
	for i, c := range w.components {
		fmt.Fprintf(&b, "  c%d: {failures: {wear: {life: {weibull: {scale: %gd, shape: %g}}, cost: %g}}, preventive: {cost: %g, fixed_cost: %d}}\n",
			i, c.scale, c.shape, c.failureCost, c.cost, fixedCost)
	}
	return b.String()
}

func (c *twinComponent) meanLife() float64 { return c.scale * math.Gamma(1+1/c.shape) }

func (p *twinPart) hazard() float64 { return math.Pow(p.age/p.scale, p.shape) }

// lifeBeyond draws lives until one is long enough.
func (w *twin) lifeBeyond(p *twinPart, age float64) float64 {
	for {
		if life := p.scale * math.Pow(w.dice.ExpFloat64(), 1/p.shape); life > age {
			return life
		}
	}
}

func (w *twin) start() {
	w.totals = map[string]float64{
		"corrective_cost_per_year": 0, "replacement_cost_per_year": 0, "partial_repair_cost_per_year": 0,
		"logistics_cost_per_year": 0, "dispatches_per_year": 0,
	}
	for i := range w.turbines {
		w.turbines[i] = make([]twinPart, len(w.components))
		for j := range w.components {
			w.turbines[i][j] = twinPart{twinComponent: &w.components[j], index: j}
			w.restore(&w.turbines[i][j], 1)
		}
	}
}

func (w *twin) restore(p *twinPart, q float64) {
	before := p.age
	p.age, p.failed = p.age*(1-q), false
	switch k := p.shape; {
	case q == 1:
		p.failsAt, p.misjudged = w.lifeBeyond(p, 0), math.Exp(w.sigma*w.dice.NormFloat64())
	case w.failureAge == "redraw": // a Weibull's cumulative hazard goes as age^k
		p.failsAt = math.Pow(math.Pow(p.failsAt, k)-math.Pow(before, k)+math.Pow(p.age, k), 1/k)
	case w.failureAge == "blend":
		p.failsAt = q*w.lifeBeyond(p, 0) + (1-q)*p.failsAt
	default:
		return
	}
	if p.predicted = p.failsAt * p.misjudged; w.prognosis == "none" {
		p.predicted = p.meanLife()
	}
}

func untilFailure(turbine []twinPart) float64 {
	first := math.Inf(1)
	for i := range turbine {
		first = min(first, turbine[i].failsAt-turbine[i].age)
	}
	return first
}

func (w *twin) untilFailure() float64 {
	first := math.Inf(1)
	for _, turbine := range w.turbines {
		first = min(first, untilFailure(turbine))
	}
	return first
}

// advance ages each turbine for some days, or until it fails, and reports whether any has.
func (w *twin) advance(days float64) (failure bool) {
	for _, turbine := range w.turbines {
		run := min(days, untilFailure(turbine))
		for i := range turbine {
			p := &turbine[i]
			p.failed = p.failsAt-p.age <= run
			p.age += run
			failure = failure || p.failed
		}
	}
	return failure
}

// A rule gives the share of a sound part's age that a visit takes away.
type rule func(p *twinPart, turbineFailed bool) float64

func (w *twin) visit(depth rule) {
	book := func(metric string, amount float64) { w.totals[metric+"_per_year"] += amount / twinYears }
	book("dispatches", 1)
	book("logistics_cost", dispatchCost)
	for _, turbine := range w.turbines {
		failed, worked := false, false
		for _, p := range turbine {
			failed = failed || p.failed
		}
		for i := range turbine {
			p, q := &turbine[i], depth(&turbine[i], failed)
			switch {
			case p.failed:
				book("corrective_cost", p.failureCost)
				q = 1
			case q == 1:
				book("replacement_cost", fixedCost+p.cost)
			case q > 0:
				book("partial_repair_cost", fixedCost+p.cost*math.Pow(q, w.exponent))
			default:
				continue
			}
			w.restore(p, q)
			worked = true
		}
		if worked {
			book("logistics_cost", accessCost)
		}
	}
}

func (w *twin) count(is func(*twinPart) bool) (n int) {
	for _, turbine := range w.turbines {
		for i := range turbine {
			if is(&turbine[i]) {
				n++
			}
		}
	}
	return n
}
