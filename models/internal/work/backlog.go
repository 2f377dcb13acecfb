package work

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// A Backlog holds the orders that wait for one fleet: lane by lane, and within a lane first the jobs
// that are begun and then the oldest, unless it is sorted.
type Backlog struct {
	Index  int // among the office's
	Fleet  Fleet
	Delays *books.Delays // of the turbines that are stopped waiting for the fleet
	Tasks  []*Task       // that it may hold, unless it is the quay's

	lanes   []lane
	queued  int
	cursor  *ticket // the next that a scan will look at; kept valid as tickets leave
	scratch []*ticket
	ranked  []ranked
}

type lane struct {
	head, tail *ticket
	preventive int // how many of its orders are
	smallest   int // no order in it needs fewer technicians
}

// A ticket is an order's place in one backlog.
type ticket struct {
	previous, next *ticket
	order          *Order
	backlog        *Backlog
	lane           int
}

// AddBacklog adds the backlog of a fleet.
func (office *Office) AddBacklog(fleet Fleet, delays *books.Delays) *Backlog {
	b := &Backlog{Index: len(office.backlogs), Fleet: fleet, Delays: delays}
	office.backlogs = append(office.backlogs, b)
	return b
}

func (b *Backlog) reset() {
	clear(b.lanes)
	b.queued, b.cursor = 0, nil
}

// Len returns how many orders are waiting.
func (b *Backlog) Len() int { return b.queued }

// Lanes returns how many lanes may have orders in them.
func (b *Backlog) Lanes() int { return len(b.lanes) }

// Smallest returns a number of technicians that no order in a lane needs fewer than.
func (b *Backlog) Smallest(lane int) int { return b.lanes[lane].smallest }

// First begins a scan of a lane, and returns its first order or nil. Orders may come and go during
// a scan, but a backlog has only one at a time.
func (b *Backlog) First(lane int) *Order {
	b.cursor = b.lanes[lane].head
	return b.Next()
}

// Next returns the scan's next order, or nil.
func (b *Backlog) Next() *Order {
	t := b.cursor
	if t == nil {
		return nil
	}
	b.cursor = t.next
	return t.order
}

// HasBegun reports whether the backlog has a job that a boat has left unfinished.
func (b *Backlog) HasBegun(by *books.Log) bool {
	for i := range b.lanes {
		for t := b.lanes[i].head; t != nil && t.order.Begun; t = t.next {
			if t.order.by == by {
				return true
			}
		}
	}
	return false
}

// Backlogs yields those that the order is waiting in.
func (o *Order) Backlogs(yield func(*Backlog) bool) {
	for i := range o.tickets {
		if !yield(o.tickets[i].backlog) {
			return
		}
	}
}

func (o *Order) enqueue(backlogs []*Backlog) {
	o.state = queued
	o.tickets = slices.Grow(o.tickets[:0], len(backlogs))[:len(backlogs)]
	i := o.office.Ranking.Lane(o)
	for j, b := range backlogs {
		for i >= len(b.lanes) {
			b.lanes = append(b.lanes, lane{})
		}
		t := &o.tickets[j]
		t.order, t.backlog, t.lane = o, b, i
		b.lanes[i].insert(t)
		t.count(+1)
	}
	if o.demands() {
		o.countDemand(+1)
	}
}

func (o *Order) dequeue() {
	if o.demands() {
		o.countDemand(-1)
	}
	for i := range o.tickets {
		t := &o.tickets[i]
		if t.backlog.cursor == t {
			t.backlog.cursor = t.next
		}
		t.backlog.lanes[t.lane].join(t.previous, t.next)
		t.count(-1)
	}
	o.tickets = o.tickets[:0]
}

func (t *ticket) count(delta int) {
	if t.backlog.queued += delta; t.order.IsPreventive() {
		t.backlog.lanes[t.lane].preventive += delta
	}
}

// insert finds a ticket's place from the end at which it most likely belongs: a new order is the
// youngest, and one that was left unfinished is among the oldest.
func (l *lane) insert(t *ticket) {
	serial := t.order.Serial
	if n := t.order.Technicians(); l.head == nil || n < l.smallest {
		l.smallest = n
	}
	previous, next := l.tail, (*ticket)(nil)
	if t.order.Begun {
		previous, next = nil, l.head
		for next != nil && next.order.Begun && next.order.Serial < serial {
			previous, next = next, next.next
		}
	} else {
		for previous != nil && !previous.order.Begun && previous.order.Serial > serial {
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
	ticket *ticket
	worth  float64
}

// Sort puts the preventive orders that are not yet begun, and whose parts have a worth, in falling
// order of it. They swap places among themselves within their lanes, so other work keeps its turn.
func (b *Backlog) Sort(worth func(*Part) (float64, bool)) {
	for i := range b.lanes {
		if l := &b.lanes[i]; l.preventive > 1 {
			b.sort(l, worth)
		}
	}
}

func (b *Backlog) sort(l *lane, worth func(*Part) (float64, bool)) {
	b.scratch, b.ranked = b.scratch[:0], b.ranked[:0]
	for t := l.head; t != nil; t = t.next {
		fixed := t
		if o := t.order; o.IsPreventive() && !o.Begun {
			if w, ok := worth(o.Part); ok {
				b.ranked, fixed = append(b.ranked, ranked{t, w}), nil
			}
		}
		b.scratch = append(b.scratch, fixed)
	}
	slices.SortFunc(b.ranked, func(x, y ranked) int {
		return cmp.Or(cmp.Compare(y.worth, x.worth), x.ticket.order.Serial-y.ticket.order.Serial)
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
