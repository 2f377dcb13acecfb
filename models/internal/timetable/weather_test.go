package timetable_test

import (
	"slices"
	"sync"
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// spellsOf draws a year of spells at levels 1 to 3, from an hour long to the whole year.
func spellsOf(t *rapid.T) (series []float32) {
	hours := 24 * rapid.IntRange(365, 366).Draw(t, "days")
	for len(series) < hours {
		level := float32(rapid.IntRange(1, 3).Draw(t, "level"))
		series = append(series, slices.Repeat([]float32{level}, rapid.IntRange(1, hours).Draw(t, "hours"))...)
	}
	return series[:hours]
}

func TestNextAgreesWithScanningTheHours(t *testing.T) {
	var windows timetable.Windows
	property.Check(t, func(t *rapid.T) {
		years := make([]weather.Year, 2)
		for i := range years {
			years[i] = weather.Year{Wind: spellsOf(t), Wave: spellsOf(t), Visibility: spellsOf(t)}
		}
		record, err := weather.NewRecord(years, 0)
		if err != nil {
			t.Fatal(err)
		}
		limit := func() float64 { return float64(rapid.IntRange(0, 3).Draw(t, "limit")) }
		l := weather.Limits{Wind: limit(), Wave: limit(), Visibility: limit()}
		sequence := rapid.SliceOfN(rapid.IntRange(0, 1), 0, 5).Draw(t, "sequence")
		windows.Play(timetable.NewIndex(record, l, weather.Forecast{}), sequence)

		var fair []bool
		for position, i := range sequence {
			for hour := range 24 * (365 + position%4/3) {
				y := record.Year(i)
				fair = append(fair, (l.Wind == 0 || float64(y.Wind[hour]) <= l.Wind) &&
					(l.Wave == 0 || float64(y.Wave[hour]) <= l.Wave) && float64(y.Visibility[hour]) >= l.Visibility)
			}
		}
		for range 10 {
			at := weather.YearStart(rapid.IntRange(0, 5).Draw(t, "year")) + des.Time(rapid.Int64Range(-1e10, 1e10).Draw(t, "offset"))
			for range 3 {
				at = max(at, 0)
				from, to := windows.Next(at)
				if wantFrom, wantTo := scan(fair, at); from != wantFrom || to != wantTo {
					t.Fatalf("Next(%d) = %d, %d; want %d, %d", at, from, to, wantFrom, wantTo)
				}
				at = to
			}
		}
	})
}

func scan(fair []bool, at des.Time) (from, to des.Time) {
	hour := int(at / des.Hour)
	for hour < len(fair) && !fair[hour] {
		hour++
	}
	if hour >= len(fair) {
		return des.Never, des.Never
	}
	from = max(at, des.Time(hour)*des.Hour)
	for hour < len(fair) && fair[hour] {
		hour++
	}
	return from, des.Time(hour) * des.Hour
}

func TestALimitIncludesItselfAndNeedsItsVariable(t *testing.T) {
	record, err := weather.NewRecord([]weather.Year{{Wave: slices.Repeat([]float32{1.1}, 8760)}}, 0)
	if err != nil {
		t.Fatal(err)
	}
	var windows timetable.Windows
	for limits, want := range map[weather.Limits]des.Time{{Wave: 1.1}: 0, {Wave: 1.09}: des.Never, {Wind: 50}: des.Never} {
		windows.Play(timetable.NewIndex(record, limits, weather.Forecast{}), []int{0})
		if from, _ := windows.Next(0); from != want {
			t.Errorf("%+v: the first window is at %v, want %v", limits, from, want)
		}
	}
	if got := (weather.Limits{Wind: 1, Visibility: 1}).Needs(); !slices.Equal(got, []weather.Variable{weather.Wind, weather.Visibility}) {
		t.Errorf("the limits need %v", got)
	}
}

func TestWorkersShareARecord(t *testing.T) {
	record, err := weather.NorthSea().Record(2)
	if err != nil {
		t.Fatal(err)
	}
	var found [4][100]des.Time
	var indexes [100]*timetable.Index
	for i := range indexes {
		indexes[i] = timetable.NewIndex(record, weather.Limits{Wave: 0.5 + float64(i)/50}, weather.Forecast{})
	}
	var workers sync.WaitGroup
	for w := range found {
		workers.Go(func() {
			var windows timetable.Windows
			for i := range found[w] {
				windows.Play(indexes[i], []int{1, 0})
				found[w][i], _ = windows.Next(0)
			}
		})
	}
	workers.Wait()
	if len(slices.Compact(found[:])) != 1 {
		t.Error("the workers found different windows")
	}
}
