package wombat_test

import (
	"math"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

func TestThePowerCurveIsAStaircase(t *testing.T) {
	got := load(t, translate(t)).Model.Farm().Turbine.Curve
	// The bin from 4 to 5 has the mean of 200 and 400; those from 5 and 6 are empty, and lie between that and 1500.
	for wind, kW := range map[float64]float64{3.99: 0, 4: 300, 4.99: 300, 5: 700, 6.5: 1100, 7: 1500, 7.99: 1500, 8: 2000, 20: 2000, 20.01: 0} {
		if power := 2000 * got.Share(wind); math.Abs(power-kW) > 1e-6 {
			t.Errorf("at %g m/s the power is %g kW, want %g", wind, power, kW)
		}
	}
}

func TestWeatherIsCutToTheRun(t *testing.T) {
	weather := hourly("datetime,windspeed,waveheight,other", 2019, 2022, func(at time.Time) string {
		return at.Format("1") + "," + at.Format("0.06") + ",7" // the month, and the year in hundredths
	})
	record := load(t, translate(t, put(site, weather), swap(config, "2021", "2020", "2022", "2021"))).Model.Farm().Weather
	const leapDay = 59 * 24
	first, second := record.Year(0), record.Year(1)
	if record.Len() != 2 || first.Wave[0] != 0.2 || second.Wave[0] != 0.21 || first.Wind[leapDay] != 2 || second.Wind[leapDay] != 3 {
		t.Errorf("there are %d years, with waves of %g and %g, and winds on day 59 of %g and %g", record.Len(), first.Wave[0], second.Wave[0], first.Wind[leapDay], second.Wind[leapDay])
	}
}

func TestWeatherRules(t *testing.T) {
	windOnly := hourly("datetime,windspeed", 2021, 2022, func(time.Time) string { return "9" })
	checkRules(t, []rule{
		{"none", nil, want{"weather.file": "site.csv", "horizon": "2y"}, "--weather FILE"},
		{"none, and no years", edits(swap(config, "end_year: 2022\n", "")), want{"horizon": "20y"}, "taken as 2021-2040"},
		{"the file sets the years", edits(put(site, steady(2020, 2022)), swap(config, "start_year: 2021\n", "")), want{"horizon": "3y", "weather.order": "as-recorded"}, ""},
		{"no waves", edits(put(site, windOnly)), want{"weather.file": "weather.parquet"}, "taken as 0"},
		{"missing hours", edits(put(site, steady(2021, 2022)), swap(site, "3/1/21 05:00,9,1\n", "")), nil, "interpolated, 1 hour in all"},
	})
}

func TestSuppliedWeatherMayBeOfOtherYears(t *testing.T) {
	folder := t.TempDir()
	put("mine.csv", hourly("time,ws_100m (kn),ws_10m (kn),Hs", 2015, 2015, func(time.Time) string { return "18,12,1" }))(t, folder)
	translation, err := wombat.Import(edited(t), filepath.Join(folder, "mine.csv"))
	must(t, err)
	farm := load(t, translation).Model.Farm()
	if wind := farm.Weather.Year(0).Wind[0]; math.Abs(float64(wind)-9.26) > 1e-4 || farm.Horizon.String() != "2y" {
		t.Errorf("the wind is %g m/s and the horizon %v", wind, farm.Horizon)
	}
	if notes := strings.Join(translation.Notes, "\n"); !strings.Contains(notes, "mine.csv: it has 2015, not the run's 2021-2022") ||
		!strings.Contains(notes, `rather than "ws_10m (kn)"`) || strings.Contains(notes, "weather.") {
		t.Errorf("the notes are:\n%s", notes)
	}
}

// Three services of 20 hours fall due on 1 June. The one boat does them in turn, and each is left off overnight:
//
//	T1 from 07:15 on 1 June (11.5 h) to 15:45 on the 2nd (8.5 h): 32.5 h
//	T2 from 16:15 on the 2nd (2.5 h, then 11.5 h) to 13:15 on the 4th (6 h): 45 h
//	T3 from 13:45 on the 4th (5 h, then 11.5 h) to 10:45 on the 6th (3.5 h): 45 h
func TestAnImportedFarmRunsAsOnPaper(t *testing.T) {
	metrics := run(t, load(t, translate(t,
		put(site, steady(2021, 2021)), swap(config, "2022", "2021"),
		swap(mill, "scale: 0.5, shape: 1", "scale: 0, shape: 0", "scale: 10, shape: 1", "scale: 0, shape: 0",
			"frequency: 200", "frequency: 1, frequency_basis: date-years, start_date: 6/1/2021"),
	)), 1)
	const off = 32.5 + 45 + 45
	for metric, want := range map[string]float64{
		"availability_time": 1 - off/(3*8766), "energy_mwh_per_year": 2 * (3*8766 - off), "direct_cost_per_year": 2000*365.25 + 3*300,
	} {
		if got := metrics[metric].Mean; math.Abs(got/want-1) > 1e-7 {
			t.Errorf("%s is %v, want %v", metric, got, want)
		}
	}
}
