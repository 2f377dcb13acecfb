package books

import (
	"github.com/fulmar-sim/fulmar/des"
)

// A Log is the logbook of one boat.
type Log struct {
	vessel           *Vessel
	books            *Books
	number           int
	hiredAt, setOut  des.Time // of the hire and the trip that are under way, or des.Never
	sailFrom, sailTo des.Time // its latest passage, but for port calls
	call             portCall // the latest
	visit            int      // never repeats, so that visited needs no clearing
	visited          []int    // by asset: the last visit in which the boat paid for access there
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
	v.seasonal += v.seasonalCost(from, to)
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

// Sail counts a passage towards the fuel and the emissions.
func (l *Log) Sail(start, passage des.Time) {
	l.sailFrom, l.sailTo = start, start+passage
	l.vessel.sailing += l.books.settings.overlap(start, start+passage)
}

// A portCall is a passage to port, a stay and the passage back.
type portCall struct{ leaves, passage, stay des.Time }

// PortCall counts one that begins now.
func (l *Log) PortCall(passage, stay des.Time) {
	l.call = portCall{l.books.engine.Now(), passage, stay}
	l.countPortCall(+1)
	l.note("port call", "", (2*passage + stay).In(des.Hour))
}

// countPortCall counts what is left of the latest, or with a sign of -1 takes that back.
func (l *Log) countPortCall(sign des.Time) {
	sailing, staying := l.callLeft()
	l.vessel.sailing += sign * sailing
	l.vessel.calling += sign * staying
}

func (l *Log) callLeft() (sailing, staying des.Time) {
	c := l.call
	arrives, departs := c.leaves+c.passage, c.leaves+c.passage+c.stay
	return l.ahead(c.leaves, arrives) + l.ahead(departs, departs+c.passage), l.ahead(arrives, departs)
}

// ahead returns how much of a time is still to come within the horizon.
func (l *Log) ahead(from, to des.Time) des.Time {
	now := l.books.engine.Now()
	return l.books.settings.overlap(max(from, now), max(to, now))
}

// SailHome counts the boat's last passage: the given one from the site, or less from a port call. It returns how
// long the boat is yet on hire, for it then lies in port until its term, if it would have sailed for as long.
func (l *Log) SailHome(passage, term des.Time) des.Time {
	now, sails := l.books.engine.Now(), passage
	if c := l.call; now < c.leaves+2*c.passage+c.stay {
		l.countPortCall(-1)
		sails = max(c.leaves+c.passage-now, now-(c.leaves+c.passage+c.stay), 0)
		l.call = portCall{now + sails, 0, max(min(passage, term-now)-sails, 0)}
		l.countPortCall(+1)
		passage = sails + l.call.stay
	}
	l.Sail(now, sails)
	return passage
}

// Extend notes that the boat stays on after its charter.
func (l *Log) Extend() { l.note("extend", "", 0) }

// Abort notes that the weather has cut work short: that of the named task, or with none the whole trip.
// A trip is counted the first time.
func (l *Log) Abort(task string, first bool) {
	if l.note("abort", task, 0); first {
		l.vessel.aborted++
	}
}

// Transfer counts a team's going onto an asset, and its coming off.
func (l *Log) Transfer() { l.vessel.transfers += 2 }

// Restless counts a team that has been at work for over a day.
func (l *Log) Restless() { l.vessel.restless++ }

// MajorJob counts one that the boat begins, perhaps while it has another going.
func (l *Log) MajorJob(shared bool) {
	if l.vessel.major++; shared {
		l.vessel.shared++
	}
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
