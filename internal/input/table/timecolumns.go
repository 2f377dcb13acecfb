package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// TimeColumns are the columns that together give each row's time: one for all of it, one for the date
// and others for the time of day, or one for each part.
type TimeColumns struct {
	date             *Column
	year, month, day *Column
	clock, minute    *Column // clock has a time of day, or only the hour
}

// FindTime finds the columns that give the time, by their names or else by their content.
func (t *Table) FindTime() (TimeColumns, bool) {
	names := []string{
		"datetime", "timestamp", "dateandtime", "datetimeutc", "timeutc", "utctime", "validtime", "utc",
		"time", "date", "datum", "dato", "yyyymmdd", "day", "month", "period",
	}
	for _, name := range names {
		if c := t.Find(name); c != nil && c.holdsDates(true) {
			return t.TimeFrom(c), true
		}
	}
	if split := t.splitTime(); split.year != nil && split.day != nil {
		return split, true
	}
	for _, c := range t.FirstColumns() {
		key := c.Key()
		if c.holdsDates(strings.Contains(key, "time") || strings.Contains(key, "date") || strings.Contains(key, "zeit") || t.typed && c == t.Columns[0]) {
			return t.TimeFrom(c), true
		}
	}
	if split := t.splitTime(); split.year != nil {
		return split, true
	}
	// A column with the right name but no dates gives the most useful error when it is read.
	c := t.Find("datetime", "timestamp", "date", "time")
	return TimeColumns{date: c}, c != nil
}

// TimeFrom returns the given column of dates, with the columns that hold the time of day if it has
// none itself. The column may be the year of a split date.
func (t *Table) TimeFrom(date *Column) TimeColumns {
	split := t.splitTime()
	if date == split.year {
		return split
	}
	columns := TimeColumns{date: date}
	if date.holdsRanges() || date.anyCell(func(cell string) bool { s, _ := date.anyStamp(cell); return s.seconds != 0 }) {
		return columns
	}
	for _, name := range []string{"time", "timeutc", "timeofday", "localtime", "timelocal", "starttime", "anfang", "beginn", "hrmn", "uhrzeit", "zeit", "tid", "heure"} {
		if c := t.Find(name); c != nil && c != date && c.holdsClocks() {
			columns.clock = c
			return columns
		}
	}
	if split.clock != nil && split.clock.holdsClocks() {
		columns.clock, columns.minute = split.clock, split.minute
	}
	return columns
}

// TimeNamed returns the columns that a user has chosen, each as for [Table.Named]. Several are parted by
// commas, from the largest part of the time to the smallest: a date or a year, month and day, and then
// the time of day or the hour and minute.
func (t *Table) TimeNamed(given string) (TimeColumns, error) {
	named, err := t.AllNamed(given)
	if err != nil {
		return TimeColumns{}, err
	}
	if len(named) == 1 {
		return t.TimeFrom(named[0]), nil
	}
	var tc TimeColumns
	parts := []**Column{&tc.year, &tc.month, &tc.day, &tc.clock, &tc.minute}
	if named[0].anyCell(func(cell string) bool {
		return len(cell) > len("2020.0") || isDate(cell) || len(cell) == 5 && allDigits(cell)
	}) {
		parts = []**Column{&tc.date, &tc.clock, &tc.minute}
	}
	if len(named) > len(parts) {
		return tc, fmt.Errorf("%s: %d columns are more than a time has parts; give a date or a year, month and day, and then an hour and a minute", t.Name, len(named))
	}
	for i, c := range named {
		*parts[i] = c
	}
	return tc, nil
}

// splitTime finds the columns that hold one part each. "MM" is the minute if it follows the hour and
// the month is known, whatever its case. A single letter counts only straight after the part before.
func (t *Table) splitTime() TimeColumns {
	var split TimeColumns
	for i, c := range t.Columns {
		key := c.Key()
		if i > 0 && c.Unit == "" {
			switch before := t.Columns[i-1]; {
			case key == "m" && before == split.year:
				key = "month"
			case key == "d" && before == split.month:
				key = "day"
			case key == "h" && before == split.day && len(before.Key()) == 1:
				key = "hour"
			}
		}
		switch key {
		case "year", "yyyy", "yy", "yr", "jahr":
			split.year = cmp.Or(split.year, c)
		case "month", "mon", "mo", "monat":
			split.month = cmp.Or(split.month, c)
		case "day", "dd", "dy", "tag":
			split.day = cmp.Or(split.day, c)
		case "hour", "hh", "hr", "stunde", "hourending", "hourofday", "hhmm":
			split.clock = cmp.Or(split.clock, c)
		case "minute", "min", "mn", "mi":
			split.minute = cmp.Or(split.minute, c)
		case "mm":
			if split.month == nil && (c.Name != "mm" || t.Find("MM").Name != "MM") {
				split.month = c
			} else {
				split.minute = cmp.Or(split.minute, c)
			}
		}
	}
	if c := t.Find("time"); split.clock == nil && c != nil && c.holdsClocks() {
		split.clock = c
	}
	if split.clock == nil {
		split.clock, split.minute = t.findPeriods(), nil
	}
	return split
}

// anyStamp reads a cell as a date in words or as a number that stands for one.
func (c *Column) anyStamp(cell string) (stamp, bool) {
	if s, ok := parseStamp(cell); ok && !isCount(cell) {
		return s, true
	}
	return c.numericStamp(cell)
}

// glance is how many rows are looked at to tell what a column holds.
const glance = 200

// anyCell reports whether any of the column's first cells passes a test.
func (c *Column) anyCell(test func(string) bool) bool {
	for row := range min(c.table.Len(), glance) {
		if test(c.Text(row)) {
			return true
		}
	}
	return false
}

// holdsDates reports whether most of the first cells that are filled have dates. Plain numbers count
// only if allowed.
func (c *Column) holdsDates(numbers bool) bool {
	balance, text := 0, c.starts()
	for row := range min(c.table.Len(), glance) {
		cell := text(row)
		_, _, isNumber := parseNumber(cell)
		if _, ok := c.anyStamp(cell); ok && (numbers || !isNumber) {
			balance++
		} else if !IsMissing(cell) {
			balance--
		}
	}
	return balance > 0
}

func (c *Column) holdsClocks() bool {
	return c.holdsRanges() || c.anyCell(func(cell string) bool {
		x, _, isNumber := parseNumber(cell)
		_, ok := parseClock(cell)
		return ok || isNumber && x >= 0 && x <= 2400
	})
}

// Columns returns the columns, from the largest part of the time to the smallest.
func (tc TimeColumns) Columns() []*Column {
	all := []*Column{tc.date, tc.year, tc.month, tc.day, tc.clock, tc.minute}
	return slices.DeleteFunc(all, func(c *Column) bool { return c == nil })
}

// Times reads each row's time, as [Column.Times] does.
func (tc TimeColumns) Times(options TimeOptions) (Times, error) {
	var stamps []stamp
	var err error
	for _, c := range tc.Columns() {
		if err := c.Check(); err != nil {
			return Times{}, err
		}
	}
	if tc.date != nil {
		stamps, err = tc.date.stamps()
	} else {
		stamps, err = tc.splitStamps()
	}
	if err == nil && tc.clock != nil {
		err = tc.addClocks(stamps)
	}
	if err != nil {
		return Times{}, err
	}
	var declared clock
	for _, c := range tc.Columns() {
		if !declared.zoned {
			declared = c.declaredZone()
		}
	}
	return tc.Columns()[0].resolve(stamps, declared, options)
}

func (tc TimeColumns) splitStamps() ([]stamp, error) {
	stamps := make([]stamp, tc.year.table.Len())
	for row := range stamps {
		if IsMissing(tc.year.Text(row)) {
			continue
		}
		parts := [3]int{1, 1, 1}
		for i, c := range []*Column{tc.year, tc.month, tc.day} {
			if c == nil {
				continue
			}
			var err error
			if parts[i], err = c.wholeNumber(row, [...]int{lastYear, 12, 31}[i]); err != nil {
				return nil, err
			}
		}
		s := stamp{parts: [3]int16{int16(parts[0]), int16(parts[1]), int16(parts[2])}, order: YearFirst, shortYear: parts[0] < 100}
		if _, ok := s.in(YearFirst); !ok {
			return nil, tc.year.table.Errorf(row, "year %d, month %d, day %d is not a date in the calendar", parts[0], parts[1], parts[2])
		}
		stamps[row] = s
	}
	return stamps, nil
}

// wholeNumber reads a part of a date, which may be a month's name.
func (c *Column) wholeNumber(row, most int) (int, error) {
	cell := c.Text(row)
	if x, _, ok := parseNumber(cell); ok && x >= 0 && x <= float64(most) && x == math.Trunc(x) {
		return int(x), nil
	}
	if month := Month(cell); month != 0 && most == 12 {
		return int(month), nil
	}
	return 0, c.Errorf(row, "%s is not a whole number from 0 to %d", quote(cell), most)
}

// addClocks gives each dated stamp its time of day.
func (tc TimeColumns) addClocks(stamps []stamp) error {
	add := tc.clock.addTimes
	if tc.clock.holdsPeriods() {
		add = tc.clock.addPeriods
	}
	if err := add(stamps); err != nil || tc.minute == nil {
		return err
	}
	for row := range stamps {
		if stamps[row] == (stamp{}) {
			continue
		}
		minutes, err := tc.minute.wholeNumber(row, 59)
		if err != nil {
			return err
		}
		stamps[row].seconds += int32(minutes * minute)
	}
	return nil
}

func (c *Column) addTimes(stamps []stamp) error {
	toSeconds, text := c.clockScale(), c.starts()
	for row := range stamps {
		if stamps[row] == (stamp{}) {
			continue
		}
		cell := text(row)
		at, ok := parseClock(cell)
		if x, _, isNumber := parseNumber(cell); isNumber && x >= 0 && x <= 2400 {
			at.seconds = int32(toSeconds(x))
			ok = at.seconds >= 0 && at.seconds <= day
		}
		if !ok {
			return c.Errorf(row, "%s is not a time of day; write times as 23:00", quote(cell))
		}
		stamps[row].clock = at
	}
	return nil
}

// clockScale judges what the numbers in a column of times of day are: a spreadsheet's fractions of a
// day, hours, or hours and minutes run together. The function it returns is negative for a bad one.
func (c *Column) clockScale() func(float64) int64 {
	most, whole := 0.0, true
	for row := range c.table.Len() {
		if x, _, ok := parseNumber(c.Text(row)); ok {
			most, whole = max(most, x), whole && x == math.Trunc(x)
		}
	}
	switch {
	case most <= 1 && !whole:
		return fractionOfDays
	case most >= 100 && whole:
		return func(x float64) int64 {
			if n := int64(x); n%100 < 60 {
				return n/100*hour + n%100*minute
			}
			return -1
		}
	}
	return func(x float64) int64 { return fractionOfDays(x / 24) }
}
