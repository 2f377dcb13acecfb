package weather_test

import (
	"encoding/csv"
	"math"
	"os"
	"reflect"
	"strconv"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/models/weather"
)

func northSea2014(t *testing.T) weather.Hourly {
	t.Helper()
	file, err := os.Open("../../../shared/data/weather/north-sea-2014.csv")
	if err != nil {
		t.Skipf("the measured record is not distributed with the source: %v", err)
	}
	defer func() { _ = file.Close() }()
	reader := csv.NewReader(file)
	reader.Comma = ';'
	rows, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	number := func(cell string) float32 {
		x, err := strconv.ParseFloat(cell, 32)
		if err != nil {
			t.Fatal(err)
		}
		return float32(x)
	}
	h := weather.Hourly{Start: time.Date(2014, 1, 1, 0, 0, 0, 0, time.UTC), WindHeight: 90}
	for _, row := range rows[1:] {
		h.Wind, h.Wave = append(h.Wind, number(row[1])), append(h.Wave, number(row[2]))
	}
	return h
}

// joined returns a variable over the first years of a climate, 365 days of each.
func joined(t testing.TB, c weather.Climate, years int, series func(*weather.Year) []float32) (all []float32) {
	t.Helper()
	record, err := c.Record(years)
	if err != nil {
		t.Fatal(err)
	}
	for i := range years {
		all = append(all, series(record.Year(i))[:365*24]...)
	}
	return all
}

func wind(y *weather.Year) []float32 { return y.Wind }
func wave(y *weather.Year) []float32 { return y.Wave }

func widen(series []float32) []float64 {
	wide := make([]float64, len(series))
	for i, x := range series {
		wide[i] = float64(x)
	}
	return wide
}

func windowShare(series []float32, limit float32, hours int) float64 {
	run, windows := 0, 0
	for _, x := range series {
		if run++; x > limit {
			run = 0
		}
		if run >= hours {
			windows++
		}
	}
	return float64(windows) / float64(len(series)-hours+1)
}

func TestNorthSeaMatchesItsRecord(t *testing.T) {
	h := northSea2014(t)
	winds, waves := joined(t, weather.NorthSea(), 100, wind), joined(t, weather.NorthSea(), 100, wave)
	for name, figure := range map[string]func(wind, wave []float32) float64{
		"mean wind":             func(u, _ []float32) float64 { return stat.Mean(widen(u), nil) },
		"mean wave":             func(_, h []float32) float64 { return stat.Mean(widen(h), nil) },
		"spread of wind":        func(u, _ []float32) float64 { return stat.StdDev(widen(u), nil) },
		"spread of waves":       func(_, h []float32) float64 { return stat.StdDev(widen(h), nil) },
		"correlation":           func(u, h []float32) float64 { return stat.Correlation(widen(u), widen(h), nil) },
		"12h windows to 1.5m":   func(_, h []float32) float64 { return windowShare(h, 1.5, 12) },
		"48h windows to 2m":     func(_, h []float32) float64 { return windowShare(h, 2, 48) },
		"12h windows to 10 m/s": func(u, _ []float32) float64 { return windowShare(u, 10, 12) },
	} {
		got, want := figure(winds, waves), figure(h.Wind, h.Wave)
		t.Logf("%s: climate %.3f, record %.3f", name, got, want)
		if !(math.Abs(got/want-1) <= 0.1) {
			t.Errorf("%s is more than 10%% out", name)
		}
	}
}

func TestNorthSeaIsTheFitToItsRecord(t *testing.T) {
	got, _, err := weather.FitClimate(northSea2014(t))
	if err != nil {
		t.Fatal(err)
	}
	want := weather.NorthSea()
	want.Air, want.Fog = nil, nil
	if !reflect.DeepEqual(got, want) {
		t.Errorf("the fit is now\n%+v\nwind %+v\nwave %+v", got, got.Wind, got.Wave)
	}
}

func BenchmarkNorthSeaYear(b *testing.B) {
	var record *weather.Record
	for i := 0; b.Loop(); i++ {
		if i%100 == 0 {
			record, _ = weather.NorthSea().Record(100)
		}
		record.Year(i % 100)
	}
}
