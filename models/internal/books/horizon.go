package books

import (
	"math"
	"strconv"

	"github.com/fulmar-sim/fulmar/des"
)

// Month is the period for which the books are closed: a twelfth of a year.
const Month = des.Year / 12

// A Horizon is the span that is measured, and what money is worth along it. All workers share it.
type Horizon struct {
	Start, End des.Time
	inflation  float64
	discount   []float64 // by month, from its middle
	years      []string  // their labels
}

// NewHorizon returns the span that follows a warm-up. The two rates are yearly.
func NewHorizon(warmUp, span des.Time, discountRate, inflation float64) Horizon {
	h := Horizon{Start: warmUp, End: warmUp + span, inflation: inflation}
	for start := des.Time(0); start < span; start += Month {
		middle := (start + min(start+Month, span)) / 2
		h.discount = append(h.discount, math.Pow(1+discountRate, -middle.In(des.Year)))
		if start%des.Year == 0 {
			h.years = append(h.years, strconv.Itoa(len(h.years)+1))
		}
	}
	return h
}

// PresentCost returns the discounted cost of an investment at the start and a yearly cost after it.
func (h *Horizon) PresentCost(investment, yearly float64) float64 {
	for i, factor := range h.discount {
		span := min(Month, h.End-h.Start-des.Time(i)*Month)
		investment += yearly * span.In(des.Year) * h.prices(i/12) * factor
	}
	return investment
}

// prices returns the factor on costs in a year, counted from 0.
func (h *Horizon) prices(year int) float64 { return math.Pow(1+h.inflation, float64(year)) }

// clip returns the part of an interval that lies within the horizon.
func (h *Horizon) clip(from, to des.Time) (des.Time, des.Time) {
	return min(max(from, h.Start), h.End), min(max(to, h.Start), h.End)
}

// overlap returns the length of that part.
func (h *Horizon) overlap(from, to des.Time) des.Time {
	from, to = h.clip(from, to)
	return to - from
}

func (h *Horizon) perYear(total float64) float64 { return total / (h.End - h.Start).In(des.Year) }
