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
		accounts = append(accounts, w.openAccount(&vessels[i], w.model.calendars[i], false))
	}
	for _, i := range byName(vessels, func(v *Vessel) string { return v.Name }) {
		if f := w.addFleet(&vessels[i], accounts[i]); vessels[i].Towing != nil {
			tugs = append(tugs, f.Backlog)
		}
	}
	for _, f := range w.views.fleets {
		if f.spec.Mother != "" {
			w.broker.Carry(w.views.fleet(f.spec.Mother).hire, f.hire)
		}
	}
	if p := w.farm.Port; p != nil {
		crews := &Vessel{Name: portCrews, Count: 1, MinWork: 1, Teams: p.Crews, Shift: p.Shift, OwnCrew: true, CrewHourlyRate: p.CrewHourlyRate}
		account := w.openAccount(crews, nil, true)
		w.office.AddQuay(p.Slots, w.addFleet(crews, account).Backlog, tugs, w.books.OpenPort(account, float64(p.AnnualFee), float64(p.DailyFee)))
	}
	remote := remoteVessel()
	w.addFleet(remote, w.openAccount(remote, nil, true))
}

func remoteVessel() *Vessel { return &Vessel{Name: remoteCrew, Count: 1, MinWork: 1} }

func (w *wiring) openAccount(v *Vessel, calendar *timetable.Calendar, ashore bool) *books.Vessel {
	rates := books.Rates{
		Day: float64(v.DayRate), CrewDay: float64(v.CrewDayRate), CrewHour: float64(v.CrewHourlyRate), Access: float64(v.AccessCost),
		Fuel:    books.Hourly{Sailing: float64(v.Fuel.Sailing), OnSite: float64(v.Fuel.OnSite), InPort: float64(v.Fuel.InPort)},
		OwnCrew: v.OwnCrew, Shift: timetable.Shift(v.Shift), Emissions: books.Hourly(v.Emissions), Calendar: calendar, Offshore: v.StaysOffshore, Ashore: ashore,
	}
	if v.DayRates != nil {
		rates.Months = new([12]float64)
		for month, rate := range v.DayRates {
			rates.Months[month] = float64(rate)
		}
	}
	return w.books.OpenVessel(v.Name, rates)
}

func (w *wiring) addFleet(v *Vessel, account *books.Vessel) *marine.Fleet {
	var twin *charter.Hire
	if i := slices.IndexFunc(w.views.fleets, func(f *Fleet) bool { return w.farm.twins(f.spec, v) }); i >= 0 {
		twin = w.views.fleets[i].hire
	}
	f := w.base.AddFleet(v.class(w.model, w.farm), account, w.model.horizon.End)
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
		fleets = append(fleets, w.views.fleet(name))
	}
	return fleets
}

func (v *Vessel) craft() marine.Craft {
	switch {
	case v.Name == remoteCrew || v.Name == portCrews:
		return marine.Shore{}
	case v.Towing != nil:
		return marine.Tug{Tow: des.Hour.Times(v.PortDistance / v.Towing.Speed), Unmoor: v.Towing.Unmoor, Reconnect: v.Towing.Reconnect}
	case v.Mother != "":
		return marine.Daughter{}
	case v.StaysOffshore:
		return marine.Offshore{}
	}
	return marine.DayBoat{}
}

// class returns what the vessel can do on a farm, using the model's index of its weather if it has one.
func (v *Vessel) class(m *Model, f *Farm) marine.Class {
	c := marine.Class{
		Craft: v.craft(), Count: v.Count, Speed: v.Speed, Distance: v.PortDistance,
		Passengers: v.Passengers, Teams: v.Teams, OwnCrew: v.OwnCrew, TransferTime: v.TransferTime, MinWork: v.MinWork,
		Shift: timetable.Shift(v.Shift), Permanent: v.Hire == Permanent, SailingCost: float64(v.Terms.DispatchCost), SetTerm: v.SetTerm(),
		Limits: m.limits(f, v.Limits), Crane: v.isCrane(),
	}
	if c.Daily = f.Dispatch.Daily && c.Commutes(); v.PortCall != nil {
		c.PortCall = marine.PortCall(*v.PortCall)
	}
	if v.SlowSpeed != nil {
		c.Slow, c.SlowSpeed = new(v.SlowSpeed.Season.days()), v.SlowSpeed.Speed
	}
	if v.Closed != nil {
		c.Closed = new(v.Closed.days())
	}
	return c
}

// isCrane reports whether the vessel seems to be hired for lifts, and not to carry teams, yet has no limit on
// its jobs. One that neither distance nor weather hinders is an ideal, and meant to have none.
func (v *Vessel) isCrane() bool {
	return v.Teams == 0 && (v.OwnCrew || v.Hire != Permanent && v.Passengers == 0) && (v.Speed > 0 || v.Limits != weather.Limits{})
}

func (v *Vessel) contract() charter.Contract {
	terms := func(t Terms) charter.Terms {
		return charter.Terms{LeadTime: t.expected(), Drawn: t.LeadTimes, Cost: float64(t.DispatchCost)}
	}
	c := charter.Contract{Kind: charter.Kind(v.Hire), Terms: terms(v.Terms), Expedited: terms(v.Terms), Period: v.Charter, CallAt: charter.CallAt(v.CallAt)}
	c.Extend, c.Calls.Key = v.Extend, des.Named("lead time").Named(v.Name)
	c.WaitsForTows = v.Towing != nil && v.Charter == 0 && !v.Towing.Leaves
	if v.Expedited != nil {
		c.Expedited, c.Expedites = terms(*v.Expedited), !reflect.DeepEqual(*v.Expedited, v.Terms)
	}
	for _, season := range v.Campaigns {
		c.Campaigns = append(c.Campaigns, season.days())
	}
	return c
}
