package bench

import (
	"context"
	"fmt"
	"os"
	"runtime"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/wombat"
	"github.com/fulmar-sim/fulmar/models"
)

func example(tb testing.TB, name string, settings ...scenario.Setting) *scenario.Scenario {
	tb.Helper()
	s, err := scenario.Load(name, settings...)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

func simulate(tb testing.TB, s *scenario.Scenario, policy string) *models.Simulation {
	tb.Helper()
	strategy, err := s.Strategy(policy)
	if err != nil {
		tb.Fatal(err)
	}
	sim, err := s.Model.Simulate(strategy)
	if err != nil {
		tb.Fatal(err)
	}
	return sim
}

// replications plays one replication after another. It cycles through sixteen, which it has
// played once already, so that the weather's tables are built and the memory is warm.
func replications(b *testing.B, s *scenario.Scenario, policy string) workload {
	const cycle = 16
	sim, n := simulate(b, s, policy), 0
	run := repeat(func() {
		n++
		if _, err := sim.Run(context.Background(), 1, n%cycle); err != nil {
			b.Fatal(err)
		}
	})
	run(cycle)
	return run
}

func BenchmarkLi2021(b *testing.B) {
	for _, days := range []int{20, 1} {
		b.Run(fmt.Sprintf("review=%dd", days), func(b *testing.B) {
			loop := newStepped(float64(days))
			beside(b, replications(b, example(b, "li2021", review(days)), "mabo"), baseline{"loop", repeat(func() { loop.replicate() })})
		})
	}
}

func BenchmarkDinwoodie2015(b *testing.B) {
	inHeapHolds(b, replications(b, example(b, "dinwoodie2015"), "corrective"))
}

// BenchmarkFarShore has most of the rules of operations at once: hours, a daily plan, port calls, a daughter
// craft, the charter market, limits on tasks and a forecast.
func BenchmarkFarShore(b *testing.B) {
	inHeapHolds(b, replications(b, example(b, "testdata/far-shore.yaml"), "corrective"))
}

// wombatBase imports WOMBAT's base case, which is third-party data and may be absent.
func wombatBase(b *testing.B, settings ...scenario.Setting) *scenario.Scenario {
	const config = "../../shared/data/wombat/dinwoodie/project/config/base.yaml"
	if _, err := os.Stat(config); err != nil {
		b.Skip("WOMBAT's library is not at", config)
	}
	imported, err := wombat.Import(config, "")
	if err != nil {
		b.Fatal(err)
	}
	s, err := imported.Load(settings...)
	if err != nil {
		b.Fatal(err)
	}
	return s
}

func BenchmarkWombatBase(b *testing.B) {
	s := wombatBase(b)
	inHeapHolds(b, replications(b, s, s.Strategies[0].Name))
}

// BenchmarkExamples times the last policy of each example.
func BenchmarkExamples(b *testing.B) {
	for _, name := range scenario.Examples() {
		b.Run(name, func(b *testing.B) {
			s := example(b, name)
			inHeapHolds(b, replications(b, s, s.Strategies[len(s.Strategies)-1].Name))
		})
	}
}

// BenchmarkScale reports how many times faster the usual case is than one ten times its size.
func BenchmarkScale(b *testing.B) {
	type set = scenario.Setting
	for _, c := range []struct {
		name, example, policy string
		larger                []set
	}{
		{"dinwoodie2015/farm", "dinwoodie2015", "corrective", []set{
			{Path: "farm.turbines", Value: "800"}, {Path: "technicians.count", Value: "200"}, {Path: "vessels.ctv.count", Value: "30"},
			{Path: "vessels.field-support.count", Value: "10"}, {Path: "vessels.heavy-lift.count", Value: "10"},
		}},
		{"dinwoodie2015/horizon", "dinwoodie2015", "corrective", []set{{Path: "horizon", Value: "100y"}}},
		{"ding2012/horizon", "ding2012", "two-level", []set{{Path: "horizon", Value: "5000y"}, {Path: "warm_up", Value: "500y"}}},
	} {
		b.Run(c.name, func(b *testing.B) {
			larger := baseline{"tenfold", replications(b, example(b, c.example, c.larger...), c.policy)}
			beside(b, replications(b, example(b, c.example), c.policy), larger)
		})
	}
}

// BenchmarkTwoWorkers reports how many times faster a study is on two workers than on one.
func BenchmarkTwoWorkers(b *testing.B) {
	if runtime.GOMAXPROCS(0) < 2 {
		b.Skip("it needs two cores")
	}
	for _, c := range []struct {
		name         string
		replications int
	}{{"li2021", 1024}, {"dinwoodie2015", 256}} {
		b.Run(c.name, func(b *testing.B) {
			s := example(b, c.name)
			study := func(workers int) workload {
				return repeat(func() {
					options := experiments.Options{Replications: c.replications, Executor: experiments.Local{Workers: workers}}
					if _, err := experiments.Run(context.Background(), s, options); err != nil {
						b.Fatal(err)
					}
				})
			}
			beside(b, study(2), baseline{"one", study(1)})
		})
	}
}
