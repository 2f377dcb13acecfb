package timetable

import (
	"math"
	"math/bits"
	"slices"
	"sync"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// spells has a bit for each hour of a year, which is set if its weather is good. A whole record's then stay
// in the processor's cache.
type spells [weather.HoursPerYear/64 + 1]uint64

func spellsOf(y *weather.Year, l weather.Limits) *spells {
	s := new(spells)
	for hour, good := range l.Allowed(y, weather.HoursPerYear) {
		if good {
			s[uint(hour)/64] |= 1 << (uint(hour) % 64)
		}
	}
	return s
}

// The kinds of weather that spells are searched for, as what turns their hours into set bits.
const good, bad = 0, math.MaxUint64

// first returns the first hour, from a given one on, that has a kind of weather. It may be past the year's end.
func (s *spells) first(kind uint64, hour uint) uint {
	word := hour / 64
	found := (s[word] ^ kind) >> (hour % 64) << (hour % 64)
	for found == 0 && word+1 < uint(len(s)) {
		word++
		found = s[word] ^ kind
	}
	return 64*word + uint(bits.TrailingZeros64(found))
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
	if from = w.first(good, t); from == des.Never {
		return des.Never, des.Never
	}
	return from, min(w.first(bad, from), weather.YearStart(len(w.years)))
}

// first returns the first instant at or after t that has a kind of weather, or [des.Never].
func (w *Windows) first(kind uint64, t des.Time) des.Time {
	for year, within := weather.Locate(t); year < len(w.years); year, within = year+1, 0 {
		hour := w.years[year].first(kind, uint(within/des.Hour))
		if at := weather.YearStart(year) + des.Time(hour)*des.Hour; at < weather.YearStart(year+1) {
			return max(at, t)
		}
	}
	return des.Never
}
