package dispatch

import (
	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// An order that cannot go now may be passed, but keeps its turn. One that lacks people or seats is
// passed only by spells that end before it could have had them. And if a job that passes it is left
// unfinished, it stays ahead of that job.
//
// Fleets that share technicians hold to this too, or boats that sail at dawn would take, every day,
// the people whom a larger job needs at eight.

// held are the orders that a line has had to pass over.
type held struct {
	unfit *work.Order // the first in this round that needs a longer window
	short *work.Order // the first in this round that lacks people or seats,
	turn  des.Time    // and when it could go, once that is worked out

	claim    *work.Order // the first that lacked technicians, in this round or an earlier one
	claimMet bool        // this round has come to it
}

// busy is the obstacle of an order that needs nothing which other orders could take.
const busy = books.Attended

// obstacle says why a boat cannot put a team on an order now, if it cannot.
func (r *Rolling) obstacle(l *line, b *marine.Boat, o *work.Order) books.Cause {
	switch {
	case o.Site.HasTeam(), b.Finishing && !o.BegunBy(b.Log):
		return busy
	case o.LacksSlot():
		return books.ForQuay
	case !b.Plan(o):
		return books.ForWeather
	}
	switch n := o.Technicians(); {
	case n == 0:
		return books.NoCause
	case !b.HasSeats(n):
		return books.ForVessel
	case l.UsesPool && n > b.Idle()+r.pool.Free():
		return books.ForCrew
	case l.UsesPool && n > b.Idle() && !b.MayBoard():
		return books.ForVessel
	case l.short != nil && b.Planned().End > r.turnOfShort(l):
		return books.ForVessel
	case l.UsesPool && r.claims > 0 && r.claimed(l, b, o):
		return books.ForCrew
	}
	return books.NoCause
}

// worse returns the one of two boats' obstacles that says most about the order: that of the boat which came nearer to going.
func worse(a, b books.Cause) books.Cause {
	nearness := [...]int{busy: 1, books.ForQuay: 2, books.ForWeather: 3, books.ForVessel: 4, books.ForCrew: 5}
	if nearness[b] > nearness[a] {
		return b
	}
	return a
}

// claimed reports whether an order would take technicians whom an earlier one, of another fleet, is waiting for.
func (r *Rolling) claimed(l *line, b *marine.Boat, o *work.Order) bool {
	left := r.pool.Free() - max(o.Technicians()-b.Idle(), 0)
	for i := range r.lines {
		c := r.lines[i].claim
		if c != nil && c.Outranks(o) && !waitsIn(c, l.Backlog) && left < c.Technicians() && b.Planned().End > r.turnOf(c) {
			return true
		}
	}
	return false
}

func waitsIn(o *work.Order, backlog *work.Backlog) bool {
	for b := range o.Backlogs {
		if b == backlog {
			return true
		}
	}
	return false
}

func (r *Rolling) turnOfShort(l *line) des.Time {
	if l.turn == 0 {
		l.turn = r.turnOf(l.short)
	}
	return l.turn
}

// turnOf returns the soonest that an order could have its team and a window.
func (r *Rolling) turnOf(o *work.Order) des.Time {
	turn, job := des.Never, des.Time(0)
	if o.Task.Unbroken {
		job = o.Remaining
	}
	for backlog := range o.Backlogs {
		f := r.lines[backlog.Index].Fleet
		turn = min(turn, f.Start(f.StaffedBy(o.Technicians()), job).Open)
	}
	return turn
}

// passOver notes why a line cannot take an order, and ends its round if nothing behind could go either.
func (r *Rolling) passOver(l *line, o *work.Order) {
	switch obstacle := l.obstacle; obstacle {
	case busy, books.ForQuay:
		if obstacle == books.ForQuay {
			l.explain(obstacle)
		} else if !o.Site.HasTeam() {
			l.explain(books.ForVessel)
		}
		if l.claim == o {
			r.stake(l, nil)
		}
		return
	case books.ForWeather:
		if l.unfit == nil && o.Task.Unbroken {
			l.unfit, o.Watched = o, true
		}
	default:
		if l.short == nil {
			l.short, l.turn, o.Watched = o, 0, true
			if obstacle == books.ForCrew && !l.claimMet && r.pool.Shared() {
				r.stake(l, o)
			}
		}
	}
	l.explain(l.obstacle)
	l.claimMet = l.claimMet || l.claim == o
	hands := 0
	for _, b := range l.boats {
		hands = max(hands, b.Hands())
	}
	if l.short != nil && l.Smallest > 0 && (hands < l.Smallest || l.turn == r.engine.Now() && l.turn > 0 && l.TakesTime) {
		l.boats = l.boats[:0]
	} else if l.short != nil {
		l.Backlog.PassLarger(hands)
	}
}

// stake makes an order, or none, the line's claim on technicians.
func (r *Rolling) stake(l *line, o *work.Order) {
	switch {
	case l.claim == o:
		return
	case l.claim != nil:
		r.claims--
		r.pool.WakeUsers()
	}
	if l.claim = o; o != nil {
		r.claims++
	}
}

// keepPlaces keeps the orders that a job is about to pass ahead of it, if it will be left unfinished.
func (r *Rolling) keepPlaces(l *line, b *marine.Boat, job *work.Order) {
	if b.Planned().Left == 0 {
		return
	}
	keep := func(o *work.Order) {
		switch {
		case o == nil || !o.Outranks(job) && o != l.short && o != l.unfit:
		case job.Task.Stop == work.UntilDone:
			o.Promote(work.WithKeptOff)
		case o.Lane == job.Lane:
			o.Promote(work.WithBegun)
		}
	}
	keep(l.unfit)
	keep(l.short)
	if l.UsesPool {
		for i := range r.lines {
			keep(r.lines[i].claim)
		}
	}
}

// Forget implements [work.Ranking].
func (r *Rolling) Forget(o *work.Order) {
	for backlog := range o.Backlogs {
		l := &r.lines[backlog.Index]
		if l.unfit == o {
			l.unfit = nil
		}
		if l.short == o {
			l.short = nil
		}
		if l.claim == o {
			r.stake(l, nil)
		}
	}
}

// Left lifts the fleet's claim, if it has one.
func (r *Rolling) Left(f *marine.Fleet) { r.stake(&r.lines[f.Backlog.Index], nil) }
