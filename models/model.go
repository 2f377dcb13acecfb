package models

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Model is a checked farm, with the tables that all its replications share. It is immutable and
// safe for concurrent use.
type Model struct {
	farm    Farm // with its defaults filled in
	horizon books.Horizon
	yields  []*yield.Table     // by type; nil for one that makes no energy
	indexes []*timetable.Index // by vessel that has weather limits
	windy   bool               // some turbine could make some energy
}

// Compile checks a farm and prepares it for simulation. An error is [Faults], with all that is
// wrong. Nothing that the farm refers to may be changed afterwards.
func Compile(farm Farm) (*Model, error) { return new(Model).Derive(farm) }

// Derive is [Compile] for a variant of m's farm. It shares those of m's tables that still apply.
func (m *Model) Derive(farm Farm) (*Model, error) {
	if faults := check(&farm, m); len(faults) > 0 {
		return nil, faults
	}
	derived := &Model{farm: farm.withDefaults(), horizon: books.NewHorizon(farm.WarmUp, farm.Horizon, farm.DiscountRate, farm.Inflation)}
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
	year, _ := weather.Locate(m.horizon.End)
	return year + 2
}

// MonitorCost returns the discounted cost, over the horizon, of monitoring a component on every
// asset that has it. It is 0 for a component with no monitor.
func (m *Model) MonitorCost(component string) Money {
	f := &m.farm
	i := slices.IndexFunc(f.Components, func(c Component) bool { return c.Name == component })
	if i < 0 || f.Components[i].Monitoring == nil {
		return 0
	}
	monitor := f.Components[i].Monitoring
	each, total := m.horizon.PresentCost(float64(monitor.Investment), float64(monitor.RunningCost)), 0.0
	for _, p := range f.Layout {
		if slices.Contains(f.Components[i].On, p.Type) {
			total += each
		}
	}
	return Money(total)
}
