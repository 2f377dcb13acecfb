package marine

import (
	"cmp"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// Rest lasts until a day after the start, so whoever starts late is late the next day too. These rules keep
// one late start from shortening every day for as long as there is work, and minutes from costing a whole day.

// onTime is for how many days a start that is on time is taken to stay so, before a storm or an earlier dawn.
const onTime = 7

// rested returns how many technicians may begin their day now, for a task whose own limits may be nil.
// The others, whose rest ended too late, sit the day out.
func (f *Fleet) rested(own *timetable.Diary) int {
	if !f.rostered {
		return 0
	}
	pool := &f.base.Pool
	n := pool.free
	if i := len(pool.woken) - 1; i >= 0 && (f.RoundTheClock || pool.woken[i] > f.Shift.Began(f.engine.Now())) {
		from, latest := f.starts(own, pool.woken[i])
		for ; i >= 0 && pool.woken[i] > latest; i-- {
			n--
		}
		if n < pool.free { // the day may be the task's alone, and so open no window tomorrow
			f.WakeBy(from + des.Day)
		}
	}
	return n
}

// starts returns when today begins, and the latest time, up to a given one, at which it would do to start every
// day: short days would cost the work that waits at most a day more than sitting this one out.
func (f *Fleet) starts(own *timetable.Diary, by des.Time) (from, latest des.Time) {
	now, overhead := f.engine.Now(), f.Overhead(false)
	from, to := f.diary.Day(now)
	if own != nil {
		dawn, dusk := own.Day(now + overhead/2)
		from, to = max(from, dawn-overhead/2), min(to, dusk+overhead/2)
	}
	whole := min(to-from, f.hours) - overhead
	if by <= from || to == des.Never || whole <= 0 {
		return from, by
	}
	if today := f.Shift.Began(now) + des.Day; f.weighed != today {
		waiting, people := 0.0, 0
		for o := range f.Backlog.Orders {
			waiting, people = waiting+float64(o.Remaining)*float64(o.Technicians()), people+o.Technicians()
		}
		f.weighed, f.workEach = today, waiting/float64(min(max(people, 1), f.base.Pool.size))
	}
	days := min(f.workEach/float64(whole), onTime)
	return from, min(by, to-overhead-whole.Times(days/(days+2)))
}

// putsOff reports whether a daily plan that is due is put off, because more work would be done by waiting
// for some who are about to be rested.
func (f *Fleet) putsOff() bool {
	pool, now := &f.base.Pool, f.engine.Now()
	if !f.Daily || !f.rostered || f.planned >= f.window.Open { // which is decided once
		return false
	}
	f.planned = now
	wanted := f.wanted()
	done := func(people int, from des.Time) des.Time {
		people = min(people, wanted)
		return des.Time(people-people%max(f.Smallest, 1)) * (min(f.window.Close-from, f.hours) - f.Overhead(false))
	}
	people := pool.Free()
	_, latest := f.starts(nil, f.window.Last)
	most := done(people, now)
	for _, t := range pool.begun {
		if at := pool.restedAt(t); t.off <= now && at <= latest {
			if people++; done(people, at) > most {
				most, f.planned, f.Bottleneck = done(people, at), at, books.ForCrew
			}
		}
	}
	return f.planned > now
}

// wanted returns how many technicians today's plan could use.
func (f *Fleet) wanted() (people int) {
	base, began := f.base, f.Shift.Began(f.engine.Now())
	seats, teams := min(cmp.Or(f.Passengers*f.present, unlimited), base.Pool.size), cmp.Or(f.Teams*f.present, unlimited)
	base.sites = base.sites[:0]
	for o := range f.Backlog.Orders {
		if people >= seats || len(base.sites) == teams {
			break
		}
		if o.Raised <= began && !slices.Contains(base.sites, o.Site) {
			people, base.sites = people+o.Technicians(), append(base.sites, o.Site)
		}
	}
	return min(people, seats)
}

// Deprives reports whether the spell that the boat has planned for an order would begin a day for technicians
// whom an earlier order needs, and leave them resting through the next window that it has, or half a working day of it.
func (b *Boat) Deprives(o, earlier *work.Order, next func(*work.Order) timetable.Window) bool {
	pool, now, fresh := &b.Fleet.base.Pool, b.engine.Now(), o.Technicians()-b.idle
	if !b.Fleet.rostered || pool.free-fresh >= earlier.Technicians() {
		return false
	}
	for _, t := range pool.begun {
		if t.back <= now && t.off >= b.errand.off {
			fresh--
		}
	}
	if fresh <= 0 {
		return false
	}
	w, back := next(earlier), b.Planned().End+b.errand.pickUp
	if b.passage > 0 {
		back = b.homeAfter(max(back, b.lastTeamBack()))
	}
	possible := false
	for _, at := range [...]des.Time{w.Open, min(w.Last, w.Open+pool.hours/2-1)} { // at which all of its team must be there
		misses := func(back, off des.Time) bool {
			return off < max(back, at)+w.Close-w.Last && off-pool.hours+des.Day > at
		}
		spare := pool.size - earlier.Technicians()
		for _, t := range pool.begun {
			if _, back := b.Fleet.base.freeAt(t); misses(back, t.off) {
				spare--
			}
		}
		if spare >= fresh || spare >= 0 && !misses(back, now+pool.hours) {
			return false
		}
		possible = possible || spare >= 0
	}
	return possible
}
