package work

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// A Backlog holds the orders that wait for one fleet: lane by lane, and within a lane by worth,
// then the jobs that are begun, or stand with those, and then the oldest, unless it is sorted.
type Backlog struct {
	Index  int // among the office's
	Fleet  Fleet
	Delays *books.Delays // of the turbines that are stopped waiting for the fleet
	Tasks  []*Task       // that it may hold, unless it is the quay's

	lanes   []lane
	queued  int
	lane    int     // that a scan has reached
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

// Rewind begins a scan. Orders may come and go during a scan, but a backlog has only one at a time.
func (b *Backlog) Rewind() { b.lane, b.cursor = -1, nil }

// Peek returns the order that the scan has reached, or nil at its end.
func (b *Backlog) Peek() *Order {
	for b.cursor == nil {
		if b.lane++; b.lane >= len(b.lanes) {
			return nil
		}
		b.cursor = b.lanes[b.lane].head
	}
	return b.cursor.order
}

// Pass moves the scan past an order, if it has reached that one.
func (b *Backlog) Pass(o *Order) {
	if t := b.cursor; t != nil && t.order == o {
		b.cursor = t.next
	}
}

// PassLarger moves the scan past the rest of its lane, if all of that needs more than so many technicians.
func (b *Backlog) PassLarger(technicians int) {
	if b.cursor != nil && b.lanes[b.lane].smallest > technicians {
		b.cursor = nil
	}
}

// PassTask moves the scan past the orders of a task that come next in its lane.
func (b *Backlog) PassTask(t *Task) {
	for b.cursor != nil && b.cursor.order.Task == t {
		b.cursor = b.cursor.next
	}
}

// Orders yields the orders, in their turn.
func (b *Backlog) Orders(yield func(*Order) bool) {
	for i := range b.lanes {
		for t := b.lanes[i].head; t != nil; t = t.next {
			if !yield(t.order) {
				return
			}
		}
	}
}

// A Standing keeps an order ahead of a later one that has been begun in its place.
type Standing uint8

// The standings.
const (
	InTurn      Standing = iota
	WithBegun            // it stands with the jobs that are begun,
	WithKeptOff          // or with those that are also keeping their turbines off
)

func (o *Order) ahead() bool { return o.Begun || o.Standing > InTurn }

// Outranks reports whether one queued order comes before another, but for any sorting.
func (o *Order) Outranks(other *Order) bool {
	switch {
	case o.Lane != other.Lane:
		return o.Lane < other.Lane
	case o.Worth != other.Worth:
		return o.Worth > other.Worth
	case o.ahead() != other.ahead():
		return o.ahead()
	}
	return o.Serial < other.Serial
}

// Promote raises the standing of a queued order.
func (o *Order) Promote(s Standing) {
	if s > o.Standing {
		o.unlink()
		o.Standing = s
		o.link()
	}
}

// Rerank moves each order whose worth has changed to its new place.
func (b *Backlog) Rerank() {
	b.scratch = b.scratch[:0]
	for i := range b.lanes {
		for t := b.lanes[i].head; t != nil; t = t.next {
			if _, worth := t.order.office.Ranking.Rank(t.order); worth != t.order.Worth {
				b.scratch = append(b.scratch, t)
			}
		}
	}
	for _, t := range b.scratch {
		t.order.unlink()
		t.order.link()
	}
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
	for i, b := range backlogs {
		o.tickets[i].order, o.tickets[i].backlog = o, b
	}
	if o.link(); o.demands() {
		o.Task.Queued.count(o, +1)
	}
}

func (o *Order) dequeue() {
	if o.Watched {
		o.Watched = false
		o.office.Ranking.Forget(o)
	}
	if o.unlink(); o.demands() {
		o.Task.Queued.count(o, -1)
	}
	o.tickets = o.tickets[:0]
}

func (o *Order) link() {
	o.Lane, o.Worth = o.office.Ranking.Rank(o)
	for i := range o.tickets {
		t := &o.tickets[i]
		b := t.backlog
		for o.Lane >= len(b.lanes) {
			b.lanes = append(b.lanes, lane{})
		}
		b.count(o, +1).insert(t)
	}
}

func (o *Order) unlink() {
	for i := range o.tickets {
		t := &o.tickets[i]
		if t.backlog.cursor == t {
			t.backlog.cursor = t.next
		}
		t.backlog.count(o, -1).join(t.previous, t.next)
	}
}

// count counts an order in or out, and returns its lane.
func (b *Backlog) count(o *Order, delta int) *lane {
	l := &b.lanes[o.Lane]
	if b.queued += delta; o.IsPreventive() {
		l.preventive += delta
	}
	return l
}

// insert finds a ticket's place from the end at which it most likely belongs: a new order is the
// youngest, and one that was left unfinished is among the oldest.
func (l *lane) insert(t *ticket) {
	n := t.order.Technicians()
	if l.head == nil {
		t.previous, t.next, l.head, l.tail, l.smallest = nil, nil, t, t, n
		return
	}
	l.smallest = min(l.smallest, n)
	previous, next := l.tail, (*ticket)(nil)
	if t.order.ahead() {
		previous, next = nil, l.head
		for next != nil && next.order.Outranks(t.order) {
			previous, next = next, next.next
		}
	} else {
		for previous != nil && t.order.Outranks(previous.order) {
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
		if o := t.order; o.IsPreventive() && !o.ahead() {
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
