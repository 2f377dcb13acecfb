package table

import (
	"math"
	"slices"
	"strings"
	"time"
)

// TimeOptions override what would be judged from a column of dates.
type TimeOptions struct {
	// Order is the order of dates that do not show their own.
	Order DateOrder
	// OrderKey is how the user sets Order, for messages; it is empty if they cannot.
	OrderKey string
	// Offset is how far ahead of UTC the times are that have no zone of their own.
	Offset time.Duration
	// Monthly lets an order that makes every date the first of a month settle an ambiguity.
	Monthly bool
}

// Times are the instants of a table's rows.
type Times struct {
	// Unix has each row's time in seconds from 1970 in UTC, or [NoTime] if its cell is blank.
	Unix []int64
	// Zoned reports whether the file says what zone its times are in.
	Zoned bool
	// Shift is the most that any time was moved to bring it to UTC.
	Shift time.Duration
}

// NoTime stands for a blank cell in [Times].
const NoTime = math.MinInt64

// At returns a row's time, and false if it has none.
func (t Times) At(row int) (time.Time, bool) {
	if t.Unix[row] == NoTime {
		return time.Time{}, false
	}
	return time.Unix(t.Unix[row], 0).UTC(), true
}

// Times reads the column as dates, with or without times of day. It reads dates in words or numbers,
// a spreadsheet's serial dates, and Unix times. An order of day and month that is ambiguous or mixed
// is an error.
func (c *Column) Times(options TimeOptions) (Times, error) {
	return TimeColumns{date: c}.Times(options)
}

// stamps reads each cell, leaving a zero stamp for a blank one.
func (c *Column) stamps() ([]stamp, error) {
	stamps := make([]stamp, c.table.Len())
	text := c.starts()
	for row := range stamps {
		cell := text(row)
		s, ok := c.anyStamp(cell)
		if !ok && !IsMissing(cell) || ok && s == (stamp{}) {
			return nil, c.Errorf(row, "%s is not a date; write dates as 2020-12-31 or 2020-12-31 23:00", quote(cell))
		}
		if ok {
			stamps[row] = s
		}
	}
	return stamps, nil
}

// checkEpoch refuses numbers counted from an epoch of their own, which would pass for serial dates
// or Unix times.
func (c *Column) checkEpoch() error {
	heading := Fold(c.Name + " " + c.Unit)
	counted := strings.Contains(heading, "since") || strings.Contains(heading, "mjd") || strings.Contains(heading, "julian")
	if !counted || strings.Contains(heading, "secondssince19700101") || strings.Contains(heading, "secondssinceepoch") {
		return nil
	}
	for row := range c.table.Len() {
		if _, ok := c.numericStamp(c.Text(row)); ok {
			return c.Errorf(row, "%s is counted from an epoch in the heading, which is not read; write dates as 2020-12-31 23:00", quote(c.Text(row)))
		}
	}
	return nil
}

// noteSerials says what a text file's first serial date was taken to mean, since days counted from
// another epoch look the same.
func (c *Column) noteSerials(times Times) {
	row := slices.IndexFunc(times.Unix, func(at int64) bool { return at != NoTime })
	if row < 0 || c.table.typed {
		return
	}
	cell := c.Text(row)
	if x, _, ok := parseNumber(cell); ok && isSerial(x) {
		at, _ := times.At(row)
		c.table.Notef("numbers in %q were read as a spreadsheet's serial dates, so %s is %s", c.Name, cell, at.Format(time.DateOnly))
	}
}

// isSerial reports whether a number is a spreadsheet's date between 1927 and 2119.
func isSerial(x float64) bool { return x >= 10_000 && x < 80_000 }

// isCount reports whether a cell that looks like 2020123123 is too far from our time to be one.
func isCount(cell string) bool {
	return len(cell) >= 9 && allDigits(cell) && (cell < "19" || cell >= "22" || len(cell)%2 == 1)
}

// numericStamp reads a number as a year, a serial date, or Unix time in seconds or in a thousandth,
// millionth or billionth of one. The ranges do not overlap, and leave out counts of rows or hours.
func (c *Column) numericStamp(cell string) (stamp, bool) {
	x, _, ok := parseNumber(cell)
	switch {
	case !ok:
		return stamp{}, false
	case len(cell) == 4 && x >= 1900 && x <= lastYear:
		return stamp{parts: [3]int16{int16(x), 1, 1}, order: YearFirst}, true
	case isSerial(x):
		epoch := time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)
		if c.table.from1904 {
			epoch = time.Date(1904, time.January, 1, 0, 0, 0, 0, time.UTC)
		}
		return stampAt(epoch.Unix()+fractionOfDays(x), false), true
	}
	for range 4 {
		if x >= 1e8 && x < 5e9 {
			return stampAt(int64(math.Round(x)), true), true
		}
		x /= 1000
	}
	return stamp{}, false
}

// fractionOfDays turns days into seconds. Serial dates are often saved with four or five decimals,
// so one within five seconds of a whole minute is that minute.
func fractionOfDays(days float64) int64 {
	if minutes := math.Round(days * day / minute); math.Abs(days*day-minutes*minute) < 5 {
		return int64(minutes) * minute
	}
	return int64(math.Round(days * day))
}

func stampAt(unix int64, zoned bool) stamp {
	t := time.Unix(unix, 0).UTC()
	year, month, date := t.Date()
	h, m, s := t.Clock()
	return stamp{
		parts: [3]int16{int16(year), int16(month), int16(date)},
		order: YearFirst,
		clock: clock{seconds: int32(h*hour + m*minute + s), zoned: zoned},
	}
}

// declaredZone returns the zone in a heading such as "time (UTC+1)". A name such as CET is not taken,
// for over a column it often means local time, summer time and all.
func (c *Column) declaredZone() clock {
	sc := scanner{c.Unit}
	if name := sc.word(); name == "utc" || name == "gmt" {
		if zone, ok := sc.zone(name); ok {
			return zone
		}
	}
	return clock{}
}

// dropLoneLabels takes all times as written where only some name their zone, as exchanges do round a
// change of clocks. To move just those to UTC would put them out of order.
func (c *Column) dropLoneLabels(stamps []stamp) {
	first := slices.IndexFunc(stamps, func(s stamp) bool { return s.labelled })
	if first < 0 || !slices.ContainsFunc(stamps, func(s stamp) bool { return !s.zoned && s != stamp{} }) {
		return
	}
	for row, s := range stamps {
		if s.labelled {
			stamps[row].clock = clock{seconds: s.seconds}
		}
	}
	c.table.Notef("only some times name their zone, as on line %d, so the names were passed over", c.table.Line(first))
}

// resolve turns stamps into instants. Errors and notes name the column c.
func (c *Column) resolve(stamps []stamp, declared clock, options TimeOptions) (Times, error) {
	if err := c.checkEpoch(); err != nil {
		return Times{}, err
	}
	if err := c.orderNamedMonths(stamps, options); err != nil {
		return Times{}, err
	}
	order, err := c.judgeOrder(stamps, options)
	if err != nil {
		return Times{}, err
	}
	c.dropLoneLabels(stamps)
	times := Times{Unix: make([]int64, len(stamps))}
	unzoned := -1
	for row, s := range stamps {
		if s == (stamp{}) {
			times.Unix[row] = NoTime
			continue
		}
		at, ok := s.in(order)
		if !ok && s.isOpen() {
			return Times{}, c.Errorf(row, "%s is not a %v date", quote(c.Text(row)), order)
		} else if !ok {
			return Times{}, c.Errorf(row, "%s is not a date in the calendar between %d and %d", quote(c.Text(row)), firstYear, lastYear)
		}
		if !s.zoned && options.Offset == 0 {
			s.offset, s.zoned = declared.offset, declared.zoned
		}
		offset := time.Duration(s.offset) * time.Second
		if !s.zoned {
			offset, unzoned = options.Offset, row
		}
		times.Unix[row] = at - int64(offset/time.Second)
		times.Zoned, times.Shift = times.Zoned || s.zoned, max(times.Shift, offset.Abs())
	}
	c.noteSerials(times)
	if times.Zoned && unzoned >= 0 {
		c.table.Notef("some times have a zone, but others (as on line %d) have none and were taken as %+g h from UTC", c.table.Line(unzoned), options.Offset.Hours())
	}
	if slices.ContainsFunc(stamps, func(s stamp) bool { return s.shortYear }) {
		c.table.Notef("two-digit years were taken to lie between %d and %d", fullYear(50), fullYear(49))
	}
	return times, nil
}
