package books

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A Record is one line of the trace. models.Record has the same fields, and lists the events.
type Record struct {
	Time                            des.Time
	Event, Asset, Component, Vessel string
	Boat, Order                     int
	Detail                          string
	Value, Cost, Energy             float64
}

// Record gives the trace, which must not be nil, a record with the time and the running totals.
func (b *Books) Record(r Record) {
	made, totals := b.production(), b.ledger.Totals()
	r.Time = b.engine.Now()
	r.Cost = ledger.Direct(totals) + totals[ledger.LostRevenue] + b.ledger.Unbooked(b.opened, r.Time) + made.lostRevenue
	for _, v := range b.metered {
		r.Cost += b.ledger.Inflated(v.unbilled())
	}
	r.Energy = b.whole.potential - b.whole.wasted + made.potential - made.lost
	b.Trace(r)
}
