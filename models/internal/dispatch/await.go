package dispatch

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// An order that only awaits its hour, for its task's own limits or because its fleet starts later, lacks nothing
// yet. Later work goes ahead, so long as it leaves that order its asset, a boat and a team. Without this, a
// service that can start at seven would take, every day, the people whom a repair needs at sunrise.

// An awaiting is such an order.
type awaiting struct {
	*work.Order
	barredAt des.Time // when its limits last kept it from a boat
}

// await notes one that its limits have kept from a boat, if it is the first of its task.
func (r *Coordinator) await(o *work.Order) {
	i := slices.IndexFunc(r.awaiting, func(a awaiting) bool { return a.Task == o.Task })
	if i < 0 {
		i, r.awaiting = len(r.awaiting), append(r.awaiting, awaiting{})
	}
	if a := &r.awaiting[i]; a.Order == nil || a.Order == o || o.Outranks(a.Order) {
		*a, o.Watched = awaiting{o, r.engine.Now()}, true
	}
}

// displaced returns an earlier order that a boat's planned spell would leave without what it needs at its hour, or nil.
func (r *Coordinator) displaced(l *line, b *marine.Boat, o *work.Order) *work.Order {
	for _, a := range r.awaiting {
		if r.displaces(l, b, o, a) {
			return a.Order
		}
	}
	if !l.UsesPool || !r.pool.Contested(o.Technicians()) {
		return nil
	}
	for i := range r.lines {
		other := &r.lines[i]
		if other == l || !other.UsesPool || other.Backlog.Len() == 0 || other.Present() == 0 {
			continue
		}
		for first := range other.Backlog.Orders { // as far as the first that it could send a team to
			if r.displaces(l, b, o, awaiting{first, -1}) {
				return first
			}
			if !first.Site.HasTeam() && first.Technicians() > 0 {
				break
			}
		}
	}
	return nil
}

// displaces is displaced for one order. If the answer is yes, the boat's fleet looks again at that order's hour.
func (r *Coordinator) displaces(l *line, b *marine.Boat, o *work.Order, a awaiting) bool {
	if !a.Outranks(o) {
		return false
	}
	deprives := r.deprives(b, o, a.Order)
	if !deprives && a.Site != o.Site && !r.crowds(l, b, o, a) {
		return false
	}
	hour, toCome := r.hourOf(a.Order)
	// A boat at sea would get there sooner than one from port, and so has longer to wait.
	if !toCome && a.barredAt < r.engine.Now() || !deprives && !delays(b, o, a.Order, hour) {
		return false
	}
	if toCome {
		b.Fleet.WakeBy(hour)
	}
	return true
}

// hourOf returns when a boat could leave port for an order, if it had the people and the room; and whether its
// fleet is still to try it then.
func (r *Coordinator) hourOf(o *work.Order) (hour des.Time, toCome bool) {
	hour = des.Never
	for backlog := range o.Backlogs {
		if f := r.lines[backlog.Index].Fleet; f.Present() > 0 {
			hour, toCome = min(hour, f.StartOf(o, o.Site.Free()).Open), toCome || f.Waking()
		}
	}
	return hour, toCome || hour > r.engine.Now()
}

// crowds reports whether, with a boat's team on one order, no boat could make up that of another as things stand.
func (r *Coordinator) crowds(l *line, b *marine.Boat, o *work.Order, a awaiting) bool {
	if !waitsIn(a.Order, l.Backlog) {
		return r.usesPool(a.Order) && l.UsesPool && o.Technicians() > 0 && b.LeavesAshore(o.Technicians()) < a.Technicians()
	}
	for backlog := range a.Backlogs {
		if r.lines[backlog.Index].HasRoom(a.Technicians(), b, o.Technicians()) {
			return false
		}
	}
	return true
}

// takeAwaited has the last of a line's boats to set out take along the team of an order whose hour is later today.
func (r *Coordinator) takeAwaited(l *line) {
	for _, a := range r.awaiting {
		if n := a.Technicians(); n > 0 && waitsIn(a.Order, l.Backlog) && a.barredAt == r.engine.Now() {
			if b := l.LastToSail(n); b != nil {
				if hour, _ := r.hourOf(a.Order); b.Outlasts(a.Order, hour) {
					b.FillUp(n)
				}
			}
		}
	}
}
