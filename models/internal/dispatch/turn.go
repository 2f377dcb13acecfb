package dispatch

import (
	"math"
	"slices"

	"github.com/fulmar-sim/fulmar/des"
	"github.com/fulmar-sim/fulmar/models/internal/books"
	"github.com/fulmar-sim/fulmar/models/internal/marine"
	"github.com/fulmar-sim/fulmar/models/internal/timetable"
	"github.com/fulmar-sim/fulmar/models/internal/work"
)

// An order that cannot go now may be passed, but keeps its turn. One that lacks people or seats is
// passed only by spells that end before it could have had them. And if a job that passes it is left
// unfinished, it stays ahead of that job.
//
// Fleets that share technicians hold to this too, or boats that sail at dawn would take, every day,
// the people whom a larger job needs at eight. So do fleets that want the same asset.

// held are the orders that a line has had to pass over.
type held struct {
	unfit *work.Order // the first in this round that needs a longer window
	short *work.Order // the first in this round that lacks people or seats,
	turn  des.Time    // and when it could go; negative until that is needed

	claim    *work.Order // the first that lacked technicians, in this round or an earlier one
	claimMet bool        // this round has come to it
}

// An obstacle is why a boat cannot put a team on an order now. The later, the nearer it came to going.
type obstacle uint8

const (
	none     obstacle = iota
	occupied          // the asset has a team, or is kept for an earlier order
	tooLate           // for today's plan
	timeUp            // the boat takes no new jobs
	noSlot
	kept // the people or the room, for an earlier order that awaits its hour
	noLight
	noTime
	noBoat // with the seats, or with the people aboard
	noCrew
)

var causes = [...]books.Cause{tooLate: books.ForShift, timeUp: books.ForVessel, noSlot: books.ForQuay, kept: books.ForCrew, noLight: books.ForShift, noTime: books.ForWeather, noBoat: books.ForVessel, noCrew: books.ForCrew}

func (r *Coordinator) obstacle(l *line, b *marine.Boat, o *work.Order) obstacle {
	n := o.Technicians()
	switch {
	case o.Site.HasTeam():
		return occupied
	case l.Daily && r.tooLate(l, o):
		return tooLate
	case b.TimeUp(o):
		return timeUp
	case o.LacksSlot():
		return noSlot
	case !b.Plan(o):
		return l.lackOfTime(b)
	case r.waiting[o.Site.Index] != nil && r.reserved(l, b, o):
		return occupied
	case n == 0:
	case !b.HasSeats(n) || b.Berthless(n):
		return noBoat
	case l.UsesPool && n > b.Idle()+b.Ashore():
		return noCrew
	case l.UsesPool && n > b.Idle() && !b.MayBoard():
		return noBoat
	}
	if l.short != nil || l.unfit != nil || r.claims > 0 || len(r.awaiting) > 0 || r.pool.Contested(n) {
		return r.outOfTurn(l, b, o)
	}
	return none
}

// lackOfTime returns why a boat's plan failed.
func (l *line) lackOfTime(b *marine.Boat) obstacle {
	if b.Barred() != books.NoCause {
		l.barred++
	}
	if b.Barred() == books.ForShift {
		return noLight
	}
	return noTime
}

// reserved reports whether an order's asset is kept for an earlier one, of another fleet, that found a team there.
func (r *Coordinator) reserved(l *line, b *marine.Boat, o *work.Order) bool {
	w := r.waiting[o.Site.Index]
	return w.Outranks(o) && !waitsIn(w, l.Backlog) && (delays(b, o, w, r.turnOf(w)) || r.deprives(b, o, w))
}

// outOfTurn returns what an order that could go has to leave for earlier ones.
func (r *Coordinator) outOfTurn(l *line, b *marine.Boat, o *work.Order) obstacle {
	switch {
	case o.Technicians() == 0:
	case l.short != nil && delays(b, o, l.short, r.turnOfShort(l)):
		return noBoat
	case l.UsesPool && r.claims > 0 && r.claimed(l, b, o),
		l.unfit != nil && r.deprives(b, o, l.unfit), l.short != nil && r.deprives(b, o, l.short):
		return noCrew
	}
	switch earlier := r.displaced(l, b, o); {
	case earlier == nil:
		return none
	case earlier.Site == o.Site:
		return occupied
	}
	return kept
}

// tooLate reports whether an order was raised after the shift began, and not by the policy for this very plan.
func (r *Coordinator) tooLate(l *line, o *work.Order) bool {
	now := r.engine.Now()
	return o.Raised > l.Shift.Began(now) && (o.Raised < now || !o.IsPreventive())
}

// claimed reports whether an order would take technicians whom an earlier one, of another fleet, is waiting for.
func (r *Coordinator) claimed(l *line, b *marine.Boat, o *work.Order) bool {
	left := b.LeavesAshore(o.Technicians())
	for i := range r.lines {
		c := r.lines[i].claim
		if c != nil && c.Outranks(o) && !waitsIn(c, l.Backlog) &&
			(left < c.Technicians() && delays(b, o, c, r.turnOf(c)) || r.deprives(b, o, c)) {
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

// delays reports whether the spell that a boat has planned for an order would outlast the turn of an earlier one. On
// the same asset it must end sooner, or teams that finish at that instant would find it occupied, and be sent elsewhere.
func delays(b *marine.Boat, o, earlier *work.Order, turn des.Time) bool {
	end := b.Planned().End
	return end > turn || end == turn && o.Site == earlier.Site
}

// deprives reports whether the rest after that spell would keep an earlier order from its team.
func (r *Coordinator) deprives(b *marine.Boat, o, earlier *work.Order) bool {
	return r.usesPool(earlier) && b.Deprives(o, earlier, r.windowOf)
}

func (r *Coordinator) usesPool(o *work.Order) bool {
	for backlog := range o.Backlogs {
		if l := &r.lines[backlog.Index]; l.UsesPool && l.Present() > 0 {
			return o.Technicians() > 0
		}
	}
	return false
}

func (r *Coordinator) turnOfShort(l *line) des.Time {
	if l.turn < 0 {
		l.turn = r.turnOf(l.short)
	}
	return l.turn
}

// turnOf returns the soonest that an order could have its team and a window.
func (r *Coordinator) turnOf(o *work.Order) des.Time { return r.windowOf(o).Open }

func (r *Coordinator) windowOf(o *work.Order) timetable.Window {
	first := timetable.Window{Open: des.Never, Last: des.Never, Close: des.Never}
	for backlog := range o.Backlogs {
		f := r.lines[backlog.Index].Fleet
		if w := f.StartOf(o, f.StaffedBy(o.Technicians())); w.Open < first.Open {
			first = w
		}
	}
	return first
}

// passOver notes why a line cannot take an order.
func (r *Coordinator) passOver(l *line, o *work.Order) {
	if l.obstacle > occupied && !l.explained {
		if l.Bottleneck, l.explained = causes[l.obstacle], true; l.obstacle == noTime && l.barred == 0 {
			l.Bottleneck = l.Shortener()
		}
	}
	switch w := &r.waiting[o.Site.Index]; {
	case o.Site.HasTeam() && (*w == nil || o.Outranks(*w)):
		*w, o.Watched = o, true
	case *w == o && (l.obstacle == timeUp || l.obstacle == noSlot):
		r.release(o)
	}
	switch {
	case l.obstacle < noTime && l.claim == o: // technicians would not help it
		r.stake(l, nil)
	case l.obstacle == noTime && l.unfit == nil && o.Task.Unbroken:
		l.unfit, o.Watched = o, true
	case l.obstacle > noTime && l.short == nil:
		l.short, l.turn, o.Watched = o, -1, true
		if l.obstacle == noCrew && !l.claimMet && r.pool.Shared() {
			r.stake(l, o)
		}
	}
	if l.obstacle > noTime {
		l.Shorthanded()
	}
	if l.barred > 0 {
		r.await(o)
	}
	if (l.barred == len(l.boats) || l.obstacle == kept) && !o.Task.Unbroken { // so are those like it
		l.Backlog.PassTask(o.Task)
	}
	if l.claimMet = l.claimMet || l.claim == o; l.short != nil {
		r.skipHopeless(l)
	}
}

// skipHopeless spares a line the orders that could not pass the one that is short.
func (r *Coordinator) skipHopeless(l *line) {
	hands := 0
	for _, own := range l.boats {
		hands = max(hands, own.boat.Hands())
	}
	if hands < l.Smallest || l.Smallest > 0 && l.turn == r.engine.Now() {
		l.boats = l.boats[:0]
	} else {
		l.Backlog.PassLarger(hands)
	}
}

// takeAlong puts those who are left ashore on a boat that is setting out, if it could then make up the
// team that the line is short of. Later jobs have been held back for that one, which should not wait for a
// second trip. They stay if another fleet has work of its own for them.
func (r *Coordinator) takeAlong(l *line) {
	var best *marine.Boat
	soonest := des.Never
	for _, b := range l.Boats {
		if _, loading := b.Loading(); loading {
			if t := b.MakesUpBy(l.short.Technicians()); t < soonest {
				best, soonest = b, t
			}
		}
	}
	if best != nil && !r.wantedElsewhere(l) {
		best.FillUp(math.MaxInt)
	}
}

// wantedElsewhere reports whether another fleet may need the same technicians, for work that the line cannot do.
func (r *Coordinator) wantedElsewhere(l *line) bool {
	if !r.pool.Limited() {
		return false
	}
	for i := range r.lines {
		if other := &r.lines[i]; other != l && other.UsesPool && other.Present() > 0 {
			for o := range other.Backlog.Orders {
				if !waitsIn(o, l.Backlog) {
					return true
				}
			}
		}
	}
	return false
}

// stake makes an order, or none, the line's claim on technicians.
func (r *Coordinator) stake(l *line, o *work.Order) {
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
func (r *Coordinator) keepPlaces(l *line, b *marine.Boat, job *work.Order) {
	if b.Planned().Left == 0 {
		return
	}
	keep := func(o *work.Order) {
		switch {
		case o == nil || !o.Outranks(job) && o != l.short && o != l.unfit:
		case job.Task.Stop == work.UntilDone:
			o.Promote(work.WithKeptOff)
		case o.Lane == job.Lane || r.BegunFirst && o.Task.Rank == job.Task.Rank:
			o.Promote(work.WithBegun)
		}
	}
	keep(l.unfit)
	keep(l.short)
	for _, a := range r.awaiting {
		if waitsIn(a.Order, l.Backlog) {
			keep(a.Order)
		}
	}
	if l.UsesPool {
		for i := range r.lines {
			keep(r.lines[i].claim)
		}
	}
}

// Forget implements [work.Ranking].
func (r *Coordinator) Forget(o *work.Order) {
	r.awaiting = slices.DeleteFunc(r.awaiting, func(a awaiting) bool { return a.Order == o })
	if r.waiting[o.Site.Index] == o {
		r.release(o)
	}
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

// release keeps an asset for an order no longer.
func (r *Coordinator) release(o *work.Order) {
	r.waiting[o.Site.Index] = nil
	for other := range o.Site.Orders {
		for backlog := range other.Backlogs {
			if !waitsIn(o, backlog) {
				backlog.Fleet.Wake()
			}
		}
	}
}

// Left lifts what was being kept for the fleet's orders.
func (r *Coordinator) Left(f *marine.Fleet) {
	r.stake(&r.lines[f.Backlog.Index], nil)
	for o := range f.Backlog.Orders {
		if r.waiting[o.Site.Index] == o {
			r.release(o)
		}
	}
}
