package datafile_test

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/internal/input/datafile"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func windAndWave() datafile.RecordOptions {
	return datafile.RecordOptions{Need: []weather.Variable{weather.Wind, weather.Wave}}
}

// withoutWaves reads hourly weather that lacks waves for some hours.
func withoutWaves(t testing.TB, from, to, gap time.Time, hours int, options datafile.Options) *datafile.Series {
	return readWeather(t, file(plainHeader, from, to, time.Hour, func(at time.Time) string {
		if since := at.Sub(gap).Hours(); since >= 0 && since < float64(hours) {
			return fmt.Sprintf("%s,%g,", at.Format(time.DateTime), windAt(at))
		}
		return plainRow(at)
	}), options)
}

func numbers(record *weather.Record) []int {
	var years []int
	for i := range record.Len() {
		years = append(years, record.Year(i).Number)
	}
	return years
}

func TestYearsWithLongGapsInWhatIsNeededAreLeftOut(t *testing.T) {
	s := withoutWaves(t, date(2018, 11, 1), date(2022, 1, 1), date(2020, 6, 1), 7, datafile.Options{})
	if want := []datafile.Gap{{Variable: weather.Wave, Start: date(2020, 6, 1), Length: 7 * time.Hour}}; !slices.Equal(s.Gaps(), want) {
		t.Errorf("the gaps are %v", s.Gaps())
	}
	record, notes, err := s.Record(windAndWave())
	must(t, err)
	wantText(t, numbers(record), "[2019 2021]")
	wantText(t, notes, "2020 was left out: significant wave height has a gap of 7h from 2020-06-01 00:00")

	record, _, err = s.Record(datafile.RecordOptions{Need: []weather.Variable{weather.Wind}, FirstYear: 2020, LastYear: 2020})
	must(t, err)
	last := date(2021, 1, 1).Add(-time.Hour)
	if record.Len() != 1 || record.Has(weather.Wave) || !near(float64(record.Year(0).Wind[weather.HoursPerYear-1]), windAt(last)) {
		t.Errorf("got years %v, with waves: %v", numbers(record), record.Has(weather.Wave))
	}
	_, _, err = s.Record(datafile.RecordOptions{FirstYear: 1990, LastYear: 1995})
	wantText(t, err, "weather.years has no whole year of the record, which runs from 2018-11-01")
}

func TestJulyToJuneIsRotatedIntoOneYear(t *testing.T) {
	s := readWeather(t, file(plainHeader, date(2019, 7, 1), date(2020, 7, 1), time.Hour, plainRow), datafile.Options{})
	record, notes, err := s.Record(windAndWave())
	must(t, err)
	wantText(t, notes, "twelve months from 2019-07-01")
	for hour, got := range record.Year(0).Wind[:365*24] {
		at := date(2019, 1, 1).Add(time.Duration(hour) * time.Hour)
		if at.Month() < time.July {
			at = at.AddDate(1, 0, 0)
		}
		if !near(float64(got), windAt(at)) {
			t.Fatalf("hour %d has %v, not the wind of %v", hour, got, at)
		}
	}
}

func TestAYearInLocalTimeStaysAYear(t *testing.T) {
	s := readWeather(t, file(plainHeader, date(2019, 1, 1), date(2021, 1, 1), time.Hour, plainRow), datafile.Options{UTCOffset: -8 * time.Hour})
	record, notes, err := s.Record(windAndWave())
	must(t, err)
	wantText(t, numbers(record), "[2019 2020]")
	wantText(t, notes, "8h short of whole years")
	if got := record.Year(1).Wind[8]; !near(float64(got), windAt(date(2020, 1, 1))) {
		t.Errorf("08:00 UTC has %v, not the wind of local midnight", got)
	}
}

func TestDailyWeatherMakesAYear(t *testing.T) {
	s := readWeather(t, file(plainHeader, date(2019, 1, 1), date(2020, 1, 1), 24*time.Hour, plainRow), datafile.Options{})
	record, _, err := s.Record(windAndWave())
	must(t, err)
	if got, want := record.Year(0).Wind[12], (windAt(date(2019, 1, 1))+windAt(date(2019, 1, 2)))/2; !near(float64(got), want) {
		t.Errorf("noon has %v, want %v", got, want)
	}
}

func TestLessThanAYearIsRefused(t *testing.T) {
	s := readWeather(t, file(plainHeader, date(2019, 1, 1), date(2019, 12, 1), time.Hour, plainRow), datafile.Options{})
	_, _, err := s.Record(windAndWave())
	wantText(t, err, "needs twelve months of weather, but the record has 334 days")
}

func TestTheMaxGapThatIsAdvisedIsTheLeastThatWorks(t *testing.T) {
	property.Check(t, func(rt *rapid.T) {
		from := date(2019, 1, 1).AddDate(0, rapid.IntRange(0, 14).Draw(rt, "months"), 0)
		gap, days := rapid.IntRange(1, 300).Draw(rt, "first day"), rapid.IntRange(1, 40).Draw(rt, "days")
		content := file(plainHeader, from, from.AddDate(1, 0, 0), 24*time.Hour, func(at time.Time) string {
			if day := int(at.Sub(from).Hours() / 24); day >= gap && day < gap+days {
				return ""
			}
			return plainRow(at)
		})
		hours := time.Duration(24*days + 23)
		_, _, err := readWeather(t, content, datafile.Options{MaxGap: new((hours - 1) * time.Hour)}).Record(windAndWave())
		wantText(t, err, fmt.Sprintf("set weather.max_gap to %dh", int(hours)))
		_, _, err = readWeather(t, content, datafile.Options{MaxGap: new(hours * time.Hour)}).Record(windAndWave())
		must(t, err)
	})
}

func TestPublishedFilesMakeRecords(t *testing.T) {
	buoy := string(published(t, "weather/ndbc-1996.txt"))
	_, _, err := readWeather(t, buoy, datafile.Options{}).Record(windAndWave())
	wantText(t, err, "set weather.max_gap to 23h")
	for want, content := range map[int]string{1: buoy, 20: string(published(t, "wombat/iea26/weather/hornsrev3_weather_1996_2015.pqt"))} {
		record, _, err := readWeather(t, content, datafile.Options{MaxGap: new(23 * time.Hour)}).Record(windAndWave())
		must(t, err)
		if record.Len() != want || record.Year(0).Number != 1996 {
			t.Errorf("got years %v, want %d from 1996", numbers(record), want)
		}
	}
}

func TestWindAndWavesFromTwoFilesAreMatchedByTime(t *testing.T) {
	one := func(header string, from, to time.Time, value func(time.Time) float64) *datafile.Series {
		return readWeather(t, file(header, from, to, time.Hour, func(at time.Time) string {
			return fmt.Sprintf("%s,%g", at.Format(time.DateTime), value(at))
		}), datafile.Options{})
	}
	wind := one("time,ws_80m", date(2018, 1, 1), date(2020, 1, 1), windAt)
	waves := one("time,hs", date(2018, 12, 1), date(2020, 3, 1), waveAt)
	both, err := datafile.Combine(wind, waves)
	must(t, err)
	record, _, err := both.Record(windAndWave())
	must(t, err)
	year, start := record.Year(0), date(2019, 1, 1)
	if record.Len() != 1 || record.WindHeight() != 80 || !near(float64(year.Wind[0]), windAt(start)) || !near(float64(year.Wave[0]), waveAt(start)) {
		t.Errorf("got years %v at %v m, from %v m/s and %v m", numbers(record), record.WindHeight(), year.Wind[0], year.Wave[0])
	}
	_, err = datafile.Combine(waves, wind)
	wantText(t, err, "no column has values of wind speed")
	_, err = datafile.Combine(wind, one("time,hs", date(2000, 1, 1), date(2000, 1, 2), waveAt))
	wantText(t, err, "no time in common")
}
