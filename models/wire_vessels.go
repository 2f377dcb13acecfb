package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/charter"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// The names of the fleets that are no vessels.
const remoteCrew, portCrews = "remote", "port"

func (w *wiring) addFleets() {
	var tugs []*work.Backlog
	for i := range w.farm.Vessels {
		v := &w.farm.Vessels[i]
		if f, _ := w.addFleet(v, v.craft()); v.Towing != nil {
			tugs = append(tugs, f.Backlog)
		}
	}
	if p := w.farm.Port; p != nil {
		crews, account := w.addFleet(&Vessel{
			Name: portCrews, Count: 1, MinWork: 1, Teams: p.Crews, Shift: p.Shift, OwnCrew: true, CrewHourlyRate: p.CrewHourlyRate,
		}, marine.Shore{})
		w.office.AddQuay(p.Slots, crews.Backlog, tugs, w.books.OpenPort(account, float64(p.AnnualFee), float64(p.DailyFee)))
	}
	w.addFleet(&Vessel{Name: remoteCrew, Count: 1, MinWork: 1}, marine.Shore{})
}

func (w *wiring) addFleet(v *Vessel, craft marine.Craft) (*marine.Fleet, *books.Vessel) {
	account := w.books.OpenVessel(v.Name, books.Rates{
		Day: float64(v.DayRate), CrewDay: float64(v.CrewDayRate), CrewHour: float64(v.CrewHourlyRate), Access: float64(v.AccessCost),
		OwnCrew: v.OwnCrew, Shift: timetable.Shift(v.Shift), Emissions: books.Emissions(v.Emissions),
		Offshore: v.StaysOffshore, Ashore: craft == marine.Shore{},
	})
	f := w.base.AddFleet(v.class(craft, w.model, w.farm.Weather), account, w.model.horizon.End)
	w.views.fleets = append(w.views.fleets, &Fleet{v, w.broker.AddHire(v.contract(), f)})
	return f, account
}

// fleetsFor returns the fleets that can do a task.
func (w *wiring) fleetsFor(t *Task) (fleets []*Fleet) {
	names := w.farm.vesselsFor(t)
	if len(names) == 0 {
		names = []string{remoteCrew}
	}
	for _, name := range names {
		fleets = append(fleets, w.views.fleets[slices.IndexFunc(w.views.fleets, func(f *Fleet) bool { return f.Name() == name })])
	}
	return fleets
}

func (v *Vessel) craft() marine.Craft {
	switch {
	case v.Towing != nil:
		return marine.Tug{Tow: des.Hour.Times(v.PortDistance / v.Towing.Speed), Unmoor: v.Towing.Unmoor, Reconnect: v.Towing.Reconnect}
	case v.StaysOffshore:
		return marine.Offshore{}
	}
	return marine.DayBoat{}
}

// class returns what the vessel can do in some weather, using the model's index of that if it has one.
func (v *Vessel) class(craft marine.Craft, m *Model, record *weather.Record) marine.Class {
	c := marine.Class{
		Craft: craft, Count: v.Count, Speed: v.Speed, Distance: v.PortDistance,
		Passengers: v.Passengers, Teams: v.Teams, OwnCrew: v.OwnCrew, TransferTime: v.TransferTime, MinWork: v.MinWork,
		Shift: timetable.Shift(v.Shift), Permanent: v.Hire == Permanent, SailingCost: float64(v.Terms.DispatchCost), SetTerm: v.SetTerm(),
	}
	if v.SlowSpeed != nil {
		c.Slow, c.SlowSpeed = new(v.SlowSpeed.Season.days()), v.SlowSpeed.Speed
	}
	if v.Closed != nil {
		c.Closed = new(v.Closed.days())
	}
	if v.Limits != (weather.Limits{}) {
		c.Access = m.index(record, v.Limits)
	}
	return c
}

func (v *Vessel) contract() charter.Contract {
	terms := func(t Terms) charter.Terms { return charter.Terms{LeadTime: t.LeadTime, Cost: float64(t.DispatchCost)} }
	c := charter.Contract{Kind: charter.Kind(v.Hire), Terms: terms(v.Terms), Expedited: terms(v.Terms), Period: v.Charter, CallAt: charter.CallAt(v.CallAt)}
	if v.Expedited != nil {
		c.Expedited = terms(*v.Expedited)
	}
	for _, season := range v.Campaigns {
		c.Campaigns = append(c.Campaigns, season.days())
	}
	return c
}
