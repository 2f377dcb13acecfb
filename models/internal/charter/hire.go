package charter

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A Contract says when the farm has a class of vessel. Package models describes the fields.
type Contract struct {
	Kind      Kind
	Terms     Terms
	Expedited Terms    // the same as Terms, if there are no others
	Period    des.Time // of a charter; 0 is until the work is done
	CallAt    CallAt
	Campaigns []timetable.Season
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
	LeadTime des.Time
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

	broker    *Broker
	boats     []*Boat
	hired     int      // boats called or on hire
	onHire    int      // those of them that are being paid for
	notBefore des.Time // no call brings a boat sooner, since one has left for the closed season
}

// A Boat is one of a fleet's boats, as its contract sees it.
type Boat struct {
	*marine.Boat
	hire     *Hire
	hired    bool
	leaving  bool
	end      des.Handle // of its charter, or then of its passage home
	freeFrom des.Time   // since when it could have left, had it no work
}

// AddHire puts a fleet under contract. Fleets must come in the order of their backlogs.
func (k *Broker) AddHire(c Contract, f *marine.Fleet) *Hire {
	h := &Hire{Contract: c, Fleet: f, broker: k}
	for _, b := range f.Boats {
		h.boats = append(h.boats, &Boat{Boat: b, hire: h})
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

func (h *Hire) reset() {
	h.hired, h.onHire, h.notBefore = 0, 0, 0
	for _, season := range h.Campaigns {
		from, _ := season.Next(0)
		h.broker.campaign.At(max(from, 0), campaign{h, season})
	}
	for _, b := range h.boats {
		if *b = (Boat{Boat: b.Boat, hire: h}); h.Kind == Permanent {
			b.hired, h.hired = true, h.hired+1
			b.beginHire()
			b.Join()
		}
	}
}

func (h *Hire) terms(urgent bool) Terms {
	if urgent {
		return h.Expedited
	}
	return h.Terms
}

// call hires a boat that is not hired.
func (h *Hire) call(terms Terms, arrival des.Time) {
	reason := "ordinary"
	if terms != h.Terms {
		reason = "expedited"
	}
	for _, b := range h.boats {
		if !b.hired {
			b.engage(reason, terms.Cost)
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
			b.engage("campaign", h.Terms.Cost)
			b.arrive()
		}
		b.expireAt(end)
	}
	h.Fleet.Summon()
	next, _ := c.season.Next(end)
	k.campaign.At(next, c)
}

func (b *Boat) engage(reason string, cost float64) {
	b.hired = true
	b.hire.hired++
	b.Log.Call(reason, cost)
}

// arrive starts a boat's hire. One that stays offshore has first to sail out.
func (b *Boat) arrive() {
	h, k := b.hire, b.hire.broker
	b.beginHire()
	b.Fleet.Visit = max(b.Fleet.Visit, marine.VisitDue)
	if h.Period > 0 {
		b.expireAt(k.engine.Now() + h.Period)
	}
	if passage := b.Fleet.HirePassage(); passage > 0 {
		b.Log.Sail(k.engine.Now(), passage)
		k.ready.After(passage, b)
	} else {
		b.Join()
	}
}

func (b *Boat) beginHire() {
	b.Finishing, b.freeFrom = false, b.hire.broker.engine.Now()
	b.hire.onHire++
	b.Log.Hire()
}

// expireAt makes the boat stop taking new jobs in time to be back in port at the end of its hire.
func (b *Boat) expireAt(end des.Time) {
	k := b.hire.broker
	k.engine.Cancel(b.end)
	b.Finishing, b.end = false, k.expiry.At(max(end-b.Fleet.HirePassage(), k.engine.Now()), b)
}

func (b *Boat) expire() {
	b.Finishing, b.freeFrom = true, b.hire.broker.engine.Now()
	b.Fleet.Wake()
}

func (b *Boat) leave() {
	k := b.hire.broker
	k.engine.Cancel(b.end)
	b.Leave()
	if passage := b.Fleet.HirePassage(); passage > 0 {
		b.Log.Sail(k.engine.Now(), passage)
		b.leaving, b.end = true, k.offHire.After(passage, b)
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
