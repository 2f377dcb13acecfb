// Package yield answers, in constant time, how much a turbine could have made between two
// instants and what that was worth. It keeps prefix sums over each year of weather and prices.
package yield

import (
	"reflect"
	"slices"
	"sync"

	"github.com/fulmar-sim/fulmar/models/power"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Source is everything that the sums depend on.
type Source struct {
	Weather    *weather.Record
	Curve      power.Curve // nil is full power at all times
	WindFactor float64     // from the record's height to the hub's
	Prices     []power.PriceYear
}

// A Sum is an amount of production.
type Sum struct {
	Hours float64 // at full power
	Value float64 // the same, each hour weighted by its price, or by 1 where there are no Prices
}

// Minus returns s - other.
func (s Sum) Minus(other Sum) Sum { return Sum{s.Hours - other.Hours, s.Value - other.Value} }

// Plus returns s + weight * other.
func (s Sum) Plus(other Sum, weight float64) Sum {
	return Sum{s.Hours + weight*other.Hours, s.Value + weight*other.Value}
}

// prefixes are one year's sums up to each hour. Without prices, the two are one array.
type prefixes struct {
	hours, values *[weather.HoursPerYear + 1]float64
}

type pair struct{ weather, prices int }

// A Table holds a source's sums. They are built when first needed and shared by all workers.
type Table struct {
	source Source
	paired []int    // each weather year's own year of prices, if all have one
	years  sync.Map // pair to prefixes
}

// New returns the table for a source.
func New(source Source) *Table {
	t := &Table{source: source}
	if source.Weather == nil || len(source.Prices) == 0 {
		return t
	}
	for i := range source.Weather.Len() {
		number := source.Weather.Year(i).Number
		match := slices.IndexFunc(source.Prices, func(p power.PriceYear) bool { return p.Number == number })
		if number == 0 || match < 0 {
			t.paired = nil
			break
		}
		t.paired = append(t.paired, match)
	}
	return t
}

// Serves reports whether the table is the one that New would make of source.
func (t *Table) Serves(source Source) bool {
	own := t.source
	return own.Weather == source.Weather && own.WindFactor == source.WindFactor &&
		reflect.DeepEqual(own.Curve, source.Curve) &&
		slices.EqualFunc(own.Prices, source.Prices, func(a, b power.PriceYear) bool {
			return a.Number == b.Number && slices.Equal(a.Hourly, b.Hourly)
		})
}

// pair returns the weather and prices of a simulated year that has the given year of weather.
func (t *Table) pair(simulated, drawn int) pair {
	p := pair{weather: drawn}
	if t.source.Curve == nil {
		p.weather = 0
	}
	if t.paired != nil {
		p.prices = t.paired[drawn]
	} else if n := len(t.source.Prices); n > 0 {
		p.prices = simulated % n
	}
	return p
}

func (t *Table) year(p pair) prefixes {
	sums, ok := t.years.Load(p)
	if !ok {
		sums, _ = t.years.LoadOrStore(p, t.source.sum(p))
	}
	return sums.(prefixes)
}

func (s Source) sum(p pair) prefixes {
	var wind []float32
	if s.Curve != nil {
		wind = s.Weather.Year(p.weather).Wind
	}
	sums := prefixes{hours: new([weather.HoursPerYear + 1]float64)}
	if sums.values = sums.hours; s.Prices != nil {
		sums.values = new([weather.HoursPerYear + 1]float64)
	}
	for hour := range weather.HoursPerYear {
		share := 1.0
		if s.Curve != nil {
			share = s.Curve.Share(float64(wind[hour]) * s.WindFactor)
		}
		if sums.hours[hour+1] = sums.hours[hour] + share; s.Prices != nil {
			sums.values[hour+1] = sums.values[hour] + share*float64(s.Prices[p.prices].Hourly[hour])
		}
	}
	return sums
}

// Barren reports whether the wind is never such that a turbine would make anything.
func (t *Table) Barren() bool {
	if t.source.Curve == nil {
		return false
	}
	for i := range t.source.Weather.Len() {
		if t.year(t.pair(0, i)).hours[weather.HoursPerYear] > 0 {
			return false
		}
	}
	return true
}
