package policies_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/models"
)

// story lists the given events of a trace, each with its day.
func story(records []models.Record, events ...string) string {
	var lines []string
	for _, r := range records {
		if slices.Contains(events, r.Event) {
			lines = append(lines, strings.Join(strings.Fields(fmt.Sprintf("%.4g %s %s %s", r.Time.In(des.Day), r.Event, r.Component, r.Detail)), " "))
		}
	}
	return strings.Join(lines, "; ")
}

// In each case the gearbox fails on day 100, unless it is replaced, and the jack-up takes 30 days to come.
func TestPoliciesWithAJackUp(t *testing.T) {
	for _, c := range []struct{ name, policy, want string }{
		{
			"an order is dropped when its part fails first, and the call stands",
			"{kind: age-replacement, ages: {gearbox: 90d}}",
			"90 call ordinary; 100 drop gearbox preventive; 122 done gearbox wear",
		}, {
			"two policies that want the same work make one order",
			"{kind: combined, of: {a: {kind: age-replacement, ages: {gearbox: 65d}}, b: {kind: periodic, every: 80d, components: gearbox}}}",
			"65 call ordinary; 96 done gearbox preventive",
		}, {
			"opportunistic uses the charter that a failure has paid for, after the repair",
			"{kind: opportunistic, replace_from: 0.4}",
			"100 call ordinary; 132 done gearbox wear; 133 done generator preventive",
		}, {
			"so does aged-count",
			"{kind: aged-count, replace_from: 0.4}",
			"100 call ordinary; 132 done gearbox wear; 133 done generator preventive",
		}, {
			"so does reliability",
			"{kind: reliability, bands: {generator: [{below: 0.9, restores: 1}]}}",
			"100 call ordinary; 132 done gearbox wear; 133 done generator preventive",
		}, {
			"work that falls due during a charter needs no call",
			"{kind: periodic, every: 140d, components: generator}",
			"100 call ordinary; 132 done gearbox wear; 141 done generator preventive",
		}, {
			"a count that is reached during a charter needs no call",
			"{kind: aged-count, replace_from: 0.54, dispatch_at: 1, components: generator}",
			"100 call ordinary; 132 done gearbox wear; 141 done generator preventive",
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := farmtest.Load(t, `
horizon: 155d
farm: {turbines: 1}
vessels: {jack-up: {hire: on-request, lead_time: 30d, charter: 20d}}
components:
  gearbox: {failures: {wear: {life: 100d, duration: 2d}}, preventive: {duration: 1d}}
  generator: {failures: {wear: {life: {uniform: {min: 0d, max: 400d}}}}, preventive: {duration: 1d}}
policies: {p: %s}`, c.policy)
			if got := story(soundGenerator(t, s), "call", "drop", "done"); got != c.want {
				t.Errorf("\n got %s\nwant %s", got, c.want)
			}
		})
	}
}

// soundGenerator returns the first replication in which the generator does not fail.
func soundGenerator(t *testing.T, s *scenario.Scenario) []models.Record {
	for replication := range 20 {
		if records := farmtest.Trace(t, s, "p", replication); !strings.Contains(story(records, "failure"), "generator") {
			return records
		}
	}
	t.Fatal("the generator always fails")
	return nil
}

func TestCrewsTakeTheFailedThenTheLeastHealthyThenTheMostOverdue(t *testing.T) {
	s := farmtest.Load(t, `
horizon: 250d
farm: {turbines: 1}
vessels: {unit: {hire: on-request, lead_time: 150d}}
components:
  sound: {health: {first_deficit: 0.001, life: 100y, spread: 0}, preventive: {duration: 1d}}
  poor: {health: {first_deficit: 1, life: 280d, spread: 0}, preventive: {duration: 1d}}
  worse: {health: {first_deficit: 1, life: 240d, spread: 0}, preventive: {duration: 1d}}
  broken: {failures: {wear: {life: 190d, duration: 1d}}}
policies: {p: {kind: hybrid, below: 6, every: 50d}}`)
	want := "201 done broken wear; 202 done worse preventive; 203 done poor preventive; 204 done sound preventive"
	if got := story(farmtest.Trace(t, s, "p", 0), "done"); got != want {
		t.Errorf("\n got %s\nwant %s", got, want)
	}
}

// An audit follows a trace, and fails the test at any needless order or call.
type audit struct {
	t              *testing.T
	open           map[string]int // the preventive order on each part
	broken         map[string]bool
	hired          map[string]bool
	done, dropped  int
	doneWithJackUp int
}

func (a *audit) follow(r models.Record) {
	part, boat, preventive := r.Asset+" "+r.Component, fmt.Sprint(r.Vessel, r.Boat), r.Detail == "preventive"
	renews := r.Detail == "wear" || r.Detail == "damage" || r.Detail == "health"
	switch {
	case r.Event == "order" && (preventive || renews) && (a.open[part] != 0 || a.broken[part]):
		a.t.Errorf("an order for a part whose work is already ordered: %+v", r)
	case r.Event == "order" && preventive:
		a.open[part] = r.Order
	case r.Event == "order" && renews, r.Event == "done" && renews:
		a.broken[part] = r.Event == "order"
	case r.Event == "drop" && preventive:
		a.open[part], a.dropped = 0, a.dropped+1
	case r.Event == "done" && preventive:
		a.open[part], a.done = 0, a.done+1
		if r.Vessel == "jack-up" {
			a.doneWithJackUp++
		}
	case r.Event == "call" && a.hired[boat]:
		a.t.Errorf("a call for a vessel that is already coming: %+v", r)
	case r.Event == "call", r.Event == "release":
		a.hired[boat] = r.Event == "call"
	}
}

func TestInRealWeatherNoPolicyMakesANeedlessOrderOrCall(t *testing.T) {
	s, err := scenario.Load("north-sea")
	if err != nil {
		t.Fatal(err)
	}
	dropped := 0
	for _, strategy := range s.Strategies[1:] {
		t.Run(strategy.Name, func(t *testing.T) {
			a := audit{t: t, open: map[string]int{}, broken: map[string]bool{}, hired: map[string]bool{}}
			for _, r := range farmtest.Trace(t, s, strategy.Name, 0) {
				a.follow(r)
			}
			if edgesOnly := slices.Contains([]string{"periodic", "condition", "hybrid"}, strategy.Name); a.done == 0 || edgesOnly != (a.doneWithJackUp == 0) {
				t.Errorf("%d preventive tasks were done, %d of them with the jack-up", a.done, a.doneWithJackUp)
			}
			dropped += a.dropped
		})
	}
	if dropped == 0 {
		t.Error("no part failed while it had an order, so that went untested")
	}
}

func TestAPartThatWearsIntoItsDeepestBandDuringACharterIsWorkedOn(t *testing.T) {
	for _, policy := range []string{
		"{kind: aged-count, replace_from: 0.75}",
		"{kind: opportunistic, replace_from: 0.75}",
		"{kind: reliability, bands: {generator: [{below: 0.625, restores: 1}]}}",
	} {
		s := farmtest.Load(t, `
horizon: 200d
farm: {turbines: 1}
vessels: {jack-up: {hire: on-request, charter: 60d}}
components:
  gearbox: {failures: {wear: {life: 130d}}}
  generator: {failures: {wear: {life: {uniform: {min: 0d, max: 400d}}}}, preventive: {duration: 1d}}
policies: {p: %s}`, policy)
		want := "130 call ordinary; 130 done gearbox wear; 151 done generator preventive"
		if got := story(soundGenerator(t, s), "call", "done"); got != want {
			t.Errorf("\n got %s\nwant %s", got, want)
		}
	}
}

// Four parts fall due together, and each charter has time for one.
func TestACharterThatLeavesWorkIsCalledAgainWhileThePolicyWouldStillCall(t *testing.T) {
	for policy, want := range map[string]int{
		"{kind: aged-count, replace_from: 0.01, dispatch_at: 2}":                                 3,
		"{kind: reliability, dispatch_below: 0.999, bands: {g: [{below: 0.9975, restores: 1}]}}": 3,
		"{kind: age-replacement, age: 500d}":                                                     4,
	} {
		s := farmtest.Load(t, `
horizon: 560d
farm: {turbines: 4}
vessels: {jack-up: {hire: on-request, lead_time: 10d, charter: 3d, teams: 1}}
components: {g: {failures: {wear: {life: {weibull: {scale: 50000d, shape: 1.3}}}}, preventive: {duration: 4d}}}
policies: {p: %s}`, policy)
		if calls := story(farmtest.Trace(t, s, "p", 0), "call"); strings.Count(calls, "call") != want {
			t.Errorf("want %d calls, got %s", want, calls)
		}
	}
}

// A partial repair redraws the failure age, which may leave the part aged on the spot.
func TestDispatchesThatCoincideAreOne(t *testing.T) {
	for _, review := range []string{"20d", "null"} {
		s, err := scenario.Load("li2021",
			scenario.Setting{Path: "partial_repair.failure_age", Value: "redraw"}, scenario.Setting{Path: "policies.sabo.review", Value: review})
		if err != nil {
			t.Fatal(err)
		}
		calls, times := 0, map[des.Time]bool{}
		for _, r := range farmtest.Trace(t, s, "sabo", 0) {
			if r.Event == "call" {
				calls, times[r.Time] = calls+1, true
			}
		}
		if calls < 20 || calls != len(times) {
			t.Errorf("with review: %s, there are %d calls at %d times", review, calls, len(times))
		}
	}
}
