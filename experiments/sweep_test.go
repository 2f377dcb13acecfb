package experiments_test

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

// axes reads PATH=a,b,c.
func axes(texts ...string) (all []experiments.Axis) {
	for _, s := range settings(texts...) {
		all = append(all, experiments.Axis{Path: s.Path, Values: strings.Split(s.Value, ",")})
	}
	return all
}

func sweep(t *testing.T, s *scenario.Scenario, grid []experiments.Axis, options experiments.Options) *experiments.SweepResult {
	t.Helper()
	r, err := experiments.Sweep(t.Context(), s, grid, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func TestEachPointIsTheRunOfItsValues(t *testing.T) {
	options := experiments.Options{Seed: 4, Replications: 12}
	r := sweep(t, load(t, ageing), axes("horizon=4y,9y", "policies.by-age.age=1y,500d"), options)
	for i, at := range [][2]string{{"4y", "1y"}, {"4y", "500d"}, {"9y", "1y"}, {"9y", "500d"}} {
		for j, want := range run(t, load(t, ageing, "horizon="+at[0], "policies.by-age.age="+at[1]), options).Policies {
			if got := r.Points[i].Policies[j]; encode(t, got.Metrics) != encode(t, want.Metrics) || encode(t, got.Difference) != encode(t, want.Difference) {
				t.Errorf("%s at %v differs from its run", want.Name, at)
			}
		}
	}
	if got := encode(t, r.Points[0].Values) + encode(t, r.Variables[1]); got != `{"horizon":4,"policies.by-age.age":365.25}{"path":"policies.by-age.age","unit":"d"}` {
		t.Errorf("the first point and second variable are %s", got)
	}
}

func TestPointsShareTheirRandomNumbers(t *testing.T) {
	r := sweep(t, load(t, poisson), axes("fixed_costs.a=7,0,3"), experiments.Options{Replications: 20})
	if r.Cheapest.Point != 1 || r.Cheapest.Policy != "run" {
		t.Errorf("the cheapest is %v", r.Cheapest)
	}
	excess := r.Points[0].Excess["run"]
	near(t, "the excess", excess.Mean, 7, 1e-9)
	near(t, "its margin", excess.CI95.Margin(), 0, 1e-9)
}

func TestSweepSkipsWhatTheScenarioRejects(t *testing.T) {
	grid := axes("policies.mabo.repair_from=0.99,0.5", "partial_repair.failure_age=keep,redraw", "policies.mabo.dispatch_at=2%,3")
	r := sweep(t, load(t, "li2021", "farm.turbines=2"), grid, experiments.Options{Replications: 2, Policies: []string{"mabo"}})
	for i, p := range r.Points {
		if skipped := i < 4; skipped != strings.Contains(p.Skipped, "above replace_from") || skipped != (len(p.Policies) == 0) {
			t.Errorf("point %d has %d policies, and the reason %q", i, len(p.Policies), p.Skipped)
		}
	}
	if got := encode(t, r.Points[6].Values); got != `{"partial_repair.failure_age":"redraw","policies.mabo.dispatch_at":"2%","policies.mabo.repair_from":0.5}` {
		t.Errorf("the values are %s", got)
	}
	var back experiments.SweepResult
	if err := json.Unmarshal([]byte(encode(t, r)), &back); err != nil || encode(t, back) != encode(t, r) {
		t.Errorf("the result changed in JSON, or gave the error %v", err)
	}
}

func TestEachPointGetsTheReplicationsThatItNeeds(t *testing.T) {
	r := sweep(t, load(t, poisson), axes("fixed_costs.a=0,10000"), experiments.Options{Precision: 0.02})
	if noisy, steady := r.Points[0].Replications, r.Points[1].Replications; noisy < 400 || steady != 64 {
		t.Errorf("they got %d and %d; theory needs 480 and the least", noisy, steady)
	}
}

func TestALargeSweepKeepsOnlyItsCheapestReplications(t *testing.T) {
	s := load(t, poisson)
	axis, err := ranges("fixed_costs.a=0..59")[0].Steps(s, "1")
	if err != nil {
		t.Fatal(err)
	}
	executor := &ledger{Executor: formula(func(x []float64, _ float64) (float64, float64) { return 100 - x[0], 1 })}
	r := sweep(t, s, []experiments.Axis{axis}, experiments.Options{Replications: 10_000, Executor: executor})
	dearest, second := r.Points[0], r.Points[58]
	if len(executor.rounds) != 2 || r.Cheapest.Point != 59 || dearest.Policies[0].Values(cost) != nil || len(second.Policies[0].Values(cost)) != 10_000 {
		t.Errorf("took %d rounds, found %v cheapest, or kept the wrong values", len(executor.rounds), r.Cheapest)
	}
	if e := dearest.Excess["run"]; e.Mean != 59 || !math.IsInf(e.CI95.Margin(), 1) || second.Excess["run"].CI95.Low != 1 {
		t.Errorf("the excesses are %v and %v", e, second.Excess["run"])
	}
}

func TestSweepRefusesBeforeAnyWork(t *testing.T) {
	many := strings.Repeat("1,", 999) + "1"
	for words, grid := range map[string][]experiments.Axis{
		"nothing to vary":           nil,
		"no values":                 {{Path: "horizon"}},
		`did you mean "turbines"`:   axes("farm.turbins=1,2"),
		"has no unit":               axes("horizon=5y,6"),
		"whole number":              axes("farm.turbines=1,1.5"),
		"blank":                     axes("farm.turbines=1,,2"),
		"given twice":               axes("horizon=1y,365.25d"),
		"varied twice":              axes("farm.turbines=1", "farm.turbines=2"),
		"changes nothing":           axes("replications=1,2"),
		"which is not being run":    axes("policies.by-age.age=1y"),
		"the grid has 1e+09 points": axes("horizon="+many, "warm_up="+many, "farm.turbines="+many),
		"must not be negative":      axes("farm.turbines=-1,-2"),
	} {
		executor := &ledger{Executor: idle{}}
		_, err := experiments.Sweep(t.Context(), load(t, ageing), grid, experiments.Options{Policies: []string{"corrective"}, Executor: executor})
		if refused(t, err, words); executor.rounds != nil {
			t.Errorf("%s: work was started", words)
		}
	}
}

func TestSteps(t *testing.T) {
	s := load(t, ageing)
	for text, want := range map[string]string{
		"policies.by-age.age=300d..650d:100d": "300d 400d 500d 600d",
		"policies.by-age.age=6mo..2y:6mo":     "0.5y 1y 1.5y 2y",
		"discount_rate=0..6%:2%":              "0% 2% 4% 6%",
		"discount_rate=1%..5%:1":              "longer than the range",
		"farm.turbines=3..3:1":                "3",
		"farm.turbines=5..1:1":                "is empty",
		"farm.turbines=1..5:0":                "above zero",
		"farm.turbines=1..5:0.5":              "whole number",
		"horizon=1y..5y:1":                    "has no unit",
		"horizon=1y..500y:1s":                 "take longer steps",
		"policies.by-age.kind=1..2:1":         "is not a number",
	} {
		span, step, _ := strings.Cut(text, ":")
		if axis, err := ranges(span)[0].Steps(s, step); err != nil {
			refused(t, err, want)
		} else if got := strings.Join(axis.Values, " "); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
}

func TestDecimalStepsAreExact(t *testing.T) {
	s := load(t, poisson)
	property.Check(t, func(t *rapid.T) {
		low, step, count := rapid.IntRange(0, 5000).Draw(t, "low"), rapid.IntRange(1, 700).Draw(t, "step"), rapid.IntRange(1, 40).Draw(t, "count")
		var want []string
		thousandths := func(n int) string { return strconv.FormatFloat(float64(n)/1000, 'f', -1, 64) }
		for i := range count {
			want = append(want, thousandths(low+i*step))
		}
		axis, err := experiments.Range{Path: "fixed_costs.a", Low: want[0], High: want[count-1]}.Steps(s, thousandths(step))
		if err != nil || !slices.Equal(axis.Values, want) {
			t.Fatalf("got %v and the error %v, want %v", axis.Values, err, want)
		}
	})
}
