package survey

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/experiments/scenario"
	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// record reads so many hours from the start of 2001; cells gives each hour's values.
func record(t *testing.T, name, header string, hours int, cells func(hour int) string) *datafile.Series {
	t.Helper()
	var b strings.Builder
	b.WriteString("time," + header + "\n")
	for hour := range hours {
		fmt.Fprintf(&b, "%s,%s\n", time.Date(2001, 1, 1, hour, 0, 0, 0, time.UTC).Format(time.DateTime), cells(hour))
	}
	series, err := datafile.ReadWeather(name, []byte(b.String()), datafile.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return series
}

// expectClimate pastes a survey into a scenario, whose weather must then be that of the climate.
func expectClimate(t *testing.T, s *Survey, want weather.Climate) {
	t.Helper()
	const farm = "horizon: 1y\nfarm: {turbines: 1}\ncomponents: {pump: {failures: {leak: {rate: 1/y}}}}\n"
	loaded, err := scenario.Loader{}.Parse("pasted.yaml", []byte(farm+s.Text()))
	if err != nil {
		t.Fatalf("%v\n%s", err, s.Text())
	}
	pool, err := want.Record(syntheticYears)
	if err != nil {
		t.Fatal(err)
	}
	got := loaded.Model.Farm().Weather
	a, b := got.Year(0), pool.Year(0)
	if got.WindHeight() != pool.WindHeight() || !slices.Equal(a.Wind, b.Wind) || !slices.Equal(a.Wave, b.Wave) ||
		!slices.Equal(a.Temperature, b.Temperature) || !slices.Equal(a.Visibility, b.Visibility) {
		t.Errorf("the pasted climate gives other weather:\n%s", s.Fit.YAML)
	}
}

func TestAFitPastesIntoAScenario(t *testing.T) {
	pool, err := weather.NorthSea().Record(2)
	if err != nil {
		t.Fatal(err)
	}
	year := pool.Year(0)
	for header, cells := range map[string]func(int) string{
		"ws_90m,Hs": func(h int) string { return fmt.Sprintf("%.2f,%.2f", year.Wind[h], year.Wave[h]) },
		"ws_90m":    func(h int) string { return fmt.Sprintf("%.2f", year.Wind[h]) },
		"Hs":        func(h int) string { return fmt.Sprintf("%.2f", year.Wave[h]) },
	} {
		t.Run(header, func(t *testing.T) {
			series := record(t, "site\nhorizon: 2y\u2028x: \x01.csv", header, 8760, cells)
			s, err := OfSeries(series, Request{Window: 12 * des.Hour, Fit: true})
			if err != nil {
				t.Fatal(err)
			}
			h := series.Hourly()
			want, _, err := weather.FitClimate(weather.Hourly{Start: h.Start, Wind: h.Wind, Wave: h.Wave, WindHeight: series.WindHeight()})
			if err != nil {
				t.Fatal(err)
			}
			expectClimate(t, s, want)
			if a, b := s.Access.All.Within, s.Fit.Access.All.Within; !(math.Abs(float64(a-b)) < 0.03) {
				t.Errorf("%.3f of the record is within the limits, but %.3f of its climate", a, b)
			}
		})
	}
}

func TestABuiltInClimateIsWrittenOutWhole(t *testing.T) {
	s, err := OfClimate("north-sea", weather.NorthSea(), Request{Window: des.Hour, Fit: true})
	if err != nil {
		t.Fatal(err)
	}
	expectClimate(t, s, weather.NorthSea())
}

func TestAccessIsThatWorkedOutByHand(t *testing.T) {
	// Each day is rough until noon. A 6 h window begins at 7 of its hours; from the other 17 the
	// waits are 1 to 17 h. The record runs on past January, so none of that month's are cut off.
	series := record(t, "a.csv", "Hs", 40*24, func(h int) string { return [...]string{"2", "1"}[h%24/12] })
	s, err := OfSeries(series, Request{Window: 6 * des.Hour})
	if err != nil {
		t.Fatal(err)
	}
	row := func(line string) bool { return strings.Join(strings.Fields(line), " ") == "Jan 1.50 50% 29% 6 5 15" }
	if text := s.Text(); !slices.ContainsFunc(strings.Split(text, "\n"), row) || strings.Contains(text, "Mar") {
		t.Errorf("got\n%s", text)
	}
	if got := s.Access.Months[0].MeanWait.Hours; math.Abs(float64(got)-17*18/2/24.0) > 1e-9 {
		t.Errorf("the mean wait is %v h", got)
	}
	march, err := json.Marshal(s.Access.Months[2])
	if err != nil || !strings.Contains(string(march), `"within_limits":null`) {
		t.Errorf("a month with no data is %s: %v", march, err)
	}
}

func TestYearsWithALongGapAreLeftOut(t *testing.T) {
	series := record(t, "a.csv", "wind speed,Hs", 4*8760+24, func(h int) string {
		if h >= 2*8760+48 && h < 2*8760+78 {
			return "8,NA"
		}
		return "8,1"
	})
	s, err := OfSeries(series, Request{Window: des.Hour, Limits: &weather.Limits{Wind: 10}})
	if err != nil {
		t.Fatal(err)
	}
	if text := s.Text(); !strings.Contains(text, "wave, 30 h from 2003-01-03 00:00\nA simulation can use 3 years: 2001-2002, 2004.") {
		t.Errorf("got\n%s", text)
	}
}
