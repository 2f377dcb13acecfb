package charter

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Rule decides which vessel is called, when, and when it leaves. It only answers: the [Broker]
// asks whenever the answer may have changed, and carries it out.
type Rule interface {
	// Choose returns the one that a task's orders would call, of the hires that can do it, or nil.
	Choose(able []*Hire) *Hire
	// Covered reports whether new work needs no call of the chosen one, because of another that can do it.
	Covered(able []*Hire, chosen *Hire) bool
	// Call says whether another boat of a hire should be called for the work that waits, and when it should come.
	Call(h *Hire, demand work.Demand, arrival des.Time) (des.Time, bool)
	// Keep says whether a boat that is free to go should stay. If it should not, it also says
	// before when none should come again.
	Keep(b *Boat, demand work.Demand) (keep bool, notBefore des.Time)
}

// Standard is the rule that the manual describes.
type Standard struct {
	Office     *work.Office
	LostOutput func() float64 // the share of the farm's capacity that is out
}

// Choose takes the first that is on request, unless one is permanent.
func (*Standard) Choose(able []*Hire) (chosen *Hire) {
	for _, h := range slices.Backward(able) {
		switch h.Kind {
		case Permanent:
			return nil
		case OnRequest:
			chosen = h
		}
	}
	return chosen
}

// Covered holds if another is at the farm.
func (*Standard) Covered(able []*Hire, chosen *Hire) bool {
	return slices.ContainsFunc(able, func(h *Hire) bool { return h != chosen && h.Fleet.Present() > 0 })
}

// Call calls a boat if the work is enough for one more than are hired, for a charter clear of the closed season.
func (s *Standard) Call(h *Hire, demand work.Demand, arrival des.Time) (des.Time, bool) {
	if !s.enough(h, demand.Orders) {
		return 0, false
	}
	if closed := h.Fleet.Closed; closed != nil {
		if closes, reopens := closed.Next(arrival); closes < arrival+max(h.Period, 1) {
			arrival = reopens
		}
	}
	return arrival, true
}

func (s *Standard) enough(h *Hire, orders int) bool {
	at := h.CallAt
	if h.hired == 0 && (h.Fleet.Visit == marine.VisitRequested || orders > 0 && at.LostOutput > 0 && s.LostOutput() >= at.LostOutput) {
		return true
	}
	if orders == 0 || at.Backlog == 0 && at.LostOutput > 0 {
		return false
	}
	for _, b := range h.Fleet.Boats {
		orders += b.Teams()
	}
	return orders >= (h.hired+1)*max(at.Backlog, 1)
}

// Keep keeps a boat that has work, unless the closed season comes before it could do any.
func (s *Standard) Keep(b *Boat, demand work.Demand) (keep bool, notBefore des.Time) {
	f := b.Fleet
	if !s.needed(b, demand) {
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
func (s *Standard) needed(b *Boat, demand work.Demand) bool {
	f := b.Fleet
	if !b.Finishing {
		return f.Backlog.Len()+demand.Expected > 0 || f.Visit != marine.NoVisit
	}
	return b.hire.Kind == Campaign && s.Office.HoldsTowOf(b.Log) || f.Backlog.HasBegun(b.Log)
}
