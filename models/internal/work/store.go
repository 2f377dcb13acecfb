package work

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
)

// Stock is how one kind of spare is kept.
type Stock struct {
	Initial   int
	ReorderAt int // more are ordered when those unclaimed, in stock or on order, fall to this
	Batch     int
	LeadTime  des.Time
}

// A Store holds one kind of spare. Orders are served in turn, each with the unit that is to hand
// soonest, so an order knows from the start how long it must wait.
type Store struct {
	office    *Office
	stock     Stock
	shelf     *books.Shelf
	unclaimed []des.Time // when each unit that no order has claimed is, or was, delivered; rising
}

// AddStore adds a store, for tasks to use.
func (office *Office) AddStore(stock Stock, shelf *books.Shelf) *Store {
	st := &Store{office: office, stock: stock, shelf: shelf}
	office.stores = append(office.stores, st)
	return st
}

func (st *Store) reset() {
	st.unclaimed = st.unclaimed[:0]
	for range st.stock.Initial {
		st.unclaimed = append(st.unclaimed, 0)
	}
	st.shelf.Add(st.stock.Initial)
	st.replenish()
}

// claim sets a unit aside and returns when it is to hand.
func (st *Store) claim() des.Time {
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
func (st *Store) giveBack(ready des.Time) {
	var line []*Order
	for _, s := range st.office.sites {
		for _, o := range s.orders {
			if o.state == awaitingPart && o.Task.Store == st && o.spare > ready {
				line = append(line, o)
			}
		}
	}
	slices.SortFunc(line, func(a, b *Order) int { return cmp.Or(cmp.Compare(a.spare, b.spare), a.Serial-b.Serial) })
	for _, o := range line {
		o.withdraw()
		o.spare, ready = ready, o.spare
		o.state, o.release = awaitingPart, st.office.resume.After(0, o)
	}
	i, _ := slices.BinarySearch(st.unclaimed, ready)
	st.unclaimed = slices.Insert(st.unclaimed, i, ready)
}

func (st *Store) replenish() {
	for len(st.unclaimed) <= st.stock.ReorderAt {
		st.reorder()
	}
}

func (st *Store) reorder() {
	delivery := st.office.engine.Now() + st.stock.LeadTime
	for range st.stock.Batch {
		st.unclaimed = append(st.unclaimed, delivery)
	}
	st.shelf.Note("reorder")
	if st.stock.LeadTime == 0 { // it may be fitted before any event could bring it
		st.deliver()
	} else {
		st.office.deliver.At(delivery, st)
	}
}

func (st *Store) deliver() {
	st.shelf.Add(st.stock.Batch)
	st.shelf.Note("delivery")
}
