package replay

import (
	"context"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

const floating = "testdata/floating.yaml"

func load(t *testing.T, name string, settings ...string) *scenario.Scenario {
	t.Helper()
	var parsed []scenario.Setting
	for _, setting := range settings {
		path, value, _ := strings.Cut(setting, "=")
		parsed = append(parsed, scenario.Setting{Path: path, Value: value})
	}
	s, err := scenario.Loader{}.Load(name, parsed...)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func fragment(t *testing.T, s *scenario.Scenario) string {
	t.Helper()
	html, err := Fragment(t.Context(), s, s.Strategies[0].Name, 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	return string(html)
}

func storyOf(t *testing.T, s *scenario.Scenario, most limits) *story {
	t.Helper()
	st, err := tell(t.Context(), s, s.Strategies[0].Name, 1, 0, most)
	if err != nil {
		t.Fatal(err)
	}
	return st
}

func outcome(t *testing.T, s *scenario.Scenario) *models.Outcome {
	t.Helper()
	simulation, err := s.Model.Simulate(s.Strategies[0])
	if err != nil {
		t.Fatal(err)
	}
	o, err := simulation.Run(t.Context(), 1, 0)
	if err != nil {
		t.Fatal(err)
	}
	return o
}

func TestSizeIsBounded(t *testing.T) {
	for _, c := range []struct {
		name     string
		scenario *scenario.Scenario
		bytes    int
		says     string
	}{
		{"the default example", load(t, "north-sea"), 1_500_000, ""},
		{"many turbines", load(t, "north-sea", "farm.turbines=10000", "vessels.ctv.count=200", "technicians.count=3000"), 2_000_000, "days of 25 years"},
		{"many years", load(t, floating, "horizon=9999y"), 1_500_000, "the first 30 years of 9999 years"},
	} {
		html := fragment(t, c.scenario)
		t.Logf("%s: %d bytes %s", c.name, len(html), regexp.MustCompile(`shows only [^<]*`).FindString(html))
		if len(html) > c.bytes {
			t.Errorf("%s: %d bytes is over %d", c.name, len(html), c.bytes)
		}
		if !strings.Contains(html, c.says) || strings.Contains(html, "shows only") != (c.says != "") {
			t.Errorf("%s: the caption should say %q", c.name, c.says)
		}
	}
}

func TestSameArgumentsGiveSameBytes(t *testing.T) {
	first, second := fragment(t, load(t, floating)), fragment(t, load(t, floating))
	if first != second {
		t.Error("two replays of one replication differ")
	}
}

func TestShortStoryIsTheStartOfTheWhole(t *testing.T) {
	s := load(t, floating)
	whole := storyOf(t, s, usualLimits())
	for i := range 20 {
		most := limits{span: des.Time(20+37*i) * des.Day, changes: 1e6}
		if i%2 == 0 {
			most = limits{span: des.Never, changes: 300 + 211*i}
		}
		short := storyOf(t, s, most)
		if short.End >= whole.End {
			t.Fatalf("%+v did not shorten the story", most)
		}
		for a := range short.Assets {
			for time := short.End - 1; time > short.End-20_000 && time >= 0; time -= 97 {
				if got, want := short.stateAt(a, time), whole.stateAt(a, time); got != want {
					t.Fatalf("%+v: %s is %+v at %d of %d, want %+v", most, short.Assets[a].Name, got, time, short.End, want)
				}
			}
		}
	}
}

func (st *story) stateAt(asset, time int) state {
	at := func(t track) state {
		after, _ := slices.BinarySearch(t.Times, time+1)
		return st.States[t.Values[after-1]]
	}
	s := at(st.Assets[asset].States)
	if s.Fleet != none && st.Assets[asset].Kind == "turbine" {
		return at(st.Fleets[s.Fleet].Delays)
	}
	s.Fleet = none // two stories may number them differently
	return s
}

func TestTotalsRiseFromTheWarmUpToTheOutcome(t *testing.T) {
	s := load(t, floating)
	st, o := storyOf(t, s, usualLimits()), outcome(t, s)
	for metric, total := range map[string]scaled{"total_cost_per_year": st.Totals.Cost, "energy_mwh_per_year": st.Totals.Energy} {
		yearly, _ := o.Metric(metric)
		if got := float64(total.Counts[len(total.Counts)-1]) * total.Unit; math.Abs(got-4*yearly) > total.Unit {
			t.Errorf("%s: the replay reaches %g, and four years make %g", metric, got, 4*yearly)
		}
		if total.Counts[0] != 0 || !slices.IsSorted(total.Counts) {
			t.Errorf("%s does not rise from 0", metric)
		}
	}
}

func TestWeatherIsRoundedTowardsWorse(t *testing.T) {
	wave, sight := series{Hours: scaled{Unit: 0.05}}, series{Hours: scaled{Unit: 50}, Ceiling: 1500}
	for _, metres := range []float32{1.7, 1.701, 1.749, 0} {
		wave.add(float64(metres))
	}
	for _, metres := range []float64{500, 499, 20000} {
		sight.add(metres)
	}
	if !slices.Equal(wave.Hours.Counts, steps{34, 35, 35, 0}) || !slices.Equal(sight.Hours.Counts, steps{10, 9, 30}) {
		t.Errorf("waves %v, visibility %v", wave.Hours.Counts, sight.Hours.Counts)
	}
}

func TestFailuresAreReported(t *testing.T) {
	s := load(t, floating)
	if _, err := Fragment(t.Context(), s, "none", 1, 0); !scenario.IsFault(err) {
		t.Errorf("an unknown policy gave %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Fragment(ctx, s, s.Strategies[0].Name, 1, 0); !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled replay gave %v", err)
	}
}
