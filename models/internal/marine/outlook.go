package marine

import (
	"cmp"
	"math"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// What those who decide may ask about the time ahead. The answers are at best: no team is given more work.

// End returns the time from which the fleet has no windows.
func (f *Fleet) End() des.Time { return f.diary.End }

// Start returns the first window, from a given time, in which a boat could begin a job that needs
// so much unbroken time at work.
func (f *Fleet) Start(from, job des.Time) timetable.Window { return f.start(from, job, nil) }

// StartOf is Start for an order, within its task's own limits too.
func (f *Fleet) StartOf(o *work.Order, from des.Time) timetable.Window {
	return f.start(from, o.UnbrokenTime(), f.base.limitsOf(o.Task))
}

func (f *Fleet) start(from, job des.Time, limits *timetable.Diary) (w timetable.Window) {
	now, extra := f.engine.Now(), max(job, f.LeastJob(), f.MinWork)-f.MinWork
	if from <= f.planned && f.planned+extra <= f.window.Last { // the day's plan has been put off, and is still to come
		from = min(from, f.window.Open)
	}
	if limits == nil {
		w = f.diary.Foreseen(now).Fitting(from, extra)
	} else {
		w = f.diary.Foreseen(now).Within(limits.Foreseen(now), from, extra, f.Overhead(false)/2, max(job, f.MinWork))
	}
	switch {
	case f.Daily:
		w.Open = max(w.Open, f.planned)
		w.Last, w.Close = w.Open, max(w.Close, w.Open+f.Overhead(false)+f.MinWork+extra)
	case w.Open < des.Never:
		w.Last -= extra
	}
	return w
}

// Opening returns when the fleet's next window is forecast to open, or now if it is open.
func (f *Fleet) Opening() des.Time {
	if now := f.engine.Now(); f.diary.Fallible() {
		return f.diary.Foreseen(now).Next(now).Open
	}
	return f.Window().Open
}

// NextWindow returns when the first such window from now opens.
func (f *Fleet) NextWindow(job des.Time) des.Time { return f.Start(f.engine.Now(), job).Open }

// Start is the fleet's, unless the boat is out, and so may yet take work until its trip has to end.
func (b *Boat) Start(from, job des.Time) timetable.Window {
	if b.stage == out && from+job < b.closes && !b.Fleet.Daily {
		return timetable.Window{Open: from, Last: b.closes - job - 1, Close: b.closes}
	}
	return b.Fleet.Start(from, job)
}

// Finish returns when a team that is free from a given time could have done so much work. It looks
// no further than until, or the fleet's End, and beyond that takes every hour to be workable.
func (b *Boat) Finish(from, work, until des.Time) des.Time {
	f := b.Fleet
	work, until = max(work, f.LeastJob()), min(until, f.End())
	for w := b.Start(from, 0); w.Open < until; w = f.diary.Foreseen(f.engine.Now()).After(w) {
		hours := w.Last + max(f.MinWork, f.LeastJob()) - w.Open
		if f.Daily {
			hours = f.diary.Spare(w) + f.MinWork
		}
		if work <= hours {
			return w.Open + work
		}
		work -= hours
	}
	return min(max(from, until)+work, des.Never)
}

// TeamsEach returns how many teams of a size one boat can have out.
func (f *Fleet) TeamsEach(size int) int {
	teams := cmp.Or(f.Teams, unlimited)
	if f.Passengers > 0 && size > 0 {
		return min(teams, f.Passengers/size)
	}
	return teams
}

// MostTeams returns how many teams of a size the farm's technicians, or for tugs its quay, allow at once.
func (f *Fleet) MostTeams(size int) int {
	if _, tug := f.Craft.(Tug); tug {
		return cmp.Or(f.base.office.QuaySlots(), math.MaxInt)
	}
	if f.UsesPool && size > 0 {
		return f.base.Pool.size / size
	}
	return math.MaxInt
}

// Berths fills in the quay's, as they are taken now. Each is free at best when its turbine's work is done.
func (f *Fleet) Berths(berths *Places) {
	slots := f.base.office.QuaySlots()
	if berths.Reset(slots); slots == 0 { // any number
		return
	}
	for site := range f.base.office.Berthed {
		berths.Take(1, f.PortDone(site.Free(), site.PortWork()))
	}
}

// PortDone returns when the port could have done so much work on a turbine that it has from a given time.
func (f *Fleet) PortDone(from, work des.Time) des.Time {
	return f.base.fleets[f.base.office.PortCrews().Index].Boats[0].Finish(from, work, des.Never)
}

// StaffedBy returns when one of the fleet's boats could have the seats and the technicians for one
// more team of n, as the teams that are out come back.
func (f *Fleet) StaffedBy(n int) des.Time {
	ashore, first := f.PooledBy(n), des.Never
	for _, b := range f.Boats {
		switch {
		case !b.Present():
		case f.UsesPool && b.stage == out && !b.MayBoard():
			if first = min(first, max(b.lastTeamBack(), ashore)); n <= b.working+b.idle {
				first = min(first, b.freeBy(n, b.working+b.idle))
			}
		default:
			first = min(first, max(b.freeBy(n, f.Passengers), ashore))
		}
	}
	return first
}

// PooledBy returns when the pool could have n technicians for the fleet.
func (f *Fleet) PooledBy(n int) des.Time {
	pool, places, ashore := &f.base.Pool, &f.base.places, f.engine.Now()
	if f.UsesPool && n > pool.size {
		return des.Never
	}
	if f.rostered {
		ashore = max(ashore, f.restedBy(n))
	} else if f.UsesPool && n > pool.free {
		places.Reset(pool.size)
		for _, user := range pool.users {
			for _, b := range user.Boats {
				if b.passage == 0 || user == f && f.RoundTheClock {
					b.holdTeams(places)
				} else if b.working > 0 { // those who are idle come ashore with the last team
					places.Take(b.working+b.idle, b.lastTeamBack())
				}
			}
		}
		ashore = max(ashore, places.FreeBy(n))
	}
	return ashore
}

// MakesUpBy returns when, after [Boat.FillUp], a boat could make up a team of n on this trip, or [des.Never].
func (b *Boat) MakesUpBy(n int) des.Time {
	if most := b.working + b.Hands(); most >= n {
		if t := b.freeBy(n, most); t < b.lastCall {
			return t
		}
	}
	return des.Never
}

// freeBy returns when the boat's teams will leave n of so many places free.
func (b *Boat) freeBy(n, of int) des.Time {
	places := &b.Fleet.base.places
	places.Reset(of)
	b.holdTeams(places)
	return max(places.FreeBy(n), b.engine.Now())
}

func (b *Boat) holdTeams(places *Places) {
	for _, t := range b.teams {
		places.Take(t.size, t.end)
	}
}

func (b *Boat) lastTeamBack() des.Time {
	last := b.engine.Now()
	for _, t := range b.teams {
		last = max(last, t.end)
	}
	return last
}
