package marine

import (
	"slices"

	"github.com/fulmar-sim/fulmar/des"
)

// Places are so many seats, technicians or berths, of which some are taken until known times.
type Places struct {
	size, taken int
	holds       []hold // the soonest to end first
}

type hold struct {
	until  des.Time
	places int
}

// Reset frees them all, and says how many there are; 0 is any number.
func (p *Places) Reset(size int) { p.size, p.taken, p.holds = size, 0, p.holds[:0] }

// Take takes the n places that are free soonest, until a given time.
func (p *Places) Take(n int, until des.Time) {
	if p.size == 0 || n == 0 {
		return
	}
	for p.taken += n; p.taken > p.size && len(p.holds) > 0; {
		first := &p.holds[0]
		reused := min(first.places, p.taken-p.size)
		if p.taken, first.places = p.taken-reused, first.places-reused; first.places == 0 {
			p.holds = slices.Delete(p.holds, 0, 1)
		}
	}
	i := len(p.holds)
	for p.holds = append(p.holds, hold{}); i > 0 && p.holds[i-1].until > until; i-- {
		p.holds[i] = p.holds[i-1]
	}
	p.holds[i] = hold{until, n}
}

// FreeBy returns when n of them will be free, or 0 if they are.
func (p *Places) FreeBy(n int) (t des.Time) {
	for i, short := 0, p.taken+n-p.size; short > 0 && i < len(p.holds); i++ {
		t, short = p.holds[i].until, short-p.holds[i].places
	}
	return t
}

// A Load is the room that teams take on a boat.
type Load struct{ seats, teams Places }

// Of makes it that of the teams that a boat has out.
func (l *Load) Of(b *Boat) {
	l.seats.Reset(b.Fleet.Passengers)
	l.teams.Reset(b.Fleet.Teams)
	for _, t := range b.teams {
		l.Add(t.size, t.end)
	}
}

// Add gives a team the first room that there is for it, until a given time.
func (l *Load) Add(team int, until des.Time) {
	l.seats.Take(team, until)
	l.teams.Take(1, until)
}

// RoomBy returns when there will be room for one more team, or 0 if there is.
func (l *Load) RoomBy(team int) des.Time { return max(l.seats.FreeBy(team), l.teams.FreeBy(1)) }
