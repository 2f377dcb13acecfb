package models

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// Tow-to-port is two more orders around the repair: a haul to the quay and a haul back, each an
// unbroken job for a tug. In between, every order of the turbine goes to the port's crews.

// A berth says where an asset is.
type berth uint8

const (
	onSite berth = iota
	towedIn
	atQuay
	towedOut
)

// A fetch is the task for which an asset was towed in, and the tug that did it.
type fetch struct {
	task *task
	tug  *boat
}

// A port is the quay and its crews.
type port struct {
	spec   *Port
	crews  *Fleet
	fleets []*Fleet // crews, alone
	tugs   []*Fleet
	taken  int          // slots
	moored ledger.Gauge // turbines at the quay
}

func (s *Simulation) newPort(spec *Port) *port {
	p := &port{spec: spec}
	for _, f := range s.fleets {
		if f.spec.Towing != nil {
			p.tugs = append(p.tugs, f)
		}
	}
	p.crews = s.newShoreFleet(Vessel{Name: "port", Teams: spec.Crews, Shift: spec.Shift, OwnCrew: true, CrewHourlyRate: spec.CrewHourlyRate})
	p.crews.smallest, p.fleets = 0, []*Fleet{p.crews}
	s.books.Accrue(p.crews.logistics, float64(spec.AnnualFee), des.Year, nil)
	s.books.Accrue(p.crews.logistics, float64(spec.DailyFee), des.Day, &p.moored)
	return p
}

func (p *port) reset() { p.taken, p.moored = 0, ledger.Gauge{} }

func (o *order) isHaul() bool { return o.part == nil }

// requestTow asks for the asset to be fetched on behalf of a parked order. If that has been asked
// already, the haul takes on the more pressing of the two needs.
func (a *Asset) requestTow(o *order) {
	haul := a.haul
	switch {
	case haul == nil:
		haul = a.newHaul(o.task)
	case haul.state == manned:
		return
	}
	haul.withdraw()
	haul.urgency, haul.output = max(haul.urgency, o.urgency), min(haul.output, o.output)
	haul.place()
}

func (a *Asset) newHaul(t *task) *order {
	a.haul = a.sim.blankOrder(ledger.Logistics, a, t)
	a.sim.noteOrder("order", a.haul, nil, 0)
	return a.haul
}

// admits reports whether a tug may set out for the asset: to fetch it, there must be a slot.
func (p *port) admits(a *Asset) bool {
	return a.berth == atQuay || p.spec.Slots == 0 || p.taken < p.spec.Slots
}

func (b *boat) planTow(a *Asset) errand {
	v := b.fleet.spec
	alone, towing := b.fleet.passage(b.free), v.towTime()
	if a.berth == onSite {
		return errand{drop: alone, work: v.Towing.Unmoor + towing}
	}
	return errand{work: towing + v.Towing.Reconnect, pickUp: alone}
}

// castOff holds a slot for an asset that a tug has set out to fetch, and counts the tug's passage alone.
func (p *port) castOff(a *Asset, b *boat, e errand) {
	if a.berth == onSite {
		p.taken++
		b.sail(b.free-e.drop, e.drop)
	} else {
		b.sail(b.free+e.work, e.pickUp)
	}
}

// awaits reports whether an asset that the tug brought in is still at the quay.
func (p *port) awaits(tug *boat) bool {
	return slices.ContainsFunc(p.crews.sim.assets, func(a *Asset) bool { return a.berth == atQuay && a.fetched.tug == tug })
}

func (p *port) vacate() {
	p.taken--
	for _, f := range p.tugs {
		f.nudge()
	}
}

func (a *Asset) beginTow() {
	if a.berth == onSite {
		a.moveTo(towedIn)
		return
	}
	a.sim.port.moored.Add(a.sim.now(), -1)
	a.sim.port.vacate()
	a.moveTo(towedOut)
}

func (a *Asset) endTow(b *boat) {
	a.sim.noteOrder("done", a.haul, b, 0)
	a.fetched = fetch{a.haul.task, b}
	a.haul.close()
	if a.berth == towedOut {
		a.fetched = fetch{}
		a.moveTo(onSite)
		return
	}
	a.sim.port.moored.Add(a.sim.now(), +1)
	a.moveTo(atQuay)
	a.reviewTow()
}

// moveTo changes the asset's berth, and with it who can do its orders.
func (a *Asset) moveTo(b berth) {
	a.berth = b
	for _, o := range a.orders {
		if o.state == queued || o.state == parked {
			for i := range o.tickets {
				o.tickets[i].fleet.nudge()
			}
			a.sim.pool.forget(o)
			o.withdraw()
			o.route()
			o.announce()
		}
	}
}

// reviewTow sends the asset back when the port has done all that it can, and calls off a haul
// that is no longer needed.
func (a *Asset) reviewTow() {
	has := func(states ...orderState) bool {
		return slices.ContainsFunc(a.orders, func(o *order) bool { return slices.Contains(states, o.state) })
	}
	switch {
	case a.berth == atQuay && a.haul == nil && !has(queued, manned):
		haul := a.newHaul(a.fetched.task)
		haul.urgency = Urgent
		haul.place()
		a.refresh()
	case a.berth == onSite && a.haul != nil && !has(parked):
		a.haul.drop()
	}
}
