package scenario_test

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/experiments/scenario"
)

func TestPeriodAndDirectionComeFromTheFileThatHasTheWaves(t *testing.T) {
	dir := t.TempDir()
	for name, cells := range map[string]string{"mast.csv": "8,1,5,90", "buoy.csv": "8,2,9,-90"} {
		var b strings.Builder
		b.WriteString("time,wind speed,Hs,p,d\n")
		for day := range 365 {
			fmt.Fprintf(&b, "%s,%s\n", time.Date(2001, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateTime), cells)
		}
		if err := os.WriteFile(filepath.Join(dir, name), []byte(b.String()), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	const farm = "horizon: 1y\nfarm: {turbines: 1}\ncomponents: {pump: {failures: {leak: {rate: 1/y}}}}\nweather: {file: mast.csv, %s}\n"
	for keys, want := range map[string][2]float32{
		"period_column: p, direction_column: d":                          {5, 90},
		"period_column: p, waves: {file: buoy.csv, direction_column: d}": {9, 270},
	} {
		name := filepath.Join(dir, "farm.yaml")
		if err := os.WriteFile(name, fmt.Appendf(nil, farm, keys), 0o666); err != nil {
			t.Fatal(err)
		}
		loaded, err := scenario.Loader{}.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if y := loaded.Model.Farm().Weather.Year(0); y.Period[0] != want[0] || y.Direction[0] != want[1] {
			t.Errorf("%s: got %v s from %v°, want %v", keys, y.Period[0], y.Direction[0], want)
		}
	}
}

func TestALimitMakesItsSeriesBeReadAndNothingElseDoes(t *testing.T) {
	t.Chdir(t.TempDir())
	sea := "time,wind speed,Hs,Tp,MWD\n"
	for day := range 365 {
		sea += time.Date(2001, 1, 1+day, 0, 0, 0, 0, time.UTC).Format(time.DateTime) + ",8,1,7,120\n"
	}
	if err := os.WriteFile("sea.csv", []byte(sea), 0o666); err != nil {
		t.Fatal(err)
	}
	const farm = "horizon: 1y\nfarm: {turbines: 1}\nweather: {file: sea.csv}\nvessels: {ctv: {hire: permanent, limits: {%s}}}\n" +
		"components: {pump: {failures: {leak: {rate: 1/y, limits: {%s}}}}}\n"
	for limits, want := range map[[2]string]string{
		{"wave: 2m", "wind: 12m/s"}:                                   "[] []",
		{"wave_by_period: [{period: 5s, wave: 2m}]", "wave: 2m"}:      "[7] []",
		{"wave: 2m", "wave_by_direction: [{direction: 0, wave: 2m}]"}: "[] [120]",
	} {
		loaded, err := scenario.Loader{}.Parse("farm.yaml", fmt.Appendf(nil, farm, limits[0], limits[1]))
		if err != nil {
			t.Fatal(err)
		}
		y := loaded.Model.Farm().Weather.Year(0)
		if got := fmt.Sprint(y.Period[:min(len(y.Period), 1)], y.Direction[:min(len(y.Direction), 1)]); got != want {
			t.Errorf("%q: the periods and directions begin %s, want %s", limits, got, want)
		}
	}
}
