package models

import (
	"math"
	"reflect"
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/yield"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Model is a checked farm, with the tables that all its replications share. It is immutable and
// safe for concurrent use.
type Model struct {
	farm      Farm // with its defaults filled in
	horizon   books.Horizon
	yields    []*yield.Table        // by type; nil for one that makes no energy
	indexes   []*timetable.Index    // for the weather limits of vessels and tasks
	calendars []*timetable.Calendar // by vessel; nil for one that has no limits
	windy     bool                  // some turbine could make some energy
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
	derived.indexWeather(m)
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

// indexWeather makes the indexes and calendars of the model's limits, or takes them from another that has them.
func (m *Model) indexWeather(base *Model) {
	f := &m.farm
	add := func(l weather.Limits) {
		if len(l.Needs()) == 0 || m.index(f, l) != nil {
			return
		}
		index := base.index(f, l)
		if index == nil {
			index = timetable.NewIndex(f.Weather, l, f.Forecast)
		}
		m.indexes = append(m.indexes, index)
	}
	for i := range f.Components {
		f.Components[i].tasks(func(_ string, t *Task) { add(t.Limits) })
	}
	m.calendars = make([]*timetable.Calendar, len(f.Vessels))
	for i := range f.Vessels {
		v := &f.Vessels[i]
		if v.Absent || v.Limits == (weather.Limits{}) {
			continue
		}
		add(v.Limits)
		class := v.class(m, f)
		access := class.Days()
		if j := slices.IndexFunc(base.calendars, func(c *timetable.Calendar) bool { return c != nil && c.Access == access }); j >= 0 {
			m.calendars[i] = base.calendars[j]
		} else {
			m.calendars[i] = timetable.NewCalendar(access)
		}
	}
}

// index returns the model's index of a farm's weather for some limits, or nil.
func (m *Model) index(f *Farm, l weather.Limits) *timetable.Index {
	for _, index := range m.indexes {
		if index.Record == f.Weather && index.Forecast == f.Forecast && reflect.DeepEqual(index.Limits, l) {
			return index
		}
	}
	return nil
}

// limits returns some limits as the rooms take them, with the model's index if it has one.
func (m *Model) limits(f *Farm, l weather.Limits) (limits marine.Limits) {
	if limits.Access = m.index(f, l); limits.Access == nil && len(l.Needs()) > 0 {
		limits.Access = timetable.NewIndex(f.Weather, l, f.Forecast)
	}
	if l.Daylight {
		limits.Nights = timetable.NightsAt(*f.Latitude)
	}
	return limits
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
