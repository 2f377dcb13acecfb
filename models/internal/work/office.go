// Package work is the orders: how one is raised, gets its spare, waits in a backlog, is worked on
// and is closed. It knows neither how parts fail nor how boats sail. What it needs of those who
// call vessels, rank jobs and send teams, it asks through the interfaces in this file.
package work

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/draw"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
)

// A Charterer sees that there is a vessel for the work. It finds what is waiting in each [Task],
// and but for Awaited hears only of tasks that are Chartered.
type Charterer interface {
	// Notice returns how long before its spare comes an order should count as demand.
	Notice(o *Order, spare des.Time) des.Time
	// Demanded is told that a task's demand has grown.
	Demanded(*Task)
	// Resumed is told that an opportune order, which is no demand, has its spare, or will by when a vessel could come.
	Resumed(*Order)
	// Awaited returns the backlog of the fleet that an order is waiting for, where it is in several.
	Awaited(*Order) *Backlog
}

// A Ranking puts orders in line.
type Ranking interface {
	// Rank returns the lane of a backlog in which an order waits, from 0, and its worth there.
	Rank(*Order) (lane int, worth float64)
	// Forget is told that an order which is Watched has left its backlogs.
	Forget(*Order)
}

// Teams are those who do the work.
type Teams interface {
	// Recall takes back the team of an order that has been dropped.
	Recall(*Order)
}

// A Fleet takes its work from a backlog.
type Fleet interface {
	// Wake makes it look at the backlog again.
	Wake()
	// Summon is Wake, for new work that is worth a visit.
	Summon()
}

// An Office keeps the orders of one simulation. Its first three fields are set before the first replication.
type Office struct {
	Charterer Charterer
	Ranking   Ranking
	Teams     Teams

	engine       *des.Engine
	draws        *draw.Source
	books        *books.Books
	costExponent float64
	fallDue      *des.Kind[*Office]
	resume       *des.Kind[*Order]
	deliver      *des.Kind[*Store]

	sites    []*Site
	parts    []*Part
	tasks    []*Task
	backlogs []*Backlog
	stores   []*Store
	services []*service
	due      []*routine // scratch
	quay     *quay

	all, unused []*Order
	serial      int
	atOnce      atOnce
}

// New returns an office with nothing to look after. Preventive work that restores q costs
// q^costExponent of a replacement.
func New(engine *des.Engine, draws *draw.Source, b *books.Books, costExponent float64) *Office {
	return &Office{
		engine: engine, draws: draws, books: b, costExponent: costExponent,
		deliver: des.Register(engine, "delivery", phase.Freeing, (*Store).deliver),
		fallDue: des.Register(engine, "service", phase.Raising, (*Office).raiseServices),
		resume:  des.Register(engine, "release", phase.Raising, (*Order).resume),
	}
}

// Reset closes every order and restocks the spares, for a new replication.
func (office *Office) Reset() {
	office.serial, office.unused, office.atOnce = 0, append(office.unused[:0], office.all...), atOnce{parts: office.atOnce.parts[:0]}
	for _, s := range office.sites {
		s.siteState = siteState{orders: s.orders[:0]}
	}
	for _, p := range office.parts {
		p.reset()
	}
	for _, t := range office.tasks {
		t.Queued, t.Expected = Demand{}, t.Expected[:0]
	}
	for _, b := range office.backlogs {
		b.reset()
	}
	if office.quay != nil {
		office.quay.taken = 0
	}
	for _, st := range office.stores {
		st.reset()
	}
}
