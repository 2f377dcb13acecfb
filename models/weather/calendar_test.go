package weather_test

import (
	"testing"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestCalendarAgreesWithCountingDays(t *testing.T) {
	start := des.Time(0)
	for year := range 10_000 {
		length := [...]des.Time{365, 365, 365, 366}[year%4] * des.Day
		if got := weather.YearStart(year); got != start {
			t.Fatalf("year %d starts at %d, want %d", year, got, start)
		}
		for _, offset := range []des.Time{0, 1, length / 2, length - 1} {
			if got, within := weather.Locate(start + offset); got != year || within != offset {
				t.Fatalf("%d ms into year %d is located %d ms into year %d", offset, year, within, got)
			}
		}
		start += length
	}
	if start != 10_000*des.Year {
		t.Errorf("the calendar drifts from des.Year by %v", start-10_000*des.Year)
	}
}
