package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/sign"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/weather"
)

// Rates are what a class of vessel costs and emits.
type Rates struct {
	Day, CrewDay float64      // while on hire
	CrewHour     float64      // for each hour that a team works
	Access       float64      // for each asset worked on in a visit
	Months       *[12]float64 // the day rate in each calendar month, in place of Day
	Fuel         Hourly
	OwnCrew      bool // its teams are not paid as the farm's technicians

	Shift     timetable.Shift     // against which its use is measured
	Emissions Hourly              // tonnes
	Calendar  *timetable.Calendar // nil if nothing keeps it from the site
	Offshore  bool                // it is at sea between trips too
	Ashore    bool                // it stands for remote work or the port's crews, and is not reported as a vessel
}

// Hourly are amounts for each hour that a vessel is on hire.
type Hourly struct{ Sailing, OnSite, InPort float64 }

// A Vessel is the account of one class of vessel.
type Vessel struct {
	Delays Delays

	books             *Books
	rates             Rates
	logistics, labour ledger.Account
	logs              []*Log
	signs             [3]string
	use
}

// use sums, over the boats of a class, the time that falls within the horizon.
type use struct {
	hired                            ledger.Gauge
	onHire, onShift, atWork, sailing des.Time
	calling                          des.Time // in port, on a port call
	seasonal                         float64  // the monthly day rates of the hires that have ended
	billed                           float64  // of those and the fuel
	counts
}

type counts struct {
	dispatches, transfers, aborted int
	restless, major, shared        int // see the signs
}

// OpenVessel opens the account of a class of vessel.
func (b *Books) OpenVessel(name string, r Rates) *Vessel {
	v := &Vessel{
		Delays: Delays{books: b, name: name}, books: b, rates: r,
		logistics: b.ledger.Open(ledger.Logistics), labour: b.ledger.Open(ledger.Labour),
	}
	b.ledger.Accrue(v.logistics, r.Day, des.Day, &v.hired)
	b.ledger.Accrue(v.labour, r.CrewDay, des.Day, &v.hired)
	if b.vessels = append(b.vessels, v); r.Months != nil || r.Fuel != (Hourly{}) {
		b.metered = append(b.metered, v)
	}
	v.signs = [...]string{sign.Restless + name, sign.Major + name, sign.Shared + name}
	return v
}

func (v *Vessel) reset() {
	v.use, v.Delays.turbines, v.Delays.shared = use{}, 0, 0
	for _, l := range v.logs {
		l.hiredAt, l.setOut, l.sailTo, l.sailFrom, l.call = des.Never, des.Never, 0, 0, portCall{}
	}
}

// consumed returns what the class has used up so far, at hourly rates.
func (v *Vessel) consumed(rates Hourly) float64 {
	onHire, atSea, sailing, calling, now := v.onHire, v.atWork, v.sailing, v.calling, v.books.engine.Now()
	for _, l := range v.logs {
		onHire += v.books.settings.overlap(min(l.hiredAt, now), now)
		atSea += v.books.settings.overlap(min(l.setOut, now), now)
		toSail, toStay := l.callLeft() // passages and stays are counted as they are planned
		sailing, calling = sailing-toSail-l.ahead(l.sailFrom, l.sailTo), calling-toStay
	}
	if v.rates.Offshore {
		atSea = onHire - calling
	}
	return rates.Sailing*sailing.In(des.Hour) + rates.OnSite*(atSea-sailing).In(des.Hour) +
		rates.InPort*(onHire-atSea).In(des.Hour)
}

func (v *Vessel) emissions() float64 { return v.consumed(v.rates.Emissions) }

// unbilled returns the fuel and the monthly day rates that have yet to be booked.
func (v *Vessel) unbilled() float64 {
	total, now := v.consumed(v.rates.Fuel)+v.seasonal, v.books.engine.Now()
	for _, l := range v.logs {
		total += v.seasonalCost(v.books.settings.clip(min(l.hiredAt, now), now))
	}
	return total - v.billed
}

func (v *Vessel) bill() {
	amount := v.unbilled()
	v.billed += amount
	v.books.ledger.Book(v.logistics, amount)
}

// seasonalCost returns the monthly day rates between two times. A leap year's extra day is December's.
func (v *Vessel) seasonalCost(from, to des.Time) float64 {
	if v.rates.Months == nil {
		return 0
	}
	until := func(t des.Time) (cost float64) {
		year, within := weather.Locate(t)
		cost = (weather.YearStart(year).In(des.Day) - 365*float64(year)) * v.rates.Months[11]
		for month, days := range [...]des.Time{31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31} {
			spent := min(within, days*des.Day)
			cost += v.rates.Months[month] * (float64(year)*float64(days) + spent.In(des.Day))
			within -= spent
		}
		return cost + v.rates.Months[11]*within.In(des.Day)
	}
	return until(to) - until(from)
}
