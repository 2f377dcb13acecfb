package weather_test

import (
	"math"
	"slices"
	"testing"

	"github.com/fulmar-sim/fulmar/models/weather"
)

func TestACommonYearIsCopiedAndPadded(t *testing.T) {
	series := make([]float32, 8760)
	for i := range series {
		series[i] = float32(i - 10)
	}
	record, err := weather.NewRecord([]weather.Year{{Number: 2014, Temperature: series}}, 90)
	if err != nil {
		t.Fatal(err)
	}
	want := slices.Concat(series, series[8760-24:])
	clear(series)
	if y := record.Year(0); !slices.Equal(y.Temperature, want) || y.Number != 2014 || record.Has(weather.Wind) || record.WindHeight() != 90 {
		t.Error("the record does not hold what it was given, with the last day repeated")
	}
}

func TestNewRecordRefuses(t *testing.T) {
	endingIn := func(x float64) []float32 { return append(make([]float32, 8759), float32(x)) }
	for want, years := range map[string][]weather.Year{
		"at least one whole year":                   nil,
		"wind has 100 hours":                        {{Wind: make([]float32, 100)}},
		"only some years":                           {{Wind: endingIn(1)}, {Wave: endingIn(1)}},
		"year 2 of the weather record: wave is NaN": {{Wave: endingIn(1)}, {Wave: endingIn(math.NaN())}},
		"wind is -1 in hour 8759":                   {{Wind: endingIn(-1)}},
		"temperature is -Inf":                       {{Temperature: endingIn(math.Inf(-1))}},
	} {
		_, err := weather.NewRecord(years, 0)
		wantError(t, err, want)
	}
	_, err := weather.NewRecord([]weather.Year{{Wind: endingIn(1)}}, math.NaN())
	wantError(t, err, "wind_height")
}
