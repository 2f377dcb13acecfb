package timetable

import (
	"slices"
	"sync"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// spells holds, for each hour of a year, the hour at which its spell of good or bad weather ends:
// positive if it is good, negative if it is bad.
type spells [weather.HoursPerYear]int16

func spellsOf(y *weather.Year, l weather.Limits) *spells {
	s, end, good := new(spells), weather.HoursPerYear, false
	for hour := weather.HoursPerYear - 1; hour >= 0; hour-- {
		if now := l.Allow(y, hour); now != good {
			good, end = now, hour+1
		}
		s[hour] = int16(end)
		if !good {
			s[hour] = -s[hour]
		}
	}
	return s
}

// An Index knows when each year of a record is within some limits, and when it is forecast to be. Years
// are indexed when they are first needed, and all workers share them.
type Index struct {
	Record   *weather.Record
	Limits   weather.Limits
	Forecast weather.Forecast

	years     []func() *spells
	forecasts []func() *[len(leads)]*spells // nil if no error bears on the limits
}

// NewIndex returns the index of a record for the limits.
func NewIndex(record *weather.Record, limits weather.Limits, forecast weather.Forecast) *Index {
	index := &Index{Record: record, Limits: limits, Forecast: forecast}
	errs := forecast.WindError > 0 && limits.Wind > 0 || forecast.WaveError > 0 && slices.Contains(limits.Needs(), weather.Wave)
	for i := range record.Len() {
		index.years = append(index.years, sync.OnceValue(func() *spells { return spellsOf(record.Year(i), limits) }))
		if errs {
			index.forecasts = append(index.forecasts, sync.OnceValue(func() *[len(leads)]*spells { return index.forecast(i) }))
		}
	}
	return index
}

// Windows finds the spells of workable weather in one replication. Its zero value has none, and
// is made ready with [Windows.Play].
type Windows struct{ years []*spells }

// Play points w at the given sequence of an index's years, reusing its memory.
func (w *Windows) Play(index *Index, sequence []int) {
	w.years = w.years[:0]
	for _, i := range sequence {
		w.years = append(w.years, index.years[i]())
	}
}

// Next returns the first stretch of workable weather at or after t. When the sequence of years has
// none left, both times are [des.Never].
func (w *Windows) Next(t des.Time) (from, to des.Time) {
	from = des.Never
	year, within := weather.Locate(t)
	for ; year < len(w.years); year, within = year+1, 0 {
		start, end := t-within, weather.YearStart(year+1)
		for t < end {
			mark := des.Time(w.years[year][uint64(t-start)/uint64(des.Hour)])
			if mark < 0 && from < des.Never {
				return from, t
			}
			if mark > 0 {
				from = min(from, t)
			}
			t = min(start+max(mark, -mark)*des.Hour, end)
		}
	}
	if from == des.Never {
		return des.Never, des.Never
	}
	return from, t
}
