package models

import (
	"cmp"
	"time"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/life"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// A Vessel is a class of boat, ship or helicopter, and the terms on which the farm has it.
type Vessel struct {
	Name   string
	Count  int  // 0 is 1
	Absent bool // the farm has none, so tasks that list it use their other vessels
	Hire   Hire

	Terms     Terms    // of an ordinary call; a permanent vessel pays DispatchCost for each sailing
	Expedited *Terms   // of an urgent call
	Charter   des.Time // how long a called vessel stays; 0 is until its work is done
	Extend    des.Time // how much longer than its Charter it may stay, while work that would call it waits
	CallAt    CallAt
	Campaigns []Season

	DayRate        Money      // while on hire
	DayRates       *[12]Money // in each month from January, in place of DayRate
	Fuel           Fuel
	AccessCost     Money // for each asset worked on in a visit
	CrewDayRate    Money // for its own crew, while on hire
	CrewHourlyRate Money // for each hour that a team works

	Speed         float64 // km/h; 0 makes travel take no time
	PortDistance  float64 // km; 0 is the farm's
	StaysOffshore bool
	PortCall      *PortCall // of one that does
	Mother        string    // makes it a daughter craft, which comes and goes with that offshore vessel and takes its technicians
	Passengers    int       // 0 is any number
	Teams         int       // at work at once; 0 is any number
	OwnCrew       bool
	TransferTime  des.Time // to put a team on an asset, and again to take it off
	MinWork       des.Time // the least working time that it sets out for; 0 is an hour

	Shift     Shift
	Limits    weather.Limits
	Closed    *Season // when it does not work
	SlowSpeed *SlowSpeed
	Towing    *Towing // makes it a tug, which does nothing else
	Emissions Emissions
}

// Hire says when the farm has a vessel.
type Hire int

// The ways of hiring.
const (
	// Permanent vessels are always on hire.
	Permanent Hire = iota
	// OnRequest vessels come when they are called.
	OnRequest
	// Campaign vessels come on the same dates each year.
	Campaign
)

// Terms are the wait and the price of a call.
type Terms struct {
	LeadTime     des.Time
	DispatchCost Money
	LeadTimes    life.Distribution // from which each call's is drawn, in place of LeadTime; plans allow for the mean
}

// expected returns the lead time that is planned on.
func (t Terms) expected() des.Time {
	if t.LeadTimes != nil {
		return t.LeadTimes.Mean()
	}
	return t.LeadTime
}

// A PortCall is a passage home, a stay and the passage back, which end each time Every has passed since the vessel came.
type PortCall struct{ Every, Stay des.Time }

// Fuel is money an hour, while the vessel is on hire.
type Fuel struct{ Sailing, OnSite, InPort Money }

// CallAt holds a call back until either threshold is met. With neither, the first order calls.
type CallAt struct {
	Backlog    int     // orders that need the vessel
	LostOutput float64 // the share of the farm's capacity that is out
}

// A Shift is the same hours every day, as times since midnight. It may run past midnight, and the
// zero Shift is round the clock.
type Shift struct{ Start, End des.Time }

// A Date is a day of the year: 0 is 1 January and 364 is 31 December.
type Date int

// DateOf returns the date of a day of a month.
func DateOf(month time.Month, day int) Date {
	return Date(time.Date(2001, month, day, 0, 0, 0, 0, time.UTC).YearDay() - 1)
}

// A Season is the same days every year, both ends included. It may run past New Year.
type Season struct{ From, To Date }

// SlowSpeed caps a vessel's speed for a season.
type SlowSpeed struct {
	Season Season
	Speed  float64 // km/h
}

// Towing is what a tug can do. Each tow needs one unbroken window.
type Towing struct {
	Speed     float64 // km/h
	Unmoor    des.Time
	Reconnect des.Time
	// Leaves lets a tug that is on request, with no Charter, go while the turbine is at the quay. It is
	// then called again for the tow back.
	Leaves bool
}

// Emissions are in tonnes an hour, while the vessel is on hire.
type Emissions struct{ Sailing, OnSite, InPort float64 }

func (s Season) days() timetable.Season { return timetable.Season{From: int(s.From), To: int(s.To)} }

// SetTerm reports whether the vessel, once hired, stays for a set time whether or not it has work.
func (v *Vessel) SetTerm() bool { return v.Charter > 0 || v.Hire == Campaign }

// withDefaults fills in what the vessel leaves to the farm.
func (v Vessel) withDefaults(f *Farm) Vessel {
	if v.Towing != nil && f.Port != nil {
		v.PortDistance = cmp.Or(v.PortDistance, f.Port.Distance)
		v.Teams, v.TransferTime = 1, 0
	}
	v.PortDistance = cmp.Or(v.PortDistance, f.PortDistance)
	if mother := f.vessel(v.Mother); mother != nil {
		v.OwnCrew = v.OwnCrew || mother.OwnCrew
	}
	if v.Count, v.Absent = cmp.Or(v.Count, 1), f.lacks(v.Name); v.Absent {
		v.Count = 0
	}
	v.MinWork = cmp.Or(v.MinWork, des.Hour)
	return v
}
