package models

import (
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/ledger"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// A Fleet is the vessels of one class in a running simulation, and the work that waits for them.
//
// A fleet sleeps until it has work and a window to do it in, so idle shifts cost no events.
type Fleet struct {
	sim       *Simulation
	spec      *Vessel
	boats     []*boat
	timetable timetable.Timetable
	access    *timetable.Index
	usual     des.Time // passage, outside any slow season
	ashore    bool     // it stands for remote work or the port's crews, not for vessels
	backfills bool     // every team is back by the end of the shift, so small jobs cannot starve large
	takesTime bool     // some of its tasks do
	smallest  int      // the fewest technicians that any of its tasks needs
	usesPool  bool     // some of its tasks need the farm's technicians
	logistics ledger.Account
	labour    ledger.Account
	backlog
	fleetState
}

type fleetState struct {
	window    timetable.Window // the one that is open, or else the next
	following timetable.Window
	wake      des.Handle
	wakeAt    des.Time

	hired     int  // boats called or on hire
	present   int  // boats ready for work, or at it
	calling   int  // orders that call it: queued, or expected
	urgent    int  // those of the calling that are
	expected  int  // those that still await their spare
	summoned  bool // the policy is owed a CrewOnSite
	demanded  bool // the policy has called it, work or no work
	onHire    ledger.Gauge
	notBefore des.Time // no call brings a vessel sooner, since one has left for the closed season

	stalled    int      // turbines that are stopped waiting for it
	shared     des.Time // the time up to which their wait is shared out among causes
	bottleneck cause    // what holds them up while the window is open

	use fleetUse
}

// Name returns the name of the fleet's class of vessel.
func (f *Fleet) Name() string { return f.spec.Name }

// Vessel returns the description of the fleet's vessels. It must not be changed.
func (f *Fleet) Vessel() *Vessel { return f.spec }

// OnHire returns how many of the fleet's vessels are at the farm's disposal now.
func (f *Fleet) OnHire() int { return f.onHire.Count() }

// Called returns how many of the fleet's vessels have been called and have yet to come.
func (f *Fleet) Called() int { return f.hired - f.OnHire() }

// Backlog returns how many orders are waiting for the fleet.
func (f *Fleet) Backlog() int { return f.queued }

// NextWindow returns the first time from now at which a vessel of the fleet could set out and give
// a team the given unbroken time at work, or [des.Never]. The forecast is perfect.
func (f *Fleet) NextWindow(work des.Time) des.Time {
	return f.timetable.Fitting(f.sim.now(), work-f.spec.MinWork).Open
}

func (s *Simulation) newFleet(v *Vessel) *Fleet {
	f := &Fleet{
		sim: s, spec: v, timetable: v.timetable(s.model.end), smallest: math.MaxInt,
		logistics: s.books.Open(ledger.Logistics), labour: s.books.Open(ledger.Labour),
	}
	f.usual = v.passage(v.PortDistance, false)
	f.backfills = !f.timetable.Shift.Always()
	f.lanes = make([]lane, 1+lanesPerPriority*len(s.priorities))
	if f.timetable.Weather != nil {
		f.access = s.model.index(s.model.farm.Weather, v.Limits)
	}
	for i := range v.Count {
		b := &boat{fleet: f, number: i + 1}
		if f.boats = append(f.boats, b); v.AccessCost > 0 {
			b.visited = make([]int, len(s.assets))
		}
	}
	s.books.Accrue(f.logistics, float64(v.DayRate), des.Day, &f.onHire)
	s.books.Accrue(f.labour, float64(v.CrewDayRate), des.Day, &f.onHire)
	s.fleets = append(s.fleets, f)
	if v.CallAt.LostOutput > 0 {
		s.outputWatchers = append(s.outputWatchers, f)
	}
	return f
}

// newShoreFleet returns a fleet for work that needs no vessel: one "boat" that is always there.
func (s *Simulation) newShoreFleet(v Vessel) *Fleet {
	v.Count, v.MinWork = 1, 1
	f := s.newFleet(&v)
	f.ashore = true
	return f
}

func (s *Simulation) remote() *Fleet {
	if s.remoteFleet == nil {
		s.remoteFleet = s.newShoreFleet(Vessel{Name: "remote"})
	}
	return s.remoteFleet
}

// passage returns the time between port and site for a vessel that sets out at t.
func (f *Fleet) passage(t des.Time) des.Time {
	if f.spec.slowed(t) {
		return f.spec.passage(f.spec.PortDistance, true)
	}
	return f.usual
}

// expect notes that the fleet may be given a task.
func (f *Fleet) expect(t *task) {
	f.smallest = min(f.smallest, t.Technicians)
	f.takesTime = f.takesTime || t.varies || t.duration > 0 || t.Tow
	canRunShort := f.sim.model.farm.Technicians.Count > 0 || f.spec.commutes() && f.usual > 0 // ashore, or aboard
	f.usesPool = f.usesPool || canRunShort && t.Technicians > 0 && !f.spec.OwnCrew && !t.Tow
}

func (f *Fleet) reset() {
	f.fleetState = fleetState{wakeAt: des.Never, bottleneck: forVessel}
	clear(f.lanes)
	f.queued, f.cursor = 0, nil
	if f.access != nil {
		f.timetable.Weather.Play(f.access, f.sim.years)
	}
	f.timetable.Reset()
	f.window = f.timetable.Next(0)
	f.following = f.timetable.After(f.window)
	for _, b := range f.boats {
		b.boatState = boatState{}
	}
	f.startHiring()
}

// nudge makes the fleet look at its backlog as soon as it can work. It is woken after the other
// events of that instant, so that orders which coincide share one visit.
func (f *Fleet) nudge() {
	if f.present == 0 || f.wakeAt == f.sim.now() {
		return
	}
	if f.spec.Hire != Permanent {
		f.wakeBy(f.sim.now()) // even with no window, a vessel may be free to leave
	} else if f.queued > 0 || f.summoned {
		f.catchUp()
		f.wakeBy(max(f.sim.now(), f.window.Open))
	}
}

func (f *Fleet) wakeBy(t des.Time) {
	if t >= f.wakeAt {
		return
	}
	if f.wakeAt == des.Never {
		f.wake = f.sim.events.wake.At(t, f)
	} else {
		f.sim.engine.Move(f.wake, t)
	}
	f.wakeAt = t
}

// work gives the policy its opportunity, puts the boats to work, and has those that are done let go.
func (f *Fleet) work() {
	f.catchUp()
	open := f.present > 0 && f.window.Open <= f.sim.now()
	if open && f.summoned {
		f.sim.planner.spotBoat = f.readyOnTheSpot()
		f.sim.offer(Opportunity{Kind: CrewOnSite, Fleet: f})
		f.summoned, f.demanded = false, false
		f.sim.planner.workOnTheSpot()
	}
	f.wakeAt = des.Never
	if open {
		f.deploy()
	}
	if f.spec.Hire != Permanent {
		f.sim.events.dismiss.After(0, f)
	}
	f.sleep()
}

// deploy gives work first to the boats that are out, which saves a sailing.
func (f *Fleet) deploy() {
	if f.takesTime {
		f.prioritise()
	}
	f.bottleneck = forVessel
	if f.usesPool && f.sim.pool.free < f.smallest {
		f.bottleneck = forCrew
	}
	for _, b := range f.boats {
		if b.phase == out && f.queued > 0 && b.hands() >= f.smallest {
			b.deploy()
		}
	}
	for _, b := range f.boats {
		if b.phase == ready && f.queued > 0 {
			queued := f.queued
			if b.deploy(); f.queued == queued && !b.expired {
				return // what one boat in port cannot do, the others cannot either
			}
		}
	}
}

// sleep arranges to wake at the next window, if there is work that this one has not taken.
func (f *Fleet) sleep() {
	switch {
	case f.present == 0 || f.queued == 0 && !f.summoned:
	case f.window.Open > f.sim.now():
		f.wakeBy(f.window.Open)
	default:
		f.wakeBy(f.following.Open)
	}
}
