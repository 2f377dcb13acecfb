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
