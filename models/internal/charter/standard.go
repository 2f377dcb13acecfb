package charter

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// grace is how much later than a called vessel one that is hired already may begin, and still be
// waited for. A night is no reason to charter.
const grace = des.Day

// Standard is the rule that the manual describes. Work falls to the first of its vessels that is on
// request, unless another will begin it in good time. That one is called if the work is enough.
type Standard struct {
	Engine     *des.Engine
	Office     *work.Office
	LostOutput func() float64 // the share of the farm's capacity that is out

	again   des.Time      // until when the decision in hand holds
	orders  []*work.Order // that fall to its hire
	without *Boat         // whose leaving is being weighed
	jobs    []job
	berths  marine.Places
}

// Choose takes the first that is on request, unless its closed season would let a later one come sooner.
func (s *Standard) Choose(n *Need, ready des.Time, urgent bool) (chosen *Hire) {
	soonest := des.Never
	for _, h := range n.Able {
		if h.Kind != OnRequest {
			continue
		}
		arrival, putOff := s.arrival(h, ready, urgent)
		if putOff {
			s.again = min(s.again, arrival-h.terms(urgent).LeadTime)
		}
		if arrival < soonest {
			if chosen, soonest = h, arrival; !putOff {
				break
			}
		}
	}
	return chosen
}

// arrival returns when a boat would be expected, and whether its closed season has put that off.
func (s *Standard) arrival(h *Hire, ready des.Time, urgent bool) (at des.Time, putOff bool) {
	due := max(s.Engine.Now()+h.terms(urgent).LeadTime, ready)
	if h.terms(urgent).Drawn != nil { // a long wait for one boat is no reason to try one's luck with another
		due = max(due, h.lastCalled)
	}
	at = h.arrival(due)
	return at, at > due
}

// falls reports whether work of a need, which is ready at a given time and needs so much unbroken time,
// is for h to see to. It also returns by when another vessel would have to begin it, to be in good time.
func (s *Standard) falls(h *Hire, n *Need, ready, job des.Time, urgent bool) (falls bool, inTime des.Time) {
	if len(n.Able) == 1 {
		return true, 0
	}
	if !s.Choose(n, ready, urgent).sameAs(h) {
		return false, 0
	}
	arrival, _ := s.arrival(h, 0, urgent)
	inTime = h.Fleet.Start(max(arrival+h.Fleet.HirePassage(), ready), job).Open + grace
	for _, other := range n.Able {
		// One that leaves when it is idle is not kept for a spare that h can arrive with.
		if other.sameAs(h) || other.mother == h || other.Kind == OnRequest && other.Period == 0 && ready > s.Engine.Now() && ready >= arrival {
			continue
		}
		if w, hired := other.Start(ready, job); hired && s.waitsFor(w, inTime) {
			return false, 0
		}
	}
	return true, inTime
}

// waitsFor reports whether a window opens in time. If so, the decision holds only until it has passed.
func (s *Standard) waitsFor(w timetable.Window, inTime des.Time) bool {
	if w.Open <= inTime {
		s.again = min(s.again, w.Last+1)
	}
	return w.Open <= inTime
}

// inHand reports whether a boat will stay past its time to finish an order.
func (s *Standard) inHand(h *Hire, n *Need, o *work.Order, inTime des.Time) bool {
	if !o.Begun && !o.IsTow() {
		return false
	}
	for _, other := range n.Able {
		for _, b := range other.boats {
			if !b.Present() || !b.owns(o) {
				continue
			}
			if other.sameAs(h) || other.mother == h {
				return b.Finishing
			}
			return s.waitsFor(b.Start(s.Engine.Now(), 0), inTime)
		}
	}
	return false
}

// gatherQueued adds to s.orders those of a need that are ready, and fall to h.
func (s *Standard) gatherQueued(h *Hire, n *Need) {
	now, urgent := s.Engine.Now(), n.Task.Queued.Urgent > 0
	falls, inTime := s.falls(h, n, now, 0, urgent)
	if !falls && !n.Task.Unbroken {
		return
	}
	for o := range h.Fleet.Backlog.Orders {
		if o.Task != n.Task || o.Urgency == work.Opportune {
			continue
		}
		if n.Task.Unbroken {
			falls, inTime = s.falls(h, n, now, o.UnbrokenTime(), urgent)
		}
		if falls && !s.inHand(h, n, o, inTime) {
			s.orders = append(s.orders, o)
		}
	}
}

// gatherExpected does so for those that await their spares.
func (s *Standard) gatherExpected(h *Hire, n *Need) {
	for _, o := range n.Task.Expected {
		if falls, _ := s.falls(h, n, o.Ready(), o.UnbrokenTime(), o.Urgency == work.Urgent); falls {
			s.orders = append(s.orders, o)
		}
	}
}

// Call calls a boat for a policy's request, or for work that is enough for one more than are hired.
func (s *Standard) Call(h *Hire) (d Decision) {
	s.again, s.orders = des.Never, s.orders[:0]
	if !h.alone() && s.hopeless(h) {
		return Decision{Again: s.again}
	}
	for _, n := range h.needs {
		if n.Task.Queued.Orders > 0 {
			s.gatherQueued(h, n)
		}
		if len(n.Task.Expected) > 0 {
			s.gatherExpected(h, n)
		}
		if n.Request > work.Opportune && s.grants(h, n) {
			d.Call, d.Urgent = true, d.Urgent || n.Request == work.Urgent
		}
	}
	if d.Call || len(s.orders) > 0 {
		d.Urgent = d.Urgent || slices.ContainsFunc(s.orders, func(o *work.Order) bool { return o.Urgency == work.Urgent })
		arrival, _ := s.arrival(h, 0, d.Urgent)
		d.Call = d.Call || s.enough(h, arrival)
	}
	d.Again = s.again
	return d
}

// grants reports whether a policy's request is for h to meet, and needs a call now.
func (s *Standard) grants(h *Hire, n *Need) bool {
	if n.engages(h) {
		return false
	}
	urgent, from := n.Request == work.Urgent, max(n.From, s.Engine.Now())
	if falls, _ := s.falls(h, n, from, 0, urgent); !falls {
		return false
	}
	if n.Task.Tow {
		h.Fleet.Berths(&s.berths)
		from = max(from, s.berths.FreeBy(1))
	}
	arrival, _ := s.arrival(h, 0, urgent)
	return s.due(arrival, from)
}

// due reports whether a boat that would be at the farm at one time is of use by then, given from when it
// is. If not, the decision holds until it would be.
func (s *Standard) due(joins, useful des.Time) bool {
	if joins < useful && useful < des.Never {
		s.again = min(s.again, s.Engine.Now()+useful-joins)
	}
	return useful <= joins
}

// enough reports whether s.orders meet the hire's thresholds for one more boat, and would gain by it.
func (s *Standard) enough(h *Hire, arrival des.Time) bool {
	at, boats, jobs := h.CallAt, 0, len(s.orders)
	for b := range s.counted(h) {
		boats, jobs = boats+1, jobs+b.Teams()
	}
	switch {
	case boats == 0 && at.LostOutput > 0 && threshold.Reached(s.LostOutput(), at.LostOutput):
		return true
	case at.Backlog == 0 && at.LostOutput > 0, jobs < (boats+1)*at.Backlog:
		return false
	}
	if boats == 0 && !s.orders[0].Task.Tow { // a tug may have to wait for the quay
		return true
	}
	joins := arrival + h.Fleet.HirePassage()
	return s.due(joins, s.helpsFrom(h, joins))
}
