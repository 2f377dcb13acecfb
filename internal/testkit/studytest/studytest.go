// Package studytest has a small scenario whose replications a test can count, hold up and break, for
// testing the places where batches are run and kept.
package studytest

import (
	"encoding/json"
	"io/fs"
	"testing"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/models"
)

// Farm needs the extension that [Hook] makes, and the file curve.csv, which is [Curve].
const Farm = `name: Mill
horizon: 2y
hook: {}
farm: {turbines: 3, rated_power: 3MW, power_curve: {file: curve.csv}}
weather: {climate: north-sea}
components:
  gear:
    failures: {wear: {life: {weibull: {shape: 3, scale: 300d}}, duration: 2d, cost: 10}}
    preventive: {cost: 2}
policies:
  corrective: {kind: corrective}
  aged: {kind: age-replacement, age: 200d}
`

// Curve is a power curve.
const Curve = "wind_ms,power_kw\n3,0\n12,3000\n25,3000\n"

// Hook returns the extension that calls start, if it is not nil, as each replication starts.
func Hook(start func(*models.World)) scenario.Extension {
	return scenario.Process("hook", "calls a test", func(*scenario.Block) models.Process { return hook{start} })
}

type hook struct{ start func(*models.World) }

func (h hook) Attach(w *models.World) (func(), error) {
	return func() {
		if h.start != nil {
			h.start(w)
		}
	}, nil
}

// Load loads [Farm] with a [Hook], and with no file on disk.
func Load(tb testing.TB, start func(*models.World), settings ...scenario.Setting) *scenario.Scenario {
	tb.Helper()
	loader := scenario.Loader{Extensions: []scenario.Extension{Hook(start)}, ReadFile: func(name string) ([]byte, error) {
		if name != "curve.csv" {
			return nil, fs.ErrNotExist
		}
		return []byte(Curve), nil
	}}
	s, err := loader.Parse("farm.yaml", []byte(Farm), settings...)
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// Run compares a scenario's policies on an executor, and returns the result as JSON.
func Run(tb testing.TB, s *scenario.Scenario, replications int, executor experiments.Executor) (string, error) {
	result, err := experiments.Run(tb.Context(), s, experiments.Options{Replications: replications, Executor: executor})
	if err != nil {
		return "", err
	}
	text, err := json.Marshal(result)
	return string(text), err
}

// Same fails the test unless an executor gives the bytes that this machine does.
func Same(tb testing.TB, s *scenario.Scenario, replications int, executor experiments.Executor) {
	tb.Helper()
	got, err := Run(tb, s, replications, executor)
	if err != nil {
		tb.Fatal(err)
	}
	if want, err := Run(tb, s, replications, nil); err != nil || got != want {
		tb.Fatalf("the result is not that of a local run (%v):\n%.600s\n%.600s", err, got, want)
	}
}
