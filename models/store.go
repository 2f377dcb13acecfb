package models

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
)

// A store holds one kind of spare. Orders are served in turn, each with the unit that is to hand
// soonest, so an order knows from the start how long it must wait.
type store struct {
	sim       *Simulation
	spec      *Spare
	reorderAt int
	batch     int
	account   ledger.Account
	unclaimed []des.Time // when each unit that no order has claimed is, or was, delivered; rising
	shelf     ledger.Gauge
}

func (s *Simulation) newStore(spec *Spare) *store {
	st := &store{sim: s, spec: spec, reorderAt: spec.Stock - 1, batch: max(spec.Batch, 1), account: s.books.Open(ledger.Fixed)}
	if spec.ReorderAt != nil {
		st.reorderAt = *spec.ReorderAt
	}
	s.books.Accrue(st.account, float64(spec.HoldingCost), des.Year, &st.shelf)
	return st
}

func (st *store) reset() {
	st.unclaimed, st.shelf = st.unclaimed[:0], ledger.Gauge{}
	for range st.spec.Stock {
		st.unclaimed = append(st.unclaimed, 0)
	}
	st.shelf.Add(0, st.spec.Stock)
	st.replenish()
}

// claim sets a unit aside and returns when it is to hand.
func (st *store) claim() des.Time {
	if len(st.unclaimed) == 0 {
		st.reorder()
	}
	ready := st.unclaimed[0]
	st.unclaimed = slices.Delete(st.unclaimed, 0, 1)
	st.replenish()
	return ready
}

// giveBack takes back a unit that is no longer needed. Each order that is waiting for a later one
// moves up the line, and the last of those units is left over.
func (st *store) giveBack(ready des.Time) {
	var line []*order
	for _, a := range st.sim.assets {
		for _, o := range a.orders {
			if o.state == awaitingPart && o.task.store == st && o.spare > ready {
				line = append(line, o)
			}
		}
	}
	slices.SortFunc(line, func(a, b *order) int { return cmp.Or(cmp.Compare(a.spare, b.spare), a.serial-b.serial) })
	for _, o := range line {
		o.withdraw()
		o.spare, ready = ready, o.spare
		o.state, o.release = awaitingPart, st.sim.events.release.After(0, o)
	}
	i, _ := slices.BinarySearch(st.unclaimed, ready)
	st.unclaimed = slices.Insert(st.unclaimed, i, ready)
}

func (st *store) replenish() {
	for len(st.unclaimed) <= st.reorderAt {
		st.reorder()
	}
}

func (st *store) reorder() {
	delivery := st.sim.now() + st.spec.LeadTime
	for range st.batch {
		st.unclaimed = append(st.unclaimed, delivery)
	}
	st.sim.noteStore("reorder", st)
	if st.spec.LeadTime == 0 { // it may be fitted before any event could bring it
		st.deliver()
	} else {
		st.sim.events.delivery.At(delivery, st)
	}
}

func (st *store) deliver() {
	st.shelf.Add(st.sim.now(), st.batch)
	st.sim.noteStore("delivery", st)
}

func (st *store) use() { st.shelf.Add(st.sim.now(), -1) }
