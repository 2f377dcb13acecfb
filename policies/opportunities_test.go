package policies_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
)

func TestAgedCountAgreesWithATwinThatStepsFromReviewToReview(t *testing.T) {
	farmtest.Cases(t, 18, func(t *testing.T, d farmtest.Dice) {
		w := randomTwin(d)
		repairFrom, replaceFrom, review := d.Between(0.3, 0.65), d.Between(0.7, 0.98), float64(10+2*d.IntN(25))+0.125
		restores := [2]float64{d.Between(0.1, 0.5), d.Between(0.5, 0.9)}
		enough := farmtest.Pick(d, 1, 1, 2, 3, 1000)
		s := farmtest.Load(t, "%spolicies: {p: {kind: aged-count, repair_from: %g, replace_from: %g, restores: [%g, %g], review: %gd, dispatch_at: %d}}",
			w.yaml(), repairFrom, replaceFrom, restores[0], restores[1], review, enough)

		aged := func(p *twinPart) bool { return p.age/p.predicted >= replaceFrom }
		depth := func(p *twinPart, _ bool) float64 {
			switch used := p.age / p.predicted; {
			case aged(p):
				return 1
			case used >= (repairFrom+replaceFrom)/2:
				return restores[1]
			case used >= repairFrom:
				return restores[0]
			}
			return 0
		}
		farmtest.Twin(t, s, 600, func() map[string]float64 {
			w.start()
			for now := review; now < twinDays; now += review {
				if w.advance(review) || w.count(aged) >= enough {
					w.visit(depth)
				}
			}
			return w.totals
		})
	})
}

func TestOpportunisticAgreesWithATwinThatStepsFromFailureToFailure(t *testing.T) {
	farmtest.Cases(t, 12, func(t *testing.T, d farmtest.Dice) {
		w, restores := randomTwin(d), d.Between(0.2, 0.9)
		from := map[bool][2]float64{true: {d.Between(0.1, 0.5), d.Between(0.5, 1.2)}, false: {d.Between(0.3, 0.7), d.Between(0.7, 1.4)}}
		s := farmtest.Load(t, "%spolicies: {p: {kind: opportunistic, restores: %g, repair_from: %g, replace_from: %g, failed_turbine: {repair_from: %g, replace_from: %g}}}",
			w.yaml(), restores, from[false][0], from[false][1], from[true][0], from[true][1])

		depth := func(p *twinPart, turbineFailed bool) float64 {
			switch lives := p.age / p.meanLife(); {
			case lives >= from[turbineFailed][1]:
				return 1
			case lives >= from[turbineFailed][0]:
				return restores
			}
			return 0
		}
		farmtest.Twin(t, s, 600, func() map[string]float64 {
			w.start()
			for now := w.untilFailure(); now < twinDays; now += w.untilFailure() {
				w.advance(w.untilFailure())
				w.visit(depth)
			}
			return w.totals
		})
	})
}

func TestReliabilityAgreesWithATwinThatLooksEveryDay(t *testing.T) {
	farmtest.Cases(t, 8, func(t *testing.T, d farmtest.Dice) {
		w := randomTwin(d)
		w.turbines = w.turbines[:min(len(w.turbines), 3)]
		repairBelow, replaceBelow, restores := d.Between(0.7, 0.9), d.Between(0.4, 0.65), d.Between(0.5, 0.9)
		dispatchBelow, most, period := d.Between(0.6, 0.9), 1+d.IntN(2), d.Between(200, 900)
		bands := ""
		for i := range w.components {
			bands += fmt.Sprintf("c%d: [{below: %g, restores: 1}, {below: %g, restores: %g}], ", i, replaceBelow, repairBelow, restores)
		}
		s := farmtest.Load(t, "%spolicies: {p: {kind: reliability, bands: {%s}, dispatch_below: %g, max_dispatches: %d, period: %gd}}",
			w.yaml(), bands, dispatchBelow, most, period)

		depth := func(p *twinPart, _ bool) float64 {
			switch reliability := math.Exp(-p.hazard()); {
			case reliability <= replaceBelow:
				return 1
			case reliability <= repairBelow:
				return restores
			}
			return 0
		}
		farmtest.Twin(t, s, 80, func() map[string]float64 {
			w.start()
			var calls []float64
			for now := 0.0; now < twinDays; {
				step := min(1, w.untilFailure())
				now += step
				capped := len(calls) >= most && now < calls[len(calls)-most]+period
				if w.advance(step) {
					w.visit(depth)
				} else if !capped && w.meanReliability() <= dispatchBelow && w.count(func(p *twinPart) bool { return depth(p, false) > 0 }) > 0 {
					calls = append(calls, now)
					w.visit(depth)
				}
			}
			return w.totals
		})
	})
}

func (w *twin) meanReliability() (mean float64) {
	for _, turbine := range w.turbines {
		hazard := 0.0
		for i := range turbine {
			hazard += turbine[i].hazard()
		}
		mean += math.Exp(-hazard) / float64(len(w.turbines))
	}
	return mean
}
