package charter

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/life"
)

// A Contract says when the farm has a class of vessel. Package models describes the fields.
type Contract struct {
	Kind         Kind
	Terms        Terms
	Expedited    Terms // the same as Terms, unless it
	Expedites    bool
	Period       des.Time // of a charter; 0 is until the work is done
	Extend       des.Time // how much longer it may stay for work that would call it
	CallAt       CallAt
	Calls        draw.Series // of the lead times
	Campaigns    []timetable.Season
	WaitsForTows bool // a tug stays to take back what it brought in
}

// A Kind is a way of hiring.
type Kind int

// The ways of hiring.
const (
	Permanent Kind = iota
	OnRequest
	Campaign
)

// Terms are the wait and the price of a call.
type Terms struct {
	LeadTime des.Time          // which is planned on,
	Drawn    life.Distribution // and from which that of each call is drawn, unless it is nil
	Cost     float64
}

// CallAt holds a call back until there are so many orders, or such a share of capacity is out.
type CallAt struct {
	Backlog    int
	LostOutput float64
}

// A Hire is one fleet under its contract.
type Hire struct {
	Contract
	Fleet *marine.Fleet
	Own   *Need // for a visit by this very fleet

	broker    *Broker
	boats     []*Boat
	needs     []*Need // that it can meet
	twins     []*Hire // itself, and those that are the same in all but name
	standIns  []*Hire // itself, and those on request that can meet any of its needs
	mother    *Hire   // with which it comes and goes, if it is a daughter craft
	daughters []*Hire

	hired      int      // boats called or on hire
	onHire     int      // those of them that are being paid for
	notBefore  des.Time // no call brings a boat sooner, since one has left for the closed season
	lastCalled des.Time // when the latest of those that have been called comes
	reviewAt   des.Time // when the rule is next to be asked, or des.Never
}

// A Boat is one of a fleet's boats, as its contract sees it.
type Boat struct {
	*marine.Boat
	hire           *Hire
	hired, leaving bool
	joins, expires des.Time    // when it is at the farm, and when it stops taking new jobs
	term           des.Time    // until which it is paid for in any case
	end            des.Handle  // of its charter, or then of its passage home
	freeFrom       des.Time    // since when it could have left, had it no work
	load           marine.Load // as a rule foresees it
}

// AddHire puts a fleet under contract. Fleets must come in the order of their backlogs. twin is an
// earlier hire that is the same in all but name, with which it is called as one class; or nil.
func (k *Broker) AddHire(c Contract, f *marine.Fleet, twin *Hire) *Hire {
	h := &Hire{Contract: c, Fleet: f, broker: k}
	h.Own = &Need{Able: []*Hire{h}, Task: new(work.Task)}
	h.needs, h.standIns, h.twins = []*Need{h.Own}, []*Hire{h}, []*Hire{h}
	if twin != nil {
		all := append(slices.Clone(twin.twins), h)
		for _, t := range all {
			t.twins = all
		}
	}
	for _, b := range f.Boats {
		boat := &Boat{Boat: b, hire: h}
		h.boats, b.Wanted = append(h.boats, boat), func() bool { keep, _ := k.rule.Keep(boat); return keep }
	}
	if c.Kind != Permanent {
		f.AfterWork = func() { k.dismiss.After(0, h) }
	}
	k.hires = append(k.hires, h)
	return h
}

// OnHire returns how many of the boats are being paid for.
func (h *Hire) OnHire() int { return h.onHire }

// Called returns how many have been called and have yet to come.
func (h *Hire) Called() int { return h.hired - h.onHire }

func (h *Hire) terms(urgent bool) Terms {
	if urgent {
		return h.Expedited
	}
	return h.Terms
}

// arrival returns when a boat that is due at a given time would come: it must have a window, and all of its
// charter, before its closed season.
func (h *Hire) arrival(due des.Time) des.Time {
	f, at := h.Fleet, max(due, h.notBefore)
	if f.Closed != nil {
		if closes, reopens := f.Closed.Next(at); closes < at+h.Period || closes <= min(f.Start(at+f.HirePassage(), 0).Open, f.End()) {
			return reopens
		}
	}
	return at
}

// alone reports whether the hire is one boat that shares no work with another on request.
func (h *Hire) alone() bool { return len(h.boats) == 1 && len(h.standIns) == 1 }

func (h *Hire) sameAs(other *Hire) bool { return h.twins[0] == other.twins[0] }

// isEngaged reports whether the boat is here or coming, and will take new jobs.
func (b *Boat) isEngaged() bool { return b.hired && !b.leaving && !b.Finishing }

// engaged yields such boats of the hire and its twins.
func (h *Hire) engaged(yield func(*Boat) bool) {
	for _, twin := range h.twins {
		for _, b := range twin.boats {
			if b.isEngaged() && !yield(b) {
				return
			}
		}
	}
}

// engages reports whether one of the hire's engaged boats could meet the need.
func (n *Need) engages(h *Hire) bool {
	for b := range h.engaged {
		if slices.Contains(n.Able, b.hire) {
			return true
		}
	}
	return false
}

// owns reports whether the boat would stay past its time for an order.
func (b *Boat) owns(o *work.Order) bool { return o.BegunBy(b.Log) && (o.Begun || b.hire.WaitsForTows) }

// Start returns the first window, from a given time, in which a boat that is hired or booked could
// begin a job that needs so much unbroken time, and whether there is such a boat.
func (h *Hire) Start(from, job des.Time) (first timetable.Window, hired bool) {
	f := h.Fleet
	first.Open = des.Never
	consider := func(w timetable.Window, expires des.Time) {
		if min(w.Open, f.End()) < expires && w.Open <= first.Open {
			first, hired = w, true
		}
	}
	owner := cmp.Or(h.mother, h) // whose contract brings it
	passage := owner.Fleet.HirePassage()
	for _, season := range owner.Campaigns {
		begins, ends := season.Next(from)
		if begins < h.broker.engine.Now() { // the boats say what is left of this one
			begins, ends = season.Next(ends)
		}
		consider(f.Start(max(from, begins+passage), job), ends-passage)
	}
	for _, b := range h.boats {
		if b.isEngaged() {
			consider(b.Start(max(from, b.joins), job), b.expires)
		}
	}
	for _, b := range owner.boats {
		if owner != h && b.isEngaged() && !b.Present() {
			consider(f.Start(max(from, b.joins), job), b.expires)
		}
	}
	return first, hired
}
