package experiments_test

import (
	"math"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"testing/synctest"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/output"
	"github.com/fulmar-sim/fulmar/internal/testkit/studytest"
	"github.com/fulmar-sim/fulmar/models"
)

const (
	rare  = "testdata/rare.yaml"
	fault = "components.cable.failures.fault"
	noise = "components.part={ageing: calendar, failures: {trip: {rate: 2/y, cost: 10000}}}" // 0.02M a year
)

// rareCost returns the message of the warning of that kind, or "".
func rareCost(warnings []experiments.Warning) string {
	if i := slices.IndexFunc(warnings, func(w experiments.Warning) bool { return w.Kind == experiments.RareCost }); i >= 0 {
		return warnings[i].Message
	}
	return ""
}

func TestIntervalsCoverARareCostOrWarnOfIt(t *testing.T) {
	oneYear := []string{"horizon=1y", fault + "={rate: 0.02/y, cost: 5000000}"} // the same chances, sooner
	seeds := 100.0
	if thorough() {
		seeds = 1000
	}
	for name, c := range map[string]struct {
		settings []string
		options  experiments.Options
		truth    float64
	}{
		"a precision":              {nil, experiments.Options{Precision: 0.003}, 10.1e6},
		"a precision, with noise":  {[]string{noise}, experiments.Options{Precision: 0.003}, 10.12e6},
		"50 replications":          {nil, experiments.Options{Replications: 50}, 10.1e6},
		"200 replications, noise":  {[]string{noise}, experiments.Options{Replications: 200}, 10.12e6},
		"2000 replications, noise": {[]string{noise}, experiments.Options{Replications: 2000}, 10.12e6},
	} {
		s, covered, warned, misled := load(t, rare, slices.Concat(oneYear, c.settings)...), 0.0, 0.0, 0.0
		for c.options.Seed = range uint64(seeds) {
			p := run(t, s, c.options).Policies[0]
			covers := p.Metrics[cost].CI95.Contains(c.truth)
			if covers {
				covered++
			}
			if rareCost(p.Warnings) != "" {
				warned++
			} else if !covers {
				misled++
			}
		}
		t.Logf("%s: %.1f%% cover, %.1f%% warn, %.1f%% do neither", name, 100*covered/seeds, 100*warned/seeds, 100*misled/seeds)
		if misled/seeds > 0.05+3*math.Sqrt(0.95*0.05/seeds) || c.options.Precision > 0 && warned > 0 {
			t.Errorf("with %s, of %v seeds %v warn, and %v neither warn nor cover", name, seeds, warned, misled)
		}
	}
}

func TestAFailureNeverSeenIsNamed(t *testing.T) {
	const cheap = fault + "={rate: 0.00001/y, duration: 1h}"
	for name, c := range map[string]struct {
		settings []string
		failure  string
	}{
		"by rate":         {[]string{fault + ".rate=0.00001/y"}, "fault"},
		"beside noise":    {[]string{fault + "={rate: 0.00001/y, cost: 10000000000}", noise}, "fault"},
		"by life":         {[]string{fault + "={life: {weibull: {scale: 1000y, shape: 2}}, cost: 100000000}"}, "fault"},
		"by major damage": {[]string{fault + ".rate=0/y", "components.cable.damage={arrivals: 1/y, major: 0.00002, repair: {cost: 100000000}}"}, "damage"},
		"by shock":        {[]string{fault + ".rate=0/y", "shocks.anchor={arrivals: 1/y, hits: [cable], critical: 0.00002}"}, "fault"},
		"in downtime":     {[]string{cheap, fault + ".duration=1y", "farm.downtime_penalty=50000"}, "fault"},
		"in its vessel":   {[]string{cheap, "vessels.layer={hire: on-request, charter: 100d, day_rate: 5000000}"}, "fault"},
		"in a spare's wait": {
			[]string{cheap, fault + ".spare=length", "spares.length={stock: 0, lead_time: 2y}", "farm.downtime_penalty=50000"}, "fault",
		},
		"made rare by the policy": {[]string{
			fault + "={life: {weibull: {scale: 5y, shape: 6}}, cost: 100000000}", "components.cable.preventive={cost: 1}", "policies.early={kind: age-replacement, age: 1y}",
		}, "fault"},
	} {
		r := run(t, load(t, rare, c.settings...), experiments.Options{Precision: 0.01, Replications: 100})
		if got, want := rareCost(r.Policies[0].Warnings), c.failure+" of cable (seen 0 times)"; !strings.Contains(got, want) || r.Replications != 100 || !r.Imprecise {
			t.Errorf("%s: after %d replications (imprecise: %v) the warning is %q", name, r.Replications, r.Imprecise, got)
		}
	}
}

func TestWhatIsCertainOrSlightStopsAtOnce(t *testing.T) {
	for name, settings := range map[string][]string{
		"a rate of zero":            {fault + ".rate=0/y"},
		"a constant life":           {fault + "={life: 3y, cost: 100000000}"},
		"a life beyond the horizon": {fault + "={life: {uniform: {min: 21y, max: 30y}}, cost: 100000000}"},
		"a failure that is free":    {fault + ".cost=0"},
		"a cent a year":             {fault + ".rate=1e-10/y"},
		"always renewed in time": {
			fault + "={life: {uniform: {min: 6y, max: 9y}}, cost: 100000000}", "components.cable.preventive={cost: 1}", "policies.early={kind: age-replacement, age: 6y}",
		},
	} {
		r := run(t, load(t, rare, settings...), experiments.Options{Precision: 0.001})
		if p := r.Policies[0]; r.Replications != 64 || r.Imprecise || p.Warnings != nil || p.Metrics[cost].CI95.Margin() != 0 {
			t.Errorf("%s: %v after %d replications, with the warnings %v", name, p.Metrics[cost], r.Replications, p.Warnings)
		}
	}
}

func TestALongTailIsNamedByItsMetric(t *testing.T) {
	s := load(t, rare, fault+"={rate: 1/y, duration: {lognormal: {median: 1h, sigma: 3}}}", "farm.downtime_penalty=10000")
	if got := rareCost(run(t, s, experiments.Options{Replications: 100}).Policies[0].Warnings); !strings.Contains(got, "lost_revenue_per_year") {
		t.Errorf("the warning is %q", got)
	}
}

// A spare saves 0.2M a year in downtime and costs 0.1M to hold. That is slight beside the farm's other
// noise, but until a fault is seen the spare looks like a certain waste.
func TestNoLeadIsBeyondDoubtWhileARareCostDecidesIt(t *testing.T) {
	s := load(t, rare, fault+"={rate: 0.0002/y, spare: length}", "spares.length={stock: 0, lead_time: 1y, holding_cost: 100000}", "farm.downtime_penalty=115000",
		"components.part={ageing: calendar, failures: {trip: {rate: 2/y, cost: 100000000}}}")
	options := experiments.Options{Replications: 20}
	if alone := run(t, s, options).Policies[0].Warnings; alone != nil {
		t.Fatalf("the total alone has the warnings %v", alone)
	}
	for path, doubtful := range map[string]bool{"spares.length.stock": true, "fixed_costs.rent": false} {
		r, err := experiments.Sweep(t.Context(), s, []experiments.Axis{{Path: path, Values: []string{"0", "1"}}}, options)
		if err != nil {
			t.Fatal(err)
		}
		if verdict := output.SweepVerdict(r).String(); strings.Contains(verdict, "beyond doubt") == doubtful {
			t.Errorf("over %s, the verdict is %q", path, verdict)
		}
	}
}

func TestSearchesAndAnalysesWarnToo(t *testing.T) {
	s, options := load(t, rare), experiments.Options{Replications: 20}
	o := optimize(t, s, experiments.Search{Vary: ranges("farm.turbines=1..2"), Budget: 1000}, options)
	if rareCost(o.Best.Warnings) == "" || rareCost(o.Start.Warnings) == "" {
		t.Errorf("the best has the warnings %v, and the start %v", o.Best.Warnings, o.Start.Warnings)
	}
	analysis := experiments.Analysis{Vary: ranges(fault + ".rate=0/y..0.001/y"), SwingsOnly: true}
	r, err := experiments.Sensitivity(t.Context(), load(t, rare, fault+".rate=0/y"), analysis, options)
	if err != nil || rareCost(r.Warnings) == "" {
		t.Errorf("a swing to a rare cost gives %+v, %v", r, err)
	}
}

func TestTheExamplesHaveNoRareCost(t *testing.T) {
	if !thorough() {
		t.Skip("it runs every example in full; set FULMAR_SLOW=1")
	}
	for _, name := range scenario.Examples() {
		for seed := range uint64(3) {
			for _, p := range run(t, load(t, name), experiments.Options{Seed: seed + 1}).Policies {
				if message := rareCost(p.Warnings); message != "" {
					t.Errorf("%s, %s, seed %d: %s", name, p.Name, seed+1, message)
				}
			}
		}
	}
}

func TestAPrecisionDoesNotStopAtNoSpreadWhereARareCostIsNoFailure(t *testing.T) {
	// One false alarm in 200 years costs 20M, so the mean is 10.1M.
	s := load(t, rare, "horizon=1y", fault+"={life: 500y}", "components.cable.preventive={cost: 20000000}",
		"components.cable.monitoring={detectability: 0, false_alarms: 0.005/y}", "policies.watched={kind: corrective, monitors: cable}")
	for seed := range uint64(5) {
		p := run(t, s, experiments.Options{Seed: seed, Precision: 0.05}).Policy("watched")
		if e := p.Metrics[cost]; e.CI95.Margin() == 0 || math.Abs(e.Mean-10.1e6) > 2*e.CI95.Margin() {
			t.Errorf("seed %d gives %v", seed, e)
		}
	}
}

func TestAPrecisionDoesNotStopAtNoSpreadWhereOnlyASecondFailureCosts(t *testing.T) {
	// A failure waits only if another took the one spare within its lead time L. At a rate r a year, that
	// is about r²((1-L)L²/2 + L³/6) years, or 8.3 hours.
	s := load(t, rare, "horizon=1y", fault+"={rate: 0.1/y, spare: kit}", "spares.kit={stock: 1, lead_time: 200d}", "farm.downtime_penalty=1000")
	for seed := range uint64(10) {
		e := run(t, s, experiments.Options{Seed: seed, Precision: 0.001, Replications: 20_000}).Policies[0].Metrics["lost_revenue_per_year"]
		if math.Abs(e.Mean-8300) > 2*e.CI95.Margin() {
			t.Errorf("seed %d gives %v", seed, e)
		}
	}
}

func TestSizingRareFailuresKeepsToTheExecutorsWorkers(t *testing.T) {
	type embeds struct{ experiments.Local }
	type hides struct{ experiments.Executor }
	for name, c := range map[string]struct {
		executor experiments.Executor
		want     int32
	}{
		"one embedded": {embeds{experiments.Local{Workers: 1}}, 1},
		"two embedded": {embeds{experiments.Local{Workers: 2}}, 2},
		"unknown":      {hides{experiments.Local{Workers: 2}}, 1},
	} {
		synctest.Test(t, func(t *testing.T) { // on its clock, all that can run together do
			const replications = 2 * 4
			var started, running, together atomic.Int32
			s := studytest.Load(t, func(*models.World) {
				if started.Add(1) > replications {
					running.Add(1)
					time.Sleep(time.Second)
					together.CompareAndSwap(0, running.Load())
				}
			}, scenario.Setting{Path: "components.gear.failures.fire", Value: "{rate: 0.00001/y, cost: 1000000}"})
			if run(t, s, experiments.Options{Replications: 4, Executor: c.executor}); together.Load() != c.want {
				t.Errorf("%s: %d policies were sized at once, want %d", name, together.Load(), c.want)
			}
		})
	}
}
