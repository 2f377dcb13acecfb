package models

import (
	"reflect"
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
	var (
		vessels  = w.farm.Vessels
		accounts []*books.Vessel
		tugs     []*work.Backlog
	)
	for i := range vessels {
		accounts = append(accounts, w.openAccount(&vessels[i], false))
	}
	for _, i := range byName(vessels, func(v *Vessel) string { return v.Name }) {
		if f := w.addFleet(&vessels[i], vessels[i].craft(), accounts[i]); vessels[i].Towing != nil {
			tugs = append(tugs, f.Backlog)
		}
	}
	if p := w.farm.Port; p != nil {
		crews := &Vessel{Name: portCrews, Count: 1, MinWork: 1, Teams: p.Crews, Shift: p.Shift, OwnCrew: true, CrewHourlyRate: p.CrewHourlyRate}
		account := w.openAccount(crews, true)
		w.office.AddQuay(p.Slots, w.addFleet(crews, marine.Shore{}, account).Backlog, tugs, w.books.OpenPort(account, float64(p.AnnualFee), float64(p.DailyFee)))
	}
	remote := &Vessel{Name: remoteCrew, Count: 1, MinWork: 1}
	w.addFleet(remote, marine.Shore{}, w.openAccount(remote, true))
}

func (w *wiring) openAccount(v *Vessel, ashore bool) *books.Vessel {
	return w.books.OpenVessel(v.Name, books.Rates{
		Day: float64(v.DayRate), CrewDay: float64(v.CrewDayRate), CrewHour: float64(v.CrewHourlyRate), Access: float64(v.AccessCost),
		OwnCrew: v.OwnCrew, Shift: timetable.Shift(v.Shift), Emissions: books.Emissions(v.Emissions), Offshore: v.StaysOffshore, Ashore: ashore,
	})
}

func (w *wiring) addFleet(v *Vessel, craft marine.Craft, account *books.Vessel) *marine.Fleet {
	var twin *charter.Hire
	if i := slices.IndexFunc(w.views.fleets, func(f *Fleet) bool { return w.farm.twins(f.spec, v) }); i >= 0 {
		twin = w.views.fleets[i].hire
	}
	f := w.base.AddFleet(v.class(craft, w.model, w.farm.Weather), account, w.model.horizon.End)
	w.views.fleets = append(w.views.fleets, &Fleet{v, w.broker.AddHire(v.contract(), f, twin)})
	return f
}

// twins reports whether two classes of vessel differ only in name and count, and do the same tasks.
func (f *Farm) twins(a, b *Vessel) bool {
	renamed := *b
	renamed.Name, renamed.Count = a.Name, a.Count
	same := a.Hire != Permanent && reflect.DeepEqual(a, &renamed)
	for i := 0; same && i < len(f.Components); i++ {
		f.Components[i].tasks(func(_ string, t *Task) {
			same = same && slices.Contains(t.Vessels, a.Name) == slices.Contains(t.Vessels, b.Name)
		})
	}
	return same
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
	c.WaitsForTows = v.Towing != nil && v.Charter == 0 && !v.Towing.Leaves
	if v.Expedited != nil {
		c.Expedited = terms(*v.Expedited)
	}
	for _, season := range v.Campaigns {
		c.Campaigns = append(c.Campaigns, season.days())
	}
	return c
}
