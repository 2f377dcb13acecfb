package validation

import (
	"context"
	"errors"
	"math"
	"testing"
)

func TestAWrongInputMissesThePublishedFigures(t *testing.T) {
	s, err := Options{}.load("ding2012")
	if err != nil {
		t.Fatal(err)
	}
	b := &bench{ctx: t.Context(), example: s}
	b.example = b.variant("vessels.crew.dispatch_cost=50000", "horizon=100y") // as if access were not part of it
	result := Result{Studies: []Study{ding2012(b)}}
	if result.tally(); b.err != nil || result.Missed == 0 {
		t.Errorf("%s The error is %v.", result.Verdict(), b.err)
	}
}

func TestEachRuleAdmitsWhatIsNearAndNothingElse(t *testing.T) {
	for _, c := range []struct {
		tolerance      Tolerance
		published      []float64
		within, beyond []float64
	}{
		{Tolerance{Relative, 0.05}, []float64{200}, []float64{190.1, 209.9}, []float64{189.9, 210.1}},
		{Tolerance{Absolute, 1}, []float64{90, 95}, []float64{89.1, 92, 95.9}, []float64{88.9, 96.1}},
		{Tolerance{Absolute, 0}, []float64{14, 25}, []float64{14, 25}, []float64{13.9, 25.1}},
		{Tolerance{Margins, 2.5}, []float64{100}, []float64{95.1, 104.9}, []float64{94.9, 105.1}},
		{Tolerance{Rule: SameSign}, []float64{-30}, []float64{-1, -900}, []float64{0, 1}},
	} {
		for want, values := range map[Status][]float64{Calibrated: c.within, Missed: append(c.beyond, math.NaN())} {
			for _, ours := range values {
				if f := (measure{mean: ours, margin: 2}).beside("", c.published...).require(Calibrated, c.tolerance); f.Status != want {
					t.Errorf("%g beside %v, with tolerance %v, is %s", ours, c.published, c.tolerance, f.Status)
				}
			}
		}
	}
}

func TestAnInterruptedStudyGivesNoResult(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, study := range Studies() {
		if result, err := Run(ctx, Options{Study: study}); result != nil || !errors.Is(err, context.Canceled) {
			t.Errorf("%s gave %v and the error %v", study, result, err)
		}
	}
}
