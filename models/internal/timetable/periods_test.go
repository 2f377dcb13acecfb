package timetable_test

import (
	"testing"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestAShiftAgreesWithCountingTheHours(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		hours := func(most int) des.Time { return des.Hour * des.Time(rapid.IntRange(0, most).Draw(t, "hours")) }
		shift, from := timetable.Shift{Start: hours(24), End: hours(24)}, hours(100)
		to, want := from+hours(100), des.Time(0)
		for at := from; at < to; at += des.Hour {
			start, end, clock := shift.Start%des.Day, shift.End%des.Day, at%des.Day
			on := start < end && start <= clock && clock < end || start >= end && (start <= clock || clock < end)
			if next, _ := shift.Next(at); (next == at) != on {
				t.Fatalf("at %v the next shift is at %v", at, next)
			}
			if on {
				want += des.Hour
			}
		}
		if got := shift.Between(from, to); got != want {
			t.Fatalf("%v of shift, want %v", got, want)
		}
	})
}

func TestASeasonAgreesWithTheDayOfTheYear(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		season := timetable.Season{From: rapid.IntRange(0, 364).Draw(t, "from"), To: rapid.IntRange(0, 364).Draw(t, "to")}
		for year := range 5 {
			for at, day := weather.YearStart(year), 0; at < weather.YearStart(year+1); at, day = at+des.Day, min(day+1, 364) {
				want := season.From <= day && day <= season.To || season.From > season.To && (season.From <= day || day <= season.To)
				if season.Contains(at) != want {
					t.Fatalf("day %d of year %d: in season is %v", day, year, !want)
				}
			}
		}
	})
}
