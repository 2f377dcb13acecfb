package wombat_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/experiments"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

// The files of testdata/library, which has no weather.
const (
	config  = "project/config/main.yaml"
	layout  = "project/plant/layout.csv"
	harbour = "project/port/harbour.yaml"
	mill    = "turbines/mill.yaml"
	curve   = "turbines/curve.csv"
	hub     = "substations/hub.yaml"
	wire    = "cables/wire.yaml"
	boat    = "vessels/boat.yaml"
	crane   = "vessels/crane.yaml"
	site    = "weather/site.csv"
)

// An edit changes a copy of the library.
type edit func(t testing.TB, folder string)

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func put(file, content string) edit {
	return func(t testing.TB, folder string) {
		path := filepath.Join(folder, file)
		must(t, os.MkdirAll(filepath.Dir(path), 0o777))
		must(t, os.WriteFile(path, []byte(content), 0o666))
	}
}

func rewrite(from, to string, change func(string) string) edit {
	return func(t testing.TB, folder string) {
		old, err := os.ReadFile(filepath.Join(folder, from))
		must(t, err)
		changed := change(string(old))
		if from == to && changed == string(old) {
			t.Fatalf("the edit leaves %s as it was", from)
		}
		put(to, changed)(t, folder)
	}
}

// swap replaces text in a file. Its arguments are the old and the new in turn.
func swap(file string, pairs ...string) edit { return derive(file, file, pairs...) }

func derive(from, to string, pairs ...string) edit {
	return rewrite(from, to, strings.NewReplacer(pairs...).Replace)
}

func add(file string, lines ...string) edit {
	return rewrite(file, file, func(old string) string { return old + strings.Join(lines, "\n") + "\n" })
}

// edited returns the main config of a copy of the library.
func edited(t testing.TB, edits ...edit) string {
	folder := t.TempDir()
	must(t, os.CopyFS(folder, os.DirFS("testdata/library")))
	for _, e := range edits {
		e(t, folder)
	}
	return filepath.Join(folder, config)
}

func translate(t testing.TB, edits ...edit) *wombat.Translation {
	t.Helper()
	translation, err := wombat.Import(edited(t, edits...), "")
	must(t, err)
	return translation
}

// hourly writes a row for each hour of some years, with its time as WOMBAT's files have it.
func hourly(header string, first, last int, cells func(at time.Time) string) string {
	var csv strings.Builder
	csv.WriteString(header + "\n")
	for at := time.Date(first, 1, 1, 0, 0, 0, 0, time.UTC); at.Year() <= last; at = at.Add(time.Hour) {
		fmt.Fprintf(&csv, "%s,%s\n", at.Format("1/2/06 15:04"), cells(at))
	}
	return csv.String()
}

func steady(first, last int) string {
	return hourly("datetime,windspeed,waveheight", first, last, func(time.Time) string { return "9,1" })
}

func load(t testing.TB, translation *wombat.Translation, settings ...scenario.Setting) *scenario.Scenario {
	t.Helper()
	if !translation.HasWeather {
		settings = append(settings, scenario.Setting{Path: "weather.climate", Value: "north-sea"}, scenario.Setting{Path: "weather.synthetic_years", Value: "1"})
	}
	s, err := translation.Load(settings...)
	must(t, err)
	return s
}

func run(t testing.TB, s *scenario.Scenario, replications int) map[string]experiments.Estimate {
	t.Helper()
	result, err := experiments.Run(t.Context(), s, experiments.Options{Seed: 1, Replications: replications})
	must(t, err)
	return result.Policies[0].Metrics
}

func contents(translation *wombat.Translation, name string) string {
	for _, file := range translation.Files {
		if file.Name == name {
			return string(file.Data)
		}
	}
	return ""
}
