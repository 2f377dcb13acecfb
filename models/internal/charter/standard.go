package charter

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/internal/threshold"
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
}

// Choose takes the first that is on request, unless its closed season would let a later one come sooner.
func (s *Standard) Choose(n *Need, ready des.Time, urgent bool) *Hire {
	return s.choose(n, ready, urgent, new(Decision))
}

func (s *Standard) choose(n *Need, ready des.Time, urgent bool, d *Decision) (chosen *Hire) {
	soonest := des.Never
	for _, h := range n.Able {
		if h.Kind != OnRequest {
			continue
		}
		arrival, putOff := s.arrival(h, ready, urgent)
		if putOff {
			d.Again = min(d.Again, arrival-h.terms(urgent).LeadTime)
		}
		if arrival < soonest {
			if chosen, soonest = h, arrival; !putOff {
				break
			}
		}
	}
	return chosen
}

// arrival returns when a boat would come, for a charter clear of the closed season, and whether that has put it off.
func (s *Standard) arrival(h *Hire, ready des.Time, urgent bool) (at des.Time, putOff bool) {
	due := max(s.Engine.Now()+h.terms(urgent).LeadTime, ready)
	at = max(due, h.notBefore)
	if closed := h.Fleet.Closed; closed != nil {
		if closes, reopens := closed.Next(at); closes < at+max(h.Period, 1) {
			at = reopens
		}
	}
	return at, at > due
}

// falls reports whether some of a need's work, which is ready at a given time, is for h to see to.
// It also returns by when another vessel would have to begin it, to be in good time.
func (s *Standard) falls(h *Hire, n *Need, demand work.Demand, ready des.Time, d *Decision) (falls bool, inTime des.Time) {
	if len(n.Able) == 1 {
		return true, 0
	}
	urgent := demand.Urgent > 0
	if !s.choose(n, ready, urgent, d).sameAs(h) {
		return false, 0
	}
	arrival, _ := s.arrival(h, 0, urgent)
	job := n.Task.UnbrokenTime(demand)
	inTime = h.Fleet.Start(max(arrival+h.Fleet.HirePassage(), ready), job).Open + grace
	for _, other := range n.Able {
		if other.sameAs(h) {
			continue
		}
		if w, hired := other.Start(ready, job); hired && d.waitsFor(w, inTime) {
			return false, 0
		}
	}
	return true, inTime
}

// waitsFor reports whether a window opens in time. If so, the decision holds only until it has passed.
func (d *Decision) waitsFor(w timetable.Window, inTime des.Time) bool {
	if w.Open <= inTime {
		d.Again = min(d.Again, w.Last+1)
	}
	return w.Open <= inTime
}

// A load is the work that falls to one hire.
type load struct {
	work.Demand
	team      int // the fewest technicians that any of it needs
	requested bool
}

func (l *load) add(t *work.Task, demand work.Demand) {
	if demand.Orders > 0 {
		l.Demand, l.team = l.Plus(demand), min(l.team, t.Technicians)
	}
}

func (s *Standard) load(h *Hire, d *Decision) load {
	l, now := load{team: math.MaxInt}, s.Engine.Now()
	for _, n := range h.needs {
		t := n.Task
		if t.Queued.Orders > 0 {
			if falls, inTime := s.falls(h, n, t.Queued, now, d); falls {
				l.add(t, s.notInHand(h, n, inTime, d))
			}
		}
		if t.Expected.Orders > 0 {
			if falls, _ := s.falls(h, n, t.Expected, max(now, t.Due), d); falls {
				l.add(t, t.Expected)
			}
		}
		if n.Request > work.Opportune && !n.engages(h) {
			var visit work.Demand
			if n.Request >= work.Urgent {
				visit.Urgent = 1
			}
			if falls, _ := s.falls(h, n, visit, now, d); falls {
				l.Demand, l.requested = l.Plus(visit), true
			}
		}
	}
	return l
}

// notInHand returns a need's queued orders, less those that a boat will stay past its time to finish.
func (s *Standard) notInHand(h *Hire, n *Need, inTime des.Time, d *Decision) work.Demand {
	demand := n.Task.Queued
	for _, other := range n.Able {
		own := other.sameAs(h)
		if other.Fleet.Present() == 0 || !own && !d.waitsFor(other.Fleet.Start(s.Engine.Now(), 0), inTime) {
			continue
		}
		for _, b := range other.boats {
			if b.Present() && (b.Finishing || !own) {
				for o := range b.owns {
					if o.Task == n.Task {
						demand = demand.Without(o)
					}
				}
			}
		}
	}
	return demand
}

// Call calls a boat for a policy's request, or for work that is enough for one more than are hired.
func (s *Standard) Call(h *Hire) Decision {
	d := Decision{Again: des.Never}
	l := s.load(h, &d)
	if l.Orders == 0 && !l.requested {
		return d
	}
	d.Urgent = l.Urgent > 0
	d.Arrival, _ = s.arrival(h, 0, d.Urgent)

	at, boats, jobs := h.CallAt, 0, l.Orders
	for b := range h.engaged {
		boats, jobs = boats+1, jobs+b.Teams()
	}
	switch {
	case l.requested, boats == 0 && at.LostOutput > 0 && threshold.Reached(s.LostOutput(), at.LostOutput):
		d.Call = true
	case at.Backlog > 0 || at.LostOutput == 0:
		d.Call = jobs >= (boats+1)*max(at.Backlog, 1) && (boats == 0 || s.overloaded(h, l, &d))
	}
	return d
}

// overloaded reports whether the boats that are hired could not, at best, have begun all of the load,
// or done it, by the time that one more could start.
func (s *Standard) overloaded(h *Hire, l load, d *Decision) bool {
	f, now := h.Fleet, s.Engine.Now()
	start := f.Start(d.Arrival+f.HirePassage(), 0).Open
	teams, hours := 0, 0.0
	for b := range h.engaged {
		from := max(b.joins, now)
		t, w := b.Capacity(from, start, l.team)
		teams, hours = teams+t, hours+w
		d.Again = min(d.Again, b.Start(from, 0).Last+1)
	}
	return l.Orders > teams && float64(max(l.Work, des.Time(l.Orders)*f.LeastJob())) > hours
}

// Keep keeps a boat to the end of its term, and any other while it has work, unless the closed season
// comes before it could do any.
func (s *Standard) Keep(b *Boat) (keep bool, notBefore des.Time) {
	f := b.Fleet
	if f.SetTerm && !b.Finishing {
		return true, 0
	}
	if !s.needed(b) {
		return false, 0
	}
	if f.Closed != nil {
		if closes, _ := f.Closed.Next(b.freeFrom); f.Window().Open >= closes {
			return false, closes
		}
	}
	return true, 0
}

// needed reports whether a boat has work to stay for. Past its charter, that is only the jobs that it
// has begun: a crane is not sent away with the gearbox half out.
func (s *Standard) needed(b *Boat) bool {
	h, f := b.hire, b.Fleet
	if h.WaitsForTows && s.Office.HoldsTowOf(b.Log) {
		return true
	}
	if b.Finishing {
		for range b.owns {
			return true
		}
		return false
	}
	for _, n := range h.needs {
		if t := n.Task; t.Expected.Orders > 0 {
			if falls, _ := s.falls(h, n, t.Expected, t.Due, new(Decision)); falls {
				return true
			}
		}
	}
	return f.Backlog.Len() > 0 || f.VisitDue
}
