// Package charter gets vessels to the farm and sends them away. A [Rule] decides, and the [Broker]
// carries that out. It knows nothing of trips and teams.
package charter

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Broker keeps the hires of one simulation. It is the office's [work.Charterer].
type Broker struct {
	engine   *des.Engine
	rule     Rule
	workLeft func(*marine.Fleet)
	hires    []*Hire   // by the index of their backlogs
	able     [][]*Hire // by the index of a task
	choices  []*Hire   // likewise

	campaign                        *des.Kind[campaign]
	arrival, ready, expiry, offHire *des.Kind[*Boat]
	dismiss                         *des.Kind[*Hire]
}

// New returns a broker with no hires. workLeft is called when a fleet has orders, and no boat coming for them.
func New(engine *des.Engine, rule Rule, workLeft func(*marine.Fleet)) *Broker {
	return &Broker{
		engine: engine, rule: rule, workLeft: workLeft,
		expiry:   des.Register(engine, "expiry", phase.Freeing, (*Boat).expire),
		offHire:  des.Register(engine, "off hire", phase.Freeing, (*Boat).endHire),
		arrival:  des.Register(engine, "arrival", phase.Freeing, (*Boat).arrive),
		ready:    des.Register(engine, "ready", phase.Freeing, (*Boat).Join),
		campaign: des.Register(engine, "campaign", phase.Raising, campaign.begin),
		dismiss:  des.Register(engine, "dismiss", phase.Dismissing, (*Hire).releaseIdle),
	}
}

// AddTask notes which hires can do a task. Tasks must come in the office's order, after the hires.
func (k *Broker) AddTask(t *work.Task) {
	var able []*Hire
	for _, backlog := range t.Backlogs {
		able = append(able, k.hires[backlog.Index])
	}
	k.able, k.choices = append(k.able, able), append(k.choices, k.rule.Choose(able))
}

// Reset hires the permanent boats and books the campaigns, for a new replication.
func (k *Broker) Reset() {
	for _, h := range k.hires {
		h.reset()
	}
}

// chosen returns the hire that a task's orders would call, or nil.
func (k *Broker) chosen(t *work.Task) *Hire { return k.choices[t.Index] }

// demand returns the work that would call the hire.
func (h *Hire) demand() (sum work.Demand) {
	for _, t := range h.Fleet.Backlog.Tasks {
		if d := t.Demand; d.Orders > 0 && h.broker.chosen(t) == h {
			sum = work.Demand{Orders: sum.Orders + d.Orders, Urgent: sum.Urgent + d.Urgent, Expected: sum.Expected + d.Expected}
		}
	}
	return sum
}

// Notice is the lead time of the order's vessel, so that it arrives with the spare.
func (k *Broker) Notice(o *work.Order) (des.Time, bool) {
	h := k.chosen(o.Task)
	if h == nil || o.Urgency == work.Opportune || o.Task.Tow {
		return 0, false
	}
	return h.terms(o.Urgency == work.Urgent).LeadTime, true
}

// Demanded considers a call for the order.
func (k *Broker) Demanded(o *work.Order) {
	if h := k.chosen(o.Task); h != nil && h.hired < len(h.boats) && (!o.Queued() || !k.rule.Covered(k.able[o.Task.Index], h)) {
		h.review(false)
	}
}

// Withdrawn gives the order's vessel the chance to leave.
func (k *Broker) Withdrawn(o *work.Order) { k.chosen(o.Task).Fleet.Wake() }

// Resumed tells of opportune work, which calls no vessel, whose spare has come after the vessel has gone.
func (k *Broker) Resumed(o *work.Order) {
	if h := k.chosen(o.Task); h != nil && h.hired == 0 && o.Urgency == work.Opportune {
		k.workLeft(h.Fleet)
	}
}

// Awaited is the first fleet that is at the farm, or else the one that the order would call.
func (k *Broker) Awaited(o *work.Order) *work.Backlog {
	for backlog := range o.Backlogs {
		if k.hires[backlog.Index].Fleet.Present() > 0 {
			return backlog
		}
	}
	if h := k.chosen(o.Task); h != nil {
		return h.Fleet.Backlog
	}
	return o.Task.Backlogs[0]
}

// OutputFell considers a call of the vessels that wait for enough output to be lost.
func (k *Broker) OutputFell() {
	for _, h := range k.hires {
		if h.CallAt.LostOutput > 0 {
			h.review(false)
		}
	}
}

// Request asks for a visit on the policy's behalf. Unless that is opportune, it calls a boat if none is hired.
func (h *Hire) Request(urgency work.Urgency) {
	if urgency > work.Opportune {
		h.Fleet.Visit = marine.VisitRequested
		h.review(urgency == work.Urgent)
	}
	h.Fleet.Summon()
}

// review calls a boat if the rule wants one. The call is urgent if any of the work is.
func (h *Hire) review(urgent bool) {
	if h.Kind != OnRequest || h.hired == len(h.boats) {
		return
	}
	demand := h.demand()
	if demand.Orders == 0 && h.Fleet.Visit != marine.VisitRequested {
		return
	}
	terms := h.terms(urgent || demand.Urgent > 0)
	if arrival, wanted := h.broker.rule.Call(h, demand, max(h.broker.engine.Now()+terms.LeadTime, h.notBefore)); wanted {
		h.call(terms, arrival)
	}
}

// releaseIdle lets go each boat that is free to go, and that the rule does not keep.
func (h *Hire) releaseIdle() {
	h.Fleet.CatchUp()
	for _, b := range h.boats {
		if !b.Ready() || !b.Finishing && h.Fleet.SetTerm {
			continue
		}
		if keep, notBefore := h.broker.rule.Keep(b, h.demand()); !keep {
			if notBefore > 0 {
				h.notBefore = notBefore
			}
			b.leave()
		}
	}
}

// released considers the work that was left to a boat whose hire has ended.
func (k *Broker) released(h *Hire) {
	for _, other := range k.hires {
		if other == h || other.hired == 0 {
			other.review(false)
		}
	}
	if h.hired == 0 && h.Fleet.Backlog.Len() > 0 {
		k.workLeft(h.Fleet)
	}
}
