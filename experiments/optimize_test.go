package experiments_test

import (
	"maps"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
)

const (
	pathA, pathB, whole = "fixed_costs.a", "fixed_costs.b", "farm.turbines"
	uptime              = "availability_time"
)

// bowl is lowest, at 100, in a slanting valley at (3, 6, 7).
func bowl(x []float64, noise float64) (float64, float64) {
	a, b, c := x[0]-3, x[1]-6, x[2]-7
	return 100 + a*a + (a-b)*(a-b) + c*c/2 + noise, 1
}

// tradeOff buys availability with its first value; its second is pure waste.
func tradeOff(x []float64, noise float64) (float64, float64) {
	return 100 + x[0]*x[0] + x[1] + noise, 0.9 + x[0]/100 + noise/1000
}

func valuesOf(o *experiments.Optimum, c experiments.Candidate) []float64 {
	x := make([]float64, 3)
	for i, v := range o.Variables {
		x[i] = c.Values[v.Path].Number
	}
	return x
}

// probe is the one replication that a study runs itself, to learn the metrics.
const probe = 1

func TestEachMethodFindsTheBottomOfANoisyBowl(t *testing.T) {
	mixed := ranges(pathA+"=0..10", pathB+"=0..10", whole+"=1..20")
	integers := ranges(whole+"=1..6", "components.part.count=3..8", "vessels.boat.count=5..10")
	for want, search := range map[experiments.Method]experiments.Search{
		experiments.CMAES:     {Vary: mixed},
		experiments.GA:        {Vary: mixed, Method: experiments.GA, Generations: 20},
		experiments.Enumerate: {Vary: integers},
	} {
		for seed := range uint64(3) {
			o := optimize(t, load(t, poisson), search, experiments.Options{Seed: seed, Replications: 100, Executor: formula(bowl)})
			if truth, _ := bowl(valuesOf(o, o.Best), 0); truth > 100.15 || o.Method != want {
				t.Errorf("seed %d: %s ended at %v, where the cost is %g; want %s and 100", seed, o.Method, o.Best.Values, truth, want)
			}
		}
	}
}

func TestASmallSearchComesNearTheClosedFormsCost(t *testing.T) {
	s, options := load(t, ageing), experiments.Options{Seed: 1, Replications: 50}
	o := optimize(t, s, experiments.Search{Vary: ranges("policies.by-age.age=100d..2000d"), Budget: 1500}, options)
	const rate = 0.003462 * 2 * 365.25
	near(t, "the cost", o.Best.Metrics[cost].Mean, rate, 2*o.Best.Metrics[cost].CI95.Margin())

	best, start := runAt(t, s, o, o.Best, options), runAt(t, s, o, o.Start, options)
	if encode(t, best.Metrics) != encode(t, o.Best.Metrics) || start.Less(best, cost) != o.Saving || o.Saving.CI95.Low <= 0 {
		t.Errorf("the best's figures, or its saving of %v, are not those of a run", o.Saving)
	}
}

// Where all candidates are equal, the winner of any sample looks better than it is.
func TestTheWinnersFigureIsNotALuckyOne(t *testing.T) {
	const seeds = 200
	s, flat := load(t, poisson), formula(func(_ []float64, noise float64) (float64, float64) { return noise, 1 })
	var figures []float64
	covered, tied, finalists := 0.0, 0.0, 0.0
	for seed := range uint64(seeds) {
		o := optimize(t, s, experiments.Search{Vary: ranges(whole + "=1..8"), Budget: 1000}, experiments.Options{Seed: seed, Replications: 25, Executor: flat})
		if figures = append(figures, o.Best.Metrics[cost].Mean); o.Best.Metrics[cost].CI95.Contains(0) {
			covered++
		}
		for _, f := range o.Finalists {
			if maps.Equal(f.Values, o.Start.Values) {
				t.Fatalf("the start, %v, is listed among the finalists too", f.Values)
			}
			if finalists++; f.Tied {
				tied++
			}
		}
	}
	near(t, "the winners' mean", stat.Mean(figures, nil), 0, 1.5*margin(figures))
	near(t, "the coverage", covered/seeds, 0.95, 3*math.Sqrt(0.95*0.05/seeds))
	near(t, "the share of finalists that are tied", tied/finalists, 0.975, 0.025)
}

func TestConstraintsAreMetAtTheLeastCost(t *testing.T) {
	search := experiments.Search{Vary: ranges(pathA+"=0..10", pathB+"=0..10"), Constraints: []experiments.Constraint{{Metric: uptime, Bound: 0.95}}}
	options := experiments.Options{Replications: 100, Executor: formula(tradeOff)}
	for options.Seed = range uint64(3) {
		o := optimize(t, load(t, poisson), search, options)
		if x := valuesOf(o, o.Best); x[0] < 5 || x[0]*x[0]+x[1] > 26 || !o.Best.Feasible || o.Start.Feasible {
			t.Errorf("seed %d: ended at %v (feasible: %v), want (5, 0)", options.Seed, x, o.Best.Feasible)
		}
	}
	search.Constraints[0].Bound = 1.5
	if o := optimize(t, load(t, poisson), search, options); o.Best.Feasible || valuesOf(o, o.Best)[0] != 10 {
		t.Errorf("with no way to meet the constraint, ended at %v (feasible: %v)", o.Best.Values, o.Best.Feasible)
	}
}

func TestMaximiseUnderACeiling(t *testing.T) {
	search := experiments.Search{
		Vary: ranges(whole + "=1..10"), Objectives: []experiments.Objective{{Metric: uptime, Maximize: true}},
		Constraints: []experiments.Constraint{{Metric: cost, AtMost: true, Bound: 140}},
	}
	o := optimize(t, load(t, poisson), search, experiments.Options{Replications: 100, Executor: formula(tradeOff)})
	near(t, "the best", valuesOf(o, o.Best)[0], 6, 0)
	near(t, "the gain", o.Saving.Mean, 0.06, 0.001)
	if slices.ContainsFunc(o.Finalists, func(f experiments.Candidate) bool { return f.Tied }) {
		t.Errorf("a finalist is tied: %v", o.Finalists)
	}
}

func TestTwoObjectivesGiveTheFront(t *testing.T) {
	for method, vary := range map[experiments.Method][]experiments.Range{
		experiments.NSGA:      ranges(pathA+"=1..10", pathB+"=1..10"),
		experiments.Enumerate: ranges(whole+"=1..10", "vessels.boat.count=1..10"),
	} {
		search := experiments.Search{Vary: vary, Objectives: []experiments.Objective{{Metric: cost}, {Metric: uptime, Maximize: true}}}
		o := optimize(t, load(t, poisson), search, experiments.Options{Replications: 100, Executor: formula(tradeOff)})
		if o.Method != method || len(o.Front) < 10 || encode(t, o.Best) != encode(t, o.Front[0]) {
			t.Fatalf("%s gave %d points, or a best that is not the first; want %s", o.Method, len(o.Front), method)
		}
		reached, waste := 0.0, 0.0
		for _, c := range o.Front {
			x := valuesOf(o, c)
			if x[0] <= reached || x[0] > reached+2 {
				t.Errorf("%s: %v does not follow on from %g", method, x, reached)
			}
			reached, waste = x[0], waste+(x[1]-1)/float64(len(o.Front))
		}
		// Costs along the true front span 99. Enumeration must be on it, and breeding within 1% on average.
		near(t, "the mean waste", waste, 0, map[experiments.Method]float64{experiments.NSGA: 0.99}[method])
		near(t, "the far end", reached, 10, 0.1)
	}
}

func TestRejectedCandidatesArePassedOver(t *testing.T) {
	s := load(t, "li2021")
	pull := formula(func(x []float64, _ float64) (float64, float64) { return math.Hypot(x[0]-0.8, x[1]-0.6), 1 })
	search := experiments.Search{Vary: ranges("policies.mabo.repair_from=0.1..1", "policies.mabo.replace_from=0.1..1")}
	o := optimize(t, s, search, experiments.Options{Replications: 30, Executor: pull})
	if x := valuesOf(o, o.Best); x[0] > x[1] || math.Hypot(x[0]-0.7, x[1]-0.7) > 0.03 || o.Rejected == 0 {
		t.Errorf("ended at %v with %d rejected; the nearest sound point is (0.7, 0.7)", x, o.Rejected)
	}
}

func TestTheGeneticAlgorithmHasThePapersSize(t *testing.T) {
	generations, search := 0, experiments.Search{Vary: ranges(pathA+"=0..10", pathB+"=0..10"), Method: experiments.GA}
	executor := &ledger{Executor: formula(bowl)}
	o := optimize(t, load(t, poisson), search, experiments.Options{Replications: 8, Executor: executor})
	for _, step := range o.History {
		if step.Stage == "search" {
			generations++
		}
	}
	if first := executor.rounds[1]; generations != 50 || len(first) != 40 || first[0].To != 8 {
		t.Errorf("%d generations, the first of %d with %d replications each", generations, len(first), first[0].To)
	}
}

func TestASearchKeepsToItsBudgetAndRanges(t *testing.T) {
	s := load(t, poisson)
	property.Check(t, func(r *rapid.T) {
		n := rapid.IntRange(1, 80).Draw(r, "replications")
		search := experiments.Search{
			Vary:       ranges(whole+"=4..9", pathA+"=0.123456..2.5", pathB+"=1..1e6")[:rapid.IntRange(1, 3).Draw(r, "variables")],
			Objectives: []experiments.Objective{{Metric: cost}, {Metric: uptime}}[:rapid.IntRange(1, 2).Draw(r, "objectives")],
			Budget:     rapid.IntRange(1000, 1500).Draw(r, "budget"),
		}
		executor, last := &ledger{Executor: formula(tradeOff)}, experiments.Progress{}
		o := optimize(t, s, search, experiments.Options{Seed: 7, Replications: n, Executor: executor, Progress: func(p experiments.Progress) { last = p }})
		if used := executor.replications() + probe; used > search.Budget || used != o.ReplicationsUsed || last != (experiments.Progress{Done: used, Total: used}) {
			r.Fatalf("used %d, reported %d, and ended at %v", used, o.ReplicationsUsed, last)
		}
		for _, c := range slices.Concat(o.Finalists, o.Front, []experiments.Candidate{o.Best}) {
			for _, v := range o.Variables {
				if x := c.Values[v.Path].Number; !v.Range.Contains(x) || v.Integer && x != math.Round(x) {
					r.Fatalf("%s is %g", v.Path, x)
				}
			}
		}
		for _, b := range slices.Concat(executor.rounds[1 : len(executor.rounds)-1]...) {
			if b.Seed == 7 {
				r.Fatalf("the search saw the seed of the final measurement in %v", b)
			}
		}
	})
}

func TestOptimizeRefusesBeforeTheSearch(t *testing.T) {
	const mabo = "policies.mabo."
	vary, aims := ranges(mabo+"repair_from=0.3..0.9"), []experiments.Objective{{Metric: cost}, {Metric: uptime}, {Metric: "failures_per_year"}}
	for words, search := range map[string]experiments.Search{
		"nothing to vary":                  {},
		`did you mean "repair_from"`:       {Vary: ranges(mabo + "repair_form=0..1")},
		"is empty":                         {Vary: ranges(mabo + "repair_from=0.9..0.3")},
		"has one value":                    {Vary: ranges(mabo + "repair_from=0.3..0.3")},
		"name the one to optimise":         {Vary: ranges(whole + "=1..5")},
		"which is not being run":           {Vary: ranges(mabo+"repair_from=0..1", "policies.nabo.repair_from=0..1")},
		"rejects all":                      {Vary: ranges(mabo + "dispatch_at=-5..-1"), Method: experiments.CMAES},
		`did you mean "availability_time"`: {Vary: vary, Constraints: []experiments.Constraint{{Metric: "availability_tim"}}},
		"must be a finite number":          {Vary: vary, Constraints: []experiments.Constraint{{Metric: cost, Bound: math.NaN()}}},
		"objectives are too many":          {Vary: vary, Objectives: aims},
		"takes one objective":              {Vary: vary, Objectives: aims[:2], Method: experiments.CMAES},
		"unknown method":                   {Vary: vary, Method: "annealing"},
		"whole numbers only":               {Vary: vary, Method: experiments.Enumerate},
		"too many to enumerate":            {Vary: ranges(mabo + "dispatch_at=1..1000000"), Method: experiments.Enumerate},
		"too small":                        {Vary: vary, Budget: 100},
		"do not fit the budget":            {Vary: vary, Method: experiments.GA, Budget: 100_000},
		"sized by their budget":            {Vary: vary, Population: 10},
		"could need 5e+10 replications":    {Vary: vary, Method: experiments.GA, Population: 10_000, Generations: 10_000},
	} {
		executor := &ledger{Executor: formula(bowl)}
		_, err := experiments.Optimize(t.Context(), load(t, "li2021"), search, experiments.Options{Executor: executor})
		if refused(t, err, words); executor.replications() > 1 {
			t.Errorf("%s: %d replications were spent", words, executor.replications())
		}
	}
}
