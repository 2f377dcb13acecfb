package timetable

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Shift is the same hours every day. It is round the clock if it starts when it ends.
type Shift struct{ Start, End des.Time }

// Length returns the shift's hours in one day.
func (s Shift) Length() des.Time {
	length := s.End - s.Start
	for length <= 0 {
		length += des.Day
	}
	return length
}

// Always reports whether the shift is round the clock.
func (s Shift) Always() bool { return s.Length() == des.Day }

// Next returns what is left of the shift that t is in, or else the next shift.
func (s Shift) Next(t des.Time) (from, to des.Time) {
	length := s.Length()
	if length == des.Day {
		return t, des.Never
	}
	from = s.Began(t)
	if t >= from+length {
		from += des.Day
	}
	return max(from, t), from + length
}

// Began returns when the shift last started, at or before t.
func (s Shift) Began(t des.Time) des.Time { return t - (t+des.Day-s.Start)%des.Day }

// Between returns how much of the time from a to b is in the shift.
func (s Shift) Between(a, b des.Time) des.Time {
	until := func(t des.Time) des.Time {
		t += des.Day - s.Start
		return t/des.Day*s.Length() + min(t%des.Day, s.Length())
	}
	return until(b) - until(a)
}

// A Season is the same days of every year, counted from 0, both ends included.
type Season struct{ From, To int }

// Days returns the season's length in a common year.
func (s Season) Days() int { return (s.To-s.From+365)%365 + 1 }

// Next returns the first occurrence of the season that ends after t. It may have begun before t.
func (s Season) Next(t des.Time) (from, to des.Time) {
	year, _ := weather.Locate(t)
	for last := year; ; last++ {
		first := last
		if s.To < s.From {
			first--
		}
		to = weather.YearStart(last) + des.Time(s.To+1)*des.Day
		if s.To == 364 { // a leap year's extra day is kept at its end
			to = weather.YearStart(last + 1)
		}
		if to > t {
			return weather.YearStart(first) + des.Time(s.From)*des.Day, to
		}
	}
}

// Contains reports whether t is in the season.
func (s Season) Contains(t des.Time) bool {
	from, _ := s.Next(t)
	return from <= t
}
