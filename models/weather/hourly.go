package weather

import (
	"errors"
	"fmt"
	"math"
	"time"
)

// Hourly is measured weather as it comes: of any length, with NaN for an hour that is missing. A
// series that was not measured is nil, and the others have the same length.
type Hourly struct {
	Start      time.Time // of the first hour; months are those of its time zone
	Wind       []float32 // mean speed, m/s
	Wave       []float32 // significant height, m
	Visibility []float32 // m
	WindHeight float64   // m, or 0 if it is not known
	Period     []float32 // of the waves, s
	Direction  []float32 // of the waves, degrees
}

// Len returns the number of hours, missing ones included.
func (h Hourly) Len() int { return max(len(h.Wind), len(h.Wave), len(h.Visibility)) }

// Series returns the values of a variable, or nil if there are none.
func (h Hourly) Series(v Variable) []float32 {
	return *(&Year{Wind: h.Wind, Wave: h.Wave, Visibility: h.Visibility, Period: h.Period, Direction: h.Direction}).series(v)
}

// Months returns the calendar month of each hour, with January as 0.
func (h Hourly) Months() []uint8 {
	months := make([]uint8, h.Len())
	for hour, t := 0, h.Start; hour < len(months); {
		year, month, _ := t.Date()
		next := time.Date(year, month+1, 1, 0, 0, 0, 0, t.Location())
		for ok := true; ok; ok = hour < len(months) && t.Before(next) {
			months[hour] = uint8(month - 1)
			hour, t = hour+1, t.Add(time.Hour)
		}
	}
	return months
}

// Check says what is wrong with the series, if anything.
func (h Hourly) Check() error {
	if h.Len() == 0 {
		return errors.New("the weather record is empty")
	}
	for v := range variables {
		series := h.Series(v)
		if series != nil && len(series) != h.Len() {
			return fmt.Errorf("%v has %d hours, but the weather record has %d", v, len(series), h.Len())
		}
		for hour, x := range series {
			if x < 0 || x > math.MaxFloat32 {
				return fmt.Errorf("%v is %v in hour %d; a missing value must be NaN", v, x, hour)
			}
		}
	}
	return nil
}

func monthName(month int) time.Month { return time.January + time.Month(month) }
