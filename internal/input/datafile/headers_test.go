package datafile_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

func TestHeadersAsMastsAndHindcastsWriteThem(t *testing.T) {
	type options = datafile.Options
	const at = "\n2021-01-01 00:00,"
	for _, c := range []struct {
		name, content string
		options       options
		want          string // the wind, its height and the waves
	}{
		{"a scale in the name", "time,ws (0.1 m/s),Hs [0.01 m]" + at + "40,120", options{}, "4 0 1.2"},
		{"a scale in words", "time,wind speed (tenths of m/s),Hs (1/10 m)" + at + "40,12", options{}, "4 0 1.2"},
		{"a scale among the units", "time,ws,hs\n,0.1 m/s,0.1 m" + at + "40,12", options{}, "4 0 1.2"},
		{"a scale in a legend", "FX = wind gust (in knots)\nFF = mean over 10 minutes (in 0.1 m/s)\n\n# STN,YYYYMMDD,HH,FF\n\n 999,20210101,1,40", options{}, "4 0 0"},
		{"a scale in a title", "# Wind in 0.1 m/s, waves in 0.1 m\ntime,ws,hs" + at + "40,12", options{}, "4 0 1.2"},
		{"a scale that is given", "time,ws (m/s*10)" + at + "40", options{WindUnit: "0.1 m/s"}, "4 0 0"},
		{"scales of other sizes", "time,ws [.1 m/s],Hs (0.5 m)" + at + "40,3", options{}, "4 0 1.5"},
		{"a legend with no unit", "# Wind speed in km/h\n# WS: anemometer MS-1\n# Hs: Waverider at Ft Pierce\ntime,WS,Hs" + at + "36,1.2", options{}, "10 0 1.2"},
		{"a resolution is no scale", "# Wave height resolution 0.1 m\ntime,Hs" + at + "1.2", options{}, "0 0 1.2"},
		{"a turbine's hub", "# Turbine hub height: 150 m\n# Wind measured at 10 m\ntime,ws" + at + "8", options{}, "8 10 0"},
		{"the south boom", "# wind speed in km/h\ntime,WS80mS,WS80mN" + at + "36,18", options{}, "10 80 0"},
		{"units in a row of words", "Time,Wind speed,Wave height\nUTC,10 m [km/h],in cm" + at + "36,120", options{}, "10 10 1.2"},
		{"a height with a comma", "# Anemometer height: 4,1 m\ntime,ws" + at + "8", options{}, "8 4.1 0"},
		{"a boom", "time,Spd80mN,Spd60mS,Spd80mNStd" + at + "8,7,1", options{}, "8 80 0"},
		{"a boom beside a surer name", "time,WS_80m_B_Avg,WS_60m" + at + "8,7", options{}, "8 80 0"},
		{"a second sensor", "time,ws_80m_b,ws_80m" + at + "7,8", options{}, "8 80 0"},
		{"components in words", "time,100 metre V wind component,100 metre U wind component" + at + "6,8", options{}, "10 100 0"},
		{"a logger", "TOA5,mast,logger\nTIMESTAMP,RECORD,Site,WS_90m,WS_80m\nTS,RN,,Metres/Second,Metres/Second\n,,Smp,Max,Avg" + at + "0,mast,11,8", options{}, "8 80 0"},
		{"a row of heights", "variable_name,wind_speed,wind_speed\nheight,10,80" + at + "6,8", options{}, "8 80 0"},
		{"a row of heights in feet", "name,wind_speed,hs\nheight (ft),100,0" + at + "8,1", options{}, "8 30.48 1"},
		{"a height above", "Lat=54  Hub-Height=150  ASL-Height(avg)=0\n\nYYYYMMDD HHMM  M(m/s) D(deg)\n20210101 0100  8.0  133", options{}, "8 150 0"},
		{"swell under its title", ",Swell,Total\ntime,Hs,Hm0" + at + "0.5,1.2", options{}, "0 0 1.2"},
		{
			"letters for the time, and titles", "                WIND SPEED  TOTAL SEA  WIND SEA  SWELL\nYEAR  M  D  H   W10 W100    HS   TP    HS   TP    HS   TP\n" +
				"2021  1  1  3   6.0  8.0   1.2  8.0   0.5  4.0   0.9  9.0", options{}, "8 100 1.2",
		},
		{"positions", "an,mois,jour,heure,v,v,h,h\n2021,1,1,3,6,8,1.2,0.5", options{TimeColumn: "1,2,3,heure", WindColumn: "6", WaveColumn: "#7"}, "8 0 1.2"},
		{"one site of two", "time,site,ws" + at + "A,6" + at + "B,8", options{Where: []string{"site=B"}}, "8 0 0"},
	} {
		t.Run(c.name, func(t *testing.T) {
			s := readWeather(t, c.content, c.options)
			mean := func(c *datafile.Channel) float64 {
				if c == nil {
					return 0
				}
				return c.Mean
			}
			if got := fmt.Sprintf("%.4g %.4g %.4g", mean(s.Wind), s.WindHeight(), mean(s.Wave)); got != c.want || s.First.YearDay() != 1 || s.First.Year() != 2021 {
				t.Errorf("got %s at %v, want %s; notes: %v", got, s.First, c.want, s.Notes())
			}
		})
	}
}

func TestEachColumnThatIsPassedOverHasItsReason(t *testing.T) {
	for header, want := range map[string]string{
		"hs,wind gust,vent":         `no column has values of wind speed; those passed over are "hs", "vent" (no known name for it), "wind gust" ("gust" marks it as something else)`,
		"ws_100m,ws_10m,wspd":       `rather than "ws_10m" (further from 100 m), "wspd" (no height is given)`,
		"ws_60m,ws_90m_corr,RECORD": `rather than "ws_90m_corr" (no known name for it);`,
		"hs,waves,ws":               `rather than "waves" (a less certain name)`,
	} {
		wantText(t, readWeather(t, hourly(header, "1,2,3"), datafile.Options{}).Notes(), want)
	}
	_, err := datafile.ReadWeather("f", []byte(hourly("hs,hs", "1,2")), datafile.Options{})
	wantText(t, err, `both "hs" (#2) and "hs" (#3) look like significant wave height`)
}

func TestWeatherThatNoSiteHasIsRefusedHoweverCoarse(t *testing.T) {
	month := slices.Repeat([]string{"30", "50"}, 360)
	for _, c := range []struct {
		header string
		rows   []string
		want   string
	}{
		{"ws", month, "its mean of 40 is unlikely to be in m/s"},
		{"ws", month[:4], "its mean of 40 is unlikely to be in m/s"},
		{"u10,v10", []string{"24,-18", "-40,30"}, "its mean of 40 is unlikely to be in m/s"},
		{"hs", []string{"10", "14"}, "its mean of 12 is unlikely to be in m"},
		{"ws (m/s)", month, "no site has a mean wind speed of 40 m/s"},
		{"ws (m/s*10)", []string{"8"}, "with a scale before it"},
		{"ws (m/s tenths)", []string{"8"}, "with a scale before it"},
		{"ws (m/s)\n,kn", []string{"8"}, "two units"},
		{"hs (m x 100)", []string{"8"}, "with a scale before it"},
	} {
		_, err := datafile.ReadWeather("f", []byte(hourly(c.header, c.rows...)), datafile.Options{})
		wantText(t, err, c.want)
	}
	readWeather(t, hourly("ws (m/s)", month[:24]...), datafile.Options{}) // a storm
	readWeather(t, hourly("ws", month...), datafile.Options{WindUnit: "m/s"})
}

func TestALeapYearWithoutItsDayRepeatsTheOneBefore(t *testing.T) {
	without := func(day int, step time.Duration) string {
		return file(plainHeader, date(2012, 1, 1), date(2013, 1, 1), step, func(at time.Time) string {
			if at.Month() == time.February && at.Day() == day {
				return ""
			}
			return plainRow(at)
		})
	}
	for _, step := range []time.Duration{30 * time.Minute, time.Hour, 3 * time.Hour} {
		for _, offset := range []time.Duration{0, -5 * time.Hour} {
			s := readWeather(t, without(29, step), datafile.Options{UTCOffset: offset})
			record, _, err := s.Record(datafile.RecordOptions{})
			must(t, err)
			if wind := record.Year(0).Wind; wind[59*24+12] != wind[58*24+12] || len(s.Gaps()) > 0 {
				t.Errorf("every %v at %v, noon has %v and then %v", step, offset, wind[58*24+12], wind[59*24+12])
			}
			wantText(t, s.Notes(), "missing on 29 February")
		}
	}
	if s := readWeather(t, without(28, time.Hour), datafile.Options{}); len(s.Gaps()) != 2 || strings.Contains(fmt.Sprint(s.Notes()), "29 February") {
		t.Errorf("without 28 February the gaps are %v", s.Gaps())
	}
}

func TestTheColumnsOfACurveCanBeChosen(t *testing.T) {
	const content = "v,mode 1,mode 2\n30,0,0\n120,50,40"
	_, err := datafile.ReadPowerCurve("f", []byte(content), datafile.CurveOptions{WindColumn: "v"})
	wantText(t, err, `"v", "mode 1", "mode 2" (no known name for it); name one with power_curve.power_column`)
	curve, err := datafile.ReadPowerCurve("f", []byte(content), datafile.CurveOptions{WindColumn: "v", WindUnit: "0.1 m/s", PowerColumn: "3", PowerUnit: "0.1 MW"})
	must(t, err)
	wantText(t, fmt.Sprint(curve.Wind, curve.Power), "[3 12] [0 4000]")
	curve, err = datafile.ReadPowerCurve("f", []byte("wind speed (m/s),rotor power (kW),power (%)\n3,9,1%\n12,99,100%"), datafile.CurveOptions{})
	must(t, err)
	wantText(t, fmt.Sprint(curve.Power, curve.Normalised, curve.Notes), `[0.01 1] true [f: power was read from "power (%)" rather than "rotor power (kW)" (not the electrical output)`)
}
