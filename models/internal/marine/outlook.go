package marine

import (
	"cmp"
	"iter"
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
)

// What those who decide may ask about the time ahead. The answers are at best: no team is given more work.

// End returns the time from which the fleet has no windows.
func (f *Fleet) End() des.Time { return f.timetable.End }

// Start returns the first window, from a given time, in which a boat could begin a job that needs
// so much unbroken time at work.
func (f *Fleet) Start(from, job des.Time) timetable.Window {
	need := max(job, f.LeastJob(), f.MinWork) - f.MinWork
	w := f.timetable.Fitting(from, need)
	if w.Open < des.Never {
		w.Last -= need
	}
	return w
}

// NextWindow returns when the first such window from now opens.
func (f *Fleet) NextWindow(job des.Time) des.Time { return f.Start(f.engine.Now(), job).Open }

// Start is the fleet's, unless the boat is out, and so may yet take work until its trip has to end.
func (b *Boat) Start(from, job des.Time) timetable.Window {
	if b.stage == out && from+job < b.closes {
		return timetable.Window{Open: from, Last: b.closes - job - 1, Close: b.closes}
	}
	return b.Fleet.Start(from, job)
}

// Finish returns when a team that is free from a given time could have done so much work. It looks
// no further than until, and beyond that takes every hour to be workable.
func (b *Boat) Finish(from, work, until des.Time) des.Time {
	f := b.Fleet
	work = max(work, f.LeastJob())
	for w := b.Start(from, 0); w.Open < until; w = f.timetable.After(w) {
		hours := w.Last + max(f.MinWork, f.LeastJob()) - w.Open
		if work <= hours {
			return w.Open + work
		}
		work -= hours
	}
	return min(max(from, until)+work, des.Never)
}

// Slots yields from when the boat has room for each team of a size: those that are out, and at most so many more.
func (b *Boat) Slots(size, most int) iter.Seq[des.Time] {
	return func(yield func(des.Time) bool) {
		f, firstBack, seats := b.Fleet, des.Never, cmp.Or(b.Fleet.Passengers, math.MaxInt)
		for _, t := range b.teams {
			if firstBack, seats = min(firstBack, t.end), seats-min(t.size, size); !yield(t.end) {
				return
			}
		}
		for i := 1; i <= most && i*size <= seats && (f.Teams == 0 || len(b.teams)+i <= f.Teams); i++ {
			free := b.engine.Now()
			if !b.HasSeats(i * size) { // until a larger team is back
				free = firstBack
			}
			if !yield(free) {
				return
			}
		}
	}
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

// A hold is so many places, seats or technicians, that are taken until some time.
type hold struct {
	until  des.Time
	places int
}

// StaffedBy returns when one of the fleet's boats could have the seats and the technicians for one
// more team of n, as the teams that are out come back.
func (f *Fleet) StaffedBy(n int) des.Time {
	base, ashore, first := f.base, f.engine.Now(), des.Never
	if f.UsesPool && n > base.Pool.free {
		base.holds = base.holds[:0]
		for _, user := range base.Pool.users {
			for _, b := range user.Boats {
				if b.passage == 0 || user == f && f.RoundTheClock {
					b.holdTeams()
				} else if b.working > 0 { // those who are idle come ashore with the last team
					base.holds = append(base.holds, hold{b.lastTeamBack(), b.working + b.idle})
				}
			}
		}
		ashore = base.freeBy(n, base.Pool.size)
	}
	for _, b := range f.Boats {
		if !b.Present() {
			continue
		}
		base.holds = base.holds[:0]
		if b.holdTeams(); f.UsesPool && b.stage == out && !b.MayBoard() {
			if first = min(first, max(b.lastTeamBack(), ashore)); n <= b.working+b.idle {
				first = min(first, base.freeBy(n, b.working+b.idle))
			}
		} else {
			first = min(first, max(base.freeBy(n, cmp.Or(f.Passengers, unlimited)), ashore))
		}
	}
	return first
}

func (b *Boat) holdTeams() {
	for _, t := range b.teams {
		b.Fleet.base.holds = append(b.Fleet.base.holds, hold{t.end, t.size})
	}
}

func (b *Boat) lastTeamBack() des.Time {
	last := b.engine.Now()
	for _, t := range b.teams {
		last = max(last, t.end)
	}
	return last
}

// freeBy returns when the holds will leave n of so many places free.
func (base *Base) freeBy(n, places int) des.Time {
	slices.SortFunc(base.holds, func(a, b hold) int { return cmp.Compare(b.until, a.until) })
	for _, h := range base.holds {
		if n += h.places; n > places {
			return h.until
		}
	}
	return base.engine.Now()
}
