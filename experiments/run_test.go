package experiments_test

import (
	"context"
	"encoding/json"
	"errors"
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

func TestEveryStudyGivesTheSameBytesHoweverItIsRun(t *testing.T) {
	s := load(t, ageing, "horizon=3y", "warm_up=0", "components.part.preventive.cost=1 ± 20%")
	vary := ranges("policies.by-age.age=200d..900d", "farm.turbines=1..3")
	studies := map[string]func(experiments.Options) (any, error){
		"run": func(o experiments.Options) (any, error) {
			o.Replications, o.Precision = 0, 0.03
			return experiments.Run(t.Context(), s, o)
		},
		"sweep": func(o experiments.Options) (any, error) {
			return experiments.Sweep(t.Context(), s, []experiments.Axis{{Path: "horizon", Values: []string{"2y", "3y"}}}, o)
		},
		"optimize": func(o experiments.Options) (any, error) {
			return experiments.Optimize(t.Context(), s, experiments.Search{Vary: vary, Budget: 1000}, o)
		},
		"sensitivity": func(o experiments.Options) (any, error) {
			return experiments.Sensitivity(t.Context(), s, experiments.Analysis{Vary: vary, Samples: 32}, o)
		},
	}
	for name, study := range studies {
		with := func(seed uint64, executor experiments.Executor) string {
			result, err := study(experiments.Options{Seed: seed, Replications: 20, Executor: executor})
			if err != nil {
				t.Fatal(name, err)
			}
			return encode(t, result)
		}
		want := with(1, experiments.Local{Workers: 1})
		if with(1, experiments.Local{Workers: 8}) != want || with(1, backwards{}) != want {
			t.Errorf("%s depends on how it is run", name)
		}
	}
}

func TestOneReplicationCanBeRerunAlone(t *testing.T) {
	s := load(t, "li2021", "farm.turbines=5", "vessels.crew.dispatch_cost=50000 ± 20%")
	all, alone := run(t, s, experiments.Options{Seed: 3, Replications: 20}), run(t, s, experiments.Options{Seed: 3, Replications: 1, First: 13})
	for i, p := range all.Policies {
		for _, metric := range all.MetricNames {
			near(t, p.Name+" "+metric, alone.Policies[i].Metrics[metric].Mean, p.Values(metric)[13], 0)
		}
	}
}

func TestIntervalsCoverTheTrueMean(t *testing.T) {
	const truth = 400
	s, seeds := load(t, poisson), 300.0
	if thorough() {
		seeds = 1000
	}
	for name, options := range map[string]experiments.Options{
		"5 replications": {Replications: 5}, "50 replications": {Replications: 50},
		"a precision of 5%": {Precision: 0.05}, "a precision of 3%": {Precision: 0.03},
	} {
		covered := 0.0
		for options.Seed = range uint64(seeds) {
			e := run(t, s, options).Policies[0].Metrics[cost]
			if e.CI95.Contains(truth) {
				covered++
			}
			if options.Precision > 0 && e.CI95.Margin() > options.Precision*e.Mean {
				t.Fatalf("%s, seed %d: stopped at %v", name, options.Seed, e)
			}
		}
		t.Logf("%s: %.1f%%", name, 100*covered/seeds)
		near(t, "the coverage with "+name, covered/seeds, 0.95, 3*math.Sqrt(0.95*0.05/seeds))
	}
}

func TestPrecisionSpendsAboutWhatTheoryNeeds(t *testing.T) {
	const need = 8000 * (1.96 / 4) * (1.96 / 4) // 1% of the mean is 4
	r := run(t, load(t, poisson), experiments.Options{Precision: 0.01})
	if n := float64(r.Replications); n < 0.9*need || n > 1.3*need || r.Imprecise {
		t.Errorf("ran %v replications (imprecise: %v), and theory needs %.0f", n, r.Imprecise, need)
	}
	if r = run(t, load(t, poisson), experiments.Options{Precision: 0.01, Replications: 100}); r.Replications != 100 || !r.Imprecise {
		t.Errorf("with a limit of 100, ran %d (imprecise: %v)", r.Replications, r.Imprecise)
	}
}

func margin(values []float64) float64 {
	n := float64(len(values))
	return distuv.StudentsT{Sigma: 1, Nu: n - 1}.Quantile(0.975) * stat.StdDev(values, nil) / math.Sqrt(n)
}

func TestDifferencesArePaired(t *testing.T) {
	r := run(t, load(t, ageing, "horizon=5y", "warm_up=0", "farm.turbines=10", "policies.by-age.age=1300d"), experiments.Options{Replications: 100})
	base, other := &r.Policies[0], &r.Policies[1]
	var gaps []float64
	for i, x := range other.Values(cost) {
		gaps = append(gaps, x-base.Values(cost)[i])
	}
	d := other.Difference[cost]
	near(t, "the difference", d.Mean, stat.Mean(gaps, nil), 1e-12)
	near(t, "its margin", d.CI95.Margin(), margin(gaps), 1e-12)
	if unpaired := math.Hypot(margin(base.Values(cost)), margin(other.Values(cost))); d.CI95.Margin() > 0.7*unpaired {
		t.Errorf("the paired margin %g is little better than the unpaired %g", d.CI95.Margin(), unpaired)
	}
	if d != other.Less(base, cost) || base.Difference != nil {
		t.Errorf("Less gives %v for %v, and the baseline has the differences %v", other.Less(base, cost), d, base.Difference)
	}
}

func TestTablesAgreeWithReplicationsRunOneByOne(t *testing.T) {
	const n = 21 // three batches, of unequal sizes
	s, options := load(t, "li2021", "farm.turbines=5", "horizon=6y"), experiments.Options{Policies: []string{"mabo"}, Replications: n}
	pooled := run(t, s, options).Policies[0]
	var singles []experiments.PolicyResult
	for options.First = range n {
		options.Replications = 1
		singles = append(singles, run(t, s, options).Policies[0])
	}
	varying := 0
	for _, table := range pooled.Tables {
		for _, column := range table.Columns {
			for row, name := range table.Rows {
				var cells []float64
				for _, single := range singles {
					_, c := single.Column(table.Name, column.Name)
					cells = append(cells, c.Mean[row])
				}
				what, mean := table.Name+"/"+name+"/"+column.Name, stat.Mean(cells, nil)
				near(t, what, column.Mean[row], mean, 1e-9*math.Abs(mean))
				near(t, what+"'s margin", column.Margin[row], margin(cells), 1e-9*math.Abs(mean))
				if column.Margin[row] > 0 {
					varying++
				}
			}
		}
	}
	if varying < 20 {
		t.Errorf("only %d cells vary", varying)
	}
}

func TestEstimateOfOneToTen(t *testing.T) {
	count := 0.0
	next := formula(func([]float64, float64) (float64, float64) { count++; return count, 0.1 })
	p := run(t, load(t, poisson), experiments.Options{Replications: 10, Executor: next}).Policies[0]
	e := p.Metrics[cost]
	// Student's t for 9 degrees of freedom is 2.262157 in the tables, and the variance is 55/6.
	near(t, "the margin", e.CI95.Margin(), 2.262157*math.Sqrt(55.0/6/10), 1e-6)
	for want, got := range map[float64]float64{1.9: e.Q10, 5.5: e.Q50, 9.1: e.Q90} {
		near(t, "a quantile", got, want, 1e-12)
	}
	if got := encode(t, p.Metrics["availability_time"]); got != `{"mean":0.1,"ci95":[0.1,0.1],"q10":0.1,"q50":0.1,"q90":0.1}` {
		t.Errorf("a constant became %s", got)
	}
}

func TestAnEstimateIsWrittenToItsPrecision(t *testing.T) {
	for want, e := range map[string][2]float64{
		"1234 ± 56": {1234.4, 56.2}, "0.96314 ± 0.00040": {0.963141, 0.000401}, "2064123 ± 22000": {2064123.4, 22000}, "0.1": {0.1, 0}, "7": {7, math.Inf(1)},
	} {
		if got := (experiments.Estimate{Mean: e[0], CI95: experiments.Interval{Low: e[0] - e[1], High: e[0] + e[1]}}).String(); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestOnlyAMonitorThatDetectsHasAReturn(t *testing.T) {
	for detectability, want := range map[string]int{"0": 0, "0.8": 1} {
		monitor := "components.part.monitoring={investment: 1, pf_interval: 30d, detectability: " + detectability + "}"
		r := run(t, load(t, ageing, "horizon=5y", monitor, "policies.by-age.monitors=[part]"), experiments.Options{Replications: 2})
		if got := r.Policy("by-age").Monitors; len(got) != want || r.Policy("by-luck") != nil {
			t.Errorf("with detectability %s, the returns are %v", detectability, got)
		}
	}
}

func TestAResultSurvivesJSON(t *testing.T) {
	for _, n := range []int{1, 5} { // one replication has no intervals
		text := encode(t, run(t, load(t, ageing), experiments.Options{Replications: n}))
		var back experiments.Result
		if err := json.Unmarshal([]byte(text), &back); err != nil || encode(t, back) != text {
			t.Errorf("with %d replications it changed, or gave the error %v", n, err)
		}
	}
}

func TestUncertainInputsWidenTheQuantiles(t *testing.T) {
	const n = 3000
	options := experiments.Options{Replications: n}
	for doubt, want := range map[string][3]float64{
		"1000 ± 20%": {840, 1000, 1160},
		"{uncertain: {triangular: {min: 0, mode: 0, max: 1000}}}": {51.3, 292.9, 683.8},
		"{uncertain: {lognormal: {median: 1000, sigma: 0.1}}}":    {879.7, 1000, 1136.7},
	} {
		e := run(t, load(t, poisson, "fixed_costs.a="+doubt), options).Policies[0].Metrics["fixed_cost_per_year"]
		for i, got := range []float64{e.Q10, e.Q50, e.Q90} {
			near(t, "a quantile of "+doubt, got, want[i], 0.04*(want[2]-want[0]))
		}
	}
	// A rate drawn once for the farm's life adds the variance of a uniform on 200 to 600 to that of chance.
	values := run(t, load(t, poisson, "components.part.failures.fault.rate=2/y ± 50%"), options).Policies[0].Values(cost)
	const variance = 8000 + 400*400/12.0
	near(t, "the variance with an uncertain rate", stat.Variance(values, nil), variance, 3*variance*math.Sqrt(2.0/n))
}

func TestPoliciesShareTheirUncertainInputs(t *testing.T) {
	r := run(t, load(t, ageing, "horizon=1y", "fixed_costs.rent=1000 ± 50%"), experiments.Options{Replications: 20})
	const fixed = "fixed_cost_per_year"
	if p := r.Policies[1]; p.Difference[fixed] != (experiments.Estimate{}) || p.Metrics[fixed].CI95.Margin() == 0 {
		t.Errorf("the rent is %v, and differs between the policies by %v", p.Metrics[fixed], p.Difference[fixed])
	}
}

type idle struct{}

func (idle) Execute(context.Context, *scenario.Scenario, []experiments.Batch, func(int, *experiments.Sample) error) error {
	return nil
}

func TestRunFailsWithoutItsSamples(t *testing.T) {
	if _, err := experiments.Run(t.Context(), load(t, poisson), experiments.Options{Executor: idle{}}); err == nil {
		t.Error("an executor that delivered nothing gave a result")
	}
	ctx, cancel := context.WithCancel(t.Context())
	options := experiments.Options{Progress: func(p experiments.Progress) {
		if p.Done > 300 {
			cancel()
		}
	}}
	defer cancel()
	_, err := experiments.Optimize(ctx, load(t, ageing), experiments.Search{Vary: ranges("policies.by-age.age=1y..2y")}, options)
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled search gave %v", err)
	}
}

func TestRunRefusesBadOptions(t *testing.T) {
	for words, options := range map[string]experiments.Options{
		"-1 replications":    {Replications: -1},
		"precision of NaN":   {Precision: math.NaN()},
		"first replication":  {First: -1},
		`did you mean "run"`: {Policies: []string{"rnu"}},
		"twice":              {Policies: []string{"run", "run"}},
	} {
		_, err := experiments.Run(t.Context(), load(t, poisson), options)
		refused(t, err, words)
	}
}
