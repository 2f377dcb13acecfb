// Package weather supplies the wind and waves that a farm lives in: records of whole years, and
// synthetic climates that make such records.
//
// A [Record] is shared by all replications and is safe for concurrent use. Each replication draws
// a sequence of its years. The package prints nothing and opens no file.
package weather

import (
	"errors"
	"fmt"
	"math"
	"sync"
)

// HoursPerYear is the length of a stored year: 366 days, so that it can fill a leap year.
const HoursPerYear = 366 * 24

// A Year is hourly weather from 00:00 on 1 January. A value holds for its whole hour. A series
// that is not known is nil.
type Year struct {
	Number      int       // the calendar year, or 0 for a synthetic one
	Wind        []float32 // mean speed, m/s
	Wave        []float32 // significant height, m
	Temperature []float32 // of the air, °C
	Visibility  []float32 // m
	Period      []float32 // of the waves, s
	Direction   []float32 // of the waves, degrees
}

// A Variable is one of the series in a [Year].
type Variable int

// The variables that a record may have.
const (
	Wind Variable = iota
	Wave
	Temperature
	Visibility
	Period
	Direction
	variables
)

// String returns the variable's name in lower case.
func (v Variable) String() string {
	return [...]string{"wind", "wave", "temperature", "visibility", "period", "direction"}[v]
}

func (y *Year) series(v Variable) *[]float32 {
	return [...]*[]float32{&y.Wind, &y.Wave, &y.Temperature, &y.Visibility, &y.Period, &y.Direction}[v]
}

// A Record is a pool of whole years of weather, measured or synthetic.
type Record struct {
	years      []func() *Year
	windHeight float64
	synthetic  bool
}

// NewRecord makes a record of the given years, each of 365 or 366 days with no value missing. All
// must have the same variables. windHeight is where the wind was measured, in metres, or 0 if that
// is not known.
func NewRecord(years []Year, windHeight float64) (*Record, error) {
	if len(years) == 0 {
		return nil, errors.New("a weather record needs at least one whole year")
	}
	if err := between("wind_height", windHeight, 0, maxWindHeight); err != nil {
		return nil, err
	}
	whole := make([]Year, len(years))
	for i, year := range years {
		for v := range variables {
			series := *year.series(v)
			if (series == nil) != (*years[0].series(v) == nil) {
				return nil, fmt.Errorf("only some years of the weather record have %v", v)
			}
			if err := checkSeries(series, v); err != nil {
				return nil, fmt.Errorf("year %d of the weather record: %w", i+1, err)
			}
			*year.series(v) = pad(series)
		}
		whole[i] = year
	}
	return lazyRecord(len(whole), windHeight, func(i int) *Year { return &whole[i] }), nil
}

// lazyRecord makes a record whose years, of HoursPerYear each, are made when first needed.
func lazyRecord(n int, windHeight float64, year func(i int) *Year) *Record {
	r := &Record{years: make([]func() *Year, n), windHeight: windHeight}
	for i := range r.years {
		r.years[i] = sync.OnceValue(func() *Year { return year(i) })
	}
	return r
}

func checkSeries(series []float32, v Variable) error {
	if n := len(series); series != nil && n != HoursPerYear && n != HoursPerYear-24 {
		return fmt.Errorf("%v has %d hours, not those of 365 or 366 days", v, n)
	}
	for hour, x := range series {
		if math.IsNaN(float64(x)) || math.IsInf(float64(x), 0) || x < 0 && v != Temperature {
			return fmt.Errorf("%v is %v in hour %d", v, x, hour)
		}
	}
	return nil
}

// pad copies a series, repeating the last day of a common year to make a leap year of it.
func pad(series []float32) []float32 {
	if series == nil {
		return nil
	}
	whole := make([]float32, HoursPerYear)
	n := copy(whole, series)
	copy(whole[n:], series[n-24:])
	return whole
}

// Len returns the number of years in the record.
func (r *Record) Len() int { return len(r.years) }

// Year returns the i-th year. Its series have [HoursPerYear] values and must not be changed.
func (r *Record) Year(i int) *Year { return r.years[i]() }

// Has reports whether the record has the variable. A nil record has none.
func (r *Record) Has(v Variable) bool { return r != nil && *r.Year(0).series(v) != nil }

// Synthetic reports whether the record was made by [Climate.Record]. A nil record was not.
func (r *Record) Synthetic() bool { return r != nil && r.synthetic }

// WindHeight returns the height of the wind series in metres, or 0 if it is not known.
func (r *Record) WindHeight() float64 { return r.windHeight }

// Order says how a replication takes years from a record.
type Order int

// The orders in which years can be played.
const (
	// Random draws each year afresh from the whole record.
	Random Order = iota
	// AsRecorded plays the years in turn, and starts again after the last.
	AsRecorded
)
