package table

import (
	"strings"
	"time"
)

// Lengths of time, in seconds.
const (
	minute = 60
	hour   = 60 * minute
	day    = 24 * hour
)

// A stamp is a date and time as written, before it is known which number is the day.
type stamp struct {
	parts     [3]int16
	order     DateOrder // if the cell itself shows it
	shortYear bool      // the year has two digits
	dotted    bool      // as in 31.12.2020
	clock
}

// A clock is a time of day, and the offset from UTC that was written beside it.
type clock struct {
	seconds, offset int32
	zoned           bool
	labelled        bool // the zone is a name such as CEST, which may be there only to mark a change of clocks
}

// parseStamp reads a date and any time of day after it. Of a period "from - to" it reads the start.
func parseStamp(cell string) (stamp, bool) {
	cell, _, _ = strings.Cut(cell, " - ")
	sc := scanner{cell}
	s, ok := sc.date()
	if ok && sc.rest != "" {
		sc.skip(" ,Tt_-:")
		s.clock, ok = sc.clock()
	}
	return s, ok
}

// parseClock reads a time of day that has a colon.
func parseClock(cell string) (clock, bool) {
	cell, _, _ = strings.Cut(cell, " - ")
	sc := scanner{cell}
	c, ok := sc.clock()
	return c, ok && strings.Contains(cell, ":")
}

// in returns the stamp in Unix seconds, on its own clock, and whether the order makes a real date.
func (s stamp) in(order DateOrder) (int64, bool) {
	if s.order != AnyOrder {
		order = s.order
	}
	year, month, date := int(s.parts[0]), int(s.parts[1]), int(s.parts[2])
	switch {
	case order == DayFirst:
		year, date = date, year
	case order == MonthFirst:
		year, month, date = date, year, month
	case s.order == AnyOrder && !s.shortYear:
		return 0, false
	}
	if s.shortYear {
		year = fullYear(year)
	}
	midnight, ok := dayStart(year, month, date)
	return midnight + int64(s.seconds), ok
}

// The years that a date may have. Others are taken for mistakes.
const (
	firstYear = 1800
	lastYear  = 2300
)

func fullYear(short int) int { return 1950 + (short+50)%100 }

func dayStart(year, month, date int) (int64, bool) {
	t := time.Date(year, time.Month(month), date, 0, 0, 0, 0, time.UTC)
	return t.Unix(), year >= firstYear && year <= lastYear && month >= 1 && month <= 12 && date >= 1 && (date <= 28 || t.Day() == date)
}

// A scanner takes the parts of a date from the front of a cell. The time package would need a layout
// for each of hundreds of forms, and cannot leave the order of day and month open.
type scanner struct{ rest string }

func (sc *scanner) skip(set string) {
	for sc.accept(set) {
	}
}

func (sc *scanner) accept(set string) bool {
	ok := sc.rest != "" && strings.IndexByte(set, sc.rest[0]) >= 0
	if ok {
		sc.rest = sc.rest[1:]
	}
	return ok
}

// number takes up to most digits.
func (sc *scanner) number(most int) (n, digits int) {
	for digits < min(most, len(sc.rest)) && isDigit(sc.rest[digits]) {
		n = 10*n + int(sc.rest[digits]-'0')
		digits++
	}
	sc.rest = sc.rest[digits:]
	return n, digits
}

func (sc *scanner) word() string {
	n := 0
	for n < len(sc.rest) && (sc.rest[n]|0x20 >= 'a' && sc.rest[n]|0x20 <= 'z' || sc.rest[n] >= 0x80) {
		n++
	}
	word := sc.rest[:n]
	sc.rest = sc.rest[n:]
	return strings.ToLower(word)
}

// A datePart is a number and its count of digits, or a month's name.
type datePart struct {
	n, digits int
	named     bool
}

func (p datePart) isYear() bool  { return p.digits == 4 }
func (p datePart) isShort() bool { return p.digits == 1 || p.digits == 2 }

func (sc *scanner) datePart(most int) datePart {
	if n, digits := sc.number(most); digits > 0 {
		for _, suffix := range []string{"st", "nd", "rd", "th"} {
			sc.rest = strings.TrimPrefix(sc.rest, suffix)
		}
		return datePart{n: n, digits: digits}
	}
	month := Month(sc.word())
	return datePart{n: int(month), named: month != 0}
}

func (sc *scanner) date() (stamp, bool) {
	const between = "-/. ,_"
	sc.skipWeekday()
	a := sc.datePart(8)
	if a.digits == 8 {
		return stamp{parts: [3]int16{int16(a.n / 10000), int16(a.n / 100 % 100), int16(a.n % 100)}, order: YearFirst}, true
	}
	dotted := strings.HasPrefix(sc.rest, ".")
	sc.skip(between)
	b := sc.datePart(4)
	if sc.rest == "" {
		return monthStamp(a, b)
	}
	sc.skip(between)
	c := sc.datePart(4)
	s := stamp{parts: [3]int16{int16(a.n), int16(b.n), int16(c.n)}, shortYear: !a.isYear() && c.digits == 2, dotted: dotted}
	switch {
	case a.isYear():
		s.order = YearFirst
		return s, (b.isShort() || b.named) && c.isShort()
	case a.named:
		s.order = MonthFirst
	case b.named:
		s.order = DayFirst
	}
	return s, (a.isShort() && (b.isShort() || b.named) || a.named && b.isShort()) && (c.isYear() || s.shortYear)
}

// monthStamp makes the first day of a month written as 2020-01, 01/2020, Jan 2020 or Jan-20.
func monthStamp(a, b datePart) (stamp, bool) {
	year, month := a, b
	if !a.isYear() {
		year, month = b, a
	}
	s := stamp{parts: [3]int16{int16(year.n), int16(month.n), 1}, order: YearFirst, shortYear: month.named && year.digits == 2}
	return s, (year.isYear() || s.shortYear) && (month.isShort() || month.named)
}

func (sc *scanner) skipWeekday() {
	start := *sc
	if word := sc.word(); len(word) >= 3 {
		for weekday := range time.Weekday(7) {
			if strings.HasPrefix(strings.ToLower(weekday.String()), word) {
				sc.skip(" ,.")
				return
			}
		}
	}
	*sc = start
}

// Month returns the month that an English name of three letters or more stands for, or 0.
func Month(name string) time.Month {
	for month := time.January; month <= time.December && len(name) >= 3; month++ {
		if full := month.String(); len(name) <= len(full) && strings.EqualFold(full[:len(name)], name) {
			return month
		}
	}
	return 0
}

// clock takes a time of day and a zone, which must be all that is left.
func (sc *scanner) clock() (clock, bool) {
	h, digits := sc.number(2)
	if digits == 0 {
		return clock{}, false
	}
	within, ok := sc.withinHour()
	if !ok {
		return clock{}, false
	}
	sc.rest = strings.TrimLeft(sc.rest, " \u00a0\u202f")
	if inside, ok := strings.CutSuffix(sc.rest, ")"); ok {
		sc.rest = strings.Replace(inside, "(", "", 1)
	}
	word := sc.word()
	if word == "am" || word == "pm" {
		if h > 12 {
			return clock{}, false
		}
		if h %= 12; word == "pm" {
			h += 12
		}
		sc.skip(" ")
		word = sc.word()
	}
	c, ok := sc.zone(word)
	c.seconds = int32(h*hour + within)
	return c, ok && c.seconds <= day
}

// withinHour takes any minutes and seconds, and returns them as the nearest whole seconds.
func (sc *scanner) withinHour() (seconds int, ok bool) {
	// A dash straight after the hour parts it from the minutes; later it begins an offset from UTC.
	between := ":."
	if strings.HasPrefix(sc.rest, "-") || strings.HasPrefix(sc.rest, "_") {
		between = "-_"
	}
	for range 2 {
		colon := strings.HasPrefix(sc.rest, ":")
		marked := sc.accept(between)
		n, digits := sc.number(2)
		if digits == 1 && !colon || digits == 0 && marked || n > 59 {
			return 0, false
		}
		seconds = 60*seconds + n
	}
	if sc.accept(".,") {
		if tenths, _ := sc.number(1); tenths >= 5 {
			seconds++
		}
		sc.skip("0123456789")
	}
	return seconds, true
}

// zone takes an offset from UTC, given the name that came before it, if any.
func (sc *scanner) zone(name string) (clock, bool) {
	hours := 0
	switch name {
	case "", "z", "utc", "gmt", "wet":
	case "cet", "bst", "west":
		hours = 1
	case "cest", "eet":
		hours = 2
	case "eest":
		hours = 3
	default:
		return clock{}, false
	}
	if sc.skip(" "); sc.rest == "" {
		return clock{offset: int32(hours * hour), zoned: name != "", labelled: name != "" && name != "z" && name != "utc"}, true
	}
	west := sc.rest[0] == '-'
	if !sc.accept("+-") || hours != 0 {
		return clock{}, false
	}
	h, digits := sc.number(2)
	sc.accept(":")
	m, _ := sc.number(2)
	offset := int32(h*hour + m*minute)
	if west {
		offset = -offset
	}
	return clock{offset: offset, zoned: true}, digits > 0 && h <= 14 && m < 60 && (sc.rest == "" || sc.rest == " UTC")
}
