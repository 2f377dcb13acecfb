package models

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A backlog holds the orders that wait for one fleet, in the order in which it takes them: lane by
// lane, and within a lane first the jobs that are begun and then the oldest, unless the policy ranks them.
type backlog struct {
	lanes   []lane
	queued  int
	cursor  *ticket // the next that a scan will look at; kept valid as tickets leave
	scratch []*ticket
	ranked  []ranked
}

// The first lane is for jobs that hold a turbine until they are done, and for tows back from the
// quay. After it, each task priority has three lanes, highest priority first.
const (
	hostageLane = 0

	restoringLane    = 0 // work that brings back output
	routineLane      = 1
	opportuneLane    = 2 // work that is only done because a vessel is there
	lanesPerPriority = 3
)

// firstLane returns the first lane of a priority, given all the farm's priorities in falling order.
func firstLane(priorities []int, priority int) int {
	return 1 + lanesPerPriority*slices.Index(priorities, priority)
}

type lane struct {
	head, tail *ticket
	preventive int // how many of its orders are
	smallest   int // no order in it needs fewer technicians
}

// A ticket is an order's place in one fleet's backlog.
type ticket struct {
	previous, next *ticket
	order          *order
	fleet          *Fleet
	lane           *lane
}

func (o *order) lane() int {
	switch {
	case o.begun && o.task.Stop == UntilDone || o.isHaul() && o.asset.berth == atQuay:
		return hostageLane
	case o.output < 1:
		return o.task.lanes + restoringLane
	case o.urgency == Opportune:
		return o.task.lanes + opportuneLane
	}
	return o.task.lanes + routineLane
}

// outranks reports whether o is in an earlier lane than other, or is older and in the same one.
func (o *order) outranks(other *order) bool {
	return cmp.Or(o.lane()-other.lane(), o.serial-other.serial) < 0
}

func (o *order) enqueue(fleets []*Fleet) {
	o.state = queued
	o.tickets = slices.Grow(o.tickets[:0], len(fleets))[:len(fleets)]
	lane := o.lane()
	for i, f := range fleets {
		t := &o.tickets[i]
		t.order, t.fleet, t.lane = o, f, &f.lanes[lane]
		t.lane.insert(t)
		t.count(+1)
	}
}

func (o *order) dequeue() {
	for i := range o.tickets {
		t := &o.tickets[i]
		if t.fleet.cursor == t {
			t.fleet.cursor = t.next
		}
		t.lane.join(t.previous, t.next)
		t.count(-1)
	}
	o.tickets = o.tickets[:0]
}

func (t *ticket) count(delta int) {
	o, f := t.order, t.fleet
	f.queued += delta
	if o.urgency > Opportune && f == o.task.caller {
		f.countCaller(o, delta)
	}
	if o.line == ledger.Replacement {
		t.lane.preventive += delta
	}
}

// insert finds a ticket's place from the end at which it most likely belongs: a new order is the
// youngest, and one that was left unfinished is among the oldest.
func (l *lane) insert(t *ticket) {
	serial := t.order.serial
	if n := t.order.technicians(); l.head == nil || n < l.smallest {
		l.smallest = n
	}
	previous, next := l.tail, (*ticket)(nil)
	if t.order.begun {
		previous, next = nil, l.head
		for next != nil && next.order.begun && next.order.serial < serial {
			previous, next = next, next.next
		}
	} else {
		for previous != nil && !previous.order.begun && previous.order.serial > serial {
			previous, next = previous.previous, previous
		}
	}
	l.join(previous, t)
	l.join(t, next)
}

// join makes two tickets neighbours. Nil stands for an end of the lane.
func (l *lane) join(first, second *ticket) {
	if first == nil {
		l.head = second
	} else {
		first.next = second
	}
	if second == nil {
		l.tail = first
	} else {
		second.previous = first
	}
}

type ranked struct {
	ticket  *ticket
	urgency float64
}

// prioritise sorts the preventive orders that are not yet begun by the urgency that the policy
// gives them. They swap places among themselves, so other work keeps its turn.
func (b *backlog) prioritise() {
	for i := range b.lanes {
		if l := &b.lanes[i]; l.preventive > 1 {
			b.sort(l)
		}
	}
}

func (b *backlog) sort(l *lane) {
	b.scratch, b.ranked = b.scratch[:0], b.ranked[:0]
	for t := l.head; t != nil; t = t.next {
		if o := t.order; o.line == ledger.Replacement && !o.begun && o.part.population.urgency != nil {
			b.ranked = append(b.ranked, ranked{t, o.part.population.urgency(o.part)})
			b.scratch = append(b.scratch, nil)
		} else {
			b.scratch = append(b.scratch, t)
		}
	}
	slices.SortFunc(b.ranked, func(x, y ranked) int {
		return cmp.Or(cmp.Compare(y.urgency, x.urgency), x.ticket.order.serial-y.ticket.order.serial)
	})
	var previous *ticket
	sorted := b.ranked
	for _, t := range b.scratch {
		if t == nil {
			t, sorted = sorted[0].ticket, sorted[1:]
		}
		l.join(previous, t)
		previous = t
	}
	l.join(previous, nil)
}
