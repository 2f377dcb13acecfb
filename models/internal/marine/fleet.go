package marine

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A Fleet is the vessels of one class. It sleeps until it has work and a window to do it in, so
// idle shifts cost no events.
type Fleet struct {
	Class
	Backlog *work.Backlog
	Boats   []*Boat
	// AfterWork, if it is not nil, is called whenever the fleet has looked at its work, which it
	// then does even with no window: a boat may be free to leave.
	AfterWork func()

	RoundTheClock bool // no shift's end brings its teams back together
	TakesTime     bool // some of its tasks do
	UsesPool      bool // some of its tasks need the farm's technicians
	Smallest      int  // the fewest technicians that any of its tasks needs,
	Largest       int  // and the most

	pattern
	base     *Base
	engine   *des.Engine
	delays   *books.Delays
	diary    *timetable.Diary
	calls    timetable.Cycle // to port
	family   *family         // nil unless it is a mother or a daughter
	hours    des.Time        // the longest day of its teams; 0 is any
	rostered bool            // and it matters who they are
	strict   bool            // it has such hours, a forecast that errs, or tasks with limits of their own
	usual    des.Time        // passage, outside any slow season
	fleetState
}

type fleetState struct {
	// VisitDue says that the policy is owed its opportunity when the fleet can next work.
	VisitDue bool
	// Bottleneck is what holds up the turbines that wait for the fleet while its window is open.
	Bottleneck books.Cause

	shorthanded bool             // since technicians were last back or rested
	present     int              // boats ready for work, or at it
	window      timetable.Window // the one that is open, or else the next
	following   timetable.Window
	wakeAt      des.Time
	nextCall    des.Handle
	planned     des.Time // when the latest daily plan is made, under a roster
	weighed     des.Time // until when workEach holds:
	workEach    float64  // the time at work that waits, for each technician
}

// AddFleet adds a class of vessel, which has no window from end on.
func (base *Base) AddFleet(c Class, account *books.Vessel, end des.Time) *Fleet {
	f := &Fleet{
		Class: c, RoundTheClock: c.Shift.Always(), pattern: c.Craft.pattern(),
		base: base, engine: base.engine, delays: &account.Delays, diary: c.Diary(end), usual: c.Sail(c.Distance, false),
	}
	f.Backlog, f.delays.CatchUp = base.office.AddBacklog(f, f.delays), f.CatchUp
	for range c.Count {
		b := &Boat{Fleet: f, Log: account.OpenLog(len(base.teams)), engine: base.engine, index: len(base.boats)}
		f.Boats, base.boats = append(f.Boats, b), append(base.boats, b)
	}
	if c.PortCall.Every > 0 {
		f.calls = c.PortCalls()
		f.diary.AddBreak(&f.calls)
	}
	base.fleets = append(base.fleets, f)
	return f
}

func (f *Fleet) reset(weatherYears []int) {
	f.fleetState = fleetState{wakeAt: des.Never, Bottleneck: books.ForVessel}
	if f.Daily {
		f.Bottleneck = books.ForShift
	}
	if f.family != nil {
		f.family.working = 0
	}
	f.diary.Play(weatherYears)
	f.findWindows()
	for _, b := range f.Boats {
		b.boatState = boatState{teams: b.teams[:0]}
	}
}

// Present returns how many of the fleet's boats are ready for work, or at it.
func (f *Fleet) Present() int { return f.present }

// passage returns the time between port and site for a vessel that sets out at t.
func (f *Fleet) passage(t des.Time) des.Time {
	if f.slowed(t) {
		return f.Sail(f.Distance, true)
	}
	return f.usual
}

// HirePassage returns the time that a boat would now spend sailing out for its whole hire, or home from it.
func (f *Fleet) HirePassage() des.Time {
	if f.staysOut {
		return f.passage(f.engine.Now())
	}
	return 0
}

// Summon implements [work.Fleet].
func (f *Fleet) Summon() {
	f.VisitDue = true
	f.Wake()
}

// Wake makes the fleet look at its backlog as soon as it can work. That is after the other events of
// that instant, so that orders which coincide share one visit.
func (f *Fleet) Wake() {
	now := f.engine.Now()
	if f.present == 0 || f.wakeAt == now {
		return
	}
	if f.AfterWork != nil {
		f.WakeBy(now)
	} else if f.hasWork() {
		f.CatchUp()
		f.WakeBy(f.opens(now))
	}
}

// Waking reports whether the fleet is to look at its backlog later in this instant.
func (f *Fleet) Waking() bool { return f.wakeAt == f.engine.Now() }

func (f *Fleet) hasWork() bool { return f.Backlog.Len() > 0 || f.VisitDue }

// WakeBy makes the fleet look at its backlog no later than t, or at its next window after that.
func (f *Fleet) WakeBy(t des.Time) {
	if t < f.wakeAt {
		f.wakeAt = t
		f.base.wake.By(t)
	}
}

// visit gives the policy its opportunity. Jobs that nothing could keep waiting are done at once.
func (f *Fleet) visit() {
	office, b := f.base.office, f.readyAtOnce()
	if b != nil {
		office.NoteJobs(f.Backlog)
	}
	f.base.onSite(f)
	if f.VisitDue = false; office.StopNoting() {
		b.Prepare()
		b.beginTrip()
		office.DoNoted(b.Log)
		f.base.dispatcher.Redeploy(b)
	}
}

// readyAtOnce returns a boat that would do any job the instant that it is asked, or nil.
func (f *Fleet) readyAtOnce() *Boat {
	if !f.TakesTime && !f.UsesPool && f.Speed == 0 && f.TransferTime == 0 && !f.SetTerm && !f.strict && f.family == nil {
		for _, b := range f.Boats {
			if b.Ready() {
				return b
			}
		}
	}
	return nil
}

// sleep arranges to wake at the next window, if there is work that this one has not taken.
func (f *Fleet) sleep() {
	switch {
	case f.present == 0 || !f.hasWork():
	case f.begins() > f.engine.Now():
		f.WakeBy(f.begins())
	default:
		f.WakeBy(f.following.Open)
	}
}
