package wombat

import (
	"cmp"
	"fmt"
	"time"
)

const (
	daysInYear = 365
	commonYear = 2001

	// yearRatio is Fulmar's year over WOMBAT's, which has 8760 hours.
	yearRatio = 8766.0 / 8760
)

// A day is a day of a common year, from 0.
type day int

func dayOf(month time.Month, date int) day {
	if month == time.February {
		date = min(date, 28)
	}
	return day(time.Date(commonYear, month, date, 0, 0, 0, 0, time.UTC).YearDay() - 1)
}

func (d day) String() string {
	return time.Date(commonYear, time.January, 1+int(d), 0, 0, 0, 0, time.UTC).Format("2 Jan")
}

// A season is the same days of every year, both ends included. It may run past New Year.
type season struct{ from, to day }

func (s season) String() string { return fmt.Sprintf("%v to %v", s.from, s.to) }

func (s *season) has(d day) bool {
	return s != nil && (d-s.from+daysInYear)%daysInYear <= (s.to-s.from+daysInYear)%daysInYear
}

// widen returns the season from the earlier start to the later end.
func (s *season) widen(other *season) *season {
	if s == nil || other == nil {
		return cmp.Or(s, other)
	}
	return &season{min(s.from, other.from), max(s.to, other.to)}
}

// seasonsOf returns the unbroken runs of the days that pass a test.
func seasonsOf(in func(day) bool) (seasons []season) {
	for d := range day(daysInYear) {
		switch last := len(seasons) - 1; {
		case !in(d):
		case last >= 0 && seasons[last].to == d-1:
			seasons[last].to = d
		default:
			seasons = append(seasons, season{d, d})
		}
	}
	if last := len(seasons) - 1; last > 0 && seasons[0].from == 0 && seasons[last].to == daysInYear-1 {
		seasons[last].to = seasons[0].to
		return seasons[1:]
	}
	return seasons
}

// restrictions are the seasons that a config, a port or a vessel may set.
type restrictions struct {
	closed, slow *season
	slowSpeed    float64 // km/h
}

func readRestrictions(b *block) restrictions {
	return restrictions{readSeason(b, "non_operational"), readSeason(b, "reduced_speed"), b.key("reduced_speed").amount()}
}

func (r restrictions) and(other restrictions) restrictions {
	lowest := min(cmp.Or(r.slowSpeed, other.slowSpeed), cmp.Or(other.slowSpeed, r.slowSpeed))
	return restrictions{r.closed.widen(other.closed), r.slow.widen(other.slow), lowest}
}

func readSeason(b *block, name string) *season {
	start, end := b.key(name+"_start"), b.key(name+"_end")
	if start.given() != end.given() {
		b.fault("%s_start and %[1]s_end go together; give both or neither", name)
	}
	if !start.given() || !end.given() {
		return nil
	}
	return &season{start.day(), end.day()}
}

func (v value) day() day {
	t, ok := parseTime(v.text(), "1/2", "1-2", "January 2", "Jan 2", "2 January", "2 Jan")
	if !ok {
		t = v.date()
	}
	return dayOf(t.Month(), t.Day())
}

// date reads a date that has a year. It is zero if absent.
func (v value) date() time.Time {
	written := v.text()
	for _, clock := range []string{"", " 15:04", " 15:04:05", "T15:04:05"} {
		for _, date := range []string{"1/2/2006", "1-2-2006", "2006-1-2", "2006/1/2", "1/2/06", "1-2-06", "January 2, 2006", "Jan 2, 2006", "January 2 2006", "Jan 2 2006", "2 January 2006", "2 Jan 2006"} {
			if t, ok := parseTime(written, date+clock); ok {
				return t
			}
		}
	}
	if written != "" {
		v.fault("%.40q is not a date; write the month first, as 9/15/2003, or for a season 9/15", written)
	}
	return time.Time{}
}

func parseTime(written string, layouts ...string) (time.Time, bool) {
	for _, layout := range layouts {
		if t, err := time.Parse(layout, written); err == nil {
			return t, true
		}
	}
	return time.Time{}, false
}

// years are calendar years, both ends included.
type years struct{ first, last int }

func (y years) count() int       { return y.last - y.first + 1 }
func (y years) start() time.Time { return newYear(y.first) }

func (y years) String() string {
	return fmt.Sprint(y.first) + when(y.last != y.first, fmt.Sprintf("-%d", y.last))
}

func newYear(year int) time.Time { return time.Date(year, time.January, 1, 0, 0, 0, 0, time.UTC) }

func (v value) year() int { return v.whole(1000, 9999, 0) }

// A workday is in whole hours from midnight.
type workday struct{ start, end int }

func (w workday) hours() int { return w.end - w.start }

// readWorkday reads the hours of a block, which takes from its parent those that it gives as -1 or not at all.
func readWorkday(b *block, inherited workday) workday {
	own := func(key string, fallback int) int {
		if hour := b.key(key).whole(-1, 24, -1); hour >= 0 {
			return hour
		}
		return fallback
	}
	w := workday{own("workday_start", inherited.start), own("workday_end", inherited.end)}
	if w.hours() <= 0 {
		b.key("workday_end").fault("the workday ends at %d, which is not after its start at %d; round the clock is 0 to 24", w.end, w.start)
		return inherited
	}
	return w
}
