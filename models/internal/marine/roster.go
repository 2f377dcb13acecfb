package marine

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/phase"
	"github.com/fulmar-sim/fulmar/models/internal/wakeup"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// A roster follows each technician from the start of a working day to the end of the rest after it. It is
// kept only where there are both working hours and a limit on the technicians.
type roster struct {
	hours   des.Time     // the longest day; 0 is any
	begun   []technician // the first to have begun comes first
	settled int          // none after so many of them is in the pool, or on the way to it
	woken   []des.Time   // when the rest of each who is free ended, if they have had one
	rested  *wakeup.Call // for the next who is rested or, if awaited, is back
	awaited bool         // a fleet is shorthanded
}

// A technician is one who has begun a day.
type technician struct {
	off  des.Time // when it ends
	back des.Time // when free for more, or des.Never
	with holder   // until then
}

// A holder is the index of the asset whose team a technician is in, or the complement of a boat's.
type holder int

// holder returns who has the technicians that the boat sends to an asset: itself, until it has sailed back.
func (b *Boat) holder(site *work.Site) holder {
	if b.passage > 0 {
		return holder(^b.index)
	}
	return holder(site.Index)
}

// KeepHours limits a technician's working day. Rest follows until a whole day after its start.
func (p *Pool) KeepHours(hours des.Time) {
	if p.hours = hours; hours > 0 && p.Limited() {
		p.rested = wakeup.New(p.engine, "rested", phase.Freeing, p.review)
	}
}

func (p *Pool) restedAt(t technician) des.Time { return max(t.off-p.hours+des.Day, t.back) }

// review makes those who are rested free for a new day.
func (p *Pool) review() (next des.Time) {
	now := p.engine.Now()
	rested := 0
	for ; rested < len(p.begun) && p.restedAt(p.begun[rested]) <= now; rested++ {
		p.woken = append(p.woken, now)
	}
	p.begun, p.settled, p.free = slices.Delete(p.begun, 0, rested), p.settled-rested, p.free+rested
	for _, f := range p.users {
		if f.shorthanded {
			f.shorthanded = false
			f.Wake()
		}
	}
	p.awaited = false
	return p.nextRested()
}

func (p *Pool) nextRested() des.Time {
	if len(p.begun) == 0 {
		return des.Never
	}
	return p.restedAt(p.begun[0])
}

// Shorthanded notes that an order lacks people or seats, so that the fleet is woken when any are back or rested.
func (f *Fleet) Shorthanded() {
	p := &f.base.Pool
	if f.shorthanded = true; p.rested == nil || p.awaited {
		return
	}
	p.awaited = true
	for _, t := range p.begun[:p.settled] {
		if t.back > p.engine.Now() && t.back < t.off {
			p.rested.By(t.back)
		}
	}
}

// onUntil returns how many in the pool could work until a given time, which is within a day's hours.
func (p *Pool) onUntil(until des.Time) int {
	n, now := p.free, p.engine.Now()
	for _, t := range p.begun[:p.settled] {
		if t.back <= now && t.off >= until {
			n++
		}
	}
	return n
}

// choose finds n who can work at least until one time, and returns how many could, up to n or more. It would have them until
// another, and then takes those who began first, to spare the others' day; or else those who can stay longest.
// So many who are rested may go as well. off is when the first of the n must stop.
func (p *Pool) choose(n int, least, wanted des.Time, rested int) (able int, off des.Time) {
	now := p.engine.Now()
	able, off = rested, now+p.hours
	for i := p.settled - 1; i >= 0 && p.begun[i].off >= least && (able < n || p.begun[i].off >= wanted); i-- {
		if t := &p.begun[i]; t.back <= now {
			able, off = able+1, t.off
		}
	}
	return able, off
}

// take takes n from the pool, none of whose days ends before off.
func (p *Pool) take(n int, off des.Time, by holder) {
	if p.rested == nil {
		p.free -= n
		return
	}
	now := p.engine.Now()
	for i := 0; i < p.settled && n > 0; i++ {
		if t := &p.begun[i]; t.back <= now && t.off >= off {
			t.back, t.with, n = des.Never, by, n-1
		}
	}
	for range n {
		p.begun = append(p.begun, technician{now + p.hours, des.Never, by})
	}
	p.free -= n
	p.woken = slices.Delete(p.woken, 0, max(len(p.woken)-p.free, 0)) // the longest rested have gone
}

// enrol is [Boat.board] under a roster, for the order that the boat last planned.
func (b *Boat) enrol(o *work.Order) {
	n, off := o.Technicians(), b.errand.off
	if b.passage > 0 && n > b.idle && off < b.closes {
		b.closes, b.lastCall = off, b.lastCall-(b.closes-off)
	}
	b.Fleet.base.Pool.take(max(n-b.idle, 0), off, b.holder(o.Site))
	b.idle = max(b.idle-n, 0)
}

// release has those whom a holder has taken be back at a given time.
func (p *Pool) release(by holder, back des.Time) {
	for i, begun := 0, p.begun; i < len(begun); i++ {
		if t := &begun[i]; t.with == by && t.back == des.Never {
			t.back, p.settled = back, max(p.settled, i+1)
		}
	}
	if p.rested.By(p.nextRested()); p.awaited {
		p.rested.By(back)
	}
}

// restedBy returns when, at best, n technicians could be had for a trip of the fleet.
func (f *Fleet) restedBy(n int) des.Time {
	base, pool := f.base, &f.base.Pool
	if n <= pool.free {
		return 0
	}
	base.places.Reset(pool.size)
	for rest := pool.begun; len(rest) > 0; {
		t, alike := rest[0], 1
		for alike < len(rest) && rest[alike] == t { // as are those of one team
			alike++
		}
		if t.back, _ = base.freeAt(t); t.off < t.back+f.Overhead(false)+f.MinWork {
			t.back = pool.restedAt(t)
		}
		base.places.Take(alike, t.back)
		rest = rest[alike:]
	}
	return base.places.FreeBy(n)
}

// freeAt returns when, at best, a technician will have no job, and when they will be back in the pool.
func (base *Base) freeAt(t technician) (free, back des.Time) {
	switch {
	case t.back < des.Never:
		free = t.back
	case t.with < 0:
		b := base.boats[^t.with]
		return b.lastTeamBack(), b.homeAfter(b.lastTeamBack())
	default:
		free = base.teams[t.with].end
	}
	free = max(free, base.engine.Now())
	return free, free
}

// homeAfter returns when a boat that commutes will be back, if it begins to collect its teams at a given time.
func (b *Boat) homeAfter(t des.Time) des.Time { return min(t+b.closes-b.lastCall, b.closes) }
