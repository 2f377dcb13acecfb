package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"
)

var hourRange = regexp.MustCompile(`(?:^|[ T])(\d\d?)(?::(\d\d))?(?::\d\d)?([\s\x{a0}]*[-–][\s\x{a0}]*(\d\d?)(?::(\d\d))?(?::\d\d)?)$`)

// holdsRanges reports whether cells end in ranges such as "00 - 01" or "13:00-13:30". One alone may be a
// time and its offset from UTC, so most must be equally long, though they start at different times.
func (c *Column) holdsRanges() bool {
	minutes := func(h, m string) int {
		hours, _ := strconv.Atoi(h)
		within, _ := strconv.Atoi(m)
		return 60*hours + within
	}
	rows := min(c.table.Len(), glance)
	lengths, starts := map[int]int{}, map[int]bool{}
	for row := range rows {
		parts := hourRange.FindStringSubmatch(c.Text(row))
		if parts == nil {
			continue
		}
		from := minutes(parts[1], parts[2])
		length := (minutes(parts[4], parts[5]) - from + 24*60) % (24 * 60)
		starts[from] = true
		if lengths[length]++; 4*lengths[length] > 3*rows && len(starts) > 1 {
			return true
		}
	}
	return false
}

// starts returns the column's cells with any ranges of hours cut down to their starts.
func (c *Column) starts() func(row int) string {
	if !c.holdsRanges() {
		return c.Text
	}
	return func(row int) string {
		cell := c.Text(row)
		parts := hourRange.FindStringSubmatch(cell)
		if parts == nil {
			return cell
		}
		if cell = strings.TrimSuffix(cell, parts[3]); parts[2] == "" {
			cell += ":00"
		}
		return cell
	}
}

// findPeriods returns the column that says which part of the day a row is for, by ranges of hours or by
// number, or nil.
func (t *Table) findPeriods() *Column {
	if c := t.Find("settlement period", "trading period", "delivery hour", "period", "periode", "periodo", "sp", "ptu", "isp", "hours", "hora", "ora", "he"); c != nil && c.holdsPeriods() {
		return c
	}
	columns := t.FirstColumns()
	if i := slices.IndexFunc(columns, func(c *Column) bool {
		return len(c.Text(0)) <= len("00:00:00 - 01:00:00") && !c.holdsDates(false) && c.holdsRanges()
	}); i >= 0 {
		return columns[i]
	}
	return nil
}

// periodOf reads the number of a period. The two hours that share one when the clocks go back may be
// marked, as 3A and 3B.
func periodOf(cell string) (int, bool) {
	n, err := strconv.Atoi(strings.TrimSuffix(strings.TrimRight(cell, "ABab*"), ".0"))
	return n, err == nil
}

// holdsPeriods reports whether the column numbers the periods of a day from 1.
func (c *Column) holdsPeriods() bool {
	if !c.table.periods {
		return false
	}
	first := false
	for row := range c.table.Len() {
		n, ok := periodOf(c.Text(row))
		if ok && n == 0 {
			return false
		}
		first = first || n == 1
	}
	return first
}

// addPeriods gives each dated stamp the time at which its period starts. Where no date has two periods,
// the numbers count something else.
func (c *Column) addPeriods(stamps []stamp) error {
	numbers, last, several := make([]int, len(stamps)), map[stamp]int{}, false
	bad := -1
	for row, s := range stamps {
		if s == (stamp{}) {
			continue
		}
		n, ok := periodOf(c.Text(row))
		if bad < 0 && (!ok || n < 1) {
			bad = row
		}
		earlier, seen := last[s]
		numbers[row], last[s], several = n, max(earlier, n), several || seen && earlier != n
	}
	switch {
	case !several:
		return nil
	case bad >= 0:
		return c.Errorf(bad, "%s is not the number of a period", quote(c.Text(bad)))
	}
	inDay := c.periodsInDay(last)
	for row, s := range stamps {
		if s == (stamp{}) {
			continue
		}
		usual := inDay(last[s])
		if usual == 0 {
			return c.Errorf(row, "the periods cannot be timed, since most days do not end with number 24, 48, 96 or 288; write times as 23:00")
		}
		before := s.periodsBefore(numbers[row], last[s], usual)
		if before >= usual {
			return c.Errorf(row, "a day of %d periods has no number %d", usual, numbers[row])
		}
		if stamps[row].seconds = int32(before * day / usual); before == 0 {
			c.table.Notef("%v was taken to number periods of %d minutes, the first from midnight", c, 24*60/usual)
		}
	}
	return nil
}

// periodsInDay returns how to tell the periods in an ordinary day from the number of one day's last, given
// those of all days. A market may change them, so any that a week of days has will do.
func (c *Column) periodsInDay(last map[stamp]int) func(last int) int {
	days, usual := map[int]int{}, 0
	for _, n := range last {
		days[n]++
	}
	if key := c.Key(); strings.HasPrefix(key, "h") || key == "stunde" {
		usual = 24
	}
	counts := []int{24, 48, 96, 288}
	for _, n := range append([]int{2, 3, 4, 6, 8, 12}, counts...) {
		if 2*days[n] > len(last) {
			usual = n
		}
	}
	return func(last int) int {
		for _, n := range counts {
			if days[n] >= 7 && max(last-n, n-last) <= n/24 {
				return n
			}
		}
		return usual
	}
}

// periodsBefore returns how many periods the clock shows before one of the day's. Clocks change an hour
// after midnight where periods are half hours (Britain, Ireland), and elsewhere two.
func (s stamp) periodsBefore(number, last, usual int) int {
	inHour := usual / 24
	before, change := number-1, 2*inHour
	if usual == 48 {
		change = inHour
	}
	switch extra := last - usual; {
	case extra == inHour && before >= change+inHour:
		return before - inHour
	case extra == -inHour && before >= change && s.mayBeSunday():
		return before + inHour
	}
	return before
}

func (s stamp) mayBeSunday() bool {
	return slices.ContainsFunc([]DateOrder{DayFirst, MonthFirst}, func(order DateOrder) bool {
		at, ok := s.in(order)
		return ok && time.Unix(at, 0).UTC().Weekday() == time.Sunday
	})
}
