package access_test

import (
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats/scalar"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/input/access"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/weather"
)

var (
	nan     = float32(math.NaN())
	newYear = time.Date(2020, 1, 1, 0, 0, 0, 0, time.UTC)
)

// sea reads a record with an hour for each mark: "." is calm, "#" is rough and "?" is missing.
func sea(marks string) weather.Hourly {
	h := weather.Hourly{Start: newYear}
	for _, mark := range marks {
		h.Wave = append(h.Wave, map[rune]float32{'.': 1.1, '#': 3, '?': nan}[mark])
	}
	return h
}

func numbers(f access.Figures) []float64 {
	all := []float64{float64(f.Hours), f.Within, float64(f.Starts), f.Windows, float64(f.CutOff)}
	for _, wait := range []access.Wait{f.MeanWait, f.MedianWait, f.P90Wait} {
		all = append(all, wait.Hours, map[bool]float64{true: 1}[wait.AtLeast])
	}
	return all
}

func near(a, b float64) bool { return scalar.Same(a, b) || math.Abs(a-b) < 1e-9 }

func same(a, b access.Figures) bool { return slices.EqualFunc(numbers(a), numbers(b), near) }

func TestWorkedExamples(t *testing.T) {
	exactly := func(hours float64) access.Wait { return access.Wait{Hours: hours} }
	atLeast := func(hours float64) access.Wait { return access.Wait{Hours: hours, AtLeast: true} }
	for marks, want := range map[string]access.Figures{
		"#.#...": {Hours: 6, Within: 4. / 6, Starts: 5, Windows: 0.4, MeanWait: exactly(1.2), MedianWait: exactly(1), P90Wait: exactly(3)},
		"####":   {Hours: 4, Starts: 3, CutOff: 3, MeanWait: atLeast(3), MedianWait: atLeast(3), P90Wait: atLeast(3)},
		"##.?..": {Hours: 5, Within: 0.6, Starts: 3, Windows: 1. / 3, CutOff: 2, MeanWait: atLeast(4. / 3), MedianWait: atLeast(2), P90Wait: atLeast(2)},
	} {
		got, err := access.Measure(sea(marks), weather.Limits{Wave: 1.1}, 0, 90*des.Minute)
		if err != nil || !same(got.All, want) || !same(got.Months[0], want) {
			t.Errorf("%s: got %+v, %v; want %+v", marks, got.All, err, want)
		}
	}
}

// slowly measures one month (or all, for 0) by searching forwards from every hour.
func slowly(h weather.Hourly, limits weather.Limits, length int, month time.Month) access.Figures {
	known := func(i int) bool {
		return i < h.Len() && !(limits.Wind > 0 && math.IsNaN(float64(h.Wind[i]))) && !(limits.Wave > 0 && math.IsNaN(float64(h.Wave[i])))
	}
	fair := func(i int) bool {
		return (limits.Wind == 0 || float64(h.Wind[i]) <= limits.Wind) && (limits.Wave == 0 || float64(h.Wave[i]) <= limits.Wave)
	}
	throughout := func(from int, holds func(int) bool) bool {
		for i := range length {
			if !holds(from + i) {
				return false
			}
		}
		return true
	}
	var f access.Figures
	var waits []seenWait
	for i := range h.Len() {
		if !known(i) || month != 0 && h.Start.Add(time.Duration(i)*time.Hour).Month() != month {
			continue
		}
		if f.Hours++; fair(i) {
			f.Within++
		}
		if !throughout(i, known) {
			continue
		}
		j := i
		for !throughout(j, fair) && throughout(j+1, known) {
			j++
		}
		waits = append(waits, seenWait{hours: j - i, ended: throughout(j, fair)})
		if f.Starts++; !throughout(j, fair) {
			f.CutOff++
		} else if j == i {
			f.Windows++
		}
	}
	f.Within, f.Windows = f.Within/float64(f.Hours), f.Windows/float64(f.Starts)
	f.MeanWait, f.MedianWait, f.P90Wait = redistribute(waits)
	return f
}

type seenWait struct {
	hours int
	ended bool
}

// redistribute reaches the Kaplan-Meier estimate by another road: each wait that was cut off hands
// its weight to the longer ones in equal shares.
func redistribute(waits []seenWait) (mean, median, p90 access.Wait) {
	if len(waits) == 0 {
		unknown := access.Wait{Hours: math.NaN()}
		return unknown, unknown, unknown
	}
	rank := func(w seenWait) int { return 2*w.hours + map[bool]int{false: 1}[w.ended] }
	slices.SortFunc(waits, func(a, b seenWait) int { return rank(a) - rank(b) })
	weight, total := 1/float64(len(waits)), 0.0
	for i, w := range waits {
		if left := len(waits) - 1 - i; !w.ended && left > 0 {
			weight += weight / float64(left)
			continue
		}
		wait := access.Wait{Hours: float64((rank(w) + 1) / 2), AtLeast: !w.ended}
		mean = access.Wait{Hours: mean.Hours + weight*wait.Hours, AtLeast: wait.AtLeast}
		if total < 0.5-1e-10 {
			median = wait
		}
		if total < 0.9-1e-10 {
			p90 = wait
		}
		total += weight
	}
	return mean, median, p90
}

func TestMeasureAgreesWithBruteForce(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		h := weather.Hourly{Start: newYear.AddDate(0, rapid.IntRange(0, 11).Draw(t, "month"), -1)}
		level := rapid.SampledFrom([]float32{1, 2, 1, 3, 2, 1, nan})
		for range rapid.IntRange(1, 40).Draw(t, "spells") {
			wind, wave := level.Draw(t, "wind"), level.Draw(t, "wave")
			for range rapid.IntRange(1, 9).Draw(t, "hours") {
				h.Wind, h.Wave = append(h.Wind, wind), append(h.Wave, wave)
			}
		}
		limit := rapid.SampledFrom([]float64{2, 1, 0})
		limits := weather.Limits{Wind: limit.Draw(t, "wind limit"), Wave: limit.Draw(t, "wave limit")}
		length := rapid.IntRange(1, 12).Draw(t, "window")
		table, err := access.Measure(h, limits, 0, des.Time(length)*des.Hour)
		if err != nil {
			t.Fatal(err)
		}
		for month, got := range append([]access.Figures{table.All}, table.Months[:]...) {
			if want := slowly(h, limits, length, time.Month(month)); !same(got, want) {
				t.Fatalf("month %d:\n got %+v\nwant %+v", month, got, want)
			}
		}
	})
}

// With independent hours that are fair with probability p, the wait for one is geometric.
func TestGapsDoNotShortenWaits(t *testing.T) {
	const p = 0.1
	stream, marks := des.Seed(1, 0).Stream(des.Named("sea")), make([]byte, 400_000)
	for i := range marks {
		if marks[i] = '#'; stream.Float64() < p {
			marks[i] = '.'
		}
		if stream.Float64() < 0.05 {
			marks[i] = '?'
		}
	}
	table, err := access.Measure(sea(string(marks)), weather.Limits{Wave: 1.5}, 0, des.Hour)
	if got := table.All; err != nil || math.Abs(got.MeanWait.Hours-(1-p)/p) > 0.2 || got.MedianWait.Hours != 6 || got.CutOff < got.Starts/4 {
		t.Errorf("got %+v, %v; want a mean of 9 and a median of 6, with many waits cut off", got, err)
	}
}

func TestVisibilityIsALowerLimit(t *testing.T) {
	h := weather.Hourly{Start: newYear, Visibility: []float32{999, 1000, 5000, 8000, nan}}
	if got, err := access.Measure(h, weather.Limits{Visibility: 1000}, 0, des.Hour); err != nil || got.All.Within != 0.75 {
		t.Errorf("got %+v, %v", got.All, err)
	}
}

func TestMeasureRefuses(t *testing.T) {
	for want, c := range map[string]struct {
		record weather.Hourly
		limits weather.Limits
		window des.Time
	}{
		"has no wind":      {sea(".."), weather.Limits{Wind: 10}, des.Hour},
		"longer than zero": {sea(".."), weather.Limits{}, 0},
		"at most a year":   {sea(".."), weather.Limits{}, des.Never},
		"must be a number": {sea(".."), weather.Limits{Wave: math.NaN()}, des.Hour},
		"above zero":       {sea(".."), weather.Limits{Wave: -1}, des.Hour},
		"empty":            {sea(""), weather.Limits{}, des.Hour},
		"wind has 1 hours": {weather.Hourly{Wind: []float32{1}, Wave: []float32{1, 1}}, weather.Limits{}, des.Hour},
		"must be NaN":      {weather.Hourly{Wave: []float32{-999}}, weather.Limits{}, des.Hour},
	} {
		if _, err := access.Measure(c.record, c.limits, 0, c.window); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestDescribeSkipsWhatIsMissing(t *testing.T) {
	h := weather.Hourly{Start: newYear.Add(-time.Hour), Wind: []float32{20, 2, 4, 6, nan}, Wave: []float32{nan, 1, 3, 2, 6}}
	table, err := access.Describe(h)
	if err != nil {
		t.Fatal(err)
	}
	january, december := table.Months[0], table.Months[11]
	got := []float64{table.All.Wind.Mean, table.All.Correlation, january.Wind.Mean, january.Wave.Spread, december.Wind.Mean, december.Wave.Mean}
	if want := []float64{8, 0.5, 4, math.Sqrt(3.5), 20, math.NaN()}; !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, want %v", got, want)
	}
	if table, err = access.Describe(sea(".#")); err != nil || table.All.Wind.Hours != 0 || !math.IsNaN(table.All.Correlation) {
		t.Errorf("with no wind: %+v, %v", table.All, err)
	}
}

func TestAJoinedClimateKeepsItsSeasons(t *testing.T) {
	climate := weather.NorthSea()
	climate.Wind = nil
	record, err := climate.Record(100)
	if err != nil {
		t.Fatal(err)
	}
	h := access.Join(record)
	if h.Wind != nil || h.Len() != 36524*24 {
		t.Fatalf("got %d hours, %d with wind", h.Len(), len(h.Wind))
	}
	table, err := access.Describe(h)
	for month, got := range table.Months {
		if want := climate.Wave.Mean[month]; err != nil || !(math.Abs(got.Wave.Mean/want-1) < 0.06) {
			t.Errorf("month %d: mean %v, want %v (%v)", month+1, got.Wave.Mean, want, err)
		}
	}
}

func TestAnHourIsInDaylightIfItsMiddleIs(t *testing.T) {
	for _, c := range []struct {
		latitude      float64
		month         time.Month
		hours, starts float64
	}{
		{0, time.March, 12, 7},    // about 05:57 to 18:03
		{54, time.December, 8, 3}, // 08:19 to 15:41, so the hours that begin at 8 and 15 count
		{56, time.December, 6, 1}, // 08:32 to 15:28, so they do not
		{-54, time.June, 8, 3},
		{80, time.December, 0, 0},
		{80, time.June, 24, 19},
	} {
		h := sea(strings.Repeat(".", 24))
		h.Start = time.Date(2021, c.month, 21, 0, 0, 0, 0, time.UTC)
		got, err := access.Measure(h, weather.Limits{Daylight: true}, c.latitude, 6*des.Hour)
		if err != nil || !near(got.All.Within, c.hours/24) || !near(got.All.Windows, c.starts/19) {
			t.Errorf("%+v: got %+v, %v", c, got.All, err)
		}
	}
}

func TestAnHourWithoutItsPeriodOrDirectionIsLeftOut(t *testing.T) {
	h := sea(".....")
	h.Period, h.Direction = []float32{6, 8, 8, nan, 8}, []float32{90, 90, 0, 90, nan}
	limits := weather.Limits{
		WaveByPeriod:    &weather.WaveLimits{{At: 6, Wave: 1}, {At: 10, Wave: 2}},
		WaveByDirection: &weather.WaveLimits{{At: 0, Wave: 1}, {At: 180, Wave: 2}},
	}
	if got, err := access.Measure(h, limits, 0, des.Hour); err != nil || got.All.Hours != 3 || !near(got.All.Within, 1./3) {
		t.Errorf("got %+v, %v; want one hour of three", got.All, err)
	}
}
