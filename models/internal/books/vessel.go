package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// Rates are what a class of vessel costs and emits.
type Rates struct {
	Day, CrewDay float64 // while on hire
	CrewHour     float64 // for each hour that a team works
	Access       float64 // for each asset worked on in a visit
	OwnCrew      bool    // its teams are not paid as the farm's technicians

	Shift     timetable.Shift // against which its use is measured
	Emissions Emissions
	Offshore  bool // it is at sea between trips too
	Ashore    bool // it stands for remote work or the port's crews, and is not reported as a vessel
}

// Emissions are in tonnes an hour, while a vessel is on hire.
type Emissions struct{ Sailing, OnSite, InPort float64 }

// A Vessel is the account of one class of vessel.
type Vessel struct {
	Delays Delays

	books             *Books
	rates             Rates
	logistics, labour ledger.Account
	logs              []*Log
	use
}

// use sums, over the boats of a class, the time that falls within the horizon.
type use struct {
	hired                            ledger.Gauge
	onHire, onShift, atWork, sailing des.Time
	dispatches                       int
}

// OpenVessel opens the account of a class of vessel.
func (b *Books) OpenVessel(name string, r Rates) *Vessel {
	v := &Vessel{
		Delays: Delays{books: b, name: name}, books: b, rates: r,
		logistics: b.ledger.Open(ledger.Logistics), labour: b.ledger.Open(ledger.Labour),
	}
	b.ledger.Accrue(v.logistics, r.Day, des.Day, &v.hired)
	b.ledger.Accrue(v.labour, r.CrewDay, des.Day, &v.hired)
	b.vessels = append(b.vessels, v)
	return v
}

func (v *Vessel) reset() {
	v.use, v.Delays.turbines, v.Delays.shared = use{}, 0, 0
	for _, l := range v.logs {
		l.hiredAt, l.setOut = des.Never, des.Never
	}
}

// emissions returns the tonnes of the class over the horizon.
func (v *Vessel) emissions() float64 {
	rates, atSea := v.rates.Emissions, v.atWork
	if v.rates.Offshore {
		atSea = v.onHire
	}
	return rates.Sailing*v.sailing.In(des.Hour) + rates.OnSite*(atSea-v.sailing).In(des.Hour) +
		rates.InPort*(v.onHire-atSea).In(des.Hour)
}

// A Log is the logbook of one boat.
type Log struct {
	vessel          *Vessel
	books           *Books
	number          int
	hiredAt, setOut des.Time // of the hire and the trip that are under way, or des.Never
	visit           int      // never repeats, so that visited needs no clearing
	visited         []int    // by asset: the last visit in which the boat paid for access there
}

// OpenLog opens the log of the class's next boat, on a farm of so many assets.
func (v *Vessel) OpenLog(assets int) *Log {
	l := &Log{vessel: v, books: v.books, number: len(v.logs) + 1}
	if v.logs = append(v.logs, l); v.rates.Access > 0 {
		l.visited = make([]int, assets)
	}
	return l
}

// Dispatch books a call, or a sailing that is paid for.
func (l *Log) Dispatch(cost float64) {
	l.vessel.dispatches++
	l.books.ledger.Book(l.vessel.logistics, cost)
}

// Call books the call of the boat.
func (l *Log) Call(reason string, cost float64) {
	l.Dispatch(cost)
	l.note("call", reason, cost)
}

// Hire starts the day rate, and a visit.
func (l *Log) Hire() {
	l.hiredAt = l.books.engine.Now()
	l.vessel.hired.Add(l.hiredAt, +1)
	l.Visit()
	l.note("hire", "", 0)
}

// Release stops the day rate.
func (l *Log) Release() {
	l.countHire()
	l.vessel.hired.Add(l.books.engine.Now(), -1)
	l.note("release", "", 0)
}

func (l *Log) countHire() {
	v := l.vessel
	from, to := l.books.settings.clip(l.hiredAt, l.books.engine.Now())
	v.onHire += to - from
	v.onShift += v.rates.Shift.Between(from, to)
	l.hiredAt = des.Never
}

// SetOut begins a trip, with its passage to the site.
func (l *Log) SetOut(passage des.Time) {
	l.setOut = l.books.engine.Now()
	l.Sail(l.setOut, passage)
	l.note("set out", "", passage.In(des.Hour))
}

// Back ends the trip.
func (l *Log) Back() {
	l.countTrip()
	l.note("back", "", 0)
}

func (l *Log) countTrip() {
	l.vessel.atWork += l.books.settings.overlap(l.setOut, l.books.engine.Now())
	l.setOut = des.Never
}

// Sail counts a passage towards the emissions.
func (l *Log) Sail(start, passage des.Time) {
	l.vessel.sailing += l.books.settings.overlap(start, start+passage)
}

// Visit begins a visit, in which each asset's access is paid for once.
func (l *Log) Visit() { l.visit++ }

// Access books getting at an asset, by its place in the layout.
func (l *Log) Access(asset int) {
	if l.visited != nil && l.visited[asset] != l.visit {
		l.visited[asset] = l.visit
		l.books.ledger.Book(l.vessel.logistics, l.vessel.rates.Access)
	}
}

// PayWages books the hourly wages of a team, from the start of its spell until now.
func (l *Log) PayWages(start des.Time, technicians int) {
	b, v := l.books, l.vessel
	if v.rates.CrewHour == 0 && b.settings.HourlyRate == 0 {
		return
	}
	now := b.engine.Now()
	hours := b.settings.overlap(min(start, now), now).In(des.Hour)
	if b.ledger.Book(v.labour, v.rates.CrewHour*hours); !v.rates.OwnCrew {
		b.ledger.Book(b.technicians, b.settings.HourlyRate*float64(technicians)*hours)
	}
}

// close counts the hire and the trip that the horizon has cut short.
func (l *Log) close() {
	if l.hiredAt < des.Never {
		l.countHire()
	}
	if l.setOut < des.Never {
		l.countTrip()
	}
}

// Sign puts the boat's name to a record.
func (l *Log) Sign(r *Record) { r.Vessel, r.Boat = l.vessel.Delays.name, l.number }

func (l *Log) note(event, detail string, value float64) {
	if l.books.Trace != nil {
		l.record(event, detail, value)
	}
}

func (l *Log) record(event, detail string, value float64) {
	if r := (Record{Event: event, Detail: detail, Value: value}); !l.vessel.rates.Ashore {
		l.Sign(&r)
		l.books.Record(r)
	}
}
