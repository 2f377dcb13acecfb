package table

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/internal/input/note"
)

// A DateOrder says which number comes first in a date such as 01/02/03.
type DateOrder uint8

// The orders of a date. AnyOrder leaves it to be judged from the whole column.
const (
	AnyOrder DateOrder = iota
	DayFirst
	MonthFirst
	YearFirst
)

// String returns the order as [ParseDateOrder] reads it.
func (o DateOrder) String() string {
	return [...]string{"", "day-first", "month-first", "year-first"}[o]
}

// ParseDateOrder reads day-first, month-first or year-first, or dmy, mdy or ymd. An empty string is
// [AnyOrder].
func ParseDateOrder(s string) (DateOrder, error) {
	for order, short := range []string{"", "dmy", "mdy", "ymd"} {
		if key := Fold(s); key == short || key == Fold(DateOrder(order).String()) {
			return DateOrder(order), nil
		}
	}
	return AnyOrder, fmt.Errorf("%q is not a date order; write day-first, month-first or year-first", s)
}

// A reading is what comes of taking the open stamps of a column in one order.
type reading struct {
	order       DateOrder
	badRow      int // the first that is no date, or -1
	first, last int64
	monthStarts bool // every date is the first of a month
}

func read(stamps []stamp, order DateOrder) reading {
	r := reading{order: order, badRow: -1, first: math.MaxInt64, last: math.MinInt64, monthStarts: true}
	for row, s := range stamps {
		if !s.isOpen() {
			continue
		}
		at, ok := s.in(order)
		if !ok {
			r.badRow = row
			break
		}
		r.first, r.last = min(r.first, at), max(r.last, at)
		r.monthStarts = r.monthStarts && time.Unix(at, 0).UTC().Day() == 1
	}
	return r
}

func (r reading) valid() bool { return r.badRow < 0 }
func (r reading) span() int64 { return r.last - r.first }

// isOpen reports whether the stamp has a date whose order it does not show.
func (s stamp) isOpen() bool { return s.order == AnyOrder && s != stamp{} }

// judgeOrder returns the one order that makes a date of every stamp.
func (c *Column) judgeOrder(stamps []stamp, options TimeOptions) (DateOrder, error) {
	open := slices.IndexFunc(stamps, stamp.isOpen)
	if open < 0 || options.Order != AnyOrder {
		return options.Order, nil
	}
	byDay, byMonth, byYear := read(stamps, DayFirst), read(stamps, MonthFirst), read(stamps, YearFirst)
	differs := slices.IndexFunc(stamps, func(s stamp) bool { return s.isOpen() && s.parts[0] != s.parts[1] })
	var best reading
	switch {
	case byDay.valid() && byMonth.valid() && differs >= 0:
		switch {
		case stamps[open].dotted, options.Monthly && byDay.monthStarts:
			best = byDay
		case options.Monthly && byMonth.monthStarts:
			best = byMonth
		default:
			return 0, c.ambiguous(differs, DayFirst, MonthFirst, options)
		}
	case byDay.valid():
		best = byDay
	case byMonth.valid():
		best = byMonth
	case byYear.valid():
		best = byYear
	default:
		return 0, c.inconsistent(stamps, byDay.badRow, byMonth.badRow)
	}
	// Most two-digit years are days too. The year is taken to be last, unless the dates would lie
	// closer together were it first.
	if byYear.valid() && byYear.span() < best.span() {
		return 0, c.ambiguous(open, best.order, YearFirst, options)
	}
	c.table.Notef("dates such as %s were read %v", quote(c.Text(open)), best.order)
	return best.order, nil
}

// orderNamedMonths settles dates such as 20-Jan-01. They are day-first unless the options say
// year-first, and ambiguous if they would lie closer together that way.
func (c *Column) orderNamedMonths(stamps []stamp, options TimeOptions) error {
	isNamed := func(s stamp) bool { return s.order == DayFirst && s.shortYear }
	first := slices.IndexFunc(stamps, isNamed)
	if first < 0 {
		return nil
	}
	open := make([]stamp, len(stamps))
	for row, s := range stamps {
		if isNamed(s) {
			s.order = AnyOrder
			open[row] = s
			if options.Order == YearFirst {
				stamps[row] = s
			}
		}
	}
	byDay, byYear := read(open, DayFirst), read(open, YearFirst)
	if options.Order == AnyOrder && byDay.valid() && byYear.valid() && byYear.span() < byDay.span() {
		return c.ambiguous(first, DayFirst, YearFirst, options)
	}
	return nil
}

func (c *Column) ambiguous(row int, one, other DateOrder, options TimeOptions) error {
	err := c.Errorf(row, "%s is ambiguous: the dates could be %v or %v, and none of them tells which", quote(c.Text(row)), one, other)
	if options.OrderKey == "" {
		return fmt.Errorf("%w; write the dates as 2020-12-31", err)
	}
	return note.Advise(err, "set %s to %v or %v", options.OrderKey, one, other)
}

// inconsistent explains why no order fits, given the first rows that are not day-first and not
// month-first.
func (c *Column) inconsistent(stamps []stamp, notDayFirst, notMonthFirst int) error {
	early, late := min(notDayFirst, notMonthFirst), max(notDayFirst, notMonthFirst)
	_, byDay := stamps[late].in(DayFirst)
	_, byMonth := stamps[late].in(MonthFirst)
	if !byDay && !byMonth {
		return c.Errorf(late, "%s is not a date in the calendar", quote(c.Text(late)))
	}
	return c.Errorf(late, "day-first and month-first dates are mixed: %s here, but %s on line %d; write them all one way, best as 2020-12-31",
		quote(c.Text(late)), quote(c.Text(early)), c.table.Line(early))
}
