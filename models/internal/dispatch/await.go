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
		if r.displaces(l, b, o, a, 0) {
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
		// A fleet that has tried its orders has a claim for any that lacked only technicians.
		opens := other.Opens()
		tried := opens == r.engine.Now() && !other.Waking()
		for first := range other.Backlog.Orders { // as far as the first that it could send a team to
			if (!tried || first.Site.HasTeam() || first == other.unfit) && !waitsIn(first, l.Backlog) &&
				r.displaces(l, b, o, awaiting{first, -1}, opens) {
				return first
			}
			if !first.Site.HasTeam() && first.Technicians() > 0 {
				break
			}
		}
	}
	return nil
}

// displaces is displaced for one order, whose hour is known not to be before a given time. Where the two share a
// fleet, cutting the spell short may do. Either way the boat's fleet looks again at that hour.
func (r *Coordinator) displaces(l *line, b *marine.Boat, o *work.Order, a awaiting, notBefore des.Time) bool {
	if !a.Outranks(o) {
		return false
	}
	inWay := b.Planned().End >= notBefore && (a.Site == o.Site || r.crowds(l, b, o, a.Order, 0))
	if !inWay && !r.deprives(b, o, a.Order) {
		return false
	}
	hour, toCome := r.hourOf(a.Order)
	// A boat at sea would get there sooner than one from port, and so has longer to wait.
	if hour == des.Never || !toCome && a.barredAt < r.engine.Now() {
		return false
	}
	stillInWay := inWay && delays(b, o, a.Order, hour) && (a.Site == o.Site || r.crowds(l, b, o, a.Order, hour))
	if inWay && !stillInWay && !r.deprives(b, o, a.Order) {
		return false
	}
	if toCome {
		b.Fleet.WakeBy(hour)
	}
	return !waitsIn(a.Order, l.Backlog) || !b.EndBy(hour)
}

// hourOf returns when a boat could leave port for an order, and whether its fleet is still to try it then.
func (r *Coordinator) hourOf(o *work.Order) (hour des.Time, toCome bool) {
	hour = des.Never
	for backlog := range o.Backlogs {
		if f := r.lines[backlog.Index].Fleet; f.WouldBegin(o) {
			from := o.Site.Free()
			if n := o.Technicians(); !f.HasAboard(n) {
				from = max(from, f.StaffedBy(n))
			}
			hour, toCome = min(hour, f.StartOf(o, from).Open), toCome || f.Waking()
		}
	}
	return hour, toCome || hour > r.engine.Now() || o.Site.HasTeam()
}

// crowds reports whether, with a boat's team on one order, no boat could make up that of an earlier one. It counts
// on those who will be back or rested by a given time.
func (r *Coordinator) crowds(l *line, b *marine.Boat, o, earlier *work.Order, by des.Time) bool {
	n, sent, shared := earlier.Technicians(), o.Technicians(), waitsIn(earlier, l.Backlog)
	if !shared && (!r.usesPool(earlier) || !l.UsesPool || sent == 0 || b.LeavesAshore(sent) >= n) {
		return false
	}
	for backlog := range earlier.Backlogs {
		f := r.lines[backlog.Index].Fleet
		pooled := by > 0 && f.UsesPool && f.PooledBy(n+b.KeepsOut(sent, by)) <= by
		if !shared && pooled || shared && f.HasRoom(n, b, sent, pooled) {
			return false
		}
	}
	return true
}

// takeAwaited has the last of a line's boats to set out take along the team of an order whose hour is later today.
func (r *Coordinator) takeAwaited(l *line) {
	for _, a := range r.awaiting {
		if n := a.Technicians(); n > 0 && waitsIn(a.Order, l.Backlog) && a.barredAt == r.engine.Now() {
			if b := l.Sailing(n); b != nil && !r.providedFor(a.Order) {
				if hour, _ := r.hourOf(a.Order); b.Outlasts(a.Order, hour) {
					b.FillUp(n)
				}
			}
		}
	}
}

// providedFor reports whether a fleet that is working now has an order's team aboard, or a boat left in port for it.
func (r *Coordinator) providedFor(o *work.Order) bool {
	for backlog := range o.Backlogs {
		f := r.lines[backlog.Index].Fleet
		if f.HasAboard(o.Technicians()) || slices.ContainsFunc(f.Boats, (*marine.Boat).Available) && f.Opens() == r.engine.Now() {
			return true
		}
	}
	return false
}
