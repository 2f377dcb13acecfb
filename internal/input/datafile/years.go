package datafile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
)

// A track is a grid with a name for messages.
type track struct {
	name string
	*grid
}

// A calendar picks the years in which every track is whole.
type calendar struct {
	tracks      []track
	first, last int // the years wanted, or 0 for no limit
}

func newYear(year int) hours {
	return hourOf(time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC).Unix())
}

func calendarYear(year int) span { return span{newYear(year), newYear(year + 1)} }

func twelveMonths(from hours) span { return span{from, hourOf(from.time().AddDate(1, 0, 0).Unix())} }

// number returns the calendar year that holds most of a year.
func (s span) number() int { return (s.from + s.length()/2).time().Year() }

// common returns the hours that are wanted and that lie within every track. It may be empty.
func (c calendar) common() span {
	s := span{newYear(c.first), newYear(cmp.Or(c.last, 9999) + 1)}
	for _, t := range c.tracks {
		s = span{max(s.from, t.from), min(s.to, t.to)}
	}
	return s
}

// calendarYears returns the years that the tracks have more than a day of.
func (c calendar) calendarYears() []span {
	var years []span
	common := c.common()
	for year := (common.from + longestEnd).time().Year(); newYear(year) < common.to-longestEnd; year++ {
		years = append(years, calendarYear(year))
	}
	return years
}

// rotatedYears returns the runs of twelve months that begin where the tracks do, or where a gap ends.
func (c calendar) rotatedYears() []span {
	common := c.common()
	years := []span{twelveMonths(common.from)}
	for _, t := range c.tracks {
		for _, gap := range t.gaps {
			years = append(years, twelveMonths(gap.to))
		}
	}
	slices.SortFunc(years, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	return slices.DeleteFunc(years, func(year span) bool { return year.from < common.from || year.to > common.to+c.tracks[0].lag() })
}

// lag allows for a last value that holds a little less long than the step.
func (t track) lag() hours { return min(t.limit, longestEnd) }

// A flaw is the worst thing that keeps a year from being whole.
type flaw struct {
	track  string
	gap    span
	maxGap hours // that would mend it: 0 if there is no flaw, and incurable if none would
}

const incurable hours = math.MaxInt64

func (c calendar) flawIn(year span) flaw {
	var worst flaw
	consider := func(t track, gap span, maxGap hours) {
		if maxGap > worst.maxGap {
			worst = flaw{t.name, gap, maxGap}
		}
	}
	for _, t := range c.tracks {
		for _, gap := range t.inner(year) {
			consider(t, gap, gap.length())
		}
		for _, end := range []span{{year.from, t.from}, {t.to, year.to}} {
			if short := end.length() - t.shift; short > longestEnd {
				consider(t, end, incurable)
			} else if end.length() > t.reach() {
				consider(t, end, short)
			}
		}
	}
	return worst
}

func (f flaw) String() string {
	if f.maxGap == incurable {
		return fmt.Sprintf("there is no %s from %v", f.track, f.gap)
	}
	return fmt.Sprintf("%s has a gap of %dh from %v", f.track, f.gap.length(), f.gap.from)
}

// wholeYears returns the calendar years that are whole or, failing any, the first twelve unbroken
// months. It returns notes on those it leaves out or mends.
func (c calendar) wholeYears() (years []span, notes note.List) {
	for _, year := range c.calendarYears() {
		if f := c.flawIn(year); f.maxGap > 0 {
			notes = append(notes, note.New("%d was left out: %v", year.number(), f))
		} else {
			years = append(years, year)
		}
	}
	if len(years) == 0 {
		rotated := c.rotatedYears()
		i := slices.IndexFunc(rotated, func(year span) bool { return c.flawIn(year).maxGap == 0 })
		if i < 0 {
			return nil, nil
		}
		years, notes = rotated[i:i+1], note.List{note.New("no calendar year is whole, so the twelve months from %v were rearranged into one", rotated[i].from)}
	}
	for _, t := range c.tracks {
		if short := max(t.from-years[0].from, 0) + max(years[len(years)-1].to-t.to, 0); short > 0 {
			notes = append(notes, note.New("%s is %dh short of whole years, so the value at its end was held", t.name, short))
		}
	}
	return years, notes
}

// leastFlaw returns the flaw of the year that the shortest max_gap would mend.
func (c calendar) leastFlaw() flaw {
	least := flaw{maxGap: incurable}
	for _, year := range slices.Concat(c.calendarYears(), c.rotatedYears()) {
		if f := c.flawIn(year); f.maxGap < least.maxGap {
			least = f
		}
	}
	return least
}

// fromJanuary returns a year's values from 1 January. Twelve months that begin on another day are
// rotated, and lose any 29 February.
func (g *grid) fromJanuary(year span) []float32 {
	values := g.cut(year)
	if year == calendarYear(year.number()) {
		return values
	}
	rotated := make([]float32, 365*24)
	for i, x := range values {
		at := (year.from + hours(i)).time()
		if at.Month() != time.February || at.Day() != 29 {
			common := time.Date(2001, at.Month(), at.Day(), 0, 0, 0, 0, time.UTC)
			rotated[(common.YearDay()-1)*24+at.Hour()] = x
		}
	}
	return rotated
}
