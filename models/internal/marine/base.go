// Package marine carries work out: fleets and their weather windows, trips, teams and technicians.
// It does not choose. A [Dispatcher] says who goes where, and boats join and leave when they are told.
package marine

import (
	"cmp"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Dispatcher decides who goes where. It gives a boat work by calling [Boat.Prepare], then
// [Boat.Plan] and [Boat.Send] for each order, and last [Boat.Proceed]. It must send no team from a boat
// that is Full or lacks the Hands, to an asset that HasTeam, or to a tow that LacksSlot, or to an
// order for which its TimeUp. It keeps each fleet's Bottleneck up to date, and says when it is Shorthanded.
type Dispatcher interface {
	// Deploy puts to work the boats of the fleets that have woken together. Their windows are open.
	Deploy([]*Fleet)
	// Redeploy finds more work for a boat that is out.
	Redeploy(*Boat)
	// Left is told that one of a fleet's boats has ended its hire.
	Left(*Fleet)
}

// A Base runs the fleets of one simulation.
type Base struct {
	Pool Pool

	engine     *des.Engine
	books      *books.Books
	office     *work.Office
	dispatcher Dispatcher
	onSite     func(*Fleet)
	fleets     []*Fleet // by the index of their backlogs
	boats      []*Boat
	teams      []team             // by asset
	limits     []*timetable.Diary // by task, up to the last that has any of its own

	woken, open []*Fleet     // scratch
	places      Places       // scratch
	sites       []*work.Site // scratch

	wake               *wakeup.Call // for the first of the fleets
	carryOn, home      *des.Kind[*Boat]
	start, finish, cut *des.Kind[*team]
	portCall           *des.Kind[*Fleet]
}

// New returns a base with no fleets, for so many assets and technicians. No technicians is as many
// as are ever needed.
func New(engine *des.Engine, b *books.Books, office *work.Office, assets, technicians int) *Base {
	base := &Base{
		engine: engine, books: b, office: office, teams: make([]team, assets),
		Pool:     Pool{engine: engine, size: cmp.Or(technicians, unlimited)},
		start:    des.Register(engine, "start", phase.Starting, (*team).arrive),
		finish:   des.Register(engine, "finish", phase.Freeing, (*team).finish),
		cut:      des.Register(engine, "cut short", phase.Cutting, (*team).cutShort),
		portCall: des.Register(engine, "port call", phase.Cutting, (*Fleet).sailToPort),
		home:     des.Register(engine, "home", phase.Freeing, (*Boat).comeHome),
		carryOn:  des.Register(engine, "carry on", phase.Choosing, (*Boat).carryOn),
	}
	base.wake = wakeup.New(engine, "wake", phase.Choosing, base.work)
	base.Pool.ashore = des.Register(engine, "ashore", phase.Freeing, base.Pool.giveBack)
	return base
}

// Open completes the base, once the office has all its tasks. onSite is called when a fleet makes a
// visit, before it chooses its jobs.
func (base *Base) Open(dispatcher Dispatcher, onSite func(*Fleet)) {
	base.dispatcher, base.onSite = dispatcher, onSite
	for _, f := range base.fleets {
		canRunShort := base.Pool.Limited() || f.commutes && f.usual > 0 // ashore, or aboard
		if len(f.Backlog.Tasks) > 0 {
			f.Smallest = math.MaxInt
		}
		for _, t := range f.Backlog.Tasks {
			f.Smallest, f.Largest = min(f.Smallest, t.Technicians), max(f.Largest, t.Technicians)
			f.TakesTime = f.TakesTime || t.TakesTime()
			f.UsesPool = f.UsesPool || canRunShort && t.Technicians > 0 && !f.OwnCrew && !t.Tow
			if t.Technicians > 0 && !f.OwnCrew && !t.Tow {
				f.hours = base.Pool.hours
			}
			f.strict = f.strict || f.hours > 0 || f.diary.Fallible() || base.limitsOf(t) != nil
		}
		f.rostered = f.hours > 0 && base.Pool.Limited()
		if f.UsesPool {
			base.Pool.users = append(base.Pool.users, f)
		}
	}
	if base.Pool.Shared() {
		for _, f := range base.Pool.users {
			base.Pool.needed = max(base.Pool.needed, f.Largest)
		}
	}
}

// Assets returns how many assets the farm has.
func (base *Base) Assets() int { return len(base.teams) }

// Fleets returns the fleets, by the index of their backlogs.
func (base *Base) Fleets() []*Fleet { return base.fleets }

// Reset sends every boat away, for a replication that has the given years of the weather record.
func (base *Base) Reset(weatherYears []int) {
	base.Pool.reset()
	base.wake.Reset()
	for _, d := range base.limits {
		if d != nil {
			d.Play(weatherYears)
		}
	}
	for _, f := range base.fleets {
		f.calls.From = des.Never
	}
	for _, f := range base.fleets {
		f.reset(weatherYears)
	}
}

// work makes the visits that are owed, and has the boats put to work. Fleets that wake at one instant
// are dispatched together, so that none gets the work or the technicians by being first.
func (base *Base) work() (next des.Time) {
	now := base.engine.Now()
	base.woken, base.open = base.woken[:0], base.open[:0]
	for _, f := range base.fleets {
		if f.wakeAt > now {
			continue
		}
		base.woken = append(base.woken, f)
		if f.CatchUp(); f.present > 0 && f.opens(now) == now && !f.putsOff() {
			if base.open = append(base.open, f); f.VisitDue {
				f.visit()
			}
		}
	}
	for _, f := range base.woken {
		f.wakeAt = des.Never
	}
	base.dispatcher.Deploy(base.open)
	for _, f := range base.woken {
		if f.AfterWork != nil {
			f.AfterWork()
		}
		f.sleep()
	}
	next = des.Never
	for _, f := range base.fleets {
		next = min(next, f.wakeAt)
	}
	return next
}
