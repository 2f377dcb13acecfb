package power

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Price is what a MWh is worth: one flat figure, or years of hourly figures.
//
// If Years has every year of a farm's weather record, each weather year keeps its own prices, so
// that windy hours stay cheap. Otherwise Years are played in turn, and start again after the last.
type Price struct {
	Flat  float64
	Years []PriceYear
}

// A PriceYear has [weather.HoursPerYear] prices, from 00:00 on 1 January.
type PriceYear struct {
	Number int // the calendar year, or 0
	Hourly []float32
}

// Monthly returns the price that has one figure for each calendar month, from January.
func Monthly(prices [12]float64) Price {
	hourly := make([]float32, weather.HoursPerYear)
	for hour := range hourly {
		day := min(hour/24, 364)
		hourly[hour] = float32(prices[time.Date(2001, time.January, 1+day, 0, 0, 0, 0, time.UTC).Month()-1])
	}
	return Price{Years: []PriceYear{{Hourly: hourly}}}
}

// Given reports whether energy has a price at all.
func (p Price) Given() bool { return p.Flat != 0 || len(p.Years) > 0 }

// Check says what is wrong with the price, if anything.
func (p Price) Check() error {
	if !finite(p.Flat) || p.Flat < 0 {
		return errors.New("a flat price must be zero or more")
	}
	if p.Flat != 0 && len(p.Years) > 0 {
		return errors.New("give a flat price or a series, not both")
	}
	for _, year := range p.Years {
		if len(year.Hourly) != weather.HoursPerYear || slices.ContainsFunc(year.Hourly, func(x float32) bool { return !finite(float64(x)) }) {
			return fmt.Errorf("each year of prices needs %d finite values", weather.HoursPerYear)
		}
	}
	return nil
}
