package weather_test

import (
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"
	"gonum.org/v1/gonum/stat/distuv"
	"pgregory.net/rapid"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/testkit/property"
	"github.com/fulmar-sim/fulmar/models/weather"
)

func allYear(x float64) [12]float64 { return [12]float64(slices.Repeat([]float64{x}, 12)) }

func wantNear(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.4g, want %.4g ± %.2g", what, got, want, tolerance)
	}
}

func wantError(t *testing.T, err error, text string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), text) {
		t.Errorf("got error %v, want one with %q", err, text)
	}
}

// days returns the values from the first to before the last given day, in each 365-day year.
func days(series []float32, first, last int) (values []float64) {
	for year := range slices.Chunk(series, 365*24) {
		values = append(values, widen(year[24*first:24*last])...)
	}
	return values
}

func TestDailyWeibullWindAndRayleighWaves(t *testing.T) {
	c := weather.Climate{
		Wind:  &weather.Seasons{Mean: allYear(7), Shape: allYear(2.5)},
		Wave:  &weather.Seasons{Mean: allYear(1), Shape: allYear(2)},
		Daily: true,
	}
	c.Wind.Mean[1], c.Wave.Mean[1] = 11, 2
	winds, waves := joined(t, c, 200, wind), joined(t, c, 200, wave)
	for day := range slices.Chunk(winds, 24) {
		if slices.Min(day) != slices.Max(day) {
			t.Fatalf("the wind changes within a day: %v", day)
		}
	}
	rayleigh := func(mean float64) func(float64) float64 {
		return func(x float64) float64 { return 1 - math.Exp(-math.Pi/4*x*x/mean/mean) }
	}
	for name, c := range map[string]struct {
		values []float64
		cdf    func(float64) float64
	}{
		"January wind":   {days(winds, 0, 31), distuv.Weibull{K: 2.5, Lambda: 7 / math.Gamma(1.4)}.CDF},
		"February wind":  {days(winds, 31, 59), distuv.Weibull{K: 2.5, Lambda: 11 / math.Gamma(1.4)}.CDF},
		"February waves": {days(waves, 31, 59), rayleigh(2)},
		"March waves":    {days(waves, 59, 90), rayleigh(1)},
	} {
		slices.Sort(c.values)
		for _, p := range []float64{0.02, 0.25, 0.5, 0.75, 0.98} {
			wantNear(t, name+" CDF", c.cdf(stat.Quantile(p, stat.Empirical, c.values, nil)), p, 0.015)
		}
	}
	u, h := days(winds, 59, 365), days(waves, 59, 365)
	wantNear(t, "the correlation between days", stat.Correlation(u[24:], u[:len(u)-24], nil), 0, 0.02)
	wantNear(t, "the correlation of wind and waves", stat.Correlation(u, h, nil), 0, 0.02)
}

func TestAirAndFog(t *testing.T) {
	c := weather.Climate{
		Air: &weather.Air{Mean: allYear(-2), Spread: allYear(3), Memory: weather.Memory{Persistence: 10 * des.Hour}},
		Fog: &weather.Fog{Share: [12]float64{0.2, 0, 1}},
	}
	air := widen(joined(t, c, 40, func(y *weather.Year) []float32 { return y.Temperature }))
	wantNear(t, "the mean", stat.Mean(air, nil), -2, 1e-4)
	wantNear(t, "the spread", stat.StdDev(air, nil), 3, 0.05)
	wantNear(t, "what is left after 10 hours", stat.Correlation(air[10:], air[:len(air)-10], nil), 1/math.E, 0.02)

	visibility := joined(t, c, 40, func(y *weather.Year) []float32 { return y.Visibility })
	for month, span := range [][2]int{{0, 31}, {31, 59}, {59, 90}} {
		values := days(visibility, span[0], span[1])
		hours := float64(len(values))
		foggy := slices.DeleteFunc(values, func(x float64) bool { return x >= 1000 })
		wantNear(t, "the share of fog", float64(len(foggy))/hours, c.Fog.Share[month], 0.01)
	}
}

func TestYearsStartInMidWeather(t *testing.T) {
	memory := weather.Memory{Persistence: 5 * des.Day, Smoothing: 5 * des.Day}
	record, err := weather.Climate{Air: &weather.Air{Spread: allYear(1), Memory: memory}, Daily: true}.Record(2000)
	if err != nil {
		t.Fatal(err)
	}
	var first []float64
	for i := 0; i < record.Len(); i += 2 {
		first = append(first, float64(record.Year(i).Temperature[0]))
	}
	wantNear(t, "the spread of the first hour", stat.StdDev(first, nil), 1, 0.07)
}

func TestPairsOfYearsCancelSamplingError(t *testing.T) {
	var single, paired []float64
	for pair := range slices.Chunk(widen(joined(t, weather.NorthSea(), 100, wind)), 2*365*24) {
		single, paired = append(single, stat.Mean(pair[:365*24], nil)), append(paired, stat.Mean(pair, nil))
	}
	left := stat.StdDev(paired, nil) / (stat.StdDev(single, nil) / math.Sqrt2)
	t.Logf("pairs leave %.0f%% of the error of independent years", 100*left)
	wantNear(t, "the share of the error that is left", left, 0, 0.25)
}

func TestAYearDependsOnlyOnItsClimate(t *testing.T) {
	changed, bare := weather.NorthSea(), weather.NorthSea()
	bare.Air, bare.Fog = nil, nil
	small, _ := changed.Record(4)
	changed.Wind.Mean[0], changed.Air.Mean[0] = 1, 30
	large, _ := weather.NorthSea().Record(50)
	if large.Year(7); !reflect.DeepEqual(small.Year(3), large.Year(3)) {
		t.Error("a year depends on its pool, or on a later change to the climate")
	}
	if plain, _ := bare.Record(4); !slices.Equal(plain.Year(3).Wave, large.Year(3).Wave) || plain.Has(weather.Temperature) {
		t.Error("leaving out air and fog changes the waves, or leaves a temperature")
	}
}

func TestEveryCheckedClimateMakesValidYears(t *testing.T) {
	property.Check(t, func(t *rapid.T) {
		number := func(lo, hi float64) float64 { return rapid.Float64Range(lo, hi).Draw(t, "number") }
		memory := func() weather.Memory {
			return weather.Memory{Persistence: des.Day.Times(number(0, 30)), Smoothing: des.Day.Times(number(0, 30))}
		}
		floor := number(0, 2)
		seasons := &weather.Seasons{Mean: allYear(floor + number(0.01, 90)), Shape: allYear(number(0.5, 20)), Floor: floor, Memory: memory()}
		record, err := weather.Climate{
			Wind: seasons, Wave: seasons, Correlation: number(0, 1), Daily: rapid.Bool().Draw(t, "daily"),
			Fog: &weather.Fog{Share: allYear(number(0, 1)), Memory: memory()},
		}.Record(2)
		if err == nil {
			_, err = weather.NewRecord([]weather.Year{*record.Year(1)}, 0)
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func TestClimateFaults(t *testing.T) {
	for want, spoil := range map[string]func(*weather.Climate){
		"at least one of": func(c *weather.Climate) { *c = weather.Climate{} },
		"wind.mean: must be from 0.01 to 100, not NaN in March": func(c *weather.Climate) { c.Wind.Mean[2] = math.NaN() },
		"wave.mean: must be from 0.34 to":                       func(c *weather.Climate) { c.Wave.Mean[0] = 0.2 },
		"wave.shape":                                            func(c *weather.Climate) { c.Wave.Shape = [12]float64{} },
		"wave.floor":                                            func(c *weather.Climate) { c.Wave.Floor = -1 },
		"wind.persistence: must be from 0s to 30d, not 1y":      func(c *weather.Climate) { c.Wind.Persistence = des.Year },
		"fog.smoothing":                                         func(c *weather.Climate) { c.Fog.Smoothing = -1 },
		"fog.share":                                             func(c *weather.Climate) { c.Fog.Share[11] = 5 },
		"air.mean":                                              func(c *weather.Climate) { c.Air.Mean[0] = 280 },
		"wind_height":                                           func(c *weather.Climate) { c.WindHeight = math.Inf(1) },
		"correlation: 0.83 is out of reach":                     func(c *weather.Climate) { c.Wind.Memory = weather.Memory{} },
	} {
		c := weather.NorthSea()
		spoil(&c)
		_, err := c.Record(2)
		wantError(t, err, want)
	}
	for _, years := range []int{0, 10_001} {
		_, err := weather.NorthSea().Record(years)
		wantError(t, err, "years: must be from 1 to 10000")
	}
}

func ExampleClimate_Record() {
	record, err := weather.NorthSea().Record(100)
	if err != nil {
		fmt.Println(err)
		return
	}
	fmt.Println(record.Len(), "years, with wind at", record.WindHeight(), "m; waves:", record.Has(weather.Wave))
	// Output: 100 years, with wind at 90 m; waves: true
}
