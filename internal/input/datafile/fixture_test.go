package datafile_test

import (
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
)

func date(year int, month time.Month, day int) time.Time {
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

// windAt and waveAt give each hour a value that can be told from its neighbours'.
func windAt(at time.Time) float64 { return float64(20+at.Unix()/3600%173) / 10 }
func waveAt(at time.Time) float64 { return float64(10+at.Unix()/3600%311) / 100 }

func plainRow(at time.Time) string {
	return fmt.Sprintf("%s,%g,%g", at.Format(time.DateTime), windAt(at), waveAt(at))
}

const plainHeader = "time,wind speed,wave height"

// file writes a row for each step from one time up to another, leaving out those that are empty.
func file(header string, from, to time.Time, step time.Duration, row func(time.Time) string) string {
	var out strings.Builder
	out.WriteString(header + "\n")
	for at := from; at.Before(to); at = at.Add(step) {
		if line := row(at); line != "" {
			out.WriteString(line + "\n")
		}
	}
	return out.String()
}

// hourly writes the given cells an hour apart.
func hourly(header string, rows ...string) string {
	start := date(2020, 1, 1)
	return file("time,"+header, start, start.Add(time.Duration(len(rows))*time.Hour), time.Hour, func(at time.Time) string {
		return at.Format(time.DateTime) + "," + rows[int(at.Sub(start).Hours())]
	})
}

func readWeather(t testing.TB, content string, options datafile.Options) *datafile.Series {
	t.Helper()
	s, err := datafile.ReadWeather("f", []byte(content), options)
	must(t, err)
	return s
}

func must(t testing.TB, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func wantText(t *testing.T, got any, want string) {
	t.Helper()
	if !strings.Contains(fmt.Sprint(got), want) {
		t.Errorf("got %v\nwant it to have %q", got, want)
	}
}

func near(a, b float64) bool { return math.Abs(a-b) < 1e-4 }

// published reads a file of other people's data, which is kept beside the repository.
func published(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(filepath.Join("../../../../shared/data", path))
	if errors.Is(err, fs.ErrNotExist) {
		t.Skipf("%s is not in ../shared/data; it is not part of the repository", path)
	}
	must(t, err)
	return data
}
