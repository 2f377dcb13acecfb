package models_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/farmtest"
	"github.com/fulmar-sim/fulmar/models"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

const (
	hour = des.Hour
	day  = des.Day
	year = des.Year
)

var dayShift = models.Shift{Start: 7 * hour, End: 19 * hour}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// A result is one replication's outcome and trace.
type result struct {
	*models.Outcome
	records []models.Record
	horizon des.Time
}

func play(t *testing.T, f models.Farm, policy models.Policy) result {
	t.Helper()
	model, err := models.Compile(f)
	if err != nil {
		t.Fatal(err)
	}
	return playModel(t, model, models.Strategy{Policy: policy})
}

func playModel(t *testing.T, model *models.Model, strategy models.Strategy) result {
	t.Helper()
	var err error
	r, sim := result{horizon: model.Farm().Horizon}, must(model.Simulate(strategy))
	sim.Trace(func(record models.Record) { r.records = append(r.records, record) })
	if r.Outcome, err = sim.Run(context.Background(), 1, 0); err != nil {
		t.Fatal(err)
	}
	return r
}

// playText plays the last policy of a scenario.
func playText(t *testing.T, format string, args ...any) result {
	t.Helper()
	s := farmtest.Load(t, format, args...)
	return playModel(t, s.Model, s.Strategies[len(s.Strategies)-1])
}

// metric returns the sum of some metrics, or NaN if one is missing.
func (r result) metric(names ...string) (sum float64) {
	for _, name := range names {
		value, ok := r.Metric(name)
		if !ok {
			return math.NaN()
		}
		sum += value
	}
	return sum
}

// total returns a yearly metric's total over the horizon.
func (r result) total(name string) float64 { return r.metric(name+"_per_year") * r.horizon.In(year) }

func (r result) cell(table, row, column string) float64 {
	if value, ok := r.Cell(table, row, column); ok {
		return value
	}
	return math.NaN()
}

func (r result) sum(table, column string) (sum float64) {
	for _, row := range r.Tables[slices.IndexFunc(r.Tables, func(t models.Table) bool { return t.Name == table })].Rows {
		sum += r.cell(table, row, column)
	}
	return sum
}

func (r result) copy() models.Outcome {
	o := models.Outcome{Metrics: slices.Clone(r.Metrics), Tables: slices.Clone(r.Tables)}
	for i := range o.Tables {
		o.Tables[i].Values = slices.Clone(o.Tables[i].Values)
	}
	return o
}

// when lists the hours at which an event happened, each with the asset or else the vessel.
func (r result) when(event string) string { return r.whenIn(hour, event) }

func (r result) days(event string) string { return r.whenIn(day, event) }

func (r result) whenIn(unit des.Time, event string) string {
	var times []string
	for _, record := range r.records {
		if who := record.Asset; record.Event == event {
			if who == "" {
				who = record.Vessel
			}
			times = append(times, strings.TrimSpace(fmt.Sprintf("%s %g", who, record.Time.In(unit))))
		}
	}
	return strings.Join(times, ", ")
}

// downtime lists the turbine-hours lost to each cause.
func (r result) downtime(turbines int) string {
	var causes []string
	for _, cause := range r.Tables[0].Rows {
		if hours := r.cell("downtime", cause, "hours_per_turbine_year") * r.horizon.In(year) * float64(turbines); hours > 0 {
			causes = append(causes, fmt.Sprintf("%s %.6g", cause, hours))
		}
	}
	return strings.Join(causes, ", ")
}

func same(t *testing.T, what, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s:\n got %s\nwant %s", what, got, want)
	}
}

func near(t *testing.T, what string, got, want float64) {
	t.Helper()
	if !(math.Abs(got-want) <= 1e-9*math.Abs(want)+1e-9) {
		t.Errorf("%s = %v, want %v", what, got, want)
	}
}

// A script is a process that fails named assets at given hours, so that a test can be worked out on paper.
type script []cue

type cue struct {
	hour           float64
	asset, failure string
}

func (s script) Attach(w *models.World) (func(), error) {
	fail := des.Register(w.Engine(), "cue", 0, func(c cue) {
		for _, p := range w.Populations() {
			for _, part := range p.Parts() {
				if part.Asset().Name() == c.asset && slices.ContainsFunc(p.Component().Failures, func(m models.FailureMode) bool { return m.Name == c.failure }) {
					w.Fail(part, c.failure)
				}
			}
		}
	})
	return func() {
		for _, c := range s {
			fail.At(hour.Times(c.hour), c)
		}
	}, nil
}

// scripted returns a farm whose only failure, "fault", comes on cue and needs the given task.
func scripted(turbines int, horizon des.Time, vessel models.Vessel, task models.Task, cues ...cue) models.Farm {
	for i := range cues {
		if cues[i].failure == "" {
			cues[i].failure = "fault"
		}
	}
	return models.Farm{
		Horizon: horizon, Turbines: turbines, Vessels: []models.Vessel{vessel}, Processes: []models.Process{script(cues)},
		Components: []models.Component{{Name: "part", Failures: []models.FailureMode{{Name: "fault", Repair: task}}}},
	}
}

func at(hour float64, asset string) cue { return cue{hour: hour, asset: asset} }

func takes(hours float64) life.Distribution { return life.Constant(hour.Times(hours)) }

// storms returns a year of 10 m/s wind and 1 m waves, but for 3 m waves and fog in the given spans of hours.
func storms(spans ...[2]int) *weather.Record {
	y := weather.Year{
		Wind: slices.Repeat([]float32{10}, 8760), Wave: slices.Repeat([]float32{1}, 8760), Visibility: slices.Repeat([]float32{9000}, 8760),
	}
	for _, span := range spans {
		for h := span[0]; h < span[1]; h++ {
			y.Wave[h], y.Visibility[h] = 3, 200
		}
	}
	return must(weather.NewRecord([]weather.Year{y}, 10))
}

// decide makes a policy of a decider.
type decide func(models.Opportunity, *models.Planner)

func (d decide) Prepare(*models.Setup) (models.Decider, error) { return models.Decider(d), nil }
