package charter

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
	"github.com/fulmar-sim/fulmar/models/life"
)

func (h *Hire) reset() {
	h.hired, h.onHire, h.notBefore, h.reviewAt = 0, 0, 0, des.Never
	for _, n := range h.needs {
		n.Request = work.Opportune
	}
	h.lastCalled = 0
	h.Calls.Rewind()
	h.awaitClosing()
	for _, season := range h.Campaigns {
		from, _ := season.Next(0)
		h.broker.campaign.At(max(from, 0), campaign{h, season})
	}
	for _, b := range h.boats {
		if *b = (Boat{Boat: b.Boat, hire: h, expires: des.Never, load: b.load}); h.Kind == Permanent && h.mother == nil {
			b.hired, h.hired = true, h.hired+1
			b.beginHire()
			b.Join()
		}
	}
}

// call hires a boat that is not hired.
func (h *Hire) call(urgent bool) {
	terms, reason := h.terms(urgent), "ordinary"
	if urgent && h.Expedites {
		reason = "expedited"
	}
	lead := terms.LeadTime
	if h.Terms.Drawn != nil || h.Expedited.Drawn != nil {
		if stream := h.broker.draws.Next(&h.Calls); terms.Drawn != nil { // each call has its own, used or not
			lead = life.Draw(terms.Drawn, stream)
		}
	}
	arrival := h.arrival(min(h.broker.engine.Now()+lead, des.Never))
	for _, twin := range h.twins {
		twin.lastCalled = max(twin.lastCalled, arrival)
	}
	for _, b := range h.boats {
		if !b.hired {
			b.engage(reason, terms.Cost, arrival)
			h.broker.arrival.At(arrival, b)
			return
		}
	}
}

// A campaign is one of a contract's yearly seasons.
type campaign struct {
	hire   *Hire
	season timetable.Season
}

// begin brings every boat for the season. One that has stayed to finish a job stays on.
func (c campaign) begin() {
	h, k := c.hire, c.hire.broker
	_, end := c.season.Next(k.engine.Now())
	for _, b := range h.boats {
		if b.leaving && k.engine.Cancel(b.end) {
			b.endHire()
		}
		if !b.hired {
			b.engage("campaign", h.Terms.Cost, k.engine.Now())
			b.arrive()
		}
		b.expireAt(end)
	}
	h.Fleet.Summon()
	next, _ := c.season.Next(end)
	k.campaign.At(next, c)
}

func (b *Boat) engage(reason string, cost float64, arrival des.Time) {
	h, passage := b.hire, b.Fleet.HirePassage()
	b.hired, b.Finishing, b.Extended, b.joins, b.expires = true, false, false, arrival+passage, des.Never
	if h.hired++; h.Period > 0 {
		b.expires = arrival + h.Period + h.Extend - passage
	}
	b.Log.Call(reason, cost)
}

// arrive starts a boat's hire. One that stays offshore has first to sail out.
func (b *Boat) arrive() {
	h, k := b.hire, b.hire.broker
	b.beginHire()
	b.Fleet.VisitDue = true
	if h.Period > 0 {
		b.expireAt(k.engine.Now() + h.Period)
	}
	if passage := b.Fleet.HirePassage(); passage > 0 {
		b.Log.Sail(k.engine.Now(), passage)
		k.ready.After(passage, b)
	} else {
		b.join()
	}
}

func (b *Boat) join() {
	b.Join()
	b.hire.carry()
}

func (b *Boat) beginHire() {
	b.freeFrom = b.hire.broker.engine.Now()
	b.hire.onHire++
	b.Log.Hire()
}

// expireAt makes the boat's charter run out in time for it to be back in port at a given time.
func (b *Boat) expireAt(end des.Time) {
	h, k := b.hire, b.hire.broker
	k.engine.Cancel(b.end)
	last := max(end-b.Fleet.HirePassage(), k.engine.Now())
	b.Finishing, b.term, b.expires, b.end = false, end, last+h.Extend, k.expiry.At(last, b)
	h.carry()
}

// expire stops the boat taking new jobs, unless it may first be extended.
func (b *Boat) expire() {
	h, k := b.hire, b.hire.broker
	b.freeFrom = k.engine.Now()
	b.Fleet.Wake()
	if b.Extended = b.freeFrom < b.expires; b.Extended {
		b.end = k.expiry.At(b.expires, b)
		if !b.Ready() || b.Wanted() {
			b.Log.Extend()
		}
		h.carry()
		return
	}
	b.Finishing = true
	h.carry()
	for _, other := range h.standIns {
		other.reviewBy(b.freeFrom) // by when a campaign that follows straight on has begun
	}
}

func (b *Boat) leave() {
	k := b.hire.broker
	k.engine.Cancel(b.end)
	b.Leave()
	b.hire.carry()
	if passage := b.Log.SailHome(b.Fleet.HirePassage(), b.term); passage > 0 {
		b.leaving, b.end = true, k.offHire.After(passage, b)
		reconsider(b.hire.standIns)
	} else {
		b.endHire()
	}
}

func (b *Boat) endHire() {
	h := b.hire
	b.hired, b.leaving = false, false
	h.hired--
	h.onHire--
	b.Log.Release()
	h.broker.released(h)
}
