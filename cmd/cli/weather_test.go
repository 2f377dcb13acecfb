package cli_test

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/fulmar-sim/fulmar/internal/input/table"
)

func TestWeatherGivesTheExpectedValuesOfRealFiles(t *testing.T) {
	const folder = "../../../shared/data/weather"
	data, err := os.ReadFile(filepath.Join(folder, "expected.csv"))
	if err != nil {
		t.Skipf("the third-party weather files are not here: %v", err)
	}
	rows, err := csv.NewReader(strings.NewReader(string(data))).ReadAll()
	if err != nil || len(rows) != 9 {
		t.Fatalf("read %d rows, want a header and eight files: %v", len(rows), err)
	}
	for _, want := range rows[1:] {
		t.Run(want[0], func(t *testing.T) {
			out, err := exec.Command("fulmar", "weather", filepath.Join(folder, want[0]), "--json").Output()
			if err != nil {
				t.Fatal(err)
			}
			var s struct {
				First, Last string
				Rows        int
				Step        int `json:"step_minutes"`
				Wind, Wave  struct {
					Column string
					Valid  int
					Mean   *float64
				}
			}
			if err := json.Unmarshal(out, &s); err != nil {
				t.Fatal(err)
			}
			mean := func(x *float64) string {
				if x == nil {
					return ""
				}
				return fmt.Sprintf("%.4f", *x)
			}
			got := []string{
				want[0], s.First, s.Last, fmt.Sprint(s.Step), fmt.Sprint(s.Rows), fmt.Sprint(s.Wind.Valid), fmt.Sprint(s.Wave.Valid),
				mean(s.Wind.Mean), mean(s.Wave.Mean), s.Wind.Column, s.Wave.Column,
			}
			if !slices.Equal(got, want) {
				t.Errorf("got  %q\nwant %q", got, want)
			}
		})
	}
}

func TestAnOversizeTableIsRefused(t *testing.T) {
	name := filepath.Join(t.TempDir(), "huge.csv")
	if err := os.WriteFile(name, nil, 0o666); err != nil {
		t.Fatal(err)
	}
	if err := os.Truncate(name, table.MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	for _, args := range [][]string{{"weather", name}, {"fit", name, "--turbines=1", "--from=2020-01-01", "--to=2020-12-31"}} {
		cmd := exec.Command("fulmar", args...)
		out, _ := cmd.CombinedOutput()
		if cmd.ProcessState.ExitCode() != 2 || !strings.Contains(string(out), "cannot read "+name+": the file is larger than the limit of 256 MB") {
			t.Errorf("%s: status %d: %s", args[0], cmd.ProcessState.ExitCode(), out)
		}
	}
}

// The counts come from a separate program, which took the columns hs, tp and thq in exact fractions.
func TestWeatherCountsTheWorkableHoursOfAHindcast(t *testing.T) {
	const file = "../../../shared/data/weather/nora3.csv"
	if _, err := os.Stat(file); err != nil {
		t.Skipf("the third-party weather files are not here: %v", err)
	}
	const period, direction, daylight = " --wave-by-period 6s=1.2m,10s=2m", " --wave-by-direction 45=1m,200=2m", " --daylight --latitude 53.3"
	for flags, want := range map[string]float64{period: 5979, direction: 6376, daylight: 4444, period + direction + daylight: 3117} {
		out, err := exec.Command("fulmar", append([]string{"weather", file, "--json"}, strings.Fields(flags)...)...).Output()
		if err != nil {
			t.Fatal(err)
		}
		var s struct {
			Access struct {
				All struct {
					Hours  float64
					Within float64 `json:"within_limits"`
				}
			}
		}
		if err := json.Unmarshal(out, &s); err != nil {
			t.Fatal(err)
		}
		if all := s.Access.All; all.Hours != 8784 || all.Within != want/8784 {
			t.Errorf("%s: %v hours of %v, want %v of 8784", flags, all.Within*all.Hours, all.Hours, want)
		}
	}
}
