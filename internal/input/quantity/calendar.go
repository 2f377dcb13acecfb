package quantity

import (
	"fmt"
	"strconv"
	"strings"
	"time"
)

// ParseDays reads a month ("April") or a day of the year ("1 Apr", "April 1"), and returns the
// first and the last day that it covers, counted from 0 in a common year.
func ParseDays(text string) (first, last int, err error) {
	words := strings.Fields(strings.ToLower(text))
	if len(words) == 2 && month(words[0]) == 0 {
		words[0], words[1] = words[1], words[0]
	}
	if len(words) == 0 || len(words) > 2 || month(words[0]) == 0 {
		return 0, 0, fmt.Errorf("%.40q is not a date; name the month, as in April or 15 April", text)
	}
	start := time.Date(2001, month(words[0]), 1, 0, 0, 0, 0, time.UTC)
	first, days := start.YearDay()-1, start.AddDate(0, 1, -1).Day()
	if len(words) == 1 {
		return first, first + days - 1, nil
	}
	day, err := strconv.Atoi(strings.TrimRight(words[1], "stndrh."))
	if start.Month() == time.February && day == 29 {
		day = 28
	}
	if err != nil || day < 1 || day > days {
		return 0, 0, fmt.Errorf("%.40q is not a date; %v has days 1 to %d", text, start.Month(), days)
	}
	return first + day - 1, first + day - 1, nil
}

func month(word string) time.Month {
	for m := time.January; m <= time.December; m++ {
		if len(word) >= 3 && strings.HasPrefix(strings.ToLower(m.String()), word) {
			return m
		}
	}
	return 0
}

// ParseSeason reads "May to September", "15 Nov - 28 Feb" or one month, and returns its first and last day.
func ParseSeason(text string) (first, last int, err error) {
	from, to, ok := cutRange(text)
	if !ok {
		to = from
	}
	if first, _, err = ParseDays(from); err == nil {
		_, last, err = ParseDays(to)
	}
	return first, last, err
}

// ParseShift reads "07:00-19:00", and returns its ends as times since midnight.
func ParseShift(text string) (start, end time.Duration, err error) {
	from, to, _ := cutRange(text)
	start, startOK := timeOfDay(from)
	end, endOK := timeOfDay(to)
	if !startOK || !endOK {
		return 0, 0, fmt.Errorf("%.40q is not a shift; write it as 07:00-19:00", text)
	}
	if start == end {
		return 0, 0, fmt.Errorf("%.40q starts when it ends; for round the clock write 00:00-24:00, or leave it out", text)
	}
	return start, end, nil
}

func timeOfDay(text string) (time.Duration, bool) {
	if text = strings.TrimSpace(text); text == "24:00" {
		return 24 * time.Hour, true
	}
	t, err := time.Parse("15:04", text)
	return time.Duration(t.Hour())*time.Hour + time.Duration(t.Minute())*time.Minute, err == nil
}

func cutRange(text string) (from, to string, ok bool) {
	return strings.Cut(strings.NewReplacer(" to ", "-", "..", "-", "–", "-", "—", "-").Replace(strings.ToLower(text)), "-")
}
