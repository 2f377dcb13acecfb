package experiments_test

import (
	"math"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

func examine(t *testing.T, s *scenario.Scenario, analysis experiments.Analysis, options experiments.Options) *experiments.SensitivityResult {
	t.Helper()
	r, err := experiments.Sensitivity(t.Context(), s, analysis, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

// Total cost is 10 x rate x cost / 5 + a, with rate on 1..3, cost on 50..150 and a on 0..400. The
// variances are 4 x 100² / 3 from the rate alone, 4 x 2² x 100² / 12 from the cost alone, 4 x 100² / 36
// from both, and 400² / 12 from a: 12, 12, 1 and 12 parts in 37.
func TestSensitivityOfAFarmWithAClosedForm(t *testing.T) {
	const rate, price = "components.part.failures.fault.rate", "components.part.failures.fault.cost"
	analysis := experiments.Analysis{Vary: ranges("vessels.boat.count=1..3", rate+"=1/y..3/y", price+"=50..150", pathA+"=0..400"), Samples: 1000}
	executor := &ledger{Executor: experiments.Local{}}
	r := examine(t, load(t, poisson), analysis, experiments.Options{Seed: 1, Replications: 200, Executor: executor})
	want := map[string]struct{ low, high, first, total float64 }{
		rate: {-200, 200, 12, 13}, price: {-200, 200, 12, 13}, pathA: {0, 400, 12, 12}, "vessels.boat.count": {},
	}
	for _, i := range r.Influences {
		w := want[i.Path]
		near(t, i.Path+" at its low end", i.Low.Mean, w.low, 1.5*i.Low.CI95.Margin()+1e-9)
		near(t, i.Path+" at its high end", i.High.Mean, w.high, 1.5*i.High.CI95.Margin()+1e-9)
		near(t, i.Path+"'s swing", i.Swing.Mean, i.High.Mean-i.Low.Mean, 1e-9)
		near(t, i.Path+"'s first index", i.First.Value, w.first/37, min(1.5*i.First.CI95.Margin(), 0.07))
		near(t, i.Path+"'s total index", i.Total.Value, w.total/37, min(1.5*i.Total.CI95.Margin(), 0.07))
	}
	if last := r.Influences[3].Path; last != "vessels.boat.count" || r.ReplicationsUsed != executor.replications()+probe {
		t.Errorf("%s has the least swing, and %d of %d replications are reported", last, r.ReplicationsUsed, executor.replications())
	}
}

func TestIndicesAreLeftOutWhereTheyMeanNothing(t *testing.T) {
	const mabo = "policies.mabo."
	chance := formula(func(_ []float64, noise float64) (float64, float64) { return noise, math.Pi })
	for words, analysis := range map[string]experiments.Analysis{
		"one input":            {Vary: ranges(mabo + "repair_from=0.3..0.9")},
		"above replace_from":   {Vary: ranges(mabo+"repair_from=0.3..0.9", mabo+"replace_from=0.6..1")},
		"by more than chance":  {Vary: ranges(mabo+"repair_from=0.3..0.5", mabo+"replace_from=0.6..1"), Samples: 64},
		"the sample does not ": {Vary: ranges(mabo+"repair_from=0.3..0.5", mabo+"replace_from=0.6..1"), Samples: 32, Metric: uptime},
	} {
		r := examine(t, load(t, "li2021"), analysis, experiments.Options{Executor: chance})
		if !strings.Contains(r.NoIndices, words) || r.Samples != 0 || r.Influences[0].Total != nil || r.Policy != "mabo" {
			t.Errorf("got %d samples of %s and the reason %q, want %q", r.Samples, r.Policy, r.NoIndices, words)
		}
	}
}

func TestSensitivityRefusals(t *testing.T) {
	vary := ranges("policies.mabo.repair_from=0.3..0.9")
	for words, analysis := range map[string]experiments.Analysis{
		"above replace_from":      {Vary: ranges("policies.mabo.repair_from=0.3..0.99")},
		"3 samples":               {Vary: vary, Samples: 3},
		`unknown metric "profit"`: {Vary: vary, Metric: "profit"},
	} {
		_, err := experiments.Sensitivity(t.Context(), load(t, "li2021"), analysis, experiments.Options{})
		refused(t, err, words)
	}
}
