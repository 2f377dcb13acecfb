package marine

import (
	"cmp"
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

// Start is the fleet's, unless the boat is out, and so may yet take work until its trip has to end.
func (b *Boat) Start(from, job des.Time) timetable.Window {
	if b.stage == out && from+job < b.closes {
		return timetable.Window{Open: from, Last: b.closes - job - 1, Close: b.closes}
	}
	return b.Fleet.Start(from, job)
}

// Capacity returns how many more teams of a size the boat could start between two times, and how
// many more ticks of work its teams could do by the later.
func (b *Boat) Capacity(from, until des.Time, size int) (teams int, work float64) {
	f := b.Fleet
	w, hours := b.Start(from, 0), des.Time(0)
	if w.Open > until {
		return 0, 0
	}
	for ; w.Open < until; w = f.timetable.After(w) {
		hours += max(min(w.Last+f.MinWork, until, f.End())-w.Open, 0)
	}
	var teamHours, seatHours float64 // of the spells that are under way
	for _, t := range b.teams {
		left := float64(min(t.end-from, hours))
		teamHours, seatHours = teamHours+left, seatHours+left*float64(t.size)
	}
	teams, work = math.MaxInt32, math.Inf(1)
	if f.Teams > 0 {
		teams, work = f.Teams-len(b.teams), float64(f.Teams)*float64(hours)-teamHours
	}
	if f.Passengers > 0 && size > 0 {
		teams, work = min(teams, (f.Passengers-b.working)/size), min(work, (float64(f.Passengers)*float64(hours)-seatHours)/float64(size))
	}
	return teams, work
}

// StaffedBy returns when one of the fleet's boats will have the seats, and the farm the technicians,
// for one more team of n, as the teams that are out come back.
func (f *Fleet) StaffedBy(n int) des.Time {
	base, seats := f.base, des.Never
	for _, b := range f.Boats {
		if b.Present() && b.HasSeats(n) {
			seats = f.engine.Now()
			break
		}
		if b.Present() {
			base.spells = append(base.spells[:0], b.teams...)
			seats = min(seats, base.freeBy(n, f.Passengers))
		}
	}
	if !f.UsesPool || n <= base.Pool.size-base.Pool.working {
		return seats
	}
	base.spells = base.spells[:0]
	for _, user := range base.Pool.users {
		for _, b := range user.Boats {
			base.spells = append(base.spells, b.teams...)
		}
	}
	return max(seats, base.freeBy(n, base.Pool.size))
}

// freeBy returns when the spells will leave n of so many places free.
func (base *Base) freeBy(n, places int) des.Time {
	slices.SortFunc(base.spells, func(a, b *team) int { return cmp.Compare(b.end, a.end) })
	for _, t := range base.spells {
		if n += t.size; n > places {
			return t.end
		}
	}
	return base.engine.Now()
}
