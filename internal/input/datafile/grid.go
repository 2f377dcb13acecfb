package datafile

import (
	"math"
	"slices"
	"sort"
	"time"
)

// hours is a length of time, or an instant counted from 1970.
type hours int64

func hourOf(unix int64) hours { return hours(math.Floor(float64(unix) / 3600)) }

// hoursIn rounds a duration up to hours.
func hoursIn(d time.Duration) hours { return hours((d + time.Hour - 1) / time.Hour) }

func (h hours) time() time.Time { return time.Unix(int64(h)*3600, 0).UTC() }

// String writes an instant.
func (h hours) String() string { return h.time().Format("2006-01-02 15:04") }

// A span is the hours from one up to, but not including, another.
type span struct{ from, to hours }

func (s span) length() hours            { return s.to - s.from }
func (s span) overlaps(other span) bool { return s.from < other.to && other.from < s.to }
func (s span) String() string           { return s.from.String() + " to " + (s.to - 1).String() }

// A grid is one variable hour by hour, from its first value to its last, with NaN in its gaps.
type grid struct {
	span
	values []float32
	gaps   []span // in order
	limit  hours  // the longest gap that is filled
	shift  hours  // how far the change to UTC may have moved the ends off those of a year
}

func blank(n hours) []float32 { return slices.Repeat([]float32{float32(math.NaN())}, int(n)) }
func isBlank(x float32) bool  { return math.IsNaN(float64(x)) }

// averaged returns the grid that has in each hour the mean of the samples in it.
func averaged(s samples) *grid {
	g := &grid{span: span{hourOf(s.times[0]), hourOf(s.times[len(s.times)-1]) + 1}}
	g.values = blank(g.length())
	for i := 0; i < len(s.times); {
		at, first := hourOf(s.times[i]), i
		for i < len(s.times) && hourOf(s.times[i]) == at {
			i++
		}
		g.values[at-g.from] = float32(s.geometry.mean(s.values[first:i]))
	}
	return g
}

// holdLast makes the last value last for n hours in all, as the others do until the next.
func (g *grid) holdLast(n hours) {
	g.values = append(g.values, slices.Repeat(g.values[len(g.values)-1:], int(n-1))...)
	g.to += n - 1
}

// fill calls mend with each gap that is to be filled, between the values on either side of it, and
// lists the others in g.gaps. It returns the number of hours filled.
func (g *grid) fill(mend func(run []float32)) (filled int) {
	before := 0
	for i, x := range g.values {
		if isBlank(x) {
			continue
		}
		if missing := i - before - 1; hours(missing) > g.limit {
			g.gaps = append(g.gaps, span{g.from + hours(before+1), g.from + hours(i)})
		} else if missing > 0 {
			mend(g.values[before : i+1])
			filled += missing
		}
		before = i
	}
	return filled
}

func (g *grid) interpolate(along geometry) (filled int) {
	return g.fill(func(run []float32) {
		last := len(run) - 1
		a, b := float64(run[0]), float64(run[last])
		for i := 1; i < last; i++ {
			run[i] = float32(along.towards(a, b, i, last))
		}
	})
}

// fillLeapDays repeats the day before in each gap that is just 29 February, which many hindcasts leave out.
func (g *grid) fillLeapDays(step hours) (days int) {
	const day = 24
	before := len(g.gaps)
	g.gaps = slices.DeleteFunc(g.gaps, func(gap span) bool {
		from, to := gap.from-g.from, gap.to-g.from
		year, month, date := (gap.from + gap.length()/2).time().Date()
		leapDay := newYear(year) + (31+28)*day
		if month != time.February || date != 29 || gap.length() < day || gap.length() >= day+step || max(gap.from-leapDay, leapDay+day-gap.to) > g.shift+1 ||
			from < day || slices.ContainsFunc(g.values[from-day:from], isBlank) {
			return false
		}
		for i := from; i < to; i++ {
			g.values[i] = g.values[i-day]
		}
		return true
	})
	return before - len(g.gaps)
}

// longestRun returns the longest stretch of any one value that counts, and that value.
func (g *grid) longestRun(counts func(float32) bool) (longest span, value float32) {
	from := g.from
	for i, x := range g.values {
		at := g.from + hours(i)
		if i > 0 && x != g.values[i-1] {
			from = at
		}
		if run := (span{from, at + 1}); counts(x) && run.length() > longest.length() {
			longest, value = run, x
		}
	}
	return longest, value
}

// longestEnd is the most by which a grid's first or last value is ever stretched, whatever its limit:
// there is nothing beyond to interpolate towards.
const longestEnd hours = 24

// reach returns how far the first and last values may be stretched.
func (g *grid) reach() hours { return min(g.limit, longestEnd) + g.shift }

// inner returns the gaps between the grid's values that overlap a span.
func (g *grid) inner(s span) []span {
	first := sort.Search(len(g.gaps), func(i int) bool { return g.gaps[i].to > s.from })
	end := sort.Search(len(g.gaps), func(i int) bool { return g.gaps[i].from >= s.to })
	return g.gaps[first:end]
}

// gapsIn returns the gaps that overlap a span, with its ends if they are out of the grid's reach.
func (g *grid) gapsIn(s span) []span {
	var gaps []span
	if g.from-s.from > g.reach() {
		gaps = append(gaps, span{s.from, min(g.from, s.to)})
	}
	gaps = append(gaps, g.inner(s)...)
	if s.to-g.to > g.reach() {
		gaps = append(gaps, span{max(g.to, s.from), s.to})
	}
	return gaps
}

// cut returns the values in a span, with NaN in the gaps that [grid.gapsIn] lists.
func (g *grid) cut(s span) []float32 {
	values := blank(s.length())
	from, to := g.from, g.to
	if from-s.from <= g.reach() {
		from = s.from
	}
	if s.to-to <= g.reach() {
		to = s.to
	}
	for at := max(from, s.from); at < min(to, s.to); at++ {
		values[at-s.from] = g.values[min(max(at, g.from), g.to-1)-g.from]
	}
	return values
}
