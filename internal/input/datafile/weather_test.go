package datafile_test

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestPublishedFilesGiveTheExpectedFigures(t *testing.T) {
	expected, err := csv.NewReader(bytes.NewReader(published(t, "weather/expected.csv"))).ReadAll()
	must(t, err)
	figures := func(c *datafile.Channel) (valid, mean, column string) {
		if c == nil {
			return "0", "", ""
		}
		return fmt.Sprint(c.Valid), fmt.Sprintf("%.4f", c.Mean), c.Column
	}
	for _, want := range expected[1:] {
		s := readWeather(t, string(published(t, "weather/"+want[0])), datafile.Options{})
		winds, windMean, windColumn := figures(s.Wind)
		waves, waveMean, waveColumn := figures(s.Wave)
		const layout = "2006-01-02T15:04"
		got := []string{
			want[0], s.First.Format(layout), s.Last.Format(layout), fmt.Sprint(s.Step.Minutes()), fmt.Sprint(s.Rows),
			winds, waves, windMean, waveMean, windColumn, waveColumn,
		}
		if !slices.Equal(got, want) {
			t.Errorf("got  %q\nwant %q", got, want)
		}
	}
}

func TestHourlyValues(t *testing.T) {
	type options = datafile.Options
	for _, c := range []struct {
		name, content string
		options       options
		want, note    string
	}{
		{"markers", hourly("ws", "1", "99.0", "MM", "-999", "", "-1", "7"), options{}, "[1 2 3 4 5 6 7]", "-999 99 was taken to mean missing, in 2 rows"},
		{"a fill value", hourly("ws", "1", "9.96921e36", "3"), options{}, "[1 2 3]", "mean missing"},
		{"99 km/h in a gale", hourly("ws (km/h)", "90", "99", "93.6"), options{}, "[25 27.5 26]", "converted from km/h"},
		{"99 km/h in a calm", hourly("ws (km/h)", "3.6", "99", "10.8"), options{}, "[1 2 3]", "99 was taken to mean missing"},
		{"the user's markers", hourly("ws", "1", "0", "ice", "4"), options{Missing: []string{"0", "ice"}}, "[1 2 3 4]", "2 hours in all"},
		{"a long gap", hourly("ws", "1", "", "", "4", "", "6"), options{MaxGap: new(time.Hour)}, "[1 NaN NaN 4 5 6]", "the longest is 2h from 2020-01-01 01:00"},
		{"ten minutes", "time,ws\n2020-01-01 00:40,1\n2020-01-01 00:50,3\n2020-01-01 01:00,7", options{}, "[2 7]", "averaged over each hour"},
		{"three hours", "time,ws\n2020-01-01 00:00,1\n2020-01-01 03:00,4", options{MaxGap: new(time.Duration(0))}, "[1 2 3 4 4 4]", "every 3h"},
		{"clocks go back", "time,ws\n2020-10-25 01:00,1\n2020-10-25 02:00,2\n2020-10-25 02:00,4\n2020-10-25 03:00,5", options{}, "[1 3 5]", "first on line 4"},
		{"a named column", hourly("ws,Mast B", "1,36"), options{WindColumn: "mast_b", WindUnit: "KM/H"}, "[10]", "converted"},
		{"named components", hourly("e,n", "-3,4"), options{WindColumn: "e, n"}, "[5]", "derived"},
		{"a unit overridden", hourly("ws (kn)", "8"), options{WindUnit: "m/s"}, "[8]", "height of the wind is not given"},
		{"a hub height", hourly("ws_100m,ws_150m", "8,9"), options{HubHeight: 140}, "[9]", `rather than "ws_100m"`},
		{"an empty column", hourly("ws_100m,ws_80m", "MM,9"), options{}, "[9]", `"ws_100m" has no values`},
		{"a named time", "made,valid,ws\n2019-01-01,1/2/2020,3", options{TimeColumn: "valid", DateOrder: "DMY"}, "[3]", `read from "valid"`},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := readWeather(t, c.content, c.options)
			wantText(t, s.Hourly().Wind, c.want)
			wantText(t, s.Notes(), c.note)
		})
	}
}

func TestHeightOfTheWind(t *testing.T) {
	for name, want := range map[string]float64{
		"WS100": 100, "10-min mean wind speed at 92.5 m (m/s)": 92.5, "WindSpeed (80m)": 80, "wind_speed_100_m_s": 100,
		"Wind speed 100 ft [kn]": 30.48, "windspeed_ms": 0, "ws_2": 0, "wind speed 10 min": 0,
	} {
		if got := readWeather(t, hourly(name, "5"), datafile.Options{}).WindHeight(); !near(got, want) {
			t.Errorf("%s: got %v m, want %v m", name, got, want)
		}
	}
}

func TestTemperatureAndVisibility(t *testing.T) {
	for _, c := range []struct {
		header, row             string
		temperature, visibility float64
	}{
		{"hs,WTMP,t2m,VIS (nmi)", "1,9,268.15,2", -5, 3704},
		{"hs,Air temp (°F),visibility", "1,50,9999", 10, 9999},
	} {
		s := readWeather(t, hourly(c.header, c.row), datafile.Options{})
		if !near(s.Temperature.Mean, c.temperature) || !near(s.Visibility.Mean, c.visibility) {
			t.Errorf("%s: got %v °C and %v m", c.header, s.Temperature.Mean, s.Visibility.Mean)
		}
	}
	s := readWeather(t, hourly("hs,visibility", "1,8"), datafile.Options{})
	wantText(t, s.Require(weather.Visibility), "gives no unit")
	wantText(t, s.Require(weather.Wind), "name one with weather.wind_column")
}

func TestDoubtfulWeatherIsRefused(t *testing.T) {
	type options = datafile.Options
	from, to := date(2020, 1, 1), date(2020, 1, 15)
	for _, c := range []struct {
		content string
		options options
		want    string
	}{
		{hourly("gust,wind direction,hmax,SwH", "1,2,3,4"), options{}, "no column has values of wind speed or significant wave height"},
		{hourly("wind speed A,wind speed B", "1,2"), options{}, "choose one with weather.wind_column"},
		{hourly("ws", "1"), options{WaveColumn: "hs"}, `weather.wave_column: f: there is no column "hs"`},
		{hourly("ws", "1"), options{WindUnit: "bft"}, `weather.wind_unit: "bft" is not one of m/s, kn`},
		{hourly("ws", "1"), options{DateOrder: "uk"}, "weather.date_order"},
		{hourly("ws (Bft)", "1"), options{}, `the unit of column "ws (Bft)"`},
		{hourly("ws", "1", "calm"), options{}, `f:3: column "ws": "calm" is not a number`},
		{hourly("hs (m)", "150", "160", "170"), options{}, `f:2: column "hs (m)": 150 m is not a possible`},
		{hourly("u10", "-1", "-2", "-3", "-4", "5"), options{}, "not a possible wind speed"},
		{"ws,hs\n1,2", options{}, "weather.time_column"},
		{"time,ws\n1/2/2020,1", options{}, "set weather.date_order to day-first or month-first"},
		{"time,ws\n2020-01-01,1\n2020-02-01,1", options{}, "a step of a day or less"},
		{"time,ws\n2020-01-01,1\n2220-01-01,1", options{}, "f:3: the dates run from 2020 (line 2) to 2220"},
		{file("time,ws", from, to, time.Hour, func(at time.Time) string {
			return fmt.Sprintf("%s,%g", at.Format(time.DateTime), 3.6*windAt(at))
		}), options{}, "unlikely to be in m/s; set weather.wind_unit"},
		{file("time,ws", from, to, time.Hour, func(at time.Time) string {
			return fmt.Sprintf("%s,%g", at.Format(time.DateOnly), windAt(at))
		}), options{}, "repeat a time with another value"},
	} {
		_, err := datafile.ReadWeather("f", []byte(c.content), c.options)
		wantText(t, err, c.want)
	}
}

func FuzzWeather(f *testing.F) {
	f.Add(hourly("ws (kn),hs,temp,vis (km)", "1,2,3,4", "99,MM,,", "5,6,7,8"))
	f.Add("#YY MM DD hh u10 v10\n96 01 01 00 1 -2\n96 01 02 00 3 4\n96 12 31 00 3 4\n")
	f.Add("date;wind;wave\n13.01.2020 01:00+02:00;1,5;2\n13.01.2020 01:10;2;\n14.01.2021;3;1\n")
	f.Fuzz(func(t *testing.T, content string) {
		s, err := datafile.ReadWeather("f", []byte(content), datafile.Options{MaxGap: new(400 * 24 * time.Hour)})
		if err != nil {
			return
		}
		h := s.Hourly()
		for _, x := range slices.Concat(h.Wind, h.Wave, h.Visibility) {
			if x < 0 || math.IsInf(float64(x), 0) {
				t.Fatalf("an hour has %v", x)
			}
		}
		if record, _, err := s.Record(datafile.RecordOptions{}); err == nil && !record.Has(weather.Wind) && !record.Has(weather.Wave) {
			t.Fatal("the record has neither wind nor waves")
		}
	})
}
