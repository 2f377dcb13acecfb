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
