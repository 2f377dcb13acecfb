package weather

import "github.com/fulmar-sim/fulmar/des"

// Limits are the worst conditions in which a vessel works, the limit itself included. A zero
// means no limit.
type Limits struct {
	Wind       float64 // the highest mean speed, m/s, at the record's height
	Wave       float64 // the highest significant height, m
	Visibility float64 // the lowest, m
}

// Needs returns the variables that a record must have for the limits to be applied.
func (l Limits) Needs() []Variable {
	var needed []Variable
	for v, limit := range [...]float64{Wind: l.Wind, Wave: l.Wave, Visibility: l.Visibility} {
		if limit > 0 {
			needed = append(needed, Variable(v))
		}
	}
	return needed
}

// allow reports whether an hour is within the limits. An hour is never workable for want of data.
func (l Limits) allow(y *Year, hour int) bool {
	return (l.Wind == 0 || y.Wind != nil && y.Wind[hour] <= float32(l.Wind)) &&
		(l.Wave == 0 || y.Wave != nil && y.Wave[hour] <= float32(l.Wave)) &&
		(l.Visibility == 0 || y.Visibility != nil && y.Visibility[hour] >= float32(l.Visibility))
}

// spells holds, for each hour of a year, the hour at which its spell of good or bad weather ends:
// positive if it is good, negative if it is bad.
type spells [HoursPerYear]int16

func (l Limits) spells(y *Year) *spells {
	s, end, good := new(spells), HoursPerYear, false
	for hour := HoursPerYear - 1; hour >= 0; hour-- {
		if now := l.allow(y, hour); now != good {
			good, end = now, hour+1
		}
		s[hour] = int16(end)
		if !good {
			s[hour] = -s[hour]
		}
	}
	return s
}

// An Index knows when each year of a record is within some limits.
type Index struct{ years []func() *spells }

// maxIndexes bounds the memory that a search over vessels' limits can tie up in one record.
const maxIndexes = 32

// Index returns the record's index for the limits, which is built once and then shared.
func (r *Record) Index(limits Limits) *Index {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	index := r.indexes[limits]
	if index == nil {
		if len(r.indexes) == maxIndexes {
			clear(r.indexes)
		}
		index = &Index{lazily(r.Len(), func(i int) *spells { return limits.spells(r.Year(i)) })}
		r.indexes[limits] = index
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
	year, within := Locate(t)
	for ; year < len(w.years); year, within = year+1, 0 {
		start, end := t-within, YearStart(year+1)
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
