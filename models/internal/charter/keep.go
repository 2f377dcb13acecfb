package charter

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Keep keeps a boat to the end of its term, and any other while it has work, unless the closed season
// comes before it could do any.
func (s *Standard) Keep(b *Boat) (keep bool, notBefore des.Time) {
	f := b.Fleet
	if f.SetTerm && !b.Finishing && !b.Extended {
		return true, 0
	}
	if !s.needed(b) {
		return false, 0
	}
	if f.Closed != nil {
		if closes, _ := f.Closed.Next(b.freeFrom); f.Opening() >= closes {
			return false, closes
		}
	}
	return true, 0
}

// mostWeighed is how far down its backlog a boat looks for a reason to stay.
const mostWeighed = 256

// needed reports whether a boat has work to stay for. Past its charter, that is only the jobs that it
// has begun: a crane is not sent away with the gearbox half out.
func (s *Standard) needed(b *Boat) bool {
	h, f := b.hire, b.Fleet
	if f.Present() == 1 && h.daughtersOwnWork() {
		return true
	}
	if b.Extended {
		return s.extends(b)
	}
	if h.WaitsForTows && s.Office.HoldsTowOf(b.Log) || !b.Finishing && f.VisitDue {
		return true
	}
	s.orders = s.orders[:0]
	for o := range f.Backlog.Orders {
		if !b.Finishing || b.owns(o) {
			s.orders = append(s.orders, o)
		}
		if len(s.orders) == mostWeighed || len(s.orders) > 0 && (b.Finishing || h.alone()) {
			break
		}
	}
	if b.Finishing {
		return len(s.orders) > 0
	}
	for _, n := range h.needs {
		for _, o := range n.Task.Expected {
			if s.staysFor(h, n, o) {
				s.orders = append(s.orders, o)
			}
		}
	}
	if len(s.orders) == 0 {
		return false
	}
	// It is not let go if the rest of its class would be slower, or if it would only be called again.
	s.without = b
	needed := h.alone() || s.helpsFrom(h, s.Engine.Now()) < des.Never || s.Call(h).Call
	s.without = nil
	return needed
}

// extends reports whether a boat that is past its charter has a job to finish, or would only be called again
// for work that it could begin before its extension runs out.
func (s *Standard) extends(b *Boat) bool {
	for o := range b.Fleet.Backlog.Orders {
		if b.owns(o) {
			return true
		}
	}
	s.without = b
	called := s.Call(b.hire).Call
	s.without = nil
	return called && slices.ContainsFunc(s.orders, func(o *work.Order) bool { return o.Ready() < b.expires })
}

// staysFor reports whether an order that awaits its spare counts on a hire's boats to be there still:
// it falls to them, or they are its cover and no other vessel is coming.
func (s *Standard) staysFor(h *Hire, n *Need, o *work.Order) bool {
	urgent := o.Urgency == work.Urgent
	chosen := s.Choose(n, o.Ready(), urgent)
	falls, _ := s.falls(chosen, n, o.Ready(), o.UnbrokenTime(), urgent)
	if chosen.sameAs(h) {
		return falls
	}
	return !falls && !slices.ContainsFunc(n.Able, func(other *Hire) bool {
		_, hired := other.Start(o.Ready(), o.UnbrokenTime())
		return hired && !other.sameAs(h)
	})
}
