package work

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// Tow-to-port is two more orders around the repair: a tow to the quay and a tow back, each an
// unbroken job for a tug. In between, every order of the turbine goes to the port's crews.

// A berth says where an asset is.
type berth uint8

const (
	onSite berth = iota
	towedIn
	atQuay
	towedOut
)

type quay struct {
	crews        [1]*Backlog
	tugs         []*Backlog
	account      *books.Port
	slots, taken int
}

// AddQuay gives the farm a port, with room for so many turbines; 0 is any number.
func (office *Office) AddQuay(slots int, crews *Backlog, tugs []*Backlog, account *books.Port) {
	office.quay = &quay{crews: [1]*Backlog{crews}, tugs: tugs, account: account, slots: slots}
}

func (q *quay) vacate() {
	q.taken--
	for _, b := range q.tugs {
		b.Fleet.Wake()
	}
}

// QuaySlots returns how many turbines the quay has room for; 0 is any number.
func (office *Office) QuaySlots() int { return office.quay.slots }

// PortCrews returns their backlog.
func (office *Office) PortCrews() *Backlog { return office.quay.crews[0] }

// Berthed yields the turbines that have a slot at the quay, and work still to be done there.
func (office *Office) Berthed(yield func(*Site) bool) {
	for _, s := range office.sites {
		inbound := s.berth == towedIn || s.berth == onSite && s.tow != nil && s.tow.state == manned
		if (inbound || s.berth == atQuay && s.tow == nil) && !yield(s) {
			return
		}
	}
}

// PortWork returns the work that a port could do on the asset now, beyond any spell in hand.
func (s *Site) PortWork() (work des.Time) {
	for _, o := range s.orders {
		if o.state == queued || o.state == parked {
			work = min(work+o.Remaining, des.Never)
		}
	}
	return work
}

// AtQuay reports whether the asset is moored in port.
func (s *Site) AtQuay() bool { return s.berth == atQuay }

// LacksSlot reports whether the order is a tow to a quay that has no room.
func (o *Order) LacksSlot() bool {
	q := o.office.quay
	return o.IsTow() && !o.Site.AtQuay() && q.slots > 0 && q.taken >= q.slots
}

// BegunBy reports whether a boat was the last to work on the order, or brought in the asset that it tows back.
func (o *Order) BegunBy(by *books.Log) bool { return o.by == by || o.IsTow() && o.Site.towedBy == by }

// HoldsTowOf reports whether an asset that a tug brought in is still at the quay.
func (office *Office) HoldsTowOf(tug *books.Log) bool {
	return office.quay != nil && slices.ContainsFunc(office.sites, func(s *Site) bool { return s.AtQuay() && s.towedBy == tug })
}

// requestTow asks for the asset to be fetched on behalf of a parked order. If that has been asked
// already, the tow takes on the more pressing of the two needs, and its tugs.
func (s *Site) requestTow(o *Order) {
	switch {
	case s.tow == nil:
		s.newTow(o.Task)
	case s.tow.state == manned:
		return
	}
	tow := s.tow
	changesTugs := o.Urgency > tow.Urgency && o.Task != tow.Task
	if changesTugs {
		tow.wakeFleets() // one may have been staying for it
	}
	if tow.withdraw(); changesTugs {
		tow.Task = o.Task
	}
	tow.Urgency, tow.output = max(tow.Urgency, o.Urgency), min(tow.output, o.output)
	tow.Place()
}

func (s *Site) newTow(t *Task) {
	s.tow = s.blankOrder(ledger.Logistics, t)
	s.tow.note("order", nil, 0)
}

func (s *Site) beginTow() {
	if s.berth == onSite {
		s.moveTo(towedIn)
		return
	}
	s.office.quay.account.Moor(-1)
	s.office.quay.vacate()
	s.moveTo(towedOut)
}

func (s *Site) endTow() {
	s.tow.note("done", s.tow.by, 0)
	s.towedFor, s.towedBy = s.tow.Task, s.tow.by
	s.tow.close()
	if s.berth == towedOut {
		s.towedFor, s.towedBy = nil, nil
		s.moveTo(onSite)
		return
	}
	s.office.quay.account.Moor(+1)
	s.moveTo(atQuay)
	s.reviewTow()
}

// moveTo changes the asset's berth, and with it who can do its orders.
func (s *Site) moveTo(b berth) {
	s.berth = b
	for _, o := range s.orders {
		if o.state == queued || o.state == parked {
			o.wakeFleets()
			if o.withdraw(); b == onSite && o.Urgency == Opportune && o.Task.Chartered {
				o.release = s.office.resume.After(0, o) // it calls no vessel, so the policy must hear of it
				continue
			}
			o.route()
			o.announce()
		}
	}
}

// reviewTow sends the asset back when the port has done all that it can, and calls off a tow that
// is no longer needed.
func (s *Site) reviewTow() {
	has := func(states ...state) bool {
		return slices.ContainsFunc(s.orders, func(o *Order) bool { return slices.Contains(states, o.state) })
	}
	switch {
	case s.berth == atQuay && s.tow == nil && !has(queued, manned):
		s.newTow(s.towedFor)
		s.tow.Urgency = Urgent
		s.tow.Place()
		s.Refresh()
	case s.berth == onSite && s.tow != nil && !has(parked):
		s.tow.drop()
	}
}
