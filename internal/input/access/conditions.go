package access

import (
	"math"
	"time"

	"gonum.org/v1/gonum/stat"

	"github.com/fulmar-sim/fulmar/models/weather"
)

// Conditions describe the weather of one period. A figure with no hours behind it is NaN.
type Conditions struct {
	Wind, Wave  Moments
	Correlation float64 // of wind and waves (Pearson's), over the hours that have both
}

// Moments describe the known hours of one variable.
type Moments struct {
	Hours        int
	Mean, Spread float64 // Spread is the standard deviation
}

// Describe returns the conditions in a record. A record of part of a year should be compared with
// a climate month by month, since their totals cover different seasons.
func Describe(h weather.Hourly) (Table[Conditions], error) {
	if err := h.Check(); err != nil {
		return Table[Conditions]{}, err
	}
	var hours Table[[]int32]
	for hour, month := range h.Months() {
		hours.Months[month] = append(hours.Months[month], int32(hour))
		hours.All = append(hours.All, int32(hour))
	}
	return summarise(&hours, func(hours *[]int32) Conditions {
		return Conditions{
			Wind:        moments(pick(*hours, h.Wind, h.Wind)),
			Wave:        moments(pick(*hours, h.Wave, h.Wave)),
			Correlation: correlation(pick(*hours, h.Wind, h.Wave), pick(*hours, h.Wave, h.Wind)),
		}
	}), nil
}

// pick returns the values of series in those of the hours that both it and other know.
func pick(hours []int32, series, other []float32) []float64 {
	if series == nil || other == nil {
		return nil
	}
	values := make([]float64, 0, len(hours))
	for _, hour := range hours {
		if !math.IsNaN(float64(series[hour] + other[hour])) {
			values = append(values, float64(series[hour]))
		}
	}
	return values
}

func moments(values []float64) Moments {
	if len(values) == 0 {
		return Moments{Mean: math.NaN(), Spread: math.NaN()}
	}
	mean, spread := stat.PopMeanStdDev(values, nil)
	return Moments{Hours: len(values), Mean: mean, Spread: spread}
}

func correlation(x, y []float64) float64 {
	if len(x) < 2 {
		return math.NaN()
	}
	return stat.Correlation(x, y, nil)
}

// Join lays the years of a record end to end, as a replication would live through them, so that a
// synthetic climate can be measured in the same way as a file.
func Join(record *weather.Record) weather.Hourly {
	// Any year after a leap year would do.
	h := weather.Hourly{Start: time.Date(2001, 1, 1, 0, 0, 0, 0, time.UTC), WindHeight: record.WindHeight()}
	for i := range record.Len() {
		year, hours := record.Year(i), int(h.Start.AddDate(i+1, 0, 0).Sub(h.Start.AddDate(i, 0, 0))/time.Hour)
		h.Wind = append(h.Wind, year.Wind[:min(hours, len(year.Wind))]...)
		h.Wave = append(h.Wave, year.Wave[:min(hours, len(year.Wave))]...)
		h.Visibility = append(h.Visibility, year.Visibility[:min(hours, len(year.Visibility))]...)
	}
	return h
}
