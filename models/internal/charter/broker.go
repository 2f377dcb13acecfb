// Package charter gets vessels to the farm and sends them away. A [Rule] decides, and the [Broker]
// carries that out. It runs no trips, and asks package marine what boats could do at best.
package charter

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Broker keeps the hires of one simulation. It is the office's [work.Charterer].
type Broker struct {
	engine   *des.Engine
	draws    *draw.Source
	rule     Rule
	workLeft func(*marine.Fleet)
	hires    []*Hire // by the index of their backlogs
	needs    []*Need // by the index of their tasks

	campaign                        *des.Kind[campaign]
	arrival, ready, expiry, offHire *des.Kind[*Boat]
	dismiss, closing                *des.Kind[*Hire]
	review                          *wakeup.Call // for the first of the hires
}

// New returns a broker with no hires. workLeft is called when a fleet has orders, and no boat coming for them.
func New(engine *des.Engine, draws *draw.Source, rule Rule, workLeft func(*marine.Fleet)) *Broker {
	k := &Broker{
		engine: engine, draws: draws, rule: rule, workLeft: workLeft,
		expiry:   des.Register(engine, "expiry", phase.Freeing, (*Boat).expire),
		offHire:  des.Register(engine, "off hire", phase.Freeing, (*Boat).endHire),
		arrival:  des.Register(engine, "arrival", phase.Freeing, (*Boat).arrive),
		ready:    des.Register(engine, "ready", phase.Freeing, (*Boat).join),
		campaign: des.Register(engine, "campaign", phase.Raising, campaign.begin),
		dismiss:  des.Register(engine, "dismiss", phase.Dismissing, (*Hire).releaseIdle),
		closing:  des.Register(engine, "closing", phase.Dismissing, (*Hire).close),
	}
	k.review = wakeup.New(engine, "review", phase.Dismissing, k.reviewDue)
	return k
}

// AddTask takes on the need that a task is. Tasks must come in the office's order, after the hires.
func (k *Broker) AddTask(t *work.Task) {
	n := &Need{Task: t}
	for _, backlog := range t.Backlogs {
		h := k.hires[backlog.Index]
		n.Able, h.needs = append(n.Able, h), append(h.needs, n)
		t.Chartered = t.Chartered || h.Kind == OnRequest
	}
	for _, h := range n.Able {
		for _, other := range n.Able {
			if other.Kind == OnRequest && !slices.Contains(h.standIns, other) {
				h.standIns = append(h.standIns, other)
				slices.SortFunc(h.standIns, func(a, b *Hire) int { return a.Fleet.Backlog.Index - b.Fleet.Backlog.Index })
			}
		}
	}
	k.needs = append(k.needs, n)
}

// Need returns a task's.
func (k *Broker) Need(t *work.Task) *Need { return k.needs[t.Index] }

// Reset hires the permanent boats and books the campaigns, for a new replication.
func (k *Broker) Reset() {
	k.review.Reset()
	for _, h := range k.hires {
		h.reset()
	}
	for _, h := range k.hires {
		h.carry()
	}
}

// Notice is the lead time of the order's vessel, so that it arrives with the spare.
func (k *Broker) Notice(o *work.Order, spare des.Time) des.Time {
	urgent := o.Urgency == work.Urgent
	return k.rule.Choose(k.needs[o.Task.Index], spare, urgent).terms(urgent).LeadTime
}

// Demanded considers a call for a task's orders.
func (k *Broker) Demanded(t *work.Task) { reconsider(k.needs[t.Index].Able) }

// Resumed tells of opportune work, which calls no vessel, if none that is hired will be there for its spare.
func (k *Broker) Resumed(o *work.Order) {
	n, ready := k.needs[o.Task.Index], o.Ready()
	if !slices.ContainsFunc(n.Able, func(h *Hire) bool {
		w, hired := h.Start(ready, 0)
		return hired && w.Open <= ready+grace
	}) {
		k.workLeft(k.rule.Choose(n, ready, false).Fleet)
	}
}

// Awaited is the fleet, of those here or coming, that can work first; or else the one that the order would call.
func (k *Broker) Awaited(o *work.Order) *work.Backlog {
	n := k.needs[o.Task.Index]
	awaited, soonest := n.Able[0], des.Never
	if o.Task.Chartered {
		awaited = k.rule.Choose(n, 0, o.Urgency == work.Urgent)
	}
	for _, h := range n.Able {
		opens := des.Never
		if h.Fleet.Present() > 0 {
			opens = max(h.Fleet.Window().Open, k.engine.Now())
		} else if h.hired > 0 {
			w, _ := h.Start(k.engine.Now(), 0)
			opens = w.Open
		}
		if opens < soonest {
			awaited, soonest = h, opens
		}
	}
	return awaited.Fleet.Backlog
}

// OutputFell considers a call of the vessels that wait for enough output to be lost, once the
// instant's orders are in.
func (k *Broker) OutputFell() {
	for _, h := range k.hires {
		if h.CallAt.LostOutput > 0 {
			h.reviewBy(k.engine.Now())
		}
	}
}

// Ask asks for a visit on the policy's behalf, by any of the need's fleets. Unless that is
// opportune, it calls a boat as an order would, to come no sooner than a given time.
func (n *Need) Ask(urgency work.Urgency, from des.Time) {
	if n.Request == work.Opportune || from < n.From {
		n.From = from
	}
	n.Request = max(n.Request, urgency)
	for _, h := range n.Able {
		h.Fleet.Summon()
	}
	for _, h := range n.Able {
		h.review()
	}
}

// Visited notes that a fleet has made its visit, which is all that a request asks.
func (k *Broker) Visited(f *marine.Fleet) {
	for _, n := range k.hires[f.Backlog.Index].needs {
		n.Request = work.Opportune
	}
}

// reconsider has some hires reviewed once all of the instant's orders are in, and have been offered to
// the boats that are here. One that is alone has nothing to wait for.
func reconsider(hires []*Hire) {
	for _, h := range hires {
		if h.alone() {
			h.review()
		} else if h.Kind == OnRequest {
			h.reviewBy(h.broker.engine.Now())
		}
	}
}

// reviewDue reviews first the hires with work that no other can do, since those may then cover the rest.
func (k *Broker) reviewDue() (next des.Time) {
	now := k.engine.Now()
	for _, first := range [...]bool{true, false} {
		for _, h := range k.hires {
			if h.reviewAt <= now && (!first || slices.ContainsFunc(h.needs, (*Need).leavesNoChoice)) {
				h.reviewAt = des.Never
				h.review()
			}
		}
	}
	next = des.Never
	for _, h := range k.hires {
		next = min(next, h.reviewAt)
	}
	return next
}

func (n *Need) leavesNoChoice() bool {
	return n.Task.Queued.Orders+len(n.Task.Expected) > 0 && !slices.ContainsFunc(n.Able, func(h *Hire) bool { return h.Kind == OnRequest && !h.sameAs(n.Able[0]) })
}

// review calls as many boats as the rule wants.
func (h *Hire) review() {
	for h.Kind == OnRequest && h.hired < len(h.boats) {
		d := h.broker.rule.Call(h)
		if !d.Call {
			if d.Again > h.broker.engine.Now() {
				h.reviewBy(d.Again)
			}
			return
		}
		h.call(d.Urgent)
	}
}

func (h *Hire) reviewBy(t des.Time) {
	h.reviewAt = min(h.reviewAt, t)
	h.broker.review.By(t)
}

// awaitClosing arranges to look at the hire as its next closed season begins.
func (h *Hire) awaitClosing() {
	if closed, now := h.Fleet.Closed, h.broker.engine.Now(); closed != nil {
		closes, reopens := closed.Next(now)
		if closes <= now {
			closes, _ = closed.Next(reopens)
		}
		h.broker.closing.At(closes, h)
	}
}

// close lets go the boats that need not sit the season out, and tells of work that another vessel could take over.
func (h *Hire) close() {
	if h.Kind != Permanent {
		h.releaseIdle()
	}
	if h.Kind != OnRequest && h.hired > 0 && h.Fleet.Backlog.Len() > 0 && len(h.standIns) > 1 {
		h.broker.workLeft(h.Fleet)
	}
	h.awaitClosing()
}

// releaseIdle lets go each boat that is on no trip, and that the rule does not keep.
func (h *Hire) releaseIdle() {
	for _, b := range h.boats {
		if !b.Ready() || h.awaitsDaughters() {
			continue
		}
		if keep, notBefore := h.broker.rule.Keep(b); !keep {
			for _, twin := range h.twins {
				twin.notBefore = max(twin.notBefore, notBefore)
			}
			b.leave()
		}
	}
}

// released considers the work that was left to a boat whose hire has ended.
func (k *Broker) released(h *Hire) {
	for _, other := range h.standIns {
		other.review()
	}
	if h.Fleet.Backlog.Len() > 0 && !slices.ContainsFunc(h.twins, func(twin *Hire) bool { return twin.hired > 0 }) {
		k.workLeft(h.Fleet)
	}
}
