package wombat_test

import (
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/wombat"
)

func TestSuppliedWeatherWithoutWavesIsRefused(t *testing.T) {
	folder := t.TempDir()
	put("mine.csv", hourly("time,ws_100m (kn)", 2015, 2015, func(time.Time) string { return "18" }))(t, folder)
	if _, err := wombat.Import(edited(t), filepath.Join(folder, "mine.csv")); err == nil || !strings.Contains(err.Error(), "wave") {
		t.Errorf("the error is %v", err)
	}
}

func TestAFileNamedWeatherKeepsItsNotes(t *testing.T) {
	const file = "weather/weather.csv"
	translation := translate(t, put(file, steady(2021, 2022)), swap(file, "3/1/21 05:00,9,1\n", "3/1/21 05:00,9,77\n"),
		swap(config, "site.csv", "weather.csv"))
	if notes := strings.Join(translation.Notes, "\n"); !strings.Contains(notes, "77") {
		t.Errorf("the impossible wave is not in the notes:\n%s", notes)
	}
}

func TestNotesOnSuppliedWeatherGiveNoAdviceOnKeys(t *testing.T) {
	folder := t.TempDir()
	put("mine.csv", hourly("time,wind speed,wave height,temperature", 2015, 2015, func(time.Time) string { return "9,1,warm" }))(t, folder)
	translation, err := wombat.Import(edited(t), filepath.Join(folder, "mine.csv"))
	if err != nil {
		t.Fatal(err)
	}
	notes := strings.Join(translation.Notes, "\n") + "\n"
	if !strings.Contains(notes, "mine.csv: the height of the wind is not given\n") || !strings.Contains(notes, "leave it blank)\n") || strings.Contains(notes, "weather.") {
		t.Errorf("the notes are:\n%s", notes)
	}
}

func TestALibrarysWeatherIsReadFromWombatsColumnsAlone(t *testing.T) {
	for _, c := range []struct {
		header, cells string
		wind, wave    float32
	}{
		{"datetime,time,windspeed_100m,u100,v100,hs,windspeed,waveheight", "1999-01-01,20,12,16,4,9,1", 9, 1},
		{"datetime,windspeed,hs,Wave height", "9,4,4", 9, 0},
	} {
		weather := hourly(c.header, 2021, 2022, func(time.Time) string { return c.cells })
		record := load(t, translate(t, put(site, weather))).Model.Farm().Weather
		if year := record.Year(0); year.Wind[0] != c.wind || year.Wave[0] != c.wave || record.WindHeight() != 0 {
			t.Errorf("%s: the wind is %g at %g m, and the waves are %g", c.header, year.Wind[0], record.WindHeight(), year.Wave[0])
		}
	}
}
