package weather_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// measured returns every other year of a climate, since its pairs would flatter a fit.
func measured(t *testing.T, c weather.Climate, years int) weather.Hourly {
	t.Helper()
	record, err := c.Record(2 * years)
	if err != nil {
		t.Fatal(err)
	}
	h := weather.Hourly{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC)}
	for i := range years {
		hours := 24 * h.Start.AddDate(i+1, 0, -1).YearDay()
		h.Wind, h.Wave = append(h.Wind, record.Year(2 * i).Wind[:hours]...), append(h.Wave, record.Year(2 * i).Wave[:hours]...)
	}
	return h
}

func blank(series []float32) {
	for i := range series {
		series[i] = float32(math.NaN())
	}
}

func TestFitRecoversAClimateThroughGaps(t *testing.T) {
	want := weather.NorthSea()
	want.Wind.Mean[6] = 12
	h := measured(t, want, 30)
	for from := 0; from+200 < h.Len(); from += 1000 {
		blank(h.Wind[from : from+100])
		blank(h.Wave[from+50 : from+200])
	}
	got, notes, err := weather.FitClimate(h)
	if err != nil || notes != nil {
		t.Fatal(notes, err)
	}
	for name, s := range map[string][2]*weather.Seasons{"wind": {got.Wind, want.Wind}, "wave": {got.Wave, want.Wave}} {
		for month := range 12 {
			wantNear(t, name+" mean", s[0].Mean[month]/s[1].Mean[month], 1, 0.15)
			wantNear(t, name+" shape", s[0].Shape[month]/s[1].Shape[month], 1, 0.2)
		}
		wantNear(t, name+" floor", s[0].Floor, s[1].Floor, 0.05)
		wantNear(t, name+" persistence", s[0].Persistence.In(s[1].Persistence), 1, 0.15)
		wantNear(t, name+" smoothing", s[0].Smoothing.In(s[1].Smoothing), 1, 0.3)
	}
	wantNear(t, "the correlation", got.Correlation, want.Correlation, 0.02)
}

func TestFitSaysWhereTheRecordIsThin(t *testing.T) {
	for want, thin := range map[string]func(h *weather.Hourly){
		"wind has under ten years":            func(*weather.Hourly) {},
		"wave covers only 2 of the 12 months": func(h *weather.Hourly) { h.Wind, h.Wave = nil, h.Wave[:59*24] },
		"wind is left out":                    func(h *weather.Hourly) { blank(h.Wind[100:]) },
		"wind and waves were seldom measured": func(h *weather.Hourly) { blank(h.Wind[4000:]); blank(h.Wave[:4000]) },
		"but the climate can only give 0":     func(h *weather.Hourly) { mirror(h.Wave, h.Wind) },
	} {
		h := measured(t, weather.NorthSea(), 1)
		thin(&h)
		got, notes, err := weather.FitClimate(h)
		if err != nil || !strings.Contains(strings.Join(notes, "\n"), want) {
			t.Fatalf("got %q, %v; want %q", notes, err, want)
		}
		known := slices.DeleteFunc(widen(h.Wave), math.IsNaN)
		wantNear(t, want+": the mean wave", stat.Mean(got.Wave.Mean[:], nil), stat.Mean(known, nil), 0.02)
	}
}

// mirror makes the waves high when the wind is low.
func mirror(wave, wind []float32) {
	for i, speed := range wind {
		wave[i] = 10 / (1 + speed)
	}
}

func TestFitKeepsTheSeasonsOfARecordThatStartsInSummer(t *testing.T) {
	h := measured(t, weather.NorthSea(), 5)
	h.Start, h.Wind, h.Wave = h.Start.AddDate(0, 6, 0), h.Wind[181*24:], nil
	got, _, err := weather.FitClimate(h)
	if err != nil {
		t.Fatal(err)
	}
	for month, want := range weather.NorthSea().Wind.Mean {
		wantNear(t, "the mean wind", got.Wind.Mean[month], want, 1.5)
	}
}

func TestFitRefuses(t *testing.T) {
	year := measured(t, weather.NorthSea(), 1)
	centimetres := slices.Clone(year.Wave)
	for i := range centimetres {
		centimetres[i] *= 100
	}
	for want, h := range map[string]weather.Hourly{
		"empty":            {},
		"two weeks":        {Wind: year.Wind[:300]},
		"that vary":        {Wind: make([]float32, 1000)},
		"wave has 5 hours": {Wind: year.Wind, Wave: year.Wave[:5]},
		"must be NaN":      {Wind: append([]float32{-999}, year.Wind...)},
		"check its units":  {Wave: centimetres},
	} {
		_, _, err := weather.FitClimate(h)
		wantError(t, err, want)
	}
}

func TestFitOfAnyRecordIsAnErrorOrKeepsItsMean(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		var h weather.Hourly
		level := rapid.SampledFrom([]float32{0, 1, 1e-30, 0.5, 7, 1e30, float32(math.NaN())})
		for range rapid.IntRange(1, 12).Draw(t, "spells") {
			hours := rapid.IntRange(1, 900).Draw(t, "hours")
			h.Wave = append(h.Wave, slices.Repeat([]float32{level.Draw(t, "wave")}, hours)...)
		}
		c, _, err := weather.FitClimate(h)
		if err != nil {
			return
		}
		total, hours := 0.0, 0.0
		for hour, month := range h.Months() {
			if x := float64(h.Wave[hour]); !math.IsNaN(x) {
				total, hours = total+c.Wave.Mean[month]-x, hours+1
			}
		}
		if bias := total / hours; !(math.Abs(bias) < 0.006) {
			t.Fatalf("the mean is out by %v: %+v", bias, c.Wave)
		}
	})
}

func TestMonthsFollowTheCalendar(t *testing.T) {
	h := weather.Hourly{Start: time.Date(2019, 11, 30, 22, 30, 0, 0, time.FixedZone("", -5*3600)), Wave: make([]float32, 20_000)}
	for hour, got := range h.Months() {
		if want := h.Start.Add(time.Duration(hour) * time.Hour).Month(); time.Month(got+1) != want {
			t.Fatalf("hour %d is in month %d, want %v", hour, got+1, want)
		}
	}
}
