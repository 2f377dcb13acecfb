package models

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/dispatch"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/plant"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A wiring hands each room its part of the farm's description. It is needed only while a simulation is made.
type wiring struct {
	*Simulation
	farm       *Farm
	priorities []int // of all tasks, falling
	stores     map[string]*work.Store
}

// wire makes the rooms, and joins them. Here the chartering rule and the dispatcher are chosen.
func (s *Simulation) wire(monitors []string) {
	f, op := &s.model.farm, &s.operator
	s.books = books.New(s.engine, s.model.bookSettings())
	s.plant = plant.New(s.engine, &s.draws, s.books, op, plant.Settings{
		End: s.model.horizon.End, Limits: len(f.Processes),
		FailureAge: plant.FailureAge(f.PartialRepair.FailureAge), Prognosis: plant.Prognosis(f.Prognosis),
	})
	s.office = work.New(s.engine, &s.draws, s.books, f.PartialRepair.CostExponent)
	s.base = marine.New(s.engine, s.books, s.office, len(f.Layout), f.Technicians.onDuty())
	s.base.Pool.KeepHours(f.Technicians.Hours)
	s.broker = charter.New(s.engine, &s.draws, &charter.Standard{Engine: s.engine, Office: s.office, LostOutput: s.plant.LostOutput}, op.workLeft)
	*op = operator{office: s.office, broker: s.broker, views: &s.views, planner: Planner{
		engine: s.engine, end: s.model.horizon.End, timer: des.Register(s.engine, "timer", phase.Raising, op.offer),
	}}

	w := wiring{Simulation: s, farm: f, priorities: f.priorities(), stores: map[string]*work.Store{}}
	for _, cost := range f.FixedCosts {
		s.books.OpenFixedCost(cost.Name, float64(cost.PerYear))
	}
	w.addAssets()
	w.addFleets()
	w.addStores()
	w.addComponents(monitors)
	s.dispatcher = dispatch.NewCoordinator(s.engine, s.base, dispatch.Order{BegunFirst: f.Dispatch.BegunFirst, ByValue: f.Dispatch.ByValue})
	s.office.Charterer, s.office.Ranking, s.office.Teams = s.broker, s.dispatcher, s.base
	if slices.ContainsFunc(f.Vessels, func(v Vessel) bool { return v.CallAt.LostOutput > 0 }) {
		s.plant.OutputFell = s.broker.OutputFell
	}
	s.base.Open(s.dispatcher, op.crewOnSite)
}

// byName returns the places of some things in the order of their names. Rooms are given them so,
// since what comes first wins a tie, and the order in which a user lists them means nothing.
func byName[T any](things []T, name func(*T) string) []int {
	places := make([]int, len(things))
	for i := range places {
		places[i] = i
	}
	slices.SortFunc(places, func(i, j int) int { return cmp.Compare(name(&things[i]), name(&things[j])) })
	return places
}

func (m *Model) bookSettings() books.Settings {
	f := &m.farm
	return books.Settings{
		Horizon: m.horizon, Turbines: f.Turbines, Windy: m.windy, DowntimePenalty: float64(f.DowntimePenalty),
		Salaries: float64(f.Technicians.Salary) * float64(f.Technicians.Count), HourlyRate: float64(f.Technicians.HourlyRate),
		Services: slices.ContainsFunc(f.Components, func(c Component) bool { return len(c.Services) > 0 }),
		LosesRevenue: f.EnergyPrice.Given() || f.DowntimePenalty > 0 ||
			slices.ContainsFunc(f.Components, func(c Component) bool { return c.Damage != nil && c.Damage.MinorCost > 0 }),
	}
}

func (f *Farm) priorities() (falling []int) {
	for i := range f.Components {
		f.Components[i].tasks(func(_ string, t *Task) { falling = append(falling, t.Priority) })
	}
	slices.Sort(falling)
	slices.Reverse(falling)
	return slices.Compact(falling)
}

func (w *wiring) addAssets() {
	f, counts, price := w.farm, map[string]int{}, w.farm.EnergyPrice.Flat
	for _, place := range f.Layout {
		counts[place.Type]++
	}
	if len(f.EnergyPrice.Years) > 0 {
		price = 1 // the tables have the prices in them
	}
	types := map[string]*plant.Type{}
	for i, t := range f.Types {
		kind := plant.Type{Turbine: t.Kind == Turbine, Capacity: cmp.Or(t.Rating.Power, 1), WindFactor: f.windFactor(t.Rating)}
		if table := w.model.yields[i]; table != nil && counts[t.Name] > 0 {
			kind.Account = w.books.OpenGenerators(table, counts[t.Name], t.Rating.Power*cmp.Or(t.Rating.CapacityFactor, 1)*(1-f.Losses), price)
		}
		types[t.Name] = w.plant.AddType(kind)
	}
	assets := make(map[string]*plant.Asset, len(f.Layout))
	for _, place := range f.Layout {
		a := w.plant.AddAsset(place.Name, types[place.Type], place.X, place.Y)
		w.office.AddSite(a)
		w.views.assets, assets[place.Name] = append(w.views.assets, &Asset{asset: a}), a
	}
	for _, place := range f.Layout {
		if next := assets[place.Feeds]; next != nil {
			assets[place.Name].Feed(next)
		}
	}
}

func (w *wiring) addStores() {
	for _, spare := range w.farm.Spares {
		stock := work.Stock{Initial: spare.Stock, ReorderAt: spare.Stock - 1, Batch: max(spare.Batch, 1), LeadTime: spare.LeadTime}
		if spare.ReorderAt != nil {
			stock.ReorderAt = *spare.ReorderAt
		}
		w.stores[spare.Name] = w.office.AddStore(stock, w.books.OpenShelf(spare.Name, float64(spare.HoldingCost)))
	}
}
