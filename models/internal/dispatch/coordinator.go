// Package dispatch decides who goes where: how orders rank, which boat takes which, and who gets the
// technicians. Package marine carries that out. It knows neither how a hire began nor why a part broke.
package dispatch

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Rule is a way of dispatching.
type Rule interface {
	work.Ranking
	marine.Dispatcher
	// Prioritise makes a part's preventive orders go in falling order of worth, among those that have one.
	Prioritise(p *work.Part, worth func() float64)
	// RankBy puts orders of one priority in falling order of worth, whatever their kind, unless they are opportune.
	RankBy(worth func(*work.Order) float64)
	// Reset forgets the last replication.
	Reset()
}

// A Coordinator gives out work whenever a boat or a team is free for it, or to a Daily fleet as its window
// opens. It takes the orders in turn, and gives each to the boat that will have it done soonest.
type Coordinator struct {
	ranking
	engine *des.Engine
	pool   *marine.Pool
	lines  []line  // by the index of their backlogs
	round  []*line // those that are being given work
	// By asset, the first order that was turned away because it had a team.
	waiting  []*work.Order
	claims   int // how many lines have one
	awaiting []awaiting
}

// A line is one fleet, as it is given work.
type line struct {
	*marine.Fleet
	boats     []offer  // of those that may take more in this round; none between rounds
	obstacle  obstacle // to the order in hand
	barred    int      // how many boats that order's own limits have kept from it
	largest   int      // see Coordinator.largest; negative until the round needs it
	explained bool     // the round has found the fleet's bottleneck
	held
}

// NewCoordinator returns the dispatcher of a base that has all its fleets.
func NewCoordinator(engine *des.Engine, base *marine.Base, order Order) *Coordinator {
	r := &Coordinator{ranking: ranking{Order: order}, engine: engine, pool: &base.Pool, waiting: make([]*work.Order, base.Assets())}
	r.RankBy(nil)
	for _, f := range base.Fleets() {
		r.lines = append(r.lines, line{Fleet: f})
	}
	return r
}

// Reset implements [Rule].
func (r *Coordinator) Reset() {
	r.claims, r.awaiting = 0, r.awaiting[:0]
	clear(r.waiting)
	for i := range r.lines {
		r.lines[i].boats, r.lines[i].held = r.lines[i].boats[:0], held{}
	}
}

// Deploy implements [marine.Dispatcher].
func (r *Coordinator) Deploy(fleets []*marine.Fleet) {
	for _, f := range fleets {
		if f.Bottleneck = r.lack(f); f.Backlog.Len() == 0 {
			continue
		}
		if r.rerank(f.Backlog); f.TakesTime && r.worth != nil {
			f.Backlog.Sort(r.worthOf)
		}
		l := r.enter(f)
		for _, b := range f.Boats {
			if b.Out() && mayStaff(b) || b.Ready() && b.Finishing {
				r.add(l, b)
			}
		}
		r.addFromPort(l)
	}
	r.giveOut()
	for _, f := range fleets {
		if f.Daily && f.Backlog.Len() == 0 { // what comes later waits only for the next plan
			f.Bottleneck = books.ForShift
		}
		for _, b := range f.Boats {
			if b.Out() {
				b.Proceed()
			}
		}
	}
}

// Redeploy implements [marine.Dispatcher].
func (r *Coordinator) Redeploy(b *marine.Boat) {
	if b.Fleet.Backlog.Len() > 0 && !b.Fleet.Daily {
		r.rerank(b.Fleet.Backlog)
		r.add(r.enter(b.Fleet), b)
		r.giveOut()
	}
	b.Proceed()
}

// lack returns what holds up a fleet none of whose boats can make up a team.
func (r *Coordinator) lack(f *marine.Fleet) books.Cause {
	if f.UsesPool && !r.pool.Has(f.Smallest) {
		return books.ForCrew
	}
	return books.ForVessel
}

// mayStaff reports whether a boat has the seats for another team, and has the people or could take them on.
func mayStaff(b *marine.Boat) bool {
	f := b.Fleet
	return b.HasSeats(f.Smallest) && (!f.UsesPool || b.Idle() >= f.Smallest || b.MayBoard())
}

func (r *Coordinator) enter(f *marine.Fleet) *line {
	l := &r.lines[f.Backlog.Index]
	l.explained, l.largest, l.unfit, l.short, l.claimMet = false, -1, nil, nil, false
	f.Backlog.Rewind()
	r.round = append(r.round, l)
	return l
}

func (r *Coordinator) add(l *line, b *marine.Boat) {
	b.Prepare()
	if full := b.Full(); full != books.NoCause {
		l.Bottleneck = full
	} else {
		l.boats = append(l.boats, offer{boat: b})
		l.boats[len(l.boats)-1].filling = r.filling(l, b)
	}
}

// addFromPort adds one boat that has not set out. What it cannot do, the others there cannot either.
func (r *Coordinator) addFromPort(l *line) {
	for _, b := range l.Boats {
		if b.Available() {
			r.add(l, b)
			return
		}
	}
}

// giveOut goes down the round's backlogs together, for as long as their boats can take more.
func (r *Coordinator) giveOut() {
	for {
		var first *work.Order // that the round has not come to, of the lines that can take more
		for _, l := range r.round {
			if len(l.boats) > 0 && l.Backlog.Len() > 0 {
				if o := l.Backlog.Peek(); first == nil || o != nil && o.Outranks(first) {
					first = o
				}
			}
		}
		if first == nil {
			break
		}
		r.give(first)
	}
	for _, l := range r.round {
		if l.boats = l.boats[:0]; l.short != nil && l.UsesPool {
			r.takeAlong(l)
		}
		if len(r.awaiting) > 0 && l.UsesPool {
			r.takeAwaited(l)
		}
	}
	r.round = r.round[:0]
}

// give sends a team to an order from the best boat that can, and otherwise notes why none can.
func (r *Coordinator) give(o *work.Order) {
	var best *offer
	for backlog := range o.Backlogs {
		l := &r.lines[backlog.Index]
		backlog.Pass(o)
		l.obstacle, l.barred = none, 0
		for i := range l.boats {
			own := &l.boats[i]
			b := own.boat
			if best != nil && !o.IsTow() {
				if own.Spell = b.AtBest(o.Remaining); !best.losesTo(own) {
					continue
				}
			}
			if obstacle := r.obstacle(l, b, o); obstacle != none {
				l.obstacle = max(l.obstacle, obstacle)
			} else if own.Spell = b.Planned(); best == nil || best.losesTo(own) && !dearer(b, best.boat) {
				best = own
			}
		}
	}
	if best != nil {
		r.send(best, o)
		return
	}
	for backlog := range o.Backlogs {
		if l := &r.lines[backlog.Index]; len(l.boats) > 0 {
			r.passOver(l, o)
		}
	}
}

// An offer is the spell that a boat could give the order in hand.
type offer struct {
	boat *marine.Boat
	marine.Spell
	filling bool
}

// losesTo reports whether another offer gets more done, or as much sooner, or saves a sailing.
func (best *offer) losesTo(other *offer) bool {
	switch {
	case other.filling != best.filling:
		return other.filling
	case other.Left != best.Left:
		return other.Left < best.Left
	case other.End != best.End:
		return other.End < best.End
	}
	return other.boat.Out() && !best.boat.Out()
}

// filling reports whether a boat is setting out with too few for a team that it may have to make up at
// sea, since there are not enough technicians for all the jobs. Spread thinly, no boat could.
func (r *Coordinator) filling(l *line, b *marine.Boat) bool {
	if !l.UsesPool || l.largest == 0 {
		return false
	}
	aboard, loading := b.Loading()
	return loading && aboard < r.largest(l, aboard)
}

// largest returns the largest team that will have to wait for technicians today.
func (r *Coordinator) largest(l *line, aboard int) int {
	if l.largest < 0 && r.pool.Limited() {
		free, wanted := r.pool.Free(), 0
		if l.largest = 0; l.Backlog.Len()*l.Largest <= free {
			return 0
		}
		for o := range l.Backlog.Orders {
			if wanted += o.Technicians(); wanted > free {
				l.largest = max(l.largest, o.Technicians())
			}
			if wanted > 2*free+aboard { // the rest are not for today
				break
			}
		}
	}
	return l.largest
}

// dearer reports whether a boat would have to pay more to set out than one earlier in the task's
// list, which is not done just to be sooner.
func dearer(b, earlier *marine.Boat) bool {
	return b.Fleet != earlier.Fleet && !b.Out() && b.Fleet.Fare() > earlier.Fleet.Fare()
}

func (r *Coordinator) send(best *offer, o *work.Order) {
	b := best.boat
	l, fromPort := &r.lines[b.Fleet.Backlog.Index], b.Available()
	if l.unfit != nil || l.short != nil || r.claims > 0 || len(r.awaiting) > 0 {
		r.keepPlaces(l, b, o)
	}
	b.Send(o)
	full := b.Full()
	if full == books.NoCause && !mayStaff(b) {
		full = r.lack(l.Fleet)
	}
	if full == books.NoCause {
		best.filling = r.filling(l, b)
	} else {
		rest := l.boats[:0]
		for i := range l.boats { // too few to be worth a call of copy
			if own := &l.boats[i]; own != best {
				rest = append(rest, *own)
			}
		}
		if l.boats = rest; !l.explained {
			l.Bottleneck = full
		}
	}
	if fromPort && l.Backlog.Len() > 0 {
		r.addFromPort(l)
	}
}
