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
