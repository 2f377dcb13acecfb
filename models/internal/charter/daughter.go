package charter

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// Carry makes a hire that is otherwise permanent come and go with a mother vessel.
func (k *Broker) Carry(mother, daughter *Hire) {
	daughter.mother, mother.daughters = mother, append(mother.daughters, daughter)
	daughter.Fleet.AfterWork = mother.Fleet.AfterWork // the mother may be waiting for it to be back
	for _, b := range daughter.boats {
		b.Wanted = func() bool {
			return slices.ContainsFunc(mother.boats, func(m *Boat) bool { return m.Present() && m.Wanted() })
		}
	}
	mother.Fleet.Launch(daughter.Fleet)
}

// carry brings the hire's daughters into line with it: on hire while any of its boats is at the farm, and
// taking the jobs that any of those would.
func (h *Hire) carry() {
	if len(h.daughters) == 0 {
		return
	}
	present, finishing, extended, expires := false, true, true, des.Time(0)
	for _, b := range h.boats {
		if b.Present() {
			present, finishing, extended, expires = true, finishing && b.Finishing, extended && (b.Extended || b.Finishing), max(expires, b.expires)
		}
	}
	for _, d := range h.daughters {
		for _, b := range d.boats {
			switch b.Finishing, b.Extended, b.expires = finishing, extended, expires; {
			case present && !b.hired:
				b.hired, d.hired = true, d.hired+1
				b.beginHire()
				b.Join()
			case present:
				b.Fleet.Wake()
			case b.hired:
				b.Leave()
				b.hired, d.hired, d.onHire = false, d.hired-1, d.onHire-1
				b.Log.Release()
				reconsider(d.standIns)
			}
		}
	}
}

// awaitsDaughters reports whether the hire's last boat has a daughter out, which it cannot leave behind.
func (h *Hire) awaitsDaughters() bool {
	for _, d := range h.daughters {
		for _, b := range d.boats {
			if b.Present() && !b.Ready() && h.Fleet.Present() == 1 {
				return true
			}
		}
	}
	return false
}

// daughtersOwnWork reports whether one of the hire's daughters has begun a job that is still to be finished.
func (h *Hire) daughtersOwnWork() bool {
	for _, d := range h.daughters {
		for o := range d.Fleet.Backlog.Orders {
			if slices.ContainsFunc(d.boats, func(b *Boat) bool { return b.owns(o) }) {
				return true
			}
		}
	}
	return false
}
