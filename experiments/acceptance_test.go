package experiments_test

import (
	"os"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/policies/exact"
)

// The searches here are full-sized, and take minutes: FULMAR_SLOW=1 go test -v -timeout 1h -run Published ./experiments

func thorough() bool { return os.Getenv("FULMAR_SLOW") != "" }

func slow(t *testing.T) {
	if !thorough() {
		t.Skip("takes minutes; set FULMAR_SLOW=1 to run it")
	}
}

// judge is a seed that no search here uses.
const judge = 1000

func TestPublishedOptimumOfLi2021(t *testing.T) {
	slow(t)
	const mabo = "policies.mabo."
	s, check := load(t, "li2021"), experiments.Options{Policies: []string{"mabo"}, Seed: judge, Replications: 10_000}
	paper := &run(t, load(t, "li2021", mabo+"repair_from=0.65", mabo+"replace_from=0.94", mabo+"dispatch_at=3"), check).Policies[0]
	search := experiments.Search{Vary: ranges(mabo+"repair_from=0.1..0.95", mabo+"replace_from=0.5..1", mabo+"dispatch_at=1..15")}
	for seed := uint64(1); seed <= 5; seed++ {
		o := optimize(t, s, search, experiments.Options{Seed: seed})
		excess, size := runAt(t, s, o, o.Best, check).Less(paper, cost), paper.Metrics[cost].Mean/100
		t.Logf("seed %d: %s on %d replications, %+.3f%% ± %.3f%%", seed, encode(t, o.Best.Values), o.ReplicationsUsed, excess.Mean/size, excess.CI95.Margin()/size)
		if o.ReplicationsUsed > 100_000 || excess.Mean/size > 0.3 {
			t.Errorf("seed %d: want at most 100,000 replications, and 0.3%% above the paper's optimum", seed)
		}
	}
}

func TestPublishedOptimaOfDing2012(t *testing.T) {
	slow(t)
	const (
		p                     = "policies.p."
		repair, replace, part = "repair_from=0.1..1", "replace_from=0.2..1.6", "restores=0.1..0.9"
		failed, running       = p + "failed_turbine.", p + "running_turbines."
	)
	for _, c := range []struct {
		name, policy string
		vary         []string
		published    float64 // dollars a turbine a day
	}{
		{"perfect", "replace_from: 1.5", []string{failed + replace, running + replace}, 167.2},
		{"imperfect", "repair_from: 1, restores: 0.5", []string{failed + repair, running + repair}, 123.4},
		{"two-level", "repair_from: 1, replace_from: 1.5, restores: 0.5", []string{failed + repair, failed + replace, running + repair, running + replace}, 122.7},
		{"perfect, one threshold", "replace_from: 1.5", []string{p + replace}, 168.8},
		{"imperfect, one threshold", "repair_from: 1, restores: 0.5", []string{p + repair, p + part}, 125.1},
		{"two-level, one threshold", "repair_from: 1, replace_from: 1.5, restores: 0.5", []string{p + repair, p + replace, p + part}, 123.6},
	} {
		s := load(t, "ding2012", "policies={p: {kind: opportunistic, "+c.policy+"}}")
		o := optimize(t, s, experiments.Search{Vary: ranges(c.vary...)}, experiments.Options{Seed: 1, Replications: 50})
		got := o.Best.Metrics[cost]
		const turbineDays = 10 * 365.25
		t.Logf("%s: %.1f ± %.1f against %.1f, at %s on %d replications", c.name, got.Mean/turbineDays, got.CI95.Margin()/turbineDays, c.published, encode(t, o.Best.Values), o.ReplicationsUsed)
		if got.Mean/turbineDays > 1.02*c.published {
			t.Errorf("%s: more than 2%% above the published optimum", c.name)
		}
	}
}

func TestPublishedOptimumOfShafiee2013(t *testing.T) {
	slow(t)
	const count = "policies.ndpm.dispatch_at"
	for _, major := range []string{"0.1", "0.5", "0.9"} {
		s := load(t, "shafiee2013", "components.blade.damage.major="+major)
		solution, err := exact.DamageCountOf(s.Model)
		if err != nil {
			t.Fatal(err)
		}
		o := optimize(t, s, experiments.Search{Vary: ranges(count + "=1..30")}, experiments.Options{Seed: 1, Replications: 100})
		found, best := int(o.Best.Values[count].Number), solution.Optimum()
		excess := 100 * (solution.CostPerDay(found)/best.CostPerDay - 1)
		t.Logf("major %s: %d against %d, %+.3f%%, on %d replications", major, found, best.Count, excess, o.ReplicationsUsed)
		near(t, "the percentage above the exact minimum", excess, 0, 0.3)
	}
}

func TestPublishedBestAge(t *testing.T) {
	slow(t)
	for seed := uint64(1); seed <= 5; seed++ {
		o := optimize(t, load(t, ageing), experiments.Search{Vary: ranges("policies.by-age.age=100d..2000d")}, experiments.Options{Seed: seed})
		age := o.Best.Values["policies.by-age.age"].Number
		t.Logf("seed %d: %g days on %d replications", seed, age, o.ReplicationsUsed)
		near(t, "the best age", age, 493.05, 0.05*493.05)
	}
}
