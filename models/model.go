package models

import (
	"math"
	"slices"
	"strconv"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Model is a checked farm, with the tables that all its replications share. It is immutable and
// safe for concurrent use.
type Model struct {
	farm     Farm // with its defaults filled in
	end      des.Time
	yields   []*yield.Table     // by type; nil for one that makes no energy
	indexes  []*timetable.Index // by vessel that has weather limits
	windy    bool               // some turbine could make some energy
	years    []string           // the labels of the measured years
	discount []float64          // by measured month
}

// Compile checks a farm and prepares it for simulation. An error is [Faults], with all that is
// wrong. Nothing that the farm refers to may be changed afterwards.
func Compile(farm Farm) (*Model, error) { return new(Model).Derive(farm) }

// Derive is [Compile] for a variant of m's farm. It shares those of m's tables that still apply.
func (m *Model) Derive(farm Farm) (*Model, error) {
	if faults := check(&farm, m); len(faults) > 0 {
		return nil, faults
	}
	derived := &Model{farm: farm.withDefaults(), end: farm.WarmUp + farm.Horizon}
	for _, t := range derived.farm.Types {
		table := m.yieldTable(&farm, t.Rating)
		derived.yields = append(derived.yields, table)
		used := slices.ContainsFunc(derived.farm.Layout, func(p Placement) bool { return p.Type == t.Name })
		derived.windy = derived.windy || used && table != nil && !table.Barren()
	}
	for _, v := range farm.Vessels {
		if v.Limits != (weather.Limits{}) {
			derived.indexes = append(derived.indexes, m.index(farm.Weather, v.Limits))
		}
	}
	for start := des.Time(0); start < farm.Horizon; start += month {
		middle := (start + min(start+month, farm.Horizon)) / 2
		derived.discount = append(derived.discount, math.Pow(1+farm.DiscountRate, -middle.In(des.Year)))
		if start%des.Year == 0 {
			derived.years = append(derived.years, strconv.Itoa(len(derived.years)+1))
		}
	}
	return derived, nil
}

// Farm returns the model's farm, with every default filled in: it has a Layout, and its Types
// begin with the [DefaultType]. It must not be changed.
func (m *Model) Farm() *Farm { return &m.farm }

func (m *Model) yieldTable(f *Farm, r Rating) *yield.Table {
	if r.Power == 0 {
		return nil
	}
	source := yield.Source{Weather: f.Weather, Curve: r.Curve, WindFactor: f.windFactor(r), Prices: f.EnergyPrice.Years}
	for _, table := range m.yields {
		if table != nil && table.Serves(source) {
			return table
		}
	}
	return yield.New(source)
}

// index returns the model's index of a record for some limits, or else a new one.
func (m *Model) index(record *weather.Record, limits weather.Limits) *timetable.Index {
	for _, index := range m.indexes {
		if index.Record == record && index.Limits == limits {
			return index
		}
	}
	return timetable.NewIndex(record, limits)
}

// windFactor returns the ratio of the wind at a turbine's hub to the wind in the record.
func (f *Farm) windFactor(r Rating) float64 {
	if r.HubHeight == 0 || f.Weather == nil || f.Weather.WindHeight() == 0 {
		return 1
	}
	return math.Pow(r.HubHeight/f.Weather.WindHeight(), f.WindShear)
}

// weatherYears returns how many years of weather a replication needs. The spare one lets a window
// that opens near the horizon close beyond it.
func (m *Model) weatherYears() int {
	year, _ := weather.Locate(m.end)
	return year + 2
}

// inflation returns the factor on costs in a measured year, counted from 0.
func (m *Model) inflation(year int) float64 { return math.Pow(1+m.farm.Inflation, float64(year)) }
