package models

import (
	"fmt"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/life"
)

// An order is one job, from when it is raised until it is done or dropped.
type order struct {
	tickets []ticket // its places in fleets' backlogs, while it is queued
	orderDetails
}

type orderDetails struct {
	serial    int
	line      ledger.Line // Corrective, Replacement (for all preventive work), Service, or Logistics for a tow
	state     orderState
	urgency   Urgency
	expected  bool // its vessel has been called ahead of its spare
	begun     bool
	asset     *Asset
	part      *Part
	task      *task
	mode      *mode // the failure that it repairs
	duty      *duty // the service that it is
	restores  float64
	output    float64 // the share of the asset's output that it leaves
	remaining des.Time
	boat      *boat    // the last to work on it
	notBefore des.Time // as the policy has asked
	spare     des.Time // when its spare is to hand, or unclaimed
	release   des.Handle
	followUp  float64 // what was asked for when it was too late to deepen this job
}

// unclaimed is the spare of an order that has claimed none.
const unclaimed des.Time = -1

type orderState uint8

const (
	deferred     orderState = iota // new, or put off by the policy
	awaitingPart                   // its spare is on its way
	parked                         // it needs its turbine in port, or back from there
	queued                         // in the backlog of each fleet that can do it
	manned                         // a team is on it, or on its way
)

// maxOpenOrders is the most that one asset may have. Only faults that leave it running, and come
// faster than they are mended, can pile up so.
const maxOpenOrders = 2000

// newOrder raises an order. The caller fills in its details and then places it.
func (s *Simulation) newOrder(line ledger.Line, p *Part, t *task, durations *draws) *order {
	o := s.blankOrder(line, p.asset, t)
	o.part, o.remaining = p, t.duration
	if t.varies {
		o.remaining = life.Draw(t.Duration, s.draw(durations))
	}
	a := p.asset
	if a.orders = append(a.orders, o); len(a.orders) > maxOpenOrders {
		s.engine.Stop(fmt.Errorf("%s has over %d open orders by %v: its faults come faster than they can be repaired; add vessels or technicians",
			a.Name(), maxOpenOrders, s.now()))
	}
	s.books.orders.open++
	s.noteOrder("order", o, nil, o.remaining.In(des.Hour))
	return o
}

func (s *Simulation) blankOrder(line ledger.Line, a *Asset, t *task) *order {
	if len(s.spareOrders) == 0 {
		s.allOrders = append(s.allOrders, new(order))
		s.spareOrders = append(s.spareOrders, s.allOrders[len(s.allOrders)-1])
	}
	o := s.spareOrders[len(s.spareOrders)-1]
	s.spareOrders = s.spareOrders[:len(s.spareOrders)-1]
	s.serial++
	o.tickets, o.orderDetails = o.tickets[:0], orderDetails{}
	o.serial, o.line, o.asset, o.task, o.output, o.spare = s.serial, line, a, t, 1, unclaimed
	return o
}

// orderPreventive orders work that restores the share q of the part's age. It never makes a second
// order: one that is open is made deeper or more urgent, and a part that is to be replaced anyway
// gets none.
func (p *Part) orderPreventive(q float64, urgency Urgency) {
	o := p.preventive
	switch {
	case p.doomed > 0:
		return
	case o == nil:
		o = p.sim.newOrder(ledger.Replacement, p, p.population.preventive, &p.durations)
		p.preventive = o
	case q <= o.restores && urgency <= o.urgency:
		return
	case o.state == manned && o.task.store != nil && o.spare < 0:
		o.followUp, q = max(o.followUp, q), o.restores // the team has no spare with it
	}
	if o.state != manned {
		o.withdraw()
	}
	o.restores, o.urgency = max(o.restores, q), max(o.urgency, urgency)
	if o.state != manned {
		o.place()
	}
}

// place sends the order as far on its way as it can go now, and arranges to be called again if
// it has to wait for a date or a spare.
func (o *order) place() {
	s := o.asset.sim
	now := s.now()
	if o.task.store != nil && o.spare < 0 && o.fitsSpare() {
		o.spare = o.task.store.claim()
	}
	switch {
	case now < o.notBefore:
		o.release = s.events.release.At(o.notBefore, o)
	case now < o.spare:
		o.awaitPart()
	default:
		o.withdraw()
		o.route()
		o.announce()
	}
	if o.output == 0 {
		o.asset.refresh()
	}
}

// resume places an order that has been waiting. Opportune work calls no vessel, so if its spare has
// come after the vessel has gone, the policy is told.
func (o *order) resume() {
	o.place()
	if f := o.task.caller; f != nil && f.hired == 0 && o.state == queued && o.urgency == Opportune {
		f.sim.offer(Opportunity{Kind: WorkLeft, Fleet: f})
	}
}

// fitsSpare reports whether the order uses its task's spare. A partial repair does not.
func (o *order) fitsSpare() bool {
	return !o.isHaul() && (o.line != ledger.Replacement || o.restores == 1)
}

// awaitPart holds the order for its spare. The vessel is called so as to arrive with it.
func (o *order) awaitPart() {
	s, f := o.asset.sim, o.task.caller
	o.state = awaitingPart
	next := o.spare
	if f != nil && o.urgency > Opportune && !o.task.Tow {
		if call := o.spare - f.terms(o.urgency).LeadTime; s.now() < call {
			next = call
		} else {
			o.expect(true)
			f.considerCall(Ordinary)
		}
	}
	o.release = s.events.release.At(next, o)
}

// expect counts the order, or ceases to, among those that its vessel is called for ahead of their spare.
func (o *order) expect(expected bool) {
	delta := -1
	if o.expected = expected; expected {
		delta = 1
	}
	o.task.caller.expected += delta
	o.task.caller.countCaller(o, delta)
}

// route puts an order that is ready to start where it can be done.
func (o *order) route() {
	a := o.asset
	switch {
	case o.isHaul():
		o.enqueue(o.task.fleets)
	case a.berth == atQuay && a.haul == nil:
		o.enqueue(a.sim.port.fleets)
	case a.berth == atQuay && o.task.Tow && a.haul.state != manned: // rather than go out and come straight back
		o.enqueue(a.sim.port.fleets)
		a.haul.drop()
		a.moveTo(atQuay)
	case a.berth == onSite && !o.task.Tow:
		o.enqueue(o.task.fleets)
	default:
		o.state = parked
		if a.berth == onSite {
			a.requestTow(o)
		}
	}
}

// announce tells the fleets that can do a newly queued order, and calls a vessel unless another
// that can do it is there already.
func (o *order) announce() {
	covered := false
	for i := range o.tickets {
		f := o.tickets[i].fleet
		f.summoned = f.summoned || o.urgency > Opportune
		covered = covered || f != o.task.caller && f.present > 0
		f.nudge()
	}
	if f := o.task.caller; f != nil && o.state == queued && o.urgency > Opportune && !covered {
		f.considerCall(Ordinary)
	}
}

// withdraw takes an order that has no team out of whatever it is waiting in.
func (o *order) withdraw() {
	switch o.state {
	case queued:
		o.dequeue()
	case deferred, awaitingPart:
		o.asset.sim.engine.Cancel(o.release)
		if o.expected {
			o.expect(false)
			o.task.caller.nudge()
		}
	}
	o.state = deferred
}

// drop closes an order whose work is no longer needed.
func (o *order) drop() {
	a := o.asset
	if o.state == manned {
		a.team.recall()
	}
	for i := range o.tickets {
		o.tickets[i].fleet.nudge()
	}
	o.withdraw()
	if o.spare >= 0 {
		o.task.store.giveBack(o.spare)
	}
	a.sim.noteOrder("drop", o, nil, 0)
	if !o.isHaul() {
		a.sim.books.orders.dropped++
	}
	o.close()
	a.reviewTow()
	a.refresh()
}

// close forgets an order that is in no backlog and has no team.
func (o *order) close() {
	a, s := o.asset, o.asset.sim
	s.pool.forget(o)
	s.spareOrders = append(s.spareOrders, o)
	switch {
	case o.isHaul():
		a.haul = nil
		return
	case o.mode != nil:
		o.mode.open = false
		o.countFailure(-1)
	case o.duty != nil:
		o.duty.open = false
	default:
		o.part.preventive = nil
	}
	s.books.orders.open--
	i := slices.Index(a.orders, o)
	a.orders = append(a.orders[:i], a.orders[i+1:]...)
}
